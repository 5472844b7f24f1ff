//! How a class reaches its enclosing instances and the variables that it has captured.

use bromo_analysis::body::LocalId;
use bromo_analysis::name::Name;
use bromo_analysis::types::ClassId;

use super::{CodeLowering, NestLowering};
use crate::native::layout::SourceClass;
use crate::native::plain::{Expr, FieldRef};

impl NestLowering<'_> {
    /// `this$0`, numbered by how many instances enclose the one that it holds.
    pub(super) fn outer_field(&self, class: &SourceClass<'_>) -> Option<FieldRef> {
        let outer = class.outer?;
        let depth = std::iter::successors(Some(outer), |&it| self.cx.class(it).enclosing_instance()).count() - 1;
        let name = self.unused_field_name(class.id, format!("this${depth}"));
        Some(FieldRef { owner: class.id.erased(), name, ty: outer.erased() })
    }

    /// `val$x`, for each variable that the class captures.
    pub(super) fn capture_fields(&self, class: ClassId) -> Vec<FieldRef> {
        let Some((class, body)) = self.layout.get(class).and_then(|it| Some((it, it.body?))) else { return Vec::new() };
        let mut fields: Vec<FieldRef> = Vec::new();
        for &variable in class.captures.iter().rev() {
            let plain = format!("val${}", body[variable].name.name);
            let numbered = (1..).map(|number| format!("{plain}${number}"));
            let mut names =
                std::iter::once(plain.clone()).chain(numbered).map(|it| self.unused_field_name(class.id, it));
            let Some(name) = names.find(|name| fields.iter().all(|it| it.name != *name)) else { continue };
            fields.push(FieldRef { owner: class.id.erased(), name, ty: self.cx.erasure(body[variable].ty) });
        }
        fields.reverse();
        fields
    }

    pub(super) fn unused_field_name(&self, class: ClassId, mut name: String) -> Name {
        while self.cx.declared_field(class, Name::new(&name)).is_some() {
            name.push('$');
        }
        Name::new(&name)
    }
}

impl CodeLowering<'_, '_> {
    pub(super) fn local(&mut self, variable: LocalId) -> Expr {
        let Some(index) = self.class.captures.iter().position(|&it| it == variable) else {
            return self.captured_by_enclosing(variable).unwrap_or_else(|| {
                let variable = self.nest.variable(self.body, variable);
                self.nest.out.read(variable)
            });
        };
        let copy = match self.hidden {
            Some(hidden) => self.nest.out.read(hidden.captures[index]),
            None => Expr::field(Some(Expr::this(self.class.id)), self.nest.capture_fields(self.class.id)[index]),
        };
        if !self.is_in_lambda {
            return copy;
        }
        let variable = self.nest.variable(self.body, variable);
        self.copies.insert(variable, copy);
        self.nest.out.read(variable)
    }

    /// For a variable that is needed only to create a member class of a local class.
    fn captured_by_enclosing(&mut self, variable: LocalId) -> Option<Expr> {
        let (holder, index) = (self.nest.layout.enclosing_instances(self.class))
            .find_map(|outer| Some((outer.id, outer.captures.iter().position(|&it| it == variable)?)))?;
        let field = self.nest.capture_fields(holder)[index];
        Some(Expr::field(Some(self.enclosing_instance(holder)), field))
    }

    /// The instance of this class or of one that encloses it.
    pub(super) fn enclosing_instance(&mut self, wanted: ClassId) -> Expr {
        let (mut class, mut instance) = (self.class, Expr::this(self.class.id));
        let mut parameter = self.hidden.and_then(|it| it.outer);
        while class.id != wanted {
            let (Some(field), Some(outer)) =
                (self.nest.outer_field(class), class.outer.and_then(|it| self.nest.layout.get(it)))
            else {
                panic!("no enclosing instance of {wanted:?} in {}", self.class.name);
            };
            instance = match parameter.take() {
                Some(parameter) => self.nest.out.read(parameter),
                None => {
                    self.nest.users_of_outer.insert(class.id);
                    Expr::field(Some(instance), field)
                }
            };
            class = outer;
        }
        instance
    }
}
