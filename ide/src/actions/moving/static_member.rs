//! Moves a static method or field to another class.

use bromo_analysis::Context;
use bromo_analysis::flags::Flags;
use bromo_analysis::inspect::{Inspection, Occurrence, Role};
use bromo_analysis::name::Name;
use bromo_analysis::symbols::Symbol;
use bromo_analysis::types::ClassId;
use bromo_syntax::SyntaxKind::{FieldDecl, FinalKw, PublicKw, StaticKw};
use bromo_syntax::edit::SyntaxEditor;
use bromo_syntax::{Element, ast, make};

use super::{by_frequency, has_computed_value, is_declared_alone, position_for};
use crate::actions::access::{Access, Site, Widening};
use crate::actions::changes::body_of;
use crate::actions::declared::{Declared, NAMED_IN_STRING, class_at, importer_at};
use crate::actions::fragment::{Destination, Fragment};
use crate::actions::inline_constant::is_only_names;
use crate::actions::offer::{Job, Offer};
use crate::actions::spot::{Spot, scope_within};
use crate::actions::trial::Trial;
use crate::actions::{ActionKind, Change, Stop, require};
use crate::code::{between, is_word_part, path_at};
use crate::draft::{Draft, OVERLAP, Patch};
use crate::imports::{Importer, qualified_name};
use crate::navigation::Search;
use crate::{File, Refusal, TextEdit, View};

pub(super) fn offer<'s>(spot: &'s Spot<'s>, member: Declared<'s>) -> Option<Offer<'s>> {
    let flags = flags_of(spot.cx, member.symbol).filter(|it| it.contains(Flags::STATIC))?;
    let change = if has_computed_value(spot, &member) { ", which is then initialized with that class" } else { "" };
    let (name, is_alone) = (member.name, is_declared_alone(&member));
    let offer = Offer::new(ActionKind::Move, format!("Move `{name}` to another class{change}"), move |job| {
        run(spot, &member, job)
    });
    let offer = offer.asking(Some(format!("Move `{name}` to the class that uses it most{change}"))).provided(is_alone);
    Some(offer.provided(require(
        !flags.intersects(Flags::SYNCHRONIZED | Flags::NATIVE),
        "A synchronized or native method is tied to its class",
    )))
}

/// Of a field, or of a method that is no constructor.
pub(super) fn flags_of(cx: &Context<'_>, symbol: Symbol) -> Option<Flags> {
    match symbol {
        Symbol::Field(id) => Some(cx.field(id).flags),
        Symbol::Method(id) if !cx.method(id).is_constructor() => Some(cx.method(id).flags),
        _ => None,
    }
}

fn run(spot: &Spot<'_>, member: &Declared<'_>, job: &mut Job<'_>) -> Result<Change, Stop> {
    let (view, owner, search) = (spot.file.view, member.symbol.class(), spot.search_for(member)?);
    let (target, file) = target(spot, member, &search, job)?;
    let cx = &Context::new(&file.snapshot.program);
    let (site, mut draft) = (Site::of(cx, target), Draft::default());
    let uses = view.scan(&search, job.cancellation, |file, part| {
        let outside = search
            .within(part)
            .into_iter()
            .filter(|it| it.role != Role::Declaration && !member.holds(file, it.span.start));
        outside.map(|it| Ok::<_, Refusal>((redirect(file, part, it, target)?, access_for(part, it, site)))).collect()
    })?;
    for string in view.strings_naming(&search, job.cancellation)? {
        require(matches!(member.symbol, Symbol::Method(_)), NAMED_IN_STRING)?;
        let file = view.file(&string.location.file).ok_or(OVERLAP)?;
        draft.add(Patch::of_text(file, vec![string.moved(member.name, target)]));
    }
    let mut access = Access::of(flags_of(spot.cx, member.symbol).unwrap_or_default());
    let mut widening = Widening::default();
    for usage in uses {
        let (patch, (needed, of_class)) = usage?;
        draft.add(patch);
        widening.extend(of_class);
        access = access.max(needed);
    }
    let (fragment, element) =
        (Fragment::of_declaration(member.file, member.element(), job.cancellation)?, member.element());
    let mut importer = Importer::new(cx, scope_within(cx, target).ok_or(OVERLAP)?);
    let mut editor = SyntaxEditor::new(&member.parse);
    fragment.adapt(&mut editor, &mut Destination::new(cx, &mut importer));
    set_modifiers(&mut editor, element, access, spot.cx.class(owner).is_interface(), cx.class(target).is_interface());
    let moved = editor.cut_member(element).ok_or(OVERLAP)?;
    draft.add(Patch::new(member.file, editor)?);
    draft.add(with_member(file, cx, target, member, moved)?.importing(importer));
    widening.allow_all(spot.cx, &fragment.symbols, site);
    let notice = widening.add_to(&mut draft, view)?;
    let trial = Trial {
        words: vec![member.name],
        classes: vec![owner, target],
        subject: member.subject(spot.cx),
        ..Trial::default()
    };
    Ok(Change { notice, ..trial.run(spot.file, draft, job.cancellation)?.into() })
}

/// Adds a member that has been copied from `original` to a class of a file.
pub(super) fn with_member(
    file: File<'_>,
    cx: &Context<'_>,
    class: ClassId,
    original: &Declared<'_>,
    member: make::Member,
) -> Result<Patch, Refusal> {
    let parse = file.parse();
    let body = body_of(cx, &parse, class).ok_or("The class has no body")?;
    let mut editor = SyntaxEditor::new(&parse);
    editor.add_members(body, position_for(original), vec![member]);
    Patch::new(file, editor)
}

