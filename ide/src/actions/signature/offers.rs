//! Changing a signature as the user types it, and the small changes that need no dialog.

use bromo_analysis::name::Name;
use bromo_analysis::names::Scope;
use bromo_analysis::symbols::{MethodId, Symbol};
use bromo_analysis::types::ClassId;
use bromo_syntax::SyntaxKind::{Block, ConstructorDecl, Ident, MethodDecl};
use bromo_syntax::{Element, LanguageLevel, ast, make};

use super::declarations::written_type;
use super::documentation::split_at_commas;
use super::{NewType, Parameter, Signature, Value};
use crate::actions::declared::Declared;
use crate::actions::offer::{Job, Offer};
use crate::actions::spot::{Spot, scope_within};
use crate::actions::{ActionKind, Change, Stop, require};
use crate::code::offsets_of;

const PROMPT: &str = "Edit the parameters. Give a new one the value for existing calls, as in `int size = 0`";

pub(in crate::actions) fn all<'s>(spot: &'s Spot<'_>) -> Vec<Offer<'s>> {
    let Some((id, declared)) = method_at(spot) else { return Vec::new() };
    let params: Vec<ast::Param> =
        declared.element().cast::<ast::Member>().into_iter().flat_map(ast::Member::params).collect();
    let names: Vec<&str> = params.iter().filter_map(|it| Some(it.child(Ident)?.text())).collect();
    let is_library = spot
        .cx
        .overridden_in(id.class, spot.cx.method(id))
        .iter()
        .any(|it| spot.cx.class(it.id.class).file().is_none());
    let may_change = require(!is_library, "The method overrides a library method");
    let mut offers = vec![
        Offer::new(ActionKind::Rewrite, "Change the signature", move |job| as_typed(spot, job))
            .asking(None)
            .provided(may_change),
    ];
    let here =
        params.iter().position(|it| spot.file.path() == declared.file.path() && it.range().contains_range(spot.range));
    let Some(index) = here.filter(|_| names.len() == params.len()) else { return offers };
    let reordering = |title: String, order: Vec<usize>| {
        Offer::new(ActionKind::Rewrite, title, move |job| reorder(spot, &order, job)).provided(may_change)
    };
    let is_trailing = |index: usize| spot.cx.method(id).is_varargs() && index + 1 == names.len();
    for later in [index, index + 1].into_iter().filter(|&it| it > 0 && it < names.len() && !is_trailing(it)) {
        let mut order: Vec<usize> = (0..names.len()).collect();
        order.swap(later - 1, later);
        offers.push(reordering(
            format!("Move `{}` before `{}`, which callers then evaluate after it", names[later], names[later - 1]),
            order,
        ));
    }
    if declared.element().child(Block).is_none_or(|body| offsets_of(names[index], body.text()).is_empty()) {
        let order = (0..names.len()).filter(|&it| it != index).collect();
        offers.push(reordering(
            format!("Remove the parameter `{}`, which callers then no longer evaluate", names[index]),
            order,
        ));
    }
    offers
}

/// The one in whose header the cursor is, or whose name it is on.
fn method_at<'a>(spot: &Spot<'a>) -> Option<(MethodId, Declared<'a>)> {
    let is_method = |it: &Declared<'_>| matches!(it.element().kind(), MethodDecl | ConstructorDecl);
    let declared = spot.header().filter(is_method).or_else(|| Some(spot.named()?.0).filter(is_method))?;
    if let Symbol::Method(id) = declared.symbol { Some((id, declared)) } else { None }
}

fn reorder(spot: &Spot<'_>, order: &[usize], job: &Job<'_>) -> Result<Change, Stop> {
    let (method, declared) = method_at(spot).ok_or("There is no method here")?;
    let parameters = order.iter().map(|&it| Parameter::Old(it, None)).collect();
    let signature = Signature { method, parameters, old_count: spot.cx.method(method).ty.params.len(), dropped: None };
    Ok(signature.plan(spot, &declared, job)?.carry_out(spot, job)?.into())
}

