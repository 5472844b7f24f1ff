//! Moves statements or an expression into a new private method.

mod variables;
mod writing;

use bromo_analysis::body::{Body, LocalId, Node, StmtKind};
use bromo_analysis::flags::Flags;
use bromo_analysis::name::Name;
use bromo_analysis::types::Ty;
use bromo_syntax::SyntaxKind::ClassDecl;
use bromo_syntax::edit::Position;
use bromo_syntax::{TextRange, ast};

use super::effects::Effects;
use super::rehearsal::{Intent, keeps_meaning};
use super::spot::{MEMBERS, Spot, nodes_to};
use super::{Action, ActionKind, naming, selection};
use crate::code::offsets_of;
use variables::Variables;
use writing::Extraction;

/// The code that moves.
struct Moved<'a> {
    nodes: Vec<Node>,
    /// The nodes that hold them.
    around: Vec<Node>,
    text: TextRange,
    replaced: TextRange,
    syntax: MovedSyntax<'a>,
}

#[derive(Clone, Copy)]
enum MovedSyntax<'a> {
    /// `outer` has the parentheses that a call in its place would not need.
    Expr {
        written: ast::Expr<'a>,
        outer: ast::Expr<'a>,
    },
    Statements {
        first: ast::Stmt<'a>,
        last: ast::Stmt<'a>,
    },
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
    let (class, member) = (spot.class()?, spot.innermost_of(MEMBERS)?);
    let members = member.parent()?;
    let class_start = members.parent().filter(|it| it.kind() == ClassDecl).unwrap_or(members).start();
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
        let edits = spot.edit(|editor, importer| {
            method.replace_with_call(editor, importer);
            editor.add_members(members, Position::After(member.start()), vec![method.declaration(importer)]);
        })?;
        keeps_meaning(spot, &edits, Intent::Introduce(&name))
            .then(|| spot.action(ActionKind::ExtractMethod, "Extract method", edits))
    })
}

fn statements<'a>(spot: &Spot<'a>, body: &Body) -> Option<Moved<'a>> {
    let selected = selection::statements(spot, body)?;
    let nodes: Vec<Node> = selected.ids.iter().map(|&it| it.into()).collect();
    let mut around = nodes_to(body, nodes[0]);
    around.pop();
    let syntax = MovedSyntax::Statements { first: selected.first, last: selected.last };
    (!jumps_out(body, &nodes)).then_some(Moved {
        nodes,
        around,
        text: selected.range,
        replaced: selected.range,
        syntax,
    })
}

fn expression<'a>(spot: &Spot<'a>, body: &Body) -> Option<Moved<'a>> {
    let mut selected = selection::expression(spot, body)?;
    let nodes = vec![selected.nodes.pop()?];
    Some(Moved {
        nodes,
        around: selected.nodes,
        text: selected.written.range(),
        replaced: selected.outer.range(),
        syntax: MovedSyntax::Expr { written: selected.written, outer: selected.outer },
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
