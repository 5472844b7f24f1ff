//! The members that an enum has without declaring them (JLS 8.9.3), and the tables for switching on one.

use bromo_analysis::flags::Flags;
use bromo_analysis::name::Name;
use bromo_analysis::symbols::{self, FieldId};
use bromo_analysis::types::{ClassId, Ty, known};
use bromo_classfile::AccessFlags;

use super::NestLowering;
use super::classes::static_initializer;
use crate::native::layout::SourceClass;
use crate::native::plain::*;

/// JLS 13.4.26: an enum may be reordered without its users being compiled again, so they look its ordinals up in a
/// table that is filled when they run.
#[derive(Default)]
pub(super) struct SwitchMaps {
    maps: Vec<SwitchMap>,
}

struct SwitchMap {
    class: ClassId,
    field: FieldRef,
    /// The key of each is its place here, counted from one.
    constants: Vec<FieldId>,
    at: Position,
}

impl NestLowering<'_> {
    /// `values` or `valueOf`.
    pub(super) fn enum_method(&mut self, class: &SourceClass<'_>, method: &symbols::Method) -> Method {
        let (mut head, own, at) = (self.head(class, method), class.id.erased(), class.decl.span.start);
        let found = if method.ty.params.is_empty() {
            let copy = MethodRef::new(Dispatch::Virtual, head.result, "clone", &[], known().object);
            Expr::call(copy, vec![Expr::field(None, self.values_field(class.id))], at)
        } else {
            head.params.push(self.out.named("name", known().string, AccessFlags::MANDATED, Role::Ordinary));
            let (base, params) = (known().enum_.erased(), [known().class.erased(), known().string]);
            let look_up = MethodRef::new(Dispatch::Static, base, "valueOf", &params, base);
            Expr::call(look_up, vec![Expr::class(own), self.out.read(head.params[0])], at)
        };
        Method { body: Some(Block::of(vec![found.cast(head.result).returned_at(at)])), ..head }
    }

    /// Adds the array of all constants, and gives the statement that fills it.
    pub(super) fn add_values_field(&mut self, class: &SourceClass<'_>, methods: &mut Vec<Method>) -> Stmt {
        let (field, own, at) = (self.values_field(class.id), class.id.erased(), class.decl.span.start);
        let mut flags = AccessFlags::PRIVATE | AccessFlags::STATIC;
        self.plain(class.id).add_synthetic_field(flags, &field);
        let mut name = "$values".to_owned();
        while methods.iter().any(|it| it.name == &*name) {
            name.push('$');
        }
        let constants =
            self.constants_of(class.id).map(|it| Expr::field(None, FieldRef { owner: own, name: it.name, ty: own }));
        let body = Block::of(vec![Expr { kind: ExprKind::Array(constants.collect()), ty: field.ty }.returned_at(at)]);
        flags |= AccessFlags::SYNTHETIC;
        methods.push(Method::generated(flags, Name::new(&name), Vec::new(), field.ty, body, class.decl.head()));
        Expr::field(None, field)
            .assigned(Expr::call(MethodRef::new(Dispatch::Static, own, &name, &[], field.ty), Vec::new(), at))
            .at(at)
    }

    /// What to switch on in place of a constant of the enum `class`.
    pub(super) fn enum_selector(&mut self, class: ClassId, selector: Expr, at: Position) -> Expr {
        let ordinal = ordinal_of(class, selector, at);
        match self.switch_map(class, at) {
            Some(map) => Expr::field(None, map.field).component(ordinal),
            None => ordinal,
        }
    }

    pub(super) fn enum_key(&mut self, constant: FieldId) -> i32 {
        let Some(map) = self.switch_map(constant.class, NOWHERE) else {
            return self.constants_of(constant.class).take_while(|it| it.id != constant).count() as i32;
        };
        if !map.constants.contains(&constant) {
            map.constants.push(constant);
        }
        map.constants.iter().take_while(|&&it| it != constant).count() as i32 + 1
    }

    pub(super) fn finish_switch_maps(&mut self) {
        let span = self.layout.host().decl.head();
        for map in std::mem::take(&mut self.switch_maps.maps) {
            let Some(holder) = map.field.owner.class_id() else { continue };
            let mut stmts = self.fill(&map);
            let holder = self.plain(holder);
            holder.add_synthetic_field(AccessFlags::STATIC, &map.field);
            stmts.extend(holder.methods.pop().and_then(|it| it.body).into_iter().flat_map(|it| it.stmts));
            holder.methods.extend(static_initializer(stmts, span));
        }
    }

    /// A constant that has since been removed is left out.
    fn fill(&mut self, map: &SwitchMap) -> Vec<Stmt> {
        let (own, at, table) = (map.class.erased(), map.at, || Expr::field(None, map.field));
        let count =
            Expr::call(MethodRef::new(Dispatch::Static, own, "values", &[], Ty::array(own)), Vec::new(), at).length();
        let mut stmts = vec![table().assigned(Expr { kind: ExprKind::NewArray(vec![count]), ty: map.field.ty }).at(at)];
        for (&constant, key) in map.constants.iter().zip(1..) {
            let constant = Expr::field(None, FieldRef { owner: own, name: self.cx.field(constant).name, ty: own });
            let enter = table().component(ordinal_of(map.class, constant, at)).assigned(Expr::int(key)).at(at);
            let absent = class("java/lang/NoSuchFieldError");
            let attempt =
                Try::catching(vec![enter], self.out.temporary(absent), [absent].into_iter().collect(), Vec::new(), at);
            stmts.push(StmtKind::Try(Box::new(attempt)).at(at));
        }
        stmts
    }

    /// An enum of this nest needs none, since it is compiled with its users.
    fn switch_map(&mut self, class: ClassId, at: Position) -> Option<&mut SwitchMap> {
        if self.layout.get(class).is_some() {
            return None;
        }
        let index = self.switch_maps.maps.iter().position(|it| it.class == class).unwrap_or_else(|| {
            let holder = self.synthetic_classes().next_back();
            let owner = holder.unwrap_or_else(|| self.add_synthetic_class()).erased();
            let mut name = format!("$SwitchMap${}", self.layout.name_of(class).replace('/', "$"));
            while self.switch_maps.maps.iter().any(|it| it.field.name == &*name) {
                name.push('$');
            }
            let field = FieldRef { owner, name: Name::new(&name), ty: Ty::array(Ty::INT) };
            self.switch_maps.maps.push(SwitchMap { class, field, constants: Vec::new(), at });
            self.switch_maps.maps.len() - 1
        });
        self.switch_maps.maps.get_mut(index)
    }

    fn values_field(&self, class: ClassId) -> FieldRef {
        FieldRef {
            owner: class.erased(),
            name: self.unused_field_name(class, "$VALUES".to_owned()),
            ty: Ty::array(class.erased()),
        }
    }

    fn constants_of(&self, class: ClassId) -> impl Iterator<Item = &symbols::Field> {
        self.cx.members(class).fields.iter().filter(|it| it.flags.contains(Flags::ENUM))
    }
}

fn ordinal_of(class: ClassId, constant: Expr, at: Position) -> Expr {
    Expr::call(MethodRef::new(Dispatch::Virtual, class.erased(), "ordinal", &[], Ty::INT), vec![constant], at)
}
