//! XML files such as POMs, as a plain tree.

use std::borrow::Cow;
use std::fmt::Display;
use std::mem;
use std::path::Path;

use quick_xml::Reader;
use quick_xml::escape::{resolve_xml_entity, unescape};
use quick_xml::events::attributes::Attribute;
use quick_xml::events::{BytesStart, Event};

use crate::{Encoding, Place, Problem, SourceText, read_file};

#[derive(Debug, Clone, Default)]
pub(super) struct Element {
    pub(super) name: String,
    /// Without the space around it.
    pub(super) text: String,
    pub(super) children: Vec<Element>,
    /// A byte offset in the decoded file.
    pub(super) offset: usize,
    pub(super) attributes: Vec<(String, String)>,
}

const MAX_ELEMENTS: usize = 200_000;
/// Cloning and merging recurse as deep as elements nest.
const MAX_DEPTH: usize = 200;

/// Nothing that describes the build is in these, and they can be most of a file.
const SKIPPED: &[&str] = &["developers", "contributors", "licenses", "mailingLists", "reporting"];

impl Element {
    pub(super) fn read(file: &Path) -> Result<Self, Problem> {
        let text = decode(file)?;
        Self::parse(&text).map_err(|(offset, message)| Problem::error("bromo.maven", message).at(file, &text, offset))
    }

    /// As lenient as Maven: names are taken without regard to namespaces, an unknown entity is no error, and nothing
    /// after the root is read. Fails with an offset and a message.
    pub(super) fn parse(text: &str) -> Result<Self, (usize, String)> {
        let malformed =
            |offset: u64, cause: &dyn Display| (offset as usize, format!("this is not well-formed XML: {cause}"));
        let mut reader = Reader::from_str(text);
        reader.config_mut().expand_empty_elements = true;
        let mut open: Vec<Self> = Vec::new();
        let mut count = 0;
        loop {
            let offset = reader.buffer_position();
            let event = reader.read_event().map_err(|error| malformed(reader.error_position(), &error))?;
            let depth = open.len();
            match (event, open.last_mut()) {
                (Event::Start(_), _) if count == MAX_ELEMENTS => {
                    return Err((0, format!("this has more than the limit of {MAX_ELEMENTS} XML elements")));
                }
                (Event::Start(_), _) if depth == MAX_DEPTH => {
                    return Err((
                        offset as usize,
                        format!("this nests more than the limit of {MAX_DEPTH} XML elements"),
                    ));
                }
                (Event::Start(tag), _) => {
                    count += 1;
                    if depth == 1 && SKIPPED.contains(&tag.name().0) {
                        reader.read_to_end(tag.name()).map_err(|error| malformed(offset, &error))?;
                    } else {
                        open.push(Self::of(&tag, offset as usize));
                    }
                }
                (Event::End(_), Some(element)) => {
                    let mut closed = mem::take(element);
                    closed.text = closed.text.trim().to_owned();
                    open.pop();
                    let Some(parent) = open.last_mut() else { return Ok(closed) };
                    parent.children.push(closed);
                }
                (Event::Text(text), Some(element)) if element.text.is_empty() => element.text += text.trim_start(),
                (Event::Text(text), Some(element)) => element.text += &text,
                (Event::CData(text), Some(element)) => element.text += &text,
                (Event::GeneralRef(name), Some(element)) => match name.resolve_char_ref() {
                    Ok(Some(character)) => element.text.push(character),
                    // Maven knows `&oslash;` and the like, which published files have in people's names.
                    _ => element.text += resolve_xml_entity(&name).unwrap_or("?"),
                },
                (Event::Eof, Some(element)) => {
                    return Err(malformed(element.offset as u64, &format!("`{}` is never closed", element.name)));
                }
                (Event::Eof, None) => return Err(malformed(0, &"there is no element")),
                _ => {}
            }
        }
    }

    pub(super) fn with_text(name: &str, text: &str) -> Self {
        Self { name: name.to_owned(), text: text.to_owned(), ..Self::default() }
    }

