//! Moves a member class to a file of its own, in the same package.

use bromo_analysis::flags::Flags;
use bromo_analysis::inspect::{Extent, Inspection, Occurrence, Role};
use bromo_analysis::symbols::{Nesting, Symbol};
use bromo_analysis::types::{ClassId, Ty};
use bromo_syntax::SyntaxKind::{ClassType, Dot, FieldExpr, ImportDecl, NewExpr, QualifiedName, StaticKw};
use bromo_syntax::edit::SyntaxEditor;
use bromo_syntax::{Element, Parse, ast};

use super::class::symbols_in;
use super::outer_instance::{OuterInstance, may_be_needed_early};
use super::{type_variables, with_notice_of_strings};
use crate::actions::access::{Access, Site, Widening};
use crate::actions::declared::{Declared, importer_at};
use crate::actions::fragment::{Destination, Fragment, Meaning};
use crate::actions::offer::{Job, Offer};
use crate::actions::spot::Spot;
use crate::actions::trial::Trial;
use crate::actions::{ActionKind, Change, Stop, require};
use crate::code::{between, is_word_part, path_at};
use crate::draft::{Draft, OVERLAP, Patch};
use crate::imports::Importer;
use crate::{File, Refusal, TextEdit};

pub(super) fn offer<'s>(spot: &'s Spot<'s>, class: Declared<'s>) -> Option<Offer<'s>> {
    let Symbol::Class(id) = class.symbol else { return None };
    let change =
        if may_be_needed_early(spot.cx, id) { ", which has its enclosing instance only after `super()`" } else { "" };
    let title = format!("Move `{}` to its own file{change}", class.name);
    matches!(spot.cx.class(id).nesting, Nesting::Member(_))
        .then(|| Offer::new(ActionKind::Move, title, move |job| run(spot, &class, id, job)))
}

/// The class becomes generic only if it has to.
fn run(spot: &Spot<'_>, class: &Declared<'_>, id: ClassId, job: &Job<'_>) -> Result<Change, Stop> {
    attempt(spot, class, (id, None), job).or_else(|first| match type_variables::generic_outer(spot.cx, id) {
        None => Err(first),
        outer => attempt(spot, class, (id, outer), job),
    })
}

/// `generic_outer` is the class whose type parameters it takes along.
fn attempt(
    spot: &Spot<'_>,
    class: &Declared<'_>,
    (id, generic_outer): (ClassId, Option<ClassId>),
    job: &Job<'_>,
) -> Result<Change, Stop> {
    let (cx, element, view) = (spot.cx, class.element(), spot.file.view);
    let new = ClassId::top_level(cx.class(id).package, class.name);
    require(
        cx.program.top_level_class(cx.class(id).package, class.name).is_none(),
        "The package has a class of that name already",
    )?;
    let fragment = Fragment::of_declaration(class.file, element, job.cancellation)?;
    let taken = generic_outer.map_or(&[][..], |it| &cx.class(it).type_params);
    require(
        !fragment.has(|it| matches!(it, Meaning::TypeVariable(variable) if !taken.contains(&variable))),
        "The class uses a type parameter of a class that is further out",
    )?;
    let (mut draft, search) = (Draft::default(), spot.search_for(class)?);
    let (mut editor, mut importer) = (SyntaxEditor::new(&class.parse), Importer::for_new_file(spot.inspection));
    let has_own = !cx.class(id).type_params.is_empty();
    let uses = view.scan(&search, job.cancellation, |file, part| {
        let uses = search.within(part).into_iter().filter(|it| it.role != Role::Declaration);
        let outside = |usage| {
            let arguments = generic_outer.map(|it| type_variables::implied_arguments(part, usage, it));
            redirect(file, part, usage, new, (&arguments.unwrap_or_default(), has_own))
        };
        uses.map(|it| if class.holds(file, it.span.start) { Err(it) } else { Ok(outside(it)) }).collect()
    })?;
    for usage in uses {
        match usage {
            Ok(patch) => draft.add(patch?),
            Err(inside) => {
                drop_qualifier(&class.parse, inside, &mut editor);
                type_variables::pass((&class.parse, inside), (taken, has_own), &mut editor, &mut importer);
            }
        }
    }
    if let Some(outer) = generic_outer {
        type_variables::declare(cx, outer, element, &mut editor, &mut importer);
    }
    fragment.adapt(&mut editor, &mut Destination::new(cx, &mut importer));
    let mut trial = Trial { words: vec![class.name], same_classes: vec![(id, new)], ..Trial::default() };
    if let Some(outer) = OuterInstance::needed_by(spot, class, id, &fragment)? {
        outer.declare(&fragment, generic_outer.is_some(), &mut editor, &mut importer)?;
        trial.subject = outer.pass(&mut draft, &mut editor, job.cancellation)?;
    }
    let site = Site { top_level: new, ..Site::of(cx, id) };
    let mut widening = used_by_the_rest(class, id, site, job)?;
    widening.allow_all(cx, &fragment.symbols, site);
    widening.apply_within(
        class.file,
        class.parse.root(),
        element.children().next_back().unwrap_or(element).range(),
        &mut editor,
    );
    let access = if Access::of(cx.class(id).flags) >= Access::Protected { Access::Public } else { Access::Package };
    editor.set_access(element, access.keyword());
    if cx.class(id).flags.contains(Flags::STATIC) {
        editor.remove_modifier(element, StaticKw);
    }
    let moved = editor.cut_member(element).ok_or(OVERLAP)?;
    draft.add(Patch::new(class.file, editor)?);
    draft.create(class.file, &class.name, moved, importer.into_imports())?;
    draft.requalify_strings(view, &[(id, new)]);
    let notice = with_notice_of_strings(widening.add_to(&mut draft, view)?, view, id);
    Ok(Change { notice, ..trial.run(spot.file, draft, job.cancellation)?.into() })
}

