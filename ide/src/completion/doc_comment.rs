//! A whole doc comment with its tags, after `/**`.

use bromo_syntax::SyntaxKind::{ClassDecl, ConstructorDecl, EnumConstant, FieldDecl, MethodDecl};
use bromo_syntax::layout::rest_of_line;

use super::list::escaped;
use super::{Completion, CompletionKind};
use crate::code::{between, walk};
use crate::fixes::doc_tags::expected_tags;
use crate::{File, TextEdit};

/// Absent unless the comment has just been opened, on a line of its own before a declaration.
pub(super) fn after_opening(file: File<'_>, offset: usize) -> Option<Completion> {
    let (before, after) = file.text().split_at(offset);
    let line = rest_of_line(after, 0);
    let is_closed = line.trim() == "*/";
    let is_open = line.trim().is_empty() && !after.trim_start().starts_with('*');
    if before.rsplit(['\r', '\n']).next()?.trim_start() != "/**" || !is_closed && !is_open {
        return None;
    }
    let parse = bromo_syntax::parse(&[before, " */", &after[line.len()..]].concat(), file.parse().level());
    let mut declaration = None;
    walk(parse.flat(), |node| {
        let is_declaration = matches!(node.kind(), ClassDecl | MethodDecl | ConstructorDecl | FieldDecl | EnumConstant);
        if is_declaration && node.doc_comment().is_some_and(|it| it.start as usize + "/**".len() == offset) {
            declaration = Some(node);
        }
        (node.start() as usize) < offset || node.start() == 0
    });
    let tags = (2..).zip(expected_tags(declaration?)).map(|(stop, tag)| format!(" * {} ${stop}\n", escaped(&tag)));
    let snippet = format!("\n * $1\n{} */", tags.collect::<String>());
    let closing = TextEdit::replace(between(offset as u32, (offset + line.len()) as u32), "");
    let (detail, edits) = ("doc comment".to_owned(), Vec::from_iter(is_closed.then_some(closing)));
    Some(Completion { snippet, detail, edits, ..Completion::new("/** */", CompletionKind::Snippet) })
}
