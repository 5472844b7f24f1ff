//! The source sets that one is compiled against. It sees them as class files.

use bromo_analysis::reads::ApiChanges;

use super::history::ApiVersion;
use super::ledger::Ledger;
use super::summary::Summary;

pub(super) struct Upstream<'a> {
    /// Absent for a source set that has been skipped.
    ledgers: &'a [Option<&'a Ledger>],
    pub(super) versions: Vec<Option<ApiVersion>>,
    /// Since the files were last held against them.
    pub(super) changes: ApiChanges,
}

impl<'a> Upstream<'a> {
    pub(super) fn since(own: &Ledger, ledgers: &'a [Option<&'a Ledger>]) -> Self {
        let mut changes = ApiChanges::default();
        for (position, ledger) in ledgers.iter().enumerate() {
            let seen = own.upstream.get(position).copied().flatten();
            ledger.iter().for_each(|ledger| ledger.history.add_changes_since(seen, &mut changes));
        }
        Self { ledgers, versions: ledgers.iter().map(|ledger| ledger.as_ref()?.history.version).collect(), changes }
    }

    pub(super) fn ledgers(&self) -> impl Iterator<Item = &'a Ledger> + use<'a> {
        self.ledgers.iter().flatten().copied()
    }

    pub(super) fn summaries(&self) -> impl Iterator<Item = &'a Summary> + use<'a> {
        self.ledgers().flat_map(|ledger| ledger.files.values()).map(|record| &record.version.summary)
    }
}
