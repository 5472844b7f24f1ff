//! Errors that may only follow from another mistake, which an editor leaves out.

use std::any::Any;

use bromo_project::DiagnosticKind as Kind;
use bromo_syntax::SyntaxKind::{
    Block, ClassBody, ClassDecl, ConstructorDecl, EnumConstant, Error, FieldDecl, Ident, ImportDecl, Initializer,
    MethodDecl,
};
use bromo_syntax::flat::Element;
use bromo_syntax::{Parse, SyntaxError, TextRange, TextSize};
use rustc_hash::FxHashSet;

use super::catalogue::flow::{
    UnreportedException, UnreportedExceptionOfClose, UnreportedExceptionOfDefaultConstructor,
};
use super::{Diagnostic, Problem};

/// javac asks for an exception to be caught even if its class does not resolve.
pub(crate) fn is_about_unresolved_exception(problem: &dyn Problem) -> bool {
    let problem: &dyn Any = problem;
    let thrown = problem.downcast_ref::<UnreportedException>().map(|it| it.exception);
    let by_close = problem.downcast_ref::<UnreportedExceptionOfClose>().map(|it| it.exception);
    let by_constructor = problem.downcast_ref::<UnreportedExceptionOfDefaultConstructor>().map(|it| it.exception);
    thrown.or(by_close).or(by_constructor).is_some_and(|it| it.is_error())
}

/// javac goes on to infer `Object` from a lambda whose result does not resolve, and then finds that it does not fit.
pub(crate) fn drop_those_around_unresolved_names<T>(errors: &mut Vec<T>, describe: impl Fn(&T) -> (Kind, TextRange)) {
    let unresolved =
        errors.iter().map(&describe).filter(|(kind, _)| matches!(kind, Kind::UnknownName | Kind::UnknownPackage));
    let unresolved: Vec<TextRange> = unresolved.map(|(_, range)| range).collect();
    errors.retain(|error| {
        let (kind, range) = describe(error);
        !matches!(kind, Kind::IncompatibleTypes | Kind::UnreportedException)
            || !unresolved.iter().any(|&it| range.contains_range(it))
    });
}

/// How far the syntax errors of a file cast doubt on what checking it finds.
pub(crate) struct Damage<'a> {
    root: Element<'a>,
    /// The members and imports that have an error.
    broken: Vec<TextRange>,
    /// Whether one of them may declare something other than was meant.
    has_broken_declaration: bool,
    /// The names in those that may.
    doubtful_names: FxHashSet<&'a str>,
    /// Whether one of them may be what gives a final field its value.
    may_lack_assignments: bool,
}

impl<'a> Damage<'a> {
    /// Absent if an error is outside any member, so that nothing can be relied on.
    pub(crate) fn of(parse: &'a Parse) -> Option<Self> {
        let mut damage = Self {
            root: parse.flat(),
            broken: Vec::new(),
            doubtful_names: FxHashSet::default(),
            has_broken_declaration: false,
            may_lack_assignments: false,
        };
        parse.errors().iter().try_for_each(|error| damage.add(error))?;
        Some(damage)
    }

    pub(crate) fn spares(&self, diagnostic: &Diagnostic) -> bool {
        let is_in_sound_declarations = !self.has_broken_declaration
            || member_at(self.root, diagnostic.caret).is_some() && !self.spells_doubtful_name(diagnostic.range);
        let is_about_assignment = matches!(diagnostic.kind(), Kind::FinalLeftByDefaultConstructor | Kind::Unassigned);
        is_in_sound_declarations
            && !(self.may_lack_assignments && is_about_assignment)
            && !self.broken.iter().any(|it| it.contains_inclusive(diagnostic.caret))
    }

    fn add(&mut self, error: &SyntaxError) -> Option<()> {
        let offset = error.unclosed_brace.map_or(error.caret, |brace| brace.end());
        let member = member_at(self.root, offset)?;
        // With a brace missing, the members that follow may have been taken for statements.
        let body = member
            .child(Block)
            .filter(|it| it.start() < offset.into() && it.text().ends_with('}') && error.unclosed_brace.is_none());
        if body.is_none() {
            self.has_broken_declaration = true;
            for_each_identifier(member, range_of(member), |name| _ = self.doubtful_names.insert(name));
        }
        self.may_lack_assignments |= member.kind() != MethodDecl || body.is_none();
        self.broken.push(range_of(member));
        Some(())
    }

    fn spells_doubtful_name(&self, range: TextRange) -> bool {
        let mut spells = false;
        for_each_identifier(self.root, range, |name| spells |= self.doubtful_names.contains(name));
        spells
    }
}

/// The import, or the member of a top-level or member class, that holds an offset or ends at it.
fn member_at(root: Element<'_>, offset: TextSize) -> Option<Element<'_>> {
    let mut node = root;
    loop {
        let child = node.children().find(|it| !it.is_token() && range_of(*it).contains_inclusive(offset))?;
        match (node.kind(), child.kind()) {
            (_, ClassDecl | ClassBody) => node = child,
            (ClassBody, ConstructorDecl | EnumConstant | Error | FieldDecl | Initializer | MethodDecl)
            | (_, ImportDecl) => return Some(child),
            _ => return None,
        }
    }
}

fn for_each_identifier<'a>(node: Element<'a>, within: TextRange, mut visit: impl FnMut(&'a str)) {
    let mut next = vec![node];
    while let Some(element) = next.pop() {
        if element.kind() == Ident {
            visit(element.text());
        }
        next.extend(element.children().filter(|it| range_of(*it).intersect(within).is_some()));
    }
}

fn range_of(element: Element<'_>) -> TextRange {
    TextRange::new(element.start().into(), element.end().into())
}
