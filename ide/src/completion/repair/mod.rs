//! A copy of the file that parses as the user means it, with a placeholder at the cursor.
//!
//! The parser recovers from a missing `;`, bracket or body by itself. What it cannot know is that a lone name is meant as
//! a type, so the copy has the rest of that type, and the name that it is the type of.

mod ending;
mod types;

use bromo_syntax::SyntaxKind::*;
use bromo_syntax::flat::Element;
use bromo_syntax::layout::rest_of_line;
use bromo_syntax::{Parse, TextRange};

use crate::code::{innermost, path_at, tokens_in};

const PLACEHOLDER: &str = "$placeholder";
/// How far ahead closing brackets are looked for, in bytes.
const REACH: u32 = 2000;

/// The tokens around the word at the cursor.
struct Around<'a> {
    before: Vec<Element<'a>>,
    after: Vec<Element<'a>>,
    /// The offset at which the cursor's line ends.
    line_end: u32,
    level: Level<'a>,
}

/// What the innermost braces hold.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Level<'a> {
    File,
    /// With the class's name, if it has one.
    Members(Option<&'a str>),
    Code,
}

/// Absent within a literal.
pub(super) fn with_placeholder(parse: &Parse, text: &str, word: TextRange) -> Option<String> {
    let (root, start, end) = (parse.flat(), u32::from(word.start()), u32::from(word.end()));
    let path = path_at(root, start);
    let is_literal =
        |it: &Element<'_>| matches!(it.kind(), StringLiteral | CharLiteral | TextBlock) && it.start() < start;
    if path.last().is_some_and(|it| is_literal(it) && (start < it.end() || !it.text()[1..].ends_with(['"', '\'']))) {
        return None;
    }
    // One member is enough to look at, and where brackets are unbalanced the parser may have ended it anywhere.
    let mut members = innermost(&path, &[ClassBody]).into_iter().flat_map(Element::children);
    let from = members.rfind(|it| it.end() < start && it.text().ends_with(['{', '}', ';'])).map_or(0, Element::start);
    let around = Around {
        before: tokens_in(root, from, start),
        after: tokens_in(root, end, end.saturating_add(REACH)),
        line_end: end + rest_of_line(text, end).len() as u32,
        level: Level::at(&path, start),
    };
    let rest = types::rest_of_type(&around);
    let at = rest.tokens_kept.checked_sub(1).map_or(end, |last| around.after[last].end()) as usize;
    let is_cut_off = around.next_on_line(rest.tokens_kept).is_none_or(|it| it.kind() == RBrace);
    let ending = if is_cut_off && !rest.is_final {
        ending::of(&around.before, &around.after[rest.tokens_kept..])
    } else {
        String::new()
    };
    Some([&text[..start as usize], PLACEHOLDER, &text[end as usize..at], &rest.text, &ending, &text[at..]].concat())
}

impl<'a> Around<'a> {
    /// The token after the next `skipped`, if that is on the cursor's line.
    fn next_on_line(&self, skipped: usize) -> Option<Element<'a>> {
        self.after.get(skipped).copied().filter(|it| it.start() < self.line_end)
    }
}

impl<'a> Level<'a> {
    fn at(path: &[Element<'a>], offset: u32) -> Self {
        let is_braces = |it: &Element<'_>| matches!(it.kind(), ClassBody | Block | SwitchBody | ArrayInit);
        let is_within = |it: &Element<'_>| it.start() < offset && (offset < it.end() || !it.text().ends_with('}'));
        match path.iter().rposition(|it| is_braces(it) && is_within(it)) {
            None => Self::File,
            Some(index) if path[index].kind() == ClassBody => {
                Self::Members(path[index - 1].child(Ident).map(Element::text))
            }
            Some(_) => Self::Code,
        }
    }
}
