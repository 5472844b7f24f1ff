//! Writing a method's body in place of the calls in one body.

use bromo_analysis::body::{Body, ExprId, ExprKind, Node, StmtKind};
use bromo_analysis::inspect::Inspection;
use bromo_analysis::types::Ty;
use bromo_syntax::edit::SyntaxEditor;
use bromo_syntax::{Element, Parse, TextRange, ast, make};

use super::{Callee, Ending};
use crate::actions::declared::importer_at;
use crate::actions::effects::Effects;
use crate::actions::extract_variable::statement_around;
use crate::actions::fragment::element_at;
use crate::actions::naming::Names;
use crate::actions::require;
use crate::actions::spot::{MEMBERS, Spot, nodes_to};
use crate::actions::substitution::{Binder, Strategy};
use crate::actions::trial::{Counts, place};
use crate::code::range_of;
use crate::draft::{OVERLAP, Patch};
use crate::imports::Importer;
use crate::{File, Refusal};

#[derive(Default)]
pub(super) struct Inlined {
    pub(super) patches: Vec<Patch>,
    pub(super) added: Counts,
    pub(super) count: usize,
    /// The places of the other uses, each with the reason.
    pub(super) left: Vec<(String, &'static str)>,
}

/// What becomes of a call's value.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Role {
    /// The call is a whole statement, or the body of a lambda without a result.
    Unused {
        is_last: bool,
    },
    /// It is returned at once, as the same type.
    Returned,
    Operand,
}

struct Site<'b, 'a> {
    binder: Binder<'b, 'a>,
    callee: &'b Callee,
    written: ast::Expr<'b>,
    /// Absent in the initializer of a field.
    statement: Option<Element<'b>>,
    role: Role,
    /// Whether statements can run before that one as if they ran at the call.
    may_hoist: bool,
}

