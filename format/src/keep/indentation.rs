//! How far a token is indented if it begins a line.
//!
//! That depends on the innermost node that has begun before the token: on the line where that node began, and on which
//! of its parts the token begins.

use bromo_syntax::SyntaxKind::{self, *};

use super::Token;
use super::units::Units;

/// The nodes around the next token, outermost first.
#[derive(Default)]
pub(super) struct Nesting {
    nodes: Vec<Node>,
    /// How many of the nodes have a token already.
    begun: usize,
}

#[derive(Clone, Copy)]
struct Node {
    kind: SyntaxKind,
    /// The column from which the node's later lines are indented.
    base: usize,
    /// The column of the first item, in a list whose items line up.
    first_item: Option<usize>,
    /// The node or token that has ended last in it.
    last_part: SyntaxKind,
    is_past_header: bool,
}

impl Nesting {
    pub(super) fn enter(&mut self, kind: SyntaxKind) {
        self.nodes.push(Node { kind, base: 0, first_item: None, last_part: Eof, is_past_header: false });
        // The root has begun even before its first token.
        self.begun = self.begun.max(1);
    }

    pub(super) fn leave(&mut self) {
        if let [.., parent, node] = &mut self.nodes[..] {
            parent.last_part = node.kind;
            self.nodes.pop();
            self.begun = self.begun.min(self.nodes.len());
        }
    }

    pub(super) fn token(&self, kind: SyntaxKind) -> Token {
        let ancestor = |level: usize| self.nodes.iter().nth_back(level).map_or(CompilationUnit, |node| node.kind);
        Token { kind, parent: ancestor(0), grandparent: ancestor(1) }
    }

    pub(super) fn follows_case(&self) -> bool {
        self.nodes[self.begun - 1].last_part == SwitchCase
    }

    pub(super) fn indentation(&self, token: SyntaxKind, units: Units) -> usize {
        let node = self.nodes[self.begun - 1];
        let part = self.nodes.get(self.begun).map_or(token, |child| child.kind);
        let is_in_body = node.is_past_header && matches!(node.kind, SwitchCase | ModuleDecl);
        match (node.kind, part) {
            (CompilationUnit | Modifiers | LabeledStmt, _) | (_, RBrace | RParen | RBracket) => node.base,
            (Block | ClassBody | SwitchBody, _) => node.base + units.level,
            (SwitchCase, Block) if matches!(node.last_part, Colon | Arrow) => node.base,
            _ if is_in_body => node.base + units.level,
            (_, Block | ClassBody | SwitchBody | LBrace | ElseKw | CatchClause | FinallyClause) => node.base,
            (DoStmt, WhileKw) => node.base,
            _ if part.is_statement() => node.base + units.level,
            _ if matches!(node.last_part, Modifiers | Annotation) => node.base,
            (MethodDecl, Ident) => node.base,
            (MethodDecl | ConstructorDecl, _) if node.last_part == TypeParamList => node.base,
            _ => node.first_item.unwrap_or(node.base + units.continuation),
        }
    }

    /// Notes where a token is written, and with it the nodes that it begins.
    pub(super) fn place(&mut self, token: SyntaxKind, line_indentation: usize, column: usize, begins_line: bool) {
        let outer = self.begun - 1;
        let is_lambda = self.nodes[..outer].last().is_some_and(|parent| parent.kind == LambdaExpr);
        let list = &mut self.nodes[outer];
        if list.last_part == LParen && matches!(list.kind, ParamList | ResourceList | ForStmt) && !is_lambda {
            list.first_item = Some(column);
        }
        for index in self.begun..self.nodes.len() {
            let parent = self.nodes[index - 1];
            let is_owned = !begins_line && !matches!(parent.kind, Block | SwitchBody);
            let node = &mut self.nodes[index];
            node.base = match node.kind {
                // A header may take several lines, and its body is indented from the first.
                Block | ClassBody | SwitchBody if is_owned => parent.base,
                Param | Resource if parent.first_item.is_some() => column,
                Modifiers | LocalVarDecl if matches!(parent.kind, Param | Resource) => parent.base,
                _ if parent.kind == LocalVarDecl && !begins_line => parent.base.max(line_indentation),
                _ => line_indentation,
            };
        }
        self.begun = self.nodes.len();
        let parent = &mut self.nodes[self.begun - 1];
        parent.last_part = token;
        parent.is_past_header |= matches!(token, Colon | Arrow | LBrace);
    }
}
