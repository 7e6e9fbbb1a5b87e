%start Top
%%
Top: Value;
Value: 'null' | 'true' | 'false' | 'number' | 'string' | '[' ']' | '[' Values ']' | '{' '}' | '{' Members '}';
Values: Values ',' Value | Value;
Members: Members ',' Member | Member;
Member: 'string' ':' Value;
