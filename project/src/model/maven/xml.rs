//! Maven's XML files, as a plain tree.

use std::borrow::Cow;
use std::path::Path;

use roxmltree::{Document, Node, ParsingOptions};

use crate::{Encoding, Place, Problem, SourceText, read_file};

#[derive(Debug, Clone, Default)]
pub(super) struct Element {
    pub(super) name: String,
    /// Without the space around it.
    pub(super) text: String,
    pub(super) children: Vec<Element>,
    /// A byte offset in the decoded file.
    pub(super) offset: usize,
    inheritance: Inheritance,
}

/// What `combine.children` and `combine.self` say of a plug-in's configuration.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
enum Inheritance {
    #[default]
    Merge,
    Append,
    Override,
}

/// The parser recurses as deep as elements nest, so this also bounds its stack.
const MAX_NODES: u32 = 200_000;

/// Nothing that describes the build is in these, and they can be most of a file.
const SKIPPED: &[&str] = &["developers", "contributors", "licenses", "mailingLists", "reporting"];

impl Element {
    pub(super) fn read(file: &Path) -> Result<Self, Problem> {
        let text = decode(file)?;
        let options = ParsingOptions { allow_dtd: true, nodes_limit: MAX_NODES, ..ParsingOptions::default() };
        let document = Document::parse_with_options(&text, options).map_err(|error| {
            let place = Place { file: file.to_owned(), line: error.pos().row, column: error.pos().col };
            let message = match error {
                roxmltree::Error::NodesLimitReached => format!("this has more than the limit of {MAX_NODES} XML nodes"),
                _ => format!("this is not well-formed XML: {error}"),
            };
            Problem { place: Some(place), ..Problem::error("bromo.maven", message) }
        })?;
        Ok(Self::of(document.root_element(), 0))
    }

    /// The first element at a path such as `build/plugins`.
    pub(super) fn find(&self, path: &str) -> Option<&Self> {
        path.split('/').try_fold(self, |parent, name| parent.children.iter().find(|child| child.name == name))
    }

    /// The text at a path, unless it is empty.
    pub(super) fn value(&self, path: &str) -> Option<&str> {
        self.find(path).map(|element| element.text.as_str()).filter(|text| !text.is_empty())
    }

    /// The children of the element at a path.
    pub(super) fn list(&self, path: &str) -> &[Self] {
        self.find(path).map_or(&[], |element| &element.children)
    }

    /// Fills in what this configuration leaves open from one that it overrides.
    pub(super) fn inherit(&mut self, earlier: &Self) {
        match self.inheritance {
            Inheritance::Override => {}
            Inheritance::Append => drop(self.children.splice(..0, earlier.children.iter().cloned())),
            Inheritance::Merge => {
                if self.text.is_empty() {
                    self.text.clone_from(&earlier.text);
                }
                // A list that has any item of a name replaces the earlier items of that name.
                let own = self.children.len();
                for (index, child) in earlier.children.iter().enumerate() {
                    let position = earlier.children[..index].iter().filter(|it| it.name == child.name).count();
                    let mut namesakes = self.children[..own].iter_mut().filter(|it| it.name == child.name).peekable();
                    if namesakes.peek().is_none() {
                        self.children.push(child.clone());
                    } else if let Some(namesake) = namesakes.nth(position) {
                        namesake.inherit(child);
                    }
                }
            }
        }
    }

    fn of(node: Node<'_, '_>, depth: u32) -> Self {
        let is_kept =
            |child: &Node<'_, '_>| child.is_element() && (depth > 0 || !SKIPPED.contains(&child.tag_name().name()));
        let text: String = node.children().filter(Node::is_text).filter_map(|text| text.text()).collect();
        Self {
            name: node.tag_name().name().to_owned(),
            text: text.trim().to_owned(),
            children: node
                .children()
                .filter(is_kept)
                .filter(|_| depth < 64)
                .map(|child| Self::of(child, depth + 1))
                .collect(),
            offset: node.range().start,
            inheritance: match (node.attribute("combine.self"), node.attribute("combine.children")) {
                (Some("override"), _) => Inheritance::Override,
                (_, Some("append")) => Inheritance::Append,
                _ => Inheritance::Merge,
            },
        }
    }
}

/// Places a problem at an [`Element::offset`].
pub(super) fn place(problem: Problem, file: &Path, offset: usize) -> Problem {
    problem.at(file, &decode(file).unwrap_or_default(), offset)
}

/// A byte-order mark or the XML declaration names the encoding. Like Maven, this overlooks bytes that do not fit it.
fn decode(file: &Path) -> Result<String, Problem> {
    let bytes = read_file(file)?;
    let start = String::from_utf8_lossy(&bytes[..bytes.len().min(100)]);
    let declaration = start.strip_prefix("<?xml").and_then(|rest| rest.split("?>").next());
    let declared = declaration.and_then(|it| Encoding::named(it.split_once("encoding")?.1.split(['"', '\'']).nth(1)?));
    let text = SourceText::decode(bytes, declared.unwrap_or_default()).text;
    Ok(without_html_entities(text.trim_start_matches('\u{feff}')).replace("\r\n", "\n"))
}

/// Maven knows `&oslash;` and the like, which published files have in people's names. Here they lose their ampersand.
fn without_html_entities(text: &str) -> Cow<'_, str> {
    let is_html = |rest: &str| {
        let name = rest.split_once(';').map_or("", |(name, _)| name);
        name.len() > 1
            && name.bytes().all(|it| it.is_ascii_alphanumeric())
            && !["amp", "lt", "gt", "quot", "apos"].contains(&name)
    };
    let mut cleaned = Cow::Borrowed(text);
    for (at, _) in text.match_indices('&').filter(|(at, _)| is_html(&text[at + 1..])) {
        cleaned.to_mut().replace_range(at..=at, "?");
    }
    cleaned
}
