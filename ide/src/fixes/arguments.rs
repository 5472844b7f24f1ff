//! Makes a call and a method agree in their arguments, by changing either.

use bromo_analysis::diagnostics::Show;
use bromo_analysis::inspect::Referent;
use bromo_analysis::names::{Candidate, Frame, Scope};
use bromo_analysis::symbols::Symbol;
use bromo_analysis::types::Ty;
use bromo_syntax::SyntaxKind::{ArgList, CallExpr, ConstructorCall, NewExpr};
use bromo_syntax::edit::SyntaxEditor;
use bromo_syntax::{Element, ast, make};

use super::{cast, change_type, declaration};
use crate::Action;
use crate::actions::naming::{self, Names};
use crate::actions::placeholders::default_value;
use crate::actions::spot::Spot;
use crate::call_site::{CallSite, type_of_argument};
use crate::imports::Importer;
use crate::signature::parameter_names;

/// Of the overloads, those that are nearest in arity are tried.
const MOST_METHODS: usize = 6;
const MOST_MISSING: usize = 3;

/// A call beside one of the methods that it could mean.
struct Pairing<'s, 'a> {
    spot: &'s Spot<'a>,
    site: CallSite<'a>,
    arguments: &'s [(Element<'a>, Ty)],
    candidate: &'s Candidate<'a>,
}

/// For a call that no method takes.
pub(super) fn of_call(spot: &Spot<'_>) -> Vec<Action> {
    let call = spot.innermost_of(&[CallExpr, NewExpr, ConstructorCall]);
    call.and_then(CallSite::of).map(|site| fixes(spot, site)).unwrap_or_default()
}

/// For a value of the wrong type, if that is an argument.
pub(super) fn of_argument(spot: &Spot<'_>) -> Vec<Action> {
    let holders = spot.path.windows(3).rfind(|it| it[1].kind() == ArgList && it[2].range() == spot.range);
    holders.and_then(|it| CallSite::of(it[0])).map(|site| fixes(spot, site)).unwrap_or_default()
}

fn fixes<'a>(spot: &Spot<'a>, site: CallSite<'a>) -> Vec<Action> {
    let focused = spot.file.inspect_at(site.name.start().into(), |inspection| {
        let spot = Spot::new(spot.file, inspection, spot.parse, site.call.range(), &[]);
        let arguments: Vec<_> = site.arguments().map(|it| (it, type_of_argument(inspection, it))).collect();
        let mut candidates = site.candidates(inspection)?;
        candidates.sort_by_key(|it| it.ty.params.len().abs_diff(arguments.len()));
        let pairings =
            candidates.iter().map(|candidate| Pairing { spot: &spot, site, arguments: &arguments, candidate });
        Some(pairings.map(|it| it.fixes()).filter(|fixes| !fixes.is_empty()).take(MOST_METHODS).flatten().collect())
    });
    focused.unwrap_or_default()
}

impl Pairing<'_, '_> {
    fn fixes(&self) -> Vec<Action> {
        let (given, taken) = (self.arguments.len(), self.candidate.ty.params.len());
        let fits = |argument: usize, parameter: usize| self.fits(argument, parameter);
        match unmatched(given.max(taken), given.min(taken), |long, short| {
            if given < taken { fits(short, long) } else { fits(long, short) }
        }) {
            _ if given == taken => self.of_misfits(),
            Some(missing) if given < taken => {
                [self.add_arguments(&missing), self.remove_parameters(&missing)].into_iter().flatten().collect()
            }
            Some(extra) => [self.remove_arguments(&extra), self.add_parameters(&extra)].into_iter().flatten().collect(),
            None => Vec::new(),
        }
    }

    fn fits(&self, argument: usize, parameter: usize) -> bool {
        let cx = self.spot.cx;
        cx.is_assignable(cx.erasure(self.arguments[argument].1), cx.erased_params(&self.candidate.ty)[parameter])
    }

    fn of_misfits(&self) -> Vec<Action> {
        let misfits: Vec<usize> = (0..self.arguments.len()).filter(|&index| !self.fits(index, index)).collect();
        let Some(&index) = misfits.first().filter(|_| misfits.len() <= MOST_MISSING) else { return Vec::new() };
        let (argument, from) = self.arguments[index];
        let declared = self.candidate.ty.params[index];
        let to = if declared.mentions_any(&self.candidate.ty.type_params) {
            self.spot.cx.erasure(declared)
        } else {
            declared
        };
        let mut fixes = Vec::from_iter(cast::fix(&self.spot.at(argument.range()), from, to));
        fixes.extend(change_type::of_sources(self.spot, argument.range(), from, to));
        fixes.extend(self.change_parameter(index, from));
        fixes
    }

    fn change_parameter(&self, index: usize, ty: Ty) -> Option<Action> {
        let (cx, method) = (self.spot.cx, self.candidate.method);
        let ty = Some(cx.upward_projection(ty)).filter(|&it| it != Ty::NULL && it != Ty::VOID)?;
        let title = format!(
            "Change the parameter `{}` of `{}` to `{}`",
            parameter_names(cx, method).get(index)?,
            self.site.name.text(),
            ty.show(cx)
        );
        self.change_method(title, |list, editor, importer| {
            if let Some(param) = list.params().nth(index) {
                declaration::set_type(editor, *param, importer.type_node(ty));
            }
        })
    }

