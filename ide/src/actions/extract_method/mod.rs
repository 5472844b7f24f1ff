//! Moves statements or an expression into a new private method.

mod variables;

use bromo_analysis::body::{Body, LocalId, Node, StmtKind};
use bromo_analysis::flags::Flags;
use bromo_analysis::name::Name;
use bromo_analysis::types::Ty;
use bromo_syntax::SyntaxKind::*;
use bromo_syntax::TextRange;
use bromo_syntax::flat::Element;

use super::effects::Effects;
use super::placement::{Position, braced};
use super::rehearsal::{Intent, keeps_meaning};
use super::spot::{MEMBERS, Spot, nodes_to};
use super::{Action, ActionKind, naming, selection};
use crate::TextEdit;
use crate::code::{is_word_part, offsets_of, range};
use crate::imports::Importer;
use crate::signature::Spelling;
use variables::Variables;

/// The code that moves.
struct Moved<'a> {
    nodes: Vec<Node>,
    /// The nodes that hold them.
    around: Vec<Node>,
    text: TextRange,
    replaced: TextRange,
    /// The statement, if there is just one.
    only: Option<Element<'a>>,
}

/// How the new method hands over to its caller.
#[derive(Clone, Copy, PartialEq)]
enum Exit {
    /// With the value of the expression.
    Value(Ty),
    /// The caller goes on, with one variable's value at most.
    Onwards(Option<LocalId>),
    /// The caller returns at once, with a result of this type.
    Return(Ty),
}

pub(super) fn offer(spot: &Spot<'_>) -> Option<Action> {
    let (cx, body) = (spot.cx, spot.inspection.body().filter(|_| !spot.range.is_empty())?);
    let moved = statements(spot, body).or_else(|| expression(spot, body))?;
    let spot = &spot.at(moved.replaced);
    let (class, member) = (spot.class()?, spot.innermost(MEMBERS)?);
    let members = spot.parent(member)?;
    let class_start = spot.parent(members).filter(|it| it.kind() == ClassDecl).unwrap_or(members).start();
    let variables = variables::crossing(body, moved.text, &moved.around, class_start)?;
    let exit = exit(spot, body, &moved, &variables)?;
    let name = naming::unused("extracted", |name| {
        let is_word = |&at: &u32| spot.text()[at as usize + name.len()..].trim_start().starts_with('(');
        offsets_of(name, spot.text()).iter().any(is_word)
            || !cx.methods_named(class.erased(), Name::new(name)).is_empty()
    });
    // Only checking tells whether a variable is assigned on every path before it is read.
    let choices = [&variables.overwritten[..], &[]];
    choices[..1 + usize::from(!variables.overwritten.is_empty())].iter().find_map(|own| {
        let params: Vec<LocalId> = variables.inputs.iter().copied().filter(|it| !own.contains(it)).collect();
        let method = Extraction { spot, body, moved: &moved, member, exit, name: &name, params: &params, own };
        let mut call = None;
        let added = spot.add_members(class, Position::After(member.start()), |importer| {
            call = Some(method.call(importer));
            Some(method.declaration(importer))
        })?;
        let edits: Vec<_> = added.edited.into_iter().flat_map(|it| it.edits).chain(call).collect();
        keeps_meaning(spot, &edits, Intent::Introduce(&name))
            .then(|| spot.action(ActionKind::ExtractMethod, "Extract method", edits))
    })
}

fn statements<'a>(spot: &Spot<'a>, body: &Body) -> Option<Moved<'a>> {
    let selected = selection::statements(spot, body)?;
    let nodes: Vec<Node> = selected.ids.iter().map(|&it| it.into()).collect();
    let mut around = nodes_to(body, nodes[0]);
    around.pop();
    let only = selected.elements.first().copied().filter(|_| selected.elements.len() == 1);
    (!jumps_out(body, &nodes)).then_some(Moved { nodes, around, text: selected.range, replaced: selected.range, only })
}

