//! Puzzles: a few declarations, and one statement that asks a question about their types. About half are invalid.

mod calls;
mod hierarchies;
mod sealed;
mod types;

use types::{Palette, Ty};

use super::{Program, Random};

const IMPORTS: &str =
    "import java.io.Serializable; import java.util.*; import java.util.function.*; import kit.Types.*;";

/// The members of the puzzle's class, and the parameters of the method that has the question.
struct Puzzle<'r> {
    /// With the type variables of that method.
    palette: Palette<'r>,
    members: Vec<String>,
    params: Vec<String>,
    names: usize,
}

pub(super) fn generate(random: Random) -> Program {
    let mut palette = Palette::new(&random);
    let type_params = palette.declare(&["X", "Y"][..random.pick(&[0, 0, 1, 1, 2])]);
    let mut puzzle = Puzzle { palette, members: Vec::new(), params: Vec::new(), names: 0 };
    let question = match random.below(12) {
        0 => puzzle.assignment(),
        1 | 2 => puzzle.cast(),
        3 => sealed::question(&mut puzzle),
        4 => hierarchies::question(&mut puzzle),
        _ => calls::question(&mut puzzle),
    };
    let (members, params) = (puzzle.members.join("\n"), puzzle.params.join(", "));
    let text = format!(
        "{IMPORTS}\nabstract class Main {{\n{members}\n{type_params}void test({params}) {{\n{question}\n}}\n}}\n"
    );
    Program { file_name: "Main.java".to_owned(), text }
}

impl Puzzle<'_> {
    fn name(&mut self, prefix: &str) -> String {
        self.names += 1;
        format!("{prefix}{}", self.names)
    }

    /// The name of a new parameter.
    fn value_of(&mut self, ty: &Ty) -> String {
        let name = self.name("v");
        self.params.push(format!("{ty} {name}"));
        name
    }

    fn assignment(&mut self) -> String {
        let (ty, random) = (self.palette.reference(3), self.palette.random);
        let (first, second) = (self.value_of(&self.palette.similar(&ty)), self.value_of(&self.palette.similar(&ty)));
        match random.below(6) {
            0 => format!("var both = hashCode() > 0 ? {first} : {second};\n{ty} result = both;"),
            1 => format!(
                "{}.set({first});",
                self.value_of(&Ty::Named("G", vec![Ty::Wildcard(Some(("super", ty.into())))]))
            ),
            2 => format!(
                "{ty} result = {}.get();",
                self.value_of(&self.palette.similar(&Ty::Named("G", vec![ty.clone()])))
            ),
            _ => format!("{ty} result = {first};"),
        }
    }

    fn cast(&mut self) -> String {
        let from = self.palette.reference(2);
        let (to, value) = (self.palette.similar(&self.palette.similar(&from)), self.value_of(&from));
        match self.palette.random.below(8) {
            0 | 1 => format!("boolean result = {value} instanceof {to};"),
            2 => format!("boolean result = {value} == {};", self.value_of(&to)),
            3 => format!("Object result = ({to} & {}) {value};", self.palette.random.pick(&["I", "J", "Serializable"])),
            _ => format!("Object result = ({to}) {value};"),
        }
    }
}
