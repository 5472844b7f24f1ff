//! Calls of generic and overloaded methods, whose arguments may be further calls, lambdas and method references.

use super::Puzzle;
use super::types::{Palette, Ty, named};

const PRIMITIVES: [&str; 4] = ["int", "long", "double", "boolean"];

#[derive(Clone)]
struct Signature {
    type_params: String,
    variables: Vec<&'static str>,
    params: Vec<Ty>,
    is_varargs: bool,
    result: Ty,
}

pub(super) fn question(puzzle: &mut Puzzle<'_>) -> String {
    let (call, result) = puzzle.call(None, 2);
    match puzzle.palette.random.below(6) {
        0 => format!("{call};"),
        1 => format!("var first = {call};\n{} result = first;", puzzle.palette.similar(&result)),
        2 => format!("{} result = {call};", puzzle.palette.similar(&result)),
        _ => format!("{result} result = {call};"),
    }
}

impl Puzzle<'_> {
    /// Declares a method and perhaps overloads of it. Gives a call, and the type that it is meant to have.
    fn call(&mut self, wanted: Option<&Ty>, depth: usize) -> (String, Ty) {
        let (random, name) = (self.palette.random, self.name("m"));
        let mut own = Palette::new_like(&self.palette);
        let type_params = own.declare(&["T", "U"][..random.pick(&[0, 1, 1, 1, 2])]);
        let mut choices: Vec<(&str, Ty)> =
            own.variables.iter().map(|&it| (it, self.palette.reference(random.below(3) / 2))).collect();
        let result = match (wanted, choices.first_mut()) {
            (Some(Ty::Named(class, args)), Some(first)) if args.len() == 1 && !random.one_in(3) => {
                first.1 = args[0].without_wildcard();
                own.similar(&Ty::Named(class, vec![named(first.0)]))
            }
            (Some(wanted), Some(first)) if !is_primitive(wanted) => {
                first.1 = wanted.clone();
                named(first.0)
            }
            _ => own.reference(1),
        };
        let params = (0..random.pick(&[0, 1, 1, 1, 2, 2])).map(|_| parameter(&own)).collect();
        let signature =
            Signature { type_params, variables: own.variables.clone(), params, is_varargs: random.one_in(10), result };
        let overloads: Vec<Signature> =
            (0..random.pick(&[0, 0, 0, 1, 1, 2])).map(|_| signature.overload(&own)).collect();
        let mut all = vec![&signature];
        for overload in &overloads {
            if all.iter().all(|it| it.erasure() != overload.erasure()) {
                all.push(overload);
            }
        }
        self.members.extend(random.shuffled(all).into_iter().map(|it| it.declaration(&name)));
        let arguments: Vec<String> =
            signature.params.iter().map(|it| self.argument(&it.substitute(&choices), depth)).collect();
        let explicit: Vec<String> = choices.iter().map(|it| it.1.to_string()).collect();
        let receiver = if explicit.is_empty() || !random.one_in(12) {
            String::new()
        } else {
            format!("this.<{}>", explicit.join(", "))
        };
        (format!("{receiver}{name}({})", arguments.join(", ")), signature.result.substitute(&choices))
    }

    fn argument(&mut self, ty: &Ty, depth: usize) -> String {
        let random = self.palette.random;
        if let Some((params, result)) = function_type(ty).filter(|_| !random.one_in(6)) {
            return self.function(&params, result.as_ref(), depth);
        }
        match (random.below(if depth == 0 { 9 } else { 14 }), ty) {
            _ if is_primitive(ty) => {
                random.pick(&["1", "1L", "'c'", "1.0", "true", "Integer.valueOf(1)", "(short) 1"]).to_owned()
            }
            (0, _) => "null".to_owned(),
            (1, Ty::Named(class @ ("G" | "H" | "K" | "N" | "F" | "P"), _)) => format!("new {class}<>()"),
            (1, Ty::Named("List" | "Collection" | "ArrayList", _)) => "new ArrayList<>()".to_owned(),
            (2, _) => format!("{}.get()", self.value_of(&self.palette.similar(&Ty::Named("G", vec![ty.clone()])))),
            (3 | 4, _) => self.value_of(&self.palette.similar(ty)),
            (9, _) => format!("hashCode() > 0 ? {} : {}", self.argument(ty, depth - 1), self.argument(ty, depth - 1)),
            (10, Ty::Named("G", args)) if args.len() == 1 => {
                format!("new G<>({})", self.argument(&args[0].without_wildcard(), depth - 1))
            }
            (10..=13, _) => self.call(Some(ty), depth - 1).0,
            _ => self.value_of(ty),
        }
    }

    /// A lambda or a method reference.
    fn function(&mut self, params: &[Ty], result: Option<&Ty>, depth: usize) -> String {
        let random = self.palette.random;
        if random.one_in(3) {
            return self.method_reference(params, result);
        }
        let names: Vec<String> = params.iter().map(|_| self.name("a")).collect();
        let is_explicit = random.one_in(2);
        let declare = |(ty, name): (&Ty, &String)| if is_explicit { format!("{ty} {name}") } else { name.clone() };
        let declared: Vec<String> = params.iter().zip(&names).map(declare).collect();
        let body = match (result, random.below(8)) {
            (_, 0) => "{ throw new Error(); }".to_owned(),
            (Some(_), 1) if !names.is_empty() => names[0].clone(),
            (Some(result), 2) => format!("{{ return {}; }}", self.argument(result, depth.saturating_sub(1))),
            (Some(result), _) => self.argument(result, depth.saturating_sub(1)),
            (None, _) => random.pick(&["{}", "toString()", "hashCode()"]).to_owned(),
        };
        format!("({}) -> {body}", declared.join(", "))
    }

    fn method_reference(&mut self, params: &[Ty], result: Option<&Ty>) -> String {
        let (random, name) = (self.palette.random, self.name("m"));
        match (params, result) {
            ([Ty::Named(class, _)], _) if random.one_in(4) && !is_primitive(&params[0]) => {
                return format!("{class}::{}", random.pick(&["toString", "hashCode", "get"]));
            }
            (_, Some(Ty::Named(class @ ("G" | "H" | "ArrayList" | "A" | "B"), _))) if random.one_in(3) => {
                return format!("{class}::new");
            }
            _ => {}
        }
        // The method cannot name the variables of the question's method, so it has its own for them.
        let own = Palette::new_like(&self.palette);
        let mentions = |variable: &&&str| params.iter().chain(result).any(|it| it.to_string().contains(**variable));
        let variables: Vec<&str> = self.palette.variables.iter().filter(mentions).copied().collect();
        let signature = Signature {
            type_params: if variables.is_empty() { String::new() } else { format!("<{}> ", variables.join(", ")) },
            variables,
            params: params.iter().map(|it| if random.one_in(3) { own.similar(it) } else { it.clone() }).collect(),
            is_varargs: random.one_in(12),
            result: result.map_or(named("void"), |it| if random.one_in(3) { own.similar(it) } else { it.clone() }),
        };
        self.members.push(signature.declaration(&name));
        let overload = signature.overload(&own);
        if random.one_in(3) && overload.erasure() != signature.erasure() {
            self.members.push(overload.declaration(&name));
        }
        format!("this::{name}")
    }
}

