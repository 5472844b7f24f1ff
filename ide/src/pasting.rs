//! The imports that code needs which has just been pasted.

use bromo_analysis::inspect::Extent;
use bromo_syntax::TextRange;

use crate::actions::spot::Spot;
use crate::code::range_of;
use crate::fixes::{import, unresolved};
use crate::imports::{imports_of, qualified_name};
use crate::{Cancellation, Cancelled, File, TextEdit};

impl File<'_> {
    /// Of several classes with one name, it takes the one that the fix for a missing import would offer first.
    pub fn imports_for(self, pasted: TextRange, cancellation: &Cancellation) -> Result<Vec<TextEdit>, Cancelled> {
        let parse = self.parse();
        let offsets: Vec<u32> = (pasted.start().into()..=pasted.end().into()).collect();
        let mut names = Vec::new();
        self.inspect(Extent::Touching(&offsets), cancellation, |inspection| {
            for mistake in inspection.mistakes().iter().filter(|it| pasted.contains(it.span.caret.into())) {
                let spot = Spot::new(self, inspection, &parse, range_of(mistake.span), &[]);
                let class =
                    unresolved::name(&spot, mistake).and_then(|name| import::classes(&spot, &name).first().copied());
                names.extend(class.map(|class| qualified_name(spot.cx, class)));
            }
        })?;
        names.sort();
        names.dedup();
        Ok(imports_of(&parse, &names))
    }
}
