//! The encodings in which a JVM reads its arguments and uses its standard streams.

use std::borrow::Cow;
use std::collections::BTreeMap;
use std::io;

use bromo_project::system::code_page;
use encoding_rs::{Encoding, UTF_8};

use super::Program;

type Environment = BTreeMap<String, String>;

/// In the C locale a JVM can name no file and print no character outside ASCII. This is the variable that gives it the
/// same locale with UTF-8.
pub(super) fn locale_override(env: &Environment) -> Option<(String, String)> {
    let (name, value) = locale(env).unwrap_or(("LANG", "C".to_owned()));
    (cfg!(target_os = "linux") && matches!(&*value, "C" | "POSIX")).then(|| (name.to_owned(), "C.UTF-8".to_owned()))
}

/// The encoding of `stream`, which is `stdin`, `stdout` or `stderr`, when it is a pipe.
pub(super) fn of_stream(stream: &str, program: &Program, env: &Environment) -> &'static Encoding {
    let property = |name: &str| {
        let prefix = format!("-D{name}=");
        program.vm_args.iter().rev().find_map(|argument| by_name(argument.strip_prefix(&prefix)?))
    };
    // JEP 400 made UTF-8 the default charset, and parted it from the encoding of the output streams.
    let named = match (stream, program.java_version) {
        ("stdin", ..18) => property("file.encoding"),
        ("stdin", _) => property("file.encoding").or(Some(UTF_8)),
        (_, ..18) => property(&format!("sun.{stream}.encoding")).or_else(|| property("file.encoding")),
        _ => property(&format!("{stream}.encoding")).or_else(|| property(&format!("sun.{stream}.encoding"))),
    };
    named.unwrap_or_else(|| native(env))
}

/// `text`, which is the bytes of an `OsStr`, as the launcher expects it in an argument file.
pub(super) fn for_launcher(text: &[u8]) -> io::Result<Cow<'_, [u8]>> {
    str::from_utf8(text).map_or(Ok(text.into()), code_page::encode)
}

fn native(env: &Environment) -> &'static Encoding {
    if cfg!(windows) {
        return code_page::current();
    }
    locale(env).and_then(|(_, locale)| by_name(locale.split('@').next()?.split_once('.')?.1)).unwrap_or(UTF_8)
}

/// The variable that decides the program's character set, and its value.
fn locale(env: &Environment) -> Option<(&'static str, String)> {
    ["LC_ALL", "LC_CTYPE", "LANG"].into_iter().find_map(|name| {
        let value = env.get(name).cloned().or_else(|| std::env::var(name).ok())?;
        (!value.is_empty()).then_some((name, value))
    })
}

fn by_name(name: &str) -> Option<&'static Encoding> {
    Encoding::for_label(name.as_bytes()).or_else(|| Encoding::for_label(name.replace('_', "-").as_bytes()))
}
