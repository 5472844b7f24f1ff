//! Messages that follow a `Content-Length` header. The language server's are framed as the debug adapter's are.

use std::io::{BufRead, Read};

use serde::de::DeserializeOwned;

/// Room for the longest source file, with its escapes.
pub const MAX_MESSAGE_SIZE: u64 = 128 << 20;
const LENGTH_HEADER: &str = "content-length:";
/// Of a longer line, only the end is kept.
const LONGEST_HEADER: usize = 4096;

#[derive(Debug, PartialEq, Eq, thiserror::Error)]
pub enum Error {
    #[error("a message has no valid Content-Length header")]
    NoLength,
    #[error("a message has {} bytes, and the limit is {} MB", .0, MAX_MESSAGE_SIZE >> 20)]
    TooLong(u64),
}

/// The next body, or `None` at the end of the input. A body that is refused is not read, since its length may be wrong.
/// It runs into the next header, and is passed over there.
pub fn read(input: &mut impl BufRead) -> Option<Result<Vec<u8>, Error>> {
    let (mut length, mut has_header) = (None, false);
    loop {
        let line = end_of_line(input)?.trim().to_ascii_lowercase();
        match line.rsplit_once(LENGTH_HEADER) {
            Some((_, value)) => length = value.trim().parse().ok(),
            None if line.is_empty() && has_header => break,
            None => {}
        }
        has_header |= !line.is_empty();
    }
    Some(match length {
        None => Err(Error::NoLength),
        Some(length) if length > MAX_MESSAGE_SIZE => Err(Error::TooLong(length)),
        Some(length) => {
            let mut body = Vec::new();
            input.take(length).read_to_end(&mut body).ok()?;
            Ok(body)
        }
    })
}

/// Reads a body as JSON. An editor's text may hold half a surrogate pair, or bytes that are not UTF-8. Each becomes
/// U+FFFD, since skipping the message would leave the two sides with different texts.
pub fn parse<T: DeserializeOwned>(body: &[u8]) -> serde_json::Result<T> {
    serde_json::from_slice(body)
        .or_else(|_| serde_json::from_str(&without_lone_surrogates(&String::from_utf8_lossy(body))))
}

fn without_lone_surrogates(json: &str) -> String {
    const ESCAPE_LENGTH: usize = r"\u0000".len();
    let unit_at =
        |text: &str, at: usize| u16::from_str_radix(text.get(at..at + ESCAPE_LENGTH)?.strip_prefix(r"\u")?, 16).ok();
    let mut repaired = String::with_capacity(json.len());
    let mut rest = json;
    while let Some(backslash) = rest.find('\\') {
        repaired.push_str(&rest[..backslash]);
        rest = &rest[backslash..];
        let length = match (unit_at(rest, 0), unit_at(rest, ESCAPE_LENGTH)) {
            (Some(0xd800..=0xdbff), Some(0xdc00..=0xdfff)) => 2 * ESCAPE_LENGTH,
            (Some(0xd800..=0xdfff), _) => {
                repaired.push(char::REPLACEMENT_CHARACTER);
                rest = &rest[ESCAPE_LENGTH..];
                continue;
            }
            _ if rest.starts_with(r"\\") => 2,
            _ => 1,
        };
        repaired.push_str(&rest[..length]);
        rest = &rest[length..];
    }
    repaired + rest
}

pub fn framed(body: &[u8]) -> Vec<u8> {
    [format!("Content-Length: {}\r\n\r\n", body.len()).as_bytes(), body].concat()
}

fn end_of_line(input: &mut impl BufRead) -> Option<String> {
    let mut line = Vec::new();
    while !line.ends_with(b"\n") {
        line.drain(..line.len().saturating_sub(LONGEST_HEADER));
        input.take(LONGEST_HEADER as u64).read_until(b'\n', &mut line).ok().filter(|&read| read > 0)?;
    }
    Some(String::from_utf8_lossy(&line).into_owned())
}

#[cfg(test)]
mod tests {
    use std::io::{self, BufReader};

    use super::*;

    #[test]
    fn text_that_is_not_unicode_is_replaced() {
        let parsed: String = parse(br#""\ud83d \ud83d\ude00 \\ud83d \ude00\ud83d\n""#).unwrap();
        assert_eq!(parsed, "\u{fffd} \u{1f600} \\ud83d \u{fffd}\u{fffd}\n");
        assert_eq!(parse::<String>(b"\"caf\xe9\"").unwrap(), "caf\u{fffd}");
    }

    #[test]
    fn the_message_after_one_that_is_too_long_is_read() {
        let (header, next) = (format!("Content-Length: {}\r\n\r\n", MAX_MESSAGE_SIZE + 1), framed(b"{}"));
        let mut input = BufReader::new(header.as_bytes().chain(io::repeat(b'x').take(100_000)).chain(&next[..]));
        assert_eq!(read(&mut input), Some(Err(Error::TooLong(MAX_MESSAGE_SIZE + 1))));
        assert_eq!(read(&mut input), Some(Ok(b"{}".into())));
        assert_eq!(read(&mut input), None);
    }
}