fn expression<'a>(spot: &Spot<'a>, body: &Body) -> Option<Moved<'a>> {
    let mut selected = selection::expression(spot, body)?;
    let nodes = vec![selected.nodes.pop()?];
    Some(Moved {
        nodes,
        around: selected.nodes,
        text: range(selected.element),
        replaced: range(selected.outer),
        only: None,
    })
}

/// By `break`, `continue` or `yield`.
fn jumps_out(body: &Body, nodes: &[Node]) -> bool {
    let (mut seen, mut jumps) = (Vec::new(), false);
    for &root in nodes {
        body.for_each_within(root, &mut |node| {
            seen.push(node);
            jumps |= match node {
                Node::Stmt(stmt) => match body[stmt].kind {
                    StmtKind::Break(to) | StmtKind::Continue(to) => to.is_none_or(|it| !seen.contains(&it.into())),
                    StmtKind::Yield(_, to) => to.is_none_or(|it| !seen.contains(&it.into())),
                    _ => false,
                },
                Node::Expr(_) => false,
            };
        });
    }
    jumps
}

/// Whether there is a `return` that is not a nested lambda's or class's.
fn returns(body: &Body, node: Node) -> bool {
    let Node::Stmt(stmt) = node else { return false };
    let mut found = matches!(body[stmt].kind, StmtKind::Return(_));
    if !matches!(body[stmt].kind, StmtKind::Class(_)) {
        body.for_each_child(node, &mut |child| found |= returns(body, child));
    }
    found
}

fn exit(spot: &Spot<'_>, body: &Body, moved: &Moved<'_>, variables: &Variables) -> Option<Exit> {
    let function = spot.function_around(&[&moved.around[..], &moved.nodes[..1]].concat());
    // JLS 8.10.4.2: a compact constructor ends by reading its parameters.
    let is_compact = function.as_ref().and_then(|it| it.method).is_some_and(|it| it.flags.contains(Flags::COMPACT));
    let effects = || moved.nodes.iter().map(|&it| Effects::of(spot.cx, body, it));
    let is_lost = |local: &LocalId| variables.inputs.contains(local) && !variables.outputs.contains(local);
    if is_compact && effects().any(|it| it.locals_written.iter().any(is_lost)) {
        return None;
    }
    if let [Node::Expr(expr)] = moved.nodes[..] {
        let ty = body[expr].ty;
        return (variables.outputs.is_empty() && ty != Ty::NULL && !ty.has_error()).then_some(Exit::Value(ty));
    }
    let ids: Vec<_> =
        moved.nodes.iter().filter_map(|it| if let Node::Stmt(it) = *it { Some(it) } else { None }).collect();
    let is_tail = function.as_ref().is_some_and(|function| {
        let Node::Stmt(block) = function.body else { return false };
        function.result == Ty::VOID
            && !is_compact
            && matches!(&body[block].kind, StmtKind::Block(all) if all.last() == ids.last())
    });
    match variables.outputs[..] {
        _ if is_tail => Some(Exit::Onwards(None)),
        _ if !spot.inspection.can_complete_normally(&ids) => Some(Exit::Return(function?.result)),
        _ if moved.nodes.iter().any(|&it| returns(body, it)) => None,
        [] | [_] => Some(Exit::Onwards(variables.outputs.first().copied())),
        _ => None,
    }
}

struct Extraction<'a> {
    spot: &'a Spot<'a>,
    body: &'a Body,
    moved: &'a Moved<'a>,
    member: Element<'a>,
    exit: Exit,
    name: &'a str,
    params: &'a [LocalId],
    /// The caller's variables for which the method declares its own.
    own: &'a [LocalId],
}