/// An interface implies what a class must spell out.
fn set_modifiers<'p>(
    editor: &mut SyntaxEditor<'p>,
    member: Element<'p>,
    access: Access,
    was_in_interface: bool,
    is_in_interface: bool,
) {
    match (was_in_interface, is_in_interface) {
        (false, true) if access != Access::Private || member.kind() == FieldDecl => editor.set_access(member, None),
        (true, false) if member.kind() == FieldDecl => {
            [PublicKw, StaticKw, FinalKw].into_iter().for_each(|it| editor.add_modifier(member, it))
        }
        (true, true) => {}
        _ => editor.set_access(member, access.keyword()),
    }
}

/// The classes that use the member are the likeliest, and then those beside its own.
fn target<'v>(
    spot: &Spot<'v>,
    member: &Declared<'_>,
    search: &Search,
    job: &mut Job<'_>,
) -> Result<(ClassId, File<'v>), Stop> {
    let (view, cx, owner) = (spot.file.view, spot.cx, member.symbol.class());
    let users = view.scan(search, job.cancellation, |_, part| {
        let classes = search
            .within(part)
            .into_iter()
            .filter(|it| it.role != Role::Mention)
            .filter_map(|it| class_at(part, it.span.start));
        let named = classes.filter_map(|class| part.cx.enclosing_classes(class).find(|it| it.binary_name().is_some()));
        named.filter(|&it| it != owner).map(|it| qualified_name(part.cx, it)).collect()
    })?;
    let mut names = by_frequency(users);
    require(job.dialog.can_ask() || !names.is_empty(), "No other class uses it")?;
    let files = cx.program.file_ids().filter(|&it| cx.program.package_of(it) == cx.class(owner).package);
    let classes = files.filter_map(|it| cx.program.classes_of(it).first().copied()).filter(|&it| it != owner);
    let neighbours: Vec<String> = classes.map(|it| qualified_name(cx, it)).filter(|it| !names.contains(it)).collect();
    names.extend(neighbours);
    let choices = names.into_iter().map(|it| (it.clone(), Some(it))).chain([("Another class…".to_owned(), None)]);
    let name = match job.dialog.one(&format!("Move `{}` to which class?", member.name), choices.collect())? {
        Some(name) => name,
        None => job.dialog.text("The qualified name of the class", String::new())?,
    };
    let found = class_named(view, &name).ok_or_else(|| format!("The project has no class `{name}`"))?;
    require(found.0 != owner, "The member is in that class already")?;
    Ok(found)
}

fn class_named<'v>(view: &'v View, name: &str) -> Option<(ClassId, File<'v>)> {
    let simple_name = name.rsplit('.').next()?;
    view.files()
        .filter(|it| it.snapshot.program.file(it.id).names().classes.iter().any(|it| *it == simple_name))
        .find_map(|file| {
            let cx = Context::new(&file.snapshot.program);
            Some((*cx.program.classes_of(file.id).iter().find(|&&it| qualified_name(&cx, it) == name)?, file))
        })
}

/// What one use needs of the member, and of its new class.
fn access_for(part: &Inspection<'_>, usage: Occurrence, owner: Site) -> (Access, Widening) {
    let (cx, mut widening) = (part.cx, Widening::default());
    let user = class_at(part, usage.span.start).or_else(|| cx.program.classes_of(part.file).first().copied());
    let Some(user) = user.filter(|_| usage.role != Role::Mention).map(|it| Site::of(cx, it)) else {
        return (Access::Private, widening);
    };
    widening.allow_all(cx, &[Symbol::Class(owner.class)], user);
    (Access::needed(cx, owner, user), widening)
}

/// Has one use name the new class.
fn redirect(file: File<'_>, part: &Inspection<'_>, usage: Occurrence, target: ClassId) -> Result<Patch, Refusal> {
    let (parse, start) = (file.parse(), usage.span.start);
    let (mut editor, mut importer) = (SyntaxEditor::new(&parse), importer_at(part, start));
    let is_in_target = importer.enclosing_classes().contains(&target);
    let name = &part.text()[between(start, usage.span.end)];
    let imports: Vec<ast::ImportDecl> = parse.root().children().filter_map(Element::cast).collect();
    let is_import_of_it = |it: &ast::ImportDecl<'_>| {
        it.static_token().is_some() && it.name().is_some_and(|it| it.dotted().rsplit('.').next() == Some(name))
    };
    match (usage.role, &path_at(parse.root(), start + 1)[..]) {
        (Role::Mention, _) => {
            if let Some(before) = part.text()[..start as usize].strip_suffix('#') {
                let qualifier = before.trim_end_matches(|it| is_word_part(it) || it == '.').len();
                editor.edit_comment(TextEdit::replace(between(qualifier as u32, start - 1), importer.class(target)));
            }
        }
        (Role::Import, [.., import, _, _]) => {
            // One import brings in all the overloads, and the others may still be needed.
            if part.occurrences().iter().filter(|it| it.span.start == start).count() == 1 {
                editor.remove(*import);
            }
            if part.cx.class(target).file() != Some(part.file) {
                importer.add_member(target, Name::new(name));
            }
        }
        (_, &[.., parent, token]) => match parent.first().filter(|it| *it != token && it.cast::<ast::Expr>().is_some())
        {
            Some(qualifier) if is_only_names(qualifier) => editor.replace(qualifier, importer.receiver_node(target)),
            Some(_) => return Err("A use is qualified by an expression that may have a side effect".into()),
            None if is_in_target
                || imports.iter().any(is_import_of_it) && part.cx.class(target).file() != Some(part.file) => {}
            None => editor.replace(token, make::field(importer.receiver_node(target), name)),
        },
        _ => {}
    }
    Ok(Patch::new(file, editor)?.importing(importer))
}
