//! `bromo find`.

use std::num::NonZeroUsize;
use std::process::ExitCode;

use bromo_driver::Environment;
use bromo_ide::{Cancellation, FoundSymbol, Location, Role};
use bromo_project::Problem;
use rayon::prelude::*;
use rustc_hash::FxHashSet;
use serde::Serialize;

use super::subject::{self, Subject};
use super::{Access, cancelled, json_line, kind_name, load};
use crate::commands::{Layout, Outcome, print, working_folder};
use crate::report::{Located, Places};

#[derive(clap::Args)]
pub(crate) struct Arguments {
    #[command(subcommand)]
    wanted: Wanted,
    /// How to print results
    #[arg(long, value_enum, default_value_t, global = true)]
    format: Layout,
}

#[derive(clap::Subcommand)]
enum Wanted {
    /// Where something is declared, in the project or in a library
    Definition {
        #[arg(help = subject::HELP, value_name = "NAME OR POSITION")]
        subject: String,
    },
    /// Where the project uses a class, a member or a variable
    References {
        #[arg(help = subject::HELP, value_name = "NAME OR POSITION")]
        subject: String,
    },
    /// The subtypes of a class, or the methods that override a method
    Implementations {
        #[arg(help = subject::HELP, value_name = "NAME OR POSITION")]
        subject: String,
        /// Also search the libraries and the JDK
        #[arg(long)]
        libraries: bool,
    },
    /// The classes and members whose names match a query, the best matches first
    Symbol {
        /// A part of a name, or its capitals. Case does not matter, and Cart.add looks only in what has Cart in its name
        #[arg(value_parser = clap::builder::NonEmptyStringValueParser::new())]
        query: String,
        /// Also search the classes of the libraries and the JDK
        #[arg(long)]
        libraries: bool,
        /// The most results to print
        #[arg(long, value_name = "N", default_value = "100")]
        limit: NonZeroUsize,
    },
}

/// One result, with what only some searches tell of it.
struct Found {
    location: Location,
    details: Details,
}

#[derive(Default, Serialize)]
struct Details {
    #[serde(skip_serializing_if = "Option::is_none")]
    role: Option<&'static str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    name: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    kind: Option<&'static str>,
}

#[derive(Serialize)]
struct Row<'a> {
    #[serde(flatten)]
    place: Located,
    library: bool,
    #[serde(flatten)]
    details: &'a Details,
}

pub(crate) fn run(arguments: &Arguments) -> Result<ExitCode, Problem> {
    super::run(|| {
        let (mut found, noun) = match &arguments.wanted {
            Wanted::Definition { subject } => (definitions(subject)?, "definition"),
            Wanted::References { subject } => (in_order(references(subject)?), "references"),
            Wanted::Implementations { subject, libraries } => {
                (in_order(implementations(subject, *libraries)?), "implementations")
            }
            Wanted::Symbol { query, libraries, limit } => (symbols(query, *libraries, limit.get())?, "symbols"),
        };
        let mut seen = FxHashSet::default();
        found.retain(|it| seen.insert((it.location.file.clone(), it.location.range)));
        if found.is_empty() {
            eprintln!("No {noun} found");
            return Ok(Outcome::Errors);
        }
        let mut places = Places::default();
        print(found.iter().map(|it| it.line(arguments.format, &mut places)).collect::<String>().as_bytes())?;
        Ok(Outcome::Clean)
    })
}

impl Found {
    fn at(location: Location) -> Self {
        Self { location, details: Details::default() }
    }

    /// For a person, in grep's layout.
    fn line(&self, layout: Layout, places: &mut Places) -> String {
        let (place, details) = (Located::of(&self.location, places), &self.details);
        if layout == Layout::Json {
            return json_line(&Row { place, library: Environment::is_library_source(&self.location.file), details });
        }
        let text = details.kind.zip(details.name.as_ref()).map_or(place.text, |(kind, name)| format!("{kind} {name}"));
        format!("{}:{}:{}: {text}\n", place.file, place.line, place.column)
    }
}

fn definitions(text: &str) -> Result<Vec<Found>, Problem> {
    let (view, subject) = Subject::find(text, Access::Reading)?;
    let targets = match subject {
        Subject::Named(declarations) => declarations.into_iter().map(|it| it.target).collect(),
        Subject::At(at) => vec![at.definition()?],
    };
    targets.iter().filter_map(|it| subject::open_to_read(view, it).transpose()).map(|it| it.map(Found::at)).collect()
}

/// By file and position, with those in libraries last.
fn in_order(mut found: Vec<Found>) -> Vec<Found> {
    found.sort_by_cached_key(|Found { location: it, .. }| {
        (Environment::is_library_source(&it.file), it.file.clone(), it.range.start())
    });
    found
}

fn references(text: &str) -> Result<Vec<Found>, Problem> {
    let cancellation = Cancellation::default();
    let all: Result<Vec<_>, _> = match Subject::find(text, Access::Reading)?.1 {
        Subject::Named(declarations) => declarations.iter().map(|it| it.references(&cancellation)).collect(),
        Subject::At(at) => at.definition().map(|_| at.file.references(at.offset, &cancellation).map(|it| vec![it]))?,
    };
    let uses = all.map_err(cancelled)?.into_iter().flatten().filter_map(|it| {
        let role = match it.role {
            Role::Declaration => return None,
            Role::Read => "read",
            Role::Write => "write",
            Role::Import => "import",
            Role::Mention => "comment",
        };
        Some(Found { location: it.location, details: Details { role: Some(role), ..Details::default() } })
    });
    Ok(uses.filter(|it| !Environment::is_library_source(&it.location.file)).collect())
}

fn implementations(text: &str, in_libraries: bool) -> Result<Vec<Found>, Problem> {
    let (view, subject) = Subject::find(text, Access::Reading)?;
    let mut targets = Vec::new();
    for declaration in subject.into_declarations()? {
        targets.extend(declaration.implementations(in_libraries, &Cancellation::default()).map_err(cancelled)?);
    }
    targets.par_iter().filter_map(|it| view.open(it, None).transpose()).map(|it| it.map(Found::at)).collect()
}

/// A loose match helps someone who is still typing. Here it is shown only for want of a better one.
fn symbols(query: &str, in_libraries: bool, limit: usize) -> Result<Vec<Found>, Problem> {
    let (view, query) = (load(&working_folder()?, Access::Reading)?, query.replace('#', "."));
    let mut all =
        view.search_in_workspace(&query, limit.saturating_add(1), &Cancellation::default()).map_err(cancelled)?;
    if in_libraries {
        all.extend(view.search_in_libraries(&query));
    }
    if all.iter().any(|it| !it.is_loose_match) {
        all.retain(|it| !it.is_loose_match);
    }
    if all.len() > limit {
        eprintln!("Only the best {limit} are shown; --limit shows more");
        all.truncate(limit);
    }
    let describe = |FoundSymbol { name, kind, container, target, .. }| {
        let kind = kind_name(kind);
        let separator = if matches!(kind, "field" | "method") { "#" } else { "." };
        let name = if container.is_empty() { name } else { format!("{container}{separator}{name}") };
        let details = Details { role: None, name: Some(name), kind: Some(kind) };
        view.open(&target, None).transpose().map(|opened| Ok(Found { location: opened?, details }))
    };
    all.into_par_iter().filter_map(describe).collect()
}
