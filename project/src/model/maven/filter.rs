//! Putting the values of properties into a file, as Maven's resource filtering does.

use std::fs;
use std::path::{Path, PathBuf};

use rustc_hash::FxHashMap;

use super::pom::{Pom, interpolate};
use super::repository::Repository;
use super::settings::Settings;
use super::xml::Element;
use crate::{Encoding, Jdk, Problem, SourceText};

const DEFAULT_DELIMITERS: [&str; 2] = ["${*}", "@"];
const NEVER_FILTERED: [&str; 5] = ["bmp", "gif", "jpeg", "jpg", "png"];

/// It keeps no values, since few projects need them and only a build does.
#[derive(Debug, Clone, PartialEq)]
pub(super) struct Filter {
    /// What stands before and after a name.
    delimiters: Vec<(String, String)>,
    escape: Option<String>,
    escapes_windows_paths: bool,
    skipped_extensions: Vec<String>,
    root: PathBuf,
    build_file: PathBuf,
    jdk: Jdk,
}

pub(super) struct Values {
    pom: Pom,
    /// From the files under `build/filters`. The POM's own override them.
    of_files: FxHashMap<String, String>,
}

impl Filter {
    /// `configuration` is that of the plug-in that does the copying.
    pub(super) fn new(pom: &Pom, configuration: &Element) -> Self {
        let list = |name| configuration.list(name).iter().map(|it| pom.expand(&it.text));
        let has_defaults =
            configuration.list("delimiters").is_empty() || configuration.value("useDefaultDelimiters") != Some("false");
        let defaults = DEFAULT_DELIMITERS.iter().filter(|_| has_defaults).map(|it| it.to_string());
        let pair = |it: String| {
            it.split_once('*').map_or_else(|| (it.clone(), it.clone()), |(a, b)| (a.to_owned(), b.to_owned()))
        };
        Self {
            delimiters: list("delimiters")
                .chain(defaults)
                .map(pair)
                .filter(|(a, b)| !a.is_empty() && !b.is_empty())
                .collect(),
            escape: pom.value(configuration, "escapeString"),
            escapes_windows_paths: pom.value(configuration, "escapeWindowsPaths").is_none_or(|it| it != "false"),
            skipped_extensions: list("nonFilteredFileExtensions").chain(NEVER_FILTERED.map(str::to_owned)).collect(),
            root: pom.settings.root.clone(),
            build_file: pom.file().path.clone(),
            jdk: pom.settings.jdk.clone(),
        }
    }

    pub(super) fn applies_to(&self, file: &Path) -> bool {
        file.extension().is_none_or(|own| !self.skipped_extensions.iter().any(|it| own.eq_ignore_ascii_case(it)))
    }

    pub(super) fn values(&self) -> Result<Values, Problem> {
        let pom =
            Repository::new(Settings::read(&self.root, &self.jdk)?).pom(&self.build_file, self.build_file.parent())?;
        let mut of_files = FxHashMap::default();
        for named in pom.layers().into_iter().flat_map(|layer| layer.list("build/filters")) {
            let file = pom.path(&named.text);
            let bytes = fs::read(&file).map_err(|cause| Problem::unreadable(&file, cause))?;
            let text = SourceText::decode(bytes, Encoding::default()).text;
            let lines = text
                .lines()
                .map(|it| it.trim_start_matches('\u{feff}').trim())
                .filter(|it| !it.starts_with(['#', '!']));
            let pairs = lines.filter_map(|line| line.split_once(['=', ':']));
            of_files.extend(pairs.map(|(name, value)| (name.trim().to_owned(), value.trim().to_owned())));
        }
        Ok(Values { pom, of_files })
    }

    /// It works on bytes, so that whatever is not replaced stays as it is in any encoding.
    pub(super) fn apply(&self, mut rest: &[u8], values: &Values) -> Vec<u8> {
        let mut output = Vec::with_capacity(rest.len());
        while let [byte, after @ ..] = rest {
            let escaped = self.escape.as_ref().and_then(|escape| rest.strip_prefix(escape.as_bytes()));
            if let Some(literal) = escaped
                && let Some((_, after)) = self.expression_at(literal)
            {
                output.extend(&literal[..literal.len() - after.len()]);
                rest = after;
            } else if let Some((name, after)) = self.expression_at(rest) {
                // An unknown name uses up both its delimiters, so `me@example.org @version@` stays as it is.
                let written = &rest[..rest.len() - after.len()];
                let value =
                    values.get(name).map(|it| if self.escapes_windows_paths { escape_windows_path(it) } else { it });
                output.extend(value.as_ref().map_or(written, String::as_bytes));
                rest = after;
            } else {
                output.push(*byte);
                rest = after;
            }
        }
        output
    }

    /// The name between delimiters at the start of `text`, and what follows them.
    fn expression_at<'a>(&self, text: &'a [u8]) -> Option<(&'a str, &'a [u8])> {
        self.delimiters.iter().find_map(|(before, after)| {
            let rest = text.strip_prefix(before.as_bytes())?;
            let end = (0..rest.len())
                .take_while(|&at| rest[at] != b'\n')
                .find(|&at| rest[at..].starts_with(after.as_bytes()))?;
            Some((str::from_utf8(&rest[..end]).ok()?, &rest[end + after.len()..]))
        })
    }
}

impl Values {
    fn get(&self, name: &str) -> Option<String> {
        let lookup = |name: &str| {
            self.pom.set_by_plugin(name).or_else(|| self.pom.lookup(name)).or_else(|| self.of_files.get(name).cloned())
        };
        Some(interpolate(&lookup(name)?, &lookup))
    }
}

/// Doubles the single backslashes of a value that has a drive letter in it.
fn escape_windows_path(value: String) -> String {
    let has_drive = value.as_bytes().windows(3).any(|it| it[0].is_ascii_alphabetic() && it[1..] == *b":\\");
    if has_drive { value.replace("\\\\", "\\").replace('\\', "\\\\") } else { value }
}
