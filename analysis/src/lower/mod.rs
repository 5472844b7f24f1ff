//! From the syntax tree to [`crate::tree`], whose comments say what comes out.
//!
//! It reads the lossless tree where there is one, as an open file has, and else the flat one. Any part of a node may be
//! absent, and an error node may stand anywhere. It recurses as deep as the tree is high, which the parser bounds.

mod decl;
mod expr;
mod literal;
mod module;
mod stmt;
mod type_ref;

use std::marker::PhantomData;
use std::sync::Arc;

use bromo_project::LombokConfig;
use bromo_syntax::SyntaxKind as Kind;
use bromo_syntax::{Cursor, Element, Feature, LanguageLevel, PLACEHOLDER, Parse};

use crate::lombok::{Expander, Form, Template};
use crate::name::Name;
use crate::tree::{ClassDecl, Ident, Import, ImportKind, Modifiers, PackageDecl, Span, Stmt, Unit};

/// What lowering must know of a file beside its syntax.
#[derive(Clone, Copy)]
pub struct FileOptions<'a> {
    /// The name for the class of a compact source file.
    pub implicit_class: Name,
    /// Absent unless Lombok processes the file.
    pub lombok: Option<&'a LombokConfig>,
}

/// What is left of the methods of top-level and member classes that are not wanted.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum OtherMethods {
    /// All but the statements of their bodies.
    Signatures,
    /// Their names, which is enough to check the wanted bodies.
    Names,
}

/// The whole file, except for the methods whose declaration is not wanted.
pub fn unit(parse: &Parse, file: FileOptions<'_>, is_wanted: Wanted<'_>, others: OtherMethods) -> Unit {
    // Lombok looks at the parameters of the methods that a class has.
    let others = if file.lombok.is_some() { OtherMethods::Signatures } else { others };
    match parse.has_lossless_tree() {
        true => Lower { others, ..Lower::WHOLE }.unit(parse.root(), parse.level(), file, is_wanted),
        false => Lower { others, ..Lower::WHOLE }.unit(parse.flat(), parse.level(), file, is_wanted),
    }
}

/// The whole file, with the code that Lombok generates.
pub(crate) fn spelled_out(parse: &Parse, file: FileOptions<'_>) -> Unit {
    match parse.has_lossless_tree() {
        true => Lower { form: Form::SpelledOut, ..Lower::WHOLE }.unit(parse.root(), parse.level(), file, EVERY_BODY),
        false => Lower { form: Form::SpelledOut, ..Lower::WHOLE }.unit(parse.flat(), parse.level(), file, EVERY_BODY),
    }
}

/// The statements of the one constructor of the one class.
pub(crate) fn template(parse: &Parse, template: &Template) -> Vec<Stmt> {
    let mut path = [Kind::ClassDecl, Kind::ClassBody, Kind::ConstructorDecl, Kind::Block].into_iter();
    let block = path.try_fold(parse.flat(), Element::child);
    block.map(|it| Lower { template: Some(template), ..Lower::WHOLE }.block(it).stmts).unwrap_or_default()
}

/// What other files may depend on: no positions, no bodies, and only the initializers that may be constant.
///
/// It is made when a whole file has just been parsed, and so from the flat tree, which is quicker to read.
pub fn outline(parse: &Parse, file: FileOptions<'_>) -> Unit {
    Lower { is_outline: true, form: Form::Outline, ..Lower::WHOLE }.unit(parse.flat(), parse.level(), file, EVERY_BODY)
}

/// A text that is one expression, such as a debugger is given.
pub fn expression(parse: &Parse) -> crate::tree::Expr {
    Lower::WHOLE.operand(parse.flat().first(), parse.flat())
}

type Wanted<'a> = &'a dyn Fn(Span) -> bool;

const EVERY_BODY: Wanted<'static> = &|_| true;

#[derive(Clone, Copy)]
struct Lower<'a, C> {
    is_outline: bool,
    others: OtherMethods,
    form: Form,
    lombok: Option<&'a Expander<'a>>,
    /// Present for code that Lombok generates.
    template: Option<&'a Template>,
    tree: PhantomData<C>,
}

