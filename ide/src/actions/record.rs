//! Makes a record of a class whose fields are all final.

use bromo_analysis::Context;
use bromo_analysis::body::{Body, Expr, ExprKind, Member, Node, StmtId, StmtKind};
use bromo_analysis::flags::Flags;
use bromo_analysis::inspect::Extent;
use bromo_analysis::name::Name;
use bromo_analysis::symbols::{Field, MethodId, Symbol};
use bromo_analysis::tree::ClassKind;
use bromo_analysis::types::{ClassId, known};
use bromo_syntax::SyntaxKind::{Block, ClassBody, FinalKw, Initializer, Modifiers, StaticKw, ThrowsClause};
use bromo_syntax::edit::SyntaxEditor;
use bromo_syntax::layout::Layout;
use bromo_syntax::{Element, Feature, ast, make};

use super::access::Access;
use super::declared::Declared;
use super::fragment::element_at;
use super::offer::{Job, Offer};
use super::spot::Spot;
use super::trial::{Counts, Subject, Trial};
use super::{ActionKind, Change, Stop, require};
use crate::TextEdit;
use crate::code::{between, range_of};
use crate::draft::{Draft, OVERLAP, Patch};

const OF_OBJECT: [(&str, usize); 3] = [("equals", 1), ("hashCode", 0), ("toString", 0)];

pub(super) fn offer<'s>(spot: &'s Spot<'s>) -> Option<Offer<'s>> {
    let (cx, class) = (spot.cx, spot.header()?);
    let Symbol::Class(id) = class.symbol else { return None };
    let fields = spot.instance_fields(id);
    let is_value = !fields.is_empty() && fields.iter().all(|it| it.flags.contains(Flags::FINAL));
    if cx.class(id).kind != ClassKind::Class || !cx.allows(Feature::Records) || !is_value {
        return None;
    }
    let gained: Vec<String> =
        OF_OBJECT.iter().filter(|it| !spot.declares(id, it.0, it.1)).map(|it| format!("`{}`", it.0)).collect();
    let change = if gained.is_empty() { String::new() } else { format!(", which has its own {}", gained.join(", ")) };
    let members = class.element().child(ClassBody)?.children();
    let is_static = |it: &Element<'_>| it.modifier_keywords().any(|it| it.kind() == StaticKw);
    let initializes = |it: Element<'_>| {
        it.kind() == Initializer
            || it.cast::<ast::FieldDecl>().is_some_and(|it| it.declarators().any(|it| it.initializer().is_some()))
    };
    let conditions = require(cx.header(id).superclass == Some(known().object), "A record cannot extend a class")
        .and(require(
            !cx.class(id).flags.intersects(Flags::ABSTRACT | Flags::SEALED),
            "A record cannot have subclasses",
        ))
        .and(require(cx.class(id).enclosing_instance().is_none(), "A record has no enclosing instance"))
        .and(require(
            !members.filter(|it| !is_static(it)).any(initializes),
            "A record has no initializers for its instances",
        ))
        .and(require(!fields.iter().any(|it| it.flags.contains(Flags::TRANSIENT)), "A component cannot be transient"));
    Some(
        Offer::new(ActionKind::Rewrite, format!("Convert to a record{change}"), move |job| run(spot, &class, id, job))
            .provided(conditions),
    )
}

