//! Splits the content of a doc comment into words, white space and the markup that has a layout.

use std::borrow::Cow;

use super::markdown::Boundary;
use super::{Kind, Token};
use crate::text;

/// Gives nothing if a block tag or the end comes while something is still open.
pub(super) fn tokens(content: &str, markdown: Option<Vec<(usize, Boundary)>>) -> Option<Vec<Token<'_>>> {
    let is_markdown = markdown.is_some();
    let mut boundaries = markdown.unwrap_or_default().into_iter().peekable();
    let mut scanner = Scanner { content, is_markdown, at_line_start: true, ..Scanner::default() };
    while scanner.position < content.len() {
        let start = scanner.position;
        if let Some((offset, boundary)) = boundaries.next_if(|(offset, _)| *offset <= start) {
            scanner.boundary(boundary, offset);
        } else {
            let kind = scanner.token()?;
            scanner.push(kind, start);
        }
    }
    scanner.is_all_closed().then(|| unindent_code_examples(join_words(scanner.tokens, is_markdown)))
}

#[derive(Default)]
struct Scanner<'a> {
    content: &'a str,
    position: usize,
    tokens: Vec<Token<'a>>,
    is_markdown: bool,
    /// For each open Markdown list item or quotation, whether it is a quotation.
    blocks: Vec<bool>,
    /// The end of the last Markdown code span, within which all markup is plain text.
    code_span_end: usize,
    at_line_start: bool,
    /// The depth of braces in an inline tag, within which HTML is plain text.
    braces: u32,
    in_snippet: bool,
    /// How many `<pre>`, `<code>` and `<table>` elements are open.
    verbatim: [u32; 3],
}

