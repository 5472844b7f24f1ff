//! The files that all projects of a Gradle build share.

use std::path::{Path, PathBuf};

use ignore::WalkBuilder;
use rustc_hash::FxHashMap;
use toml::{Table, Value};

use super::script::{self, without_comments};
use crate::{Encoding, Problem, SourceText, read_file};

/// Where builds keep the scripts and the plug-ins that their projects share.
const SHARED_FOLDERS: [&str; 5] = ["buildSrc", "build-logic", "build-conventions", "conventions", "gradle"];
const SCRIPT_EXTENSIONS: [&str; 2] = [".gradle", ".gradle.kts"];
const CLASS_EXTENSIONS: [&str; 3] = [".kt", ".groovy", ".java"];

pub(super) struct Script {
    pub(super) path: PathBuf,
    /// Without comments.
    pub(super) code: String,
}

pub(super) struct Build {
    pub(super) root: PathBuf,
    /// The root's own scripts, its settings, and the scripts and sources in the shared folders.
    pub(super) scripts: Vec<Script>,
    /// Indexes in `scripts`, by the id of a plug-in and by the name of a script's file.
    applicable: FxHashMap<String, usize>,
    /// `gradle.properties`.
    pub(super) properties: FxHashMap<String, String>,
    /// The version catalog `libs`.
    catalog: Table,
}

impl Script {
    fn read(path: PathBuf) -> Result<Self, Problem> {
        Ok(Self { code: without_comments(&SourceText::read(&path, Encoding::default())?.text), path })
    }

    /// A script may also be named after its folder.
    pub(super) fn of_project(folder: &Path) -> Result<Option<Self>, Problem> {
        let stems = ["build".into(), folder.file_name().unwrap_or_default().to_string_lossy()];
        let mut paths = stems.iter().flat_map(|stem| SCRIPT_EXTENSIONS.map(|it| folder.join(format!("{stem}{it}"))));
        paths.find(|path| path.is_file()).map(Self::read).transpose()
    }

    fn file_name(&self) -> &str {
        self.path.file_name().and_then(|name| name.to_str()).unwrap_or_default()
    }
}

impl Build {
    pub(super) fn read(root: &Path) -> Result<Self, Problem> {
        let is_source = |entry: &ignore::DirEntry| entry.depth() > 2 || entry.file_name() != "build";
        let shared =
            SHARED_FOLDERS.map(|it| WalkBuilder::new(root.join(it)).require_git(false).filter_entry(is_source).build());
        let entries = [WalkBuilder::new(root).max_depth(Some(1)).build()].into_iter().chain(shared).flatten().flatten();
        let is_code = |path: &PathBuf| {
            SCRIPT_EXTENSIONS.iter().chain(&CLASS_EXTENSIONS).any(|it| path.to_string_lossy().ends_with(it))
                && path.is_file()
        };
        let mut paths: Vec<_> = entries.map(ignore::DirEntry::into_path).filter(is_code).collect();
        paths.sort();
        let scripts = paths.into_iter().map(Script::read).collect::<Result<Vec<_>, _>>()?;
        let text = |name| String::from_utf8_lossy(&read_file(&root.join(name)).unwrap_or_default()).into_owned();
        let property =
            |line: &str| line.split_once('=').map(|(name, value)| (name.trim().to_owned(), value.trim().to_owned()));
        Ok(Self {
            root: root.to_owned(),
            applicable: applicable(&scripts),
            scripts,
            properties: text("gradle.properties").lines().filter_map(property).collect(),
            catalog: toml::from_str(&text("gradle/libs.versions.toml")).unwrap_or_default(),
        })
    }

    /// By a plug-in's id, or by a path that ends in the name of a script.
    pub(super) fn script_named(&self, name: &str) -> Option<&Script> {
        Some(&self.scripts[*self.applicable.get(name.rsplit('/').next()?)?])
    }

    /// For `libs.plugins.a.b`, this takes `a.b`.
    pub(super) fn plugin_id(&self, alias: &str) -> Option<&str> {
        let entry = self.catalog_entry("plugins", alias)?;
        entry.get("id").unwrap_or(entry).as_str()?.split(':').next()
    }

    /// For `libs.versions.a.b`, this takes `a.b`.
    pub(super) fn version(&self, alias: &str) -> Option<&str> {
        self.catalog_entry("versions", alias)?.as_str()
    }

    /// Of a plug-in that the catalog has by its id or as a library.
    pub(super) fn version_in_catalog(&self, id: &str, artifact: &str) -> Option<&str> {
        let tables = ["plugins", "libraries"].into_iter().filter_map(|name| self.catalog.get(name)?.as_table());
        tables.flat_map(Table::values).find_map(|entry| {
            let name = ["id", "module", "name"].into_iter().find_map(|key| entry.get(key)).unwrap_or(entry).as_str()?;
            if name.split(':').next() != Some(id) && name.split(':').all(|part| part != artifact) {
                return None;
            }
            match entry.get("version") {
                Some(Value::String(version)) => Some(version.as_str()),
                Some(version) => self.version(version.get("ref")?.as_str()?),
                None => name.rsplit(':').next().filter(|it| it.starts_with(char::is_numeric)),
            }
        })
    }

    fn catalog_entry(&self, table: &str, alias: &str) -> Option<&Value> {
        let dotted = |name: &str| name.replace(['-', '_'], ".");
        self.catalog.get(table)?.as_table()?.iter().find(|(name, _)| dotted(name) == dotted(alias)).map(|(_, it)| it)
    }
}

fn applicable(scripts: &[Script]) -> FxHashMap<String, usize> {
    let mut by_name = FxHashMap::default();
    for (index, script) in scripts.iter().enumerate() {
        let name = script.file_name();
        let id = SCRIPT_EXTENSIONS.into_iter().find_map(|it| name.strip_suffix(it));
        if let Some(id) = id.filter(|id| !["build", "settings"].contains(id)) {
            by_name.extend([id, name].map(|it| (it.to_owned(), index)));
        }
        // A plug-in that is a class is registered in a block with its id and its class.
        for (at, _) in script.code.match_indices("implementationClass") {
            let block = script.code[..at].rfind('{').and_then(|start| script::bracketed(&script.code[start..], '{'));
            let statements = script::statements(block.map_or("", |(block, _)| block));
            let value = |name| script::strings(statements.iter().find(|it| it.call(name).is_some())?.head).next();
            let class = value("implementationClass").and_then(|it| it.rsplit('.').next());
            let source = scripts.iter().position(|it| it.file_name().split('.').next() == class);
            by_name.extend(value("id").map(str::to_owned).zip(source));
        }
    }
    by_name
}
