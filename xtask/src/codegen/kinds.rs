//! The `SyntaxKind` enum.

use std::fmt::Write;

use ungrammar::Grammar;

use super::nodes::{alternatives, node_named};
use super::tokens::{CLASSES, CONTEXTUAL_KEYWORDS, KEYWORDS, TRIVIA, symbols, variant, words};
use crate::Result;

pub(super) fn generate(grammar: &Grammar) -> Result<String> {
    let keywords = || words(KEYWORDS).chain(words(CONTEXTUAL_KEYWORDS));
    let fixed = || symbols().chain(keywords());
    let tokens: Vec<String> = words(TRIVIA).chain(words(CLASSES)).chain(fixed()).map(variant).collect();
    let nodes = grammar.iter().filter(|&node| alternatives(grammar, node).is_none()).map(|node| &*grammar[node].name);
    let all: Vec<&str> = tokens.iter().map(String::as_str).chain(["Error"]).chain(nodes).collect();

    let mut code = format!(
        "/// The kind of a token or node. A contextual keyword has its own kind only where it acts as a keyword, and is
        /// an `Ident` elsewhere. `Unknown` is trivia that is not Java, and `Eof` is in no tree.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        #[repr(u8)]
        pub enum SyntaxKind {{ {list} }}

        use SyntaxKind::*;

        impl SyntaxKind {{
            pub(crate) const ALL: &[Self] = &[{list}];
            pub(crate) const TOKEN_COUNT: usize = {count};\n\n",
        list = all.join(", "),
        count = tokens.len(),
    );
    for (name, members) in [("trivia", words(TRIVIA).collect::<Vec<_>>()), ("keyword", keywords().collect())] {
        let (first, last) = (variant(members[0]), variant(members[members.len() - 1]));
        writeln!(code, "pub fn is_{name}(self) -> bool {{ ({first}..={last}).contains(&self) }}\n")?;
    }

    let statements = alternatives(grammar, node_named(grammar, "Stmt")?).ok_or("Stmt is not a choice")?;
    writeln!(code, "pub fn is_statement(self) -> bool {{ matches!(self, {}) }}\n", statements.join(" | "))?;

    code += "/// How a keyword or symbol is spelled.\npub fn text(self) -> Option<&'static str> { Some(match self {";
    for token in fixed() {
        write!(code, "{} => {token:?},", variant(token))?;
    }
    code += "_ => return None }) }\n\n";

    code += "/// The keyword, reserved or contextual, with this spelling.\n";
    code += "pub fn from_keyword(word: &[u8]) -> Option<Self> { Some(match word {";
    for token in keywords() {
        write!(code, "b{token:?} => {},", variant(token))?;
    }
    code += "_ => return None }) }\n\n";

    let contextual: Vec<String> = words(CONTEXTUAL_KEYWORDS).map(variant).collect();
    let (first, last) = (&contextual[0], &contextual[contextual.len() - 1]);
    writeln!(code, "pub fn is_contextual_keyword(self) -> bool {{ ({first}..={last}).contains(&self) }} }}")?;
    Ok(code)
}
