//! `print` and the other commands that take an expression.

use super::{Context, Result};
use crate::engine::classes::STATIC;
use crate::engine::evaluate::constant_of;
use crate::engine::{self, Debugger, ObjectId, StreamTrace, ThreadId, Value};
use crate::jdwp::ObjectKind;

/// Also `eval` and `dump`.
pub(super) fn print(cx: &mut Context<'_>, expression: &str) -> Result {
    cx.debugger()?;
    if expression.is_empty() {
        return Err("No objects specified.".into());
    }
    let text = match evaluate(cx, expression)? {
        Value::Object(ObjectKind::Array, array) if cx.name == "dump" => elements(cx.debugger()?, array)?,
        Value::Object(ObjectKind::Other, object) if cx.name == "dump" => fields(cx.debugger()?, object)?,
        value => printed(cx, value)?,
    };
    cx.say(format!(" {expression} = {text}"));
    Ok(())
}

pub(super) fn set(cx: &mut Context<'_>, assignment: &str) -> Result {
    if assignment.contains('=') { print(cx, assignment) } else { Err("Invalid assignment syntax".into()) }
}

pub(super) fn locals(cx: &mut Context<'_>, _: &str) -> Result {
    let place = cx.focus()?;
    let locals = cx.debugger()?.local_values(place)?;
    if locals.variables.is_empty() {
        return Err("No local variables".into());
    }
    let (parameters, others) = locals.variables.split_at(locals.parameter_count);
    for (heading, variables) in [("Method arguments:", parameters), ("Local variables:", others)] {
        cx.say(heading);
        for (variable, value) in variables {
            let value = plain(cx.debugger()?, *value)?;
            cx.say(format!("{} = {value}", variable.name));
        }
    }
    Ok(())
}

pub(super) fn trace_stream(cx: &mut Context<'_>, expression: &str) -> Result {
    const ELEMENTS_SHOWN: u32 = 100;
    let place = cx.focus()?;
    let trace = cx.debugger()?.trace_stream(place, expression)?;
    cx.say(StreamTrace::NOTICE);
    for stage in &trace.stages {
        let elements = cx.debugger()?.stage_text(stage, ELEMENTS_SHOWN)?;
        cx.say(format!("{}\n    {elements}", stage.label));
    }
    let outcome = match trace.outcome {
        Ok(Value::Void) => return Ok(()),
        Ok(value) => cx.debugger()?.describe_values(&[value])?.pop().map(|it| it.text).unwrap_or_default(),
        Err(thrown) => thrown,
    };
    cx.say(format!("{}\n    {outcome}", trace.terminal.as_deref().unwrap_or("(result)")));
    Ok(())
}

/// `disablegc` and `enablegc`
pub(super) fn collect(cx: &mut Context<'_>, expression: &str) -> Result {
    let (object, is_kept) = (object(cx, expression)?, cx.name == "disablegc");
    cx.debugger()?.keep(object, is_kept)?;
    let text = printed(cx, Value::Object(ObjectKind::Other, object))?;
    cx.say(format!("GC {} for {text}:", if is_kept { "Disabled" } else { "Enabled" }));
    Ok(())
}

pub(super) fn lock(cx: &mut Context<'_>, expression: &str) -> Result {
    let object = object(cx, expression)?;
    let (text, monitor) = (printed(cx, Value::Object(ObjectKind::Other, object))?, cx.debugger()?.monitor(object)?);
    cx.say(format!("Monitor information for {expression} ({text}):"));
    cx.say(match monitor.owner {
        Some(owner) => format!("  Owned by: {owner}, entry count: {}", monitor.entry_count),
        None => "  Not owned".to_owned(),
    });
    if monitor.waiters.is_empty() {
        cx.say("  No waiters");
    }
    monitor.waiters.iter().for_each(|thread| cx.say(format!(" Waiting thread: {thread}")));
    Ok(())
}

pub(super) fn object(cx: &mut Context<'_>, expression: &str) -> Result<ObjectId> {
    Ok(evaluate(cx, expression)?.object().ok_or("Expression must evaluate to an object")?)
}

/// A value, for which no code is run.
pub(super) fn plain(debugger: &mut Debugger, value: Value) -> engine::Result<String> {
    let vm = debugger.vm().clone();
    let (kind, object) = match value {
        Value::Object(kind, object) => (kind, object),
        Value::Void => return Ok("<void value>".to_owned()),
        _ => return Ok(constant_of(value).map_or_else(|| "null".to_owned(), |constant| constant.to_string())),
    };
    let (class, classes, id) = (vm.class_of(object).wait()?, debugger.classes(), object.0);
    let name = classes.name(class)?;
    Ok(match kind {
        ObjectKind::String => format!("\"{}\"", vm.string_value(object).wait()?),
        ObjectKind::Array => {
            format!(
                "instance of {} (id={id})",
                name.replacen("[]", &format!("[{}]", vm.array_length(object).wait()?), 1)
            )
        }
        _ if classes.is_subclass(class, "java.lang.Thread")? => {
            format!("instance of {name}(name='{}', id={id})", vm.thread_name(ThreadId(id)).wait()?)
        }
        _ => format!("instance of {name}(id={id})"),
    })
}

fn evaluate(cx: &mut Context<'_>, expression: &str) -> Result<Value> {
    let place = cx.focus()?;
    Ok(cx.debugger()?.execute(place, expression)?.unwrap_or(Value::Void))
}

/// A value, by its `toString` if that can be called.
fn printed(cx: &mut Context<'_>, value: Value) -> Result<String> {
    let (place, debugger) = (cx.focus()?, cx.debugger()?);
    if let Value::Object(ObjectKind::Other, _) = value {
        match debugger.string_of(place, value) {
            Err(engine::Error::CannotCall) => {}
            text => return Ok(format!("\"{}\"", text?)),
        }
    }
    Ok(plain(debugger, value)?)
}

fn elements(debugger: &mut Debugger, array: ObjectId) -> Result<String> {
    let length = debugger.vm().array_length(array).wait()?;
    let elements = debugger.array_values(array, 0..length)?.into_iter().map(|element| plain(debugger, element));
    Ok(format!("{{\n{}\n}}", elements.collect::<engine::Result<Vec<_>>>()?.join(", ")))
}

/// The static fields too. One that is inherited is named with its class.
fn fields(debugger: &mut Debugger, object: ObjectId) -> Result<String> {
    let (vm, mut text) = (debugger.vm().clone(), String::from("{\n"));
    let class = vm.class_of(object).wait()?;
    for owner in debugger.classes().supertypes(class)? {
        let prefix = if owner == class { String::new() } else { debugger.classes().name(owner)? + "." };
        for field in debugger.classes().fields(owner)?.iter() {
            let is_static = field.modifiers & STATIC != 0;
            let values =
                if is_static { vm.static_values(owner, &[field.id]) } else { vm.field_values(object, &[field.id]) };
            let value = plain(debugger, values.wait()?.pop().unwrap_or(Value::Null))?;
            text += &format!("    {prefix}{}: {value}\n", field.name);
        }
    }
    Ok(text + "}")
}
