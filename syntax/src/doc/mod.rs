//! Doc comments as a tree, following the Documentation Comment Specification for the Standard Doclet.
//!
//! [`DocText::new`] takes the margins off a `/** */` comment or a run of `///` lines, and [`DocText::parse`] reads what
//! is left. The tree borrows from that text, and [`DocText::source_offset`] leads back to the file. HTML is a flat run
//! of start and end tags, since comments often leave elements open. Markdown stays text, apart from the tags and the
//! links to program elements in it.

mod block_tags;
mod deprecation;
mod html;
mod inline_tags;
mod markdown;
mod parser;
mod reference;
mod text;

pub use deprecation::has_deprecated_tag;
pub use html::entity_text;
pub use reference::{Reference, Segment, TypeName};
pub use text::DocText;

/// A part of a [`DocText`], and its offset there.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Piece<'a> {
    pub text: &'a str,
    pub start: usize,
}

impl Piece<'_> {
    pub fn end(self) -> usize {
        self.start + self.text.len()
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Doc<'a> {
    pub description: Vec<Inline<'a>>,
    pub tags: Vec<BlockTag<'a>>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct BlockTag<'a> {
    /// With its `@`.
    pub name: Piece<'a>,
    pub kind: BlockTagKind<'a>,
    /// What follows the tag's arguments.
    pub description: Vec<Inline<'a>>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum BlockTagKind<'a> {
    Author,
    Deprecated,
    Hidden,
    Param {
        name: Piece<'a>,
        is_type_param: bool,
    },
    Provides(Reference<'a>),
    Return,
    /// Without a reference, the description is a quoted string or HTML.
    See(Option<Reference<'a>>),
    Serial,
    SerialData,
    SerialField {
        name: Piece<'a>,
        ty: Reference<'a>,
    },
    Since,
    Spec {
        url: Piece<'a>,
    },
    /// Also `@exception`.
    Throws(Reference<'a>),
    Uses(Reference<'a>),
    Version,
    Unknown,
    Error(DocError),
}

#[derive(Clone, Debug, PartialEq)]
pub struct Inline<'a> {
    pub source: Piece<'a>,
    pub kind: InlineKind<'a>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum InlineKind<'a> {
    Text,
    /// With what stands between `&` and `;`.
    Entity(&'a str),
    StartTag(StartTag<'a>),
    EndTag(&'a str),
    /// `<!-- -->`, a doctype or a CDATA section.
    HtmlComment,
    DocRoot,
    Index {
        term: Piece<'a>,
        description: Vec<Inline<'a>>,
    },
    InheritDoc(Option<Box<Reference<'a>>>),
    /// `{@link}`, `{@linkplain}`, or in Markdown a reference in square brackets.
    Link {
        is_plain: bool,
        reference: Option<Box<Reference<'a>>>,
        label: Vec<Inline<'a>>,
    },
    /// `{@code}` or `{@literal}`.
    Literal {
        is_code: bool,
        body: Piece<'a>,
    },
    Return(Vec<Inline<'a>>),
    Snippet {
        attributes: Vec<Attribute<'a>>,
        body: Option<Piece<'a>>,
    },
    Summary(Vec<Inline<'a>>),
    SystemProperty(Piece<'a>),
    Value {
        format: Option<Piece<'a>>,
        reference: Option<Box<Reference<'a>>>,
    },
    Unknown {
        name: &'a str,
        body: Piece<'a>,
    },
    Error(DocError),
}

#[derive(Clone, Debug, PartialEq)]
pub struct StartTag<'a> {
    pub name: &'a str,
    pub attributes: Vec<Attribute<'a>>,
    pub is_self_closing: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Attribute<'a> {
    pub name: Piece<'a>,
    /// As written, without its quotes.
    pub value: Option<&'a str>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct DocError {
    pub kind: DocErrorKind,
    /// The offset in the [`DocText`] at which javac points.
    pub caret: usize,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum DocErrorKind {
    BadEntity,
    MissingSemicolon,
    MalformedHtml,
    NoTagName,
    InlineTagAsBlock,
    UnterminatedInlineTag,
    NoContent,
    UnexpectedContent,
    NameExpected,
    UnclosedTypeParam,
    UnterminatedSignature,
    BadReference,
}

impl Inline<'_> {
    pub fn is_blank(&self) -> bool {
        matches!(self.kind, InlineKind::Text) && self.source.text.chars().all(parser::is_space)
    }
}
