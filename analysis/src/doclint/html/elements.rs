//! The HTML elements that doc comments can have. javac knows only some of HTML, and simplifies its content models.

/// Where an element can stand.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Role {
    Inline,
    Block,
    /// Only in an element that names it, like `li` in `ul`.
    Item,
    /// Part of the page around the comment, like `body`.
    Forbidden,
}

/// What can stand in an element.
#[derive(Clone, Copy)]
pub(super) enum Content {
    Inline,
    InlineExcept(&'static str),
    /// Blocks too.
    Flow,
    FlowExcept(&'static str),
    /// These elements, and no text.
    Only(&'static str),
    Anything,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum EndTag {
    Required,
    Optional,
    None,
}

/// Lists of names are separated by spaces.
#[derive(Clone, Copy)]
pub(super) struct Element {
    pub(super) role: Role,
    pub(super) content: Content,
    pub(super) end_tag: EndTag,
    pub(super) is_obsolete: bool,
    pub(super) needs_content: bool,
    /// Whether one inside another of its kind has no effect.
    pub(super) is_idempotent: bool,
    pub(super) attributes: &'static str,
    pub(super) obsolete_attributes: &'static str,
}

impl Element {
    /// `name` is in lower case.
    pub(super) fn named(name: &str) -> Option<Self> {
        const CELL_ALIGNMENT: &str = "align char charoff valign";
        let (inline, block) = (Self::new(Role::Inline, Content::Inline), Self::new(Role::Block, Content::Flow));
        let (item, forbidden) =
            (|content| Self::new(Role::Item, content), Self::new(Role::Forbidden, Content::Anything));
        let phrase = Self { is_idempotent: true, ..inline.filled() };
        let paragraph = Self::new(Role::Block, Content::Inline);
        let container = |items| Self::new(Role::Block, Content::Only(items));
        Some(match name {
            "a" => inline.with("href target").formerly("charset coords name rev shape"),
            "abbr" | "address" | "b" | "cite" | "code" | "dfn" | "i" | "kbd" | "q" | "s" | "samp" | "sub" | "sup"
            | "u" => phrase,
            "del" | "ins" => phrase.with("cite datetime"),
            "em" => Self { needs_content: false, ..phrase },
            "small" | "span" | "strong" => inline.filled(),
            "bdi" | "label" | "mark" | "time" | "var" => inline,
            "button" => inline.with("name type value"),
            "select" => inline.with("name size value"),
            "script" => inline.with("src type"),
            "br" => inline.void().formerly("clear"),
            "img" => inline.void().with("alt crossorigin height src width").formerly("align border hspace name vspace"),
            "input" => inline.void().with("name type value"),
            "link" => inline.void().with("rel"),
            "wbr" => inline.void(),

            "article" | "aside" | "blockquote" | "details" | "figure" | "nav" | "section" | "template" => block,
            "div" => block.formerly("align"),
            "footer" | "header" => Self::new(Role::Block, Content::FlowExcept("footer header")),
            "figcaption" | "noscript" | "summary" => paragraph,
            "h1" | "h2" | "h3" | "h4" | "h5" | "h6" => paragraph.formerly("align"),
            "p" => paragraph.filled().open_ended().formerly("align"),
            "pre" => Self::new(Role::Block, Content::InlineExcept("img small sub sup")).filled().formerly("width"),
            "hr" => block.void().formerly("align noshade size width"),

            "ul" => container("li").filled().formerly("compact type"),
            "ol" => container("li").filled().with("reversed start type").formerly("compact"),
            "menu" => container("li"),
            "li" => item(Content::Flow).open_ended().with("value").formerly("type"),
            "dl" => container("dd dt").filled().formerly("compact"),
            "dt" => item(Content::Inline).filled().open_ended(),
            "dd" => item(Content::Flow).filled().open_ended(),

            "table" => container("caption colgroup tbody tfoot thead tr")
                .filled()
                .with("border")
                .formerly("align bgcolor cellpadding cellspacing frame rules summary width"),
            "caption" => item(Content::Inline).filled().formerly("align"),
            "colgroup" => item(Content::Only("col")).formerly("align char charoff valign width"),
            "col" => item(Content::Inline).void().formerly("align char charoff valign width"),
            "tbody" => item(Content::Only("tr")).filled().formerly(CELL_ALIGNMENT),
            "tfoot" | "thead" => item(Content::Only("tr")).formerly(CELL_ALIGNMENT),
            "tr" => item(Content::Only("td th")).open_ended().formerly("align bgcolor char charoff valign"),
            "td" => item(Content::Flow)
                .open_ended()
                .with("colspan headers rowspan")
                .formerly("abbr align axis bgcolor char charoff height nowrap scope valign width"),
            "th" => item(Content::Flow)
                .open_ended()
                .with("abbr colspan headers rowspan scope")
                .formerly("align axis bgcolor char charoff height nowrap valign width"),

            "body" | "head" | "html" | "iframe" | "main" | "style" | "title" => forbidden,
            "meta" => forbidden.void(),
            "option" => forbidden.open_ended().with("value"),

            "acronym" | "big" | "font" | "strike" | "tt" => inline.obsolete(),
            "center" => block.obsolete(),
            "frameset" | "noframes" => forbidden.obsolete(),
            "frame" => forbidden.void().obsolete(),
            _ => return None,
        })
    }

    pub(super) fn accepts(&self, name: &str, role: Role) -> bool {
        let is_flow = matches!(role, Role::Inline | Role::Block);
        match self.content {
            Content::Inline => role == Role::Inline,
            Content::InlineExcept(names) => role == Role::Inline && !lists(names, name),
            Content::Flow => is_flow,
            Content::FlowExcept(names) => is_flow && !lists(names, name),
            Content::Only(names) => lists(names, name),
            Content::Anything => true,
        }
    }

    pub(super) fn accepts_text(&self) -> bool {
        !matches!(self.content, Content::Only(_))
    }

    const fn new(role: Role, content: Content) -> Self {
        Self {
            role,
            content,
            end_tag: EndTag::Required,
            is_obsolete: false,
            needs_content: false,
            is_idempotent: false,
            attributes: "",
            obsolete_attributes: "",
        }
    }

    const fn filled(self) -> Self {
        Self { needs_content: true, ..self }
    }

    const fn open_ended(self) -> Self {
        Self { end_tag: EndTag::Optional, ..self }
    }

    const fn void(self) -> Self {
        Self { end_tag: EndTag::None, ..self }
    }

    const fn obsolete(self) -> Self {
        Self { is_obsolete: true, ..self }
    }

    const fn with(self, attributes: &'static str) -> Self {
        Self { attributes, ..self }
    }

    const fn formerly(self, obsolete_attributes: &'static str) -> Self {
        Self { obsolete_attributes, ..self }
    }
}

pub(super) fn lists(names: &str, name: &str) -> bool {
    names.split(' ').any(|listed| listed == name)
}
