//! The parameter lists of the methods themselves, and of the lambdas that implement one.

use bromo_analysis::body::{ExprKind, Node};
use bromo_analysis::inspect::Inspection;
use bromo_analysis::symbols::MethodId;
use bromo_analysis::types::Ty;
use bromo_syntax::SyntaxKind::{Dimension, Ellipsis, Ident, LParen, ParamList};
use bromo_syntax::edit::SyntaxEditor;
use bromo_syntax::{Element, Parse, ast, make};

use super::{Parameter, Part, Signature, documentation, is_among};
use crate::actions::declared::importer_at;
use crate::actions::fragment::element_at;
use crate::actions::naming::Names;
use crate::actions::spot::MEMBERS;
use crate::actions::trial::{Counts, place};
use crate::code::{path_at, range_of};
use crate::draft::{OVERLAP, Patch};
use crate::imports::Importer;
use crate::navigation::Search;
use crate::{File, Refusal};

/// For the method whose name is at an offset.
pub(super) fn rewrite<'p>(
    signature: &Signature<'_>,
    part: &Inspection<'_>,
    id: MethodId,
    (parse, name): (&'p Parse, u32),
    editor: &mut SyntaxEditor<'p>,
    importer: &mut Importer<'_>,
) -> Result<(), Refusal> {
    let [.., declaration, _] = path_at(parse.root(), name + 1)[..] else { return Err(OVERLAP.into()) };
    let list = declaration.child(ParamList).ok_or("A compact constructor has its record's parameters")?;
    let (cx, original) = (part.cx, part.cx.method(signature.method));
    let site = cx.as_super(cx.this_type(id.class), original.id.class);
    let substitute = |ty: Ty| {
        let (from, to) = (&original.ty.type_params, &cx.method(id).ty.type_params);
        let ty = if from.len() == to.len() { ty.substitute(from, to) } else { ty };
        site.filter(|it| !it.args().is_empty())
            .map_or(ty, |it| ty.substitute(&cx.class(original.id.class).type_params, it.args()))
    };
    let mut taken = if id == signature.method { Names::default() } else { Names::around(declaration) };
    let new =
        parameters(signature, list, importer, &mut taken, substitute).ok_or("The method's parameters have an error")?;
    documentation::rewrite_tags(declaration, &new.iter().map(|it| it.1.clone()).collect::<Vec<_>>(), parse, editor);
    editor.replace_items(list, new.into_iter().map(|it| it.0).collect());
    Ok(())
}

/// Each with its name.
fn parameters(
    signature: &Signature<'_>,
    list: Element<'_>,
    importer: &mut Importer<'_>,
    taken: &mut Names,
    substitute: impl Fn(Ty) -> Ty,
) -> Option<Vec<(make::Param, String)>> {
    let old: Vec<ast::Param> = list.children().filter_map(Element::cast).collect();
    let is_final = !old.is_empty() && old.iter().all(|it| it.modifier_keywords().next().is_some());
    let declare = |parameter: &Parameter<'_>| match parameter {
        Parameter::Old(index, None) => {
            Some((make::Param::from(*old.get(*index)?), old[*index].child(Ident)?.text().to_owned()))
        }
        Parameter::Old(index, Some(ty)) => {
            let param = old.get(*index)?;
            let modifiers = &param.text()[..(param.declared_type()?.start() - param.start()) as usize];
            make::named_param(&format!("{modifiers}{} {}", ty.text(importer, &substitute), param.child(Ident)?.text()))
        }
        Parameter::New { ty, name, .. } => make::named_param(&format!(
            "{}{} {}",
            if is_final { "final " } else { "" },
            ty.text(importer, &substitute),
            taken.fresh(name)
        )),
    };
    signature.parameters.iter().map(declare).collect()
}

/// The type of a parameter as a user would type it, with any brackets or dots that follow it.
pub(super) fn written_type(param: ast::Param<'_>) -> String {
    let suffix = param.children().filter(|it| matches!(it.kind(), Dimension | Ellipsis)).map(|it| it.text());
    param.declared_type().map(|it| it.text()).into_iter().chain(suffix).collect()
}

/// Absent if the part has none that implement one of the methods.
pub(super) fn of_lambdas(
    signature: &Signature<'_>,
    file: File<'_>,
    part: &Inspection<'_>,
    search: &Search,
) -> Result<Option<Part>, Refusal> {
    let Some(body) = part.body() else { return Ok(None) };
    let (mut lambdas, mut reference) = (Vec::new(), None);
    body.for_each_node(&mut |node| {
        let Node::Expr(expr) = node else { return };
        match &body[expr].kind {
            ExprKind::Lambda(it) if it.function.as_ref().is_some_and(|it| is_among(part, it.0, search)) => {
                lambdas.push(body[expr].span)
            }
            ExprKind::MethodRef(it) if is_among(part, it.function.0, search) => reference = Some(body[expr].span.start),
            _ => {}
        }
    });
    if let Some(offset) = reference {
        return Err(format!(
            "A method reference implements it; convert that to a lambda first ({})",
            place(file, offset)
        )
        .into());
    }
    let (parse, mut patches) = (file.parse(), Vec::new());
    for span in lambdas {
        let written = element_at(&parse, range_of(span));
        let list = written.child(ParamList).ok_or(OVERLAP)?;
        let mut taken =
            Names::around(written.ancestors().filter(|it| MEMBERS.contains(&it.kind())).last().unwrap_or(written));
        let (mut editor, mut importer) = (SyntaxEditor::new(&parse), importer_at(part, span.start));
        let old: Vec<ast::Param> = list.children().filter_map(Element::cast).collect();
        if old.iter().any(|it| it.declared_type().is_some()) {
            let new = parameters(signature, list, &mut importer, &mut taken, |it| it).ok_or(OVERLAP)?;
            editor.replace_items(list, new.into_iter().map(|it| it.0).collect());
        } else {
            let name = |it: &Parameter<'_>| match it {
                Parameter::Old(index, _) => old.get(*index).map_or_else(String::new, |it| it.text().to_owned()),
                Parameter::New { name, .. } => taken.fresh(name),
            };
            let new = make::inferred_params(&signature.parameters.iter().map(name).collect::<Vec<_>>());
            if list.has(LParen) {
                editor.replace_items(list, new)
            } else {
                editor.replace(list, make::lambda_params(new))
            }
        }
        patches.push(Patch::new(file, editor)?.importing(importer));
    }
    Ok((!patches.is_empty()).then(|| Part { patches, added: Counts::default(), changed_effects: None }))
}
