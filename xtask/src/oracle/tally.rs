//! The figures, and the failures behind them.

use std::collections::BTreeMap;

use crate::{Result, failures};

const KINDS_LISTED: usize = 60;

/// Something that is counted, and the share of it that must go well, in percent.
#[derive(Clone, Copy)]
pub(super) struct Measure {
    pub(super) name: &'static str,
    pub(super) goal: f64,
}

pub(super) struct Failure {
    pub(super) kind: String,
    pub(super) example: String,
}

#[derive(Default)]
pub(super) struct Tally(Vec<Count>);

struct Count {
    measure: Measure,
    tried: usize,
    /// The examples of each kind.
    failures: BTreeMap<String, Vec<String>>,
}

impl Tally {
    pub(super) fn count(&mut self, measure: Measure, failure: Option<Failure>) {
        let index = self.0.iter().position(|it| it.measure.name == measure.name).unwrap_or_else(|| {
            self.0.push(Count { measure, tried: 0, failures: BTreeMap::new() });
            self.0.len() - 1
        });
        self.0[index].tried += 1;
        if let Some(Failure { kind, example }) = failure {
            self.0[index].failures.entry(kind).or_default().push(example);
        }
    }

    /// Fails if a goal is missed.
    pub(super) fn report(&self, examples: usize) -> Result {
        for count in self.0.iter().filter(|it| !it.failures.is_empty()) {
            println!("\n{}", count.measure.name);
            let mut kinds: Vec<_> = count.failures.iter().collect();
            kinds.sort_by_key(|(_, places)| std::cmp::Reverse(places.len()));
            for (kind, places) in kinds.into_iter().take(KINDS_LISTED) {
                failures::list(kind, places, examples);
            }
        }
        println!("\n{:52}{:>8}{:>8}{:>9}{:>8}", "", "tried", "well", "share", "goal");
        let mut missed = Vec::new();
        for Count { measure: Measure { name, goal }, tried, failures } in &self.0 {
            let well = tried - failures.values().map(Vec::len).sum::<usize>();
            let share = 100.0 * well as f64 / *tried as f64;
            let wanted = if *goal > 0.0 { format!("{goal:.1}%") } else { String::new() };
            println!("{name:52}{tried:8}{well:8}{share:8.2}%{wanted:>8}");
            missed.extend((share < *goal).then_some(*name));
        }
        if missed.is_empty() { Ok(()) } else { Err(format!("short of the goal: {}", missed.join("; ")).into()) }
    }
}
