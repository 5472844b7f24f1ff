//! Classes that a debugger adds to a running program, for the parts of an expression that it cannot run from outside.
//!
//! Their code may use any member, but the JVM will not have them join a nest that is loaded. So each use of a member
//! that it would refuse becomes a call of an accessor, which finds a method handle through a lookup that may do anything.

use bromo_analysis::flags::Flags;
use bromo_analysis::name::Name;
use bromo_analysis::tree::{Span, UnaryOp};
use bromo_analysis::types::{ClassId, Ty, Types, known};
use bromo_analysis::{CheckedFile, Diagnostic};
use bromo_classfile::AccessFlags;
use bromo_syntax::LineIndex;

use super::layout::Layout;
use super::plain::*;
use super::signature::Signature;
use super::target::DebugInformation;
use super::{ClassBytes, Target, lower, write};

/// The static field of the top-level class in which the debugger must put that lookup, before any of the code runs.
pub const LOOKUP_FIELD: &str = "lookup";

const LOOKUP: &str = "java/lang/invoke/MethodHandles$Lookup";
const METHOD_HANDLE: &str = "java/lang/invoke/MethodHandle";
const METHOD_TYPE: &str = "java/lang/invoke/MethodType";

/// Like [`super::generate`], for a JVM that has nestmates. No source has their lines, so a step passes through them.
pub fn generate_for_evaluation(checked: &CheckedFile<'_>) -> Result<Vec<ClassBytes>, Diagnostic> {
    super::unresolved::attempt(|| classes(checked))
}

fn classes(checked: &CheckedFile<'_>) -> Result<Vec<ClassBytes>, Diagnostic> {
    let library = checked.cx.program.library();
    let debug = DebugInformation { lines: false, variables: false, source: false };
    let (target, lines) = (Target { debug, ..Target::new(&library.options, library.level) }, LineIndex::new(""));
    let mut classes = Vec::new();
    for (host, decl) in checked.cx.top_level_classes(checked.file, checked.unit) {
        let Some(host) = host else { continue };
        let layout = Layout::of(checked, host, decl);
        let nest =
            AccessRewriter { layout: &layout, nest: lower::nest(&layout, &target)?, accessors: Vec::new() }.finish();
        classes.extend(write::File { checked, target: &target, lines: &lines }.nest(&layout, &nest)?);
    }
    Ok(classes)
}

struct AccessRewriter<'a> {
    layout: &'a Layout<'a>,
    nest: Nest,
    accessors: Vec<Method>,
}

impl Visitor for AccessRewriter<'_> {
    fn expr(&mut self, expr: &mut Expr) {
        if let Some(rerouted) = self.change_of_field(expr) {
            *expr = rerouted;
        }
        expr.walk(self);
        match &mut expr.kind {
            ExprKind::Field(object, field) if self.is_hidden_field(field) => {
                *expr = self.access_field(*field, object.take().map(|it| *it), None);
            }
            ExprKind::Call(call) if call.method.dispatch != Dispatch::Special => _ = self.reroute(&mut call.method),
            ExprKind::New(constructor, args) if self.is_hidden_method(constructor) => {
                self.reroute(constructor);
                *expr = Expr::call((**constructor).clone(), std::mem::take(args), NOWHERE);
            }
            // A bound receiver must have the very type of the static method's parameter.
            ExprKind::Dynamic(site, bound) => {
                if let Some(Loadable::Method(referred)) = site.arguments.get_mut(1)
                    && self.reroute(referred)
                {
                    bound.iter_mut().zip(&referred.descriptor.params).for_each(|(value, &ty)| value.ty = ty);
                }
            }
            _ => {}
        }
    }
}