fn as_typed(spot: &Spot<'_>, job: &mut Job<'_>) -> Result<Change, Stop> {
    let (method, declared) = method_at(spot).ok_or("There is no method here")?;
    let params = declared.element().cast::<ast::Member>().into_iter().flat_map(ast::Member::params);
    let old: Vec<(String, &str)> =
        params.map(|it| (written_type(it), it.child(Ident).map_or("", Element::text))).collect();
    let typed =
        job.dialog.text(PROMPT, old.iter().map(|(ty, name)| format!("{ty} {name}")).collect::<Vec<_>>().join(", "))?;
    let scope = scope_within(spot.cx, method.class).ok_or("The method's class has an error")?;
    let read = |text| parameter(spot, &scope, text, &old);
    let parameters: Vec<Parameter<'_>> = split_at_commas(&typed).into_iter().map(read).collect::<Result<_, _>>()?;
    let plan = Signature { method, parameters, old_count: old.len(), dropped: None }.plan(spot, &declared, job)?;
    if let Some(place) = &plan.changed_effects {
        let prompt =
            format!("Arguments that may have effects would be dropped or evaluated in another order, as at {place}");
        let goes_on = job.dialog.one(
            &prompt,
            vec![("Leave the signature".to_owned(), false), ("Change it all the same".to_owned(), true)],
        )?;
        require(goes_on, "The signature was left as it is")?;
    }
    let edits = plan.carry_out(spot, job)?;
    require(!edits.edited.is_empty(), "The parameters are the same as before")?;
    Ok(Change { wants_preview: true, ..edits.into() })
}

/// One that has the name of a present parameter is that parameter.
fn parameter<'p>(spot: &Spot<'_>, scope: &Scope, text: &str, old: &[(String, &str)]) -> Result<Parameter<'p>, Stop> {
    let (declaration, value) =
        text.split_once('=').map_or((text.trim(), None), |(it, value)| (it.trim(), Some(value.trim())));
    let (_, name) =
        make::named_param(declaration).ok_or_else(|| format!("`{declaration}` is not a type and a name"))?;
    let written = declaration.strip_suffix(&name).ok_or("Write a parameter's brackets after its type")?.trim();
    let ty = NewType::Written(written.to_owned(), classes_in(spot, scope, written));
    let without_blanks = |text: &str| text.split_whitespace().collect::<String>();
    if let Some(index) = old.iter().position(|it| it.1 == name) {
        return Ok(Parameter::Old(index, (without_blanks(&old[index].0) != without_blanks(written)).then_some(ty)));
    }
    Ok(Parameter::New { ty, name, value: written_value(spot, scope, value.unwrap_or(zero_of(written)))? })
}

/// The default value of a type, as an argument.
pub(super) fn zero_of(ty: &str) -> &'static str {
    match ty {
        "boolean" => "false",
        "char" => "'\\0'",
        "byte" => "(byte) 0",
        "short" => "(short) 0",
        "int" | "long" | "float" | "double" => "0",
        _ => "null",
    }
}

pub(super) fn written_value<'p>(spot: &Spot<'_>, scope: &Scope, text: &str) -> Result<Value<'p>, Stop> {
    let expr = make::expr(text).ok_or_else(|| format!("`{text}` is not an expression"))?;
    Ok(Value::Written(expr, classes_in(spot, scope, text)))
}

/// The classes that some text names by simple names: as the method's file does, or else as an import would.
fn classes_in(spot: &Spot<'_>, scope: &Scope, text: &str) -> Vec<ClassId> {
    let (cx, words) = (spot.cx, bromo_syntax::identifiers(text, LanguageLevel::LATEST));
    let class = |word: &str| {
        if let Some(ty) = cx.lookup_type(scope, Name::new(word)).found() {
            return ty.class_id();
        }
        let named = cx.program.class_names(cx.program.module_of(scope.file())).filter(|it| it.name == word);
        let classes =
            named.map(|it| ClassId::top_level(it.package, it.name)).filter(|&it| cx.access(scope).to_class(it));
        classes.min_by_key(|&it| {
            (
                cx.class(it).file().is_none(),
                cx.class(it).package != "java/util",
                !cx.class(it).package.starts_with("java/"),
            )
        })
    };
    let simple = words.filter(|it| !text[..it.start().into()].ends_with('.')).map(|it| &text[it]);
    simple.filter(|it| it.starts_with(char::is_uppercase)).filter_map(class).collect()
}
