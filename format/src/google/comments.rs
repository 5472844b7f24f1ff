//! Rewrites a comment for the column at which it begins.

use std::borrow::Cow;

use super::{Variant, doc_comment};
use crate::text::{self, push_spaces};

pub(super) fn is_doc(comment: &str) -> bool {
    comment.starts_with("/**") && !comment.starts_with("/***") && comment != "/**/"
}

/// The name in a comment such as `/* size= */`, which labels the argument after it.
pub(super) fn parameter_name(comment: &str) -> Option<&str> {
    let name = comment.strip_prefix("/*")?.strip_suffix("*/")?.trim().strip_suffix('=')?.trim_end();
    let identifier = name.strip_suffix("...").unwrap_or(name);
    let is_letter = |c: char| c.is_alphabetic() || c == '_' || c == '$';
    (identifier.starts_with(is_letter) && identifier.chars().all(|c| is_letter(c) || c.is_numeric())).then_some(name)
}

/// A comment in a group that fits on its line changes less than others do.
pub(super) fn in_flat_group(comment: &str, variant: Variant) -> Cow<'_, str> {
    if let Some(name) = parameter_name(comment).filter(|_| variant != Variant::Palantir) {
        return format!("/* {name}= */").into();
    }
    match comment.trim_end().strip_prefix("//") {
        Some(content) if !content.is_empty() && !content.starts_with(' ') => format!("// {content}").into(),
        _ => comment.trim_end().into(),
    }
}

pub(super) fn format(comment: &str, column: usize, variant: Variant, fills_doc: bool) -> Cow<'_, str> {
    if comment.starts_with("//") {
        return line_comment(comment.trim_end(), column, variant);
    }
    if parameter_name(comment).is_some() {
        return in_flat_group(comment, variant);
    }
    if fills_doc
        && is_doc(comment)
        && let Some(formatted) = doc_comment::traditional(comment, column)
    {
        return formatted.into();
    }
    if !comment.contains('\n') {
        return comment.into();
    }
    let has_stars = comment.split('\n').skip(1).all(|line| line.trim_start().starts_with('*'));
    if has_stars || comment.starts_with("/**") { align_stars(comment, column) } else { shift(comment, column) }.into()
}

/// The `///` lines that document a declaration.
pub(super) fn markdown(comment: &str, column: usize, fills: bool) -> String {
    if fills {
        return doc_comment::markdown(comment, column);
    }
    comment.split('\n').map(str::trim).collect::<Vec<_>>().join(&format!("\n{:column$}", ""))
}

/// Puts a space after the slashes, and wraps the comment if it is too long.
fn line_comment(comment: &str, column: usize, variant: Variant) -> Cow<'_, str> {
    let line_width = variant.line_width();
    let content = comment.trim_start_matches('/');
    let slashes = if variant == Variant::Palantir { &comment[..comment.len() - content.len()] } else { "//" };
    let lacks_space = content.starts_with(|c: char| !c.is_whitespace()) && !is_tool_directive(comment);
    let comment: Cow<str> = if lacks_space {
        format!("{} {content}", &comment[..comment.len() - content.len()]).into()
    } else {
        comment.into()
    };
    if column + text::width(&comment) <= line_width || comment.starts_with("// MOE:") {
        return comment;
    }
    let mut wrapped = String::new();
    let mut rest: &str = &comment;
    let mut prefix = "";
    while let Some(at) = wrap_point(rest, prefix.len(), line_width.saturating_sub(column)) {
        wrapped.extend([prefix, rest[..at].trim_end(), "\n"]);
        push_spaces(&mut wrapped, column);
        (prefix, rest) = (slashes, &rest[at..]);
    }
    wrapped.extend([prefix, rest]);
    wrapped.into()
}

/// The last white space at which a line that is too long can end.
fn wrap_point(line: &str, prefix_width: usize, room: usize) -> Option<usize> {
    let mut used = prefix_width;
    let mut point = None;
    for (at, character) in line.char_indices() {
        if used > room {
            return point;
        }
        if character.is_whitespace() && used > "//".len() {
            point = Some(at);
        }
        used += character.len_utf16();
    }
    if used > room { point } else { None }
}

/// IntelliJ and Eclipse recognize these only without a space.
fn is_tool_directive(comment: &str) -> bool {
    let is_eclipse_marker = |rest: &str| {
        let after_number = rest.trim_start_matches(|c: char| c.is_ascii_digit());
        after_number.len() < rest.len() && after_number.starts_with('$')
    };
    comment.starts_with("//noinspection") || comment.strip_prefix("//$NON-NLS-").is_some_and(is_eclipse_marker)
}

fn align_stars(comment: &str, column: usize) -> String {
    let mut lines = comment.split('\n').map(str::trim);
    let mut aligned = lines.next().unwrap_or_default().to_owned();
    for line in lines {
        aligned.push('\n');
        push_spaces(&mut aligned, column + 1);
        aligned.extend([
            if line.starts_with('*') {
                ""
            } else if line.is_empty() {
                "*"
            } else {
                "* "
            },
            line,
        ]);
    }
    aligned
}

/// Moves the lines after the first together, so that the leftmost is at `column`.
fn shift(comment: &str, column: usize) -> String {
    let mut lines = comment.split('\n').map(str::trim_end);
    let mut shifted = lines.next().unwrap_or_default().to_owned();
    let margin = lines.clone().filter(|line| !line.is_empty()).map(text::indentation).min().unwrap_or(0);
    for line in lines {
        shifted.push('\n');
        if !line.is_empty() {
            push_spaces(&mut shifted, column);
            shifted.push_str(&line[margin..]);
        }
    }
    shifted
}
