//! Moving classes and members. What they use, and what uses them, gets the access that it then needs.

mod class;
mod hierarchy;
mod member_class;
mod outer_instance;
mod second_class;
mod static_member;
mod type_variables;

use bromo_analysis::body::{Member, Node};
use bromo_analysis::inspect::Extent;
use bromo_analysis::symbols::Symbol;
use bromo_analysis::types::ClassId;
use bromo_syntax::SyntaxKind::{Declarator, FieldDecl, Literal};
use bromo_syntax::ast;
use bromo_syntax::edit::Position;

use super::declared::Declared;
use super::offer::Offer;
use super::require;
use super::spot::Spot;
use super::trial::{Counts, Subject, place};
use crate::{Cancellation, Cancelled, View};

pub(super) fn offers<'s>(spot: &'s Spot<'_>) -> Vec<Offer<'s>> {
    let all = [
        class::offer,
        member_class::offer,
        second_class::offer,
        static_member::offer,
        hierarchy::pull_up,
        hierarchy::push_down,
    ];
    let declared = || spot.header().filter(|it| it.symbol.class().binary_name().is_some());
    all.into_iter().filter_map(|offer| offer(spot, declared()?)).collect()
}

fn is_declared_alone(member: &Declared<'_>) -> Result<(), &'static str> {
    require(member.element().children_of(Declarator).count() <= 1, "The field is declared together with others")
}

fn position_for(member: &Declared<'_>) -> Position {
    if member.element().kind() == FieldDecl { Position::AfterFields } else { Position::Last }
}

/// Whether a field's initializer could tell when it is evaluated.
fn has_computed_value(spot: &Spot<'_>, member: &Declared<'_>) -> bool {
    let is_literal = |it: ast::Expr<'_>| it.kind() == Literal;
    let value = member.named_element().cast().and_then(ast::Declarator::initializer);
    matches!(member.symbol, Symbol::Field(id) if spot.cx.constant_value(spot.cx.field(id)).is_none())
        && value.is_some_and(|it| !is_literal(it))
}

/// Those of a method's body or a field's initializer.
fn operations_of(member: &Declared<'_>, subject: &Subject, cancellation: &Cancellation) -> Result<Counts, Cancelled> {
    let mut counts = Counts::default();
    member.file.inspect(Extent::Touching(&[member.offset]), cancellation, |part| {
        let Some(body) = part.body() else { return };
        for code in &body.code.members {
            let root: Option<Node> = match *code {
                Member::Field { field, init, .. } if member.symbol == Symbol::Field(field) => init.map(Into::into),
                Member::Method { method, block, .. } if member.symbol == Symbol::Method(method) => Some(block.into()),
                _ => None,
            };
            root.inspect(|&it| counts.add(&Counts::within(part.cx, body, it, subject), 1));
        }
    })?;
    Ok(counts)
}

/// What the user should know of a class that has got another name, after what else there is to say.
fn with_notice_of_strings(notice: Option<String>, view: &View, old: ClassId) -> Option<String> {
    let strings = view.first_string_spelling(old).map(|(file, offset)| {
        format!("Strings that spell its old name are left as they are, as at {}", place(file, offset))
    });
    notice.into_iter().chain(strings).reduce(|first, second| format!("{first}. {second}"))
}

/// The items by how often each occurs, the commonest first.
fn by_frequency<T: Ord>(mut items: Vec<T>) -> Vec<T> {
    items.sort();
    let mut counted: Vec<(usize, T)> = Vec::new();
    for item in items {
        match counted.last_mut().filter(|it| it.1 == item) {
            Some(last) => last.0 += 1,
            None => counted.push((1, item)),
        }
    }
    counted.sort_by_key(|it| std::cmp::Reverse(it.0));
    counted.into_iter().map(|it| it.1).collect()
}
