//! Moves statements or an expression into a new private method.

mod name;
mod variables;
mod writing;

use bromo_analysis::body::{Body, ExprKind, LocalId, Node, StmtKind};
use bromo_analysis::flags::Flags;
use bromo_analysis::name::Name;
use bromo_analysis::types::{ClassId, Ty};
use bromo_syntax::SyntaxKind::ClassDecl;
use bromo_syntax::edit::Position;
use bromo_syntax::{Element, TextRange, ast};

use super::effects::Effects;
use super::rehearsal::Intent;
use super::spot::{MEMBERS, Spot, nodes_to};
use super::{Action, ActionKind, Outcome, first_success, naming, require, selection};
use crate::code::{offsets_of, range_of};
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
    /// The caller yields the result at once.
    Yield(Ty),
}

pub(super) fn offer(spot: &Spot<'_>) -> Option<Action> {
    let body = spot.inspection.body().filter(|_| !spot.range.is_empty())?;
    let mut name = String::new();
    let outcome = match statements(spot, body).or_else(|| expression(spot, body)) {
        Some(moved) => {
            let spot = spot.at(moved.replaced);
            extract(&spot, body, &moved, spot.class()?, spot.innermost_of(MEMBERS)?, &mut name)
        }
        None => Err("The selection is neither an expression nor whole statements"),
    };
    Some(spot.refactoring(ActionKind::ExtractMethod, "Extract method", outcome).naming(&name))
}

/// Leaves the method's name in `name`.
fn extract<'a>(
    spot: &Spot<'a>,
    body: &Body,
    moved: &Moved<'a>,
    class: ClassId,
    member: Element<'a>,
    name: &mut String,
) -> Outcome {
    let (cx, members) = (spot.cx, member.parent().unwrap_or(member));
    let class_start = members.parent().filter(|it| it.kind() == ClassDecl).unwrap_or(members).start();
    let variables = variables::crossing(body, moved, class_start)
        .ok_or("After an exception, a variable could have a different value than it does now")?;
    let exit = exit(spot, body, moved, &variables)?;
    *name = naming::unused(&name::guess(cx, body, &moved.nodes, exit), |name| {
        let is_word = |&at: &u32| spot.text()[at as usize + name.len()..].trim_start().starts_with('(');
        offsets_of(name, spot.text()).iter().any(is_word)
            || !cx.methods_named(class.erased(), Name::new(name)).is_empty()
    });
    let name = name.as_str();
    // Only checking tells whether a variable is assigned on every path before it is read.
    let choices = [&variables.overwritten[..], &[]];
    first_success(choices[..1 + usize::from(!variables.overwritten.is_empty())].iter().map(|own| {
        let params: Vec<LocalId> = variables.inputs.iter().copied().filter(|it| !own.contains(it)).collect();
        let method = Extraction { spot, body, moved, member, exit, name, params: &params, own };
        spot.rehearsed(Intent::Introduce(name), |editor, importer| {
            method.replace_with_call(editor, importer);
            editor.add_members(members, Position::After(member.start()), vec![method.declaration(importer)]);
        })
    }))
}

fn statements<'a>(spot: &Spot<'a>, body: &Body) -> Option<Moved<'a>> {
    let selected = selection::statements(spot, body)?;
    let nodes: Vec<Node> = selected.ids.iter().map(|&it| it.into()).collect();
    let mut around = nodes_to(body, nodes[0]);
    around.pop();
    let syntax = MovedSyntax::Statements { first: selected.first, last: selected.last };
    Some(Moved { nodes, around, text: selected.range, replaced: selected.range, syntax })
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

/// The type of the value, if the code ends with a `yield` and has no other jump out.
fn closing_yield(body: &Body, nodes: &[Node]) -> Option<Ty> {
    let [earlier @ .., Node::Stmt(last)] = nodes else { return None };
    let StmtKind::Yield(value, _) = body[*last].kind else { return None };
    Some(body[value].ty).filter(|&ty| ty != Ty::NULL && !ty.has_error() && !jumps_out(body, earlier))
}

/// The places of the `return` statements that are not a nested lambda's or class's.
pub(super) fn returns(body: &Body, node: Node) -> Vec<TextRange> {
    let Node::Stmt(stmt) = node else { return Vec::new() };
    let mut found = Vec::new();
    match body[stmt].kind {
        StmtKind::Return(_) => found.push(range_of(body[stmt].span)),
        StmtKind::Class(_) => {}
        _ => body.for_each_child(node, &mut |child| found.extend(returns(body, child))),
    }
    found
}

fn exit(spot: &Spot<'_>, body: &Body, moved: &Moved<'_>, variables: &Variables) -> Result<Exit, &'static str> {
    let function = spot.function_around(&[&moved.around[..], &moved.nodes[..1]].concat());
    let mut assigns_final = false;
    for &root in &moved.nodes {
        body.for_each_within(root, &mut |node| {
            let assigned = if let Node::Expr(it) = node { body.assigned_by(it) } else { None };
            assigns_final |= assigned.is_some_and(|it| {
                matches!(body[it].kind, ExprKind::Field(_, id) if spot.class() == Some(id.class) && spot.cx.field(id).flags.contains(Flags::FINAL))
            });
        });
    }
    require(!assigns_final, "The code assigns a final field, which no method may do")?;
    // JLS 8.10.4.2: a compact constructor ends by reading its parameters.
    let is_compact = function.as_ref().and_then(|it| it.method).is_some_and(|it| it.flags.contains(Flags::COMPACT));
    let effects = || moved.nodes.iter().map(|&it| Effects::of(spot.cx, body, it));
    let is_lost = |local: &LocalId| variables.inputs.contains(local) && !variables.outputs.contains(local);
    require(
        !is_compact || !effects().any(|it| it.locals_written.iter().any(is_lost)),
        "The code assigns a parameter of a compact constructor",
    )?;
    if let [Node::Expr(expr)] = moved.nodes[..] {
        let ty = body[expr].ty;
        require(variables.outputs.is_empty(), "The expression assigns a variable that is read after it")?;
        require(ty != Ty::NULL && !ty.has_error(), "The expression has no type to return")?;
        return Ok(Exit::Value(ty));
    }
    if let Some(ty) = closing_yield(body, &moved.nodes) {
        return Ok(Exit::Yield(ty));
    }
    require(!jumps_out(body, &moved.nodes), "A `break`, `continue` or `yield` leads out of the code")?;
    let ids: Vec<_> =
        moved.nodes.iter().filter_map(|it| if let Node::Stmt(it) = *it { Some(it) } else { None }).collect();
    let is_tail = function.as_ref().is_some_and(|function| {
        let Node::Stmt(block) = function.body else { return false };
        function.result == Ty::VOID
            && !is_compact
            && matches!(&body[block].kind, StmtKind::Block(all) if all.last() == ids.last())
    });
    match variables.outputs[..] {
        _ if is_tail => Ok(Exit::Onwards(None)),
        _ if !spot.inspection.can_complete_normally(&ids) => {
            Ok(Exit::Return(function.ok_or("The code never ends normally")?.result))
        }
        _ if moved.nodes.iter().any(|&it| !returns(body, it).is_empty()) => {
            Err("The code returns on some paths and not on others")
        }
        [] | [_] => Ok(Exit::Onwards(variables.outputs.first().copied())),
        _ => Err("The code assigns more than one variable that is read after it"),
    }
}
