//! Tells the few files that may pass a limit of the class file format (JVMS 4.11) from all the others.
//!
//! Only generating a class shows whether it fits, which takes about as long as checking it. These estimates are generous,
//! and cost next to nothing.

use bromo_syntax::{Parse, stack};

use crate::body::{Body, ExprKind, Member, Node, StmtKind};
use crate::constant::Constant;

/// The most bytes in a method or a text, and the most entries in a constant pool.
const LIMIT: usize = u16::MAX as usize;
/// Few nodes take so much code. An enum constant, a label of a string switch and a resource each count as several.
const BYTES_PER_NODE: usize = 16;
const CONSTANTS_PER_NODE: usize = 2;
/// A method may have 255 slots for its parameters, with those that the compiler adds.
const MANY_PARAMETERS: usize = 100;
/// A descriptor of 255 such names is too long.
const LONG_NAME: usize = LIMIT / 255 / 2;

/// Of one file.
#[derive(Clone, Copy, Default)]
pub(super) struct Bulk {
    constants: usize,
    has_large_part: bool,
}

impl Bulk {
    pub(super) fn may_pass_limit(self) -> bool {
        self.has_large_part || self.constants >= LIMIT
    }

    pub(super) fn add_members(&mut self, count: usize) {
        self.constants += count * CONSTANTS_PER_NODE;
    }

    /// A file is no shorter than half of what it spells in a class file.
    pub(super) fn add_names(&mut self, parse: &Parse) {
        self.has_large_part |=
            parse.text().len() >= LIMIT / 2 && parse.identifiers().any(|it| it.text().len() >= LONG_NAME);
    }

    /// The count of constants stays as it was: one body that is not large cannot change it by much.
    pub(super) fn add_edited_body(&mut self, body: &Body) {
        let constants = self.constants;
        self.add_body(body);
        self.constants = constants;
    }

    pub(super) fn add_body(&mut self, body: &Body) {
        let nodes = body.exprs().len() + body.stmts().len() + body.locals().len() + body.code.members.len();
        let (mut extra, mut has_copies) = (0, false);
        for (_, stmt) in body.stmts() {
            match &stmt.kind {
                StmtKind::Try(it) => has_copies |= it.finally.is_some() || !it.resources.is_empty(),
                StmtKind::Switch(it) => extra += it.cases.len(),
                _ => {}
            }
        }
        if has_copies {
            body.code.for_each_root(&mut |root| extra = extra.saturating_add(Extent::of(body, root).copied));
        }
        let has_many_parameters =
            |it: &Member| matches!(it, Member::Method { params, .. } if params.len() >= MANY_PARAMETERS);
        self.constants += nodes * CONSTANTS_PER_NODE;
        self.has_large_part |= nodes.saturating_add(extra) >= LIMIT / BYTES_PER_NODE
            || bytes_of_strings(body) >= LIMIT
            || body.code.members.iter().any(has_many_parameters);
    }
}

/// No concatenation is longer than all the strings together.
fn bytes_of_strings(body: &Body) -> usize {
    let bytes = |&unit: &u16| if (1..0x80).contains(&unit) { 1 } else { 3 };
    let strings = body.exprs().filter_map(|(_, expr)| match (&expr.kind, &expr.constant) {
        (ExprKind::Literal | ExprKind::Field(..) | ExprKind::Local(_), Some(Constant::String(units))) => Some(units),
        _ => None,
    });
    strings.map(|units| units.iter().map(bytes).sum::<usize>()).sum()
}

/// The size of some code in nodes, given that each way out of a `try` has a copy of its clean-up.
#[derive(Default)]
struct Extent {
    written: usize,
    copied: usize,
    jumps: usize,
}

impl Extent {
    /// What closes a resource.
    const CLOSING: usize = 1;

    fn of(body: &Body, node: Node) -> Self {
        if stack::is_low() {
            return stack::grow(|| Self::of(body, node));
        }
        let kind = if let Node::Stmt(stmt) = node { Some(&body[stmt].kind) } else { None };
        let is_jump = matches!(
            kind,
            Some(StmtKind::Return(_) | StmtKind::Break(_) | StmtKind::Continue(_) | StmtKind::Yield(..))
        );
        let attempt = if let Some(StmtKind::Try(it)) = kind { Some(it) } else { None };
        let (mut extent, mut clean_up) = (Self { written: 1, copied: 0, jumps: is_jump.into() }, 0);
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
