//! Java expressions, evaluated in a frame of the program.
//!
//! The tree is that of `analysis`, and so is the arithmetic. The scope and the types come from the JVM, so all that a
//! frame holds can be evaluated with or without its source, which adds only the imports. Static types are erased. Where
//! the declared type is a type variable, the class of the value stands in for it.
//!
//! Nothing is private to a debugger, and a member that the static type lacks is looked for in the object's class.

mod calls;
mod conversions;
mod creation;
mod names;
mod operators;
mod patterns;
mod types;
mod variables;

use std::collections::HashMap;

use bromo_analysis::constant::Constant;
use bromo_analysis::name::Name;
use bromo_analysis::tree::{Expr, ExprKind, Import};
use bromo_syntax::LanguageLevel;
pub(crate) use conversions::constant_of;
use types::Type;

use super::{Debugger, Error, FramePlace, Result};
use crate::jdwp::{ClassId, Location, ObjectKind, Value};

/// The name by which [`Debugger::evaluate_on`] lets an expression refer to a value.
pub const SUBJECT: &str = "$";

/// Evaluation recurses, on the front's own stack.
const MAX_DEPTH: u32 = 200;

struct Evaluator<'d> {
    debugger: &'d mut Debugger,
    place: FramePlace,
    at: Location,
    /// The subject and the variables of patterns, latest last.
    bindings: Vec<(Name, Operand)>,
    /// The classes of the objects met so far, by signature. The frame's loader may know none of them.
    seen: HashMap<String, ClassId>,
    /// Read on first need.
    imports: Option<Vec<Import>>,
    /// Only types count: nothing is run, read or written, and values are placeholders.
    is_dry: bool,
    depth: u32,
}

#[derive(Debug, Clone)]
struct Operand {
    value: Value,
    ty: Type,
    /// JLS 15.29
    is_constant: bool,
}

impl Debugger {
    pub fn evaluate(&mut self, place: FramePlace, text: &str) -> Result<Value> {
        Ok(Evaluator::new(self, place)?.evaluate(&parse(text)?)?.value)
    }

    /// Evaluates an expression in which [`SUBJECT`] stands for `subject`.
    pub fn evaluate_on(&mut self, place: FramePlace, subject: Value, text: &str) -> Result<Value> {
        let mut evaluator = Evaluator::new(self, place)?;
        let subject = evaluator.by_class(subject)?;
        evaluator.bindings.push((Name::new(SUBJECT), subject));
        Ok(evaluator.evaluate(&parse(text)?)?.value)
    }

    /// JLS 5.1.11: a value as `+` would join it to a string, which for an object calls its `toString`.
    pub fn string_of(&mut self, place: FramePlace, value: Value) -> Result<String> {
        let mut evaluator = Evaluator::new(self, place)?;
        let operand = evaluator.by_class(value)?;
        evaluator.string_of(&operand)
    }

    /// Whether `name` is that of a variable or a field in the frame.
    pub fn is_variable(&mut self, place: FramePlace, name: &str) -> bool {
        Evaluator::new(self, place).and_then(|mut it| it.variable_named(Name::new(name))).is_ok_and(|it| it.is_some())
    }

    pub(super) fn holds(&mut self, place: FramePlace, condition: &str) -> Result<bool> {
        Evaluator::new(self, place)?.condition(&parse(condition)?)
    }
}

impl<'d> Evaluator<'d> {
    fn new(debugger: &'d mut Debugger, place: FramePlace) -> Result<Self> {
        let at = debugger.locate(place)?.1;
        Ok(Self { debugger, place, at, bindings: vec![], seen: HashMap::new(), imports: None, is_dry: false, depth: 0 })
    }

    fn evaluate(&mut self, expr: &Expr) -> Result<Operand> {
        self.nested(|this| this.evaluate_kind(expr))
    }

