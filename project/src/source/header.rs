//! What a source file says of its place, found without parsing it.

use std::path::{Path, PathBuf};

#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct Header {
    /// With dots; empty for the unnamed package.
    pub package: String,
    /// The module that a `module-info.java` declares.
    pub module: Option<String>,
}

impl Header {
    pub fn of(text: &str) -> Self {
        let mut words = Words(text);
        let mut parentheses = 0_u32;
        while let Some(word) = words.next() {
            match word {
                "(" => parentheses += 1,
                ")" => parentheses = parentheses.saturating_sub(1),
                _ if parentheses > 0 => {}
                "@" => drop(words.qualified_name()),
                "import" => drop(words.find(|word| *word == ";")),
                "package" => return Self { package: words.qualified_name().join("."), module: None },
                "module" => return Self { package: String::new(), module: Some(words.qualified_name().join(".")) },
                "open" | ";" | "\u{feff}" => {}
                _ => break,
            }
        }
        Self::default()
    }

    /// The modules that a module declaration requires.
    pub(crate) fn required_modules(text: &str) -> Vec<String> {
        let (mut words, mut required) = (Words(text), Vec::new());
        while words.any(|word| word == "requires") {
            while words.next_if(|word| word == "static" || word == "transitive").is_some() {}
            required.push(words.qualified_name().join("."));
        }
        required
    }

    /// The folder under which `file` lies as its package says, if it does.
    pub fn root_of(&self, file: &Path) -> Option<PathBuf> {
        let mut names = self.package.rsplit('.').filter(|name| !name.is_empty());
        let root = names.try_fold(file.parent()?, |folder, name| folder.parent().filter(|_| folder.ends_with(name)));
        root.map(Path::to_owned)
    }
}

/// The words and single other characters of Java text, without comments and quoted literals.
#[derive(Clone, Copy)]
pub(super) struct Words<'a>(pub(super) &'a str);

impl<'a> Words<'a> {
    /// The words of `a.b.c` or `a.b.*`, if they come next.
    pub(super) fn qualified_name(&mut self) -> Vec<&'a str> {
        let mut parts = Vec::new();
        while let Some(part) = self.next_if(|word| word == "*" || word.starts_with(is_word_part)) {
            parts.push(part);
            if self.next_if(|word| word == ".").is_none() {
                break;
            }
        }
        parts
    }

    fn next_if(&mut self, accept: impl FnOnce(&str) -> bool) -> Option<&'a str> {
        let mut ahead = *self;
        let word = ahead.next().filter(|word| accept(word))?;
        *self = ahead;
        Some(word)
    }
}

impl<'a> Iterator for Words<'a> {
    type Item = &'a str;

    fn next(&mut self) -> Option<&'a str> {
        loop {
            let text = self.0.trim_ascii_start();
            self.0 = match text.as_bytes() {
                [b'/', b'/', ..] => text.find(['\n', '\r']).map_or("", |end| &text[end..]),
                [b'/', b'*', ..] => text[2..].split_once("*/").map_or("", |(_, rest)| rest),
                [b'"', b'"', b'"', ..] => after_literal(text, "\"\"\""),
                [b'"', ..] => after_literal(text, "\""),
                [b'\'', ..] => after_literal(text, "'"),
                _ => {
                    let first = text.chars().next()?;
                    let length = text.find(|c| !is_word_part(c)).unwrap_or(text.len()).max(first.len_utf8());
                    let (word, rest) = text.split_at(length);
                    self.0 = rest;
                    return Some(word);
                }
            };
        }
    }
}

fn after_literal<'a>(text: &'a str, quote: &str) -> &'a str {
    let mut at = quote.len();
    while let Some(rest) = text.as_bytes().get(at..).filter(|rest| !rest.is_empty()) {
        if rest.starts_with(quote.as_bytes()) || quote.len() == 1 && rest[0] == b'\n' {
            return &text[at + quote.len()..];
        }
        at += if rest[0] == b'\\' { 2 } else { 1 };
    }
    ""
}

fn is_word_part(c: char) -> bool {
    c.is_ascii_alphanumeric() || matches!(c, '_' | '$') || !c.is_ascii() && c != '\u{feff}'
}
