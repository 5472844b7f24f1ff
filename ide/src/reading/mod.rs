//! What helps to read code: types, documentation, colours and structure.

mod documentation;
mod folding;
mod hover;
mod inlay_hints;
mod inline_values;
mod javadoc;
mod lenses;
mod selection;
mod semantic_tokens;
mod signature_help;

pub(crate) use documentation::Declarations;
pub use documentation::Handle;
pub use folding::{Fold, FoldKind};
pub use hover::Hover;
pub use inlay_hints::{Hint, HintKind};
pub use inline_values::InlineValue;
pub use lenses::{Lens, LensKind};
pub use semantic_tokens::{Token, TokenKind};
pub use signature_help::SignatureHelp;
