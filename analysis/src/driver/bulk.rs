//! Tells the few files that may pass a limit of the class file format (JVMS 4.11) from all the others.
//!
//! Only generating a class shows whether it fits, which takes about as long as checking it. These estimates are generous,
//! and cost next to nothing.

use bromo_syntax::{Parse, stack};
use rustc_hash::FxHashSet;

use crate::body::{Body, Expr, ExprKind, Member, Node, StmtKind, Switch};
use crate::constant::Constant;
use crate::program::SourceFile;
use crate::tree::BinaryOp;

/// The most bytes in a method or a text, and the most entries in a constant pool.
const LIMIT: usize = u16::MAX as usize;
/// The entries in a constant pool for a node at most, for a name, for a literal, and for a lambda or a method reference.
const CONSTANTS_PER_NODE: usize = 2;
const CONSTANTS_PER_NAME: usize = 4;
const CONSTANTS_PER_LITERAL: usize = 2;
const CONSTANTS_PER_FUNCTION: usize = 8;
/// So few nodes cannot fill a method, unless code is copied.
const FEW_NODES: usize = LIMIT / 128;
/// A method may have 255 slots for its parameters, with those that the compiler adds.
const MANY_PARAMETERS: usize = 100;
/// A descriptor of 255 such names is too long.
const LONG_NAME: usize = LIMIT / 255 / 2;

/// Of one file.
#[derive(Clone, Copy, Default)]
pub(super) struct Bulk {
    nodes: usize,
    /// The entries in constant pools that come from no name.
    nameless_constants: usize,
    has_large_part: bool,
}

impl Bulk {
    pub(super) fn may_pass_limit(self, file: &SourceFile) -> bool {
        // A generated parser has many nodes, and uses the same few names again and again.
        let constants = || {
            let parse = file.parse();
            let names: FxHashSet<&str> = parse.identifiers().map(|it| it.text()).collect();
            names.len() * CONSTANTS_PER_NAME + self.nameless_constants
        };
        self.has_large_part || self.nodes * CONSTANTS_PER_NODE >= LIMIT && constants() >= LIMIT
    }

    pub(super) fn add_members(&mut self, count: usize) {
        self.nodes += count;
    }

    /// A file is no shorter than half of what it spells in a class file.
    pub(super) fn add_names(&mut self, parse: &Parse) {
        self.has_large_part |=
            parse.text().len() >= LIMIT / 2 && parse.identifiers().any(|it| it.text().len() >= LONG_NAME);
    }

    /// The counts for the pool stay as they were: one body that is not large cannot change them by much.
    pub(super) fn add_edited_body(&mut self, body: &Body) {
        let mut edited = Self::default();
        edited.add_body(body);
        self.has_large_part |= edited.has_large_part;
    }

    pub(super) fn add_body(&mut self, body: &Body) {
        let mut joined = 0;
        body.exprs().for_each(|(_, expr)| self.add_constants(body, expr, &mut joined));
        let has_many_parameters =
            |it: &Member| matches!(it, Member::Method { params, .. } if params.len() >= MANY_PARAMETERS);
        self.nodes += body.exprs().len() + body.stmts().len();
        self.has_large_part |= may_have_too_much_code(body) || body.code.members.iter().any(has_many_parameters);
    }

    /// The constant operands of a concatenation that is not constant itself become one text, whose length is `joined`.
    fn add_constants(&mut self, body: &Body, expr: &Expr, joined: &mut usize) {
        match (&expr.kind, &expr.constant) {
            (ExprKind::Literal, Some(Constant::Int(value))) if i16::try_from(*value).is_ok() => {}
            (ExprKind::Literal, _) => self.nameless_constants += CONSTANTS_PER_LITERAL,
            (ExprKind::Lambda(_) | ExprKind::MethodRef(_), _) => self.nameless_constants += CONSTANTS_PER_FUNCTION,
            (&ExprKind::Binary(BinaryOp::Add, left, right), None) => {
                *joined += encoded_length(text_of(&body[left])) + encoded_length(text_of(&body[right]));
                self.has_large_part |= *joined >= LIMIT;
            }
            (ExprKind::Binary(..), Some(_)) => *joined = 0,
            _ => {}
        }
        let text = text_of(expr);
        self.has_large_part |= text.len() >= LIMIT / 3 && encoded_length(text) >= LIMIT;
    }
}

