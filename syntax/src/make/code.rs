//! What new nodes are made of.

use std::fmt;

use rowan::{GreenNode, GreenToken, NodeOrToken};

use crate::layout::Layout;
use crate::{Element, MAX_HEIGHT, SyntaxKind, TextRange, stack};

type Green = NodeOrToken<GreenNode, GreenToken>;

/// A run of rowan's green nodes and tokens that is in no file yet.
#[derive(Clone, Debug, Default)]
pub struct Code(Vec<Green>);

/// The whitespace between two parts.
#[derive(Clone, Copy)]
pub(crate) enum Gap {
    Space,
    Line,
    BlankLine,
    /// Before the rest of a statement that is too long for one line.
    Continuation,
}

impl Code {
    pub(crate) fn token(kind: SyntaxKind, text: &str) -> Self {
        Self(vec![GreenToken::new(kind.into(), text).into()])
    }

    pub(crate) fn ident(name: &str) -> Self {
        Self::token(SyntaxKind::Ident, name)
    }

    pub(crate) fn concat(parts: impl IntoIterator<Item = Self>) -> Self {
        Self(parts.into_iter().flat_map(|mut part| std::mem::take(&mut part.0)).collect())
    }

    pub(crate) fn separated(items: impl IntoIterator<Item = impl Into<Self>>, separator: impl Into<Self>) -> Self {
        let separator = separator.into();
        Self::concat(items.into_iter().flat_map(|item| [separator.clone(), item.into()]).skip(1))
    }

    pub(crate) fn comma_separated(items: impl IntoIterator<Item = impl Into<Self>>) -> Self {
        Self::separated(items, code![SyntaxKind::Comma, Gap::Space])
    }

    pub(crate) fn into_node(mut self, kind: SyntaxKind) -> Self {
        Self(vec![GreenNode::new(kind.into(), std::mem::take(&mut self.0)).into()])
    }

    /// The reverse of [`Self::into_node`].
    pub(crate) fn into_children(self) -> Self {
        Self(
            self.0
                .iter()
                .filter_map(NodeOrToken::as_node)
                .flat_map(|it| it.children())
                .map(|it| it.to_owned())
                .collect(),
        )
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// The code with `gap` after it, or nothing if there is no code.
    pub(crate) fn followed_by(self, gap: Gap) -> Self {
        if self.is_empty() { self } else { code![self, gap] }
    }

    /// Of the first part.
    pub(crate) fn kind(&self) -> Option<SyntaxKind> {
        self.0.first().map(|it| it.kind().into())
    }

    /// Of the children of the first part.
    pub(crate) fn child_kinds(&self) -> impl Iterator<Item = SyntaxKind> {
        self.0
            .first()
            .and_then(NodeOrToken::as_node)
            .into_iter()
            .flat_map(|it| it.children())
            .map(|it| it.kind().into())
    }

    /// Each line but the first goes one level deeper, unless it is empty.
    pub(crate) fn indented(&self) -> Self {
        self.with_lines(&|text| {
            let pieces = text.split_inclusive('\n').map(|line| if line == "\n" { ["", line] } else { ["\t", line] });
            pieces.flatten().skip(1).chain(text.ends_with('\n').then_some("\t")).collect()
        })
    }

    pub(crate) fn copy_of(element: Element<'_>) -> Self {
        Self::as_written(element).lifted_from(element)
    }

    /// The children of `parent` that lie within a range, with the trivia between them.
    pub(crate) fn copy_of_children(parent: Element<'_>, within: TextRange) -> Self {
        let children: Vec<_> = parent.children_with_trivia().filter(|it| within.contains_range(it.range())).collect();
        let copy = Self::concat(children.iter().map(|&it| Self::as_written(it)));
        // A comment may be beside an opening brace, which has another margin.
        let origin = children.iter().find(|it| !it.kind().is_trivia()).or(children.first());
        origin.map(|&origin| copy.lifted_from(origin)).unwrap_or_default()
    }

    /// A copy of `element` that has `new` in place of `old`, a node within it. `new` must be on one line.
    pub(crate) fn copy_with(element: Element<'_>, old: Element<'_>, new: Self) -> Self {
        let follows_word = element.file_text()[..old.start() as usize].ends_with(char::is_alphanumeric);
        let (mut inner, mut copy) = (old, code![follows_word.then_some(Gap::Space), new]);
        for outer in old.ancestors() {
            if inner == element {
                break;
            }
            let part = |it| if it == inner { std::mem::take(&mut copy) } else { Self::as_written(it) };
            copy = Self::concat(outer.children_with_trivia().map(part)).into_node(outer.kind());
            inner = outer;
        }
        copy.lifted_from(element)
    }

    pub(super) fn as_written(element: Element<'_>) -> Self {
        match element.green() {
            Some(node) => Self(vec![node.to_owned().into()]),
            None => Self::token(element.kind(), element.text()),
        }
    }

    /// Takes the margin of the line where `origin` starts off each line.
    fn lifted_from(self, origin: Element<'_>) -> Self {
        let layout = Layout::of(origin.file_text());
        let margin = layout.margin_at(origin.start());
        self.with_lines(&|text| layout.lift(text, margin))
    }

    /// Changes the text of each token that has a line break: whitespace, comments and text blocks.
    fn with_lines(&self, change: &dyn Fn(&str) -> String) -> Self {
        fn changed(green: Green, change: &dyn Fn(&str) -> String) -> Green {
            if stack::is_low() {
                return stack::grow(|| changed(green, change));
            }
            match green {
                NodeOrToken::Node(node) => {
                    GreenNode::new(node.kind(), node.children().map(|it| changed(it.to_owned(), change))).into()
                }
                NodeOrToken::Token(token) if token.text().contains(['\r', '\n']) => {
                    GreenToken::new(token.kind(), &change(token.text())).into()
                }
                token => token,
            }
        }
        Self(self.0.iter().map(|it| changed(it.clone(), change)).collect())
    }

    /// The nodes, for those who want to look into them.
    pub fn nodes(&self) -> impl Iterator<Item = crate::SyntaxNode> {
        self.0.iter().filter_map(NodeOrToken::as_node).map(|it| crate::SyntaxNode::new_root(it.clone()))
    }
}

impl fmt::Display for Code {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut rest: Vec<Green> = self.0.iter().rev().cloned().collect();
        while let Some(green) = rest.pop() {
            match green {
                NodeOrToken::Node(node) => rest.extend(node.children().rev().map(|it| it.to_owned())),
                NodeOrToken::Token(token) => out.write_str(token.text())?,
            }
        }
        Ok(())
    }
}

impl Drop for Code {
    /// rowan drops a tree by recursion.
    fn drop(&mut self) {
        const SHALLOW: usize = 1_000;
        let length: usize = self.0.iter().map(|it| usize::from(it.text_len())).sum();
        if length > SHALLOW {
            stack::with_room_for(length.min(MAX_HEIGHT as usize), || self.0.clear());
        }
    }
}

/// A keyword or a symbol.
impl From<SyntaxKind> for Code {
    fn from(kind: SyntaxKind) -> Self {
        Self::token(kind, kind.text().unwrap_or_default())
    }
}

impl From<Gap> for Code {
    fn from(gap: Gap) -> Self {
        let text = match gap {
            Gap::Space => " ",
            Gap::Line => "\n",
            Gap::BlankLine => "\n\n",
            Gap::Continuation => "\n\t\t",
        };
        Self::token(SyntaxKind::Whitespace, text)
    }
}

impl<T: Into<Self>> From<Option<T>> for Code {
    fn from(part: Option<T>) -> Self {
        part.map(Into::into).unwrap_or_default()
    }
}
