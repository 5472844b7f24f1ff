//! The commands about classes.

use std::collections::HashSet;

use super::{Context, Result, first_word};
use crate::engine::Replacement;
use crate::engine::classes::INTERFACE;
use crate::engine::signatures::{matches_pattern, parameter_types, type_name};
use crate::jdwp::{ClassId, LoadedClass};

pub(super) fn list(cx: &mut Context<'_>, _: &str) -> Result {
    let classes = cx.vm()?.all_classes().wait()?;
    cx.say("** classes list **");
    classes.iter().for_each(|class| cx.say(type_name(&class.signature)));
    Ok(())
}

pub(super) fn show(cx: &mut Context<'_>, name: &str) -> Result {
    let (class, mut all) = (named(cx, name)?, cx.vm()?.all_classes().wait()?);
    let classes = cx.debugger()?.classes();
    let name = classes.name(class)?;
    if name.ends_with("[]") {
        cx.say(format!("Array: {name}"));
        return Ok(());
    }
    all.retain(|other| other.is_prepared);
    all.iter().for_each(|other| classes.prefetch_supertypes(other.id));
    let is_interface = classes.modifiers(class)? & INTERFACE != 0;
    let mut rows = vec![(if is_interface { "Interface" } else { "Class" }, class)];
    rows.extend(classes.superclass(class)?.map(|superclass| ("extends", superclass)));
    rows.extend(classes.interfaces(class)?.iter().map(|&it| (if is_interface { "extends" } else { "implements" }, it)));
    for &LoadedClass { id, .. } in &all {
        if classes.superclass(id)? == Some(class) {
            rows.push(("subclass", id));
        } else if classes.interfaces(id)?.contains(&class) {
            rows.push((if classes.modifiers(id)? & INTERFACE != 0 { "subinterface" } else { "implementor" }, id));
        }
    }
    let is_nested =
        |other: &&LoadedClass| type_name(&other.signature).rsplit_once('$').is_some_and(|(outer, _)| outer == name);
    rows.extend(all.iter().filter(is_nested).map(|other| ("nested", other.id)));
    for (relation, other) in rows {
        let other = cx.debugger()?.classes().name(other)?;
        cx.say(format!("{relation}: {other}"));
    }
    Ok(())
}

pub(super) fn methods(cx: &mut Context<'_>, name: &str) -> Result {
    let class = named(cx, name)?;
    cx.say("** methods list **");
    for owner in cx.debugger()?.classes().supertypes(class)? {
        let classes = cx.debugger()?.classes();
        let (owner, methods) = (classes.name(owner)?, classes.methods(owner)?);
        methods
            .iter()
            .for_each(|it| cx.say(format!("{owner} {}({})", it.name, parameter_types(&it.signature).join(", "))));
    }
    Ok(())
}

pub(super) fn fields(cx: &mut Context<'_>, name: &str) -> Result {
    let (class, mut seen) = (named(cx, name)?, HashSet::new());
    cx.say("** fields list **");
    for owner in cx.debugger()?.classes().supertypes(class)? {
        let classes = cx.debugger()?.classes();
        let (owner_name, fields) = (classes.name(owner)?, classes.fields(owner)?);
        for field in fields.iter() {
            let remark = match seen.insert(field.name.clone()) {
                false => " (hidden)".to_owned(),
                true if owner == class => String::new(),
                true => format!(" (inherited from {owner_name})"),
            };
            cx.say(format!("{} {}{remark}", type_name(&field.signature), field.name));
        }
    }
    Ok(())
}

pub(super) fn path(cx: &mut Context<'_>, _: &str) -> Result {
    let (base, entries) = cx.vm()?.class_paths().wait()?;
    cx.say(format!("base directory: {base}\nclasspath: [{}]", entries.join(", ")));
    Ok(())
}

pub(super) fn redefine(cx: &mut Context<'_>, arguments: &str) -> Result {
    let (name, file) =
        Some(first_word(arguments)).filter(|it| !it.1.is_empty()).ok_or("Specify classes to redefine")?;
    named(cx, name).map_err(|_| format!("No class named '{name}'"))?;
    let bytes = std::fs::read(file).map_err(|error| format!("Error reading '{file}' - {error}"))?;
    let declared = bromo_classfile::ClassFile::parse(bytes.clone()).map(|class| class.name().replace('/', "."));
    if let Some(other) = declared.ok().filter(|declared| declared != name) {
        return Err(format!("Error redefining {name} - {file} holds {other}").into());
    }
    cx.debugger()?
        .redefine(vec![Replacement { new: bytes, original: None }])
        .map_err(|error| format!("Error redefining {name} - {error}"))?;
    Ok(())
}

fn named(cx: &mut Context<'_>, pattern: &str) -> Result<ClassId> {
    let classes = cx.vm()?.all_classes().wait()?;
    if pattern.is_empty() {
        return Err("No class specified.".into());
    }
    let class = classes.iter().find(|class| matches_pattern(&type_name(&class.signature), pattern));
    Ok(class.ok_or(format!("\"{pattern}\" is not a valid id or class name."))?.id)
}
