//! Classes that inherit and override methods of one name.

use super::Puzzle;
use super::types::{Palette, Ty, named};

pub(super) fn question(puzzle: &mut Puzzle<'_>) -> String {
    let (random, plain) = (puzzle.palette.random, Palette::new_like(&puzzle.palette));
    let mut generic = plain.clone();
    let is_generic_method = random.one_in(4);
    let type_params = if is_generic_method { generic.declare(&["T"]) } else { String::new() };
    generic.variables.push("S");
    let (param, result, argument) = (generic.reference(1), generic.reference(1), plain.reference(1));
    let vary = |palette: &Palette<'_>, ty: &Ty| if random.one_in(3) { palette.similar(ty) } else { ty.clone() };
    let method = |type_params: &str, result: &Ty, param: &Ty, modifier: &str| {
        let body = if modifier == "abstract" { ";" } else { " { return null; }" };
        format!(
            "public {modifier} {type_params}{result} m({param} p){}{body}",
            random.sometimes(8, " throws java.io.IOException")
        )
    };
    let supertype =
        |name: &str| if random.one_in(8) { name.to_owned() } else { format!("{name}<{}>", vary(&plain, &argument)) };
    let first = method(&type_params, &result, &param, random.pick(&["abstract", "default"]));
    let is_class = random.one_in(2);
    let modifier = random.pick(&["abstract", if is_class { "" } else { "default" }]);
    let second = method(&type_params, &vary(&generic, &result), &vary(&generic, &param), modifier);
    let choices =
        [("S", argument.clone()), ("T", named(if is_generic_method && random.one_in(3) { "Object" } else { "T" }))];
    let own_params = if choices[1].1 == named("T") { type_params.clone() } else { String::new() };
    let (own_param, own_result) =
        (vary(&plain, &param.substitute(&choices)), vary(&plain, &result.substitute(&choices)));
    let own = if random.one_in(2) { method(&own_params, &own_result, &own_param, "") } else { String::new() };
    let supertypes = match is_class {
        true => format!("extends {} implements {}", supertype("Second"), supertype("First")),
        false => format!("implements {}, {}", supertype("First"), supertype("Second")),
    };
    puzzle.members.extend([
        format!("interface First<S> {{ {first} }}"),
        format!("{} Second<S> {{ {second} }}", if is_class { "abstract static class" } else { "interface" }),
        format!("abstract static class Both {supertypes} {{ {own} }}"),
    ]);
    let value = puzzle.value_of(&own_param.substitute(&[("T", plain.simple())]));
    format!("try {{ {}.m({value}); }} catch (Exception e) {{}}", puzzle.value_of(&named("Both")))
}
