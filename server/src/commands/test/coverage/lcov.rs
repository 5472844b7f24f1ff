//! LCOV's trace file. JaCoCo does not count how often code runs, so each count is 0 or 1.

use super::figures::{FileCoverage, Line, Method};

pub(super) fn text(files: &[FileCoverage]) -> String {
    files.iter().flat_map(record).map(|line| line + "\n").collect()
}

fn record(FileCoverage { file, lines, methods }: &FileCoverage) -> Vec<String> {
    let mut record = vec!["TN:".to_owned(), format!("SF:{}", file.display())];
    let name = |it: &Method| format!("{}.{}{}", it.class, it.name, it.descriptor);
    record.extend(methods.iter().map(|it| format!("FN:{},{}", it.line, name(it))));
    record.extend(methods.iter().map(|it| format!("FNDA:{},{}", it.instructions.covered.min(1), name(it))));
    record.extend(totals("FN", methods.iter().map(|it| (it.instructions.covered.min(1), 1))));
    record.extend(lines.iter().flat_map(branches));
    record.extend(totals("BR", lines.iter().map(|it| (it.branches.covered, it.branches.total))));
    record.extend(lines.iter().map(|it| format!("DA:{},{}", it.line, it.instructions.covered.min(1))));
    record.extend(totals("L", lines.iter().map(|it| (it.instructions.covered.min(1), 1))));
    record.push("end_of_record".to_owned());
    record
}

/// JaCoCo tells how many of a line's branches were taken, but not which.
fn branches(&Line { line, instructions, branches }: &Line) -> impl Iterator<Item = String> {
    (0..branches.total).map(move |branch| {
        let taken = match instructions.covered {
            0 => "-",
            _ if branch < branches.covered => "1",
            _ => "0",
        };
        format!("BRDA:{line},0,{branch},{taken}")
    })
}

/// How many were found, and how many hit. Each count is of those hit, then of all.
fn totals(kind: &str, counts: impl Iterator<Item = (u64, u64)>) -> [String; 2] {
    let (hit, found) = counts.fold((0, 0), |sum, (hit, found)| (sum.0 + hit, sum.1 + found));
    [format!("{kind}F:{found}"), format!("{kind}H:{hit}")]
}
