%start Top
%left '==' '<'
%left '+' '-'
%left '*' '/'
%left '(' '.'
%%
Top: Statements;
Statements: Statements Statement | ;
Statement
    : 'let' 'name' '=' Expression ';'
    | 'fn' 'name' '(' Names ')' Block
    | 'while' Expression Block
    | 'if' Expression Block
    | 'if' Expression Block 'else' Block
    | 'return' ';'
    | 'return' Expression ';'
    | 'break' ';'
    | Expression '=' Expression ';'
    | Expression ';'
    ;
Block: '{' Statements '}';
Names: 'name' ',' Names | 'name' | ;
Arguments: Expression ',' Arguments | Expression | ;
Expression
    : Expression '==' Expression | Expression '<' Expression
    | Expression '+' Expression | Expression '-' Expression
    | Expression '*' Expression | Expression '/' Expression
    | Expression '(' Arguments ')' | Expression '.' 'name'
    | 'name' | 'number' | 'string' | 'true' | 'false' | '(' Expression ')'
    ;
