//! Coverage by class, for a terminal.

use std::fmt;

use super::figures::{Counter, Counters, Summary};
use crate::report::shown;

const TITLES: [&str; 4] = ["Lines", "Branches", "Methods", "Instructions"];

impl fmt::Display for Summary {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let listed = self.classes.iter().filter(|it| !self.hides_unreached || it.counters.instructions.covered > 0);
        let mut rows: Vec<_> = listed.map(|it| (it.class.as_str(), in_order(it.counters))).collect();
        let hidden = self.classes.len() - rows.len();
        let totals = in_order(self.total);
        rows.push(("Total", totals));
        // The names come last, so that a long one does not push the figures of all the others aside.
        let header = TITLES.iter().zip(totals).map(|(title, total)| format!("{title:>0$}  ", width(title, total)));
        writeln!(out, "{}Class", header.collect::<String>())?;
        for (name, counters) in rows {
            for ((title, total), counter) in TITLES.iter().zip(totals).zip(counters) {
                write!(out, "{:>1$}  ", cell(counter), width(title, total))?;
            }
            writeln!(out, "{name}")?;
        }
        if hidden > 0 {
            writeln!(out, "The total also has the classes in which nothing ran: {hidden}")?;
        }
        write!(out, "Reports: {} and {}", shown(&self.xml), shown(&self.lcov))
    }
}

fn in_order(counters: Counters) -> [Counter; 4] {
    [counters.lines, counters.branches, counters.methods, counters.instructions]
}

fn width(title: &str, total: Counter) -> usize {
    cell(Counter { covered: total.total, ..total }).len().max(title.len())
}

/// The share is rounded down, as in JaCoCo's own reports, so 100% means all.
fn cell(Counter { covered, total }: Counter) -> String {
    (covered * 100).checked_div(total).map_or_else(|| "-".to_owned(), |share| format!("{covered}/{total} {share:3}%"))
}
