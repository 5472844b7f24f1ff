//! The parts of a file that can be folded away.

use bromo_syntax::SyntaxKind::{self, *};
use bromo_syntax::TextRange;

use crate::File;
use crate::code::walk;

/// Spans more than one line.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Fold {
    pub range: TextRange,
    pub kind: FoldKind,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FoldKind {
    /// Ends with a delimiter, which should stay in sight.
    Delimited,
    Case,
    Comment,
    Imports,
}

const DELIMITED: [SyntaxKind; 7] = [Block, ClassBody, SwitchBody, ArrayInit, ArgList, ModuleDecl, TextBlock];

impl File<'_> {
    /// In order.
    pub fn folds(self) -> Vec<Fold> {
        let (parse, mut folds) = (self.parse(), Vec::new());
        let imports = parse.flat().children_of(ImportDecl).map(|it| it.range()).reduce(TextRange::cover);
        folds.extend(imports.map(|range| Fold { range, kind: FoldKind::Imports }));
        folds.extend(parse.comments().map(|range| Fold { range, kind: FoldKind::Comment }));
        walk(parse.flat(), |node| {
            let kind = if node.kind() == SwitchCase {
                Some(FoldKind::Case)
            } else {
                DELIMITED.contains(&node.kind()).then_some(FoldKind::Delimited)
            };
            folds.extend(kind.map(|kind| Fold { range: node.range(), kind }));
            true
        });
        folds.retain(|fold| self.text()[fold.range].contains(['\r', '\n']));
        folds.sort_by_key(|fold| fold.range.start());
        folds
    }
}