/// `names` are the offsets of the method's name in its uses.
pub(super) fn inline_all(
    file: File<'_>,
    part: &Inspection<'_>,
    callee: &Callee,
    names: &[u32],
    strategy: Strategy,
) -> Result<Inlined, Refusal> {
    let (parse, mut inlined) = (file.parse(), Inlined::default());
    let body = part.body().ok_or("A use is outside any code")?;
    let mut calls = Vec::new();
    body.for_each_node(&mut |node| {
        if let Node::Expr(expr) = node
            && let ExprKind::Call(call) = &body[expr].kind
            && names.contains(&call.name.start)
        {
            calls.push((expr, call.name.start));
        }
    });
    let references = names.iter().filter(|&&name| calls.iter().all(|it| it.1 != name));
    inlined.left.extend(references.map(|&name| (place(file, name), "A method reference cannot be inlined")));
    // An inner call goes first, so that the outer one takes it along as it has become.
    calls.sort_by_key(|&(call, _)| body[call].span.end);
    let (mut editor, mut taken): (_, Vec<(Element<'_>, Names)>) = (SyntaxEditor::new(&parse), Vec::new());
    for (call, name) in calls {
        let Some(site) = Site::of(file, part, body, &parse, callee, call, strategy) else { continue };
        let member = site.written.ancestors().filter(|it| MEMBERS.contains(&it.kind())).last().unwrap_or(*site.written);
        if taken.last().is_none_or(|it| it.0 != member) {
            taken.push((member, Names::around(member)));
        }
        let (mut attempt, mut importer) = (editor.clone(), importer_at(part, name));
        let Some((_, taken)) = taken.last_mut() else { continue };
        match site
            .inline(&mut attempt, &mut importer, taken)
            .and_then(|it| attempt.clone().finish().map(|_| it).or(Err(OVERLAP)))
        {
            Ok(added) => {
                editor = attempt;
                inlined.added.add(&added, 1);
                inlined.count += 1;
                inlined.patches.push(Patch::new(file, SyntaxEditor::new(&parse))?.importing(importer));
            }
            Err(reason) => inlined.left.push((place(file, name), reason)),
        }
    }
    inlined.patches.push(Patch::new(file, editor)?);
    Ok(inlined)
}

impl<'b, 'a> Site<'b, 'a> {
    fn of(
        file: File<'_>,
        part: &'b Inspection<'a>,
        body: &'b Body,
        parse: &'b Parse,
        callee: &'b Callee,
        call: ExprId,
        strategy: Strategy,
    ) -> Option<Self> {
        let written: ast::Expr = element_at(parse, range_of(body[call].span)).cast()?;
        let (nodes, statement) = (nodes_to(body, call.into()), statement_around(*written));
        let function = Spot::new(file, part, parse, written.range(), &[]).function_around(&nodes);
        let parent = nodes
            .iter()
            .rev()
            .skip(1)
            .copied()
            .find(|it| !matches!(*it, Node::Expr(it) if matches!(body[it].kind, ExprKind::Paren(_))));
        let role = match (parent, &function) {
            (Some(Node::Stmt(own)), Some(function))
                if matches!(body[own].kind, StmtKind::Return(_)) && function.result == body[call].ty =>
            {
                Role::Returned
            }
            (Some(Node::Stmt(own)), _)
                if matches!(body[own].kind, StmtKind::Expr(_))
                    && statement.is_some_and(|it| it.cast::<ast::ExprStmt>().is_some()) =>
            {
                let ends = |block: Node| matches!(block, Node::Stmt(it) if matches!(&body[it].kind, StmtKind::Block(all) if all.last() == Some(&own)));
                Role::Unused { is_last: function.is_some_and(|it| it.result == Ty::VOID && ends(it.body)) }
            }
            (_, Some(function)) if function.body == call.into() && function.result == Ty::VOID => {
                Role::Unused { is_last: true }
            }
            _ => Role::Operand,
        };
        let is_yielded = nodes
            .iter()
            .rev()
            .find_map(|it| if let Node::Stmt(it) = *it { Some(it) } else { None })
            .is_some_and(|it| matches!(body[it].kind, StmtKind::Yield(..)));
        let earlier = statement
            .filter(|it| it.cast::<ast::Stmt>().is_some_and(|it| !is_yielded || it.cast::<ast::YieldStmt>().is_some()));
        let earlier = earlier.and_then(|it| Effects::before(part.cx, body, &nodes, it.start()));
        let may_hoist = role != Role::Operand
            || earlier.is_some_and(|it| it.commute_with(&Effects::of(part.cx, body, call.into())));
        let binder = Binder { part, body, parse, template: &callee.template, call, strategy };
        Some(Self { binder, callee, written, statement, role, may_hoist })
    }

    /// Gives the operations that this adds.
    fn inline(
        &self,
        editor: &mut SyntaxEditor<'b>,
        importer: &mut Importer<'_>,
        names: &mut Names,
    ) -> Result<Counts, &'static str> {
        let (callee, binder) = (self.callee, &self.binder);
        let operands = binder.operands(self.may_hoist)?;
        let needs_statements = callee.has_statements || operands.iter().any(|it| it.has_variable());
        require(self.may_hoist || !needs_statements, "The method's statements cannot be inserted before this call")?;
        let mut added = binder.count(&operands, &callee.subject, false);
        added.remove_node(binder.part.cx, binder.body, binder.call.into(), &callee.subject);
        let mut bound = binder.bind(&operands, editor, importer, names)?;
        let mut statements = bound.variables;
        let keeps_returns = self.role == Role::Returned
            || self.role == (Role::Unused { is_last: true }) && binder.body[binder.call].ty == Ty::VOID;
        if let (Ending::Branches(returns), false) = (&callee.ending, keeps_returns) {
            let result = self.result_variable(importer, names, &mut statements);
            statements.push(self.labeled_block(&mut bound.code, returns, result.as_deref(), names).ok_or(OVERLAP)?);
            match result.filter(|_| self.role == Role::Operand) {
                Some(result) => self.replace_with_value(editor, statements, make::name(&result))?,
                None => editor.replace_with_statements(self.statement.ok_or(OVERLAP)?, statements),
            }
            return Ok(added);
        }
        if let Some(prefix) = callee.prefix.filter(|_| self.may_hoist) {
            statements.push(bound.code.take_statements(prefix).ok_or(OVERLAP)?);
        }
        match (&callee.ending, self.role) {
            (Ending::None, Role::Unused { .. }) | (Ending::Branches(_), _) => {}
            // It ends by throwing.
            (Ending::None, Role::Returned) => {}
            (Ending::None, Role::Operand) => return Err("The method gives no value to put in the call's place"),
            (Ending::Value { operations, has_effect, is_statement: false, .. }, Role::Unused { .. }) => {
                require(!has_effect, "The method's result is not used, and computing it may have an effect")?;
                added.add(operations, -1);
            }
            (&Ending::Value { range, ty, is_inferred, .. }, role) => {
                let value = callee
                    .template
                    .fragment
                    .element(range)
                    .cast()
                    .and_then(|it| bound.code.take_expr(it))
                    .ok_or(OVERLAP)?;
                let result = binder.body[binder.call].ty;
                let is_converted = ty != result && (ty.is_primitive() || result.is_primitive());
                let is_cast = role == Role::Operand
                    && result != Ty::VOID
                    && (is_converted || binder.strategy == Strategy::Typed && (is_inferred || ty != result));
                let value = if is_cast { make::cast(importer.type_node(result), value) } else { value };
                return self.replace_with_value(editor, statements, value).map(|()| added);
            }
        }
        let statement = self.statement.ok_or(OVERLAP)?;
        match statements.is_empty() && statement.cast().is_some_and(ast::Stmt::is_in_list) {
            true => editor.remove(statement),
            false => editor.replace_with_statements(statement, statements),
        }
        Ok(added)
    }

    /// Declares one, unless the method is `void`.
    fn result_variable(
        &self,
        importer: &mut Importer<'_>,
        names: &mut Names,
        statements: &mut Vec<make::Stmt>,
    ) -> Option<String> {
        let ty = Some(self.binder.body[self.binder.call].ty).filter(|&it| it != Ty::VOID)?;
        let name = names.fresh("result");
        statements.push(make::local(make::Modifiers::default(), importer.type_node(ty), &name, None));
        Some(name)
    }

    /// The method's statements, in which each `return` assigns the result and leaves the block.
    fn labeled_block(
        &self,
        code: &mut SyntaxEditor<'b>,
        returns: &[TextRange],
        result: Option<&str>,
        names: &mut Names,
    ) -> Option<make::Stmt> {
        let (template, all) = (&self.callee.template, self.callee.prefix?);
        let label = names.fresh(&self.binder.part.cx.method(template.method).name);
        for &range in returns {
            let old: ast::ReturnStmt = template.fragment.element(range).cast()?;
            let mut new = Vec::new();
            if let Some((result, value)) = result.zip(old.value()) {
                new.push(make::expr_stmt(make::assign(make::name(result), code.take_expr(value)?)));
            }
            let is_last = range.end() == all.end() && old.parent()?.range() == template.range;
            new.extend((!is_last).then(|| make::break_to(&label)));
            code.replace_with_statements(*old, new);
        }
        Some(make::labeled(&label, make::block(vec![code.take_statements(all)?])))
    }

    fn replace_with_value(
        &self,
        editor: &mut SyntaxEditor<'b>,
        mut statements: Vec<make::Stmt>,
        value: make::Expr,
    ) -> Result<(), &'static str> {
        let Some(statement) = self.statement.filter(|_| !statements.is_empty()) else {
            editor.replace_expr(self.written, value);
            return Ok(());
        };
        match statement.cast::<ast::Stmt>() {
            Some(own) if own.is_in_list() => {
                statements.into_iter().for_each(|it| editor.insert_before(statement, it));
                editor.replace_expr(self.written, value);
                return Ok(());
            }
            Some(_) => {
                editor.replace_expr(self.written, value);
                statements.push(editor.take_statements(statement.range()).ok_or(OVERLAP)?);
            }
            None => statements.push(make::expr_stmt(value)),
        }
        editor.replace_with_statements(statement, statements);
        Ok(())
    }
}
