//! The names that identifiers spell.

use std::cell::Cell;
use std::hash::Hasher;

use bromo_syntax::flat::Element;
use bromo_syntax::literal::identifier;
use rustc_hash::FxHasher;

use crate::name::Name;

const SLOTS: usize = 2048;

thread_local! {
    /// A file repeats its names, and finding one here takes no lock. A collision only costs a look-up in the interner.
    static RECENT: [Cell<Option<Name>>; SLOTS] = const { [const { Cell::new(None) }; SLOTS] };
}

pub(super) fn name(token: Element) -> Name {
    let text = token.text();
    let mut hasher = FxHasher::default();
    hasher.write(text.as_bytes());
    RECENT.with(|recent| {
        let slot = &recent[hasher.finish() as usize % SLOTS];
        slot.get().filter(|known| *known == text).unwrap_or_else(|| {
            let name = Name::new(&identifier(text));
            slot.set(Some(name));
            name
        })
    })
}
