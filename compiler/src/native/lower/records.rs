//! The members that a record has without declaring them (JLS 8.10.3, 8.10.4).

use bromo_analysis::symbols;
use bromo_analysis::types::{Ty, known};
use bromo_classfile::AccessFlags;

use super::NestLowering;
use crate::native::layout::SourceClass;
use crate::native::plain::*;

impl NestLowering<'_> {
    /// An accessor, `toString`, `hashCode` or `equals`.
    pub(super) fn record_method(&mut self, record: &SourceClass<'_>, method: &symbols::Method) -> Method {
        let (mut head, fields, this) =
            (self.head(record, method), self.component_fields(record), Expr::this(record.id));
        let value = match fields.iter().find(|it| it.name == method.name && method.ty.params.is_empty()) {
            Some(&field) => Expr::field(Some(this), field),
            None => {
                head.params.extend(
                    method.ty.params.iter().map(|&ty| self.out.named("o", ty, AccessFlags::empty(), Role::Ordinary)),
                );
                let names: Vec<&str> = fields.iter().map(|it| it.name.as_str()).collect();
                let arguments = [Loadable::Class(this.ty), Loadable::string(&names.join(";"))];
                let arguments = arguments.into_iter().chain(fields.into_iter().map(Loadable::Getter)).collect();
                let args = std::iter::once(this).chain(head.params.iter().map(|&param| self.out.read(param))).collect();
                Expr::dynamic(Dynamic { bootstrap: object_methods(), arguments, name: method.name }, args, head.result)
            }
        };
        Method { body: Some(Block::of(vec![value.returned_at(record.decl.span.start)])), ..head }
    }

    /// How an implicit or compact canonical constructor ends.
    pub(super) fn assign_components(&self, record: &SourceClass<'_>, params: &[Var], at: Position) -> Vec<Stmt> {
        let assign =
            |(field, &param)| Expr::field(Some(Expr::this(record.id)), field).assigned(self.out.read(param)).at(at);
        self.component_fields(record).into_iter().zip(params).map(assign).collect()
    }

    fn component_fields(&self, record: &SourceClass<'_>) -> Vec<FieldRef> {
        let components = self.cx.members(record.id).components.iter();
        components.map(|&(name, ty)| FieldRef { owner: record.id.erased(), name, ty: self.cx.erasure(ty) }).collect()
    }
}

fn object_methods() -> MethodRef {
    let params = [
        class("java/lang/invoke/MethodHandles$Lookup"),
        known().string,
        class("java/lang/invoke/TypeDescriptor"),
        known().class.erased(),
        known().string,
        Ty::array(class("java/lang/invoke/MethodHandle")),
    ];
    MethodRef::new(Dispatch::Static, class("java/lang/runtime/ObjectMethods"), "bootstrap", &params, known().object)
}
