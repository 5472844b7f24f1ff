//! Code that is to stand somewhere else, and the names in it that depend on where it stands.

use bromo_analysis::Context;
use bromo_analysis::body::{ExprKind, Node, Receiver};
use bromo_analysis::flags::Flags;
use bromo_analysis::inspect::{Extent, Inspection, Occurrence, Referent, Role};
use bromo_analysis::name::Name;
use bromo_analysis::symbols::{FieldId, Symbol};
use bromo_analysis::types::{ClassId, Ty};
use bromo_syntax::SyntaxKind::*;
use bromo_syntax::edit::SyntaxEditor;
use bromo_syntax::{Element, Parse, TextRange, TextSize, ast, make};
use rustc_hash::FxHashMap;

use crate::code::{between, is_word_part, path_at, range_of, tokens_in};
use crate::entity::name_of;
use crate::imports::Importer;
use crate::{Cancellation, Cancelled, File, TextEdit};

pub(super) struct Fragment {
    parse: Parse,
    /// In order.
    pub(super) uses: Vec<Use>,
    /// All that it names, and does not declare itself.
    pub(super) symbols: Vec<Symbol>,
}

#[derive(Clone, Copy)]
pub(super) struct Use {
    pub(super) range: TextRange,
    pub(super) meaning: Meaning,
}

/// Each member comes with the class in which its simple name was found.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Meaning {
    Class(ClassId),
    TypeVariable(Ty),
    Static {
        site: ClassId,
        name: Name,
        is_imported: bool,
    },
    Instance(ClassId, Name),
    /// `#name` in a doc comment.
    Documented(ClassId),
    This(ClassId),
    Super,
    /// By the offset of its declaration, which counts as a use too.
    Local(u32),
}

impl Fragment {
    pub(super) fn of(file: File<'_>, range: TextRange, cancellation: &Cancellation) -> Result<Self, Cancelled> {
        let parse = file.parse();
        let tokens = tokens_in(parse.flat(), range.start().into(), range.end().into());
        let comments = parse.comments().filter(|it| range.contains_range(*it)).map(|it| u32::from(it.start()) + 1);
        let mut offsets: Vec<u32> = tokens.iter().map(|it| it.start()).chain(comments).collect();
        offsets.sort_unstable();
        let mut fragment = Self { parse: parse.clone(), uses: Vec::new(), symbols: Vec::new() };
        file.inspect(Extent::Touching(&offsets), cancellation, |part| fragment.add(part, range))?;
        fragment.uses.sort_by_key(|it| it.range.start());
        fragment.uses.dedup_by_key(|it| it.range);
        Ok(fragment)
    }

    /// A declaration with its doc comment.
    pub(super) fn of_declaration(
        file: File<'_>,
        declaration: Element<'_>,
        cancellation: &Cancellation,
    ) -> Result<Self, Cancelled> {
        Self::of(file, with_doc_comment(declaration), cancellation)
    }

    fn add(&mut self, part: &Inspection<'_>, range: TextRange) {
        let cx = part.cx;
        let is_outside = |symbol: Symbol| {
            cx.locate(symbol).is_none_or(|it| it.file != part.file || !range.contains(it.span.start.into()))
        };
        let (mut sites, mut enclosing) = (FxHashMap::default(), Vec::new());
        if let Some(body) = part.body() {
            enclosing.extend(cx.enclosing_classes(body.code.class).chain(part.classes()));
            body.for_each_node(&mut |node| {
                let Node::Expr(expr) = node else { return };
                let (kind, span) = (&body[expr].kind, range_of(body[expr].span));
                if !range.contains_range(span) {
                    return;
                }
                self.symbols.extend(kind.invocation().map(|it| Symbol::Method(it.method)).filter(|&it| is_outside(it)));
                match (kind, receiver_of(kind)) {
                    (&ExprKind::This { class, .. }, _)
                        if part.text()[span].ends_with("this") && is_outside(Symbol::Class(class)) =>
                    {
                        self.uses.push(Use { range: span, meaning: Meaning::This(class) });
                    }
                    (_, Some(Receiver::Super { this, .. })) if is_outside(Symbol::Class(this)) => {
                        self.uses.push(Use { range: TextRange::empty(span.start()), meaning: Meaning::Super });
                    }
                    (_, Some(Receiver::Implicit(site))) => _ = sites.insert(span.start(), site),
                    _ => {}
                }
            });
        }
        for occurrence in part.occurrences().into_iter().filter(|it| range.contains_range(range_of(it.span))) {
            let written = range_of(occurrence.span);
            let meaning = match occurrence.referent {
                Referent::Local(local) => part.body().map(|body| Meaning::Local(body[local].name.span.start)),
                Referent::Symbol(symbol) if is_outside(symbol) => {
                    self.symbols.push(symbol);
                    let site = sites.get(&written.start()).copied();
                    let is_imported = site.is_some_and(|it| !enclosing.contains(&it));
                    let site = site.unwrap_or(symbol.class());
                    let is_free = self.is_simple_name(occurrence) && is_outside(Symbol::Class(site))
                        || matches!(symbol, Symbol::TypeVariable(_));
                    is_free.then(|| meaning_of(part, occurrence, symbol, site, is_imported)).flatten()
                }
                Referent::Symbol(_) => None,
            };
            self.uses.extend(meaning.map(|meaning| Use { range: written, meaning }));
        }
    }

