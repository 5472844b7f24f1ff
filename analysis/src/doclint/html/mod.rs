//! The groups `html` and `accessibility`: how the elements of a comment nest.

mod attributes;
mod elements;
mod uri;

use bromo_syntax::doc::{Piece, StartTag};

pub(super) use attributes::Anchors;

use super::report::DocReporter;
use super::subjects::SubjectKind;
use crate::diagnostics::catalogue::doclint::*;
use elements::{Element, EndTag, Role};

pub(super) struct OpenElements<'a> {
    reporter: DocReporter<'a>,
    anchors: &'a mut Anchors,
    /// The innermost is last.
    stack: Vec<Open<'a>>,
    /// The level of the heading under which the page puts the comment, and of the latest heading.
    page_heading: usize,
    last_heading: usize,
}

struct Open<'a> {
    /// In lower case.
    name: String,
    element: Element,
    source: Piece<'a>,
    /// Whether this is the `code` or `span` that a link tag puts around its label.
    is_link: bool,
    has_content: bool,
    /// A heading in a section, or in a table a caption or what excuses it from one.
    has_title: bool,
    /// Whether text has been reported here, since the last item of a list or table.
    has_stray_text: bool,
}

impl<'a> Open<'a> {
    fn new(name: String, element: Element, source: Piece<'a>) -> Self {
        Self { name, element, source, is_link: false, has_content: false, has_title: false, has_stray_text: false }
    }
}

impl<'a> OpenElements<'a> {
    pub(super) fn new(reporter: DocReporter<'a>, anchors: &'a mut Anchors) -> Self {
        let is_member = matches!(reporter.subject.kind, SubjectKind::Field(_) | SubjectKind::Method(..));
        let page_heading = if is_member { 3 } else { 1 };
        Self { reporter, anchors, stack: Vec::new(), page_heading, last_heading: page_heading }
    }

    pub(super) fn is_in(&self, name: &str) -> bool {
        self.stack.iter().any(|open| open.name == name)
    }

    pub(super) fn is_in_link(&self) -> bool {
        self.stack.iter().any(|open| open.is_link)
    }

    pub(super) fn mark_content(&mut self) {
        if let Some(open) = self.stack.last_mut() {
            open.has_content = true;
        }
    }

    pub(super) fn text(&mut self, text: Piece<'_>) {
        let Some(open) = self.stack.last_mut().filter(|_| !text.text.trim_ascii().is_empty()) else { return };
        open.has_content = true;
        if !open.element.accepts_text() && !std::mem::replace(&mut open.has_stray_text, true) {
            self.reporter.at(text, MisplacedText { parent: open.name.clone() });
        }
    }

    /// Gives what [`Self::close_link`] needs.
    pub(super) fn open_link(&mut self, source: Piece<'a>, is_plain: bool) -> usize {
        let (depth, name) = (self.stack.len(), if is_plain { "span" } else { "code" });
        let open = Element::named(name).map(|element| Open::new(name.to_owned(), element, source));
        self.stack.extend(open.map(|open| Open { is_link: true, has_content: true, ..open }));
        depth
    }

    /// Like javac, says nothing of the elements that a label leaves open.
    pub(super) fn close_link(&mut self, depth: usize) {
        self.stack.truncate(depth);
    }

    pub(super) fn start(&mut self, source: Piece<'a>, tag: &StartTag<'_>) {
        let name = tag.name.to_ascii_lowercase();
        let Some(element) = Element::named(&name) else {
            return self.reporter.at(source, UnknownElement { name: tag.name.into() });
        };
        let mut open = Open::new(name, element, source);
        if element.is_obsolete {
            self.reporter.at(source, ObsoleteElement { name: open.name.clone() });
        } else {
            self.close_implied(&open);
            self.mark_content();
            self.check_placement(&open);
            self.check_heading(&open);
            if element.is_idempotent && self.is_in(&open.name) {
                self.reporter.at(source, Nested { inner: format!("<{}>", open.name), outer: "another of its kind" });
            }
            if tag.is_self_closing && element.end_tag != EndTag::None {
                self.reporter.at(source, SelfClosing { name: open.name.clone() });
            }
            attributes::check(self.reporter, self.anchors, &open.name, &element, tag);
            self.check_accessible(&mut open, tag);
        }
        if element.end_tag != EndTag::None {
            self.stack.push(open);
        }
    }

