//! Makes a program smaller for as long as the compilers differ on it in the same way.

use std::ops::Range;

use bromo_syntax::SyntaxKind::*;
use bromo_syntax::flat::Element;
use bromo_syntax::{LanguageLevel, SyntaxKind};

use super::compilers::{Compilers, Outcome, Setting};
use super::{Program, Verdict};
use crate::Result;

/// So many cuts are tried in one run of the compilers, the largest first.
const CUTS_AT_ONCE: usize = 40;

const REMOVABLE: [SyntaxKind; 11] = [
    ImportDecl,
    ClassDecl,
    MethodDecl,
    ConstructorDecl,
    FieldDecl,
    Initializer,
    SwitchCase,
    Guard,
    CatchClause,
    FinallyClause,
    Annotation,
];

/// A part of the text, and what takes its place.
#[derive(Clone)]
struct Cut {
    range: Range<usize>,
    text: String,
}

pub(super) fn smallest(
    compilers: &mut Compilers,
    setting: Setting,
    mut program: Program,
    mut outcome: Outcome,
) -> Result<(Program, Outcome)> {
    let (verdict, code) = (outcome.verdict, outcome.detail.clone());
    let is_alike = |it: &Outcome| it.verdict == verdict && (verdict == Verdict::OtherBehaviour || it.detail == code);
    let mut cuts = cuts_of(&program.text);
    while !cuts.is_empty() {
        let tried: Vec<Cut> = cuts.drain(..CUTS_AT_ONCE.min(cuts.len())).collect();
        let each: Vec<Program> = tried.iter().map(|it| after(&program, std::slice::from_ref(it))).collect();
        let mut good: Vec<Cut> = Vec::new();
        for (cut, _) in tried.into_iter().zip(compilers.compare(&each, setting)?).filter(|(_, it)| is_alike(it)) {
            if good.iter().all(|it| it.range.end <= cut.range.start || cut.range.end <= it.range.start) {
                good.push(cut);
            }
        }
        // Cuts that are good alone need not be good together.
        let together: Vec<Program> = (1..=good.len()).map(|count| after(&program, &good[..count])).collect();
        let outcomes = compilers.compare(&together, setting)?;
        if let Some(best) = together.into_iter().zip(outcomes).rfind(|(_, it)| is_alike(it)) {
            (program, outcome) = best;
            cuts = cuts_of(&program.text);
        }
    }
    program.text = program.text.lines().filter(|it| !it.trim().is_empty()).collect::<Vec<_>>().join("\n");
    Ok((program, outcome))
}

fn after(program: &Program, cuts: &[Cut]) -> Program {
    let (mut program, mut cuts) = (program.clone(), cuts.to_vec());
    cuts.sort_by_key(|it| std::cmp::Reverse(it.range.start));
    cuts.into_iter().for_each(|it| program.text.replace_range(it.range, &it.text));
    program
}

/// Each makes the text shorter. The header of a loop stays as it is, so that the loop still ends.
fn cuts_of(text: &str) -> Vec<Cut> {
    let parse = bromo_syntax::parse(text, LanguageLevel::LATEST);
    let comments = parse.comments().map(|it| Cut { range: it.start().into()..it.end().into(), text: " ".to_owned() });
    let (mut cuts, mut next): (Vec<Cut>, _) = (comments.collect(), vec![parse.flat()]);
    while let Some(node) = next.pop() {
        let range = node.start() as usize..node.end() as usize;
        cuts.extend(replacements(node).into_iter().map(|text| Cut { range: range.clone(), text }));
        let is_loop = matches!(node.kind(), ForStmt | WhileStmt | DoStmt);
        next.extend(node.children().filter(|it| !it.is_token() && (!is_loop || it.kind() == Block)));
    }
    cuts.retain(|it| it.text.len() < it.range.len());
    cuts.sort_by_key(|it| std::cmp::Reverse(it.range.len() - it.text.len()));
    cuts
}

fn replacements(node: Element<'_>) -> Vec<String> {
    let text_of = |it: Element<'_>| it.text().to_owned();
    if REMOVABLE.contains(&node.kind()) {
        return vec![String::new()];
    }
    if node.kind().is_statement() {
        let inner = node.children().filter(|it| it.kind().is_statement()).map(text_of);
        return inner.chain([String::new()]).collect();
    }
    if !is_expression(node) {
        return Vec::new();
    }
    let arguments = node.child(ArgList).into_iter().flat_map(Element::children);
    let operands =
        node.children().chain(arguments).filter(|&it| is_expression(it) || matches!(it.kind(), NameExpr | Literal));
    operands.map(text_of).chain(["1", "true", "null", "\"\""].map(str::to_owned)).collect()
}

/// One that has parts.
fn is_expression(node: Element<'_>) -> bool {
    matches!(
        node.kind(),
        FieldExpr
            | CallExpr
            | NewExpr
            | NewArrayExpr
            | IndexExpr
            | PrefixExpr
            | PostfixExpr
            | BinaryExpr
            | AssignExpr
            | ConditionalExpr
            | CastExpr
            | InstanceofExpr
            | SwitchExpr
            | ParenExpr
    )
}