    fn is_simple_name(&self, occurrence: Occurrence) -> bool {
        let before = &self.parse.text()[..occurrence.span.start as usize];
        if occurrence.role == Role::Mention {
            return !before.strip_suffix('#').map_or(before.ends_with('.'), |it| it.ends_with(is_word_part));
        }
        let [.., outer, parent, token] = path_at(self.parse.flat(), occurrence.span.start + 1)[..] else {
            return false;
        };
        match parent.kind() {
            NameExpr => true,
            CallExpr => !parent.has(Dot),
            // After `outer.new`, a class is looked up in the type of `outer`.
            ClassType => !(parent.has(Dot) || outer.kind() == NewExpr && outer.has(Dot)),
            QualifiedName => parent.start() == token.start(),
            _ => false,
        }
    }

    pub(super) fn editor(&self) -> SyntaxEditor<'_> {
        SyntaxEditor::new(&self.parse)
    }

    pub(super) fn element(&self, range: TextRange) -> Element<'_> {
        element_at(&self.parse, range)
    }

    pub(super) fn has(&self, test: impl Fn(Meaning) -> bool) -> bool {
        self.uses.iter().any(|it| test(it.meaning))
    }

    /// Rewrites the names of types and static members so that they mean the same at the destination.
    pub(super) fn adapt<'f>(&'f self, editor: &mut SyntaxEditor<'f>, destination: &mut Destination<'_, '_>) {
        let qualified_this: Vec<TextRange> =
            self.uses.iter().filter(|it| matches!(it.meaning, Meaning::This(_))).map(|it| it.range).collect();
        for &Use { range, meaning } in
            self.uses.iter().filter(|it| !qualified_this.iter().any(|this| this.contains_range(it.range)))
        {
            let written = &self.parse.text()[range];
            let (range, new) = match meaning {
                // JLS 9.7.4: the annotation would come to stand before a qualifier.
                Meaning::Class(class) if self.follows_annotation(range) => {
                    (range, destination.importer.class_by_simple_name(class))
                }
                Meaning::Class(class) => (range, destination.importer.class(class)),
                Meaning::TypeVariable(variable) => (range, destination.importer.ty((destination.substitute)(variable))),
                Meaning::Static { site, name, is_imported } => {
                    (range, destination.static_member(site, name, is_imported))
                }
                Meaning::Documented(owner) if !destination.inherits_from(owner) => {
                    (TextRange::empty(range.start() - TextSize::new(1)), destination.importer.class(owner))
                }
                _ => continue,
            };
            match self.element(range) {
                _ if new == written => {}
                element if element.range() == range => editor.rename(element, &new),
                _ => editor.edit_comment(TextEdit::replace(range, new)),
            }
        }
    }

    fn follows_annotation(&self, name: TextRange) -> bool {
        let before = self.parse.text()[..name.start().into()].trim_end().len() as u32;
        path_at(self.parse.flat(), before.saturating_sub(1))
            .iter()
            .any(|it| it.kind() == Annotation && it.end() == before)
    }

    /// Puts a receiver before the simple name of a field or a method.
    pub(super) fn qualify<'f>(&'f self, editor: &mut SyntaxEditor<'f>, name: TextRange, receiver: make::Expr) {
        editor.replace(self.element(name), make::field(receiver, &self.parse.text()[name]));
    }
}

