//! An order of imports that a build spells out, as for Spotless's `importOrder`.

use super::{Import, Section, imports};

/// What a prefix of static imports begins with.
const STATIC: &str = r"\#";

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ImportGroups {
    /// Each with the index of its group. An import goes with the longest that it begins with.
    prefixes: Vec<(String, usize)>,
    pub has_wildcards_last: bool,
    /// Whether packages are compared before classes, which keeps the imports of one package together.
    pub compares_packages_first: bool,
    /// Whether imports that are in order and all of one group keep the empty lines among them.
    pub keeps_sorted_group: bool,
}

impl ImportGroups {
    /// Each group has prefixes with `|` between them. The empty prefix and `\#` are added if they are absent.
    pub fn new(groups: &[impl AsRef<str>]) -> Self {
        let mut groups: Vec<&str> = groups.iter().map(AsRef::as_ref).collect();
        let has = |groups: &[&str], prefix: &str| groups.iter().flat_map(|it| it.split('|')).any(|it| it == prefix);
        if !has(&groups, STATIC) {
            groups.insert(groups.iter().position(|it| it.contains(STATIC)).unwrap_or(0), STATIC);
        }
        if !has(&groups, "") {
            groups.push("");
        }
        let of_group =
            |(index, group): (usize, &str)| group.split('|').map(|it| (it.to_owned(), index)).collect::<Vec<_>>();
        let prefixes = groups.into_iter().enumerate().flat_map(of_group).collect();
        Self { prefixes, has_wildcards_last: false, compares_packages_first: false, keeps_sorted_group: false }
    }

    /// Gives nothing if the text is to stay, as when a comment stands on a line of its own among the imports.
    pub(crate) fn sort(&self, text: &str) -> Option<String> {
        let mut imports = imports(text);
        for import in &mut imports {
            import.comments = import.comments.split('\n').next().unwrap_or_default();
        }
        let end_of = |import: &Import| import.range.end + import.comments.len();
        if imports.windows(2).any(|pair| !text[end_of(&pair[0])..pair[1].range.start].trim_ascii().is_empty()) {
            return None;
        }
        let is_in_order =
            |a: &Import, b: &Import| self.group_of(a) == self.group_of(b) && self.sort_key(a) < self.sort_key(b);
        if self.keeps_sorted_group && imports.is_sorted_by(is_in_order) {
            return None;
        }
        let mut sorted = text[..imports.first()?.range.start].to_owned();
        let rest = &text[end_of(imports.last()?)..];
        imports.sort_by_cached_key(|import| self.sort_key(import));
        let is_same = |a: &Import, b: &Import| text[a.range.clone()] == text[b.range.clone()];
        imports.dedup_by(|later, first| is_same(later, first) && later.comments.is_empty());
        let mut last_group = None;
        for import in &imports {
            let group = self.group_of(import);
            let gap = last_group.replace(group).map_or("", |last| if last == group { "\n" } else { "\n\n" });
            sorted.extend([gap, &text[import.range.clone()], import.comments]);
        }
        Some(sorted + rest)
    }

    fn group_of(&self, import: &Import) -> usize {
        self.prefixes[self.prefix_of(import)].1
    }

    /// An index in `prefixes`.
    fn prefix_of(&self, import: &Import) -> usize {
        let name = full_name(import);
        let fitting = self.prefixes.iter().enumerate().filter(|(_, (prefix, _))| name.starts_with(prefix));
        fitting.min_by_key(|(_, (prefix, _))| std::cmp::Reverse(prefix.len())).map_or(0, |(index, _)| index)
    }

    fn sort_key(&self, import: &Import) -> (usize, String, String) {
        let name = full_name(import);
        let begins_class = |at: &usize| name[at + 1..].starts_with(|c: char| c.is_uppercase() || c == '*');
        let class = name.match_indices('.').map(|(at, _)| at).find(begins_class);
        let (package, rest) = name.split_at(if self.compares_packages_first { class.unwrap_or(name.len()) } else { 0 });
        let wildcard = if self.has_wildcards_last { char::MAX } else { '*' };
        (self.prefix_of(import), package.to_owned(), rest.replace('*', &wildcard.to_string()))
    }
}

fn full_name(import: &Import) -> String {
    let start = match import.section {
        Section::Static => STATIC,
        Section::Module => "module ",
        Section::Class => "",
    };
    format!("{start}{}", import.name)
}
