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

const DESERIALIZER: &str = "$deserializeLambda$";

/// The javac that split the deserializer, and that tells functions apart by their instantiated types too.
const REVISED_DESERIALIZER: u16 = 27;

pub(super) struct Serializable {
    pub(super) interface: Ty,
    pub(super) erased: Descriptor,
    pub(super) instantiated: Descriptor,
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

    /// `$deserializeLambda$`, which makes again whichever function of this class a serialized form describes. From 27 on,
    /// javac moves each of its cases into a method of its own.
    pub(super) fn deserializers(&mut self, owner: &SourceClass<'_>) -> Vec<Method> {
        let lambdas = self.lambdas.get_mut(&owner.id);
        let functions = lambdas.map(|it| std::mem::take(&mut it.serializable)).unwrap_or_default();
        if functions.is_empty() {
            return Vec::new();
        }
        let mut groups = Vec::<(Name, Vec<Serializable>)>::new();
        for function in functions {
            match groups.iter_mut().find(|(name, _)| *name == function.handle.name) {
                Some((_, group)) => group.push(function),
                None => groups.push((function.handle.name, vec![function])),
            }
        }
        // Of two names in one bucket, javac 27 has the later first.
        if self.cx.javac_version() >= REVISED_DESERIALIZER {
            groups.reverse();
        }
        sort_as_in_a_hash_map(&mut groups);
        let (form, at) = (self.serialized_form(), owner.decl.span.start);
        let names = groups.iter().map(|(name, _)| Constant::String(name.encode_utf16().collect())).zip(0..).collect();
        let (mut cases, mut methods) = (Vec::new(), Vec::new());
        for ((name, group), key) in groups.into_iter().zip(0..) {
            let mut body = Vec::new();
            if self.cx.javac_version() < REVISED_DESERIALIZER {
                body.extend(group.into_iter().map(|it| self.recreation(it, form, at)));
                body.push(StmtKind::Break(Label::Synthetic).at(at));
            } else {
                let name =
                    if name == "<init>" { format!("{DESERIALIZER}init") } else { format!("{DESERIALIZER}${name}") };
                let own = self.serialized_form();
                let tests = group.into_iter().map(|it| self.recreation(it, own, at)).collect();
                methods.push(deserializer(owner, &name, own, tests));
                let callee =
                    MethodRef::new(Dispatch::Static, owner.id.erased(), &name, &[serialized_lambda()], known().object);
                body.push(Expr::call(callee, vec![self.out.read(form)], at).returned_at(at));
            }
            cases.push(Case { keys: vec![key], is_default: false, body });
        }
        let (mut stmts, selector) =
            self.index_among(names, self.ask(form, "getImplMethodName", None, known().string, at), at);
        stmts.push(Switch::synthetic(selector, cases, at));
        methods.push(deserializer(owner, DESERIALIZER, form, vec![Stmt::block(stmts, at)]));
        methods.reverse();
        methods
    }

    fn serialized_form(&mut self) -> Var {
        self.out.named("lambda", serialized_lambda(), AccessFlags::FINAL, Role::Ordinary)
    }

    fn recreation(&self, function: Serializable, form: Var, at: Position) -> Stmt {
        let Serializable { interface, erased, instantiated, handle, captured, site } = function;
        let name_of = |ty: Ty| ty.class_id().map(|it| self.layout.name_of(it).to_string()).unwrap_or_default();
        let mut expected = vec![
            ("getFunctionalInterfaceClass", name_of(interface)),
            ("getFunctionalInterfaceMethodName", site.name.to_string()),
            ("getFunctionalInterfaceMethodSignature", Signature::of(self.layout, |it| it.descriptor(&erased))),
            ("getImplClass", name_of(handle.owner)),
            ("getImplMethodSignature", Signature::of(self.layout, |it| it.descriptor(&handle.descriptor))),
        ];
        if self.cx.javac_version() >= REVISED_DESERIALIZER {
            expected.push(("getInstantiatedMethodType", Signature::of(self.layout, |it| it.descriptor(&instantiated))));
        }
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

/// A method that refuses the serialized `form` unless one of `stmts` returns.
fn deserializer(owner: &SourceClass<'_>, name: &str, form: Var, mut stmts: Vec<Stmt>) -> Method {
    let refusal = MethodRef::constructor(class("java/lang/IllegalArgumentException"), &[known().string]);
    let refusal = Expr::create(refusal, vec![Expr::string("Invalid lambda deserialization")]);
    stmts.push(StmtKind::Throw(refusal).at(owner.decl.span.start));
    let flags = AccessFlags::PRIVATE | AccessFlags::STATIC | AccessFlags::SYNTHETIC;
    Method::generated(flags, Name::new(name), vec![form], known().object, Block::of(stmts), owner.decl.head())
}

/// javac's cases come in the order in which a `HashMap` gives the names of the methods.
fn sort_as_in_a_hash_map(groups: &mut [(Name, Vec<Serializable>)]) {
    let buckets = (groups.len() * 4).div_ceil(3).next_power_of_two().max(16) as u32;
    groups.sort_by_key(|(name, _)| {
        let hash = string_hash(name.encode_utf16()) as u32;
        (hash ^ hash >> 16) % buckets
    });
}

fn serialized_lambda() -> Ty {
    class("java/lang/invoke/SerializedLambda")
}
