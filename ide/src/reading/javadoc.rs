//! A doc comment as Markdown.

use bromo_syntax::doc::{BlockTagKind, DocText, Inline, InlineKind, Reference, entity_text};
use bromo_syntax::stack;

/// Stands for `{@inheritDoc}` until the overridden method's comment has been read.
const INHERITED: &str = "\u{fffc}";

#[derive(Default)]
pub(super) struct Javadoc {
    description: String,
    params: Vec<(String, String)>,
    returns: String,
    throws: Vec<(String, String)>,
    /// Each with its heading.
    others: Vec<(&'static str, String)>,
}

impl Javadoc {
    pub(super) fn of(text: &DocText) -> Self {
        let (doc, render) = (text.parse(), |content: &[Inline<'_>]| Writer::render(content, text.is_markdown()));
        let mut this = Self { description: render(&doc.description), ..Self::default() };
        for tag in &doc.tags {
            let said = render(&tag.description);
            match &tag.kind {
                BlockTagKind::Param { name, is_type_param: true } => {
                    this.params.push((format!("<{}>", name.text), said))
                }
                BlockTagKind::Param { name, .. } => this.params.push((name.text.to_owned(), said)),
                BlockTagKind::Return => this.returns = said,
                BlockTagKind::Throws(thrown) => this.throws.push((shown(thrown), said)),
                BlockTagKind::Deprecated => {
                    this.description = format!("**Deprecated.** {said}\n\n{}", this.description)
                }
                BlockTagKind::See(Some(target)) if said.is_empty() => {
                    this.others.push(("See also", format!("`{}`", shown(target))))
                }
                BlockTagKind::See(_) => this.others.push(("See also", said)),
                BlockTagKind::Since => this.others.push(("Since", said)),
                BlockTagKind::Unknown if tag.name.text == "@apiNote" => this.others.push(("API note", said)),
                BlockTagKind::Unknown if tag.name.text.starts_with("@impl") => {
                    this.others.push(("Implementation", said))
                }
                _ => {}
            }
        }
        this
    }

    pub(super) fn of_parameter(self, name: &str) -> Option<Self> {
        let (_, description) = self.params.into_iter().find(|(it, _)| it == name)?;
        Some(Self { description, ..Self::default() })
    }

    pub(super) fn lacks_something(&self, params: usize) -> bool {
        let tags = self.params.iter().chain(&self.throws).map(|(_, said)| said);
        self.description.is_empty()
            || self.params.len() < params
            || tags.chain([&self.description, &self.returns]).any(|it| it.contains(INHERITED))
    }

    pub(super) fn inherit(&mut self, above: Self) {
        let fill = |mine: &mut String, theirs: &str| {
            // Nothing may follow a fence on its line.
            let gap = if theirs.ends_with("```") { "\n" } else { "" };
            *mine = if mine.is_empty() { theirs.to_owned() } else { mine.replace(INHERITED, &[theirs, gap].concat()) }
        };
        for (mine, theirs) in [(&mut self.description, &above.description), (&mut self.returns, &above.returns)] {
            if !theirs.is_empty() {
                fill(mine, theirs);
            }
        }
        for (mine, theirs) in [(&mut self.params, above.params), (&mut self.throws, above.throws)] {
            let has_own = !mine.is_empty();
            for (name, said) in theirs {
                match mine.iter_mut().find(|(it, _)| *it == name) {
                    Some((_, mine)) => fill(mine, &said),
                    None if has_own => {}
                    None => mine.push((name, said)),
                }
            }
        }
    }

    pub(super) fn into_markdown(self) -> String {
        let list = |heading: &str, items: Vec<(String, String)>| {
            let lines: String = items.iter().map(|(name, said)| format!("\n- `{name}` {said}")).collect();
            if lines.is_empty() { lines } else { format!("**{heading}:**{lines}") }
        };
        let returns = if self.returns.is_empty() { self.returns } else { format!("**Returns:** {}", self.returns) };
        let others = self.others.iter().map(|(heading, said)| format!("**{heading}:** {said}"));
        let sections = [self.description, list("Parameters", self.params), returns, list("Throws", self.throws)];
        let sections = sections.into_iter().chain(others).map(|it| it.replace(INHERITED, "").trim().to_owned());
        sections.filter(|it| !it.is_empty()).collect::<Vec<_>>().join("\n\n")
    }
}

fn shown(reference: &Reference<'_>) -> String {
    reference.source.text.trim_start_matches('#').replace('#', ".").split_whitespace().collect::<Vec<_>>().join(" ")
}

#[derive(Default)]
struct Writer {
    out: String,
    is_markdown: bool,
    in_block: bool,
    in_code: bool,
    /// The target of the open `<a>`, if an editor could follow it.
    link: Option<String>,
}

impl Writer {
    fn render(content: &[Inline<'_>], is_markdown: bool) -> String {
        let mut writer = Self { is_markdown, ..Self::default() };
        writer.content(content);
        writer.tag("pre", false);
        writer.out.trim().to_owned()
    }

    fn content(&mut self, content: &[Inline<'_>]) {
        if stack::is_low() {
            return stack::grow(|| self.content(content));
        }
        for inline in content {
            match &inline.kind {
                InlineKind::Entity(name) => self.text(entity_text(name).as_deref().unwrap_or(inline.source.text)),
                InlineKind::StartTag(tag) if tag.name.eq_ignore_ascii_case("a") => {
                    self.link = tag
                        .attributes
                        .iter()
                        .find_map(|it| it.value.filter(|it| it.starts_with("http")))
                        .map(str::to_owned);
                    self.out.extend(self.link.as_ref().map(|_| '['));
                }
                InlineKind::StartTag(tag) => self.tag(&tag.name.to_ascii_lowercase(), true),
                InlineKind::EndTag(name) => self.tag(&name.to_ascii_lowercase(), false),
                InlineKind::InheritDoc(_) => self.out += INHERITED,
                InlineKind::Link { label, .. } if !label.is_empty() => self.content(label),
                InlineKind::Link { reference, .. } | InlineKind::Value { reference, .. } => {
                    self.code(&reference.as_deref().map(shown).unwrap_or_default())
                }
                InlineKind::Literal { is_code: true, body } | InlineKind::SystemProperty(body) => self.code(body.text),
                InlineKind::Literal { body, .. }
                | InlineKind::Index { term: body, .. }
                | InlineKind::Unknown { body, .. } => self.text(body.text),
                InlineKind::Return(inner) => {
                    self.out += "Returns ";
                    self.content(inner);
                    self.out.push('.');
                }
                InlineKind::Summary(inner) => self.content(inner),
                InlineKind::Snippet { body, .. } => {
                    self.tag("pre", true);
                    self.text(body.map_or("", |it| it.text));
                    self.tag("pre", false);
                }
                InlineKind::HtmlComment | InlineKind::DocRoot => {}
                InlineKind::Text | InlineKind::Error(_) => self.text(inline.source.text),
            }
        }
    }

    fn text(&mut self, text: &str) {
        if self.in_block || self.is_markdown {
            return self.out.push_str(if self.in_block && self.out.ends_with("```java\n") {
                text.trim_start_matches(['\r', '\n'])
            } else {
                text
            });
        }
        for letter in text.chars() {
            match letter {
                _ if letter.is_whitespace() => self.out.extend((!self.out.ends_with([' ', '\n'])).then_some(' ')),
                '*' | '_' | '`' | '<' | '[' | '\\' if !self.in_code => self.out.extend(['\\', letter]),
                _ => self.out.push(letter),
            }
        }
    }

    fn code(&mut self, code: &str) {
        if self.in_block || self.in_code {
            return self.text(code);
        }
        let code = code.split_whitespace().collect::<Vec<_>>().join(" ");
        // CommonMark 6.1: a code span ends at a run of as many backticks as began it.
        let longest_run = code.split(|letter| letter != '`').map(str::len).max().unwrap_or(0);
        let fence = "`".repeat(longest_run + 1);
        let padding = if longest_run > 0 { " " } else { "" };
        self.out += &format!("{fence}{padding}{code}{padding}{fence}");
    }

    fn tag(&mut self, name: &str, is_start: bool) {
        match name {
            "pre" if is_start != self.in_block => {
                self.in_block = is_start;
                self.break_with(if is_start { "\n\n```java\n" } else { "\n```\n\n" });
            }
            _ if self.in_block => {}
            "code" | "tt" => {
                self.in_code = is_start;
                self.out.push('`');
            }
            "b" | "strong" => self.out += "**",
            "i" | "em" | "cite" | "var" => self.out.push('*'),
            "a" => self.out.extend(self.link.take().map(|target| format!("]({target})"))),
            "li" | "dt" | "tr" if is_start => self.break_with("\n- "),
            "td" | "th" | "dd" if is_start => self.text(" "),
            "br" => self.break_with("  \n"),
            "h1" | "h2" | "h3" | "h4" | "h5" | "h6" => self.break_with(if is_start { "\n\n**" } else { "**\n\n" }),
            "p" | "ul" | "ol" | "dl" | "table" | "blockquote" | "hr" => self.break_with("\n\n"),
            _ => {}
        }
    }

    fn break_with(&mut self, separator: &str) {
        self.out.truncate(self.out.trim_end().len());
        self.out += separator;
    }
}
