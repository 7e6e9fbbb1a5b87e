//! Reads what `{:?}` prints of a syntax tree, whatever its types.

#[derive(Debug)]
pub enum Value {
    /// A struct or a variant. The one field of a tuple has no name.
    Named(String, Vec<(String, Value)>),
    List(Vec<Value>),
}

impl Value {
    pub fn read(text: &str) -> Self {
        Reader(text).value()
    }
}

struct Reader<'a>(&'a str);

impl Reader<'_> {
    fn eat(&mut self, start: &str) -> bool {
        self.0.strip_prefix(start).map(|rest| self.0 = rest).is_some()
    }

    /// A name, a range or a string without escapes.
    fn word(&mut self) -> String {
        let length = match self.0.strip_prefix('"') {
            Some(inside) => inside.find('"').unwrap() + 2,
            None => self.0.find([' ', '(', ')', ',', ':', ']']).unwrap_or(self.0.len()),
        };
        let word;
        (word, self.0) = self.0.split_at(length);
        word.into()
    }

    fn until<T>(&mut self, end: &str, item: fn(&mut Self) -> T) -> Vec<T> {
        let mut items = Vec::new();
        while !self.eat(end) {
            items.push(item(self));
            self.eat(", ");
        }
        items
    }

    fn value(&mut self) -> Value {
        if self.eat("[") {
            return Value::List(self.until("]", Self::value));
        }
        let name = self.word();
        let field = |reader: &mut Self| (reader.word(), reader.eat(": ").then(|| reader.value()).unwrap());
        match name.as_str() {
            "None" => Value::List(Vec::new()),
            "Some" if self.eat("(") => Value::List(self.until(")", Self::value)),
            _ if self.eat("(") => {
                Value::Named(name, self.until(")", |reader| (String::new(), reader.value())))
            }
            _ if self.eat(" { ") => Value::Named(name, self.until(" }", field)),
            _ => Value::Named(name, Vec::new()),
        }
    }
}
