//! Tags in braces, such as `{@link}`.

use super::DocErrorKind::*;
use super::parser::{Outcome, Parser, Until, is_space};
use super::reference::Member;
use super::{Inline, InlineKind, Reference};
use crate::MAX_NESTING;
use crate::stack;

/// What the name of a tag can have beside the characters of an identifier.
pub(super) const TAG_NAME_CHARACTERS: [char; 3] = ['.', '-', ':'];

pub(super) const INLINE_ONLY: [&str; 11] = [
    "code",
    "docRoot",
    "index",
    "inheritDoc",
    "link",
    "linkplain",
    "literal",
    "snippet",
    "summary",
    "systemProperty",
    "value",
];

impl<'a> Parser<'a> {
    /// Reads on from `{@`.
    pub(super) fn inline_tag(&mut self) -> Outcome<InlineKind<'a>> {
        self.position += "{@".len();
        let name = self.name(&TAG_NAME_CHARACTERS).ok_or(NoTagName.at(self.position))?.text;
        if matches!(name, "code" | "literal") {
            self.eat(' ');
            return Ok(InlineKind::Literal { is_code: name == "code", body: self.balanced_text()? });
        }
        if !matches!(name, "return" | "summary") {
            self.skip_spaces();
        }
        Ok(match name {
            "docRoot" => self.end_of_tag(InlineKind::DocRoot)?,
            "index" => self.index()?,
            "inheritDoc" => {
                let supertype = self.optional_reference(Member::Forbidden)?;
                self.end_of_tag(InlineKind::InheritDoc(supertype))?
            }
            "link" | "linkplain" => {
                let reference = self.optional_reference(Member::Optional)?;
                InlineKind::Link { is_plain: name == "linkplain", reference, label: self.inline_content() }
            }
            "return" => InlineKind::Return(self.inline_content()),
            "snippet" => self.snippet()?,
            "summary" => InlineKind::Summary(self.inline_content()),
            "systemProperty" => self.system_property()?,
            "value" => self.value()?,
            _ => InlineKind::Unknown { name, body: self.balanced_text()? },
        })
    }

    /// Reads past the closing brace. Without one, the tag stands and its content is one error.
    fn inline_content(&mut self) -> Vec<Inline<'a>> {
        if stack::is_low() {
            return stack::grow(|| self.inline_content());
        }
        let start = self.position;
        self.nesting += 1;
        let content = if self.nesting > MAX_NESTING {
            self.balanced_text().ok().map(|source| vec![Inline { source, kind: InlineKind::Text }])
        } else {
            Some(self.content(Until::ClosingBrace)).filter(|_| self.eat('}'))
        };
        self.nesting -= 1;
        content.unwrap_or_else(|| {
            let error = self.error(UnterminatedInlineTag.into(), start);
            vec![Inline { source: self.since(start), kind: InlineKind::Error(error) }]
        })
    }

    fn optional_reference(&mut self, member: Member) -> Outcome<Option<Box<Reference<'a>>>> {
        if self.at('}') { Ok(None) } else { self.reference(member).map(Box::new).map(Some) }
    }

    /// Nothing more may stand before the closing brace.
    fn end_of_tag(&mut self, tag: InlineKind<'a>) -> Outcome<InlineKind<'a>> {
        self.skip_spaces();
        let start = self.position;
        if self.balanced_text()?.text.is_empty() { Ok(tag) } else { Err(UnexpectedContent.at(start)) }
    }

    fn index(&mut self) -> Outcome<InlineKind<'a>> {
        let term = if self.at('"') {
            self.quoted().ok_or(NoContent)?
        } else if self.at_block_tag() {
            return Err(NoContent.into());
        } else {
            let (start, mut depth) = (self.position, 0);
            while let Some(next) = self.peek().filter(|&next| !is_space(next) && (next != '}' || depth > 0)) {
                depth += i32::from(next == '{') - i32::from(next == '}');
                self.bump();
            }
            self.since(start)
        };
        if term.text.is_empty() {
            return Err(NoContent.into());
        }
        Ok(InlineKind::Index { term, description: self.inline_content() })
    }

    fn system_property(&mut self) -> Outcome<InlineKind<'a>> {
        let name = self.name(&['.']).ok_or(NoContent)?;
        self.closing_brace().map(|()| InlineKind::SystemProperty(name))
    }

    fn value(&mut self) -> Outcome<InlineKind<'a>> {
        let format = match self.peek() {
            Some('%') => Some(self.take_while(|it| !is_space(it) && it != '}')),
            Some('"') => self.quoted(),
            _ => None,
        };
        self.skip_spaces();
        let reference = self.optional_reference(Member::Required)?;
        self.closing_brace().map(|()| InlineKind::Value { format, reference })
    }

    /// Unlike [`Self::end_of_tag`], leaves what follows an unexpected character to be read as text.
    fn closing_brace(&mut self) -> Outcome<()> {
        self.skip_spaces();
        if self.bump() == Some('}') { Ok(()) } else { Err(UnexpectedContent.into()) }
    }

    /// A body begins on the line after a colon.
    fn snippet(&mut self) -> Outcome<InlineKind<'a>> {
        let attributes = self.attributes(&[':', '}']);
        if self.eat('}') {
            return Ok(InlineKind::Snippet { attributes, body: None });
        }
        let has_colon = self.eat(':');
        self.take_while(|it| is_space(it) && !matches!(it, '\n' | '\r'));
        if self.peek().is_none() {
            return Err(NoContent.into());
        }
        if !(has_colon && self.eat('\r') | self.eat('\n')) {
            return Err(UnexpectedContent.into());
        }
        Ok(InlineKind::Snippet { attributes, body: Some(self.balanced_text()?) })
    }
}
