//! The styles that another program lays out. That program never sees a syntax error.

use std::fmt::Debug;
use std::ops::Range;

use bromo_syntax::Parse;
use bromo_syntax::SyntaxKind::{ClassBody, ModuleDecl};
use rowan::WalkEvent;

use crate::broken::is_broken;
use crate::{Error, LineEnd, Settings, text};

pub trait ExternalFormatter: Debug + Send + Sync {
    /// Both texts are compilation units with line feeds. An error is a message for the user.
    fn format(&self, text: &str, is_module: bool) -> Result<String, String>;
}

/// Each broken member is replaced by a field while the formatter runs.
pub(crate) fn format(parse: &Parse, settings: &Settings) -> Result<String, Error> {
    let absent = || Error::External(format!("the formatter for `{}` is not running", settings.style.name()));
    let formatter = settings.external.as_ref().ok_or_else(absent)?;
    let source = text::of(parse);
    let broken = broken_members(parse);
    let mut intact = source.to_owned();
    for (index, member) in broken.iter().enumerate().rev() {
        intact.replace_range(member.clone(), &format!("static int {} = 0;", placeholder(index)));
    }
    if !parse.errors().is_empty() && !bromo_syntax::parse(&intact, parse.level()).errors().is_empty() {
        return Ok(source.to_owned());
    }
    let is_module = parse.flat().children().any(|it| it.kind() == ModuleDecl);
    let formatted = formatter.format(&text::with_line_feeds(&intact), is_module).map_err(Error::External)?;
    let line_end = settings.white_space.line_end.unwrap_or_else(|| LineEnd::of(source));
    let mut formatted = line_end.apply(text::with_line_feeds(&formatted).into_owned());
    for (index, member) in broken.into_iter().enumerate() {
        let lost = Error::ChangesCode { offset: (member.start as u32).into() };
        formatted.replace_range(field_named(&placeholder(index), &formatted).ok_or(lost)?, &source[member]);
    }
    Ok(formatted)
}

fn broken_members(parse: &Parse) -> Vec<Range<usize>> {
    let mut members = Vec::new();
    if parse.errors().is_empty() {
        return members;
    }
    let mut walk = parse.syntax().preorder();
    while let Some(event) = walk.next() {
        if let WalkEvent::Enter(node) = event
            && node.parent().is_some_and(|parent| parent.kind() == ClassBody)
            && is_broken(&node, parse.errors())
        {
            members.push(node.text_range().into());
            walk.skip_subtree();
        }
    }
    members
}

fn placeholder(index: usize) -> String {
    format!("$broken{index}$")
}

fn field_named(name: &str, text: &str) -> Option<Range<usize>> {
    let at = text.find(name)?;
    Some(text[..at].rfind("static")?..at + text[at..].find(';')? + 1)
}