impl AccessRewriter<'_> {
    fn finish(mut self) -> Nest {
        let mut classes = std::mem::take(&mut self.nest.classes);
        for class in &mut classes {
            self.stmts(&mut class.instance_initializer);
            class.methods.iter_mut().flat_map(|method| &mut method.body).for_each(|body| self.stmts(&mut body.stmts));
        }
        let (FieldRef { name, ty, .. }, flags) = (self.lookup_field(), AccessFlags::STATIC | AccessFlags::SYNTHETIC);
        classes[0].fields.push(Field { flags, name, ty, declared: None });
        classes[0].methods.extend(self.accessors);
        self.nest.classes = classes;
        self.nest
    }

    /// An assignment, an increment or a decrement of a hidden field, done on a copy of it that is then written back.
    fn change_of_field(&mut self, expr: &Expr) -> Option<Expr> {
        let ExprKind::Field(object, field) = &changed_by(expr)?.kind else { return None };
        if !self.is_hidden_field(field) {
            return None;
        }
        let mut stmts = Vec::new();
        let object = object.as_deref().map(|object| self.saved(object.clone(), &mut stmts));
        let copy = self.saved(Expr::field(object.clone(), *field), &mut stmts);
        let mut change = expr.clone();
        match &mut change.kind {
            ExprKind::Assign(pair) | ExprKind::Update(_, _, pair) => pair[0] = copy.clone(),
            ExprKind::Unary(_, variable) => **variable = copy.clone(),
            _ => {}
        }
        let result = self.saved(change, &mut stmts);
        stmts.push(self.access_field(*field, object, Some(copy)).at(NOWHERE));
        Some(Expr::after(stmts, result))
    }

    fn saved(&mut self, value: Expr, stmts: &mut Vec<Stmt>) -> Expr {
        let variable = self.nest.temporary(value.ty);
        stmts.push(Stmt::declare(variable, value, NOWHERE));
        self.nest.read(variable)
    }

    /// Reads the field, or writes `value` to it.
    fn access_field(&mut self, field: FieldRef, object: Option<Expr>, value: Option<Expr>) -> Expr {
        let (kind, result) = if value.is_some() { ("Setter", Ty::VOID) } else { ("Getter", field.ty) };
        let finder = format!("find{}{kind}", if object.is_some() { "" } else { "Static" });
        let params = object.iter().map(|_| field.owner).chain(value.iter().map(|_| field.ty)).collect();
        let keys = vec![self.class_object(field.owner), Expr::string(&field.name), self.class_object(field.ty)];
        let accessor = self.accessor(&finder, keys, Descriptor { params, result });
        Expr::call(accessor, object.into_iter().chain(value).collect(), NOWHERE)
    }

    /// Replaces a hidden method or constructor by its accessor. Gives whether it has.
    fn reroute(&mut self, method: &mut MethodRef) -> bool {
        if !self.is_hidden_method(method) {
            return false;
        }
        let (owner, mut descriptor) = (method.owner, method.descriptor.clone());
        let mut keys = vec![self.class_object(owner), Expr::string(&method.name), self.method_type(&descriptor)];
        let finder = if method.name == known().init {
            keys.remove(1);
            descriptor.result = owner;
            "findConstructor"
        } else if method.dispatch == Dispatch::Static {
            "findStatic"
        } else {
            descriptor.params.insert(0, owner);
            "findVirtual"
        };
        *method = self.accessor(finder, keys, descriptor);
        true
    }

    /// A static method that passes its arguments on to `lookup.finder(keys)`.
    fn accessor(&mut self, finder: &str, keys: Vec<Expr>, descriptor: Descriptor) -> MethodRef {
        let (handle, result) = (class(METHOD_HANDLE), descriptor.result);
        let found = call_on(Expr::field(None, self.lookup_field()), finder, keys, handle);
        let params: Vec<Var> = descriptor.params.iter().map(|&ty| self.nest.temporary(ty)).collect();
        // The JVM checks access to each class in the type of a signature-polymorphic call.
        let vague = |ty: Ty| if ty.is_reference() { known().object } else { ty };
        let args =
            params.iter().map(|&param| Expr { ty: vague(self.nest[param].ty), ..self.nest.read(param) }).collect();
        let value = call_on(call_on(found, "asFixedArity", Vec::new(), handle), "invoke", args, vague(result));
        let body = Block::of(vec![if value.ty == result { value } else { value.cast(result) }.returned_at(NOWHERE)]);
        let (name, flags) = (format!("reach${}", self.accessors.len()), AccessFlags::STATIC | AccessFlags::SYNTHETIC);
        self.accessors.push(Method::generated(flags, Name::new(&name), params, result, body, Span::default()));
        MethodRef::new(Dispatch::Static, self.host(), &name, &descriptor.params, result)
    }

    /// From its descriptor, since a constant could name only the classes that are accessible.
    fn method_type(&self, descriptor: &Descriptor) -> Expr {
        let text = Expr::string(&Signature::of(self.layout, |it| it.descriptor(descriptor)));
        let loader = call_on(Expr::class(self.host()), "getClassLoader", Vec::new(), class("java/lang/ClassLoader"));
        let ty = class(METHOD_TYPE);
        let parse = MethodRef::new(Dispatch::Static, ty, "fromMethodDescriptorString", &[text.ty, loader.ty], ty);
        Expr::call(parse, vec![text, loader], NOWHERE)
    }

    fn class_object(&self, ty: Ty) -> Expr {
        let method_type = self.method_type(&Descriptor { params: Types::new(), result: ty });
        call_on(method_type, "returnType", Vec::new(), known().class.erased())
    }

    fn is_hidden_field(&self, field: &FieldRef) -> bool {
        self.is_hidden(field.owner, |class| Some(self.layout.cx.declared_field(class, field.name)?.flags))
    }

    /// A constructor may take an enclosing instance before the parameters that it declares.
    fn is_hidden_method(&self, method: &MethodRef) -> bool {
        let (cx, params) = (self.layout.cx, &method.descriptor.params);
        self.is_hidden(method.owner, |class| {
            let takes_outer = method.name == known().init && self.layout.outer_of(class).is_some();
            let (mut namesakes, declared) =
                (cx.declared_methods(class, method.name), params.get(takes_outer.into()..)?);
            Some(namesakes.find(|it| cx.erased_params(&it.ty)[..] == *declared)?.flags)
        })
    }

    /// JVMS 5.4.4, for a member that is named through `owner`. `flags_in` gives its flags if a class declares it.
    fn is_hidden(&self, owner: Ty, flags_in: impl Fn(ClassId) -> Option<Flags>) -> bool {
        let (cx, Some(owner)) = (self.layout.cx, owner.class_id()) else { return false };
        // A synthetic class has no symbol.
        if self.layout.get(owner).is_none() && self.layout.name_of(owner).starts_with(&*self.layout.host().name) {
            return false;
        }
        let is_open = |class: ClassId, flags: Flags| {
            let is_neighbour = cx.class(class).package == cx.class(self.layout.host().id).package;
            flags.contains(Flags::PUBLIC)
                || self.layout.get(class).is_some()
                || is_neighbour && !flags.contains(Flags::PRIVATE)
        };
        let member = cx.superclasses(owner).find_map(|class| Some((class, flags_in(class)?)));
        !is_open(owner, cx.class(owner).flags - Flags::PRIVATE)
            || member.is_some_and(|(class, flags)| !is_open(class, flags))
    }

    fn host(&self) -> Ty {
        self.layout.host().id.erased()
    }

    fn lookup_field(&self) -> FieldRef {
        FieldRef { owner: self.host(), name: Name::new(LOOKUP_FIELD), ty: class(LOOKUP) }
    }
}

fn changed_by(expr: &Expr) -> Option<&Expr> {
    use UnaryOp::*;
    match &expr.kind {
        ExprKind::Assign(pair) | ExprKind::Update(_, _, pair) => Some(&pair[0]),
        ExprKind::Unary(PreIncrement | PreDecrement | PostIncrement | PostDecrement, variable) => Some(variable),
        _ => None,
    }
}

/// The method's parameters have the types of `args`.
fn call_on(object: Expr, name: &str, args: Vec<Expr>, result: Ty) -> Expr {
    let params: Types = args.iter().map(|arg| arg.ty).collect();
    let method = MethodRef::new(Dispatch::Virtual, object.ty, name, &params, result);
    Expr::call(method, [object].into_iter().chain(args).collect(), NOWHERE)
}
