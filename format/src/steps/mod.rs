//! What a build does to a text besides laying it out. Each step gives what Spotless's step for the same purpose gives.

mod annotations;

use bromo_syntax::Parse;
use bromo_syntax::SyntaxKind::{ImportKw, PackageKw};

use crate::{ImportGroups, LineEnd, imports, pieces, text};

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Step {
    /// Also removes the empty lines at the end of the file.
    SortImports(ImportGroups),
    RemoveUnusedImports,
    /// Puts type annotations on the line of their type. The simple names change the list of those that are well known.
    JoinTypeAnnotations {
        added: Vec<String>,
        removed: Vec<String>,
    },
    /// Writes the white space at the start of each line with only tabs, or with only spaces.
    Indent {
        uses_tabs: bool,
        tab_width: usize,
    },
    TrimLineEnds,
    EndWithOneLineEnd,
    /// Takes back any change to the comments before `package`, which the build replaces with its licence header.
    RestoreHeader,
}

/// `text` is what formatting has made of `original` so far.
pub(crate) fn apply(steps: &[Step], text: String, original: &Parse) -> String {
    if steps.is_empty() {
        return text;
    }
    let with_line_feeds = text::with_line_feeds(&text).into_owned();
    LineEnd::of(&text).apply(steps.iter().fold(with_line_feeds, |text, step| step.apply(text, original)))
}

impl Step {
    pub(crate) fn changes_imports(&self) -> bool {
        matches!(self, Self::SortImports(_) | Self::RemoveUnusedImports)
    }

    fn apply(&self, text: String, original: &Parse) -> String {
        let parse = |text: &str| bromo_syntax::parse(text, original.level());
        match self {
            // Broken code may use names that the tree does not show.
            Self::SortImports(_) | Self::RemoveUnusedImports if !original.errors().is_empty() => text,
            Self::SortImports(groups) => without_empty_last_lines(groups.sort(&text).unwrap_or(text)),
            Self::RemoveUnusedImports => imports::remove_unused(text, &original.syntax()),
            Self::JoinTypeAnnotations { added, removed } => annotations::join(&parse(&text), added, removed),
            Self::Indent { uses_tabs, tab_width } => {
                text.split_inclusive('\n').map(|line| indent(line, *uses_tabs, *tab_width)).collect()
            }
            Self::TrimLineEnds => {
                text.split('\n').map(|line| line.trim_end_matches([' ', '\t'])).collect::<Vec<_>>().join("\n")
            }
            Self::EndWithOneLineEnd => format!("{}\n", text.trim_end_matches([' ', '\t', '\n'])),
            Self::RestoreHeader => match (header(original), header(&parse(&text))) {
                (Some(old), Some(new)) => text::with_line_feeds(old).into_owned() + &text[new.len()..],
                _ => text,
            },
        }
    }
}

fn without_empty_last_lines(mut text: String) -> String {
    text.truncate(text.len().min(text.trim_end_matches('\n').len() + 1));
    text
}

/// With tabs, the columns that do not fill one are dropped, except the one that lines up the `*` of a comment.
fn indent(line: &str, uses_tabs: bool, tab_width: usize) -> String {
    let content = line.trim_start_matches([' ', '\t']);
    let margin = &line[..line.len() - content.len()];
    let columns: usize = margin.chars().map(|c| if c == '\t' { tab_width } else { 1 }).sum();
    if !uses_tabs {
        return " ".repeat(columns) + content;
    }
    let lines_up_star = content.starts_with('*') && columns % tab_width == 1;
    "\t".repeat(columns / tab_width) + if lines_up_star { " " } else { "" } + content
}

/// A `package-info.java` has none, since the comments there are its documentation.
fn header(parse: &Parse) -> Option<&str> {
    let text = text::of(parse);
    let first = pieces::of(&parse.syntax()).into_iter().find(|piece| !piece.is_comment())?;
    let has_header = matches!(first.kind, PackageKw | ImportKw) && imports::end_of_imports(parse) < text.len();
    has_header.then(|| &text[..first.start as usize])
}
