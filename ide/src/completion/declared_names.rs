//! Names for what is being declared. They follow from the syntax alone.

use bromo_syntax::SyntaxKind::{ArrayType, ClassType, Ident, TypeArgList, WildcardType};
use bromo_syntax::flat::Element;

use super::matching::fit;
use super::{Completion, CompletionKind};
use crate::File;
use crate::actions::naming;

/// The generic types whose variables are named after what they hold.
const COLLECTIONS: [&str; 8] = ["ArrayList", "Collection", "Deque", "Iterable", "List", "Queue", "Set", "Stream"];

/// `StringBuilder` gives `stringBuilder` and `builder`, and `List<Order>` gives `orders` and `list`.
pub(super) fn of_variable(ty: Element<'_>, typed: &str) -> Vec<Completion> {
    let element = match ty.kind() {
        ArrayType => ty.first(),
        _ if class_name(ty).is_some_and(|it| COLLECTIONS.contains(&it)) => {
            ty.child(TypeArgList).and_then(|it| it.children().find(|it| !it.is_token()))
        }
        _ => None,
    };
    let plurals = element.and_then(class_name).into_iter().flat_map(naming::endings_of).map(|it| naming::plural(&it));
    let names = plurals.chain(class_name(ty).into_iter().flat_map(naming::endings_of));
    let names = names.map(|name| naming::unused(&name, |_| false)).filter(|name| fit(typed, name).is_some());
    names.map(|name| Completion::new(&name, CompletionKind::Variable)).collect()
}

/// A name in lower case is more likely a value, which the parser has taken for a type.
fn class_name(ty: Element<'_>) -> Option<&str> {
    let ty = if ty.kind() == WildcardType { ty.child(ClassType)? } else { ty };
    Some(ty.child(Ident)?.text()).filter(|name| name.starts_with(char::is_uppercase))
}

/// The rest of the package that the file's folder stands for. `before` is what has been written up to the word.
pub(super) fn of_package(file: File<'_>, before: &str, typed: &str) -> Option<Completion> {
    let package = file.package_of_folder()?;
    let rest = package.strip_prefix(before).filter(|rest| !rest.is_empty() && fit(typed, rest).is_some())?;
    Some(Completion::new(rest, CompletionKind::Package))
}
