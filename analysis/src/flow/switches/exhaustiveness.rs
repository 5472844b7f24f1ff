//! Whether the labels of a switch cover every value of its selector (JLS 14.11.1.1).
//!
//! The labels form a matrix, with a row for each and at first one column. A column is split into the permitted
//! subclasses of a sealed class, or replaced by the components of a record, until some row matches everything or none is
//! left. The splits that lead to no row spell out a case that is missing.

use bromo_syntax::stack;
use rustc_hash::FxHashSet;

use super::{any_label, is_erroneous, is_unconditionally_exact, is_unguarded};
use crate::Context;
use crate::body::{Body, LabelKind, Pattern, PatternKind, Switch};
use crate::diagnostics::Show;
use crate::flags::Flags;
use crate::symbols::FieldId;
use crate::tree::ClassKind;
use crate::types::{ClassId, ClassSet, Primitive, Ty, Types};

/// A label that would match some value that nothing matches now.
pub(super) fn missing_case(cx: &Context<'_>, body: &Body, switch: &Switch) -> Option<String> {
    let selector = body[switch.selector].ty;
    let matches_anything = |kind: &LabelKind| match kind {
        LabelKind::Pattern(pattern) => is_erroneous(pattern),
        kind => matches!(kind, LabelKind::Default),
    };
    if selector.is_error() || any_label(switch, matches_anything) {
        return None;
    }
    case_missing_for(cx, body, switch, selector)
}

/// Whether the labels other than `default` match every value of a subtype of the selector's type.
pub(crate) fn labels_cover(cx: &Context<'_>, body: &Body, switch: &Switch, ty: Ty) -> bool {
    case_missing_for(cx, body, switch, ty).is_none()
}

fn case_missing_for(cx: &Context<'_>, body: &Body, switch: &Switch, ty: Ty) -> Option<String> {
    let declared = body[switch.selector].ty;
    let mut coverage = Coverage { cx, enum_constants: FxHashSet::default(), booleans: [false; 2] };
    let mut rows = Vec::new();
    for label in switch.cases.iter().filter(|case| is_unguarded(body, case)).flat_map(|case| &case.labels) {
        match &label.kind {
            LabelKind::Pattern(pattern) => rows.push(vec![Some(pattern)]),
            LabelKind::Enum(constant) => _ = coverage.enum_constants.insert(*constant),
            LabelKind::Constant(value) => {
                body.truth(*value).into_iter().for_each(|it| coverage.booleans[usize::from(it)] = true)
            }
            LabelKind::Null | LabelKind::Default | LabelKind::Error => {}
        }
    }
    let missing = coverage.missing(&rows, &[Column { ty, declared, is_selector: true }])?.pop()?;
    Some(if missing == ANYTHING { "default".to_owned() } else { format!("case {missing}") })
}

const ANYTHING: &str = "_";

/// A pattern for each column, with the first column last. `None` matches anything.
type Row<'a> = Vec<Option<&'a Pattern>>;

/// Values that no row matches, as the text of a pattern for each column, with the first column last.
type Gap = Vec<String>;

#[derive(Clone, Copy)]
struct Column {
    /// The values that remain to be covered.
    ty: Ty,
    /// The type of the selector or of the record component, of which `ty` is a subtype.
    declared: Ty,
    /// Constants can match only the selector itself.
    is_selector: bool,
}

struct Coverage<'a> {
    cx: &'a Context<'a>,
    enum_constants: FxHashSet<FieldId>,
    /// Whether `false` and `true` are among the labels.
    booleans: [bool; 2],
}

