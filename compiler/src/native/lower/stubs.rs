//! Classes with no code and no private members. They change only if what other classes can see of them does.

use bromo_analysis::flags::Flags;
use bromo_analysis::symbols;
use bromo_analysis::tree::ClassKind;
use bromo_classfile::AccessFlags;

use super::NestLowering;
use crate::native::Target;
use crate::native::layout::{Layout, SourceClass};
use crate::native::plain::{Method, Nest};

pub(crate) fn stubs(layout: &Layout<'_>, target: &Target) -> Nest {
    let mut lowering = NestLowering::new(layout, target);
    for class in &layout.classes {
        let visible = layout.cx.members(class.id).methods.iter().filter(|it| !it.flags.contains(Flags::PRIVATE));
        let methods = visible.map(|method| lowering.stub(class, method)).collect();
        lowering.add_declared_fields(class.id);
        let plain = lowering.plain(class.id);
        // javac refuses a record that lacks the fields of its components.
        let is_component =
            |flags: AccessFlags| class.decl.kind == ClassKind::Record && !flags.contains(AccessFlags::STATIC);
        plain.fields.retain(|field| !field.flags.contains(AccessFlags::PRIVATE) || is_component(field.flags));
        plain.methods = methods;
    }
    lowering.out
}

impl NestLowering<'_> {
    fn stub(&mut self, class: &SourceClass<'_>, method: &symbols::Method) -> Method {
        if !method.is_constructor() {
            return Method { body: None, ..self.method_without_code(class, method) };
        }
        let written = self.signature(class, method);
        Method { params: self.hidden_parameters(class).around(written.params), ..written }
    }
}
