//! What can be told of the files that a source file depends on without checking it.
//!
//! Java spells out the type of every member. So a file can depend on a class only by naming it, or by naming a class
//! whose declarations name it, and so on. Names are compared without resolving them, which may find too many dependents
//! but never too few: inlined constants, and new classes that shadow an import, need no rule of their own.

use bromo_analysis::reads::Word;
use bromo_project::cache;
use bromo_syntax::SyntaxKind as Kind;
use bromo_syntax::doc::has_deprecated_tag;
use bromo_syntax::flat::Element;
use bromo_syntax::literal::identifier;
use bromo_syntax::{Parse, stack};
use rustc_hash::FxHashSet;
use serde::{Deserialize, Serialize};

use super::packed::Packed;
use super::processing::Outline;

#[derive(Debug, Clone, Serialize, Deserialize)]
pub(super) struct Summary {
    pub(super) api: FileApi,
    /// The identifiers in the declarations that other files can see.
    pub(super) exposes: Packed<Vec<Word>>,
    /// Every identifier.
    pub(super) mentions: Packed<Vec<Word>>,
    /// For the annotation processors of this source set, and of those that depend on it.
    pub(super) outline: Outline,
}

/// A file as other files see it.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub(super) struct FileApi {
    pub(super) package: String,
    /// The simple names of the top-level classes.
    pub(super) classes: Vec<String>,
    /// A hash that edits to bodies, private methods, layout and comments leave alone.
    declarations: u64,
}

impl FileApi {
    pub(super) fn words(&self) -> impl Iterator<Item = Word> {
        self.classes.iter().map(|class| Word::new(class))
    }
}

impl Summary {
    /// An annotation processor can make public members of private ones.
    pub(super) fn of(parse: &Parse, has_processors: bool) -> Self {
        let unit = parse.flat();
        let mut declarations = Declarations { shows_private: has_processors, ..Declarations::default() };
        declarations.add(unit);
        unit.children_of(Kind::ImportDecl).for_each(|import| declarations.add_import(import));
        let name = |token: Element<'_>| identifier(token.text()).into_owned();
        let package = unit.child(Kind::PackageDecl).and_then(|it| it.child(Kind::QualifiedName));
        let api = FileApi {
            package: package.into_iter().flat_map(identifiers).map(name).collect::<Vec<_>>().join("."),
            classes: unit.children_of(Kind::ClassDecl).filter_map(|it| it.child(Kind::Ident)).map(name).collect(),
            declarations: cache::hash(declarations.text.as_bytes()),
        };
        let mentions: FxHashSet<_> = parse.identifiers().map(Element::text).collect();
        Self {
            outline: Outline::of(parse, &api.package),
            api,
            exposes: Packed::new(&declarations.words.into_iter().collect()),
            mentions: Packed::new(&mentions.into_iter().map(|text| Word::new(&identifier(text))).collect()),
        }
    }
}

#[derive(Default)]
struct Declarations {
    /// Their tokens, each on a line.
    text: String,
    words: FxHashSet<Word>,
    shows_private: bool,
}

impl Declarations {
    fn add(&mut self, element: Element<'_>) {
        if stack::is_low() {
            return stack::grow(|| self.add(element));
        }
        if !element.is_token() {
            if may_be_documented(element) && element.doc_comment().is_some_and(|it| has_deprecated_tag(it.text)) {
                self.text.push_str("@deprecated\n");
            }
            let shows_private = self.shows_private;
            return element.children().filter(|&it| !is_hidden(it, element, shows_private)).for_each(|it| self.add(it));
        }
        if element.kind() == Kind::Ident {
            self.words.insert(word_of(element));
        }
        self.text.extend([element.text(), "\n"]);
    }

    /// An import counts only if it could give a meaning to a name in the declarations.
    fn add_import(&mut self, import: Element<'_>) {
        let is_single = !within(import).any(|it| matches!(it.kind(), Kind::Star | Kind::ModuleKw));
        if !is_single || identifiers(import).last().is_some_and(|name| self.words.contains(&word_of(name))) {
            self.add(import);
        }
    }
}

pub(super) fn may_be_documented(node: Element<'_>) -> bool {
    use Kind::{ClassDecl, ConstructorDecl, EnumConstant, FieldDecl, MethodDecl, ModuleDecl, PackageDecl};
    matches!(
        node.kind(),
        ClassDecl | ConstructorDecl | EnumConstant | FieldDecl | MethodDecl | ModuleDecl | PackageDecl
    )
}

pub(super) fn word_of(token: Element<'_>) -> Word {
    Word::new(&identifier(token.text()))
}

/// The element and all that it holds, in the order of the text.
pub(super) fn within(element: Element<'_>) -> impl Iterator<Item = Element<'_>> {
    let mut pending = vec![element];
    std::iter::from_fn(move || pending.pop().inspect(|next| pending.extend(next.children().rev())))
}

pub(super) fn identifiers(element: Element<'_>) -> impl Iterator<Item = Element<'_>> {
    within(element).filter(|it| it.kind() == Kind::Ident)
}

/// Whether no other file can depend on a node. Imports are dealt with apart.
fn is_hidden(node: Element<'_>, parent: Element<'_>, shows_private: bool) -> bool {
    let is_private =
        |member: Element<'_>| !shows_private && member.child(Kind::Modifiers).is_some_and(|it| it.has(Kind::PrivateKw));
    match node.kind() {
        Kind::Block | Kind::ArgList | Kind::ImportDecl | Kind::Initializer => true,
        Kind::MethodDecl => is_private(node),
        // The name of a private field can hide an inherited one. Its type matters only if it is a constant's.
        Kind::ClassType | Kind::ArrayType => {
            parent.kind() == Kind::FieldDecl && is_private(parent) && !node.text().ends_with("String")
        }
        // JLS 15.29: a constant expression calls nothing and creates nothing.
        _ if parent.kind() == Kind::Declarator => within(node).any(|it| {
            matches!(
                it.kind(),
                Kind::ArrayInit | Kind::CallExpr | Kind::LambdaExpr | Kind::NewArrayExpr | Kind::NewExpr
            )
        }),
        _ => false,
    }
}