impl<'t, C: Cursor<'t>> Lower<'_, C> {
    const WHOLE: Self = Self {
        is_outline: false,
        others: OtherMethods::Signatures,
        form: Form::Written,
        lombok: None,
        template: None,
        tree: PhantomData,
    };

    fn unit(self, root: Element<'t, C>, level: LanguageLevel, file: FileOptions<'_>, is_wanted: Wanted<'_>) -> Unit {
        let imports = each(root.children_of(Kind::ImportDecl), |import| self.import(import));
        let package = root.child(Kind::PackageDecl).and_then(|package| self.package(package));
        let package_name = || package.as_ref().map_or_else(|| Name::new(""), |it| it.name.dotted("."));
        let mut lombok = file.lombok.map(|config| Expander::new(config, (package_name(), &imports), level, self.form));
        if let Some(lombok) = &mut lombok {
            lombok.top_level_classes = each(root.children_of(Kind::ClassDecl), |it| Some(self.name_in(it)?.name));
        }
        let lower = Lower { lombok: lombok.as_ref(), ..self };
        Unit {
            package,
            classes: lower.top_level_classes(root, level, file.implicit_class, is_wanted),
            lombok: lombok.map(Expander::finish).unwrap_or_default(),
            imports,
            module: root.child(Kind::ModuleDecl).and_then(|module| self.module(module)),
        }
    }

    fn top_level_classes(
        self,
        root: Element<'t, C>,
        level: LanguageLevel,
        implicit_class: Name,
        is_wanted: Wanted<'_>,
    ) -> Vec<Arc<ClassDecl>> {
        // Where a file cannot be compact, a loose member is a mistake that should not hide the classes beside it.
        let is_compact = (root.has(Kind::MethodDecl) || root.has(Kind::FieldDecl))
            && level.allows(Feature::CompactSourceFiles)
            && !root.has(Kind::PackageDecl);
        if is_compact {
            vec![self.expanded(Arc::new(self.implicit_class(root, implicit_class, is_wanted)), false)]
        } else {
            each(root.children_of(Kind::ClassDecl), |class| {
                Some(self.expanded(self.class_with(class, is_wanted)?, false))
            })
        }
    }

    /// For a class that is not a member of another.
    fn expanded(self, mut class: Arc<ClassDecl>, is_local: bool) -> Arc<ClassDecl> {
        self.lombok.inspect(|lombok| lombok.expand_class(&mut class, is_local));
        class
    }

    fn package(self, node: Element<'t, C>) -> Option<PackageDecl> {
        let Modifiers { annotations, doc_comment, .. } = self.documented_modifiers(node);
        Some(PackageDecl {
            annotations,
            doc_comment,
            name: self.qualified_name(node.child(Kind::QualifiedName)?)?,
            span: self.span_at(node, Kind::PackageKw),
        })
    }

    fn import(self, node: Element<'t, C>) -> Option<Import> {
        let path = self.qualified_name(node.child(Kind::QualifiedName)?)?;
        let star = node.child(Kind::Dot).zip(node.child(Kind::Star));
        let kind = match (node.has(Kind::StaticKw), star.is_some()) {
            _ if node.has(Kind::ModuleKw) => ImportKind::Module,
            (false, false) => ImportKind::Single,
            (false, true) => ImportKind::OnDemand,
            (true, false) => ImportKind::Static,
            (true, true) => ImportKind::StaticOnDemand,
        };
        let path_span = star.map_or(path.span, |(dot, star)| self.range(path.span.start, star.end(), dot.start()));
        Some(Import { kind, path, path_span, span: self.span(node) })
    }

    fn ident(self, token: Element<'t, C>) -> Ident {
        Ident { name: name(token), span: self.span(token) }
    }

    /// The identifier among the children of `node`.
    fn name_in(self, node: Element<'t, C>) -> Option<Ident> {
        node.child(Kind::Ident).map(|token| self.ident(token))
    }

    /// The same, but what is being typed is kept even without a name, so that the types in it are looked up.
    fn name_or_placeholder(self, node: Element<'t, C>) -> Option<Ident> {
        let missing =
            || Ident { name: Name::new(PLACEHOLDER.encode_utf8(&mut [0; 4])), span: self.span_of_missing(None, node) };
        self.name_in(node).or_else(|| node.text().contains(PLACEHOLDER).then(missing))
    }

    /// With the caret at the start.
    fn span(self, node: Element<'t, C>) -> Span {
        self.range(node.start(), node.end(), node.start())
    }

    /// With the caret at the first child of this kind.
    fn span_at(self, node: Element<'t, C>, caret: Kind) -> Span {
        self.range(node.start(), node.end(), node.child(caret).unwrap_or(node).start())
    }

    /// Of a part of `parent` that is not there, or that the parser could not read.
    fn span_of_missing(self, found: Option<Element<'t, C>>, parent: Element<'t, C>) -> Span {
        match found {
            Some(error) if !error.is_token() => self.span(error),
            Some(next) => self.range(next.start(), next.start(), next.start()),
            None => self.range(parent.end(), parent.end(), parent.end()),
        }
    }

    fn range(self, start: u32, end: u32, caret: u32) -> Span {
        match self.template {
            Some(template) => template.span,
            None if self.is_outline => Span::default(),
            None => Span { start, end, caret },
        }
    }
}

/// The name that an identifier spells.
fn name<'t, C: Cursor<'t>>(token: Element<'t, C>) -> Name {
    Name::new(&bromo_syntax::literal::identifier(token.text()))
}

/// Lowers each of `nodes` that can be, into a list with no room to spare: outlines stay in memory.
#[inline]
fn each<'t, C: Cursor<'t>, T>(
    nodes: impl Iterator<Item = Element<'t, C>> + Clone,
    lower: impl FnMut(Element<'t, C>) -> Option<T>,
) -> Vec<T> {
    let count = nodes.clone().count();
    if count == 0 {
        return Vec::new();
    }
    let mut lowered = Vec::with_capacity(count);
    nodes.filter_map(lower).for_each(|item| lowered.push(item));
    lowered
}

/// The children of a list that may be absent, without its punctuation.
fn items<'t, C: Cursor<'t>>(list: Option<Element<'t, C>>) -> impl Iterator<Item = Element<'t, C>> + Clone {
    list.into_iter().flat_map(Element::children).filter(|child| !child.is_token())
}
