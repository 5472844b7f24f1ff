//! The order of imports in Google Java Style 3.3, and in AOSP's variant of it.

use super::{Import, Section, imports};
use crate::google::Variant;

/// Gives nothing if a comment stands among the imports that belongs to none of them.
pub(crate) fn sort_as_google(text: &str, variant: Variant) -> Option<String> {
    let mut imports = imports(text);
    let end_of = |import: &Import| import.range.end + import.comments.len();
    let is_plain = |import: &Import| !text[import.range.clone()].contains('/') && import.comments.ends_with('\n');
    let is_only_space =
        |pair: &[Import]| text[end_of(&pair[0])..pair[1].range.start].trim_matches(['\n', ' ', ';']).is_empty();
    if !imports.iter().all(is_plain) || !imports.windows(2).all(is_only_space) {
        return None;
    }
    let mut sorted = text[..imports.first()?.range.start].to_owned();
    let rest = text[end_of(imports.last()?)..].trim_start();
    imports.sort_by(|a, b| sort_key(a, variant).cmp(&sort_key(b, variant)));
    imports.dedup_by(|later, first| (later.section, &later.name, later.comments) == (first.section, &first.name, "\n"));
    for (index, import) in imports.iter().enumerate() {
        if index > 0 && group(&imports[index - 1], variant) != group(import, variant) {
            sorted.push('\n');
        }
        let keyword = match import.section {
            Section::Static => "import static ",
            Section::Module => "import module ",
            Section::Class => "import ",
        };
        sorted.extend([keyword, &import.name, ";", import.comments]);
    }
    sorted.extend([if rest.is_empty() { "" } else { "\n" }, rest]);
    Some(sorted)
}

fn sort_key<'a>(import: &'a Import, variant: Variant) -> (Section, u8, &'a str) {
    (import.section, group(import, variant).1, &import.name)
}

/// An empty line goes between groups. AOSP has Android's packages first, then other people's, and then the JDK's.
fn group<'a>(import: &'a Import, variant: Variant) -> (Section, u8, &'a str) {
    if variant != Variant::Aosp {
        return (import.section, 0, "");
    }
    let top_level = import.name.split('.').next().unwrap_or_default();
    let origin = match top_level {
        "android" | "androidx" | "dalvik" | "libcore" => 0,
        _ if import.name.starts_with("com.android.") => 0,
        "java" | "javax" => 2,
        _ => 1,
    };
    (import.section, origin, top_level)
}
