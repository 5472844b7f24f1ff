//! Bridge methods (JLS 15.12.4.5).

use bromo_analysis::flags::Flags;
use bromo_analysis::name::Name;
use bromo_analysis::symbols::{self, Bridge};
use bromo_classfile::AccessFlags;

use super::{NestLowering, access_flags};
use crate::native::layout::SourceClass;
use crate::native::plain::*;

impl NestLowering<'_> {
    pub(super) fn bridge(&mut self, class: &SourceClass<'_>, bridge: Bridge) -> Method {
        let (cx, at) = (self.cx, class.decl.span.start);
        let (inherited, target) = (cx.method(bridge.inherited), cx.method(bridge.target));
        let is_super = target.id.class != class.id;
        let site = cx.header(class.id).superclass.filter(|_| is_super).map_or(class.id.erased(), |it| cx.erasure(it));
        let call = self.reference_to(target, site, is_super);
        let written = self.parameters_of(target);
        let parameter = |(index, ty)| {
            let named = written.get(index).copied();
            let (name, flags) = named.unwrap_or_else(|| (Name::new(&format!("arg{index}")), AccessFlags::empty()));
            self.out.named(&name, ty, flags | AccessFlags::SYNTHETIC, Role::Ordinary)
        };
        let params: Vec<Var> = cx.erased_params(&inherited.ty).into_iter().enumerate().map(parameter).collect();
        let fitted =
            |value: Expr, ty| if cx.is_subtype(value.ty, ty) || !ty.is_reference() { value } else { value.cast(ty) };
        let args = params.iter().zip(&call.descriptor.params).map(|(&param, &ty)| fitted(self.out.read(param), ty));
        let (args, result) =
            (std::iter::once(Expr::this(class.id)).chain(args).collect(), cx.erasure(inherited.ty.result));
        let flags = access_flags(target.flags & Flags::ACCESS) | AccessFlags::SYNTHETIC | AccessFlags::BRIDGE;
        let body = Block::of(vec![fitted(Expr::call(call, args, at), result).returned_at(at)]);
        Method {
            throws: inherited.ty.throws.iter().map(|&it| cx.erasure(it)).collect(),
            origin: Origin::Bridge(target.id),
            ..Method::generated(flags, target.name, params, result, body, class.decl.head())
        }
    }

    /// Their names and flags, unless the method is from a class file that does not say.
    fn parameters_of(&self, method: &symbols::Method) -> Vec<(Name, AccessFlags)> {
        let class = self.cx.class(method.id.class);
        if let symbols::Origin::Binary(file) = &class.origin {
            let names = method.parameter_names_in(file).into_iter().flatten();
            return names.map(|name| (Name::new(name), AccessFlags::empty())).collect();
        }
        let owner = self.layout.get(class.id).map(|it| it.decl).or(class.decl().map(|it| &**it));
        let written = owner.and_then(|it| self.cx.method_declaration(method, it)).map_or(&[][..], |it| &it.params);
        written.iter().map(|it| (it.name.name, access_flags(it.modifiers.flags & Flags::FINAL))).collect()
    }
}