    fn add_arguments(&self, missing: &[usize]) -> Option<Action> {
        let mut values: Vec<String> = self.arguments.iter().map(|(it, _)| it.text().to_owned()).collect();
        let mut added = Vec::new();
        for &index in missing {
            let value = self.value_for(index, &values);
            values.push(value.to_string());
            added.push((index, value));
        }
        let shown = &values[self.arguments.len()..];
        let title = format!("Add the argument{} `{}`", if added.len() > 1 { "s" } else { "" }, shown.join(", "));
        self.spot.fix(title, |editor, _| editor.insert_items(self.site.list, added))
    }

    /// A variable with the parameter's name, or else one with its type that is not passed yet, or else a default value.
    fn value_for(&self, parameter: usize, passed: &[String]) -> make::Expr {
        let (cx, ty) = (self.spot.cx, self.spot.cx.erased_params(&self.candidate.ty)[parameter]);
        let name = parameter_names(cx, self.candidate.method).into_iter().nth(parameter);
        let mut variables = self
            .spot
            .inspection
            .focus
            .iter()
            .flat_map(|focus| variables_in(self.spot, &focus.scope))
            .collect::<Vec<_>>();
        variables
            .retain(|(variable, of)| cx.is_assignable(cx.erasure(*of), ty) && !passed.iter().any(|it| it == variable));
        let by_name = variables.iter().find(|(variable, _)| Some(*variable) == name.as_deref());
        let by_type = || variables.iter().find(|(_, of)| cx.erasure(*of) == ty);
        by_name.or_else(by_type).map_or_else(|| default_value(ty), |(variable, _)| make::name(variable))
    }

    fn remove_arguments(&self, extra: &[usize]) -> Option<Action> {
        let items: Vec<Element<'_>> = self.site.arguments().collect();
        let title = match extra {
            [only] if items[*only].text().len() < 30 => format!("Remove the argument `{}`", items[*only].text()),
            _ => format!(
                "Remove the arguments that `{}({})` does not take",
                self.site.name.text(),
                self.candidate.ty.params.show(self.spot.cx)
            ),
        };
        self.spot.fix(title, |editor, _| editor.remove_items(self.site.list, extra))
    }

    fn add_parameters(&self, extra: &[usize]) -> Option<Action> {
        let (spot, body) = (self.spot, self.spot.inspection.body()?);
        let types: Vec<Ty> = extra.iter().map(|&it| spot.cx.upward_projection(self.arguments[it].1)).collect();
        if types.iter().any(|&it| it.has_error() || it == Ty::VOID) {
            return None;
        }
        let title = format!(
            "Add a parameter of type `{}` to `{}`",
            types.iter().map(|it| it.show(spot.cx)).collect::<Vec<_>>().join("`, `"),
            self.site.name.text()
        );
        let name_of =
            |&index: &usize| Some(naming::for_expr(spot.cx, body, spot.expr_in(self.arguments[index].0.range())?));
        let bases: Vec<String> = extra.iter().map(name_of).collect::<Option<_>>()?;
        self.change_method(title, |list, editor, importer| {
            let mut names = list.parent().map(Names::around).unwrap_or_default();
            let params =
                types.iter().zip(&bases).map(|(&ty, base)| make::param(importer.type_node(ty), &names.fresh(base)));
            editor.insert_items(*list, extra.iter().copied().zip(params));
        })
    }

    fn remove_parameters(&self, missing: &[usize]) -> Option<Action> {
        let names = parameter_names(self.spot.cx, self.candidate.method);
        let shown: Option<Vec<&str>> = missing.iter().map(|&it| names.get(it).map(String::as_str)).collect();
        let title = format!("Remove the parameter `{}` from `{}`", shown?.join("`, `"), self.site.name.text());
        self.change_method(title, |list, editor, _| editor.remove_items(*list, missing))
    }

    /// An override would have to change together with the rest of its family.
    fn change_method(
        &self,
        title: String,
        change: impl for<'p> FnOnce(ast::ParamList<'p>, &mut SyntaxEditor<'p>, &mut Importer<'_>),
    ) -> Option<Action> {
        let method = self.candidate.method;
        if method.is_abstract() || !self.spot.cx.overridden_in(method.id.class, method).is_empty() {
            return None;
        }
        self.spot.fix_declaration(
            title,
            Referent::Symbol(Symbol::Method(method.id)),
            |declaration, editor, importer| {
                if let Some(list) = declaration.cast().and_then(ast::Member::param_list) {
                    change(list, editor, importer);
                }
            },
        )
    }
}

/// The positions in the longer list that are left when the shorter one is matched with it, in order and as early as can be.
fn unmatched(longer: usize, shorter: usize, matches: impl Fn(usize, usize) -> bool) -> Option<Vec<usize>> {
    let mut matched = 0;
    let mut is_left = |&position: &usize| {
        let is_match = matched < shorter && matches(position, matched);
        matched += usize::from(is_match);
        !is_match
    };
    let left: Vec<usize> = (0..longer).filter(&mut is_left).collect();
    (left.len() == longer - shorter && left.len() <= MOST_MISSING).then_some(left)
}

/// The local variables and the fields of the enclosing classes, the nearest first.
fn variables_in(spot: &Spot<'_>, scope: &Scope) -> Vec<(&'static str, Ty)> {
    let mut variables = Vec::new();
    for level in scope.levels(spot.cx) {
        match *level.frame {
            Frame::Local(ref local) if !level.is_static => {
                variables.extend(local.ty.map(|ty| (local.name.as_str(), ty)))
            }
            Frame::Class(class) => {
                let fields = spot
                    .cx
                    .members(class)
                    .fields
                    .iter()
                    .filter(|it| it.is_static() || !level.is_static && !level.is_early);
                variables.extend(fields.map(|it| (it.name.as_str(), it.ty)));
            }
            _ => {}
        }
    }
    variables
}