impl<'a> Scanner<'a> {
    fn rest(&self) -> &'a str {
        &self.content[self.position..]
    }

    fn skip_while(&mut self, test: impl Fn(u8) -> bool) {
        self.position += self.rest().bytes().take_while(|&byte| test(byte)).count();
    }

    fn eat(&mut self, prefix: &str) -> bool {
        let found = self.rest().starts_with(prefix);
        self.position += if found { prefix.len() } else { 0 };
        found
    }

    fn keeps_lines(&self) -> bool {
        self.in_snippet || self.verbatim != [0; 3]
    }

    fn is_all_closed(&self) -> bool {
        self.braces == 0 && !self.keeps_lines()
    }

    fn boundary(&mut self, boundary: Boundary, offset: usize) {
        let start = self.position;
        let kind = match boundary {
            Boundary::CodeSpan(end) => return self.code_span_end = if self.braces == 0 { end } else { 0 },
            Boundary::End if self.blocks.pop().is_some() => Kind::BlockEnd,
            Boundary::End => return,
            _ if self.keeps_lines() => return,
            Boundary::HeadingEnd => Kind::HeadingClose,
            _ if offset < start => return,
            Boundary::Heading => Kind::HeadingOpen,
            Boundary::Item(length) => {
                self.position += length;
                self.blocks.push(false);
                Kind::Bullet
            }
            Boundary::Quote => {
                self.position += 1;
                self.blocks.push(true);
                Kind::QuoteMark
            }
            Boundary::Verbatim(end) => return self.verbatim_lines(end),
        };
        self.tokens.push(Token { kind, text: self.content[start..self.position].into() });
    }

    /// The lines lose the margin of the first one.
    fn verbatim_lines(&mut self, end: usize) {
        let margin = self.position - self.content[..self.position].rfind('\n').map_or(0, |at| at + 1);
        let mut lines = self.content[self.position..end].split('\n');
        let mut text = lines.next().unwrap_or_default().to_owned();
        for line in lines {
            let length = line.bytes().take(margin).take_while(|&byte| is_blank(byte) || byte == b'>').count();
            text.extend(["\n", &line[length..]]);
        }
        self.position = end;
        self.tokens.push(Token { kind: Kind::Lines, text: text.into() });
    }

    /// Skips what the line repeats from the one before it.
    fn skip_margin(&mut self) {
        if !self.is_markdown {
            self.skip_while(is_blank);
            let _ = self.eat("*") && (self.eat(" ") || self.eat("\t"));
        } else if !self.keeps_lines() {
            for _ in 0..self.blocks.iter().filter(|&&is_quote| is_quote).count() {
                self.skip_while(is_blank);
                self.eat(">");
            }
        }
    }

    /// Joins a word to a word before it, and white space to white space.
    fn push(&mut self, kind: Kind, start: usize) {
        let text = &self.content[start..self.position];
        match (self.tokens.last_mut(), kind) {
            (Some(last), Kind::Word) if last.kind == Kind::Word => {
                last.text = self.content[start - last.text.len()..self.position].into();
            }
            (Some(last), Kind::Space) if matches!(last.kind, Kind::Space | Kind::EmptyLine) => {
                if last.text.contains('\n') && text.contains('\n') {
                    last.kind = Kind::EmptyLine;
                }
                last.text = self.content[start - last.text.len()..self.position].into();
            }
            _ => self.tokens.push(Token { kind, text: text.into() }),
        }
    }

    fn token(&mut self) -> Option<Kind> {
        let start = self.position;
        self.skip_while(is_blank);
        if self.eat("\n") {
            self.skip_margin();
            self.at_line_start = true;
            if self.is_markdown && self.content[..start].ends_with('\\') && !self.keeps_lines() {
                self.tokens.push(Token { kind: Kind::Br, text: "".into() });
            }
            return Some(if self.keeps_lines() { Kind::LineEnd } else { Kind::Space });
        }
        if self.position > start {
            return Some(if self.keeps_lines() { Kind::Word } else { Kind::Space });
        }
        if std::mem::take(&mut self.at_line_start) && self.at_block_tag() && !self.keeps_lines() {
            self.position += 1;
            self.skip_while(|byte| byte.is_ascii_alphanumeric() || byte == b'_');
            self.skip_type_parameter(start);
            return self.is_all_closed().then_some(Kind::BlockTag);
        }
        Some(match self.rest().as_bytes()[0] {
            _ if self.position < self.code_span_end => self.word(),
            b'{' => self.opening_brace(),
            b'}' => self.closing_brace(),
            b'<' if self.braces == 0 => self.html().unwrap_or_else(|| self.word()),
            _ => self.word(),
        })
    }

    /// The `<P>` of `@param <P>` is not HTML.
    fn skip_type_parameter(&mut self, tag_start: usize) {
        let Some(name) = self.rest().trim_start_matches([' ', '\t']).strip_prefix('<') else { return };
        let after_name = name.trim_start_matches(|c: char| c.is_ascii_alphanumeric() || c == '_');
        if &self.content[tag_start..self.position] == "@param" && after_name.starts_with('>') {
            self.position = self.content.len() - after_name.len() + 1;
        }
    }

    fn at_block_tag(&self) -> bool {
        matches!(self.rest().as_bytes(), [b'@', b'a'..=b'z', ..])
    }

    fn word(&mut self) -> Kind {
        self.position += self.rest().chars().next().map_or(0, char::len_utf8);
        self.skip_while(|byte| !matches!(byte, b' ' | b'\t' | b'\n' | b'<' | b'{' | b'}' | b'`'));
        Kind::Word
    }

    fn opening_brace(&mut self) -> Kind {
        if self.braces == 0 && self.eat("{@snippet") {
            self.braces = 1;
            self.in_snippet = true;
            return Kind::SnippetOpen;
        }
        self.position += 1;
        if self.braces > 0 || self.rest().starts_with('@') {
            self.braces += 1;
        }
        Kind::Word
    }

    fn closing_brace(&mut self) -> Kind {
        self.position += 1;
        self.braces = self.braces.saturating_sub(1);
        if self.braces == 0 && std::mem::take(&mut self.in_snippet) { Kind::SnippetClose } else { Kind::Word }
    }

    /// Reads a tag that matters to the layout.
    fn html(&mut self) -> Option<Kind> {
        let rest = self.rest();
        if rest.starts_with("<!--") && !self.keeps_lines() {
            self.position += rest.find("-->")? + "-->".len();
            return Some(Kind::HtmlComment);
        }
        let is_end = rest.starts_with("</");
        let name = &rest[1 + usize::from(is_end)..];
        let name = name[..name.bytes().take_while(u8::is_ascii_alphanumeric).count()].to_ascii_lowercase();
        let verbatim = ["pre", "code", "table"].iter().position(|it| *it == name);
        let kind = match (name.as_str(), is_end) {
            ("code", _) => Kind::Code,
            ("pre" | "table", false) => Kind::VerbatimOpen,
            ("pre" | "table", true) => Kind::VerbatimClose,
            _ if self.keeps_lines() => return None,
            ("p", false) => Kind::Paragraph,
            ("ul" | "ol" | "dl", false) => Kind::ListOpen,
            ("ul" | "ol" | "dl", true) => Kind::ListClose,
            ("li" | "dt" | "dd", false) => Kind::Item,
            ("p" | "li" | "dt" | "dd", true) => Kind::OptionalEndTag,
            ("h1" | "h2" | "h3" | "h4" | "h5" | "h6", false) => Kind::HeadingOpen,
            ("h1" | "h2" | "h3" | "h4" | "h5" | "h6", true) => Kind::HeadingClose,
            ("blockquote", false) => Kind::QuoteOpen,
            ("blockquote", true) => Kind::QuoteClose,
            ("br", false) => Kind::Br,
            _ => return None,
        };
        self.position += rest.find('>')? + 1;
        let was_verbatim = self.keeps_lines();
        if let Some(depth) = verbatim.map(|element| &mut self.verbatim[element]) {
            *depth = if is_end { depth.saturating_sub(1) } else { *depth + 1 };
        }
        // Only the outermost of these elements is set apart.
        Some(if was_verbatim && self.keeps_lines() { Kind::Code } else { kind })
    }
}

