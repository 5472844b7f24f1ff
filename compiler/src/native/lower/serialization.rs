//! What a class needs for its functions to be serialized and read back, as `SerializedLambda` specifies.

use bromo_analysis::constant::Constant;
use bromo_analysis::name::Name;
use bromo_analysis::tree::BinaryOp;
use bromo_analysis::types::{Ty, Types, known};
use bromo_classfile::AccessFlags;

use super::NestLowering;
use super::lifting::Owner;
use super::switches::string_hash;
use crate::native::layout::SourceClass;
use crate::native::plain::*;
use crate::native::signature::Signature;

pub(super) struct Serializable {
    pub(super) interface: Ty,
    pub(super) erased: Descriptor,
    pub(super) handle: MethodRef,
    pub(super) captured: Types,
    pub(super) site: Dynamic,
}

impl NestLowering<'_> {
    /// The hash in a serializable lambda's name. It is javac's, so that either compiler's classes read the other's
    /// streams. `captured` has the name and the type of each variable.
    pub(super) fn fingerprint(
        &self,
        owner: Owner,
        function: &Function,
        assigned: Option<Name>,
        captured: &[(String, Ty)],
    ) -> i32 {
        let text = Signature::of(self.layout, |it| {
            match owner {
                Owner::Method(method) => it.method(&self.cx.method(method).ty),
                Owner::Field(field) => it.ty(self.cx.field(field).ty),
                Owner::Initializer { .. } => it.text.push_str("()V"),
            }
            it.text.extend([":", &self.layout.name_of(function.declarer).replace('/', "."), " "]);
            it.text.extend(assigned.iter().flat_map(|name| [name.as_str(), "="]));
            for (name, ty) in captured {
                it.ty(*ty);
                it.text.extend([" ", name, ","]);
            }
        });
        string_hash(text.encode_utf16())
    }

    /// `$deserializeLambda$`, which makes again whichever function of this class a serialized form describes.
    pub(super) fn deserializer(&mut self, owner: &SourceClass<'_>) -> Option<Method> {
        let mut functions = std::mem::take(&mut self.lambdas.get_mut(&owner.id)?.serializable);
        sort_as_in_a_hash_map(&mut functions);
        let (mut names, mut cases) = (Vec::<Name>::new(), Vec::<Case>::new());
        let (form, at) =
            (self.out.named("lambda", serialized_lambda(), AccessFlags::FINAL, Role::Ordinary), owner.decl.span.start);
        for function in functions {
            let index = names.iter().position(|&it| it == function.handle.name).unwrap_or_else(|| {
                cases.push(Case { keys: vec![names.len() as i32], is_default: false, body: Vec::new() });
                names.push(function.handle.name);
                names.len() - 1
            });
            cases[index].body.push(self.recreation(function, form, at));
        }
        cases.first()?;
        cases.iter_mut().for_each(|case| case.body.push(StmtKind::Break(Label::Synthetic).at(at)));
        let names = names.iter().map(|name| Constant::String(name.encode_utf16().collect())).zip(0..).collect();
        let (mut stmts, selector) =
            self.index_among(names, self.ask(form, "getImplMethodName", None, known().string, at), at);
        stmts.push(Switch::synthetic(selector, cases, at));
        let refusal = MethodRef::constructor(class("java/lang/IllegalArgumentException"), &[known().string]);
        let refusal =
            StmtKind::Throw(Expr::create(refusal, vec![Expr::string("Invalid lambda deserialization")])).at(at);
        let (flags, body) = (
            AccessFlags::PRIVATE | AccessFlags::STATIC | AccessFlags::SYNTHETIC,
            Block::of(vec![Stmt::block(stmts, at), refusal]),
        );
        Some(Method::generated(
            flags,
            Name::new("$deserializeLambda$"),
            vec![form],
            known().object,
            body,
            owner.decl.head(),
        ))
    }

    fn recreation(&self, function: Serializable, form: Var, at: Position) -> Stmt {
        let Serializable { interface, erased, handle, captured, site } = function;
        let name_of = |ty: Ty| ty.class_id().map(|it| self.layout.name_of(it).to_string()).unwrap_or_default();
        let expected = [
            ("getFunctionalInterfaceClass", name_of(interface)),
            ("getFunctionalInterfaceMethodName", site.name.to_string()),
            ("getFunctionalInterfaceMethodSignature", Signature::of(self.layout, |it| it.descriptor(&erased))),
            ("getImplClass", name_of(handle.owner)),
            ("getImplMethodSignature", Signature::of(self.layout, |it| it.descriptor(&handle.descriptor))),
        ];
        let kind = Expr::int(handle.reference_kind(self.cx.is_interface(handle.owner)).into());
        let has_kind = self.ask(form, "getImplMethodKind", None, Ty::INT, at).test(BinaryOp::Equal, kind);
        let is_described = expected.into_iter().fold(has_kind, |test, (getter, text)| {
            let equals = MethodRef::new(Dispatch::Virtual, known().object, "equals", &[known().object], Ty::BOOLEAN);
            test.and(Expr::call(
                equals,
                vec![self.ask(form, getter, None, known().string, at), Expr::string(&text)],
                at,
            ))
        });
        let argument = |(&ty, index): (&Ty, i32)| {
            let value = self.ask(form, "getCapturedArg", Some(index), known().object, at);
            match ty.as_primitive() {
                Some(primitive) => value.cast(primitive.boxed()).unboxed(primitive, at),
                None if ty == known().object => value,
                None => value.cast(ty),
            }
        };
        Expr::dynamic(site, captured.iter().zip(0..).map(argument).collect(), interface)
            .returned_at(at)
            .only_if(is_described)
    }

    fn ask(&self, form: Var, getter: &str, index: Option<i32>, result: Ty, at: Position) -> Expr {
        let method =
            MethodRef::new(Dispatch::Virtual, serialized_lambda(), getter, index.map(|_| Ty::INT).as_slice(), result);
        Expr::call(method, std::iter::once(self.out.read(form)).chain(index.map(Expr::int)).collect(), at)
    }
}

/// javac's cases come in the order in which a `HashMap` gives the names of the methods.
fn sort_as_in_a_hash_map(functions: &mut [Serializable]) {
    let names: rustc_hash::FxHashSet<Name> = functions.iter().map(|it| it.handle.name).collect();
    let buckets = (names.len() * 4).div_ceil(3).next_power_of_two().max(16) as u32;
    functions.sort_by_key(|it| {
        let hash = string_hash(it.handle.name.encode_utf16()) as u32;
        (hash ^ hash >> 16) % buckets
    });
}

fn serialized_lambda() -> Ty {
    class("java/lang/invoke/SerializedLambda")
}
