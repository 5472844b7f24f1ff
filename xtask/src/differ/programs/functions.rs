//! Calls, lambdas and method references.

use super::types::Ty;
use super::{Generator, Method, Scope, VariableKind, joined};

impl Generator {
    /// Absent if no method gives that type.
    pub(super) fn call(&self, scope: &Scope, ty: Ty) -> Option<String> {
        let method = self.random.any(scope.methods.iter().filter(|it| it.result == ty))?;
        Some(self.call_of(scope, method))
    }

    pub(super) fn call_of(&self, scope: &Scope, method: &Method) -> String {
        let params = self.spread(method);
        if self.random.one_in(3) && params.len() == 1 {
            let interface = format!("Function<{}, {}>", params[0].boxed(), method.result.boxed());
            let (reference, argument) = (self.reference_to(scope, method), self.assignable(scope, params[0].boxed()));
            return format!("(({}) (({interface}) {reference}).apply({argument}))", method.result);
        }
        if self.random.one_in(3) && params.is_empty() {
            return format!("(({}) get({}))", method.result, self.reference_to(scope, method));
        }
        let receiver = self.instance_for(scope, method).map(|it| it + ".").unwrap_or_default();
        format!("{receiver}{}({})", method.name, self.arguments(scope, &params))
    }

    /// The types of the arguments of one call.
    fn spread(&self, method: &Method) -> Vec<Ty> {
        let mut params = method.params.clone();
        if let Some(element) = params.pop_if(|_| method.is_varargs) {
            params.extend(vec![element; self.random.below(3)]);
        }
        params
    }

    fn reference_to(&self, scope: &Scope, method: &Method) -> String {
        format!("{}::{}", self.instance_for(scope, method).unwrap_or_else(|| method.owner.clone()), method.name)
    }

    fn instance_for(&self, scope: &Scope, method: &Method) -> Option<String> {
        let (class, params) = method.class.as_ref()?;
        Some(match (&params[..], self.random.below(6)) {
            (&[only], 0) => format!("Kit.<{}, {class}>apply({}, {class}::new)", only.boxed(), self.exact(scope, only)),
            (_, 1) => format!(
                "new {class}({}) {{ {{ {} }} }}",
                self.arguments(scope, params),
                self.print(&scope.capturing(None))
            ),
            _ => format!("new {class}({})", self.arguments(scope, params)),
        })
    }

    /// The value is computed by a function that is called at once.
    pub(super) fn through_function(&self, scope: &Scope, ty: Ty) -> String {
        let (boxed, inside) = (ty.boxed(), scope.capturing(Some(ty.boxed())));
        let called = match self.random.below(6) {
            0 => format!(
                "(({}<{boxed}>) () -> {}).get()",
                self.random.pick(&["Supplier", "Saved"]),
                self.lambda_body(&inside, boxed)
            ),
            1 => format!("new Supplier<{boxed}>() {{ public {boxed} get() {} }}.get()", self.body(&inside, boxed)),
            2 => format!("Kit.<{boxed}>get(() -> {})", self.lambda_body(&inside, boxed)),
            3 if ty == Ty::String => format!("apply({}, Objects::toString)", self.exact(scope, self.any_type())),
            _ => {
                let (name, param) = (self.name("a"), self.any_type().boxed());
                let inside = inside.with(&name, param, VariableKind::Final);
                let declared = if self.random.one_in(2) { name } else { format!("({param} {name})") };
                format!(
                    "Kit.<{param}, {boxed}>apply({}, {declared} -> {})",
                    self.assignable(scope, param),
                    self.lambda_body(&inside, boxed)
                )
            }
        };
        if ty.is_plain() { format!("(({ty}) {called})") } else { called }
    }

    fn lambda_body(&self, scope: &Scope, result: Ty) -> String {
        if self.random.one_in(2) { self.assignable(scope, result) } else { self.body(scope, result) }
    }

    /// A block that returns a value.
    pub(super) fn body(&self, scope: &Scope, result: Ty) -> String {
        let mut scope = scope.clone();
        let statements = self.statements(&mut scope);
        format!("{{\n{statements}return {};\n}}", self.assignable(&scope, result))
    }

    /// Some parameters as they are declared, their types, and the scope that has them.
    pub(super) fn parameters(&self, mut scope: Scope, is_varargs: bool) -> (String, Vec<Ty>, Scope) {
        let (mut declared, mut types) = (Vec::new(), Vec::new());
        for _ in 0..self.random.below(3) {
            let (name, ty) = (self.name("a"), self.any_type());
            declared.push(format!("{ty} {name}"));
            types.push(ty);
            scope = scope.with(&name, ty, self.random.pick(&[VariableKind::Final, VariableKind::Local]));
        }
        if is_varargs {
            let (name, ty) = (self.name("a"), self.type_where(|it| it != Ty::Object));
            declared.push(format!("{ty}... {name}"));
            types.push(ty);
            scope = scope.with(&format!("{name}.length"), super::types::INT, VariableKind::Final);
        }
        (joined(declared), types, scope)
    }
}