/// Where a fragment is to stand.
pub(super) struct Destination<'d, 'a> {
    pub(super) cx: &'d Context<'d>,
    pub(super) importer: &'d mut Importer<'a>,
    /// What each type variable stands for there.
    pub(super) substitute: &'d dyn Fn(Ty) -> Ty,
    /// The variables that would hide a field there.
    pub(super) locals: &'d [Name],
}

impl<'d, 'a> Destination<'d, 'a> {
    /// For a member, which no variable can hide anything from.
    pub(super) fn new(cx: &'d Context<'d>, importer: &'d mut Importer<'a>) -> Self {
        Self { cx, importer, substitute: &|it| it, locals: &[] }
    }

    fn inherits_from(&self, owner: ClassId) -> bool {
        self.importer.enclosing_classes().into_iter().any(|it| self.cx.is_subclass(it, owner))
    }

    fn static_member(&mut self, site: ClassId, name: Name, is_imported: bool) -> String {
        let cx = self.cx;
        let has_namesake = |&class: &ClassId| {
            let mut owners = cx.ancestors(class).into_owned().into_iter().filter_map(Ty::class_id);
            owners.any(|it| cx.declared_field(it, name).is_some() || cx.declared_methods(it, name).next().is_some())
        };
        match self.importer.enclosing_classes().into_iter().find(has_namesake) {
            _ if self.locals.contains(&name) => {}
            Some(nearest) if nearest == site => return name.to_string(),
            None if is_imported => {
                self.importer.add_member(site, name);
                return name.to_string();
            }
            _ => {}
        }
        format!("{}.{name}", self.importer.class(site))
    }
}

fn meaning_of(
    part: &Inspection<'_>,
    occurrence: Occurrence,
    symbol: Symbol,
    site: ClassId,
    is_imported: bool,
) -> Option<Meaning> {
    let (cx, name) = (part.cx, name_of(part, occurrence.referent));
    let before = &part.text()[..occurrence.span.start as usize];
    let is_static = match symbol {
        Symbol::Class(class) => return Some(Meaning::Class(class)),
        Symbol::TypeVariable(variable) => return Some(Meaning::TypeVariable(Ty::variable(variable))),
        _ if occurrence.role == Role::Mention => return before.ends_with('#').then_some(Meaning::Documented(site)),
        Symbol::Method(id) if cx.method(id).is_constructor() => return None,
        Symbol::Method(id) => cx.method(id).is_static(),
        Symbol::Field(id) if is_enum_label(part, id, occurrence) => return None,
        Symbol::Field(id) => cx.field(id).is_static(),
    };
    Some(if is_static { Meaning::Static { site, name, is_imported } } else { Meaning::Instance(site, name) })
}

/// The label of an enum constant is looked up in its enum.
fn is_enum_label(part: &Inspection<'_>, field: FieldId, occurrence: Occurrence) -> bool {
    let is_in_label = || {
        let parse = part.cx.program.file(part.file).parse();
        path_at(parse.flat(), occurrence.span.start + 1).iter().rev().nth(2).is_some_and(|it| it.kind() == CaseLabel)
    };
    part.cx.field(field).flags.contains(Flags::ENUM) && is_in_label()
}

pub(super) fn receiver_of(kind: &ExprKind) -> Option<Receiver> {
    match kind {
        ExprKind::Call(call) => Some(call.receiver),
        ExprKind::Field(receiver, _) => Some(*receiver),
        ExprKind::MethodRef(reference) => Some(reference.qualifier),
        _ => None,
    }
}

pub(super) fn with_doc_comment(declaration: Element<'_>) -> TextRange {
    between(declaration.doc_comment().map_or(declaration.start(), |it| it.start), declaration.end())
}

/// The outermost expression or type that is written in exactly this range, or else the innermost element that holds it.
pub(super) fn element_at(parse: &Parse, range: TextRange) -> Element<'_> {
    let mut element = parse.root();
    while let Some(child) = element.children().find(|it| it.range().contains_range(range)).filter(|_| !range.is_empty())
    {
        element = child;
        if child.range() == range && (child.cast::<ast::Expr>().is_some() || child.cast::<ast::Type>().is_some()) {
            break;
        }
    }
    element
}
