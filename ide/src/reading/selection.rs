//! Growing a selection by syntax.

use bromo_syntax::{TextRange, TextSize};

use crate::File;
use crate::code::path_at;

impl File<'_> {
    /// For each offset, ever larger ranges around it.
    pub fn selections(self, offsets: &[TextSize]) -> Vec<Vec<TextRange>> {
        let parse = self.parse();
        let around = |&offset: &TextSize| {
            let comment = parse.comments().find(|it| it.contains(offset));
            let mut ranges: Vec<TextRange> = comment
                .into_iter()
                .chain(path_at(parse.flat(), offset.into()).into_iter().rev().map(|it| it.range()))
                .collect();
            ranges.retain(|it| it.contains_range(comment.unwrap_or(TextRange::empty(offset))));
            ranges.dedup();
            ranges
        };
        offsets.iter().map(around).collect()
    }
}