impl Extraction<'_> {
    fn call(&self, importer: &mut Importer<'_>) -> TextEdit {
        let (spot, body, replaced) = (self.spot, self.body, self.moved.replaced);
        let args: Vec<&str> = self.params.iter().map(|&it| body[it].name.name.as_str()).collect();
        let call = format!("{}({})", self.name, args.join(", "));
        let code = match self.exit {
            Exit::Value(_) if spot.text()[..replaced.start().into()].ends_with(is_word_part) => format!(" {call}"),
            Exit::Value(_) => call,
            Exit::Onwards(None) => format!("{call};"),
            Exit::Onwards(Some(output)) if replaced.contains(body[output].name.span.start.into()) => {
                let modifier = if body[output].flags.contains(Flags::FINAL) { "final " } else { "" };
                format!("{modifier}{} = {call};", self.variable(importer, output))
            }
            Exit::Onwards(Some(output)) => format!("{} = {call};", body[output].name.name),
            Exit::Return(result) if result == Ty::VOID => format!("{call};\nreturn;"),
            Exit::Return(_) => format!("return {call};"),
        };
        match self.moved.only.filter(|&it| {
            code.contains('\n') || spot.parent(it).is_some_and(|it| it.has(Arrow) && code.starts_with("return"))
        }) {
            Some(statement) => spot.replace_statement(statement, &code),
            None => TextEdit::replace(replaced, spot.layout.fit(&code, spot.layout.margin_at(replaced.start().into()))),
        }
    }

    fn declaration(&self, importer: &mut Importer<'_>) -> String {
        let (spot, code) = (self.spot, self.spot.lifted(self.moved.text));
        let (result, code) = match self.exit {
            Exit::Value(ty) if ty == Ty::VOID => (ty, format!("{code};")),
            Exit::Value(ty) if code.starts_with('{') => (ty, format!("return new {} {code};", importer.ty(ty))),
            Exit::Value(ty) => (ty, format!("return {code};")),
            Exit::Onwards(Some(output)) => {
                (self.body[output].ty, format!("{code}\nreturn {};", self.body[output].name.name))
            }
            Exit::Onwards(None) => (Ty::VOID, code),
            Exit::Return(ty) => (ty, code),
        };
        let own: String = self.own.iter().map(|&it| self.variable(importer, it) + ";\n").collect();
        let params: Vec<_> = self.params.iter().map(|&it| self.variable(importer, it)).collect();
        let throws = importer.clause("throws", &spot.inspection.thrown_by(&self.moved.nodes));
        let rest =
            format!("{} {}({}){throws} {}", importer.ty(result), self.name, params.join(", "), braced(&(own + &code)));
        format!("private {}{}{rest}", if self.is_static() { "static " } else { "" }, self.type_parameters(&rest))
    }

    fn variable(&self, importer: &mut Importer<'_>, local: LocalId) -> String {
        format!("{} {}", importer.ty(self.body[local].ty), self.body[local].name.name)
    }

    /// JLS 8.1.3, 8.8.7: whether the code has no instance at hand.
    fn is_static(&self) -> bool {
        let (spot, member) = (self.spot, self.member);
        let mut calls = member
            .child(Block)
            .into_iter()
            .flat_map(|it| it.children_of(ExprStmt))
            .filter_map(|it| it.child(ConstructorCall));
        member.kind() == EnumConstant
            || member.child(Modifiers).is_some_and(|it| it.has(StaticKw))
            || member.kind() == FieldDecl && spot.class().is_some_and(|it| spot.cx.class(it).is_interface())
            || calls.any(|call| range(call).end() >= self.moved.text.end())
    }

    /// Those of the enclosing method that the new one mentions, itself or in the bounds of another.
    fn type_parameters(&self, method: &str) -> String {
        let declared: Vec<_> =
            self.member.child(TypeParamList).into_iter().flat_map(|it| it.children_of(TypeParam)).collect();
        let is_in = |param: Element<'_>, text: &str| {
            param.child(Ident).is_some_and(|it| !offsets_of(it.text(), text).is_empty())
        };
        let mut kept = String::new();
        for _ in &declared {
            let mentioned = declared.iter().filter(|&&it| is_in(it, method) || is_in(it, &kept));
            kept = mentioned.map(|it| it.text()).collect::<Vec<_>>().join(", ");
        }
        if kept.is_empty() { kept } else { format!("<{}> ", self.spot.lift(&kept, self.member.start())) }
    }
}
