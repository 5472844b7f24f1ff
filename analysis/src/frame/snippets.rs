//! What is typed into a debugger's console: expressions, statements and declarations, one or several.
//!
//! A frame checks only expressions. So a statement is put into the block of a switch expression.

use bromo_syntax::ast::ClassDecl;
use bromo_syntax::flat::Element;
use bromo_syntax::{LanguageLevel, Parse, SyntaxKind};

use super::Checked;
use crate::body::{ExprId, ExprKind, LocalId, StmtKind};
use crate::name::Name;

const BLOCK_START: &str = "switch (0) { default -> { ";
/// On a line of its own, since the statement may end in a comment.
const BLOCK_END: &str = "\n; yield 0; } }";

/// Each but an import has the expression that stands for it.
#[derive(Debug, PartialEq, Eq)]
pub enum Snippet {
    Expression(String),
    Statement(String),
    /// Only its types tell whether a switch has a value.
    Switch {
        as_expression: String,
        as_statement: String,
    },
    /// A declaration of variables. See [`Checked::declared_variables`].
    Variables(String),
    Class(Name, String),
    Import(String),
}

/// Fails with the message of a syntax error. An expression that has one is passed on, for its check to report.
pub fn snippets(text: &str) -> Result<Vec<Snippet>, String> {
    let text = text.trim();
    if text.starts_with("import ") {
        let (import, rest) = text.split_once(';').unwrap_or((text, ""));
        let import = format!("{import};");
        first_error(&bromo_syntax::parse(&import, LanguageLevel::LATEST), u32::MAX)?;
        return Ok([Snippet::Import(import)].into_iter().chain(snippets(rest)?).collect());
    }
    if is_expression(text) {
        return Ok(vec![expression(text)]);
    }
    if declares_method(text) {
        return Err("a method cannot be declared here; declare a class that has it, or a lambda".to_owned());
    }
    let block = in_block(text);
    let parse = bromo_syntax::parse_expression(&block, LanguageLevel::LATEST);
    let end = (BLOCK_START.len() + text.len()) as u32;
    let statements = statements_of(&parse).filter(|it| it.kind() != SyntaxKind::EmptyStmt && it.start() < end);
    let statements: Vec<_> = statements.collect();
    let source = |start: u32, own_end: u32| block[start as usize..own_end.min(end) as usize].trim_end_matches(';');
    // The last may be an expression that is no statement, as in `int a = 1; a + 1`.
    let last = statements.last().map(|last| (last.start(), source(last.start(), end)));
    let last = last.filter(|(_, text)| is_expression(text));
    if last.is_none() && statements.iter().all(|it| it.kind() == SyntaxKind::ExprStmt) && statements.len() == 1 {
        return Ok(vec![Snippet::Expression(text.to_owned())]);
    }
    first_error(&parse, last.map_or(u32::MAX, |(start, _)| start))?;
    let snippet = |statement: &Element<'_>| {
        let text = source(statement.start(), statement.end());
        match (statement.kind(), class_name(*statement)) {
            (_, _) if let Some((_, last)) = last.filter(|it| it.0 == statement.start()) => expression(last),
            (SyntaxKind::ExprStmt, _) => Snippet::Expression(text.to_owned()),
            (SyntaxKind::LocalVarStmt, _) => Snippet::Variables(in_block(text)),
            (_, Some(name)) => Snippet::Class(name, in_block(text)),
            _ => Snippet::Statement(as_expression(statement.text())),
        }
    };
    Ok(statements.iter().map(snippet).collect())
}

impl Checked {
    /// For a [`Snippet::Variables`]: each variable, with its initializer.
    pub fn declared_variables(&self) -> Vec<(LocalId, Option<ExprId>)> {
        let ExprKind::Switch(switch) = &self.body[self.root].kind else { return Vec::new() };
        let blocks = switch.cases.iter().flat_map(|case| &case.body);
        let statements =
            blocks.flat_map(|&it| if let StmtKind::Block(all) = &self.body[it].kind { &all[..] } else { &[] });
        statements
            .filter_map(
                |&it| if let StmtKind::Local(local, init) = self.body[it].kind { Some((local, init)) } else { None },
            )
            .collect()
    }
}

fn expression(text: &str) -> Snippet {
    let as_statement = as_expression(text);
    if text.starts_with("switch") && is_expression(&as_statement) {
        return Snippet::Switch { as_expression: text.to_owned(), as_statement };
    }
    Snippet::Expression(text.to_owned())
}

/// JLS 14.22: what follows an `if` is reachable, even if the statement in it throws.
fn as_expression(statement: &str) -> String {
    in_block(&format!("if (true) {{ {statement}\n}}"))
}

fn declares_method(text: &str) -> bool {
    let parse = bromo_syntax::parse(text, LanguageLevel::LATEST);
    parse.errors().is_empty() && parse.flat().has(SyntaxKind::MethodDecl)
}

/// The expression that runs `statements`.
pub(super) fn in_block(statements: &str) -> String {
    format!("{BLOCK_START}{statements}{BLOCK_END}")
}

pub(super) fn is_expression(text: &str) -> bool {
    bromo_syntax::parse_expression(text, LanguageLevel::LATEST).errors().is_empty()
}

/// The name that a local class declaration gives.
pub(super) fn class_name(statement: Element<'_>) -> Option<Name> {
    let declaration =
        statement.child(SyntaxKind::ClassDecl).filter(|_| statement.kind() == SyntaxKind::LocalClassStmt)?;
    Some(Name::new(declaration.cast::<ClassDecl<'_, _>>()?.name_token()?.text()))
}

fn statements_of(parse: &Parse) -> impl Iterator<Item = Element<'_>> {
    let path = [SyntaxKind::SwitchExpr, SyntaxKind::SwitchBody, SyntaxKind::SwitchCase, SyntaxKind::Block];
    let block = path.into_iter().try_fold(parse.flat(), Element::child);
    block.into_iter().flat_map(Element::children).filter(|it| !it.is_token())
}

fn first_error(parse: &Parse, before: u32) -> Result<(), String> {
    parse.errors().iter().find(|error| u32::from(error.caret) < before).map_or(Ok(()), |error| Err(error.message()))
}
