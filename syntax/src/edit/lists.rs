//! Lists with commas: arguments, parameters, the elements of an array, and the types of a clause.

use super::{SyntaxEditor, between};
use crate::SyntaxKind::{Comma, Ident, ReceiverParam, TypeArgList, TypeParamList};
use crate::make::{self, Code, Gap};
use crate::{Element, ast};

impl<'a> SyntaxEditor<'a> {
    pub fn append_item(&mut self, list: Element<'a>, item: impl Into<Code>) {
        self.insert_items(list, [(items(list).len(), item)]);
    }

    /// Each goes to the position that it has afterwards. They are given in order.
    pub fn insert_items(&mut self, list: Element<'a>, added: impl IntoIterator<Item = (usize, impl Into<Code>)>) {
        let items = items(list);
        let mut has_earlier = list.children().any(|it| !it.is_token());
        let Some(last) = list.children().rfind(|it| !it.is_token()).or(list.first()) else { return };
        let mut at_end = Code::default();
        let mut before: Vec<Code> = vec![Code::default(); items.len()];
        for (count, (position, item)) in added.into_iter().enumerate() {
            match before.get_mut(position - count) {
                Some(earlier) => *earlier = code![earlier.clone(), item.into(), Comma, Gap::Space],
                None => {
                    at_end = code![at_end, has_earlier.then(|| code![Comma, Gap::Space]), item.into()];
                    has_earlier = true;
                }
            }
        }
        let places = items.iter().map(|it| it.start()).zip(before).chain([(last.end(), at_end)]);
        for (offset, new) in places.filter(|(_, new)| !new.is_empty()) {
            self.insert(offset, new);
        }
    }

    /// Gives a list other items. Its line breaks stay where they are.
    pub fn replace_items(&mut self, list: Element<'a>, new: Vec<impl Into<Code>>) {
        let (old, count) = (items(list), new.len());
        let mut new = new.into_iter();
        for (&old, new) in old.iter().zip(&mut new) {
            self.replace(old, new);
        }
        self.insert_items(list, (old.len()..).zip(new));
        self.remove_items(list, &Vec::from_iter(count..old.len()));
    }

    /// Makes a field access the call of a method of that name.
    pub fn make_call(&mut self, access: ast::FieldExpr<'a>) {
        self.insert(access.end(), make::arg_list([]));
    }

    /// For an enum constant that has none.
    pub fn add_arguments(&mut self, constant: ast::EnumConstant<'a>, args: Vec<make::Expr>) {
        if let Some(name) = constant.name_token() {
            self.insert(name.end(), make::arg_list(args));
        }
    }

    /// They come before those that the class has.
    pub fn prepend_type_params(&mut self, class: Element<'a>, params: Vec<make::TypeParam>) {
        match (class.child(TypeParamList), class.child(Ident)) {
            (Some(list), _) => self.insert_items(list, params.into_iter().enumerate()),
            (None, Some(name)) => self.insert(name.end(), make::type_param_list(params)),
            (None, None) => {}
        }
    }

    /// They come before those that the type has. A diamond stays as it is.
    pub fn prepend_type_args(&mut self, ty: ast::ClassType<'a>, args: Vec<make::Type>) {
        match ty.child(TypeArgList) {
            Some(list) if items(list).is_empty() => {}
            Some(list) => self.insert_items(list, args.into_iter().enumerate()),
            None => self.insert(ty.end(), make::type_arg_list(args)),
        }
    }

    pub fn remove_items(&mut self, list: Element<'a>, positions: &[usize]) {
        let all: Vec<_> = list.children().filter(|it| !it.is_token()).collect();
        let skipped = all.len() - items(list).len();
        self.remove_among(&all, &positions.iter().map(|it| it + skipped).collect::<Vec<_>>());
    }

    /// Each goes with the comma after it, or if no item that stays comes later, with the one before it.
    pub(super) fn remove_among(&mut self, items: &[Element<'a>], positions: &[usize]) {
        let last_kept = (0..items.len()).rfind(|index| !positions.contains(index));
        for (index, item) in items.iter().enumerate().filter(|(index, _)| positions.contains(index)) {
            let range = match index.checked_sub(1) {
                _ if Some(index) < last_kept => between(item.start(), items[index + 1].start()),
                Some(previous) => between(items[previous].end(), item.end()),
                None => item.range(),
            };
            self.delete(range, item.range());
        }
    }
}

/// A receiver parameter has no position.
fn items(list: Element<'_>) -> Vec<Element<'_>> {
    list.children().filter(|it| !it.is_token() && it.kind() != ReceiverParam).collect()
}
