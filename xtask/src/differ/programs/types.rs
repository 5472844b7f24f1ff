//! The types of a generated program's values, and their literals.

use std::fmt;

use crate::differ::Random;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Primitive {
    Boolean,
    Byte,
    Short,
    Char,
    Int,
    Long,
    Float,
    Double,
}

/// Each prints the same on every run.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Ty {
    Plain(Primitive),
    Boxed(Primitive),
    String,
    Object,
    Number,
    /// An enum of another file.
    Color,
    /// An enum of the program's own.
    Mode,
    Shape,
}

pub(super) const BOOLEAN: Ty = Ty::Plain(Primitive::Boolean);
pub(super) const INT: Ty = Ty::Plain(Primitive::Int);

impl Primitive {
    pub(super) const ALL: [Self; 8] =
        [Self::Boolean, Self::Byte, Self::Short, Self::Char, Self::Int, Self::Long, Self::Float, Self::Double];
    pub(super) const NUMERIC: &[Self] = Self::ALL.split_at(1).1;
    pub(super) const INTEGRAL: &[Self] = Self::NUMERIC.split_at(5).0;

    pub(super) fn widens_to(self, wider: Self) -> bool {
        self == wider || self != Self::Boolean && self < wider && wider != Self::Char
    }

    pub(super) fn literal(self, random: &Random) -> &'static str {
        random.pick(match self {
            Self::Boolean => &["true", "false"],
            Self::Byte => &["(byte) 1", "(byte) -128", "(byte) 127", "(byte) 0"],
            Self::Short => &["(short) 2", "(short) -300", "(short) 32767"],
            Self::Char => &["'a'", "'b'", "'\\0'", "'\\uffff'"],
            Self::Int => {
                &["0", "1", "2", "3", "(-1)", "33", "97", "128", "70000", "Integer.MAX_VALUE", "Integer.MIN_VALUE"]
            }
            Self::Long => &["0L", "1L", "(-5L)", "65L", "5000000001L", "Long.MIN_VALUE"],
            Self::Float => &["0f", "(-0f)", "1.5f", "1e10f", "Float.NaN"],
            Self::Double => &["0.0", "(-0.0)", "2.5", "1e-7", "1e19", "Double.NaN"],
        })
    }
}

impl Ty {
    pub(super) fn boxed(self) -> Self {
        if let Self::Plain(primitive) = self { Self::Boxed(primitive) } else { self }
    }

    pub(super) fn primitive(self) -> Option<Primitive> {
        if let Self::Plain(primitive) | Self::Boxed(primitive) = self { Some(primitive) } else { None }
    }

    pub(super) fn is_plain(self) -> bool {
        matches!(self, Self::Plain(_))
    }

    /// JLS 5.3.
    pub(super) fn is_assignable_to(self, target: Self) -> bool {
        match target {
            Self::Object => true,
            Self::Number => {
                self == target || self.primitive().is_some_and(|it| !matches!(it, Primitive::Boolean | Primitive::Char))
            }
            Self::Plain(wider) => self.primitive().is_some_and(|it| it.widens_to(wider)),
            _ => self.boxed() == target,
        }
    }

    pub(super) fn literal(self, random: &Random) -> String {
        match self {
            Self::Plain(primitive) => primitive.literal(random).to_owned(),
            Self::Boxed(primitive) => format!("{self}.valueOf({})", primitive.literal(random)),
            Self::String => random.pick(&["\"\"", "\"a\"", "\"Aa\"", "\"BB\"", "\"\\1\""]).to_owned(),
            Self::Object => format!("((Object) {})", random.pick(&["1", "\"a\"", "2L", "'c'", "Color.RED"])),
            Self::Number => format!("((Number) {})", random.pick(&["1", "2.5", "3L"])),
            Self::Color | Self::Mode => format!("{self}.{}", random.pick(self.constants())),
            Self::Shape => {
                format!("((Shape) {})", random.pick(&["Blank.THIN", "Blank.WIDE", "new Dot(1)", "new Dot(0)"]))
            }
        }
    }

    /// Those that can label the cases of a switch.
    pub(super) fn constants(self) -> &'static [&'static str] {
        match self {
            Self::Color => &["RED", "GREEN", "BLUE"],
            Self::Mode => &["ON", "OFF", "AUTO"],
            Self::String => &["\"\"", "\"a\"", "\"Aa\"", "\"BB\"", "\"a\" + 1"],
            Self::Boxed(Primitive::Char) => &["'a'", "'b'", "'\\0'", "'c'"],
            Self::Plain(Primitive::Char) => &["'a'", "98", "'\\0'", "65535"],
            Self::Plain(Primitive::Int) | Self::Boxed(Primitive::Int) => {
                &["0", "1", "2", "-1", "97", "70000", "Integer.MIN_VALUE"]
            }
            _ => &["0", "1", "2", "-128", "127"],
        }
    }
}

impl fmt::Display for Ty {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match *self {
            Self::Plain(it) => ["boolean", "byte", "short", "char", "int", "long", "float", "double"][it as usize],
            Self::Boxed(it) => {
                ["Boolean", "Byte", "Short", "Character", "Integer", "Long", "Float", "Double"][it as usize]
            }
            Self::String => "String",
            Self::Object => "Object",
            Self::Number => "Number",
            Self::Color => "Color",
            Self::Mode => "Mode",
            Self::Shape => "Shape",
        })
    }
}
