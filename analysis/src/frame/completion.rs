//! The names that can follow what has been typed into a debugger's console. Types tell them, so no code is run.

use std::sync::Arc;

use super::snippets::{in_block, is_expression};
use super::{Checked, RunningFrame};
use crate::flags::Flags;
use crate::name::Name;
use crate::types::{ClassId, known};
use crate::{Context, Library};

/// Takes the place of the word at the cursor. A call is valid as an operand and as a statement.
const PLACEHOLDER: &str = "word$()";

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum NameKind {
    Variable,
    Field,
    Method,
    Class,
}

impl RunningFrame<'_> {
    /// After a dot, the members of the value before it. Otherwise the variables and members that are in scope.
    pub fn names_after(&self, library: &Arc<Library>, typed: &str) -> Vec<(Name, NameKind)> {
        let closed = format!("{typed}{PLACEHOLDER}{}", closing_brackets(typed));
        let text = if is_expression(&closed) { closed } else { in_block(&closed) };
        let text = format!(" {text}");
        let cursor = text.rfind(PLACEHOLDER).unwrap_or_default();
        let receiver_end = text[..cursor].trim_end().strip_suffix('.').map(|receiver| receiver.trim_end().len() as u32);
        let parse = bromo_syntax::parse_expression(&text, library.language_level());
        self.check_parsed(library, &parse, true, |cx, checked| match receiver_end {
            Some(end) => members_of_receiver(cx, &checked, end),
            None => {
                let variables = checked.body.locals().map(|(_, local)| (local.name.name, NameKind::Variable));
                variables.chain(cx.enclosing_classes(self.class).flat_map(|class| members(cx, class, true))).collect()
            }
        })
    }
}

fn members_of_receiver(cx: &Context<'_>, checked: &Checked, end: u32) -> Vec<(Name, NameKind)> {
    let receivers =
        checked.body.exprs().filter(|(_, it)| it.span.end == end && it.ty.is_reference() && !it.ty.is_error());
    let Some((_, receiver)) = receivers.min_by_key(|(_, it)| it.span.start) else { return Vec::new() };
    let bounds = cx.concrete_bounds(receiver.ty);
    let classes = bounds.iter().filter_map(|bound| bound.class_id()).chain([known().object_class]);
    let length = receiver.ty.element().map(|_| (Name::new("length"), NameKind::Field));
    classes.flat_map(|class| members(cx, class, false)).chain(length).collect()
}

/// Declared and inherited. A debugger can use the private members of the JDK too, but they would hide the others.
fn members(cx: &Context<'_>, class: ClassId, with_static: bool) -> Vec<(Name, NameKind)> {
    let ancestors = cx.ancestors(class);
    let mut names = Vec::new();
    for owner in ancestors.iter().filter_map(|ancestor| ancestor.class_id()).chain([class]) {
        let is_offered = |flags: Flags| {
            (flags.contains(Flags::PUBLIC) || !cx.class(owner).package.starts_with("java/"))
                && (with_static || !flags.contains(Flags::STATIC))
        };
        let members = cx.members(owner);
        names.extend(members.fields.iter().filter(|it| is_offered(it.flags)).map(|it| (it.name, NameKind::Field)));
        names.extend(members.methods.iter().filter(|it| is_offered(it.flags)).map(|it| (it.name, NameKind::Method)));
    }
    names
}

/// What closes the brackets that `text` leaves open.
fn closing_brackets(text: &str) -> String {
    let (mut open, mut quote, mut chars) = (Vec::new(), None, text.chars());
    while let Some(c) = chars.next() {
        match (c, quote) {
            ('\\', Some(_)) => _ = chars.next(),
            (_, Some(_)) => _ = quote.take_if(|quote| *quote == c),
            ('"' | '\'', None) => quote = Some(c),
            ('(', None) => open.push(")"),
            ('[', None) => open.push("]"),
            ('{', None) => open.push(";}"),
            (')' | ']' | '}', None) => _ = open.pop(),
            _ => {}
        }
    }
    open.into_iter().rev().collect()
}
