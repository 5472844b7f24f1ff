//! Decides which breaks are taken.
//!
//! A group that does not fit takes its breaks, unless its [`Role`] offers another way. Only the `palantir` style has
//! such groups. It lays them out both ways, and remembers the choice for each place at which the group can begin.

use bromo_syntax::stack;
use rustc_hash::FxHashMap;

use super::Variant;
use super::document::{Break, Document, Indent, Item, Mark, Role, Taken};
use super::measure::{Measure, TOO_WIDE, measure};

pub(super) struct Fitter<'a> {
    items: &'a [Item],
    measures: Vec<Measure>,
    variant: Variant,
    /// For each mark.
    taken: Vec<bool>,
    /// By the group's index, its column and the indentation around it.
    choices: FxHashMap<(usize, usize, i32), Choice>,
}

/// A place in the output.
#[derive(Default)]
pub(super) struct Cursor {
    /// Where the next piece will begin.
    pub(super) column: usize,
    /// Grows whenever a line ends.
    pub(super) line: usize,
    at_line_start: bool,
    group: Group,
    outer_groups: Vec<Group>,
    /// No optional break is taken before the item with this index.
    joined_until: usize,
}

#[derive(Clone, Copy, Default)]
struct Group {
    levels: i32,
    shape: Shape,
    /// The line on which the text after the group's last break began.
    line: usize,
}

#[derive(Clone, Copy, Default, PartialEq)]
enum Shape {
    Flat,
    #[default]
    Broken,
    /// Neither breaks nor indents, but the groups in it may, from the item with this index on.
    Joined(usize),
}

#[derive(Clone, Copy)]
struct Choice {
    shape: Shape,
    /// How many lines end in the group, and the column after it.
    lines: usize,
    column: usize,
}

impl Cursor {
    pub(super) fn is_flat(&self) -> bool {
        self.group.shape == Shape::Flat
    }

    pub(super) fn advance(&mut self, width: usize) {
        self.column += width;
        self.at_line_start = false;
    }

    pub(super) fn close(&mut self) {
        self.group = self.outer_groups.pop().unwrap_or(self.group);
    }
}

impl<'a> Fitter<'a> {
    pub(super) fn new(document: &'a Document, variant: Variant) -> Self {
        let taken = vec![false; document.mark_count as usize];
        Self {
            items: &document.items,
            measures: measure(document, variant),
            variant,
            taken,
            choices: FxHashMap::default(),
        }
    }

    pub(super) fn is_taken(&self, mark: Mark) -> bool {
        self.taken[mark.0 as usize]
    }

    pub(super) fn open(&mut self, cursor: &mut Cursor, index: usize) {
        let shape = self.settled_shape(cursor, index).unwrap_or_else(|| self.choose(cursor, index).shape);
        self.enter(cursor, index, shape);
    }

    /// Tells whether the break is taken.
    pub(super) fn line_break(&mut self, cursor: &mut Cursor, index: usize, line_break: Break) -> bool {
        let is_taken = match (line_break.taken, cursor.group.shape) {
            (Taken::Always, _) | (Taken::WithGroup, Shape::Broken) => true,
            (Taken::IfNeeded, Shape::Broken) => cursor.group.line != cursor.line || !self.fits(cursor, index),
            _ => false,
        };
        if is_taken {
            cursor.line += 1;
            cursor.column =
                (cursor.group.levels + i32::from(line_break.levels)).max(0) as usize * self.variant.level_width();
            cursor.at_line_start = true;
        } else if line_break.is_space && !cursor.at_line_start {
            cursor.column += 1;
        }
        if let Some(mark) = line_break.mark {
            self.taken[mark.0 as usize] = is_taken;
        }
        cursor.group.line = cursor.line;
        is_taken
    }

    fn fits(&self, cursor: &Cursor, index: usize) -> bool {
        cursor.column + self.measures[index].width as usize <= self.variant.line_width()
    }

    fn close_of(&self, group: usize) -> usize {
        self.measures[group].close as usize
    }

    fn opening(&self, index: usize) -> Option<(Indent, Role)> {
        if let Item::Open(indent, role) = self.items[index] { Some((indent, role)) } else { None }
    }

    fn role(&self, group: usize) -> Role {
        self.opening(group).map_or(Role::Plain, |(_, role)| role)
    }

    /// The group's shape, if there is no choice.
    fn settled_shape(&self, cursor: &Cursor, group: usize) -> Option<Shape> {
        if cursor.is_flat() || self.close_of(group) < cursor.joined_until {
            Some(Shape::Flat)
        } else if group < cursor.joined_until {
            Some(Shape::Joined(cursor.joined_until))
        } else if self.fits(cursor, group) {
            Some(Shape::Flat)
        } else {
            (!self.role(group).can_be_joined()).then_some(Shape::Broken)
        }
    }

    fn enter(&self, cursor: &mut Cursor, index: usize, shape: Shape) {
        let mut levels = cursor.group.levels;
        match (shape, self.opening(index)) {
            (Shape::Joined(until), _) => cursor.joined_until = until,
            (_, Some((indent, _))) if indent.only_after.is_none_or(|mark| self.is_taken(mark)) => {
                levels += i32::from(indent.levels)
            }
            _ => {}
        }
        cursor.outer_groups.push(std::mem::replace(&mut cursor.group, Group { levels, shape, line: cursor.line }));
    }