    /// Of a POM's root: whether its model is later than 4.0.0.
    pub(super) fn is_of_maven_4(&self) -> bool {
        self.value("modelVersion")
            .map_or_else(|| self.attribute("xmlns").is_some_and(|it| it.contains("POM/4.1")), |it| it != "4.0.0")
    }

    /// The values of a plug-in's parameter that is a list: its children, or else its text between commas.
    pub(super) fn items(&self) -> Vec<&str> {
        match self.children.is_empty() {
            true => self.text.split(',').map(str::trim).filter(|it| !it.is_empty()).collect(),
            false => self.children.iter().map(|it| it.text.as_str()).collect(),
        }
    }

    /// Whether the word is in any name, text or attribute.
    pub(super) fn mentions(&self, word: &str) -> bool {
        self.has_text(&|text| text.contains(word))
    }

    /// Whether any name or value, at any depth, passes the test.
    pub(super) fn has_text(&self, test: &impl Fn(&str) -> bool) -> bool {
        [&self.name, &self.text]
            .into_iter()
            .chain(self.attributes.iter().flat_map(|(name, value)| [name, value]))
            .any(|it| test(it))
            || self.children.iter().any(|it| it.has_text(test))
    }

    /// Configurations, of which each overrides those before it.
    pub(super) fn merged<'a>(configurations: impl Iterator<Item = &'a Self>) -> Self {
        configurations.fold(Self::default(), |earlier, later| {
            let mut merged = later.clone();
            merged.inherit(&earlier);
            merged
        })
    }

    /// The first element at a path such as `build/plugins`.
    pub(super) fn find(&self, path: &str) -> Option<&Self> {
        path.split('/').try_fold(self, |parent, name| parent.children.iter().find(|child| child.name == name))
    }

    /// The text at a path, unless it is empty.
    pub(super) fn value(&self, path: &str) -> Option<&str> {
        self.find(path).map(|element| element.text.as_str()).filter(|text| !text.is_empty())
    }

    pub(super) fn attribute(&self, name: &str) -> Option<&str> {
        self.attributes.iter().find(|(own, _)| own == name).map(|(_, value)| value.as_str())
    }

    /// The children of the element at a path.
    pub(super) fn list(&self, path: &str) -> &[Self] {
        self.find(path).map_or(&[], |element| &element.children)
    }

    /// Fills in what this configuration leaves open from one that it overrides.
    fn inherit(&mut self, earlier: &Self) {
        if self.attribute("combine.self") == Some("override") {
            return;
        }
        if self.attribute("combine.children") == Some("append") {
            return drop(self.children.splice(..0, earlier.children.iter().cloned()));
        }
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

    fn of(tag: &BytesStart<'_>, offset: usize) -> Self {
        let pair = |it: Attribute<'_>| {
            (it.key.0.to_owned(), unescape(&it.value).map_or_else(|_| it.value.to_string(), Cow::into_owned))
        };
        let attributes = tag.attributes().map_while(Result::ok).map(pair).collect();
        Self { name: tag.name().0.to_owned(), offset, attributes, ..Self::default() }
    }
}

/// The place of an [`Element::offset`].
pub(super) fn place_of(file: &Path, offset: usize) -> Place {
    Place::at(file, &decode(file).unwrap_or_default(), offset)
}

/// Places a problem at an [`Element::offset`].
pub(super) fn place(problem: Problem, file: &Path, offset: usize) -> Problem {
    Problem { place: Some(place_of(file, offset)), ..problem }
}

fn decode(file: &Path) -> Result<String, Problem> {
    read_file(file).map(decode_bytes)
}

/// A byte-order mark or the XML declaration names the encoding. Like Maven, this overlooks bytes that do not fit it.
pub(super) fn decode_bytes(bytes: Vec<u8>) -> String {
    let start = String::from_utf8_lossy(&bytes[..bytes.len().min(100)]);
    let declaration = start.strip_prefix("<?xml").and_then(|rest| rest.split("?>").next());
    let declared = declaration.and_then(|it| Encoding::named(it.split_once("encoding")?.1.split(['"', '\'']).nth(1)?));
    let text = SourceText::decode(bytes, declared.unwrap_or_default()).text;
    text.trim_start_matches('\u{feff}').replace("\r\n", "\n")
}
