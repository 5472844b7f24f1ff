//! Gives the interface to the variables that need no more of the class than it has.
//!
//! Those are local variables, private fields, and the parameters of methods that nothing can override. Each may only be
//! called on, tested for `null`, or assigned to another such variable.

use bromo_analysis::body::{Body, ExprId, ExprKind, Member, Node, StmtKind};
use bromo_analysis::flags::Flags;
use bromo_analysis::inspect::{Extent, Inspection};
use bromo_analysis::symbols::{Method, Symbol};
use bromo_analysis::tree::BinaryOp;
use bromo_analysis::types::{ClassId, known};
use bromo_syntax::SyntaxKind::{Declarator, Ident, LambdaExpr, Param};
use bromo_syntax::edit::SyntaxEditor;
use rustc_hash::FxHashSet;

use crate::actions::Stop;
use crate::actions::declared::Declared;
use crate::actions::spot::Spot;
use crate::code::path_at;
use crate::draft::{Draft, Patch};
use crate::entity::Entity;
use crate::fixes::declaration::own_type;
use crate::{Cancellation, File};

/// The variables of one file that have the class as their type, by the offsets of their names.
#[derive(Default)]
struct Variables {
    candidates: Vec<u32>,
    needing_class: FxHashSet<u32>,
    /// From one variable to another.
    assignments: Vec<(u32, u32)>,
}

pub(super) fn retype(
    spot: &Spot<'_>,
    class: &Declared<'_>,
    methods: &[&Method],
    new: ClassId,
    draft: &mut Draft,
    cancellation: &Cancellation,
) -> Result<(), Stop> {
    let (view, id) = (spot.file.view, class.symbol.class());
    let methods: Vec<Entity> = methods.iter().filter_map(|it| Entity::of_method(spot.cx, it)).collect();
    let mut paths: Vec<_> =
        view.occurrences(&spot.search_for(class)?, cancellation)?.into_iter().map(|it| it.location.file).collect();
    paths.dedup();
    for file in paths.iter().filter(|it| *it != class.file.path()).filter_map(|it| view.file(it)) {
        let mut variables = Variables::default();
        file.inspect(Extent::Whole, cancellation, |part| {
            part.body().into_iter().for_each(|body| variables.add(part, body, id, &methods))
        })?;
        draft.add(variables.retyped(file, &class.name, new)?);
    }
    Ok(())
}

impl Variables {
    fn add(&mut self, part: &Inspection<'_>, body: &Body, class: ClassId, methods: &[Entity]) {
        let cx = part.cx;
        // The value of an assignment has the type of its variable.
        let variable =
            |expr: ExprId| match body[body.assigned_by(body.unwrapped(expr)).unwrap_or(body.unwrapped(expr))].kind {
                ExprKind::Local(local) => Some(body[local].name.span.start),
                ExprKind::Field(_, field) => {
                    cx.locate(Symbol::Field(field)).filter(|it| it.file == part.file).map(|it| it.span.start)
                }
                _ => None,
            };
        let mut harmless = FxHashSet::default();
        body.for_each_node(&mut |node| match node {
            Node::Stmt(stmt) => {
                if let StmtKind::Local(local, _) | StmtKind::ForEach { variable: local, .. } = body[stmt].kind
                    && body[local].ty.class_id() == Some(class)
                {
                    self.candidates.push(body[local].name.span.start);
                }
            }
            Node::Expr(expr) => match &body[expr].kind {
                ExprKind::Call(call) => {
                    let method = cx.method(call.invocation.method);
                    let is_declared = method.id.class == known().object_class
                        || Entity::of_method(cx, method).is_some_and(|it| methods.contains(&it));
                    harmless.extend(call.receiver.value().filter(|_| is_declared));
                }
                &ExprKind::Binary(BinaryOp::Equal | BinaryOp::NotEqual, left, right) => harmless.extend([left, right]),
                &ExprKind::Assign(target, value) if let Some(to) = variable(target) => {
                    harmless.extend([target, value]);
                    self.assignments.extend(variable(value).map(|from| (from, to)));
                }
                _ if harmless.contains(&expr) => {}
                _ => self.needing_class.extend(variable(expr)),
            },
        });
        for member in &body.code.members {
            match member {
                &Member::Field { field, .. }
                    if cx.field(field).flags.contains(Flags::PRIVATE)
                        && cx.field(field).ty.class_id() == Some(class) =>
                {
                    self.candidates.extend(cx.locate(Symbol::Field(field)).map(|it| it.span.start));
                }
                Member::Method { method, params, .. }
                    if cx.method(*method).is_constructor()
                        || cx.method(*method).flags.intersects(Flags::PRIVATE | Flags::STATIC) =>
                {
                    self.candidates.extend(
                        params
                            .iter()
                            .map(|&it| &body[it])
                            .filter(|it| it.ty.class_id() == Some(class))
                            .map(|it| it.name.span.start),
                    );
                }
                _ => {}
            }
        }
    }

    fn retyped(mut self, file: File<'_>, class: &str, new: ClassId) -> Result<Patch, Stop> {
        let parse = file.parse();
        let written_name = |offset: u32| {
            let [.., around, outer, owner, _] = path_at(parse.root(), offset + 1)[..] else { return None };
            let declaration = if owner.kind() == Declarator { outer } else { owner };
            let ty = own_type(declaration)
                .filter(|_| matches!(owner.kind(), Declarator | Param) && around.kind() != LambdaExpr)?;
            ty.first().filter(|it| it.kind() == Ident && it.text() == class)
        };
        self.candidates.retain(|&it| !self.needing_class.contains(&it) && written_name(it).is_some());
        while let Some(&(from, _)) =
            self.assignments.iter().find(|(from, to)| self.candidates.contains(from) && !self.candidates.contains(to))
        {
            self.candidates.retain(|&it| it != from);
        }
        let qualified = new.binary_name().map(|it| it.replace('/', ".")).unwrap_or_default();
        let (package, name) = qualified.rsplit_once('.').unwrap_or(("", &qualified));
        let mut editor = SyntaxEditor::new(&parse);
        self.candidates.iter().filter_map(|&it| written_name(it)).for_each(|it| editor.rename(it, name));
        let mut patch = Patch::new(file, editor)?;
        if !self.candidates.is_empty() && file.snapshot.program.package_of(file.id).replace('/', ".") != package {
            patch.imports.classes.push(qualified);
        }
        Ok(patch)
    }
}
