//! The `keep` style: indentation and spacing as in IntelliJ's defaults, with every line break left where it is.

mod chains;
mod indentation;
mod spacing;
mod units;

use bromo_syntax::SyntaxKind::{self, *};
use bromo_syntax::{Parse, SyntaxNode};
use rowan::{NodeOrToken, WalkEvent};

use crate::broken::is_broken;
use crate::{LineEnd, WhiteSpace, text};
use indentation::Nesting;
use units::Units;

pub(crate) fn format(parse: &Parse, white_space: &WhiteSpace) -> String {
    let source = text::of(parse);
    let root = parse.syntax();
    let mut writer = Writer {
        source,
        units: Units::new(white_space, source, &root),
        line_end: white_space.line_end,
        output: String::with_capacity(source.len() + source.len() / 8),
        copied: 0,
        line_indentation: 0,
        column: 0,
        nesting: Nesting::default(),
        previous: None,
        comments: Vec::new(),
    };
    let mut walk = root.preorder_with_tokens();
    while let Some(event) = walk.next() {
        match event {
            WalkEvent::Enter(NodeOrToken::Node(node)) => {
                writer.nesting.enter(node.kind());
                if node.kind() == ArgList && chains::is_indented_further(&node, source, writer.units) {
                    writer.line_indentation += writer.units.continuation;
                }
                if is_copied(&node, parse) {
                    writer.token(Error, node.text_range().into());
                    walk.skip_subtree();
                }
            }
            WalkEvent::Leave(NodeOrToken::Node(_)) => writer.nesting.leave(),
            WalkEvent::Enter(NodeOrToken::Token(token)) => match token.kind() {
                Whitespace => {}
                kind if kind.is_trivia() => writer.comments.push(token.text_range().into()),
                kind => writer.token(kind, token.text_range().into()),
            },
            WalkEvent::Leave(NodeOrToken::Token(_)) => {}
        }
    }
    writer.finish(white_space.ends_last_line)
}

fn is_copied(node: &SyntaxNode, parse: &Parse) -> bool {
    !parse.errors().is_empty()
        && node.parent().is_some_and(|parent| matches!(parent.kind(), CompilationUnit | ClassBody))
        && is_broken(node, parse.errors())
}

type Span = std::ops::Range<usize>;

/// A token, with the kinds of the two nodes around it. Code that is copied is one token of the kind `Error`.
#[derive(Clone, Copy)]
struct Token {
    kind: SyntaxKind,
    parent: SyntaxKind,
    grandparent: SyntaxKind,
}

struct Writer<'a> {
    source: &'a str,
    units: Units,
    /// The line end to use in place of the source's.
    line_end: Option<LineEnd>,
    output: String,
    /// How much of the source is written.
    copied: usize,
    line_indentation: usize,
    column: usize,
    nesting: Nesting,
    previous: Option<Token>,
    /// The comments before the next token.
    comments: Vec<Span>,
}

