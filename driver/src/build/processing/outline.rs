//! A source file as annotation processors see it: without its bodies, and without the imports that only those need.
//!
//! javac is given no more than this, so an edit that leaves it equal cannot change what processors do.

use std::ops::Range;

use bromo_analysis::reads::Word;
use bromo_project::cache;
use bromo_syntax::flat::Element;
use bromo_syntax::{Parse, SyntaxKind as Kind};
use rustc_hash::FxHashSet;
use serde::{Deserialize, Serialize};

use crate::build::packed::Packed;
use crate::build::summary::{identifiers, may_be_documented, within, word_of};

#[derive(Debug, Clone, Serialize, Deserialize)]
pub(in crate::build) struct Outline {
    /// Of the tokens and the doc comments, private members and field initializers included.
    pub(super) hash: u64,
    /// What may lead a processor to other files: identifiers, the words in annotations' strings, and packages.
    pub(super) names: Packed<Vec<Word>>,
    pub(super) has_syntax_errors: bool,
}

/// The parts of a file, each list in the order of the text.
#[derive(Default)]
pub(super) struct Parts<'a> {
    /// Those outside bodies and imports. They are the same in all files of one outline.
    pub(super) tokens: Vec<Element<'a>>,
    doc_comments: Vec<(usize, &'a str)>,
    needed_imports: Vec<Element<'a>>,
    hidden: Vec<Range<usize>>,
    names: FxHashSet<Word>,
}

impl Outline {
    pub(in crate::build) fn of(parse: &Parse, package: &str) -> Self {
        let Parts { tokens, doc_comments, needed_imports, mut names, .. } = Parts::of(parse);
        // Some processors copy a file's licence.
        let start = parse.flat().children().next().map_or(0, |first| span(first).start);
        let mut text = parse.text()[..start].to_owned();
        tokens.iter().chain(&needed_imports).for_each(|it| text.extend([it.text(), "\n"]));
        doc_comments.iter().for_each(|(token, comment)| text.extend([&token.to_string(), *comment]));
        // Some read the annotations of the packages above too.
        let packages = package.match_indices('.').map(|(end, _)| &package[..end]).chain([package]);
        names.extend(packages.map(package_info_word));
        Self {
            hash: cache::hash(text.as_bytes()),
            names: Packed::new(&names.into_iter().collect()),
            has_syntax_errors: !parse.errors().is_empty(),
        }
    }
}

/// Stands for a package's `package-info.java`.
pub(super) fn package_info_word(package: &str) -> Word {
    Word::new(&format!("{package}.package-info"))
}

/// Stands for any class of a package, which an import on demand needs.
pub(super) fn package_word(package: &str) -> Word {
    Word::new(&format!("{package}.*"))
}

/// The file's text, with spaces for what is hidden. javac's positions in it are those of the file.
pub(super) fn text_for_javac(parse: &Parse) -> String {
    let (text, mut hidden) = (parse.text(), Parts::of(parse).hidden);
    hidden.sort_by_key(|range| range.start);
    let (mut shown, mut end) = (String::with_capacity(text.len()), 0);
    for range in hidden {
        shown.push_str(&text[end..range.start]);
        shown.extend(text[range.clone()].encode_utf16().map(|unit| if unit == u16::from(b'\n') { '\n' } else { ' ' }));
        end = range.end;
    }
    shown + &text[end..]
}

impl<'a> Parts<'a> {
    pub(super) fn of(parse: &'a Parse) -> Self {
        let (mut parts, mut pending) = (Self::default(), vec![parse.flat()]);
        while let Some(element) = pending.pop() {
            match element.kind() {
                Kind::ImportDecl => {}
                Kind::Block => parts.add_body(element),
                _ if element.is_token() => parts.add_token(element),
                kind => {
                    if may_be_documented(element) {
                        parts.doc_comments.extend(element.doc_comment().map(|it| (parts.tokens.len(), it.text)));
                    }
                    if kind == Kind::AnnotationArgList {
                        parts.add_words_in_strings(element);
                    }
                    pending.extend(element.children().rev());
                }
            }
        }
        let imports = parse.flat().children_of(Kind::ImportDecl);
        let (needed, others): (Vec<_>, Vec<_>) = imports.partition(|&import| parts.needs(import));
        parts.hidden.extend(others.into_iter().map(span));
        needed.into_iter().for_each(|import| parts.add_import(import));
        parts
    }

    fn add_token(&mut self, token: Element<'a>) {
        self.names.extend((token.kind() == Kind::Ident).then(|| word_of(token)));
        self.tokens.push(token);
    }

    fn add_body(&mut self, block: Element<'a>) {
        let mut children = block.children();
        if let (Some(open), Some(close)) = (children.next(), children.next_back()) {
            self.tokens.extend([open, close]);
            self.hidden.push(span(open).end..span(close).start);
        }
    }

    /// A processor may look a class up by such a word, as Hibernate's does for the entities in a query.
    fn add_words_in_strings(&mut self, arguments: Element<'_>) {
        let strings = within(arguments).filter(|it| matches!(it.kind(), Kind::StringLiteral | Kind::TextBlock));
        let words = strings.flat_map(|it| it.text().split(|c: char| !c.is_alphanumeric() && c != '_'));
        self.names.extend(words.filter(|word| word.starts_with(char::is_uppercase)).map(Word::new));
    }

    fn needs(&self, import: Element<'_>) -> bool {
        within(import).any(|it| matches!(it.kind(), Kind::Star | Kind::ModuleKw))
            || identifiers(import).last().is_some_and(|name| self.names.contains(&word_of(name)))
    }

    fn add_import(&mut self, import: Element<'a>) {
        self.names.extend(identifiers(import).map(word_of));
        if import.has(Kind::Star) {
            self.names.insert(package_word(&identifiers(import).map(Element::text).collect::<Vec<_>>().join(".")));
        }
        self.needed_imports.push(import);
    }
}

pub(super) fn span(element: Element<'_>) -> Range<usize> {
    element.range().into()
}

#[cfg(test)]
mod tests {
    use bromo_syntax::LanguageLevel;

    use super::*;

    fn parse(text: &str) -> Parse {
        bromo_syntax::parse_shared(text.into(), LanguageLevel::LATEST)
    }

    #[test]
    fn only_what_a_processor_can_see_counts() {
        let text = "import a.B; class A { /** Doc. */ private B b = of(1); void f(int n) { g(); } }";
        let hash = |from, to| Outline::of(&parse(&text.replace(from, to)), "").hash;
        for (from, to) in [("g();", "class L {}"), ("class A", "import c.D; class  A"), ("void", "/* So. */ void")] {
            assert_eq!(hash(from, to), hash("", ""), "{to}");
        }
        for (from, to) in [("a.B", "c.B"), ("Doc", "Other"), ("of(1)", "of(2)"), ("int n", "int m"), (" b ", " c ")] {
            assert_ne!(hash(from, to), hash("", ""), "{to}");
        }
    }

    #[test]
    fn hidden_text_keeps_its_length_for_javac() {
        let text = text_for_javac(&parse("import a.B; class A { void f() {B.g(\"😀\");\n} }"));
        assert_eq!(text, "            class A { void f() {          \n} }");
    }
}