fn run(spot: &Spot<'_>, class: &Declared<'_>, id: ClassId, job: &Job<'_>) -> Result<Change, Stop> {
    let (cx, element, fields) = (spot.cx, class.element(), spot.instance_fields(id));
    let mut survey = Survey::default();
    class.file.inspect(Extent::Whole, job.cancellation, |part| {
        part.body().filter(|it| it.code.class == id).into_iter().for_each(|body| survey.add(part.cx, body, &fields));
    })?;
    let canonical =
        survey.canonical.ok_or("No constructor has a parameter for each field, with the field's name and type")?;
    let mut editor = SyntaxEditor::new(&class.parse);
    let (mut components, mut documented) = (Vec::new(), Vec::new());
    for &field in &canonical.order {
        let declared = spot.declared(Symbol::Field(fields[field].id)).ok_or("A field is generated")?;
        let written = element_at(&class.parse, declared.element().range());
        let annotations = written
            .child(Modifiers)
            .into_iter()
            .flat_map(Element::children)
            .filter(|it| !it.is_token())
            .map(|it| format!("{} ", it.text()));
        let ty = written.declared_type().ok_or(OVERLAP)?.text();
        let is_varargs = cx.method(canonical.method).is_varargs() && canonical.order.last() == Some(&field);
        let ty = ty.strip_suffix("[]").filter(|_| is_varargs).map_or(ty.to_owned(), |it| format!("{it}..."));
        components.push(
            make::named_param(&format!("{}{ty} {}", annotations.collect::<String>(), declared.name)).ok_or(OVERLAP)?.0,
        );
        documented.extend(written.doc_comment().map(|it| format!("@param {} {}", declared.name, description(it.text))));
        editor.remove_declaration(written);
    }
    let mut trial = Trial { words: vec![class.name], classes: vec![id], ..Trial::default() };
    // A constructor that stays calls that of another superclass.
    trial.same_classes = vec![(ClassId::named("java/lang/Record"), known().object_class)];
    trial.free_overrides = OF_OBJECT.iter().map(|it| Name::new(it.0)).collect();
    let constructor = (
        canonical.method,
        canonical.operations.filter(|_| {
            !spot.declared(Symbol::Method(canonical.method)).is_some_and(|it| it.element().has(ThrowsClause))
        }),
    );
    for (method, operations) in survey.accessors.into_iter().chain([constructor]) {
        let declared = spot.declared(Symbol::Method(method)).ok_or("A member is generated")?;
        let (written, is_constructor) =
            (element_at(&class.parse, declared.element().range()), cx.method(method).is_constructor());
        let has_annotations = written.child(Modifiers).is_some_and(|it| {
            it.children().any(|it| it.cast::<ast::Annotation>().is_some_and(|it| !it.is_named("Override")))
        });
        let needed = if is_constructor { Access::of(cx.class(id).flags) } else { Access::Public };
        match operations {
            Some(operations)
                if written.doc_comment().is_none()
                    && !written.has_comments()
                    && !has_annotations
                    && written.has(Block) =>
            {
                editor.remove_declaration(written);
                trial.added.add(&operations, -1);
            }
            _ => editor.set_access(written, needed.max(Access::of(cx.method(method).flags)).keyword()),
        }
    }
    [FinalKw, StaticKw].into_iter().for_each(|it| editor.remove_modifier(element, it));
    editor.make_record(element.cast().ok_or(OVERLAP)?, components);
    document(&mut editor, class, &documented);
    let mut draft = Draft::default();
    draft.add(Patch::new(class.file, editor)?);
    for (patch, read) in users_of_fields(spot, class, &fields, job)? {
        draft.add(patch);
        trial.added.add(&read, -1);
    }
    Ok(trial.run(spot.file, draft, job.cancellation)?.into())
}

/// What the class's constructors and methods are to a record.
#[derive(Default)]
struct Survey {
    canonical: Option<Canonical>,
    /// Each method that has a field's name and no parameter, with its operations if it only returns the field.
    accessors: Vec<(MethodId, Option<Counts>)>,
}

struct Canonical {
    method: MethodId,
    /// The positions of the fields, by parameter.
    order: Vec<usize>,
    /// Present if it does no more than assign them.
    operations: Option<Counts>,
}