fn is_blank(byte: u8) -> bool {
    matches!(byte, b' ' | b'\t')
}

/// Decides what the white space between two words means.
fn join_words(tokens: Vec<Token<'_>>, is_markdown: bool) -> Vec<Token<'_>> {
    let mut joined: Vec<Token> = Vec::with_capacity(tokens.len());
    for token in tokens {
        if let [.., previous, gap] = &mut joined[..]
            && previous.kind == Kind::Word
            && matches!(gap.kind, Kind::Space | Kind::EmptyLine)
        {
            let is_word = token.kind == Kind::Word;
            if is_word && token.text.starts_with('@') && gap.kind == Kind::Space {
                // At the start of a line, it would become a block tag.
                previous.text.to_mut().extend([" ", &token.text]);
                joined.pop();
                continue;
            }
            if is_word && gap.kind == Kind::EmptyLine && !is_markdown {
                *gap = Token { kind: Kind::Paragraph, text: "<p>".into() };
            } else if previous.text.starts_with("href=") && previous.text.find('>') == Some(previous.text.len() - 1) {
                gap.kind = Kind::OptionalBreak;
            }
        }
        joined.push(token);
    }
    joined
}

/// Moves the code in `<pre>{@code ... }</pre>` to the margin, and drops the empty lines around it.
fn unindent_code_examples(tokens: Vec<Token<'_>>) -> Vec<Token<'_>> {
    let word = |text| Token { kind: Kind::Word, text };
    let line_end = || Token { kind: Kind::LineEnd, text: "".into() };
    let mut result = Vec::with_capacity(tokens.len());
    let mut tokens = tokens.into_iter().peekable();
    while let Some(token) = tokens.next() {
        let is_pre = token.kind == Kind::VerbatimOpen && token.text[1..].starts_with(['p', 'P']);
        result.push(token);
        if !is_pre {
            continue;
        }
        let mut lines: Vec<Cow<str>> = vec!["".into()];
        while let Some(token) = tokens.next_if(|token| matches!(token.kind, Kind::Word | Kind::LineEnd)) {
            match lines.last_mut() {
                Some(line) if token.kind == Kind::Word => *line = token.text,
                _ => lines.push("".into()),
            }
        }
        let first = lines.iter().position(|line| !line.is_empty()).filter(|&at| lines[at].trim_start() == "{@code");
        if let Some(first) = first {
            lines = code_example(&lines[first + 1..]);
        }
        for (index, line) in lines.into_iter().enumerate() {
            result.extend((index > 0).then(line_end));
            result.extend((!line.is_empty()).then(|| word(line)));
        }
    }
    result
}

/// The lines from `{@code` to its `}`, given those after the first.
fn code_example<'a>(lines: &[Cow<'a, str>]) -> Vec<Cow<'a, str>> {
    let start = lines.iter().position(|line| !line.is_empty()).unwrap_or(0);
    let end = lines.iter().rposition(|line| !line.is_empty()).map_or(0, |last| last + 1);
    let mut code: Vec<&str> = lines[start..end].iter().map(|line| &**line).collect();
    let is_closed = code.last().is_some_and(|last| last.ends_with('}'));
    if is_closed && let Some(last) = code.pop() {
        code.extend(Some(&last[..last.len() - 1]).filter(|rest| !rest.is_empty()));
    }
    let margin = code.iter().filter(|line| !line.trim().is_empty()).map(|line| text::indentation(line)).min();
    let code = code.iter().map(|line| Cow::Owned(line.get(margin.unwrap_or(0)..).unwrap_or_default().to_owned()));
    std::iter::once("{@code".into()).chain(code).chain([if is_closed { "}" } else { "" }.into()]).collect()
}
