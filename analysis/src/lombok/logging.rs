//! The log annotations.

use super::class::Class;
use super::kinds::Kind;
use super::marks::Mark;
use super::synthesis::{field, ident, named};
use crate::diagnostics::catalogue::lombok::*;
use crate::flags::Flags;
use crate::tree::{ClassKind, VariableDecl};

#[derive(PartialEq, Eq)]
pub(super) struct Logger {
    /// Within `lombok.extern`.
    pub(super) annotation: &'static str,
    pub(super) features: [&'static str; 2],
    /// In the form of `lombok.log.custom.declaration`.
    declaration: &'static str,
}

const fn logger(annotation: &'static str, feature: &'static str, declaration: &'static str) -> Logger {
    Logger { annotation, features: [feature, "log"], declaration }
}

pub(super) static LOGGERS: [Logger; 8] = [
    logger(
        "apachecommons.CommonsLog",
        "log.apacheCommons",
        "org.apache.commons.logging.Log org.apache.commons.logging.LogFactory.getLog(TYPE)(TOPIC)",
    ),
    logger("flogger.Flogger", "log.flogger", "com.google.common.flogger.FluentLogger.forEnclosingClass()"),
    logger("java.Log", "log.javaUtilLogging", "java.util.logging.Logger.getLogger(NAME)(TOPIC)"),
    logger("jbosslog.JBossLog", "log.jbosslog", "org.jboss.logging.Logger.getLogger(TYPE)(TOPIC)"),
    logger("log4j.Log4j", "log.log4j", "org.apache.log4j.Logger.getLogger(TYPE)(TOPIC)"),
    logger(
        "log4j.Log4j2",
        "log.log4j2",
        "org.apache.logging.log4j.Logger org.apache.logging.log4j.LogManager.getLogger(TYPE)(TOPIC)",
    ),
    logger("slf4j.Slf4j", "log.slf4j", "org.slf4j.Logger org.slf4j.LoggerFactory.getLogger(TYPE)(TOPIC)"),
    logger("slf4j.XSlf4j", "log.xslf4j", "org.slf4j.ext.XLogger org.slf4j.ext.XLoggerFactory.getXLogger(TYPE)(TOPIC)"),
];

/// `[type ]factory.method(parameters)[(parameters)]`, where the type is by default the factory's.
struct Declaration<'a> {
    ty: &'a str,
    factory: &'a str,
    overloads: Vec<Vec<&'a str>>,
}

impl<'a> Declaration<'a> {
    fn parse(text: &'a str) -> Option<Self> {
        let (head, lists) = text.strip_suffix(')')?.split_once('(')?;
        let (ty, factory) = head.split_once(' ').or_else(|| Some((head.rsplit_once('.')?.0, head)))?;
        let overloads: Vec<Vec<_>> = lists.split(")(").map(|it| it.split_terminator(',').collect()).collect();
        let is_known = overloads.iter().flatten().all(|it| matches!(*it, "TYPE" | "NAME" | "TOPIC" | "NULL"));
        is_known.then_some(Self { ty, factory, overloads })
    }
}

pub(super) fn generate(class: &mut Class<'_>, mark: &Mark) {
    let (lombok, config) = (class.lombok, class.lombok.config);
    let declaration = match mark.kind {
        Kind::Log(logger) => logger.declaration,
        Kind::CustomLog if let Some(declaration) = config.value("lombok.log.custom.declaration") => declaration,
        Kind::CustomLog => return lombok.report(mark.whole, UndeclaredLogger {}),
        _ => return,
    };
    let Some(declaration) = Declaration::parse(declaration) else {
        return lombok.give_up(mark.whole, "this form of `lombok.log.custom.declaration`");
    };
    let name = config.value("lombok.log.fieldName").unwrap_or("log");
    if class.field(name).is_some() {
        return lombok.report(mark.whole, FieldAlreadyWritten { name: name.to_owned() });
    }
    let Some(access) = mark.access("access", Flags::PRIVATE) else { return };
    let is_static = config.flag("lombok.log.fieldIsStatic") != Some(false);
    if !is_static && (class.marks.iter().count() > 1 || class.decl.kind == ClassKind::Record) {
        lombok.give_up(mark.whole, "a logger that is not static, beside other generated members,");
    }
    let topic = mark.element("topic").filter(|_| mark.string("topic").is_none_or(|it| !it.is_empty()));
    let fitting: Vec<_> = declaration.overloads.iter().filter(|it| it.contains(&"TOPIC") == topic.is_some()).collect();
    if fitting.len() != 1 {
        lombok.give_up(mark.whole, "a topic that does not fit the logger's declaration");
    }
    let init = lombok.expression(mark.whole, |it| {
        let argument = |parameter: &&str| match (*parameter, topic) {
            ("TYPE", _) => format!("{}.class", class.decl.name.name),
            ("NAME", _) => format!("{}.class.getName()", class.decl.name.name),
            ("TOPIC", Some(topic)) => it.value(topic),
            _ => "null".to_owned(),
        };
        let arguments: Vec<_> = fitting.iter().take(1).copied().flatten().map(argument).collect();
        format!("{}({})", declaration.factory, arguments.join(", "))
    });
    let flags = access | Flags::FINAL | if is_static { Flags::STATIC } else { Flags::empty() };
    class.add_field_if_absent(VariableDecl {
        init: Some(init),
        ..field(ident(name, mark.span), flags, named(declaration.ty))
    });
}
