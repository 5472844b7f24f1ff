//! Moves a top-level class, with its file, to another package or another module.

use std::path::{Path, PathBuf};

use bromo_analysis::body::{ExprKind, Receiver};
use bromo_analysis::inspect::{Extent, Inspection, Referent};
use bromo_analysis::name::Name;
use bromo_analysis::symbols::{Nesting, Symbol};
use bromo_analysis::types::ClassId;
use rayon::prelude::*;

use super::{by_frequency, with_notice_of_strings};
use crate::actions::access::{Site, Widening};
use crate::actions::declared::{Declared, class_at};
use crate::actions::fragment::receiver_of;
use crate::actions::offer::{Job, Offer};
use crate::actions::spot::Spot;
use crate::actions::trial::Trial;
use crate::actions::{ActionKind, Change, Stop, require};
use crate::rename::{check_identifier, moves};
use crate::{Cancellation, Cancelled, File};

pub(super) fn offer<'s>(spot: &'s Spot<'s>, class: Declared<'s>) -> Option<Offer<'s>> {
    let Symbol::Class(id) = class.symbol else { return None };
    if spot.cx.class(id).nesting != Nesting::TopLevel {
        return None;
    }
    let has_root = require(moves::root_of(spot.file).is_some(), "The file's folder does not match its package");
    let what = match spot.file.path().file_stem()? == class.name.as_str() {
        true => format!("`{}`", class.name),
        false => format!("the file of `{}`", class.name),
    };
    let title = format!("Move {what} to another package or module");
    let offer = Offer::new(ActionKind::Move, title, move |job| run(spot, &class, job));
    Some(offer.asking(Some(format!("Move {what} to the package that uses it most"))).provided(has_root))
}

fn run(spot: &Spot<'_>, class: &Declared<'_>, job: &mut Job<'_>) -> Result<Change, Stop> {
    let (file, old) = (spot.file, moves::package_of(spot.file));
    let own_root = moves::root_of(file).ok_or("The file's folder does not match its package")?;
    let root = job.dialog.one("Move to which source folder?", roots(file, own_root))?;
    let package = package(spot, class, root != own_root, job)?;
    package.split('.').try_for_each(check_identifier)?;
    let new = Name::new(&package.replace('.', "/"));
    let path = root.join(new.as_str()).join(file.path().file_name().unwrap_or_default());
    if path.exists() {
        return Err(format!("{} already exists", path.display()).into());
    }
    let mut draft = moves::to_package(file, &package, job.cancellation)?;
    draft.moved.push((file.path().to_owned(), path));
    let neighbours: Vec<File<'_>> = moves::files_of(file.view, old).collect();
    let mut widening = Widening::default();
    if new != old {
        let each: Vec<Widening> = neighbours
            .par_iter()
            .map(|&it| widening_for(it, file.path(), new, job.cancellation))
            .collect::<Result<_, _>>()?;
        each.into_iter().for_each(|it| widening.extend(it));
    }
    let mut notice = widening.add_to(&mut draft, file.view)?;
    if new != old {
        notice = with_notice_of_strings(notice, file.view, class.symbol.class());
    }
    let names: Vec<Name> = file.snapshot.program.outline(file.id).classes.iter().map(|it| it.name.name).collect();
    let trial = Trial {
        same_classes: names
            .iter()
            .map(|&name| (ClassId::top_level(old, name), ClassId::top_level(new, name)))
            .collect(),
        words: names,
        files: neighbours.iter().map(|it| it.path().to_owned()).collect(),
        ..Trial::default()
    };
    Ok(Change { notice, ..trial.run(file, draft, job.cancellation)?.into() })
}

/// The file's own comes first. The others are those of the same sort, main code or tests, that have files.
fn roots(file: File<'_>, own: &Path) -> Vec<(String, PathBuf)> {
    let mut roots = vec![own.to_owned()];
    let Some(project) = file.view.project_of(file.path()) else { return vec![(String::new(), own.to_owned())] };
    let is_test = project.source_set_of(file.path()).is_some_and(|it| project.source_sets[it].is_test);
    for set in project.source_sets.iter().filter(|it| it.is_test == is_test) {
        let used = set.roots.iter().map(|it| &it.path).filter(|root| set.files.iter().any(|it| it.starts_with(root)));
        roots.extend(used.filter(|it| *it != own).cloned());
    }
    roots.into_iter().map(|it| (it.strip_prefix(&project.root).unwrap_or(&it).display().to_string(), it)).collect()
}