impl Survey {
    fn add(&mut self, cx: &Context<'_>, body: &Body, fields: &[&Field]) {
        for member in &body.code.members {
            let Member::Method { method, params, block, .. } = member else { continue };
            let StmtKind::Block(statements) = &body[*block].kind else { continue };
            let operations = Counts::within(cx, body, (*block).into(), &Subject::default());
            let field_named = |name: Name| fields.iter().position(|it| it.name == name);
            let is_field = |expr, index: usize| matches!(body[body.unwrapped(expr)].kind, ExprKind::Field(_, id) if id == fields[index].id);
            if !cx.method(*method).is_constructor() {
                if let Some(index) = field_named(cx.method(*method).name).filter(|_| params.is_empty()) {
                    let only_returns = matches!(statements[..], [only] if matches!(body[only].kind, StmtKind::Return(Some(it)) if is_field(it, index)));
                    self.accessors.push((*method, only_returns.then_some(operations)));
                }
                continue;
            }
            let order: Option<Vec<usize>> = params
                .iter()
                .map(|&it| field_named(body[it].name.name).filter(|&index| fields[index].ty == body[it].ty))
                .collect();
            let Some(order) = order.filter(|it| it.len() == fields.len()) else { continue };
            let is_plain = |&statement: &StmtId| match body[statement].kind {
                StmtKind::Expr(expr) => match body[expr].kind {
                    ExprKind::Assign(target, value) => params
                        .iter()
                        .zip(&order)
                        .any(|(&param, &index)| body.as_local(value) == Some(param) && is_field(target, index)),
                    ExprKind::ConstructorCall(ref call) => call.is_super,
                    _ => false,
                },
                _ => false,
            };
            let operations = statements.iter().all(is_plain).then_some(operations);
            self.canonical = Some(Canonical { method: *method, order, operations });
        }
    }
}

/// A doc comment's text, on one line.
fn description(comment: &str) -> String {
    let lines = comment.trim_end_matches("*/").lines().map(|it| it.trim_start().trim_start_matches(['/', '*']).trim());
    lines.filter(|it| !it.is_empty()).collect::<Vec<_>>().join(" ")
}

/// What was said of the fields is said of the components.
fn document<'p>(editor: &mut SyntaxEditor<'p>, class: &'p Declared<'_>, tags: &[String]) {
    match class.element().doc_comment() {
        _ if tags.is_empty() => {}
        Some(comment) => {
            let new_line = Layout::of(class.parse.text()).new_line_at(comment.start);
            let (margin, content) = match comment.text.strip_suffix("*/") {
                Some(content) => (" *", content.trim_end()),
                None => ("///", comment.text),
            };
            let lines: String = tags.iter().map(|it| format!("{new_line}{margin} {it}")).collect();
            let closing = if margin == "///" { String::new() } else { format!("{new_line} */") };
            editor.edit_comment(TextEdit::replace(
                between(comment.start + content.len() as u32, comment.range().end().into()),
                lines + &closing,
            ));
        }
        None => editor.add_doc_comment(class.element(), tags),
    }
}

/// A record's fields are private, so other files read them through the accessors.
fn users_of_fields(
    spot: &Spot<'_>,
    class: &Declared<'_>,
    fields: &[&Field],
    job: &Job<'_>,
) -> Result<Vec<(Patch, Counts)>, Stop> {
    let mut found = Vec::new();
    for field in fields.iter().filter(|it| !it.flags.contains(Flags::PRIVATE)) {
        let search = spot.search_for(&spot.declared(Symbol::Field(field.id)).ok_or(OVERLAP)?)?;
        let path = class.file.path();
        let reads = spot.file.view.scan(&search, job.cancellation, |file, part| {
            let Some(body) = part.body().filter(|_| file.path() != path) else { return Vec::new() };
            let (parse, uses) = (file.parse(), search.within(part));
            let reads = body.exprs().filter(|(_, it)| {
                matches!(it.kind, ExprKind::Field(..)) && uses.iter().any(|usage| usage.span.end == it.span.end)
            });
            let call = |(id, expr): (_, &Expr)| {
                let mut editor = SyntaxEditor::new(&parse);
                element_at(&parse, range_of(expr.span)).cast().into_iter().for_each(|it| editor.make_call(it));
                Ok::<_, Stop>((Patch::new(file, editor)?, Counts::of_node(part.cx, body, Node::Expr(id))))
            };
            reads.map(call).collect()
        })?;
        found.extend(reads.into_iter().collect::<Result<Vec<_>, _>>()?);
    }
    Ok(found)
}
