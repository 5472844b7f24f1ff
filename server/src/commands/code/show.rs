//! `bromo show`.

use std::process::ExitCode;

use bromo_driver::Environment;
use bromo_ide::{Declaration, Location, View};
use bromo_project::Problem;
use serde::Serialize;

use super::subject::{self, Subject};
use super::{Access, json_line, kind_name};
use crate::commands::{Layout, Outcome, print};
use crate::report::{Located, Places};

#[derive(clap::Args)]
pub(crate) struct Arguments {
    #[arg(help = subject::HELP, value_name = "NAME OR POSITION")]
    subject: String,
    /// Print declarations with no bodies. For a class, those of its members that are not private
    #[arg(long)]
    signature: bool,
    /// How to print results
    #[arg(long, value_enum, default_value_t)]
    format: Layout,
}

#[derive(Serialize)]
struct Row<'a> {
    name: &'a str,
    kind: &'static str,
    signature: &'a str,
    #[serde(flatten)]
    source: Option<Source>,
}

#[derive(Serialize)]
struct Source {
    /// With the whole declaration as its text.
    #[serde(flatten)]
    place: Located,
    library: bool,
}

pub(crate) fn run(arguments: &Arguments) -> Result<ExitCode, Problem> {
    super::run(|| {
        let (view, subject) = Subject::find(&arguments.subject, Access::Reading)?;
        let declarations = subject.into_declarations()?;
        let parts: Vec<_> = declarations.iter().map(|it| arguments.show(view, it)).collect::<Result<_, _>>()?;
        let has_gaps = arguments.format == Layout::Human && !arguments.signature;
        print(parts.join(if has_gaps { "\n" } else { "" }).as_bytes())?;
        Ok(Outcome::Clean)
    })
}

impl Arguments {
    fn show(&self, view: &View, declaration: &Declaration<'_>) -> Result<String, Problem> {
        let (Declaration { name, kind, .. }, signature) = (declaration, &declaration.signature());
        let source = (!self.signature).then(|| source_of(view, declaration)).transpose()?;
        Ok(match (self.format, source) {
            (Layout::Json, source) => json_line(&Row { name, kind: kind_name(*kind), signature, source }),
            (Layout::Human, Some(Source { place, .. })) => {
                format!("// {}:{}\n{}\n", place.file, place.line, place.text.trim_end())
            }
            (Layout::Human, None) => format!("{signature}\n"),
        })
    }
}

fn source_of(view: &View, declaration: &Declaration<'_>) -> Result<Source, Problem> {
    let failure = || Problem::error("bromo.option", format!("no source can be made for {}", declaration.name));
    let name = subject::open_to_read(view, &declaration.target)?.ok_or_else(failure)?;
    let range = subject::file_in(&view.with_library_source(&name.file), &name.file)?.extent_of_declaration(name.range);
    let whole = Location { range, ..name };
    let mut place = Located::of(&whole, &mut Places::default());
    whole.text[range].clone_into(&mut place.text);
    Ok(Source { place, library: Environment::is_library_source(&whole.file) })
}
