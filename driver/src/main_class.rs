//! The classes that a JVM can be started on. They are found in the sources, so nothing need be built first.

use std::path::{Path, PathBuf};

use bromo_project::{Problem, Project, SourceSet, SourceText};
use bromo_syntax::ast::{self, AstNode};
use bromo_syntax::{SyntaxKind, SyntaxToken};

use crate::sources::{self, has_modifier};

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct MainClass {
    /// The binary name, as in `app.Outer$Inner`.
    pub name: String,
    pub module: Option<String>,
    /// Absent for a class from a library.
    pub file: Option<PathBuf>,
    /// An index in the project.
    pub source_set: usize,
}

impl MainClass {
    /// Every class that declares a `main` method.
    pub fn all(project: &Project) -> Result<Vec<Self>, Problem> {
        sources::with_parser_stack(|| {
            let sets = project.source_sets.iter().enumerate();
            sets.flat_map(|(index, set)| set.files.iter().flat_map(move |file| declared_in(file, set, index))).collect()
        })
    }

    /// The first class in a file that declares a `main` method.
    pub fn in_file(project: &Project, file: &Path) -> Result<Option<Self>, Problem> {
        let Some(index) = project.source_set_of(file) else { return Ok(None) };
        sources::with_parser_stack(|| declared_in(file, &project.source_sets[index], index).into_iter().next())
    }

    /// The class that the user names, else the one that the project names, else the only one there is.
    ///
    /// A name may have `module/` before it, and may lack its package if no other main class has that name.
    pub fn choose(project: &Project, named: Option<&str>) -> Result<Self, Problem> {
        Self::choose_under(project, &project.root, named)
    }

    /// As [`Self::choose`], but a class in `folder` comes before the others, and one that is no test before a test.
    pub fn choose_under(project: &Project, folder: &Path, named: Option<&str>) -> Result<Self, Problem> {
        let mut candidates = Self::all(project)?;
        let is_under = |it: &Self| it.file.as_ref().is_some_and(|file| file.starts_with(folder));
        let has_own = folder != project.root && candidates.iter().any(is_under);
        if let Some(named) = named.or(project.main_class.as_deref().filter(|_| !has_own)) {
            let (module, name) = named.split_once('/').map_or((None, named), |(module, name)| (Some(module), name));
            let dotted = name.replace('$', ".");
            if candidates.iter().any(|it| it.name.replace('$', ".") == dotted) {
                candidates.retain(|it| it.name.replace('$', ".") == dotted);
            } else {
                candidates.retain(|it| it.name.replace('$', ".").ends_with(&format!(".{dotted}")));
            }
            candidates.retain(|it| module.is_none() || it.module.as_deref() == module);
            if candidates.is_empty() {
                return Ok(Self::undeclared(project, module, name));
            }
        }
        let rank = |it: &Self| (!is_under(it), project.source_sets[it.source_set].is_test);
        let best = candidates.iter().map(rank).min();
        candidates.retain(|it| Some(rank(it)) == best);
        match <[Self; 1]>::try_from(candidates) {
            Ok([only]) => Ok(only),
            Err(candidates) => Err(no_single_choice(project, &candidates)),
        }
    }

    /// As `java` takes it: the name, with `module/` before it in a named module.
    pub fn launcher_name(&self) -> String {
        self.module.as_ref().map_or_else(|| self.name.clone(), |module| format!("{module}/{}", self.name))
    }

    /// A class may inherit its `main` method, or come from a library. If it is neither, the JVM will say so.
    fn undeclared(project: &Project, module: Option<&str>, name: &str) -> Self {
        let path = format!("{}.java", name.split('$').next().unwrap_or(name).replace('.', "/"));
        let mut files = project.source_sets.iter().flat_map(|set| &set.files);
        let file = files.find(|file| file.ends_with(&path));
        let source_set = file.and_then(|file| project.source_set_of(file)).unwrap_or(0);
        let module = module.or_else(|| project.source_sets[source_set].module_of(file?));
        Self { name: name.to_owned(), module: module.map(str::to_owned), file: file.cloned(), source_set }
    }
}

fn no_single_choice(project: &Project, candidates: &[MainClass]) -> Problem {
    let describe = |class: &MainClass| {
        let file = class.file.as_deref().unwrap_or(&project.root);
        format!("\n  {} in {}", class.name, file.strip_prefix(&project.root).unwrap_or(file).display())
    };
    let message = match candidates {
        [] => format!("no class in {} has a `main` method; add one, or name a class", project.root.display()),
        _ => format!(
            "several classes have a `main` method; name one or its file, or set `main-class` in bromo.toml:{}",
            candidates.iter().map(describe).collect::<String>()
        ),
    };
    Problem::error("bromo.main.class", message)
}

fn declared_in(file: &Path, set: &SourceSet, source_set: usize) -> Vec<MainClass> {
    let source = SourceText::read(file, set.options.encoding).ok().filter(|source| source.text.contains("main"));
    let Some(source) = source else { return Vec::new() };
    let unit = sources::parse(&source.text, set.level).tree();
    let mut names = Vec::new();
    // JLS 8.1.8: a compact source file declares a class that is named after the file.
    if unit.members().any(|member| is_main(&member, set)) {
        names.push(file.file_stem().unwrap_or_default().to_string_lossy().into_owned());
    } else {
        let package = sources::package_of(&unit);
        collect(unit.members(), &if package.is_empty() { package } else { package + "." }, set, &mut names);
    }
    let module = set.module_of(file).map(str::to_owned);
    let main_class = |name| MainClass { name, module: module.clone(), file: Some(file.to_owned()), source_set };
    names.into_iter().map(main_class).collect()
}

fn collect(members: ast::AstChildren<ast::Member>, prefix: &str, set: &SourceSet, names: &mut Vec<String>) {
    for class in members.filter_map(|member| ast::ClassDecl::cast(member.syntax().clone())) {
        let (Some(name), Some(body)) = (class.name_token(), class.body()) else { continue };
        let name = format!("{prefix}{}", sources::name(&name));
        if body.members().any(|member| is_main(&member, set)) {
            names.push(name.clone());
        }
        collect(body.members(), &(name + "$"), set, names);
    }
}

/// JLS 12.1.4. Since Java 25 the method need not be static, nor have a parameter.
fn is_main(member: &ast::Member, set: &SourceSet) -> bool {
    let ast::Member::MethodDecl(method) = member else { return false };
    let returns_void = method.result().is_some_and(|result| result.syntax().text() == "void");
    if !returns_void || method.name_token().is_none_or(|name| name.text() != "main") {
        return false;
    }
    let has = |keyword| has_modifier(method.modifiers(), keyword);
    let is_flexible = set.jdk.version() >= 25 || set.jdk.version() >= 21 && set.level.preview;
    let params: Vec<_> = method.param_list().into_iter().flat_map(|list| list.params()).collect();
    let fits = match params.as_slice() {
        [] => is_flexible,
        [only] => is_string_array(only) && (is_flexible || has(SyntaxKind::StaticKw)),
        _ => false,
    };
    fits && !has(SyntaxKind::PrivateKw) && method.body().is_some()
}

fn is_string_array(param: &ast::Param) -> bool {
    let tokens: Vec<SyntaxToken> = param.syntax().descendants_with_tokens().filter_map(|it| it.into_token()).collect();
    let dimensions = tokens.iter().filter(|it| matches!(it.kind(), SyntaxKind::LBracket | SyntaxKind::DotDotDot));
    dimensions.count() == 1 && tokens.iter().any(|token| token.text() == "String")
}
