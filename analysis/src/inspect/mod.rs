//! Checking for an editor, which wants what the code means and not what is wrong with it.
//!
//! It works in a file with errors of any kind, and checks only the parts that are asked about.

mod focus;
mod mistakes;
mod occurrences;

use std::ops::ControlFlow;

pub use focus::{Focus, Qualifier};
pub use mistakes::{Cause, Mistake};
pub use occurrences::{Occurrence, Referent, Role};

use crate::body::Body;
use crate::check::{bodies_of, check_body};
use crate::declarations::{check_class, check_unit};
use crate::diagnostics::{Report, Use};
use crate::program::{FileId, Program};
use crate::tree::{ClassDecl, Member, Span, Unit};
use crate::types::{ClassId, Ty};
use crate::{Context, Reporter};

/// Which parts of a file to look at.
#[derive(Clone, Copy)]
pub enum Extent<'a> {
    Whole,
    /// Those that touch any of these offsets, which are in order.
    Touching(&'a [u32]),
    /// Those that touch this offset. The look-up of a name there is noted as a [`Focus`].
    Focused(u32),
    /// The same where code is being typed, so that the calls around the offset may lack their later arguments.
    Completing(u32),
}

/// One part of a file, checked. Its types and local classes mean something only to its own context.
pub struct Inspection<'a> {
    pub cx: &'a Context<'a>,
    pub file: FileId,
    /// The methods outside the extent have empty bodies, and unless a declaration is inspected, no signatures.
    pub unit: &'a Unit,
    pub part: Part<'a>,
    pub focus: Option<Focus>,
    parameter_types: Vec<(Span, Ty)>,
    uses: Vec<Use>,
    reports: Vec<Report>,
}

#[derive(Clone, Copy)]
pub enum Part<'a> {
    /// The package, the imports and a module's declaration.
    Header,
    /// A top-level or member class, without its code and its member classes.
    Class(ClassId, &'a ClassDecl),
    Body(&'a Body),
    /// The doc comments.
    Comments,
}

impl Extent<'_> {
    /// Absent for the whole file.
    fn offsets(&self) -> Option<&[u32]> {
        match self {
            Self::Whole => None,
            Self::Touching(offsets) => Some(offsets),
            Self::Focused(offset) | Self::Completing(offset) => Some(std::slice::from_ref(offset)),
        }
    }

    fn any_within(self, span: Span, test: impl Fn(u32) -> bool) -> bool {
        let Some(offsets) = self.offsets() else { return true };
        let from_start = &offsets[offsets.partition_point(|&it| it < span.start)..];
        from_start.iter().take_while(|&&it| it <= span.end).any(|&it| test(it))
    }

    fn touches(self, span: Span) -> bool {
        self.any_within(span, |_| true)
    }

    /// Checking a large class's declarations takes much longer than checking one of its methods.
    fn touches_declarations_of(self, decl: &ClassDecl) -> bool {
        let holds = |span: Span, offset: u32| span.start < offset && offset < span.end;
        self.any_within(decl.span, |offset| {
            !decl.members.iter().any(|member| match member {
                Member::Method(method) => {
                    method.body.iter().map(|it| it.span).chain(method.modifiers.doc_comment).any(|it| holds(it, offset))
                }
                Member::Initializer(initializer) => holds(initializer.block.span, offset),
                Member::Class(class) => holds(class.span, offset),
                Member::Field(_) => false,
            })
        })
    }
}

impl Program {
    /// Shows `visit` each part of a file within `extent`, until it breaks.
    pub fn inspect<T>(
        &self,
        file: FileId,
        extent: Extent<'_>,
        mut visit: impl FnMut(&Inspection<'_>) -> ControlFlow<T>,
    ) -> Option<T> {
        let source = self.file(file);
        let parse = source.parse();
        let unit = match extent.offsets().is_some_and(|offsets| parse.has_in_bodies(offsets)) {
            true => source.unit_with_only(&|span| extent.touches(span)),
            false => source.unit_with(&|span| extent.touches(span)),
        };
        let focus = if let Extent::Focused(offset) | Extent::Completing(offset) = extent { Some(offset) } else { None };
        let is_completing = matches!(extent, Extent::Completing(_));
        let mut show = |cx: &Reporter<'_>, part: Part<'_>| {
            let findings = cx.take_findings();
            visit(&Inspection {
                cx,
                file,
                unit: &unit,
                part,
                focus: findings.focus,
                parameter_types: findings.parameter_types,
                uses: findings.uses,
                reports: findings.reports,
            })
        };
        let mut each_part = || {
            let context = Context::new(self);
            let cx = Reporter { focus, is_completing, ..Reporter::new(&context) };
            let first_class = unit.classes.first().filter(|it| !it.implicit).map_or(u32::MAX, |it| it.span.start);
            if extent.touches(Span { start: 0, end: first_class, caret: 0 }) {
                check_unit(&cx, file, &unit);
                show(&cx, Part::Header)?;
            }
            for (class, decl) in cx.declared_classes(file, &unit) {
                if extent.touches_declarations_of(decl) {
                    check_class(&cx, class, decl);
                    show(&cx, Part::Class(class, decl))?;
                }
                let bodies = if extent.touches(decl.span) { bodies_of(&cx, class, decl) } else { Vec::new() };
                for source in bodies.iter().filter(|it| it.is_wanted(|span| extent.touches(span))) {
                    let context = Context::new(self);
                    let cx = Reporter { focus, is_completing, ..Reporter::new(&context) };
                    show(&cx, Part::Body(&check_body(&cx, source)))?;
                }
            }
            let context = Context::new(self);
            let cx = Reporter { focus, is_completing, ..Reporter::new(&context) };
            crate::doclint::record_uses(&cx, file, &unit, &|comment| extent.touches(comment));
            show(&cx, Part::Comments)
        };
        each_part().break_value()
    }

    /// The first answer that any part around an offset gives.
    pub fn inspect_at<T>(
        &self,
        file: FileId,
        offset: u32,
        mut answer: impl FnMut(&Inspection<'_>) -> Option<T>,
    ) -> Option<T> {
        self.inspect(file, Extent::Focused(offset), |it| {
            answer(it).map_or(ControlFlow::Continue(()), ControlFlow::Break)
        })
    }
}

impl<'a> Inspection<'a> {
    pub fn body(&self) -> Option<&'a Body> {
        if let Part::Body(body) = self.part { Some(body) } else { None }
    }

    /// The classes that this part declares. Those of a body are local or anonymous, or members of such.
    pub fn classes(&self) -> Vec<ClassId> {
        match self.part {
            Part::Header | Part::Comments => Vec::new(),
            Part::Class(class, _) => vec![class],
            Part::Body(_) => (0..self.cx.local_classes.len()).map(ClassId::local).collect(),
        }
    }

    /// With [`Extent::Completing`], the types that the methods in question have for an argument that holds the offset.
    pub fn parameter_types(&self, argument: Span) -> impl Iterator<Item = Ty> {
        self.parameter_types.iter().filter(move |(span, _)| *span == argument).map(|&(_, ty)| ty)
    }

    pub fn text(&self) -> &'a str {
        self.cx.program.file(self.file).text()
    }
}
