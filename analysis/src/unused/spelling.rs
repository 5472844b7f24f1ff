//! What the tokens of a file say of its names, whether or not those can be resolved.

use std::cell::OnceCell;
use std::ops::Range;

use bromo_syntax::SyntaxKind::{
    self, Annotation, ColonColon, Dot, Ident, ImportDecl, Modifiers, PackageDecl, StringLiteral,
};
use bromo_syntax::flat::Element;
use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::SmallVec;

use crate::tree::Span;

/// Leaves out the imports, and the package's name.
#[derive(Default)]
pub(super) struct Spelling<'a> {
    /// Each with its offset.
    identifiers: Vec<(u32, &'a str)>,
    /// The same by name. Only a file with errors needs it.
    offsets: OnceCell<FxHashMap<&'a str, SmallVec<[u32; 4]>>>,
    /// The identifiers that somewhere follow no `.` or `::`.
    simple_names: FxHashSet<&'a str>,
    strings: FxHashSet<&'a str>,
    /// The declarations that have `@SuppressWarnings("unused")`.
    excused: Vec<Range<u32>>,
}

impl<'a> Spelling<'a> {
    pub(super) fn of(root: Element<'a>) -> Self {
        let (mut spelling, mut previous) = (Self::default(), root.kind());
        let mut next: Vec<Element<'a>> = root.children().rev().filter(|it| it.kind() != ImportDecl).collect();
        while let Some(element) = next.pop() {
            if element.is_token() {
                spelling.add_token(element, previous);
                previous = element.kind();
            } else {
                if element.first().is_some_and(suppresses_unused) {
                    spelling.excused.push(element.start()..element.end());
                }
                let is_wanted =
                    |child: &Element<'_>| element.kind() != PackageDecl || child.kind() != SyntaxKind::QualifiedName;
                next.extend(element.children().rev().filter(is_wanted));
            }
        }
        spelling
    }

    /// For a file with a syntax error.
    pub(super) fn distrust_tokens(&mut self, text: &'a str, root: Element<'_>) {
        self.identifiers = words_beside_imports(text, root).collect();
        self.simple_names.extend(self.identifiers.iter().map(|&(_, word)| word));
    }

    fn add_token(&mut self, token: Element<'a>, previous: SyntaxKind) {
        match token.kind() {
            Ident => {
                self.identifiers.push((token.start(), token.text()));
                self.simple_names.extend(Some(token.text()).filter(|_| !matches!(previous, Dot | ColonColon)));
            }
            StringLiteral => _ = self.strings.insert(token.text().trim_matches('"')),
            _ => {}
        }
    }

    pub(super) fn simple_names(&self) -> impl Iterator<Item = &'a str> {
        self.simple_names.iter().copied()
    }

    pub(super) fn count_within(&self, name: &str, span: Span) -> usize {
        let by_name = self.offsets.get_or_init(|| {
            let mut by_name = FxHashMap::<_, SmallVec<_>>::default();
            self.identifiers.iter().for_each(|&(offset, word)| by_name.entry(word).or_default().push(offset));
            by_name
        });
        by_name.get(name).map_or(0, |offsets| offsets.iter().filter(|it| (span.start..span.end).contains(it)).count())
    }

    pub(super) fn has_string(&self, text: &str) -> bool {
        self.strings.contains(text)
    }

    pub(super) fn is_excused(&self, offset: u32) -> bool {
        self.excused.iter().any(|range| range.contains(&offset))
    }
}

/// Every word outside the imports, with its offset. After a syntax error any of them may be a name, since a stray quote
/// or `/*` turns code into a literal or a comment.
pub fn words_beside_imports<'a>(text: &'a str, root: Element<'_>) -> impl Iterator<Item = (u32, &'a str)> + use<'a> {
    let imports: Vec<_> = root.children_of(ImportDecl).map(|it| it.start()..it.end()).collect();
    let words = text.split(|it: char| !it.is_alphanumeric() && it != '_' && it != '$').filter(|it| !it.is_empty());
    let placed = words.map(move |word| ((word.as_ptr().addr() - text.as_ptr().addr()) as u32, word));
    placed.filter(move |(offset, _)| {
        !imports.get(imports.partition_point(|it| it.end <= *offset)).is_some_and(|it| it.contains(offset))
    })
}

fn suppresses_unused(modifiers: Element<'_>) -> bool {
    let is_the_one = |it: Element<'_>| it.text().contains("SuppressWarnings") && it.text().contains("\"unused\"");
    modifiers.kind() == Modifiers && modifiers.children_of(Annotation).any(is_the_one)
}