/// For the members of the class that the rest of its file uses.
fn used_by_the_rest(class: &Declared<'_>, id: ClassId, site: Site, job: &Job<'_>) -> Result<Widening, Stop> {
    let mut widening = Widening::default();
    class.file.inspect(Extent::Whole, job.cancellation, |part| {
        let cx = part.cx;
        let is_member =
            |symbol: Symbol| symbol != class.symbol && cx.enclosing_classes(symbol.class()).any(|it| it == id);
        for (symbol, _) in symbols_in(part)
            .into_iter()
            .filter(|&(symbol, offset)| is_member(symbol) && !class.holds(class.file, offset))
        {
            if cx.locate(symbol).is_some_and(|it| it.span.start != class.offset) {
                widening.allow(cx, symbol, site, Site::of(cx, cx.outermost_class(id)));
            }
        }
    })?;
    Ok(widening)
}

/// Has one use name the class by its simple name, with an import if it needs one.
fn redirect(
    file: File<'_>,
    part: &Inspection<'_>,
    usage: Occurrence,
    new: ClassId,
    arguments: (&[Ty], bool),
) -> Result<Patch, Refusal> {
    let (parse, qualified) = (file.parse(), new.binary_name().map(|it| it.replace('/', ".")).unwrap_or_default());
    let mut editor = SyntaxEditor::new(&parse);
    if let [.., import, name, token] = path_at(parse.root(), usage.span.start + 1)[..]
        && import.kind() == ImportDecl
    {
        let rest: String = name.children().skip_while(|it| *it != token).skip(1).map(Element::text).collect();
        match name.cast::<ast::QualifiedName>() {
            Some(name) if !rest.is_empty() || import.has(Dot) => editor.replace_name(name, &(qualified + &rest)),
            _ => editor.remove(import),
        }
        return Patch::new(file, editor);
    }
    drop_qualifier(&parse, usage, &mut editor);
    let mut importer = importer_at(part, usage.span.start);
    type_variables::pass((&parse, usage), arguments, &mut editor, &mut importer);
    let mut patch = Patch::new(file, editor)?.importing(importer);
    let package = qualified.rsplit_once('.').map_or("", |it| it.0);
    if part.cx.program.package_of(part.file).replace('/', ".") != package {
        patch.imports.classes.push(qualified);
    }
    Ok(patch)
}

fn drop_qualifier<'p>(parse: &'p Parse, usage: Occurrence, editor: &mut SyntaxEditor<'p>) {
    let start = usage.span.start;
    match path_at(parse.root(), start + 1)[..] {
        _ if usage.role == Role::Mention => {
            let qualifier = parse.text()[..start as usize].trim_end_matches(|it| is_word_part(it) || it == '.').len();
            editor.edit_comment(TextEdit::replace(between(qualifier as u32, start), ""));
        }
        [.., outer, name, token]
            if matches!(name.kind(), ClassType | FieldExpr | QualifiedName)
                && !(outer.kind() == NewExpr && outer.has(Dot)) =>
        {
            editor.set_qualifier(name, token, "");
        }
        _ => {}
    }
}
