//! A file as a list of its tokens and comments.

use std::ops::Range;

use bromo_syntax::{SyntaxKind, SyntaxNode};
use rowan::NodeOrToken;

/// A token or a comment. Each `///` line is a piece of its own.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Piece {
    pub(crate) kind: SyntaxKind,
    pub(crate) start: u32,
    pub(crate) end: u32,
}

impl Piece {
    pub(crate) fn range(self) -> Range<usize> {
        self.start as usize..self.end as usize
    }

    pub(crate) fn is_comment(self) -> bool {
        self.is_line_comment() || matches!(self.kind, SyntaxKind::BlockComment | SyntaxKind::DocComment)
    }

    pub(crate) fn is_line_comment(self) -> bool {
        matches!(self.kind, SyntaxKind::LineComment | SyntaxKind::MarkdownComment)
    }
}

/// In order. Only white space lies between them.
pub(crate) fn of(root: &SyntaxNode) -> Vec<Piece> {
    let green = root.green();
    let mut pieces = Vec::with_capacity(usize::from(green.text_len()) / 8);
    let mut offset = 0;
    let mut open_nodes = vec![green.children()];
    while let Some(children) = open_nodes.last_mut() {
        match children.next() {
            None => _ = open_nodes.pop(),
            Some(NodeOrToken::Node(node)) => open_nodes.push(node.children()),
            Some(NodeOrToken::Token(token)) => {
                let end = offset + u32::from(token.text_len());
                match SyntaxKind::from(token.kind()) {
                    SyntaxKind::Whitespace => {}
                    SyntaxKind::MarkdownComment => pieces.extend(markdown_lines(token.text(), offset)),
                    kind => pieces.push(Piece { kind, start: offset, end }),
                }
                offset = end;
            }
        }
    }
    pieces
}

fn markdown_lines(comment: &str, mut offset: u32) -> impl Iterator<Item = Piece> {
    comment.split(['\n', '\r']).filter_map(move |line| {
        let end = offset + line.len() as u32;
        offset = end + 1;
        let length = line.trim_ascii_start().len() as u32;
        (length > 0).then_some(Piece { kind: SyntaxKind::MarkdownComment, start: end - length, end })
    })
}
