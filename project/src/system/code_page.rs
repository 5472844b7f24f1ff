//! The ANSI code page of Windows. Java's launcher reads argument files in it, and before Java 18 it is the default charset.
//! Other systems count as having UTF-8.

use std::borrow::Cow;
use std::io;

use encoding_rs::{Encoding, UTF_8};

/// JEP 400.
const FIRST_JDK_WITH_UTF_8: u16 = 18;

#[cfg(windows)]
#[expect(unsafe_code, reason = "the standard library does not give it")]
pub fn current() -> &'static Encoding {
    // SAFETY: it takes nothing, and cannot fail.
    let number = unsafe { windows_sys::Win32::Globalization::GetACP() };
    u16::try_from(number).ok().and_then(codepage::to_encoding).unwrap_or(UTF_8)
}

#[cfg(not(windows))]
pub fn current() -> &'static Encoding {
    UTF_8
}

/// Fails if the code page lacks one of the characters.
pub fn encode(text: &str) -> io::Result<Cow<'_, [u8]>> {
    match current().encode(text) {
        (bytes, _, false) => Ok(bytes),
        _ => Err(io::Error::other(format!(
            "Java cannot be given {} in the system's code page, {}; rename it, or have Windows use UTF-8",
            text.trim_end(),
            current().name()
        ))),
    }
}

/// Text in the default charset of a JDK, in which its javac and javadoc read argument files.
pub fn encode_for_jdk(text: &str, version: u16) -> io::Result<Vec<u8>> {
    if version >= FIRST_JDK_WITH_UTF_8 {
        return Ok(text.into());
    }
    Ok(text.split_inclusive('\n').map(encode).collect::<io::Result<Vec<_>>>()?.concat())
}

/// What a JVM of any version has written: UTF-8 if it is valid as that, and otherwise the code page.
pub(crate) fn decode(bytes: &[u8]) -> Cow<'_, str> {
    str::from_utf8(bytes).map_or_else(|_| current().decode_without_bom_handling(bytes).0, Cow::Borrowed)
}
