//! Breakpoints on a part of a line. A class file knows no columns, so the parts that can be told apart are those that
//! are methods of their own: each lambda that begins on the line, and the rest.

use std::ops::{Range, RangeInclusive};
use std::path::Path;

use bromo_classfile::Operand;
use bromo_classfile::{bytecode, opcode};
use bromo_project::{Encoding, SourceText};
use bromo_syntax::flat::Element;
use bromo_syntax::stack;
use bromo_syntax::{LanguageLevel, LineIndex, SyntaxKind};

use crate::engine::classes::Classes;
use crate::engine::{Error, Result, catching_faults};
use crate::jdwp::{ClassId, MethodId, MethodInfo};

/// The names under which javac's call sites for strings and switches are linked. Any other one makes a function.
const OTHER_CALL_SITES: [&str; 3] = ["makeConcatWithConstants", "typeSwitch", "enumSwitch"];

/// Where a breakpoint can be on a line. Lines count from 1, and columns from 0 in UTF-16 units.
#[derive(Debug)]
pub(crate) struct LineSpots {
    pub(crate) line: u32,
    /// Where the line's text begins.
    start: u32,
    /// In source order.
    lambdas: Vec<Lambda>,
}

#[derive(Debug)]
struct Lambda {
    /// Cut off at the ends of the line.
    columns: Range<u32>,
    /// Where its first statement or its expression begins.
    code: u32,
    makes_function: bool,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) struct LinePart {
    pub(crate) column: u32,
    /// For each lambda on the line: whether it has a function in it, and its place if inner ones are counted first.
    lambdas: Vec<(bool, usize)>,
    /// `None` for the code around them.
    chosen: Option<usize>,
}

impl LineSpots {
    /// Those of the lines that are not blank.
    pub(crate) fn in_file(file: &Path, lines: RangeInclusive<u32>) -> Result<Vec<Self>> {
        let text = SourceText::read(file, Encoding::default()).map_err(|it| Error::Invalid(it.to_string()))?.text;
        catching_faults(|| {
            let (index, parse, mut all) =
                (LineIndex::new(&text), bromo_syntax::parse(&text, LanguageLevel::LATEST), vec![]);
            collect(parse.flat(), SyntaxKind::LambdaExpr, &mut all);
            let lines = (*lines.start()).max(1)..=(*lines.end()).min(index.line_count());
            lines.filter_map(|line| Self::on_line(&text, &index, line, &all)).collect()
        })
    }

    pub(crate) fn columns(&self) -> Vec<u32> {
        let mut columns: Vec<_> = [self.start].into_iter().chain(self.lambdas.iter().map(|it| it.code)).collect();
        columns.sort_unstable();
        columns.dedup();
        columns
    }

    /// The innermost part that holds `column`.
    pub(crate) fn part_at(&self, column: u32) -> LinePart {
        let chosen = self.lambdas.iter().rposition(|it| it.columns.contains(&column.max(self.start)));
        let ends_before = |(other, own): ((usize, &Lambda), (usize, &Lambda))| {
            (other.1.columns.end, own.0) < (own.1.columns.end, other.0)
        };
        let rank = |own| self.lambdas.iter().enumerate().filter(|&other| ends_before((other, own))).count();
        let lambdas = self.lambdas.iter().enumerate().map(|own| (own.1.makes_function, rank(own))).collect();
        LinePart { column: chosen.map_or(self.start, |index| self.lambdas[index].code), lambdas, chosen }
    }

    fn on_line(text: &str, index: &LineIndex, line: u32, all: &[Element<'_>]) -> Option<Self> {
        let range = index.line_range(line - 1)?;
        let (first, last) = (u32::from(range.start()), u32::from(range.end()));
        let column = |at: u32| index.line_col(at.clamp(first, last).into(), bromo_syntax::Encoding::Utf16).col;
        let lambda = |node: &Element<'_>| {
            let body = node.children().next_back()?;
            let statement = body.children().find(|it| !it.is_token()).filter(|_| body.kind() == SyntaxKind::Block);
            let (code, mut functions) = (statement.unwrap_or(body).start(), Vec::new());
            for kind in [SyntaxKind::LambdaExpr, SyntaxKind::MethodRefExpr] {
                collect(body, kind, &mut functions);
            }
            let (columns, makes_function) = (column(node.start())..column(node.end()), !functions.is_empty());
            (first..last).contains(&code).then(|| Lambda { columns, code: column(code), makes_function })
        };
        let start = column(first + text[range].find(|c: char| !c.is_whitespace())? as u32);
        Some(Self { line, start, lambdas: all.iter().filter_map(lambda).collect() })
    }
}

impl LinePart {
    /// The methods of `class` that have code on `line`, but not for this part of it.
    pub(super) fn others(&self, class: ClassId, line: u32, classes: &mut Classes) -> Result<Vec<MethodId>> {
        let (methods, mut bodies) = (classes.methods(class)?, Vec::new());
        for method in methods.iter() {
            if let Some(number) = lambda_number(method)
                && classes.lines(class, method.id)?.iter().min_by_key(|it| it.index).is_some_and(|it| it.line == line)
            {
                bodies.push((number, method.id, makes_function(class, method.id, classes)?));
            }
        }
        bodies.sort_unstable();
        let own: Vec<MethodId> = match self.chosen {
            None => return Ok(bodies.iter().map(|it| it.1).collect()),
            // Some method references have such methods too. To stop too often is better than to miss.
            Some(_) if bodies.len() != self.lambdas.len() => bodies.iter().map(|it| it.1).collect(),
            Some(chosen) => {
                // Lambdas are numbered in source order, but compilers differ in whether the inner ones come first.
                let fits = |(&(makes_function, _), rank): (&(bool, usize), usize)| bodies[rank].2 == makes_function;
                let outer_first = self.lambdas.iter().zip(0..).filter(|&it| fits(it)).count();
                let inner_first = self.lambdas.iter().filter(|it| fits((it, it.1))).count();
                vec![bodies[if inner_first > outer_first { self.lambdas[chosen].1 } else { chosen }].1]
            }
        };
        Ok(methods.iter().map(|method| method.id).filter(|id| !own.contains(id)).collect())
    }
}

fn collect<'a>(node: Element<'a>, kind: SyntaxKind, found: &mut Vec<Element<'a>>) {
    if stack::is_low() {
        return stack::grow(|| collect(node, kind, found));
    }
    found.extend((node.kind() == kind).then_some(node));
    node.children().filter(|child| !child.is_token()).for_each(|child| collect(child, kind, found));
}

fn lambda_number(method: &MethodInfo) -> Option<u32> {
    method.name.strip_prefix("lambda$")?.rsplit('$').next()?.parse().ok()
}

fn makes_function(class: ClassId, method: MethodId, classes: &mut Classes) -> Result<bool> {
    let (pool, code) = (classes.pool(class)?, classes.bytecodes(class, method)?);
    let sites = bytecode::instructions(&code).filter(|it| it.opcode() == opcode::INVOKEDYNAMIC);
    let mut sites = sites.filter_map(|it| pool.as_ref()?.operand(it.constant()?));
    Ok(sites.any(|site| matches!(site, Operand::Dynamic { name, .. } if !OTHER_CALL_SITES.contains(&name))))
}
