//! What the layout gives to the printer: the file's pieces in nested groups, and the places where lines may break.
//!
//! This is the model of Oppen's "Prettyprinting" (1980). It is one flat list, so that nothing recurses over it.

use rustc_hash::FxHashMap;

use crate::pieces::Piece;

pub(super) struct Document<'a> {
    pub(super) text: &'a str,
    pub(super) pieces: Vec<Piece>,
    /// What is written in place of a piece, where sorting has moved modifiers.
    pub(super) moved: FxHashMap<u32, Piece>,
    /// For each piece.
    pub(super) blank_lines: Vec<BlankLine>,
    pub(super) items: Vec<Item>,
    pub(super) mark_count: u32,
}

#[derive(Clone, Copy)]
pub(super) enum Item {
    /// Begins a group. It goes on one line if it fits there, with all that follows it up to the next break.
    Open(Indent, Role),
    Close,
    Break(Break),
    Space,
    Piece(u32),
    /// The `///` lines that document a declaration.
    Markdown(Span),
    /// Code with a syntax error, which is copied.
    Verbatim(Span),
}

/// What a group is in the `palantir` style, where one that does not fit may be *joined*: it stays on its line, and
/// only the group at its end breaks, as in `call(first, second -> {`.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Role {
    /// Is never joined, and keeps the groups that end with it from being joined.
    Plain,
    /// Stands for the group at its end.
    Wrapper,
    /// What follows `=` or `->`.
    Value,
    /// The parentheses of a call or an annotation, with their content.
    Parentheses,
    /// More than one argument. They are joined only if they end in a body or a cast.
    Arguments,
    /// A chain of more than one call, to which the same applies.
    Chain,
    /// The beginning of a chain, which a line that is joined should hold whole.
    Prefix,
    /// Operators with their operands. They are never joined, but a call may be if they are its only argument.
    Operation,
    Cast,
    /// Of a lambda, an anonymous class or an array.
    Body,
}

impl Role {
    pub(super) fn can_be_joined(self) -> bool {
        matches!(self, Self::Value | Self::Parentheses | Self::Arguments | Self::Chain | Self::Cast)
    }
}

/// The pieces from one to another.
#[derive(Clone, Copy)]
pub(super) struct Span {
    pub(super) first: u32,
    pub(super) last: u32,
}

/// Names a break, so that other parts of the layout can depend on whether it is taken.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Mark(pub(super) u32);

/// What a group adds to the indentation of the lines that begin in it.
#[derive(Clone, Copy)]
pub(super) struct Indent {
    pub(super) levels: i8,
    /// Without this break, the group adds nothing.
    pub(super) only_after: Option<Mark>,
}

pub(super) const NO_INDENT: Indent = Indent { levels: 0, only_after: None };
pub(super) const BLOCK: Indent = Indent { levels: 1, only_after: None };
pub(super) const CONTINUATION: Indent = Indent { levels: 2, only_after: None };

impl Indent {
    pub(super) fn when(self, condition: bool) -> Self {
        if condition { self } else { NO_INDENT }
    }

    pub(super) fn after(self, mark: Mark) -> Self {
        Self { only_after: Some(mark), ..self }
    }

    pub(super) fn undone(self) -> Self {
        Self { levels: -self.levels, ..self }
    }
}

#[derive(Clone, Copy)]
pub(super) struct Break {
    pub(super) taken: Taken,
    /// Whether a space stands here if the line goes on.
    pub(super) is_space: bool,
    /// Of the next line alone, beyond the group's.
    pub(super) levels: i8,
    pub(super) mark: Option<Mark>,
    /// The groups around the break do not count as fitting if it would lie beyond this column.
    pub(super) last_column: Option<u8>,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Taken {
    /// If the group does not fit on one line.
    WithGroup,
    /// If what follows, up to the group's next break, does not fit, or if what came before it did not.
    IfNeeded,
    Always,
}

pub(super) const LINE: Break =
    Break { taken: Taken::WithGroup, is_space: true, levels: 0, mark: None, last_column: None };
pub(super) const SOFT_LINE: Break = Break { is_space: false, ..LINE };
pub(super) const FILL: Break = Break { taken: Taken::IfNeeded, ..LINE };
pub(super) const SOFT_FILL: Break = Break { is_space: false, ..FILL };
pub(super) const NEW_LINE: Break = Break { taken: Taken::Always, ..SOFT_LINE };

impl Break {
    pub(super) fn marked(self, mark: Mark) -> Self {
        Self { mark: Some(mark), ..self }
    }

    pub(super) fn indented(self, indent: Indent) -> Self {
        Self { levels: indent.levels, ..self }
    }
}

/// Whether an empty line goes before a piece that begins a line.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum BlankLine {
    /// As in the source for a comment, and none for a token.
    Default,
    AsInSource,
    Never,
    Always,
    /// As in the source, or if either break is taken.
    IfTaken(Mark, Mark),
}

impl BlankLine {
    /// The result of two rules for one place, where `self` came first.
    pub(super) fn then(self, later: Self) -> Self {
        match (self, later) {
            (Self::Default, _) => later,
            (Self::IfTaken(first, _), Self::IfTaken(second, _)) => Self::IfTaken(first, second),
            (Self::IfTaken(..), Self::Never | Self::Always) => later,
            _ => self,
        }
    }
}

impl Document<'_> {
    /// How many lines end between a piece and the one before it in the source.
    pub(super) fn line_ends_before(&self, piece: usize) -> usize {
        let start = piece.checked_sub(1).map_or(0, |previous| self.pieces[previous].end);
        crate::text::count_line_ends(&self.text[start as usize..self.pieces[piece].start as usize])
    }

    pub(super) fn text_of(&self, index: u32) -> &str {
        let piece = self.moved.get(&index).unwrap_or(&self.pieces[index as usize]);
        &self.text[piece.range()]
    }

    pub(super) fn text_of_span(&self, span: Span) -> &str {
        &self.text[self.pieces[span.first as usize].start as usize..self.pieces[span.last as usize].end as usize]
    }
}
