//! The names of accessors, and what else `@Accessors` and `lombok.config` say of them.

use std::rc::Rc;

use bromo_project::LombokConfig;

use super::kinds::Kind;
use super::marks::Marks;

#[derive(Clone)]
pub(super) struct Style {
    pub(super) is_fluent: bool,
    pub(super) makes_final: bool,
    chains: Option<bool>,
    prefixes: Rc<[String]>,
    /// `uName` then gives `getuName`.
    follows_bean_specification: bool,
}

impl Style {
    pub(super) fn of_config(config: &LombokConfig) -> Self {
        let capitalization = config.value("lombok.accessors.capitalization");
        Self {
            is_fluent: config.is_set("lombok.accessors.fluent"),
            makes_final: config.is_set("lombok.accessors.makeFinal"),
            chains: config.flag("lombok.accessors.chain"),
            prefixes: config.list("lombok.accessors.prefix").into(),
            follows_bean_specification: capitalization.is_some_and(|it| it.eq_ignore_ascii_case("beanspec")),
        }
    }

    /// Each element of `@Accessors` holds until one further in sets it again.
    pub(super) fn overridden_by(&self, marks: &Marks) -> Self {
        let Some(mark) = marks.get(Kind::Accessors) else { return self.clone() };
        Self {
            is_fluent: mark.boolean("fluent").unwrap_or(self.is_fluent),
            makes_final: mark.boolean("makeFinal").unwrap_or(self.makes_final),
            chains: mark.boolean("chain").or(self.chains),
            prefixes: mark.strings("prefix").map_or_else(|| Rc::clone(&self.prefixes), Rc::from),
            ..*self
        }
    }

    /// Prefixes are for fields, and not for parameters.
    pub(super) fn without_prefixes(&self) -> Self {
        Self { prefixes: Rc::default(), ..*self }
    }

    /// Whether a setter returns `this`.
    pub(super) fn chains(&self) -> bool {
        self.chains.unwrap_or(self.is_fluent)
    }

    /// Absent if there are prefixes and the name has none of them. After one that ends in a letter, a new word must begin.
    pub(super) fn without_prefix(&self, name: &str) -> Option<String> {
        let strip = |prefix: &String| {
            let rest = name.strip_prefix(prefix).filter(|rest| !rest.is_empty())?;
            match prefix.chars().next_back() {
                None => Some(name.to_owned()),
                Some(last) if last.is_alphabetic() && rest.starts_with(char::is_lowercase) => None,
                Some(_) => Some(with_first(rest, char::to_lowercase)),
            }
        };
        if self.prefixes.is_empty() { Some(name.to_owned()) } else { self.prefixes.iter().find_map(strip) }
    }

    /// Such as `get` and `name`. With no verb, the name itself.
    pub(super) fn join(&self, verb: &str, name: &str) -> String {
        let keeps_case = self.follows_bean_specification && name.chars().nth(1).is_some_and(char::is_uppercase);
        if verb.is_empty() || keeps_case { format!("{verb}{name}") } else { format!("{verb}{}", capitalized(name)) }
    }
}

pub(super) fn capitalized(name: &str) -> String {
    with_first(name, char::to_uppercase)
}

/// Of a `boolean` field whose name is that of its getter already, such as `isOpen`.
pub(super) fn without_is(name: &str) -> Option<&str> {
    name.strip_prefix("is").filter(|rest| rest.starts_with(|it: char| !it.is_lowercase()))
}

fn with_first<T: Iterator<Item = char>>(name: &str, change: fn(char) -> T) -> String {
    let mut letters = name.chars();
    letters.next().into_iter().flat_map(change).chain(letters).collect()
}
