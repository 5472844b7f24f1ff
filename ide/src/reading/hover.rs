//! What a name is.

use bromo_analysis::Context;
use bromo_analysis::diagnostics::Show;
use bromo_analysis::flags::Flags;
use bromo_analysis::inspect::{Inspection, Occurrence, Referent};
use bromo_analysis::symbols::{Field, Symbol};
use bromo_analysis::types::{Ty, known};
use bromo_syntax::literal::quoted;
use bromo_syntax::{SyntaxKind, TextRange, TextSize};

use super::documentation::Declarations;
use crate::File;
use crate::code::{path_at, range_of, tokens_in};
use crate::imports::qualified_name;
use crate::navigation::type_at;
use crate::signature::{self, Brief, Spelling};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Hover {
    pub range: TextRange,
    /// The package or class that declares it.
    pub container: Option<String>,
    pub declaration: String,
    /// In Markdown.
    pub documentation: Option<String>,
}

impl File<'_> {
    pub fn hover(self, offset: TextSize) -> Option<Hover> {
        self.with_name_at(offset, |inspection, name| self.describe(inspection, name))
            .unwrap_or_else(|| self.inferred_type(offset))
    }

    fn describe(self, inspection: &Inspection<'_>, name: Occurrence) -> Option<Hover> {
        let (cx, range, mut declarations) = (inspection.cx, range_of(name.span), Declarations::new(self.snapshot));
        let symbol = match name.referent {
            Referent::Symbol(symbol) => symbol,
            Referent::Local(local) => {
                let local = &inspection.body()?[local];
                let declaration =
                    format!("{}{} {}", signature::modifiers(cx, local.flags), local.ty.show(cx), local.name.name);
                return Some(Hover { range, container: None, declaration, documentation: None });
            }
        };
        // Where type arguments give the name another type than the declared one, that is worth knowing too.
        let here = |declared: Ty| {
            let used = type_at(inspection, name.span.end, name.referent).map(|ty| cx.upward_projection(ty));
            used.filter(|&ty| ty != declared && !ty.has_error())
                .map(|ty| format!("\n// here: {}", ty.show(cx)))
                .unwrap_or_default()
        };
        let (class, owner) = (cx.class(symbol.class()), Some(qualified_name(cx, symbol.class())));
        let (container, declaration) = match symbol {
            Symbol::Class(id) => (
                class.enclosing().map(|it| qualified_name(cx, it)).or(Some(class.package.replace('/', "."))),
                Brief(cx).class_header(cx, id, Flags::KEYWORDS),
            ),
            Symbol::TypeVariable(it) => {
                (None, Brief(cx).type_parameter(Ty::variable(it), cx.upper_bound(Ty::variable(it))))
            }
            Symbol::Field(id) => (owner, field_declaration(cx, cx.field(id)) + &here(cx.field(id).ty)),
            Symbol::Method(id) => {
                let method = cx.method(id);
                let label =
                    Brief(cx).method_header(cx, method, &method.ty, &declarations.parameter_names(cx, method)).label;
                let here = if method.is_constructor() { String::new() } else { here(method.ty.result) };
                (owner, signature::modifiers(cx, method.flags) + &label + &here)
            }
        };
        Some(Hover {
            range,
            container: container.filter(|it| !it.is_empty()),
            declaration,
            documentation: declarations.documentation(cx, symbol),
        })
    }

    /// On `var`, the variable that follows it.
    fn inferred_type(self, offset: TextSize) -> Option<Hover> {
        let parse = self.parse();
        let [.., declaration, ty, _] = path_at(parse.flat(), offset.into())[..] else { return None };
        let name = *tokens_in(declaration, ty.end(), declaration.end())
            .first()
            .filter(|_| ty.kind() == SyntaxKind::VarType)?;
        Some(Hover {
            range: ty.range(),
            ..self.with_name_at(name.start().into(), |inspection, name| self.describe(inspection, name))??
        })
    }
}

fn field_declaration(cx: &Context<'_>, field: &Field) -> String {
    let value = cx.constant_value(field).map(|value| match field.ty {
        ty if ty == known().string => format!(" = {}", quoted(value.to_string().chars(), '"')),
        ty if ty == Ty::CHAR => format!(" = {}", quoted(value.to_string().chars(), '\'')),
        _ => format!(" = {value}"),
    });
    format!(
        "{}{} {}{}",
        signature::modifiers(cx, field.flags),
        field.ty.show(cx),
        field.name,
        value.unwrap_or_default()
    )
}
