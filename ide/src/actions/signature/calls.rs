//! The arguments of calls and creations, and method references, which become lambdas.

use bromo_analysis::body::{Body, ExprId, ExprKind, MethodRef, Node, RefTarget};
use bromo_analysis::inspect::Inspection;
use bromo_syntax::SyntaxKind::{ArgList, CallExpr, ConstructorCall, EnumConstant, NewExpr};
use bromo_syntax::edit::SyntaxEditor;
use bromo_syntax::{Element, Parse, ast, make};

use super::{Parameter, Part, Signature, Value, import_all, is_among};
use crate::actions::declared::importer_at;
use crate::actions::effects::Effects;
use crate::actions::fragment::{Meaning, element_at};
use crate::actions::inline_constant::is_only_names;
use crate::actions::naming::{self, Names};
use crate::actions::require;
use crate::actions::spot::MEMBERS;
use crate::actions::substitution::{Binder, Strategy, Template};
use crate::actions::trial::{Counts, Subject, place};
use crate::code::range_of;
use crate::draft::{OVERLAP, Patch};
use crate::imports::Importer;
use crate::navigation::Search;
use crate::{File, Refusal};

struct Caller<'c, 'a> {
    signature: &'c Signature<'c>,
    part: &'c Inspection<'a>,
    body: &'c Body,
    parse: &'c Parse,
    subject: &'c Subject,
    added: Counts,
}

pub(super) fn rewrite<'c>(
    signature: &'c Signature<'c>,
    file: File<'_>,
    part: &'c Inspection<'_>,
    parse: &'c Parse,
    (search, subject): (&Search, &'c Subject),
    editor: &mut SyntaxEditor<'c>,
) -> Result<Part, Refusal> {
    let mut done = Part { patches: Vec::new(), added: Counts::default(), changed_effects: None };
    let Some(body) = part.body() else { return Ok(done) };
    let mut uses = Vec::new();
    body.for_each_node(&mut |node| {
        let Node::Expr(expr) = node else { return };
        let invocation = match &body[expr].kind {
            ExprKind::MethodRef(it)
                if let RefTarget::Method { invocation, .. } | RefTarget::Constructor(invocation) = &it.target =>
            {
                Some(invocation)
            }
            ExprKind::ConstructorCall(call) if call.is_implicit => None,
            other => other.invocation(),
        };
        uses.extend(invocation.is_some_and(|it| is_among(part, it.method, search)).then_some(expr));
    });
    if let Some((_, dropped)) = signature.dropped.filter(|it| it.0 == file.path()) {
        uses.retain(|&it| !dropped.contains_range(range_of(body[it].span)));
    }
    // An inner call goes first, so that the outer one takes it along as it has become.
    uses.sort_by_key(|&it| (body[it].span.end, std::cmp::Reverse(body[it].span.start)));
    let mut caller = Caller { signature, part, body, parse, subject, added: Counts::default() };
    for expr in uses {
        let start = body[expr].span.start;
        let mut importer = importer_at(part, start);
        let result = match &body[expr].kind {
            ExprKind::MethodRef(reference) => caller.reference(expr, reference, editor, &mut importer),
            _ => caller.call(expr, editor, &mut importer),
        };
        result.map_err(|reason| format!("{reason} ({})", place(file, start)))?;
        done.changed_effects =
            done.changed_effects.or_else(|| caller.changes_effects(expr).then(|| place(file, start)));
        done.patches.push(Patch::new(file, SyntaxEditor::new(parse))?.importing(importer));
    }
    Ok(Part { added: caller.added, ..done })
}

