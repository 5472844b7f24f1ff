//! Descriptors (JVMS 4.3) and generic signatures (JVMS 4.7.9.1). A descriptor is a signature without generics, so
//! one parser reads both.

use crate::FormatError;

/// An array type has at most 255 dimensions, and no real type nests its arguments that far.
const MAX_DEPTH: u32 = 512;

#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Type<'a> {
    Primitive(Primitive),
    Class(ClassType<'a>),
    Variable(&'a str),
    Array(Box<Type<'a>>),
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Primitive {
    Boolean,
    Byte,
    Char,
    Short,
    Int,
    Long,
    Float,
    Double,
}

/// `Lp/Outer<TT;>.Inner<TU;>;` has the name `p/Outer` and one nested part. Where no enclosing class has arguments
/// the name is the whole binary name, as in `java/util/Map$Entry`.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct ClassType<'a> {
    pub name: &'a str,
    pub arguments: Vec<TypeArgument<'a>>,
    /// Simple names with their arguments, outermost first. Joining them to `name` with `$` gives the binary name.
    pub nested: Vec<(&'a str, Vec<TypeArgument<'a>>)>,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub enum TypeArgument<'a> {
    Unbounded,
    Exact(Type<'a>),
    Extends(Type<'a>),
    Super(Type<'a>),
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct TypeParameter<'a> {
    pub name: &'a str,
    /// The class bound, if there is one, then the interface bounds.
    pub bounds: Vec<Type<'a>>,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct ClassSignature<'a> {
    pub type_parameters: Vec<TypeParameter<'a>>,
    pub superclass: ClassType<'a>,
    pub interfaces: Vec<ClassType<'a>>,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct MethodSignature<'a> {
    pub type_parameters: Vec<TypeParameter<'a>>,
    pub parameters: Vec<Type<'a>>,
    /// `None` for `void`.
    pub result: Option<Type<'a>>,
    /// Empty unless a thrown type is a variable; the `Exceptions` attribute then has the list.
    pub throws: Vec<Type<'a>>,
}

impl<'a> Type<'a> {
    /// Reads a field's descriptor or signature.
    pub fn parse(text: &'a str) -> Result<Self, FormatError> {
        Parser::whole(text, Parser::java_type)
    }
}

impl<'a> ClassSignature<'a> {
    pub fn parse(text: &'a str) -> Result<Self, FormatError> {
        Parser::whole(text, Parser::class_signature)
    }
}

impl<'a> MethodSignature<'a> {
    /// Reads a method's descriptor or signature.
    pub fn parse(text: &'a str) -> Result<Self, FormatError> {
        Parser::whole(text, Parser::method_signature)
    }
}

impl Primitive {
    pub fn keyword(self) -> &'static str {
        ["boolean", "byte", "char", "short", "int", "long", "float", "double"][self as usize]
    }
}

/// The descriptor of each parameter in that of a method. Ends early if the text is malformed.
pub fn parameters(method: &str) -> impl Iterator<Item = &str> {
    let mut parser = Parser { rest: method.strip_prefix('(').unwrap_or(""), depth: 0 };
    std::iter::from_fn(move || {
        let start = parser.rest;
        parser.java_type()?;
        Some(&start[..start.len() - parser.rest.len()])
    })
}

/// The descriptor of the result in that of a method: `V` for `void`.
pub fn result(method: &str) -> &str {
    method.get(parameters(method).map(str::len).sum::<usize>() + "()".len()..).unwrap_or_default()
}

/// The name in the descriptor of a class type.
pub fn class_name(descriptor: &str) -> Option<&str> {
    descriptor.strip_prefix('L')?.strip_suffix(';')
}

struct Parser<'a> {
    rest: &'a str,
    depth: u32,
}

impl<'a> Parser<'a> {
    fn whole<T>(text: &'a str, rule: impl FnOnce(&mut Self) -> Option<T>) -> Result<T, FormatError> {
        let mut parser = Self { rest: text, depth: 0 };
        let parsed = rule(&mut parser).filter(|_| parser.rest.is_empty());
        parsed.ok_or_else(|| FormatError::MalformedSignature(text.to_owned()))
    }

    fn class_signature(&mut self) -> Option<ClassSignature<'a>> {
        let (type_parameters, superclass) = (self.type_parameters()?, self.class_type()?);
        let mut interfaces = Vec::new();
        while !self.rest.is_empty() {
            interfaces.push(self.class_type()?);
        }
        Some(ClassSignature { type_parameters, superclass, interfaces })
    }

    fn method_signature(&mut self) -> Option<MethodSignature<'a>> {
        let type_parameters = self.type_parameters()?;
        self.expect('(')?;
        let parameters = self.until(')', Self::java_type)?;
        let result = if self.eat('V') { None } else { Some(self.java_type()?) };
        let mut throws = Vec::new();
        while self.eat('^') {
            throws.push(self.java_type()?);
        }
        Some(MethodSignature { type_parameters, parameters, result, throws })
    }

    fn type_parameters(&mut self) -> Option<Vec<TypeParameter<'a>>> {
        self.in_angle_brackets(|parser| {
            let name = parser.name()?;
            let mut bounds = Vec::new();
            while parser.eat(':') {
                if parser.rest.starts_with(['L', 'T', '[']) {
                    bounds.push(parser.java_type()?);
                }
            }
            Some(TypeParameter { name, bounds })
        })
    }

    fn java_type(&mut self) -> Option<Type<'a>> {
        self.depth += 1;
        if self.depth > MAX_DEPTH {
            return None;
        }
        let parsed = if self.rest.starts_with('L') {
            Type::Class(self.class_type()?)
        } else if self.eat('[') {
            Type::Array(Box::new(self.java_type()?))
        } else if self.eat('T') {
            let name = self.name()?;
            self.expect(';')?;
            Type::Variable(name)
        } else {
            Type::Primitive(self.primitive()?)
        };
        self.depth -= 1;
        Some(parsed)
    }

    fn primitive(&mut self) -> Option<Primitive> {
        let (letter, rest) = self.rest.split_at_checked(1)?;
        self.rest = rest;
        Some(match letter {
            "Z" => Primitive::Boolean,
            "B" => Primitive::Byte,
            "C" => Primitive::Char,
            "S" => Primitive::Short,
            "I" => Primitive::Int,
            "J" => Primitive::Long,
            "F" => Primitive::Float,
            "D" => Primitive::Double,
            _ => return None,
        })
    }

    fn class_type(&mut self) -> Option<ClassType<'a>> {
        self.expect('L')?;
        let (name, arguments) = (self.name()?, self.type_arguments()?);
        let nested = self.until(';', |parser| {
            parser.expect('.')?;
            Some((parser.name()?, parser.type_arguments()?))
        })?;
        Some(ClassType { name, arguments, nested })
    }

    fn type_arguments(&mut self) -> Option<Vec<TypeArgument<'a>>> {
        self.in_angle_brackets(|parser| {
            if parser.eat('*') {
                Some(TypeArgument::Unbounded)
            } else if parser.eat('+') {
                parser.java_type().map(TypeArgument::Extends)
            } else if parser.eat('-') {
                parser.java_type().map(TypeArgument::Super)
            } else {
                parser.java_type().map(TypeArgument::Exact)
            }
        })
    }

    fn in_angle_brackets<T>(&mut self, item: impl FnMut(&mut Self) -> Option<T>) -> Option<Vec<T>> {
        if self.eat('<') { self.until('>', item) } else { Some(Vec::new()) }
    }

    fn until<T>(&mut self, end: char, mut item: impl FnMut(&mut Self) -> Option<T>) -> Option<Vec<T>> {
        let mut items = Vec::new();
        while !self.eat(end) {
            items.push(item(self)?);
        }
        Some(items)
    }

    fn name(&mut self) -> Option<&'a str> {
        let end = self.rest.bytes().position(|byte| matches!(byte, b';' | b'<' | b'>' | b'.' | b':'))?;
        let (name, rest) = self.rest.split_at(end);
        self.rest = rest;
        (!name.is_empty()).then_some(name)
    }

    fn eat(&mut self, wanted: char) -> bool {
        self.expect(wanted).is_some()
    }

    fn expect(&mut self, wanted: char) -> Option<()> {
        self.rest = self.rest.strip_prefix(wanted)?;
        Some(())
    }
}

#[cfg(test)]
mod tests {
    use super::{parameters, result};

    #[test]
    fn the_parts_of_a_method_descriptor() {
        assert_eq!(parameters("(J[[La/B;[ILC;)V").collect::<Vec<_>>(), ["J", "[[La/B;", "[I", "LC;"]);
        assert_eq!(parameters("()I").count(), 0);
        assert_eq!([result("()V"), result("(La)b;I)[La)b;")], ["V", "[La)b;"]);
    }
}
