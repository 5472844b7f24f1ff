//! Valid programs that people wrote, each with one small change.

use std::path::Path;

use bromo_syntax::SyntaxKind::*;
use bromo_syntax::flat::Element;
use bromo_syntax::{LanguageLevel, SyntaxKind};
use serde_json::Value;
use xshell::cmd;

use super::{Program, Random};
use crate::{Result, workspace};

const LONGEST: usize = 3000;

/// A token may become another of its group.
const GROUPS: [&[&str]; 7] = [
    &[
        "int", "long", "byte", "short", "char", "float", "double", "boolean", "void", "Integer", "Long", "Object",
        "String", "var",
    ],
    &["public", "protected", "private", "static", "final", "abstract", "default", "sealed", ""],
    &["+", "-", "*", "/", "<<", "&", "==", "<", "&&", "||"],
    &["=", "+=", "|="],
    &["extends", "super", "implements"],
    &["class", "interface", "enum"],
    &["this", "super", "null"],
];

/// A node may take the place of another of its group.
const EXCHANGEABLE: [&[SyntaxKind]; 3] = [
    &[ClassType, PrimitiveType, ArrayType, WildcardType],
    &[Literal, NameExpr, CallExpr, NewExpr, LambdaExpr, MethodRefExpr, CastExpr, ConditionalExpr, FieldExpr, ThisExpr],
    &[ExprStmt, LocalVarStmt, ReturnStmt, BreakStmt, ThrowStmt, YieldStmt, Block],
];

const REMOVABLE: [SyntaxKind; 13] = [
    TypeArgList,
    TypeParamList,
    ThrowsClause,
    ExtendsClause,
    ImplementsClause,
    MethodDecl,
    ConstructorDecl,
    SwitchCase,
    CatchClause,
    Guard,
    ExprStmt,
    ReturnStmt,
    BreakStmt,
];

/// The valid cases that are one short file in the unnamed package.
#[derive(Default)]
pub(super) struct Originals(Vec<Program>);

impl Originals {
    pub(super) fn read(conformance: &Path) -> Result<Self> {
        let (shell, mut programs) = (workspace::shell()?, Vec::new());
        for line in cmd!(shell, "xz -dc {conformance}/cases/language.jsonl.xz").read()?.lines() {
            let case: Value = serde_json::from_str(line)?;
            let is_valid = case["expected"].as_array().is_some_and(|all| all.iter().all(|it| it[3] != "error"));
            let files = case["files"].as_object().filter(|it| it.len() == 1 && is_valid);
            let Some((name, Value::String(text))) = files.and_then(|it| it.iter().next()) else { continue };
            let parse = bromo_syntax::parse(text, LanguageLevel::LATEST);
            let start = parse.flat().children().next().map_or(0, |it| it.start() as usize);
            let is_plain = parse.flat().children().all(|it| matches!(it.kind(), ImportDecl | ClassDecl));
            if is_plain && !name.contains(['/', '-']) && (1..LONGEST).contains(&(text.len() - start)) {
                programs.push(Program { file_name: name.clone(), text: text[start..].to_owned() });
            }
        }
        Ok(Self(programs))
    }

    pub(super) fn mutant(&self, random: Random) -> Program {
        loop {
            let Program { file_name, mut text } = random.pick(&self.0);
            let parse = bromo_syntax::parse(&text, LanguageLevel::LATEST);
            let (mut all, mut next) = (Vec::new(), vec![parse.flat()]);
            while let Some(element) = next.pop() {
                all.push(element);
                next.extend(element.children().filter(|it| it.kind() != ImportDecl));
            }
            let old = random.pick(&all);
            if let Some(new) = replacement(&random, old, &all).filter(|it| it != old.text()) {
                text.replace_range(old.start() as usize..old.end() as usize, &format!(" {new} "));
                return Program { file_name, text };
            }
        }
    }
}

fn replacement(random: &Random, old: Element<'_>, all: &[Element<'_>]) -> Option<String> {
    let another = |kinds: &[SyntaxKind]| Some(random.any(all.iter().filter(|it| kinds.contains(&it.kind())))?.text());
    if old.is_token() {
        return match random.any(GROUPS.iter().filter(|it| it.contains(&old.text()))) {
            Some(group) => Some(random.pick(group).to_owned()),
            None if old.kind() == Ident => another(&[Ident]).map(str::to_owned),
            None => None,
        };
    }
    if REMOVABLE.contains(&old.kind()) && random.one_in(2) {
        return Some(String::new());
    }
    let group = EXCHANGEABLE.iter().position(|it| it.contains(&old.kind()))?;
    let (text, other) = (old.text(), another(EXCHANGEABLE[group])?);
    Some(match (group, random.below(8)) {
        (0, 0) => format!("? extends {text}"),
        (0, 1) => format!("? super {text}"),
        (0, 2) => format!("{text}[]"),
        (1, 0) => format!("({text})"),
        (1, 1) => format!("(true ? {text} : {other})"),
        (1, 2) => format!("(({}) {text})", another(EXCHANGEABLE[0])?),
        (2, 0) => format!("{{ Runnable later = () -> {{ {text} }}; }}"),
        (2, 1) => format!("{{ new Object() {{ {{ {text} }} }}; }}"),
        (2, 2) => format!("try {{ {text} }} finally {{ {other} }}"),
        _ => other.to_owned(),
    })
}