impl<'c> Caller<'c, '_> {
    /// The arguments for one of the present parameters.
    fn arguments(&self, call: ExprId, index: usize) -> &'c [ExprId] {
        let Some(invocation) = self.body[call].kind.invocation() else { return &[] };
        let is_packed = invocation.is_variable_arity && index + 1 == self.signature.old_count;
        if is_packed { invocation.args.get(index..) } else { invocation.args.get(index..=index) }.unwrap_or_default()
    }

    fn changes_effects(&self, call: ExprId) -> bool {
        let effects_of = |index| {
            let mut effects = Effects::default();
            self.arguments(call, index).iter().for_each(|&it| effects.add(self.part.cx, self.body, it.into()));
            effects
        };
        let (effects, kept): (Vec<Effects>, _) =
            ((0..self.signature.old_count).map(effects_of).collect(), self.signature.kept());
        let is_lost = |(index, it): (usize, &Effects)| {
            !kept.contains(&index) && (it.writes || it.may_fail || !it.locals_written.is_empty())
        };
        let overtakes = |(position, &index): (usize, &usize)| {
            kept[position..].iter().any(|&later| later < index && !effects[index].commute_with(&effects[later]))
        };
        effects.iter().enumerate().any(is_lost) || kept.iter().enumerate().any(overtakes)
    }

    fn call(
        &mut self,
        call: ExprId,
        editor: &mut SyntaxEditor<'c>,
        importer: &mut Importer<'_>,
    ) -> Result<(), &'static str> {
        let written = element_at(self.parse, range_of(self.body[call].span));
        // The span of `this(…)` and `super(…)` takes in the semicolon.
        let written = written.cast().and_then(ast::ExprStmt::expr).map_or(written, |it| *it);
        let is_call = |it: &Element<'_>| matches!(it.kind(), CallExpr | NewExpr | ConstructorCall | EnumConstant);
        let written = std::iter::once(written).chain(written.ancestors()).find(is_call).ok_or(OVERLAP)?;
        let old: Vec<ast::Expr> =
            written.child(ArgList).into_iter().flat_map(Element::children).filter_map(Element::cast).collect();
        // Reading an argument takes the changes within it, and a new argument may need it again.
        let (with_inner_changes, mut new) = (editor.clone(), Vec::new());
        let copies: Option<Vec<make::Expr>> = old.iter().map(|&it| editor.take_expr(it)).collect();
        let copies = copies.ok_or(OVERLAP)?;
        for parameter in &self.signature.parameters {
            match parameter {
                Parameter::Old(index, _) => new
                    .extend_from_slice(copies.get(*index..index + self.arguments(call, *index).len()).ok_or(OVERLAP)?),
                Parameter::New { value: Value::Written(value, classes), .. } => {
                    import_all(importer, classes);
                    new.push(value.clone());
                }
                Parameter::New { value: Value::Extracted(template), .. } => {
                    new.push(self.extracted(call, template, with_inner_changes.clone(), importer)?)
                }
            }
        }
        let kept = self.signature.kept();
        for index in (0..self.signature.old_count).filter(|it| !kept.contains(it)) {
            for &argument in self.arguments(call, index) {
                self.added.add(&Counts::within(self.part.cx, self.body, argument.into(), self.subject), -1);
            }
        }
        match (written.child(ArgList), written.cast()) {
            (Some(list), _) => editor.replace_items(list, new),
            (None, Some(constant)) => editor.add_arguments(constant, new),
            (None, None) => return Err(OVERLAP),
        }
        Ok(())
    }

    fn extracted(
        &mut self,
        call: ExprId,
        template: &'c Template,
        mut caller: SyntaxEditor<'c>,
        importer: &mut Importer<'_>,
    ) -> Result<make::Expr, &'static str> {
        let binder =
            Binder { part: self.part, body: self.body, parse: self.parse, template, call, strategy: Strategy::Brief };
        let operands: Vec<_> = binder.operands(false)?.into_iter().map(|it| it.repeated()).collect();
        require(
            operands.iter().all(|it| !it.is_used() || it.is_harmless()),
            "An argument that may have an effect would be evaluated twice",
        )?;
        self.added.add(&binder.count(&operands, self.subject, true), 1);
        let mut bound = binder.bind(&operands, &mut caller, importer, &mut self.names_around(call))?;
        template.fragment.element(template.range).cast().and_then(|it| bound.code.take_expr(it)).ok_or(OVERLAP)
    }

    fn names_around(&self, expr: ExprId) -> Names {
        let written = element_at(self.parse, range_of(self.body[expr].span));
        Names::around(written.ancestors().filter(|it| MEMBERS.contains(&it.kind())).last().unwrap_or(written))
    }

    fn reference(
        &mut self,
        expr: ExprId,
        reference: &MethodRef,
        editor: &mut SyntaxEditor<'c>,
        importer: &mut Importer<'_>,
    ) -> Result<(), &'static str> {
        let (cx, written) = (self.part.cx, element_at(self.parse, range_of(self.body[expr].span)));
        let (old, qualifier) =
            written.cast().zip(written.cast().and_then(ast::MethodRefExpr::qualifier)).ok_or(OVERLAP)?;
        let is_stable = |it: ExprId| is_only_names(*qualifier) && !Effects::of(cx, self.body, it.into()).reads;
        require(
            reference.qualifier.value().is_none_or(is_stable),
            "A method reference would have to evaluate its receiver at each call",
        )?;
        let mut taken = self.names_around(expr);
        let names: Vec<String> =
            reference.function.1.params.iter().map(|&ty| taken.fresh(&naming::for_type(cx, ty))).collect();
        let takes_receiver = matches!(reference.target, RefTarget::Method { takes_receiver: true, .. });
        let passed = &names[usize::from(takes_receiver)..];
        require(passed.len() == self.signature.old_count, "A method reference packs its arguments into an array")?;
        let mut args = Vec::new();
        for parameter in &self.signature.parameters {
            args.push(match parameter {
                Parameter::Old(index, _) => make::name(&passed[*index]),
                Parameter::New { value: Value::Written(value, classes), .. } => {
                    import_all(importer, classes);
                    value.clone()
                }
                Parameter::New { value: Value::Extracted(template), .. } => {
                    let is_free =
                        !template.fragment.has(|it| !matches!(it, Meaning::Class(_) | Meaning::Static { .. }));
                    require(is_free, "A method reference has no arguments to compute the value from")?;
                    self.added.add(&template.operations, 1);
                    template.standing_alone(cx, importer).ok_or(OVERLAP)?
                }
            });
        }
        let value = match &reference.target {
            RefTarget::Method { invocation, .. } => {
                let receiver = if takes_receiver { make::name(&names[0]) } else { qualifier.into() };
                make::call(Some(receiver), &cx.method(invocation.method).name, args)
            }
            RefTarget::Constructor(invocation) => {
                let is_inferred =
                    !cx.class(invocation.method.class).type_params.is_empty() && !qualifier.text().ends_with('>');
                make::new_object(make::ty(&[qualifier.text(), if is_inferred { "<>" } else { "" }].concat()), args)
            }
            RefTarget::Array => return Ok(()),
        };
        editor.replace_expr(old, make::lambda(make::inferred_params(&names), value));
        Ok(())
    }
}
