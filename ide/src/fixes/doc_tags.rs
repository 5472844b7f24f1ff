//! Makes the `@param`, `@return` and `@throws` tags of a doc comment agree with its declaration.

use bromo_syntax::SyntaxKind::*;
use bromo_syntax::doc::{BlockTag, BlockTagKind, DocText, InlineKind};
use bromo_syntax::layout::Layout;
use bromo_syntax::{Comment, Cursor, Element, SyntaxKind, TextRange};

use crate::actions::spot::Spot;
use crate::code::between;
use crate::{Action, TextEdit};

const DOCUMENTED: &[SyntaxKind] = &[ClassDecl, MethodDecl, ConstructorDecl];

/// A block tag that is written.
pub(crate) struct Tag {
    /// In the form that [`expected_tags`] gives.
    pub(crate) head: String,
    pub(crate) range: TextRange,
    /// Of a parameter, without angle brackets.
    pub(crate) name: Option<TextRange>,
}

/// In their customary order, without descriptions.
pub(crate) fn expected_tags<'a, C: Cursor<'a>>(declaration: Element<'a, C>) -> Vec<String> {
    let names = |list, item| {
        declaration.child(list).into_iter().flat_map(move |it| it.children_of(item)).filter_map(|it| it.child(Ident))
    };
    let has_result = declaration.kind() == MethodDecl && declaration.declared_type().is_some_and(|it| !it.has(VoidKw));
    let type_params = names(TypeParamList, TypeParam).map(|it| format!("@param <{}>", it.text()));
    let params = names(ParamList, Param).map(|it| format!("@param {}", it.text()));
    let thrown = names(ThrowsClause, ClassType).map(|it| format!("@throws {}", it.text()));
    type_params.chain(params).chain(has_result.then(|| "@return".to_owned())).chain(thrown).collect()
}

pub(super) fn fixes(spot: &Spot<'_>) -> Vec<Action> {
    let Some((declaration, comment)) = commented(spot) else { return Vec::new() };
    let text = DocText::new(comment);
    let (doc, expected, tags) = (text.parse(), expected_tags(declaration), tags(&text));
    let has_inline = |test: fn(&InlineKind<'_>) -> bool| doc.description.iter().any(|it| test(&it.kind));
    let is_missing = |head: &&String| {
        let is_inline = *head == "@return" && has_inline(|it| matches!(it, InlineKind::Return(_)));
        !is_inline && tags.iter().all(|it| it.head != **head)
    };
    let missing: Vec<&String> = expected.iter().filter(is_missing).collect();
    let mut fixes = Vec::new();
    // A compact constructor's parameters are its record's, and any unchecked exception may be documented.
    for (index, tag) in tags.iter().enumerate().filter(|(_, it)| {
        it.name.is_some() && declaration.has(ParamList) || it.head == "@return" || it.head.contains('<')
    }) {
        let is_repeated = tags[..index].iter().any(|it| it.head == tag.head);
        if is_repeated || !expected.contains(&tag.head) {
            let is_alike = |it: &&&String| it.starts_with("@param") && it.contains('<') == tag.head.contains('<');
            for (name, meant) in missing.iter().filter(is_alike).filter_map(|it| Some((tag.name?, it))) {
                let edit = TextEdit::replace(name, meant["@param ".len()..].trim_matches(['<', '>']));
                fixes.extend(
                    spot.fix(format!("Change `{}` to `{meant}`", tag.head), |editor, _| editor.edit_comment(edit)),
                );
            }
            fixes.extend(remove(spot, comment, tag));
        }
    }
    if !missing.is_empty() && !has_inline(|it| matches!(it, InlineKind::InheritDoc(_))) {
        let edits = additions(spot, comment, &tags, &expected, &missing);
        fixes.extend(
            spot.fix("Add the missing doc tags", |editor, _| edits.into_iter().for_each(|it| editor.edit_comment(it))),
        );
    }
    fixes
}

pub(super) fn remove_at_cursor(spot: &Spot<'_>) -> Option<Action> {
    let (_, comment) = commented(spot)?;
    tags(&DocText::new(comment))
        .iter()
        .find(|it| it.range.contains_range(spot.range))
        .and_then(|it| remove(spot, comment, it))
}

/// The declaration in whose header or doc comment the place is.
fn commented<'a>(spot: &Spot<'a>) -> Option<(Element<'a>, Comment<'a>)> {
    let holds = |it: &Comment<'_>| it.range().contains_inclusive(spot.range.start());
    let next =
        spot.path.last()?.children().find(|it| it.start() >= spot.start()).filter(|it| DOCUMENTED.contains(&it.kind()));
    let declaration = next.filter(|it| it.doc_comment().as_ref().is_some_and(holds)).or(spot.header_of(DOCUMENTED))?;
    Some((declaration, declaration.doc_comment()?))
}