    /// An element whose end tag is optional ends where something begins that only an outer one can hold.
    fn close_implied(&mut self, new: &Open<'_>) {
        let accepts = |open: &Open<'_>| open.element.accepts(&new.name, new.element.role);
        let depth = match self.stack.iter().rposition(|open| accepts(open) || open.element.end_tag != EndTag::Optional)
        {
            Some(parent) if accepts(&self.stack[parent]) => parent + 1,
            Some(_) => return,
            None => 0,
        };
        for closed in self.stack.split_off(depth).iter().rev() {
            self.check_not_empty(closed, closed.source);
        }
    }

    fn check_placement(&mut self, new: &Open<'_>) {
        let (reporter, source, role, name) = (self.reporter, new.source, new.element.role, || new.name.clone());
        if role == Role::Forbidden {
            return reporter.at(source, ForbiddenElement { name: name() });
        }
        let Some(parent) = self.stack.last_mut() else {
            if role == Role::Item {
                reporter.at(source, MisplacedElement { name: name(), place: "outside a list or table".into() });
            }
            return;
        };
        parent.has_stray_text &= role != Role::Item;
        if parent.element.accepts(&new.name, role) {
            parent.has_title |= new.name == "caption";
        } else if role != Role::Block || parent.element.role != Role::Inline {
            reporter.at(source, MisplacedElement { name: name(), place: format!("in `<{}>`", parent.name) });
        } else if parent.is_link || parent.name == "a" {
            reporter.at(source, BlockInLink { name: name() });
        } else {
            reporter.at(source, BlockInInline { name: name(), parent: parent.name.clone() });
        }
    }

    fn check_heading(&mut self, new: &Open<'_>) {
        let Some(level) = new.name.strip_prefix('h').and_then(|level| level.parse().ok()) else { return };
        if level <= self.page_heading {
            self.reporter.at(new.source, HeadingTooHigh { name: new.name.clone(), first: self.page_heading + 1 });
        } else if level > self.last_heading + 1 {
            self.reporter.at(new.source, HeadingSkipsLevel { name: new.name.clone(), next: self.last_heading + 1 });
        }
        self.last_heading = level;
        if let Some(section) = self.stack.last_mut().filter(|parent| parent.name != "table") {
            section.has_title = true;
        }
    }

    fn check_accessible(&self, new: &mut Open<'_>, tag: &StartTag<'_>) {
        let attribute = |name: &str| tag.attributes.iter().find(|it| it.name.text.eq_ignore_ascii_case(name));
        match new.name.as_str() {
            "img" if attribute("alt").is_none() => self.reporter.at(new.source, NoAlt {}),
            "table" => {
                let is_layout = attribute("role").is_some_and(|role| role.value == Some("presentation"));
                new.has_title = is_layout || attribute("summary").is_some();
            }
            _ => {}
        }
    }

    pub(super) fn end(&mut self, source: Piece<'_>, written: &str) {
        let name = written.to_ascii_lowercase();
        match Element::named(&name) {
            None => return self.reporter.at(source, UnknownElement { name: written.into() }),
            Some(element) if element.end_tag == EndTag::None => return self.reporter.at(source, VoidEndTag { name }),
            Some(_) => {}
        }
        while let Some(open) = self.stack.pop() {
            if open.name == name {
                return self.check_complete(&open, source);
            } else if open.element.end_tag == EndTag::Optional {
                self.check_not_empty(&open, open.source);
            } else if self.is_in(&name) && !open.is_link {
                self.reporter.at(open.source, Unclosed { name: open.name });
            } else {
                self.stack.push(open);
                break;
            }
        }
        self.reporter.at(source, UnexpectedEndTag { name });
    }

    /// At the end of the description, or of a block tag.
    pub(super) fn close_all(&mut self) {
        while let Some(open) = self.stack.pop() {
            self.check_not_empty(&open, open.source);
            if open.element.end_tag == EndTag::Required {
                self.reporter.at(open.source, Unclosed { name: open.name });
            }
        }
    }

    fn check_complete(&self, closed: &Open<'_>, end_tag: Piece<'_>) {
        match closed.name.as_str() {
            _ if closed.has_title => {}
            "table" => self.reporter.at(end_tag, NoCaption {}),
            "article" | "section" => self.reporter.at(end_tag, NoHeading { name: closed.name.clone() }),
            _ => {}
        }
        self.check_not_empty(closed, end_tag);
    }

    fn check_not_empty(&self, closed: &Open<'_>, place: Piece<'_>) {
        if closed.element.needs_content && !closed.has_content {
            self.reporter.at(place, EmptyElement { name: closed.name.clone() });
        }
    }
}