/// The packages that use the class are the likeliest, unless it changes modules.
fn package(spot: &Spot<'_>, class: &Declared<'_>, changes_root: bool, job: &mut Job<'_>) -> Result<String, Stop> {
    let (view, dotted) = (spot.file.view, |file: File<'_>| moves::package_of(file).replace('/', "."));
    let (own, uses) = (dotted(spot.file), view.occurrences(&spot.search_for(class)?, job.cancellation)?);
    let mut packages = by_frequency(uses.iter().filter_map(|it| view.file(&it.location.file)).map(dotted).collect());
    packages.retain(|it| *it != own && !it.is_empty());
    require(job.dialog.can_ask() || !packages.is_empty(), "No other package uses the class")?;
    let mut others: Vec<String> =
        view.files().map(dotted).filter(|it| *it != own && !it.is_empty() && !packages.contains(it)).collect();
    others.sort();
    others.dedup();
    let known = changes_root.then(|| own.clone()).into_iter().chain(packages).map(|it| (it.clone(), Some(it)));
    let choices =
        known.chain([("A new package…".to_owned(), None)]).chain(others.into_iter().map(|it| (it.clone(), Some(it))));
    match job.dialog.one("Move to which package?", choices.collect())? {
        Some(package) => Ok(package),
        None => job.dialog.text("The name of the package", own),
    }
}

/// For what one file of the old package names in the others, once `moved` is in the package `new`.
fn widening_for(file: File<'_>, moved: &Path, new: Name, cancellation: &Cancellation) -> Result<Widening, Cancelled> {
    let mut widening = Widening::default();
    file.inspect(Extent::Whole, cancellation, |part| {
        let cx = part.cx;
        let is_moved = |class: ClassId| cx.class(class).file().is_some_and(|it| cx.program.file(it).path() == moved);
        let site = |class: ClassId| {
            if is_moved(class) { Site { package: new, ..Site::of(cx, class) } } else { Site::of(cx, class) }
        };
        for (symbol, offset) in
            symbols_in(part).into_iter().filter(|it| is_moved(it.0.class()) != (file.path() == moved))
        {
            if let Some(user) = class_at(part, offset).or_else(|| cx.program.classes_of(file.id).first().copied()) {
                widening.allow(cx, symbol, site(symbol.class()), site(user));
            }
        }
        // JLS 8.2: a class inherits no package-private member from another package, and so does not pass it on.
        for (member, through) in selections_in(part) {
            let mut lineage = std::iter::successors(Some(through), |&it| cx.header(it).superclass?.class_id());
            if let Some(heir) = lineage.find(|&it| is_moved(it) && cx.is_subclass(it, member.class())) {
                widening.allow(cx, member, site(member.class()), site(heir));
            }
        }
    })?;
    Ok(widening)
}

/// Each member that is selected from a value, with the class of that value.
fn selections_in(part: &Inspection<'_>) -> Vec<(Symbol, ClassId)> {
    let Some(body) = part.body() else { return Vec::new() };
    let selection = |kind: &ExprKind| {
        let member = match *kind {
            ExprKind::Field(_, field) => Symbol::Field(field),
            _ => Symbol::Method(kind.invocation()?.method),
        };
        Some((member, part.cx.erasure(body[receiver_of(kind)?.value()?].ty).class_id()?))
    };
    body.exprs().filter_map(|(_, it)| selection(&it.kind)).filter(|it| it.0.class().binary_name().is_some()).collect()
}

/// Each with its offset. A constructor counts even where it is not named, and so does a class that must be accessible.
pub(super) fn symbols_in(part: &Inspection<'_>) -> Vec<(Symbol, u32)> {
    let named = part.occurrences().into_iter().filter(|it| it.role != crate::Role::Mention);
    let named = named
        .filter_map(|it| if let Referent::Symbol(symbol) = it.referent { Some((symbol, it.span.start)) } else { None });
    let mut symbols: Vec<(Symbol, u32)> = named.collect();
    for (body, (_, expr)) in part.body().into_iter().flat_map(|body| body.exprs().map(move |it| (body, it))) {
        let function = match &expr.kind {
            ExprKind::Lambda(lambda) => lambda.function.as_ref().map(|it| &it.1),
            ExprKind::MethodRef(reference) => Some(&reference.function.1),
            _ => None,
        };
        // JLS 6.6.1, 15.27.3
        let of_function = function.into_iter().flat_map(|it| it.params.iter().copied().chain([it.result, expr.ty]));
        let types = of_function.chain(receiver_of(&expr.kind).and_then(Receiver::value).map(|it| body[it].ty));
        let classes = types.filter_map(|it| part.cx.erasure(it).without_dimensions().0.class_id()).map(Symbol::Class);
        let invoked = expr.kind.invocation().map(|it| Symbol::Method(it.method));
        symbols.extend(classes.chain(invoked).map(|it| (it, expr.span.start)));
    }
    symbols.retain(|it| it.0.class().binary_name().is_some());
    symbols
}
