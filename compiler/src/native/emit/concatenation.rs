//! String concatenation (JLS 15.18.1): through `StringConcatFactory`, or with a `StringBuilder`.

use bromo_analysis::constant::Constant;
use bromo_analysis::name::Name;
use bromo_analysis::tree::BinaryOp;
use bromo_analysis::types::{Primitive, Ty, Types, known};

use super::Emitter;
use super::assembler::words;
use super::variables::Place;
use crate::native::plain::*;

/// `StringConcatFactory` takes 200 at one call site, and javac stays below that.
const MOST_WORDS: u32 = 199;

/// In a recipe, these stand for an argument and for a constant of the call site.
const ARGUMENT: u16 = 1;
const CONSTANT: u16 = 2;

/// One call site, whose arguments are on the stack.
#[derive(Default)]
struct Recipe {
    text: Vec<u16>,
    constants: Vec<Loadable>,
    params: Types,
    /// Constants count as if they were arguments.
    words: u32,
}

impl<'e> Emitter<'e, '_, '_> {
    pub(super) fn concatenate(&mut self, parts: &'e [Expr]) {
        if self.around.target.concatenates_inline {
            self.new_builder();
            self.build(parts);
        } else {
            self.link(Recipe::default(), parts, known().string);
        }
    }

    /// `variable += value`, but for the store.
    pub(super) fn append_to(&mut self, variable: &'e Expr, value: &'e Expr, result: Ty) -> Place<'e> {
        let parts = if let ExprKind::Concatenation(parts) = &value.kind { parts } else { std::slice::from_ref(value) };
        if self.around.target.concatenates_inline {
            self.new_builder();
            let place = self.place(variable);
            self.code.duplicate(place.operands(), 1);
            self.load(place);
            self.append(variable.ty);
            self.build(parts);
            return place;
        }
        let (place, mut recipe) = (self.place(variable), Recipe { words: 1, ..Recipe::default() });
        self.load_to_change(place);
        self.pass(variable.ty, &mut recipe);
        self.link(recipe, parts, result);
        place
    }

    fn link(&mut self, mut recipe: Recipe, parts: &'e [Expr], result: Ty) {
        let mut sites = 1;
        for part in parts {
            if recipe.words + words(part.ty) > MOST_WORDS {
                self.call_site(std::mem::take(&mut recipe), result);
                sites += 1;
            }
            recipe.words += words(part.ty);
            match &part.kind {
                ExprKind::Null => recipe.text.extend("null".encode_utf16()),
                &ExprKind::Constant(ref constant, at) if part.ty.is_primitive() || part.ty == known().string => {
                    self.check_length(constant, at);
                    recipe.add_constant(constant);
                }
                _ => {
                    self.value(part);
                    self.pass(part.ty, &mut recipe);
                }
            }
        }
        self.call_site(recipe, result);
        if sites > 1 {
            self.call_site(
                Recipe { text: vec![ARGUMENT; sites], params: Types::from_elem(result, sites), ..Recipe::default() },
                result,
            );
        }
    }

    /// JLS 15.7.1: an operand that could change is made a string before the next one is evaluated.
    fn pass(&mut self, mut ty: Ty, recipe: &mut Recipe) {
        let string = known().string;
        if !ty.is_primitive() && ty != string && Primitive::of_box(ty).is_none() {
            self.invoke(&MethodRef::new(Dispatch::Static, string, "valueOf", &[known().object], string));
            ty = string;
        }
        recipe.text.push(ARGUMENT);
        recipe.params.push(ty);
    }

    fn call_site(&mut self, Recipe { text, mut constants, params, .. }: Recipe, result: Ty) {
        let name = "makeConcatWithConstants";
        let bootstrap = MethodRef::bootstrap(
            "java/lang/invoke/StringConcatFactory",
            name,
            &[known().string, Ty::array(known().object)],
        );
        constants.insert(0, Loadable::Constant(Constant::String(text.into())));
        let site = Dynamic { bootstrap, arguments: constants, name: Name::new(name) };
        self.invoke_dynamic(&site, &Descriptor { params, result });
    }

    fn new_builder(&mut self) {
        self.create(&MethodRef::constructor(builder(), &[]), |_| {});
    }

    fn build(&mut self, parts: &'e [Expr]) {
        for part in parts {
            self.value(part);
            self.append(part.ty);
        }
        self.invoke(&MethodRef::new(Dispatch::Virtual, builder(), "toString", &[], known().string));
    }

    fn append(&mut self, ty: Ty) {
        let parameter = if ty.is_primitive() || ty == known().string { widened_for_text(ty) } else { known().object };
        self.invoke(&MethodRef::new(Dispatch::Virtual, builder(), "append", &[parameter], builder()));
    }
}

impl Recipe {
    fn add_constant(&mut self, constant: &Constant) {
        let Some(Constant::String(text)) = Constant::String([].into()).binary(BinaryOp::Add, constant) else { return };
        if text.contains(&ARGUMENT) || text.contains(&CONSTANT) {
            self.text.push(CONSTANT);
            self.constants.push(Loadable::Constant(Constant::String(text)));
        } else {
            self.text.extend_from_slice(&text);
        }
    }
}

fn builder() -> Ty {
    class("java/lang/StringBuilder")
}
