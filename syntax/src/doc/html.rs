//! HTML tags and character references.

use pulldown_cmark::Event;
use unicode_general_category::{GeneralCategory, get_general_category};

use super::DocErrorKind::*;
use super::parser::{Outcome, Parser, is_space};
use super::{Attribute, InlineKind, StartTag};

/// Markup that fails is read again as text. Once that has cost this many readings of the whole comment, no more is tried.
const MOST_REREADINGS: usize = 100;

impl<'a> Parser<'a> {
    /// Reads on from `&`.
    pub(super) fn entity(&mut self) -> Outcome<InlineKind<'a>> {
        self.bump();
        let start = self.position;
        let has_name = if self.eat('#') {
            let radix = if self.eat('x') || self.eat('X') { 16 } else { 10 };
            !self.take_while(|it| it.is_digit(radix)).text.is_empty()
        } else {
            self.html_name(&[]).is_some()
        };
        let name = self.since(start).text;
        match has_name {
            false => Err(BadEntity.into()),
            true if self.eat(';') => Ok(InlineKind::Entity(name)),
            true => Err(MissingSemicolon.into()),
        }
    }

    /// Reads on from `<`. If that begins nothing, what follows it is text.
    pub(super) fn html(&mut self) -> Outcome<InlineKind<'a>> {
        let start = self.position;
        self.bump();
        let markup = if self.reread / MOST_REREADINGS > self.text.len() {
            None
        } else if self.eat('/') {
            self.end_tag()
        } else if self.eat('!') {
            self.html_comment()
        } else {
            self.start_tag()
        };
        markup.ok_or_else(|| {
            self.reread += self.position - start;
            self.position = start + 1;
            MalformedHtml.into()
        })
    }

    fn start_tag(&mut self) -> Option<InlineKind<'a>> {
        let name = self.html_name(&[])?.text;
        let attributes = self.attributes(&[]);
        let is_self_closing = self.eat('/');
        self.eat('>').then_some(InlineKind::StartTag(StartTag { name, attributes, is_self_closing }))
    }

    fn end_tag(&mut self) -> Option<InlineKind<'a>> {
        let name = self.html_name(&[])?.text;
        self.skip_spaces();
        self.eat('>').then_some(InlineKind::EndTag(name))
    }

    fn html_comment(&mut self) -> Option<InlineKind<'a>> {
        let rest = self.rest();
        let begins_with = |opener: &str| rest.get(..opener.len()).is_some_and(|it| it.eq_ignore_ascii_case(opener));
        let delimiters = [("--", "-->"), ("[CDATA[", "]]>"), ("doctype", ">")];
        let (opener, closer) = delimiters.into_iter().find(|(opener, _)| begins_with(opener))?;
        let inside = rest[opener.len()..].find(closer);
        self.position += inside.map_or(rest.len(), |inside| opener.len() + inside + closer.len());
        inside.map(|_| InlineKind::HtmlComment)
    }

    /// Of an element or a snippet. A value without quotes also ends at any of `terminators`.
    pub(super) fn attributes(&mut self, terminators: &[char]) -> Vec<Attribute<'a>> {
        let mut attributes = Vec::new();
        self.skip_spaces();
        while let Some(name) = self.html_name(&['-']) {
            self.skip_spaces();
            let value = self.eat('=').then(|| self.attribute_value(terminators));
            attributes.push(Attribute { name, value });
            self.skip_spaces();
        }
        attributes
    }

    fn attribute_value(&mut self, terminators: &[char]) -> &'a str {
        self.skip_spaces();
        let quote = self.peek().filter(|&first| matches!(first, '"' | '\'') && self.eat(first));
        let ends_value = |next: char| match quote {
            Some(quote) => next == quote,
            None => is_space(next) || "\"'`=<>".contains(next) || terminators.contains(&next),
        };
        let start = self.position;
        while self.peek().is_some_and(|next| !ends_value(next)) {
            if self.bump() == Some('{') && self.at('@') {
                _ = self.balanced_text();
            }
        }
        let value = self.since(start).text;
        if quote.is_some() {
            self.bump();
        }
        value
    }

    fn html_name(&mut self, extra: &[char]) -> Option<super::Piece<'a>> {
        self.peek().filter(|first| first.is_alphabetic()).and_then(|_| self.name(extra))
    }
}

/// What the character reference `&name;` stands for, unless HTML lacks it or it is a control or unassigned character.
pub fn entity_text(name: &str) -> Option<String> {
    if let Some(number) = name.strip_prefix('#') {
        let hexadecimal = number.strip_prefix(['x', 'X']);
        let code = hexadecimal.map_or_else(|| number.parse(), |digits| u32::from_str_radix(digits, 16));
        let is_text = |it: &char| !it.is_control() && get_general_category(*it) != GeneralCategory::Unassigned;
        return char::from_u32(code.ok()?).filter(is_text).map(String::from);
    }
    // CommonMark has the same names as HTML, and leaves any other as it is written.
    let written = format!("&{name};");
    let text = |event| if let Event::Text(text) = event { Some(text.into_string()) } else { None };
    Some(pulldown_cmark::Parser::new(&written).filter_map(text).collect()).filter(|text| *text != written)
}