impl Signature {
    fn overload(&self, own: &Palette<'_>) -> Self {
        let (mut other, random) = (self.clone(), own.random);
        match random.any(&mut other.params) {
            Some(param) if function_type(param).is_some() && !random.one_in(4) => *param = functional(own),
            Some(param) if random.one_in(2) => *param = own.similar(param),
            Some(param) => *param = parameter(own),
            None => other.params.push(parameter(own)),
        }
        other.is_varargs ^= random.one_in(8);
        other
    }

    /// Near enough to keep most overloads from clashing.
    fn erasure(&self) -> Vec<String> {
        let erase = |ty: &Ty| match ty {
            Ty::Named(name, _) if self.variables.contains(name) => "Object".to_owned(),
            Ty::Named(name, _) => (*name).to_owned(),
            _ => "[]".to_owned(),
        };
        self.params
            .iter()
            .map(erase)
            .chain(self.is_varargs.then(String::new).filter(|_| !self.params.is_empty()))
            .collect()
    }

    fn declaration(&self, name: &str) -> String {
        let dots = |index: usize| if self.is_varargs && index + 1 == self.params.len() { "..." } else { "" };
        let params: Vec<String> =
            self.params.iter().enumerate().map(|(index, ty)| format!("{ty}{} p{index}", dots(index))).collect();
        format!("abstract {}{} {name}({});", self.type_params, self.result, params.join(", "))
    }
}

fn parameter(own: &Palette<'_>) -> Ty {
    match own.random.below(12) {
        0 => named(own.random.pick(&PRIMITIVES)),
        1..=4 => functional(own),
        _ => own.reference(2),
    }
}

fn functional(own: &Palette<'_>) -> Ty {
    let part = |kind| {
        let ty = if own.random.one_in(10) { functional(own) } else { own.reference(own.random.below(3) / 2) };
        if own.random.one_in(3) { Ty::Wildcard(Some((kind, ty.into()))) } else { ty }
    };
    match own.random.below(10) {
        0 | 1 => Ty::Named("Supplier", vec![part("extends")]),
        2 => Ty::Named(own.random.pick(&["Consumer", "Predicate"]), vec![part("super")]),
        3 => Ty::Named("ToIntFunction", vec![part("super")]),
        4 => Ty::Named("UnaryOperator", vec![part("extends")]),
        5 => named(own.random.pick(&["Runnable", "IntSupplier", "LongSupplier"])),
        _ => Ty::Named("Function", vec![part("super"), part("extends")]),
    }
}

/// The parameters of a functional interface, and its result unless that is `void`.
fn function_type(ty: &Ty) -> Option<(Vec<Ty>, Option<Ty>)> {
    let Ty::Named(name, args) = ty else { return None };
    let arg = |index: usize| args.get(index).map_or(named("Object"), Ty::without_wildcard);
    Some(match *name {
        "Supplier" => (Vec::new(), Some(arg(0))),
        "Consumer" => (vec![arg(0)], None),
        "Predicate" => (vec![arg(0)], Some(named("boolean"))),
        "ToIntFunction" => (vec![arg(0)], Some(named("int"))),
        "UnaryOperator" => (vec![arg(0)], Some(arg(0))),
        "Function" => (vec![arg(0)], Some(arg(1))),
        "Runnable" => (Vec::new(), None),
        "IntSupplier" | "LongSupplier" => (Vec::new(), Some(named("int"))),
        _ => return None,
    })
}

fn is_primitive(ty: &Ty) -> bool {
    matches!(ty, Ty::Named(name, _) if PRIMITIVES.contains(name))
}
