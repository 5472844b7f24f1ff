//! Type annotations go on the line of their type. Only their names tell them from other annotations.

use std::ops::Range;

use bromo_syntax::Parse;
use bromo_syntax::SyntaxKind::Annotation;

use crate::text;

/// The names that Spotless's `formatAnnotations` was seen to move, of those in the common libraries of annotations.
const WELL_KNOWN: &str = include_str!("type_annotations.txt");

pub(super) fn join(parse: &Parse, added: &[String], removed: &[String]) -> String {
    let source = text::of(parse);
    let is_type_annotation = |name: &str| {
        let mut names = WELL_KNOWN.split_ascii_whitespace().chain(added.iter().map(String::as_str));
        names.any(|it| it == name) && removed.iter().all(|it| it != name)
    };
    let mut joined = String::with_capacity(source.len());
    let mut copied = 0;
    for annotation in parse.syntax().descendants().filter(|node| node.kind() == Annotation) {
        let Range { start, end } = Range::<usize>::from(annotation.text_range());
        let (name, arguments) = source[start + 1..end].split_once('(').unwrap_or((&source[start + 1..end], ""));
        let rest = source[end..].trim_ascii_start();
        let next = source.len() - rest.len();
        if copied <= end
            && source[end..next].contains('\n')
            && !rest.starts_with('/')
            && !arguments.contains(['(', '\n'])
            && name.rsplit('.').next().is_some_and(is_type_annotation)
        {
            joined.extend([&source[copied..end], " "]);
            copied = next;
        }
    }
    joined + &source[copied..]
}
