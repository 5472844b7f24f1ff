//! Sealed hierarchies: which casts are possible, and which switches are exhaustive.

use super::Puzzle;
use super::types::{Palette, Ty, named};

const NAMES: [&str; 4] = ["R", "S", "T", "U"];

/// A class that `Root<V>` permits, or that one of those does.
struct Subclass {
    name: &'static str,
    is_generic: bool,
    /// How many components of type `Bit` it has, if it is a record.
    components: Option<usize>,
}

pub(super) fn question(puzzle: &mut Puzzle<'_>) -> String {
    let (random, plain) = (puzzle.palette.random, Palette::new_like(&puzzle.palette));
    puzzle
        .members
        .push("sealed interface Bit {} record On() implements Bit {} record Off() implements Bit, I {}".to_owned());
    puzzle.members.push("sealed interface Root<V> {}".to_owned());
    let (mut subclasses, mut parents) = (Vec::new(), vec!["Root"]);
    let count = 2 + random.below(3);
    for (index, &name) in NAMES[..count].iter().enumerate() {
        let is_sealed = index + 1 < count && random.one_in(5);
        let is_generic = is_sealed || random.one_in(2);
        let parent = if index > 0 && parents.last() == Some(&NAMES[index - 1]) {
            NAMES[index - 1]
        } else {
            random.pick(&parents)
        };
        let argument = match is_generic {
            true if random.one_in(5) => Ty::Named("G", vec![named("V")]),
            true => named("V"),
            false => plain.simple(),
        };
        let (header, supertypes) = (
            format!("{name}{}", if is_generic { "<V>" } else { "" }),
            format!("{parent}<{argument}>{}", random.sometimes(4, ", J")),
        );
        let components = (!is_sealed && random.one_in(2)).then(|| random.below(3));
        puzzle.members.push(match (components, random.below(3)) {
            _ if is_sealed => format!("sealed interface {header} extends {supertypes} {{}}"),
            (Some(count), _) => {
                format!("record {header}({}) implements {supertypes} {{}}", ["Bit a", "Bit b"][..count].join(", "))
            }
            (None, 0) => format!("non-sealed interface {header} extends {supertypes} {{}}"),
            (None, _) => format!(
                "static {} class {header} implements {supertypes} {{}}",
                random.pick(&["final", "final", "non-sealed"])
            ),
        });
        parents.extend(is_sealed.then_some(name));
        subclasses.push(Subclass { name, is_generic, components });
    }
    let ty = puzzle.palette.similar(&Ty::Named("Root", vec![puzzle.palette.simple()]));
    let ty = if matches!(ty, Ty::Named("Root", _)) { ty } else { Ty::Named("Root", vec![Ty::Wildcard(None)]) };
    let value = puzzle.value_of(&ty);
    let written = |it: &Subclass| {
        format!("{}{}", it.name, if it.is_generic { random.pick(&["<?>", "<?>", "<?>", ""]) } else { "" })
    };
    if random.one_in(3) {
        let other = random
            .pick(&["I", "J", "A", "Bit", "Bit & Comparable<String>", "I & J", &written(&subclasses[0])])
            .to_owned();
        let via = random.pick(&["", "", "(Root<?> & J) ", "(Root<?> & Serializable) "]);
        return format!("Object result = ({other}) {via}{value};");
    }
    let mut cases = String::new();
    for subclass in subclasses.iter().rev() {
        let patterns: &[&str] = match (subclass.components, random.below(3)) {
            (Some(1), 0 | 1) => &["(On _)", "(Off())"],
            (Some(2), 0) => &["(On _, Bit _)", "(Off _, On _)", "(Bit _, Off _)"],
            (Some(2), 1) => &["(On _, On _)", "(On _, Off _)", "(_, On _)", "(Off _, I _)"],
            _ => &[" _"],
        };
        for pattern in random.shuffled(patterns.to_vec()).into_iter().filter(|_| !random.one_in(8)) {
            cases += &format!(
                "case {}{pattern}{} -> {{}}\n",
                written(subclass),
                random.sometimes(16, " when hashCode() > 0")
            );
        }
    }
    format!("switch ({value}) {{\n{cases}{}}}", random.sometimes(6, "case J _ -> {}\n"))
}
