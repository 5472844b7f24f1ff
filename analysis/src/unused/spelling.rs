//! What the tokens of a file say of its names, whether or not those can be resolved.

use std::cell::OnceCell;
use std::ops::Range;

use bromo_syntax::Parse;
use bromo_syntax::SyntaxKind::{Annotation, ImportDecl, Modifiers, PackageDecl, QualifiedName, StringLiteral};
use bromo_syntax::flat::Element;
use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::SmallVec;

use crate::name::Name;
use crate::tree::Span;

/// For a file that parses. It leaves out the imports, and the package's name. This runs at each keystroke, so what few files
/// need is found on demand.
pub(super) struct Spelling<'a> {
    parse: &'a Parse,
    /// From the package's name to the last import.
    header: Range<u32>,
    /// The offsets of the identifiers, by name.
    offsets: OnceCell<FxHashMap<&'a str, SmallVec<[u32; 4]>>>,
    marks: OnceCell<Marks<'a>>,
}

/// What can excuse a declaration that nothing uses.
#[derive(Default)]
struct Marks<'a> {
    strings: FxHashSet<&'a str>,
    /// The declarations that have `@SuppressWarnings("unused")`.
    excused: Vec<Range<u32>>,
}

impl<'a> Spelling<'a> {
    pub(super) fn of(parse: &'a Parse) -> Self {
        let root = parse.flat();
        let package = root.child(PackageDecl).and_then(|it| it.child(QualifiedName));
        let header =
            package.into_iter().chain(root.children_of(ImportDecl)).map(Element::range).reduce(|all, it| all.cover(it));
        Self { parse, header: header.unwrap_or_default().into(), offsets: OnceCell::new(), marks: OnceCell::new() }
    }

    /// The identifiers that follow no `.` or `::`, each as often as it does.
    pub(super) fn simple_names(&self) -> impl Iterator<Item = &'a str> {
        self.parse.unqualified_identifiers().filter(|it| !self.header.contains(&it.start())).map(Element::text)
    }

    pub(super) fn simple_names_among(&self, names: &[Name]) -> FxHashSet<Name> {
        let mut sought: FxHashMap<&str, Name> = names.iter().map(|&name| (name.as_str(), name)).collect();
        let mut is_initial = [false; 256];
        sought.keys().filter_map(|name| name.bytes().next()).for_each(|it| is_initial[usize::from(it)] = true);
        let likely = self.simple_names().filter(|name| is_initial[usize::from(name.as_bytes()[0])]);
        likely.filter_map(|name| sought.remove(name)).collect()
    }

    pub(super) fn count_within(&self, name: &str, span: Span) -> usize {
        let by_name = self.offsets.get_or_init(|| {
            let mut by_name = FxHashMap::<_, SmallVec<_>>::default();
            let in_code = self.parse.identifiers().filter(|it| !self.header.contains(&it.start()));
            in_code.for_each(|it| by_name.entry(it.text()).or_default().push(it.start()));
            by_name
        });
        by_name.get(name).map_or(0, |offsets| offsets.iter().filter(|it| (span.start..span.end).contains(it)).count())
    }

    pub(super) fn has_string(&self, text: &str) -> bool {
        self.marks().strings.contains(text)
    }

    pub(super) fn is_excused(&self, offset: u32) -> bool {
        self.marks().excused.iter().any(|range| range.contains(&offset))
    }

    fn marks(&self) -> &Marks<'a> {
        self.marks.get_or_init(|| {
            let (mut marks, mut rest) = (Marks::default(), vec![self.parse.flat()]);
            while let Some(node) = rest.pop() {
                if node.first().is_some_and(suppresses_unused) {
                    marks.excused.push(node.range().into());
                }
                marks.strings.extend(node.children_of(StringLiteral).map(|it| it.text().trim_matches('"')));
                rest.extend(node.children().filter(|it| !it.is_token()));
            }
            marks
        })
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
