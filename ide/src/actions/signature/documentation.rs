//! The `@param` tags of the methods, and the links to them in any doc comment.

use bromo_syntax::doc::DocText;
use bromo_syntax::edit::SyntaxEditor;
use bromo_syntax::layout::Layout;
use bromo_syntax::{Element, Parse};

use super::{Parameter, Signature};
use crate::TextEdit;
use crate::code::between;
use crate::fixes::doc_tags::{self, Tag};
use crate::imports::Importer;

/// `names` are those of the parameters afterwards. A comment that documents none is left so.
pub(super) fn rewrite_tags<'p>(
    declaration: Element<'p>,
    names: &[String],
    parse: &'p Parse,
    editor: &mut SyntaxEditor<'p>,
) {
    let Some(comment) = declaration.doc_comment() else { return };
    let (text, tags) = (parse.text(), doc_tags::tags(&DocText::new(comment)));
    let old: Vec<&Tag> = tags.iter().filter(|it| it.name.is_some() && !it.head.contains('<')).collect();
    let Some(&last) = old.last() else { return };
    let layout = Layout::of(text);
    let tag_for = |name: &String| {
        let head = format!("@param {name}");
        old.iter().find(|it| it.head == head).map_or(head, |it| text[it.range].to_owned())
    };
    let mut new = names.iter().map(tag_for);
    let next_line =
        format!("{}{} ", layout.new_line_at(comment.start), if comment.text.starts_with("///") { "///" } else { " *" });
    for tag in &old {
        editor.edit_comment(match new.next() {
            Some(new) => TextEdit::replace(tag.range, new),
            None => doc_tags::removal(text, comment, tag),
        });
    }
    editor.edit_comment(TextEdit::insert(
        last.range.end().into(),
        new.map(|it| format!("{next_line}{it}")).collect::<String>(),
    ));
}

/// For a link whose method's name ends at an offset.
pub(super) fn rewrite_link<'p>(
    signature: &Signature<'_>,
    (parse, end): (&'p Parse, u32),
    editor: &mut SyntaxEditor<'p>,
    importer: &mut Importer<'_>,
) {
    let Some((list, _)) = parse.text()[end as usize..].strip_prefix('(').and_then(|it| it.split_once(')')) else {
        return;
    };
    let old: Vec<&str> = split_at_commas(list)
        .into_iter()
        .map(|it| it.trim_start_matches(|it: char| it.is_whitespace() || it == '*').trim_end())
        .collect();
    let erased = |text: String| match text.split_once('<').zip(text.rsplit_once('>')) {
        Some(((name, _), (_, suffix))) => [name, suffix].concat(),
        None => text,
    };
    let spell = |parameter: &Parameter<'_>| match parameter {
        Parameter::Old(index, None) => old.get(*index).copied().unwrap_or_default().to_owned(),
        Parameter::Old(_, Some(ty)) | Parameter::New { ty, .. } => erased(ty.text(importer, |it| it)),
    };
    let separator = if list.contains(',') && !list.contains(", ") { "," } else { ", " };
    let new = signature.parameters.iter().map(spell).collect::<Vec<_>>().join(separator);
    editor.edit_comment(TextEdit::replace(between(end + 1, end + 1 + list.len() as u32), new));
}

/// At those that are outside all brackets and quotes.
pub(super) fn split_at_commas(text: &str) -> Vec<&str> {
    let (mut parts, mut start, mut depth) = (Vec::new(), 0, 0_usize);
    let (mut quote, mut is_escaped) = (None, false);
    for (offset, letter) in text.char_indices() {
        match (letter, quote) {
            _ if std::mem::take(&mut is_escaped) => {}
            ('\\', Some(_)) => is_escaped = true,
            (_, Some(opening)) => quote = (letter != opening).then_some(opening),
            ('"' | '\'', None) => quote = Some(letter),
            // A comparison has a space before its sign.
            ('<' | '>', None) if text[..offset].ends_with([' ', '-']) => {}
            ('(' | '[' | '{' | '<', None) => depth += 1,
            (')' | ']' | '}' | '>', None) => depth = depth.saturating_sub(1),
            (',', None) if depth == 0 => parts.push(&text[std::mem::replace(&mut start, offset + 1)..offset]),
            _ => {}
        }
    }
    parts.extend(Some(&text[start..]).filter(|_| !text.trim().is_empty()));
    parts
}