impl Coverage<'_> {
    fn missing(&self, rows: &[Row<'_>], columns: &[Column]) -> Option<Gap> {
        if stack::is_low() {
            return stack::grow(|| self.missing(rows, columns));
        }
        if rows.iter().any(|row| row.iter().zip(columns).all(|(&cell, column)| self.matches_all(cell, column.ty))) {
            return None;
        }
        let Some((&column, others)) = columns.split_last() else { return Some(Gap::new()) };
        let is_total = |row: &Row<'_>| self.matches_all(row[others.len()], column.ty);
        let mut gap = None;
        if column.is_selector || !rows.iter().all(is_total) {
            // It is enough to cover any one bound of a type variable, or any one part of an intersection.
            for ty in self.cx.concrete_bounds(column.ty) {
                if let Some(found) = self.split(rows, Column { ty, ..column }, others) {
                    gap = Some(found?);
                }
            }
        }
        gap.or_else(|| {
            let rest: Vec<Row<'_>> =
                rows.iter().filter(|row| is_total(row)).map(|row| row[..others.len()].to_vec()).collect();
            let head = if column.ty == column.declared { ANYTHING.to_owned() } else { self.type_pattern(column.ty) };
            Some(with_head(self.missing(&rest, others)?, head))
        })
    }

    /// JLS 14.11.1.1: a primitive pattern also covers a box whose every value it can hold.
    fn matches_all(&self, cell: Option<&Pattern>, ty: Ty) -> bool {
        let Some(pattern) = cell.filter(|it| !is_erroneous(it)) else { return true };
        let covers = |ty: Ty| {
            let unboxed = pattern.ty.is_primitive().then(|| self.cx.unboxed(ty)).flatten();
            is_unconditionally_exact(self.cx, unboxed.map_or(ty, Ty::from), pattern.ty)
        };
        matches!(pattern.kind, PatternKind::Binding(_)) && self.cx.concrete_bounds(ty).into_iter().any(covers)
    }

    /// Looks for a gap in each kind of value that the first column can hold, if the kinds can be listed.
    fn split(&self, rows: &[Row<'_>], column: Column, others: &[Column]) -> Option<Option<Gap>> {
        if column.is_selector && self.cx.primitive_of(column.ty) == Some(Primitive::Boolean) {
            let missing = [true, false].into_iter().find(|&it| !self.booleans[usize::from(it)]);
            return Some(missing.map(|it| vec![it.to_string()]));
        }
        let class = self.cx.class(column.ty.class_id()?);
        match class.kind {
            ClassKind::Enum if column.is_selector => self.split_enum(class.id, column),
            ClassKind::Enum => None,
            ClassKind::Record => self.split_record(rows, class.id, column, others),
            _ if class.flags.contains(Flags::SEALED)
                && (class.is_interface() || class.flags.contains(Flags::ABSTRACT)) =>
            {
                self.split_sealed(rows, class.id, column, others)
            }
            _ => None,
        }
    }

    /// An enum that has no constants is not covered by having none listed.
    fn split_enum(&self, class: ClassId, column: Column) -> Option<Option<Gap>> {
        let fields = &self.cx.members(class).fields;
        let mut constants =
            fields.iter().filter(|it| it.flags & (Flags::ENUM | Flags::DUPLICATE) == Flags::ENUM).peekable();
        constants.peek()?;
        let qualifier = if column.ty == column.declared { String::new() } else { class.show(self.cx) + "." };
        let missing = constants.find(|constant| !self.enum_constants.contains(&constant.id));
        Some(missing.map(|constant| vec![format!("{qualifier}{}", constant.name)]))
    }

    fn split_sealed(&self, rows: &[Row<'_>], class: ClassId, column: Column, others: &[Column]) -> Option<Option<Gap>> {
        let cx = self.cx;
        let permitted = cx.permitted_subclasses(class);
        let permitted =
            permitted.iter().filter(|&&it| it != class && cx.is_subclass(it, class)).map(|&it| cx.wildcard_type(it));
        let mut subtypes: Types =
            permitted.clone().filter(|&subtype| cx.is_castable(column.declared, subtype)).collect();
        // javac leaves out a generic class for which no type arguments can be inferred, even if a cast to it is allowed.
        let is_inferred =
            |it: &ClassId| !cx.class(*it).type_params.is_empty() && cx.class(*it).enclosing_instance().is_none();
        let is_possible = |ty: Ty| {
            ty.class_id().filter(is_inferred).is_none_or(|it| cx.record_pattern_type(it, column.declared).is_some())
        };
        let gap_in = |rows: &[Row<'_>], ty: Ty| self.missing(rows, &[others, &[Column { ty, ..column }]].concat());
        if subtypes.iter().any(|&it| is_possible(it)) {
            subtypes.retain(|it| is_possible(*it));
        } else if let Some(covered) = permitted.clone().find(|&ty| gap_in(rows, ty).is_none()) {
            // With no possible subclass there is no value to match, but javac wants some subclass to be covered.
            subtypes = Types::from_slice(&[covered]);
        }
        subtypes.first()?;
        // What matches the whole column matches each subtype, even one that it is unrelated to but for an intersection.
        let mut rows = rows.to_vec();
        for cell in rows.iter_mut().map(|row| &mut row[others.len()]) {
            *cell = cell.filter(|&it| !self.matches_all(Some(it), column.declared));
        }
        let gap = subtypes.iter().find_map(|&ty| gap_in(&rows, ty));
        let is_named = column.ty != column.declared || column.is_selector && !self.enum_constants.is_empty();
        (gap.is_some() || is_named || self.names_a_subclass(&rows, class, column)).then_some(gap)
    }

    /// It is not enough for javac that every subclass implements some other interface that a pattern names. One of them
    /// must be covered without that, or have a subclass that is.
    fn names_a_subclass(&self, rows: &[Row<'_>], class: ClassId, column: Column) -> bool {
        let is_related = |pattern: &Pattern| pattern.ty.class_id().is_none_or(|it| self.cx.is_subclass(it, class));
        let heads = rows.iter().filter_map(|row| row.last().copied());
        let related: Vec<Row<'_>> = heads.filter(|head| head.is_none_or(is_related)).map(|head| vec![head]).collect();
        if related.len() == rows.len() {
            return true;
        }
        let cx = self.cx;
        let (mut seen, mut next) = (ClassSet::default(), cx.permitted_subclasses(class).to_vec());
        while let Some(class) = next.pop() {
            if self.missing(&related, &[Column { ty: cx.wildcard_type(class), ..column }]).is_none() {
                return true;
            }
            next.extend(cx.permitted_subclasses(class).iter().filter(|&&it| seen.insert(it)));
        }
        false
    }

    fn split_record(&self, rows: &[Row<'_>], class: ClassId, column: Column, others: &[Column]) -> Option<Option<Gap>> {
        let count = self.cx.members(class).components.len();
        let mut patterns =
            rows.iter().filter_map(|row| components(row[others.len()]?, class).filter(|it| it.len() == count));
        let mut types: Types = patterns.next()?.iter().map(|&(ty, _)| ty).collect();
        for pattern in patterns {
            types.iter_mut().zip(pattern).for_each(|(known, &(ty, _))| *known = self.narrower(*known, ty));
        }
        let nested = types.iter().rev().map(|&ty| Column { ty, declared: ty, is_selector: false });
        let columns: Vec<Column> = others.iter().copied().chain(nested).collect();
        let rows: Vec<Row<'_>> = rows.iter().filter_map(|row| self.open_record(row, column.ty, count)).collect();
        Some(self.missing(&rows, &columns).map(|mut gap| {
            let nested: Vec<String> = gap.drain(others.len()..).rev().collect();
            with_head(gap, format!("{}({})", class.show(self.cx), nested.join(", ")))
        }))
    }

    /// `Box<?>(...)` and `Box<Shape>(...)` give one component two types, and its values are of both.
    fn narrower(&self, known: Ty, other: Ty) -> Ty {
        let is_within = |a: Ty, b: Ty| self.cx.is_subtype(a, self.cx.erasure(b));
        if other != known && is_within(other, known) && !is_within(known, other) { other } else { known }
    }

    /// The row with a pattern for each of a record's `count` components in place of its first, if it can match one.
    fn open_record<'p>(&self, row: &Row<'p>, record: Ty, count: usize) -> Option<Row<'p>> {
        let (&head, rest) = row.split_last()?;
        let mut opened = rest.to_vec();
        if self.matches_all(head, record) {
            opened.resize(rest.len() + count, None);
        } else {
            let nested = components(head?, record.class_id()?).filter(|it| it.len() == count)?;
            opened.extend(nested.iter().rev().map(|(_, pattern)| Some(pattern)));
        }
        Some(opened)
    }

    fn type_pattern(&self, ty: Ty) -> String {
        format!("{} _", ty.show(self.cx))
    }
}

fn components(pattern: &Pattern, record: ClassId) -> Option<&[(Ty, Pattern)]> {
    match &pattern.kind {
        PatternKind::Record(components) if pattern.ty.class_id() == Some(record) => Some(components),
        _ => None,
    }
}

fn with_head(mut gap: Gap, head: String) -> Gap {
    gap.push(head);
    gap
}