    fn evaluate_kind(&mut self, expr: &Expr) -> Result<Operand> {
        match &expr.kind {
            ExprKind::Literal(constant) => self.literal(constant),
            ExprKind::Null => Ok(Operand::new(Value::Null, Type::Null)),
            ExprKind::Paren(inner) => self.evaluate(inner),
            ExprKind::Name(_) | ExprKind::Select(..) | ExprKind::Index(..) => {
                let meaning = self.meaning(expr)?;
                self.value_of(meaning)
            }
            ExprKind::This(qualifier) => self.this(qualifier.as_deref()),
            ExprKind::Super(qualifier) => self.super_of_this(qualifier.as_deref()),
            ExprKind::ClassLiteral(ty) => self.class_literal(ty),
            ExprKind::Call(call) => self.call(call),
            ExprKind::New(new) => self.new_object(new),
            ExprKind::NewArray(new) => self.new_array(new),
            ExprKind::Unary(op, operand) => self.unary(*op, operand),
            ExprKind::Binary(op, left, right) => self.binary(*op, left, right),
            ExprKind::Assign(op, target, value) => self.assign(*op, target, value),
            ExprKind::Conditional(parts) => self.conditional(parts),
            ExprKind::Cast(ty, operand) => {
                let (ty, operand) = (self.resolve(ty)?, self.evaluate(operand)?);
                self.cast(operand, &ty)
            }
            ExprKind::InstanceOf(operand, ty) => {
                let (operand, ty) = (self.evaluate(operand)?, self.resolve(ty)?);
                self.is_instance(operand.value, &ty).map(Operand::from)
            }
            ExprKind::InstanceOfPattern(operand, pattern) => {
                let operand = self.evaluate(operand)?;
                self.matches(&operand, pattern, false).map(Operand::from)
            }
            ExprKind::Switch(switch) => self.switch(switch),
            ExprKind::Lambda(_) | ExprKind::MethodRef(_) => {
                invalid("a lambda or a method reference cannot be evaluated")
            }
            _ => invalid("this is not an expression that has a value"),
        }
    }

    fn literal(&mut self, constant: &Constant) -> Result<Operand> {
        let operand = Operand::of_primitive(constant).map_or_else(|| self.new_string(&constant.to_string()), Ok)?;
        Ok(Operand { is_constant: true, ..operand })
    }

    fn new_string(&mut self, text: &str) -> Result<Operand> {
        let string = Value::Object(ObjectKind::String, self.debugger.vm.create_string(text).wait()?);
        Ok(Operand::new(self.debugger.pin(string), Type::string()))
    }

    fn condition(&mut self, expr: &Expr) -> Result<bool> {
        let operand = self.evaluate(expr)?;
        let truth = self.primitive(&operand)?.and_then(|constant| constant.as_bool());
        truth.map_or_else(|| invalid(format!("a condition must be a boolean, and this is {}", operand.ty)), Ok)
    }

    fn nested<T>(&mut self, work: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        if self.depth == MAX_DEPTH {
            return invalid("the expression is nested too deeply");
        }
        self.depth += 1;
        let result = work(self);
        self.depth -= 1;
        result
    }
}

impl Operand {
    fn new(value: Value, ty: Type) -> Self {
        Self { value, ty, is_constant: false }
    }
}

fn parse(text: &str) -> Result<Expr> {
    let parse = || {
        let parse = bromo_syntax::parse_expression(text.trim_end().trim_end_matches(';'), LanguageLevel::LATEST);
        match parse.errors().first() {
            Some(error) => invalid(error.message()),
            None => Ok(bromo_analysis::lower::expression(&parse)),
        }
    };
    if text.len() <= MAX_DEPTH as usize { parse() } else { with_parser_stack(parse)? }
}

/// The parser recurses as deep as its text is nested.
fn with_parser_stack<T: Send>(work: impl FnOnce() -> T + Send) -> Result<T> {
    std::thread::scope(|scope| {
        let thread = std::thread::Builder::new().stack_size(bromo_analysis::STACK_SIZE).spawn_scoped(scope, work);
        thread.ok().and_then(|thread| thread.join().ok()).map_or_else(|| invalid("the text cannot be parsed"), Ok)
    })
}

fn invalid<T>(message: impl Into<String>) -> Result<T> {
    Err(Error::Invalid(message.into()))
}

/// An exception that the JVM would throw, were it running the expression itself.
fn throws<T>(simple_name: &str, message: impl Into<String>) -> Result<T> {
    Err(Error::Throws(format!("java.lang.{simple_name}"), Some(message.into())))
}
