//! References to program elements, such as `java.base/java.util.List#add(int, E)`.

use super::DocErrorKind::{BadReference, UnterminatedSignature};
use super::Piece;
use super::parser::{Outcome, Parser, is_space};
use crate::{MAX_NESTING, SyntaxKind};

#[derive(Clone, Debug, PartialEq)]
pub struct Reference<'a> {
    pub source: Piece<'a>,
    pub module: Option<Piece<'a>>,
    /// A class or a package. A lone name may also turn out to be a member's or a module's.
    pub qualifier: Option<TypeName<'a>>,
    pub member: Option<Piece<'a>>,
    pub params: Option<Vec<TypeName<'a>>>,
    /// The anchor after `##`.
    pub fragment: Option<&'a str>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum TypeName<'a> {
    /// With its keyword, which may be `void`.
    Primitive(SyntaxKind),
    Named(Vec<Segment<'a>>),
    /// Also for `...`.
    Array(Box<TypeName<'a>>),
    /// With its bound, after `extends` or `super`.
    Wildcard(Option<(SyntaxKind, Box<TypeName<'a>>)>),
}

#[derive(Clone, Debug, PartialEq)]
pub struct Segment<'a> {
    pub name: Piece<'a>,
    pub args: Vec<TypeName<'a>>,
}

/// Whether a tag refers to a field or method.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Member {
    Forbidden,
    Optional,
    Required,
}

impl<'a> Parser<'a> {
    /// A reference ends at white space outside its brackets.
    pub(super) fn reference(&mut self, member: Member) -> Outcome<Reference<'a>> {
        let (start, mut depth) = (self.position, 0);
        while let Some(next) = self.peek() {
            match next {
                '(' | '<' => depth += 1,
                ')' | '>' => depth -= 1,
                '}' => break,
                '@' if self.at_block_tag() => break,
                _ if depth == 0 && is_space(next) => break,
                _ => {}
            }
            self.bump();
        }
        if depth > 0 {
            return Err(UnterminatedSignature.into());
        }
        parse(self.since(start), member, false)
    }
}

/// In the label of a Markdown link, square brackets are `escaped` with backslashes.
pub(super) fn parse(source: Piece<'_>, member: Member, escaped: bool) -> Outcome<Reference<'_>> {
    let mut cursor = Parser::new("", false);
    cursor.text = source.text;
    let mut signature = Signature { cursor, offset: source.start, escaped };
    let reference = signature.reference(source, member).filter(|_| signature.is_over());
    reference.ok_or(BadReference.at(source.start + signature.cursor.position))
}

/// Each rule gives nothing if the text does not follow it, and stays at the offending token.
struct Signature<'a> {
    cursor: Parser<'a>,
    /// Of the reference in the comment.
    offset: usize,
    escaped: bool,
}

impl<'a> Signature<'a> {
    fn reference(&mut self, source: Piece<'a>, member: Member) -> Option<Reference<'a>> {
        let mut reference =
            Reference { source, module: None, qualifier: None, member: None, params: None, fragment: None };
        if let Some((module, _)) = source.text.split_once('/') {
            self.separated(".", Self::identifier)?;
            self.expect("/")?;
            reference.module = Some(Piece { text: module, start: source.start });
            if self.is_over() {
                return Some(reference);
            }
        }
        let rest = self.cursor.rest();
        let has_hash = rest.contains('#');
        let is_bare_member = !has_hash && (member == Member::Required || rest.contains('('));
        if !is_bare_member && !rest.starts_with('#') {
            reference.qualifier = Some(self.ty()?);
        }
        if !has_hash && !is_bare_member {
            return Some(reference);
        }
        if member == Member::Forbidden {
            return None;
        }
        if self.eat("##") {
            reference.fragment = Some(self.cursor.take_while(|_| true).text);
            return Some(reference);
        }
        if has_hash {
            self.expect("#")?;
        }
        reference.member = Some(self.identifier()?);
        if self.eat("(") {
            reference.params = Some(self.params()?);
        }
        Some(reference)
    }

    fn params(&mut self) -> Option<Vec<TypeName<'a>>> {
        if self.eat(")") {
            return Some(Vec::new());
        }
        let params = self.separated(",", |this| {
            let ty = this.ty()?;
            let ty = if this.eat("...") { TypeName::Array(Box::new(ty)) } else { ty };
            let _name = this.identifier();
            Some(ty)
        })?;
        self.expect(")").map(|()| params)
    }

    fn ty(&mut self) -> Option<TypeName<'a>> {
        use SyntaxKind::*;
        let primitives = [BooleanKw, ByteKw, CharKw, ShortKw, IntKw, LongKw, FloatKw, DoubleKw, VoidKw];
        let mut ty = match self.keyword(&primitives) {
            Some(keyword) => TypeName::Primitive(keyword),
            None => TypeName::Named(self.separated(".", Self::segment)?),
        };
        for _ in 0..MAX_NESTING {
            if !self.eat("[") {
                return Some(ty);
            }
            self.expect("]")?;
            ty = TypeName::Array(Box::new(ty));
        }
        None
    }

    fn segment(&mut self) -> Option<Segment<'a>> {
        let name = self.identifier()?;
        if self.cursor.nesting == MAX_NESTING || !self.eat("<") {
            return Some(Segment { name, args: Vec::new() });
        }
        self.cursor.nesting += 1;
        let args = self.separated(",", Self::type_argument)?;
        self.cursor.nesting -= 1;
        self.expect(">").map(|()| Segment { name, args })
    }

    fn type_argument(&mut self) -> Option<TypeName<'a>> {
        if !self.eat("?") {
            return self.ty();
        }
        Some(TypeName::Wildcard(match self.keyword(&[SyntaxKind::ExtendsKw, SyntaxKind::SuperKw]) {
            Some(keyword) => Some((keyword, Box::new(self.ty()?))),
            None => None,
        }))
    }

    fn separated<T>(&mut self, separator: &str, item: impl Fn(&mut Self) -> Option<T>) -> Option<Vec<T>> {
        let mut items = vec![item(self)?];
        while !self.at("..") && self.eat(separator) {
            items.push(item(self)?);
        }
        Some(items)
    }

    fn identifier(&mut self) -> Option<Piece<'a>> {
        let is_name = |kind: SyntaxKind| kind == SyntaxKind::Ident || kind.is_contextual_keyword();
        self.word(is_name).map(|(name, _)| Piece { start: self.offset + name.start, ..name })
    }

    fn keyword(&mut self, any_of: &[SyntaxKind]) -> Option<SyntaxKind> {
        self.word(|kind| any_of.contains(&kind)).map(|(_, kind)| kind)
    }

    fn word(&mut self, is_wanted: impl Fn(SyntaxKind) -> bool) -> Option<(Piece<'a>, SyntaxKind)> {
        self.skip_filler();
        let word = self.cursor.name(&[])?;
        let kind = SyntaxKind::from_keyword(word.text.as_bytes()).unwrap_or(SyntaxKind::Ident);
        if !is_wanted(kind) {
            self.cursor.position = word.start;
            return None;
        }
        Some((word, kind))
    }

    fn expect(&mut self, token: &str) -> Option<()> {
        self.eat(token).then_some(())
    }

    fn eat(&mut self, token: &str) -> bool {
        let found = self.at(token);
        self.cursor.position += if found { token.len() } else { 0 };
        found
    }

    fn at(&mut self, token: &str) -> bool {
        self.skip_filler();
        self.cursor.rest().starts_with(token)
    }

    fn is_over(&mut self) -> bool {
        self.skip_filler();
        self.cursor.peek().is_none()
    }

    fn skip_filler(&mut self) {
        self.cursor.take_while(|it| is_space(it) || self.escaped && it == '\\');
    }
}