pub(crate) fn tags(text: &DocText) -> Vec<Tag> {
    let doc = text.parse();
    let in_file = |start: usize, end: usize| between(text.source_offset(start), text.source_offset(end - 1) + 1);
    let ends = doc.tags.iter().skip(1).map(|it| it.name.start).chain([text.text().len()]);
    let tag = |(tag, end): (&BlockTag<'_>, usize)| {
        let (head, name) = match &tag.kind {
            BlockTagKind::Param { name, is_type_param: true } => (format!("@param <{}>", name.text), Some(name)),
            BlockTagKind::Param { name, .. } => (format!("@param {}", name.text), Some(name)),
            BlockTagKind::Throws(it) => {
                (format!("@throws {}", it.source.text.rsplit('.').next().unwrap_or_default()), None)
            }
            _ => (tag.name.text.to_owned(), None),
        };
        let range = in_file(tag.name.start, text.text()[..end].trim_end().len());
        Tag { head, range, name: name.map(|it| in_file(it.start, it.end())) }
    };
    doc.tags.iter().zip(ends).map(tag).collect()
}

fn remove(spot: &Spot<'_>, comment: Comment<'_>, tag: &Tag) -> Option<Action> {
    spot.fix(format!("Remove `{}`", tag.head), |editor, _| editor.edit_comment(removal(spot.text(), comment, tag)))
}

/// With its line.
pub(crate) fn removal(text: &str, comment: Comment<'_>, tag: &Tag) -> TextEdit {
    let (layout, start) = (Layout::of(text), u32::from(tag.range.start()));
    let line = layout.line_start(start);
    let previous_line_end = text[..line as usize].strip_suffix(layout.newline).map(|it| it.len() as u32);
    let from = previous_line_end.filter(|_| line > comment.start).unwrap_or(start);
    TextEdit::replace(between(from, tag.range.end().into()), "")
}

/// Each goes before the first tag that customarily follows it, or else last.
fn additions(
    spot: &Spot<'_>,
    comment: Comment<'_>,
    tags: &[Tag],
    expected: &[String],
    missing: &[&String],
) -> Vec<TextEdit> {
    let (is_markdown, end) = (comment.text.starts_with("///"), comment.start + comment.text.len() as u32);
    let new_line = spot.layout().new_line_at(comment.start);
    let next = format!("{new_line}{} ", if is_markdown { "///" } else { " *" });
    let rank = |head: &str| match expected.iter().position(|it| it == head) {
        None if ["@author", "@version", "@param"].iter().any(|it| head.starts_with(it)) => None,
        position => position.or(Some(usize::MAX)),
    };
    let (mut edits, mut last) = (Vec::new(), String::new());
    for head in missing {
        match tags.iter().find(|it| rank(&it.head) > rank(head)) {
            Some(later) => edits.push(TextEdit::insert(later.range.start().into(), format!("{head}{next}"))),
            None => last += &format!("{next}{head}"),
        }
    }
    let content = comment.text.trim_end_matches('/').trim_end_matches('*').trim_end();
    if is_markdown {
        edits.push(TextEdit::insert(end, last));
    } else if content.len() > "/**".len() && !content.contains(['\r', '\n']) {
        let first_word = content.len() - content["/**".len()..].trim_start().len();
        edits.insert(0, TextEdit::replace(between(comment.start + 3, comment.start + first_word as u32), next));
        edits.push(TextEdit::replace(
            between(comment.start + content.len() as u32, end),
            format!("{last}{new_line} */"),
        ));
    } else if !last.is_empty() {
        let from = comment.start + content.len().max("/**".len()) as u32;
        edits.push(TextEdit::replace(between(from, end), format!("{last}{new_line} */")));
    }
    edits
}