    fn choose(&mut self, cursor: &Cursor, group: usize) -> Choice {
        if stack::is_low() {
            return stack::grow(|| self.choose(cursor, group));
        }
        let key = (group, cursor.column, cursor.group.levels);
        if let Some(&known) = self.choices.get(&key) {
            return known;
        }
        let broken = self.try_shape(cursor, group, Shape::Broken);
        let joined = match self.role(group) {
            Role::Value => self.joined_value(cursor, group, broken.lines),
            _ => self.joined_list(cursor, group, broken.lines),
        };
        let choice = joined.unwrap_or(broken);
        self.choices.insert(key, choice);
        choice
    }

    /// A value stays on the line of its `=` if that saves a line, or if it is a chain that breaks anyway.
    fn joined_value(&mut self, cursor: &Cursor, group: usize, lines_if_broken: usize) -> Option<Choice> {
        let value = self.last_inner(group).filter(|&value| self.fits_joined(cursor, group, value))?;
        let joined = self.try_shape(cursor, group, Shape::Joined(group + 1));
        let is_chain = self.role(value) == Role::Chain;
        (joined.lines < lines_if_broken || is_chain && lines_if_broken > 1).then_some(joined)
    }

    /// Any other group is joined if that saves a line, and its last line is not too long.
    fn joined_list(&mut self, cursor: &Cursor, group: usize, lines_if_broken: usize) -> Option<Choice> {
        let last = self.last_breakable(group).filter(|&last| self.fits_joined(cursor, group, last))?;
        let joined = self.try_shape(cursor, group, Shape::Joined(last));
        (joined.lines < lines_if_broken && joined.column <= self.variant.line_width()).then_some(joined)
    }

    /// Lays a group out without writing anything.
    fn try_shape(&mut self, start: &Cursor, group: usize, shape: Shape) -> Choice {
        let mut cursor = Cursor {
            column: start.column,
            at_line_start: start.at_line_start,
            group: start.group,
            ..Cursor::default()
        };
        self.enter(&mut cursor, group, shape);
        let mut index = group + 1;
        while index < self.close_of(group) {
            match self.items[index] {
                Item::Open(..) => match self.settled_shape(&cursor, index) {
                    Some(shape) => self.enter(&mut cursor, index, shape),
                    None => {
                        let inner = self.choose(&cursor, index);
                        cursor.line += inner.lines;
                        cursor.column = 0;
                        cursor.advance(inner.column);
                        index = self.close_of(index);
                    }
                },
                Item::Close => cursor.close(),
                Item::Break(line_break) => _ = self.line_break(&mut cursor, index, line_break),
                _ if self.measures[index].width as usize >= TOO_WIDE => cursor.line += 1,
                _ => cursor.advance(self.measures[index].width as usize),
            }
            index += 1;
        }
        Choice { shape, lines: cursor.line, column: cursor.column }
    }

    /// The group with which a group ends.
    fn last_inner(&self, group: usize) -> Option<usize> {
        let mut last = None;
        let mut index = group + 1;
        while index < self.close_of(group) {
            match self.items[index] {
                Item::Open(..) => {
                    last = Some(index);
                    index = self.close_of(index);
                }
                Item::Break(_) => last = None,
                _ => {}
            }
            index += 1;
        }
        last
    }

    /// The group at the end of this one that can break in its place.
    fn last_breakable(&self, group: usize) -> Option<usize> {
        let mut is_alone = !matches!(self.role(group), Role::Arguments | Role::Chain);
        let mut last = self.last_inner(group)?;
        loop {
            match self.role(last) {
                Role::Body | Role::Cast => break,
                Role::Parentheses | Role::Chain | Role::Operation | Role::Value if is_alone => break,
                Role::Value
                    if self.last_inner(last).is_some_and(|body| matches!(self.role(body), Role::Cast | Role::Body)) =>
                {
                    break;
                }
                Role::Plain | Role::Prefix | Role::Operation | Role::Value => return None,
                Role::Arguments => is_alone = false,
                Role::Wrapper | Role::Parentheses | Role::Chain => {}
            }
            last = self.last_inner(last)?;
        }
        Some(last)
    }

    /// Whether a group fits on the line up to the first break of `last`, which is in it. Prefixes must be whole.
    fn fits_joined(&self, cursor: &Cursor, group: usize, last: usize) -> bool {
        let mut column = cursor.column;
        let mut unbroken_until = last;
        for index in group..self.items.len() {
            match self.items[index] {
                Item::Open(_, Role::Prefix) => unbroken_until = unbroken_until.max(self.close_of(index)),
                Item::Open(..) | Item::Close => {}
                Item::Break(_) if index > unbroken_until => break,
                Item::Break(Break { taken: Taken::Always, .. }) => return false,
                Item::Break(it) if index < last && it.last_column.is_some_and(|limit| column > limit.into()) => {
                    return false;
                }
                Item::Break(line_break) => column += usize::from(line_break.is_space),
                _ => column += self.measures[index].width as usize,
            }
            if column > self.variant.line_width() {
                return false;
            }
        }
        true
    }
}