impl Writer<'_> {
    fn token(&mut self, kind: SyntaxKind, span: Span) {
        let token = self.nesting.token(kind);
        let follows_comment = !self.comments.is_empty();
        let indentation = self.nesting.indentation(kind, self.units);
        self.write_comments(kind, span.start);
        let begins_line = self.write_gap(span.start, indentation);
        if !begins_line {
            match self.previous.filter(|previous| !follows_comment && previous.kind != Error && kind != Error) {
                Some(previous) => self.write(if spacing::has_space(previous, token) { " " } else { "" }),
                None => self.write(&self.source[self.copied..span.start]),
            }
        }
        self.nesting.place(kind, self.line_indentation, self.column, begins_line);
        self.copy(span);
        self.previous = Some(token);
    }

    fn write_comments(&mut self, next: SyntaxKind, next_start: usize) {
        if self.comments.is_empty() {
            return;
        }
        let comments = std::mem::take(&mut self.comments);
        let begins_line = |&start: &usize| self.source[..start].trim_end_matches([' ', '\t']).ends_with(['\n', '\r']);
        let starts = comments.iter().map(|comment| comment.start).chain([next_start]);
        let next_line = starts.rev().find(begins_line).unwrap_or(0);
        for comment in comments {
            let own = self.source_indentation(comment.start);
            let indentation = match comment.start < next_line {
                true => self.comment_indentation(&comment, next, next_line),
                false => self.nesting.indentation(next, self.units),
            };
            if self.write_gap(comment.start, indentation) {
                self.write_moved_comment(comment, own);
            } else {
                self.write(&self.source[self.copied..comment.start]);
                self.copy(comment);
            }
        }
    }

    /// A comment is indented as the code that it speaks of. One at the margin, as when code is commented out, stays there.
    fn comment_indentation(&self, comment: &Span, next: SyntaxKind, next_line: usize) -> usize {
        let own = self.source_indentation(comment.start);
        let of_next = self.source_indentation(next_line);
        let is_doc = self.source[comment.clone()].starts_with("/**");
        let is_last = matches!(next, RBrace | RParen);
        if own == 0 && !is_doc && (of_next > 0 || is_last) {
            return 0;
        }
        let usual = self.nesting.indentation(if is_last { Ident } else { next }, self.units);
        // Between two cases, it may speak of either.
        let of_label = if is_last { of_next + self.units.level } else { of_next };
        if self.nesting.follows_case() && own > of_label { usual + self.units.level } else { usual }
    }

    /// The later lines of a comment follow its first, which was at the column `from`.
    fn write_moved_comment(&mut self, comment: Span, from: usize) {
        let text = &self.source[comment.clone()];
        let is_content = |line: &&str| !line.trim_ascii().is_empty();
        let lines = text.split_inclusive(['\n', '\r']);
        let has_stars = lines.clone().skip(1).filter(is_content).all(|it| it.trim_ascii_start().starts_with('*'));
        let to = self.line_indentation;
        let mut moved = String::with_capacity(text.len());
        for (index, line) in lines.enumerate() {
            if index == 0 || !is_content(&line) || from == to && !has_stars && !text.starts_with("//") {
                moved.push_str(line);
                continue;
            }
            let (margin, content) = line.split_at(text::indentation(line));
            if has_stars || text.starts_with("//") {
                self.units.indent(&mut moved, to);
                moved.extend(has_stars.then_some(' '));
            } else {
                self.units.indent(&mut moved, (self.units.width(margin) + to).saturating_sub(from));
            }
            moved.push_str(content);
        }
        self.write(&moved);
        self.copied = comment.end;
    }

    /// The columns of white space before an offset of the source.
    fn source_indentation(&self, offset: usize) -> usize {
        let before = &self.source[..offset];
        self.units.width(&before[before.trim_end_matches([' ', '\t']).len()..])
    }

    /// Writes the white space before `offset` if that begins a line, and tells whether it does.
    fn write_gap(&mut self, offset: usize, indentation: usize) -> bool {
        let gap = &self.source[self.copied..offset];
        if self.copied > 0 && !gap.contains(['\n', '\r']) {
            return false;
        }
        self.write(&gap.replace([' ', '\t'], ""));
        self.units.indent(&mut self.output, indentation);
        self.line_indentation = indentation;
        self.column = indentation;
        true
    }

    fn copy(&mut self, span: Span) {
        self.copied = span.end;
        self.write(&self.source[span]);
    }

    fn write(&mut self, text: &str) {
        let Some((_, last_line)) = text.rsplit_once(['\n', '\r']) else {
            self.column += text::width(text);
            return self.output.push_str(text);
        };
        self.column = text::width(last_line);
        match self.line_end {
            Some(line_end) => self.output.push_str(&line_end.apply(text::with_line_feeds(text).into_owned())),
            None => self.output.push_str(text),
        }
    }

    fn finish(mut self, ends_last_line: bool) -> String {
        self.write_comments(Eof, self.source.len());
        self.write_gap(self.source.len(), 0);
        if ends_last_line && !self.output.is_empty() && !self.output.ends_with(['\n', '\r']) {
            self.output.push_str(self.line_end.unwrap_or(LineEnd::of(self.source)).as_str());
        }
        self.output
    }
}
