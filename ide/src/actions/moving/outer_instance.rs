//! An inner class that leaves its class keeps its enclosing instance in a field, and is given it when it is created.

use bromo_analysis::Context;
use bromo_analysis::body::{ExprKind, Node};
use bromo_analysis::inspect::Extent;
use bromo_analysis::symbols::Symbol;
use bromo_analysis::types::{ClassId, Ty, known};
use bromo_syntax::SyntaxKind::{ArgList, ClassBody, ConstructorCall, FinalKw, ParamList, PrivateKw, ThisKw};
use bromo_syntax::edit::{Position, SyntaxEditor};
use bromo_syntax::{Element, TextRange, ast, make};

use crate::actions::constructors::{self, field_assignment};
use crate::actions::declared::{Declared, class_at, importer_at};
use crate::actions::fragment::{Fragment, Meaning, element_at};
use crate::actions::naming::{self, Names};
use crate::actions::spot::Spot;
use crate::actions::trial::Subject;
use crate::actions::{Stop, require};
use crate::code::{offsets_of, range_of};
use crate::draft::{Draft, OVERLAP, Patch};
use crate::imports::Importer;
use crate::{Cancellation, File};

pub(super) struct OuterInstance<'o> {
    spot: &'o Spot<'o>,
    class: &'o Declared<'o>,
    id: ClassId,
    outer: ClassId,
    name: String,
}

/// Whether a superclass's constructor could call a method that uses it. javac stores it before that, and a constructor cannot.
pub(super) fn may_be_needed_early(cx: &Context<'_>, class: ClassId) -> bool {
    let is_plain = |it: ClassId| it == known().object_class || cx.class(it).package == "java/util";
    let parent = cx.header(class).superclass.and_then(Ty::class_id);
    cx.class(class).enclosing_instance().is_some() && !parent.is_none_or(is_plain)
}

impl<'o> OuterInstance<'o> {
    /// Absent if the class makes no use of it.
    pub(super) fn needed_by(
        spot: &'o Spot<'o>,
        class: &'o Declared<'o>,
        id: ClassId,
        fragment: &Fragment,
    ) -> Result<Option<Self>, Stop> {
        let cx = spot.cx;
        let used: Vec<ClassId> = fragment
            .uses
            .iter()
            .filter_map(|it| {
                if let Meaning::Instance(class, _) | Meaning::This(class) = it.meaning { Some(class) } else { None }
            })
            .collect();
        let Some(outer) = cx.class(id).enclosing_instance().filter(|_| !used.is_empty()) else { return Ok(None) };
        require(used.iter().all(|&it| it == outer), "The class uses the instance of a class that is further out")?;
        let name = Names::around(class.element()).fresh(&naming::for_type(cx, outer.erased()));
        Ok(Some(Self { spot, class, id, outer, name }))
    }

    /// Adds the field and the constructors' parameter, and has the code use them.
    pub(super) fn declare(
        &self,
        fragment: &'o Fragment,
        has_type_parameters: bool,
        editor: &mut SyntaxEditor<'o>,
        importer: &mut Importer<'_>,
    ) -> Result<(), Stop> {
        let (cx, name, body) =
            (self.spot.cx, self.name.as_str(), self.class.element().child(ClassBody).ok_or(OVERLAP)?);
        for usage in &fragment.uses {
            match (usage.meaning, fragment.element(usage.range).cast()) {
                (Meaning::This(_), Some(this)) => editor.replace_expr(this, make::name(name)),
                (Meaning::Instance(..), _) => fragment.qualify(editor, usage.range, make::name(name)),
                _ => {}
            }
        }
        let ty = importer.type_node(if has_type_parameters {
            cx.this_type(self.outer)
        } else {
            cx.wildcard_type(self.outer)
        });
        let (param, assignment) = (make::param(ty.clone(), name), field_assignment(name, make::name(name)));
        let mut members = vec![make::field_decl(make::modifiers([PrivateKw, FinalKw]), ty, name, None)];
        let written: Vec<ast::ConstructorDecl> = body.children().filter_map(Element::cast).collect();
        if written.is_empty() {
            members.push(
                make::Method {
                    params: vec![param.clone()],
                    body: Some(vec![assignment.clone()]),
                    ..constructors::header(cx, self.id)
                }
                .into(),
            );
        }
        editor.add_members(body, Position::First, members);
        for constructor in written {
            let (list, block) = constructor.child(ParamList).zip(constructor.body()).ok_or(OVERLAP)?;
            editor.insert_items(list, [(0, param.clone())]);
            let call = block.stmts().next().filter(|it| it.first().is_some_and(|it| it.kind() == ConstructorCall));
            match call.and_then(|it| it.first()).filter(|it| it.has(ThisKw)).and_then(|it| it.child(ArgList)) {
                Some(arguments) => editor.insert_items(arguments, [(0, make::name(name))]),
                None => editor.insert_statement(block, call, assignment.clone()),
            }
        }
        Ok(())
    }

    /// Has each creation pass it. `moved` has the changes within the class. Gives the constructors, for the trial to follow.
    pub(super) fn pass(
        &self,
        draft: &mut Draft,
        moved: &mut SyntaxEditor<'o>,
        cancellation: &Cancellation,
    ) -> Result<Subject, Stop> {
        let (cx, view) = (self.spot.cx, self.spot.file.view);
        let mut files: Vec<_> = view
            .occurrences(&self.spot.search_for(self.class)?, cancellation)?
            .into_iter()
            .map(|it| it.location.file)
            .collect();
        files.dedup();
        for file in files.iter().filter_map(|it| view.file(it)) {
            for (range, instance) in self.creations_in(file, cancellation)? {
                let parse = file.parse();
                let is_inside = self.class.holds(file, range.start().into());
                let instance = if is_inside { make::name(&self.name) } else { instance };
                let mut editor = SyntaxEditor::new(&parse);
                match is_inside {
                    true => moved.insert_items(
                        element_at(&self.class.parse, range).child(ArgList).ok_or(OVERLAP)?,
                        [(0, instance)],
                    ),
                    false => {
                        editor.insert_items(element_at(&parse, range).child(ArgList).ok_or(OVERLAP)?, [(0, instance)])
                    }
                }
                draft.add(Patch::new(file, editor)?);
            }
        }
        let declared = cx.constructors(self.id).filter_map(|it| cx.locate(Symbol::Method(it.id)));
        Ok(Subject::new(known().init, declared.map(|it| (self.class.file.path().to_owned(), it.span.start)).collect()))
    }

    /// Each with the enclosing instance that it has now. One that names it is left for the trial to refuse.
    fn creations_in(&self, file: File<'_>, cancellation: &Cancellation) -> Result<Vec<(TextRange, make::Expr)>, Stop> {
        let mut found = Vec::new();
        file.inspect(Extent::Touching(&offsets_of(&self.class.name, file.text())), cancellation, |part| {
            let Some(body) = part.body() else { return };
            body.for_each_node(&mut |node| {
                if let Node::Expr(expr) = node
                    && let ExprKind::New(new) = &body[expr].kind
                    && new.invocation.method.class == self.id
                    && let Some(&ExprKind::This { class, .. }) =
                        new.outer.filter(|_| !new.is_outer_written).map(|it| &body[it].kind)
                {
                    let start = body[expr].span.start;
                    let is_own = class_at(part, start) == Some(class);
                    found.push((
                        range_of(body[expr].span),
                        if is_own {
                            make::this()
                        } else {
                            make::this_of(make::ty(&importer_at(part, start).class(class)))
                        },
                    ));
                }
            });
        })?;
        Ok(found)
    }
}
