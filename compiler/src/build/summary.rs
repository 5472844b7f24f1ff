//! What a build must know of a source file to tell which others depend on it.
//!
//! Java spells out the type of every member. So a file can depend on a class only by naming it, or by naming a class
//! whose declarations name it, and so on. Names are compared without resolving them, which may find too many dependents
//! but never too few: inlined constants, and new classes that shadow an import, need no rule of their own.

use std::hash::{DefaultHasher, Hash, Hasher};

use bromo_project::cache;
use bromo_syntax::ast::{self, AstNode};
use bromo_syntax::rowan::{NodeOrToken, WalkEvent};
use bromo_syntax::{SyntaxKind, SyntaxNode, SyntaxToken};
use rustc_hash::FxHashSet;
use serde::{Deserialize, Serialize};

use crate::sources::{self, has_modifier};

/// The hash of an identifier. A collision costs no more than a needless compilation.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub(super) struct Word(u32);

#[derive(Debug, Clone, Serialize, Deserialize)]
pub(super) struct Summary {
    pub(super) face: Face,
    /// The identifiers in the declarations that other files can see.
    pub(super) exposes: Vec<Word>,
    /// Every identifier.
    pub(super) mentions: Vec<Word>,
}

/// A file as other files see it.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub(super) struct Face {
    pub(super) package: String,
    /// The simple names of the top-level classes.
    pub(super) classes: Vec<String>,
    /// A hash that edits to bodies, private methods, layout and comments leave alone.
    declarations: u64,
}

impl Word {
    /// Stands for whatever a file may mention.
    pub(super) const ANY: Self = Self(0);
    pub(super) fn new(identifier: &str) -> Self {
        Self(cache::hash(identifier.as_bytes()) as u32)
    }

    fn of(token: &SyntaxToken) -> Self {
        Self::new(&bromo_syntax::literal::identifier(token.text()))
    }
}

impl Face {
    pub(super) fn words(&self) -> impl Iterator<Item = Word> {
        self.classes.iter().map(|class| Word::new(class))
    }
}

impl Summary {
    /// An annotation processor can make public members of private ones.
    pub(super) fn of(unit: &ast::CompilationUnit, has_processors: bool) -> Self {
        let mut declarations = Declarations { shows_private: has_processors, ..Declarations::default() };
        declarations.add(unit.syntax());
        for import in unit.imports() {
            declarations.add_import(&import);
        }
        let classes = unit.members().filter_map(|member| ast::ClassDecl::cast(member.syntax().clone())?.name_token());
        let face = Face {
            package: sources::package_of(unit),
            classes: classes.map(|name| sources::name(&name)).collect(),
            declarations: declarations.hash.finish(),
        };
        let tokens = unit.syntax().descendants_with_tokens().filter_map(NodeOrToken::into_token);
        let mentions: FxHashSet<_> = tokens.filter(is_identifier).map(|token| Word::of(&token)).collect();
        Self { face, exposes: declarations.words.into_iter().collect(), mentions: mentions.into_iter().collect() }
    }
}

#[derive(Default)]
struct Declarations {
    hash: DefaultHasher,
    words: FxHashSet<Word>,
    shows_private: bool,
}

impl Declarations {
    fn add(&mut self, root: &SyntaxNode) {
        let mut walk = root.preorder_with_tokens();
        while let Some(event) = walk.next() {
            match event {
                WalkEvent::Enter(NodeOrToken::Node(node)) if is_hidden(&node, self.shows_private) => {
                    walk.skip_subtree()
                }
                WalkEvent::Enter(NodeOrToken::Token(token)) => self.add_token(&token),
                WalkEvent::Enter(_) | WalkEvent::Leave(_) => {}
            }
        }
    }

    fn add_token(&mut self, token: &SyntaxToken) {
        if is_identifier(token) {
            self.words.insert(Word::of(token));
        }
        if !token.kind().is_trivia() {
            token.text().hash(&mut self.hash);
        } else if token.text().contains("@deprecated") {
            "@deprecated".hash(&mut self.hash);
        }
    }

    /// An import counts only if it could give a meaning to a name in the declarations.
    fn add_import(&mut self, import: &ast::ImportDecl) {
        let imported = import.name().and_then(|name| name.segments().last());
        let is_single = import.star_token().is_none() && import.module_token().is_none();
        if !is_single || imported.is_some_and(|name| self.words.contains(&Word::of(&name))) {
            let tokens = import.syntax().descendants_with_tokens().filter_map(NodeOrToken::into_token);
            tokens.for_each(|token| self.add_token(&token));
        }
    }
}

fn is_identifier(token: &SyntaxToken) -> bool {
    token.kind() == SyntaxKind::Ident
}

/// Whether no other file can depend on a node. Imports are dealt with apart.
fn is_hidden(node: &SyntaxNode, shows_private: bool) -> bool {
    let is_private = |modifiers| !shows_private && has_modifier(modifiers, SyntaxKind::PrivateKw);
    let parent = node.parent();
    match node.kind() {
        SyntaxKind::Block | SyntaxKind::ArgList | SyntaxKind::ImportDecl | SyntaxKind::Initializer => true,
        SyntaxKind::MethodDecl => ast::MethodDecl::cast(node.clone()).is_some_and(|it| is_private(it.modifiers())),
        // The name of a private field can hide an inherited one. Its type matters only if it is a constant's.
        SyntaxKind::ClassType | SyntaxKind::ArrayType => {
            let field = parent.and_then(ast::FieldDecl::cast);
            field.is_some_and(|field| is_private(field.modifiers())) && !node.to_string().ends_with("String")
        }
        kind if ast::Expr::can_cast(kind) && parent.is_some_and(|it| it.kind() == SyntaxKind::Declarator) => {
            !may_be_constant(node)
        }
        _ => false,
    }
}

/// JLS 15.29: a constant expression calls nothing and creates nothing.
fn may_be_constant(initializer: &SyntaxNode) -> bool {
    use SyntaxKind::{ArrayInit, CallExpr, LambdaExpr, NewArrayExpr, NewExpr};
    !initializer
        .descendants()
        .any(|node| matches!(node.kind(), ArrayInit | CallExpr | LambdaExpr | NewArrayExpr | NewExpr))
}
