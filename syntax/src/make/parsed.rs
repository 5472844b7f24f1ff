//! Nodes from text that a user has typed, or that has been copied from a file and changed. Each gives nothing unless the
//! text is what it should be.

use super::{Code, Expr, Member, Param, Stmt};
use crate::SyntaxKind::{self, Block, ClassBody, Declarator, Ident, ParamList};
use crate::{Element, LanguageLevel, Parse};

/// It may be an array initializer.
pub fn expr(text: &str) -> Option<Expr> {
    let parse = in_class(&format!("int a = {text};"))?;
    let value = first_of(&parse, Declarator)?.children().next_back().filter(|it| it.text() == text.trim())?;
    Some(Expr(Code::as_written(value)))
}

pub fn statements(text: &str) -> Option<Stmt> {
    Some(Stmt(contents(first_of(&in_class(&format!("{{{text}\n}}"))?, Block)?)))
}

/// It may be a constructor of a class of any name.
pub fn member(text: &str) -> Option<Member> {
    let parse = crate::parse(&format!("class A {{{text}\n}}"), LanguageLevel::LATEST);
    Some(Member(contents(first_of(&parse, ClassBody)?)))
}

/// With its name.
pub fn named_param(text: &str) -> Option<(Param, String)> {
    let parse = in_class(&format!("void f({text});"))?;
    let param = first_of(&parse, ParamList)?.children().nth(1).filter(|it| it.text() == text.trim())?;
    Some((Param(Code::as_written(param)), param.child(Ident)?.text().to_owned()))
}

fn in_class(members: &str) -> Option<Parse> {
    Some(crate::parse(&format!("class A {{{members}}}"), LanguageLevel::LATEST)).filter(|it| it.errors().is_empty())
}

/// The outermost node of a kind, in the first member.
fn first_of(parse: &Parse, kind: SyntaxKind) -> Option<Element<'_>> {
    let mut next = vec![parse.root()];
    while let Some(element) = next.pop() {
        if element.kind() == kind {
            return Some(element);
        }
        next.extend(element.children().rev());
    }
    None
}

/// What is between two braces, without the line break before the closing one.
fn contents(braces: Element<'_>) -> Code {
    let parts: Vec<_> = braces.children_with_trivia().collect();
    Code::concat(parts.get(1..parts.len().saturating_sub(2)).unwrap_or_default().iter().map(|&it| Code::as_written(it)))
}