fn may_have_too_much_code(body: &Body) -> bool {
    let has_clean_up =
        |kind: &StmtKind| matches!(kind, StmtKind::Try(it) if it.finally.is_some() || !it.resources.is_empty());
    let has_copies = body.stmts().any(|(_, it)| has_clean_up(&it.kind));
    if !has_copies
        && body.code.members.len() + body.locals().len() + body.exprs().len() + body.stmts().len() < FEW_NODES
    {
        return false;
    }
    let mut bytes = body.code.members.len() * 12 + body.locals().len() * 8;
    bytes += body.exprs().map(|(_, it)| bytes_of_expr(it)).sum::<usize>();
    bytes += body.stmts().map(|(_, it)| bytes_of_stmt(&it.kind)).sum::<usize>();
    if has_copies {
        body.code.for_each_root(&mut |root| bytes = bytes.saturating_add(Extent::of(body, root).copied));
    }
    bytes >= LIMIT
}

/// About the most code that a node has besides that of its parts.
fn bytes_of_expr(expr: &Expr) -> usize {
    const STORING_IN_ARRAY: usize = 5;
    let packing = expr.kind.invocation().filter(|it| it.is_variable_arity).map_or(0, |it| it.args.len() + 1);
    packing * STORING_IN_ARRAY
        + match &expr.kind {
            ExprKind::Paren(_) => 0,
            ExprKind::Literal | ExprKind::Null | ExprKind::Local(_) | ExprKind::This { .. } => 4,
            ExprKind::Field(..) | ExprKind::Convert(_) | ExprKind::Cast(..) | ExprKind::Index(..) => 7,
            ExprKind::Call(_) | ExprKind::Binary(..) | ExprKind::Assign(..) | ExprKind::Conditional(..) => 10,
            ExprKind::ArrayInit(values) => (values.len() + 1) * STORING_IN_ARRAY,
            ExprKind::Switch(switch) => bytes_of_switch(switch),
            _ => 20,
        }
}

fn bytes_of_stmt(stmt: &StmtKind) -> usize {
    match stmt {
        StmtKind::Block(_) | StmtKind::Expr(_) => 1,
        StmtKind::Switch(switch) => bytes_of_switch(switch),
        StmtKind::Try(it) => 12 * (it.catches.len() + 1) + 50 * it.resources.len(),
        StmtKind::ForEach { .. } | StmtKind::Synchronized(..) | StmtKind::Assert(..) => 32,
        _ => 5,
    }
}

/// A label takes the most where it is a string, or where its table has gaps.
fn bytes_of_switch(switch: &Switch) -> usize {
    32 + switch.cases.iter().map(|case| 28 * case.labels.len()).sum::<usize>()
}

/// Empty unless it is a constant string.
fn text_of(expr: &Expr) -> &[u16] {
    if let Some(Constant::String(units)) = &expr.constant { units } else { &[] }
}

/// JVMS 4.4.7.
fn encoded_length(text: &[u16]) -> usize {
    let bytes = |&unit: &u16| match unit {
        1..0x80 => 1,
        ..0x800 => 2,
        _ => 3,
    };
    text.iter().map(bytes).sum()
}

/// The size of some code in bytes, given that each way out of a `try` has a copy of its clean-up.
#[derive(Default)]
struct Extent {
    written: usize,
    copied: usize,
    jumps: usize,
}

impl Extent {
    /// What closes a resource.
    const CLOSING: usize = 12;

    fn of(body: &Body, node: Node) -> Self {
        if stack::is_low() {
            return stack::grow(|| Self::of(body, node));
        }
        let kind = if let Node::Stmt(stmt) = node { Some(&body[stmt].kind) } else { None };
        let is_jump = matches!(
            kind,
            Some(StmtKind::Return(_) | StmtKind::Break(_) | StmtKind::Continue(_) | StmtKind::Yield(..))
        );
        let written = match node {
            Node::Expr(expr) => bytes_of_expr(&body[expr]),
            Node::Stmt(stmt) => bytes_of_stmt(&body[stmt].kind),
        };
        let attempt = if let Some(StmtKind::Try(it)) = kind { Some(it) } else { None };
        let (mut extent, mut clean_up) = (Self { written, copied: 0, jumps: is_jump.into() }, 0);
        body.for_each_child(node, &mut |child| {
            let part = Self::of(body, child);
            if attempt.is_some_and(|it| it.finally.map(Node::Stmt) == Some(child)) {
                clean_up = part.written.saturating_add(part.copied);
            }
            extent.written += part.written;
            extent.copied = extent.copied.saturating_add(part.copied);
            extent.jumps += part.jumps;
        });
        if let Some(it) = attempt {
            let each = clean_up.saturating_add(it.resources.len() * Self::CLOSING);
            extent.copied = extent.copied.saturating_add(each.saturating_mul(extent.jumps + it.catches.len() + 1));
        }
        extent
    }
}
