//! JLS 6.5: what a name means in the frame.

use bromo_analysis::name::Name;
use bromo_analysis::tree::{Expr, ExprKind, Import, ImportKind, TypeRef, TypeRefKind};
use bromo_project::{Encoding, SourceText};
use bromo_syntax::LanguageLevel;

use super::types::Type;
use super::variables::Variable;
use super::{Evaluator, Operand, invalid, with_parser_stack};
use crate::engine::Result;
use crate::engine::signatures::{split_package, type_name};
use crate::jdwp::{ClassId, Value};

pub(super) enum Meaning {
    Variable(Variable),
    Value(Operand),
    Class(ClassId),
    /// Or nothing at all.
    Package(String),
}

/// A class whose code the frame's is part of.
#[derive(Clone, Copy)]
pub(super) struct Enclosing {
    pub(super) class: ClassId,
    /// Null in a static context.
    pub(super) instance: Value,
}

impl Evaluator<'_> {
    pub(super) fn meaning(&mut self, expr: &Expr) -> Result<Meaning> {
        self.nested(|this| match &expr.kind {
            ExprKind::Name(name) => match this.variable_named(*name)? {
                Some(variable) => Ok(Meaning::Variable(variable)),
                None => this.class_or_package(None, name),
            },
            ExprKind::Select(qualifier, ident) => match this.meaning(qualifier)? {
                outer @ Meaning::Package(_) => this.class_or_package(Some(outer), &ident.name),
                Meaning::Class(class) => match this.field_variable(class, Value::Null, &ident.name)? {
                    Some(variable) => Ok(Meaning::Variable(variable)),
                    None => this.class_or_package(Some(Meaning::Class(class)), &ident.name),
                },
                other => {
                    let object = this.value_of(other)?;
                    this.member_of(&object, &ident.name)
                }
            },
            ExprKind::Index(array, index) => this.element(array, index).map(Meaning::Variable),
            ExprKind::Paren(inner) => this.meaning(inner),
            _ => this.evaluate(expr).map(Meaning::Value),
        })
    }

    pub(super) fn value_of(&mut self, meaning: Meaning) -> Result<Operand> {
        match meaning {
            Meaning::Variable(variable) => self.read(&variable),
            Meaning::Value(operand) => Ok(operand),
            Meaning::Class(class) => invalid(format!("{} is a class, not a value", self.debugger.classes.name(class)?)),
            Meaning::Package(name) => invalid(format!("cannot find symbol: {name}")),
        }
    }

    pub(super) fn variable_named(&mut self, name: Name) -> Result<Option<Variable>> {
        if let Some((_, operand)) = self.bindings.iter().rfind(|(own, _)| *own == name) {
            return Ok(Some(Variable::Final(operand.clone())));
        }
        let mut locals = self.debugger.local_values(self.place)?.variables.into_iter();
        if let Some((local, _)) = locals.rfind(|(local, _)| name == local.name.as_str()) {
            return Ok(Some(Variable::Local(local)));
        }
        let field = self.search_outward(|this, Enclosing { class, instance }| {
            let own = this.field_variable(class, instance, &name)?;
            // A local or anonymous class keeps the variables that it captures in fields.
            own.map_or_else(|| this.field_variable(class, instance, &format!("val${name}")), |own| Ok(Some(own)))
        })?;
        if field.is_some() {
            return Ok(field);
        }
        self.search_static_imports(&name, |this, class| this.field_variable(class, Value::Null, &name))
    }

    /// The first result of `probe` in the enclosing classes, from the innermost.
    pub(super) fn search_outward<T>(
        &mut self,
        mut probe: impl FnMut(&mut Self, Enclosing) -> Result<Option<T>>,
    ) -> Result<Option<T>> {
        let mut next = Some(Enclosing { class: self.at.class, instance: self.debugger.local_values(self.place)?.this });
        while let Some(enclosing) = next {
            if let Some(found) = probe(self, enclosing)? {
                return Ok(Some(found));
            }
            next = self.around(enclosing)?;
        }
        Ok(None)
    }

    /// The first result of `probe` in the classes from which a static member `name` may be imported.
    pub(super) fn search_static_imports<T>(
        &mut self,
        name: &str,
        mut probe: impl FnMut(&mut Self, ClassId) -> Result<Option<T>>,
    ) -> Result<Option<T>> {
        for owner in self.imported_from(name, ImportKind::Static, ImportKind::StaticOnDemand)?.concat() {
            if let Meaning::Class(class) = self.qualified(&owner)?
                && let Some(found) = probe(self, class)?
            {
                return Ok(Some(found));
            }
        }
        Ok(None)
    }

    /// JLS 15.8.3 and 15.8.4
    pub(super) fn this(&mut self, qualifier: Option<&TypeRef>) -> Result<Operand> {
        let wanted = qualifier.map(|ty| self.resolve(ty).and_then(|ty| self.class_for(&ty))).transpose()?;
        match self.search_outward(|_, it| Ok(wanted.is_none_or(|class| class == it.class).then_some(it)))? {
            Some(Enclosing { class, instance: instance @ Value::Object(..) }) => {
                Ok(Operand::new(instance, self.type_of_class(class)?))
            }
            _ => invalid("the frame has no such `this`: its code is static, or does not keep that object"),
        }
    }

    /// `this`, as its superclass or as the interface that `qualifier` names.
    pub(super) fn super_of_this(&mut self, qualifier: Option<&TypeRef>) -> Result<Operand> {
        let this = self.this(None)?;
        let ty = match (qualifier, self.debugger.classes.superclass(self.at.class)?) {
            (Some(interface), _) => self.resolve(interface)?,
            (None, Some(superclass)) => self.type_of_class(superclass)?,
            (None, None) => return invalid("the class has no superclass"),
        };
        self.cast(this, &ty)
    }

    pub(super) fn resolve(&mut self, written: &TypeRef) -> Result<Type> {
        self.nested(|this| match &written.name().kind {
            TypeRefKind::Primitive(primitive) => Ok(Type::Primitive(*primitive)),
            TypeRefKind::Void => Ok(Type::Void),
            TypeRefKind::Array(element) => Ok(this.resolve(element)?.array()),
            TypeRefKind::Intersection(types) if !types.is_empty() => this.resolve(&types[0]),
            _ => {
                let dotted = written.name().dotted(".");
                let mut meaning = None;
                for name in dotted.split('.') {
                    meaning = Some(this.class_or_package(meaning, name)?);
                }
                let Some(Meaning::Class(class)) = meaning else {
                    return invalid(format!("cannot find symbol: class {dotted}"));
                };
                this.type_of_class(class)
            }
        })
    }

    fn around(&mut self, inner: Enclosing) -> Result<Option<Enclosing>> {
        let name = self.debugger.classes.name(inner.class)?;
        let Some((outer, _)) = name.rsplit_once('$') else { return Ok(None) };
        let Some(class) = self.class_named(outer)? else { return Ok(None) };
        let link = self.debugger.classes.fields(inner.class)?.iter().find(|it| it.name.starts_with("this$")).cloned();
        let instance = match inner.instance.object().zip(link) {
            Some((object, link)) => self.debugger.vm.field_values(object, &[link.id]).wait()?.pop(),
            None => None,
        };
        Ok(Some(Enclosing { class, instance: instance.unwrap_or(Value::Null) }))
    }

    fn class_or_package(&mut self, outer: Option<Meaning>, name: &str) -> Result<Meaning> {
        let (class, path) = match outer {
            Some(Meaning::Package(package)) => {
                let path = format!("{package}.{name}");
                (self.class_named(&path)?, path)
            }
            Some(Meaning::Class(outer)) => {
                (self.member_class(outer, name)?, format!("{}.{name}", self.debugger.classes.name(outer)?))
            }
            _ => (self.simple_class(name)?, name.to_owned()),
        };
        Ok(class.map_or(Meaning::Package(path), Meaning::Class))
    }

    /// A name that starts with its package.
    fn qualified(&mut self, dotted: &str) -> Result<Meaning> {
        let mut names = dotted.split('.');
        let package = Meaning::Package(names.next().unwrap_or_default().to_owned());
        names.try_fold(package, |outer, name| self.class_or_package(Some(outer), name))
    }

    fn member_class(&mut self, outer: ClassId, name: &str) -> Result<Option<ClassId>> {
        for supertype in self.debugger.classes.supertypes(outer)? {
            let binary_name = format!("{}${name}", self.debugger.classes.name(supertype)?);
            if let Some(class) = self.class_named(&binary_name)? {
                return Ok(Some(class));
            }
        }
        Ok(None)
    }

    /// JLS 6.4.1 gives the order.
    fn simple_class(&mut self, name: &str) -> Result<Option<ClassId>> {
        if let Some(member) = self.search_outward(|this, enclosing| this.member_class(enclosing.class, name))? {
            return Ok(Some(member));
        }
        let own_package = split_package(&self.debugger.classes.name(self.at.class)?).0.to_owned();
        let [single, on_demand] = self.imported_from(name, ImportKind::Single, ImportKind::OnDemand)?;
        for outer in [single, vec![own_package], on_demand, vec!["java.lang".to_owned()]].concat() {
            if outer.is_empty() {
                if let Some(class) = self.class_named(name)? {
                    return Ok(Some(class));
                }
            } else if let Meaning::Class(class) = self.qualified(&format!("{outer}.{name}"))? {
                return Ok(Some(class));
            }
        }
        match self.search_static_imports(name, |this, class| this.member_class(class, name))? {
            Some(member) => Ok(Some(member)),
            None => self.only_loaded_class(name),
        }
    }

    /// Stands in for what the source does not tell: local classes, module imports, or all imports if it is missing.
    fn only_loaded_class(&mut self, name: &str) -> Result<Option<ClassId>> {
        let mut classes = self.debugger.vm.all_classes().wait()?;
        classes.retain(|class| {
            let full = type_name(&class.signature);
            let last = full.rsplit(['.', '$']).next().unwrap_or_default();
            class.is_prepared && last.trim_start_matches(|c: char| c.is_ascii_digit()) == name
        });
        Ok(if let [only] = &*classes { Some(only.id) } else { None })
    }

    /// The packages or classes that `name` is imported from by itself, and then those that all is imported from.
    fn imported_from(&mut self, name: &str, single: ImportKind, on_demand: ImportKind) -> Result<[Vec<String>; 2]> {
        let imports = match self.imports.take() {
            Some(imports) => imports,
            None => self.read_imports()?,
        };
        let imports = &*self.imports.insert(imports);
        let paths = |kind| imports.iter().filter(move |it| it.kind == kind).map(|it| it.path.dotted(".").as_str());
        let singles = paths(single).map(split_package).filter(|&(_, last)| last == name);
        Ok([singles.map(|(outer, _)| outer.to_owned()).collect(), paths(on_demand).map(str::to_owned).collect()])
    }

    fn read_imports(&mut self) -> Result<Vec<Import>> {
        let file = self.debugger.classes.source(self.at.class)?.and_then(|name| self.debugger.sources.find(&name));
        let Some(source) = file.and_then(|file| SourceText::read(&file, Encoding::default()).ok()) else {
            return Ok(Vec::new());
        };
        let parse = || bromo_syntax::parse(&source.text, LanguageLevel::LATEST);
        with_parser_stack(|| {
            bromo_analysis::lower::outline(
                &parse(),
                bromo_analysis::lower::Circumstances { implicit_class: Name::new("Main"), lombok: None },
            )
            .imports
        })
    }
}
