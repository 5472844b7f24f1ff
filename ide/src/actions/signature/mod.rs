//! Giving a method other parameters, together with the methods that it is linked to by overriding, and all their uses.

mod calls;
mod declarations;
mod documentation;
pub(super) mod extract_parameter;
pub(super) mod offers;

use std::path::Path;

use bromo_analysis::inspect::{Extent, Inspection, Referent, Role};
use bromo_analysis::symbols::{MethodId, Symbol};
use bromo_analysis::types::{ClassId, Ty};
use bromo_syntax::edit::SyntaxEditor;
use bromo_syntax::{TextRange, make};
use rayon::prelude::*;

use super::declared::{Declared, NAMED_IN_STRING, importer_at};
use super::offer::Job;
use super::spot::Spot;
use super::substitution::Template;
use super::trial::{Counts, Subject, Trial};
use super::{Stop, require};
use crate::draft::{Draft, Patch};
use crate::entity::Entity;
use crate::imports::Importer;
use crate::navigation::Search;
use crate::rename::family;
use crate::{Edits, File, Refusal};

/// One of the parameters that the method is to have.
enum Parameter<'p> {
    /// By its present position, and with another type if it is to have one.
    Old(usize, Option<NewType>),
    New {
        ty: NewType,
        name: String,
        value: Value<'p>,
    },
}

enum NewType {
    /// As the user has typed it, with the classes that it names.
    Written(String, Vec<ClassId>),
    Known(Ty),
}

/// What the callers pass for a new parameter.
enum Value<'p> {
    Written(make::Expr, Vec<ClassId>),
    /// An expression of the method's own, in which the caller's arguments stand for the parameters.
    Extracted(&'p Template),
}

struct Signature<'p> {
    method: MethodId,
    parameters: Vec<Parameter<'p>>,
    /// How many there are now.
    old_count: usize,
    /// An expression that goes away, with any calls in it.
    dropped: Option<(&'p Path, TextRange)>,
}

/// What is to be done in one part of a file.
struct Part {
    patches: Vec<Patch>,
    added: Counts,
    /// The first call whose effects change.
    changed_effects: Option<String>,
}

/// The change, and what its trial is to expect.
struct Plan {
    draft: Draft,
    trial: Trial,
    changed_effects: Option<String>,
}

impl Signature<'_> {
    fn plan(&self, spot: &Spot<'_>, declared: &Declared<'_>, job: &Job<'_>) -> Result<Plan, Stop> {
        let (view, method) = (spot.file.view, spot.cx.method(self.method));
        let search = match family::Seed::of(spot.inspection, Referent::Symbol(declared.symbol)) {
            Some(seed) if !method.is_constructor() => {
                family::gather(view, seed, job.cancellation).map_err(|cause| match cause {
                    Refusal::Because(reason) => format!("Its parameters cannot change, since {reason}").into(),
                    Refusal::Cancelled => cause,
                })?
            }
            _ => spot.search_for(declared)?,
        };
        require(!spot.is_named_in_string(&search, job.cancellation)?, NAMED_IN_STRING)?;
        let declarations =
            view.occurrences(&search, job.cancellation)?.into_iter().filter(|it| it.role == Role::Declaration);
        let subject = Subject::new(
            method.name,
            declarations.map(|it| (it.location.file, it.location.range.start().into())).collect(),
        );
        let mut parts =
            view.scan(&search, job.cancellation, |file, part| vec![self.in_part(file, part, &search, &subject)])?;
        let mut trial = Trial { words: vec![declared.name], classes: search.classes(), subject, ..Trial::default() };
        // No lambda spells the name of the method that it implements.
        if search
            .classes()
            .into_iter()
            .any(|it| spot.cx.class(it).is_interface() && spot.cx.function_type(it.erased()).is_ok())
        {
            let files: Vec<File<'_>> =
                view.files().filter(|it| it.text().contains("->") || it.text().contains("::")).collect();
            let in_file = |&file: &File<'_>| {
                let mut found = Vec::new();
                file.inspect(Extent::Whole, job.cancellation, |part| {
                    found.extend(declarations::of_lambdas(self, file, part, &search).transpose())
                })?;
                Ok::<_, Refusal>(found)
            };
            parts.extend(files.par_iter().map(in_file).collect::<Result<Vec<_>, _>>()?.into_iter().flatten());
        }
        let (mut draft, mut changed_effects) = (Draft::default(), None);
        for part in parts {
            let part = part?;
            draft.add_all(part.patches.into_iter().map(Ok))?;
            trial.added.add(&part.added, 1);
            changed_effects = changed_effects.or(part.changed_effects);
        }
        Ok(Plan { draft, trial, changed_effects })
    }

    fn in_part(
        &self,
        file: File<'_>,
        part: &Inspection<'_>,
        search: &Search,
        subject: &Subject,
    ) -> Result<Part, Refusal> {
        let parse = file.parse();
        let mut editor = SyntaxEditor::new(&parse);
        let mut done = calls::rewrite(self, file, part, &parse, (search, subject), &mut editor)?;
        for occurrence in search.within(part) {
            let (Referent::Symbol(Symbol::Method(id)), mut importer) =
                (occurrence.referent, importer_at(part, occurrence.span.start))
            else {
                continue;
            };
            match occurrence.role {
                Role::Declaration => {
                    declarations::rewrite(self, part, id, (&parse, occurrence.span.start), &mut editor, &mut importer)?
                }
                Role::Mention => {
                    documentation::rewrite_link(self, (&parse, occurrence.span.end), &mut editor, &mut importer)
                }
                _ => continue,
            }
            done.patches.push(Patch::new(file, SyntaxEditor::new(&parse))?.importing(importer));
        }
        done.patches.push(Patch::new(file, editor)?);
        Ok(done)
    }

    /// The present positions of those that stay, in their new order.
    fn kept(&self) -> Vec<usize> {
        self.parameters
            .iter()
            .filter_map(|it| if let Parameter::Old(index, _) = it { Some(*index) } else { None })
            .collect()
    }
}

impl NewType {
    /// `substitute` gives the type as an overriding method sees it.
    fn text(&self, importer: &mut Importer<'_>, substitute: impl Fn(Ty) -> Ty) -> String {
        match self {
            Self::Known(ty) => importer.ty(substitute(*ty)),
            Self::Written(text, classes) => {
                import_all(importer, classes);
                text.clone()
            }
        }
    }
}

impl Plan {
    fn carry_out(self, spot: &Spot<'_>, job: &Job<'_>) -> Result<Edits, Stop> {
        Ok(self.trial.run(spot.file, self.draft, job.cancellation)?)
    }
}

/// Lets text that the user has typed name these classes by their simple names.
fn import_all(importer: &mut Importer<'_>, classes: &[ClassId]) {
    classes.iter().for_each(|&class| _ = importer.class(class));
}

fn is_among(part: &Inspection<'_>, method: MethodId, search: &Search) -> bool {
    Entity::of_method(part.cx, part.cx.method(method)).is_some_and(|it| search.entities.contains(&it))
}
