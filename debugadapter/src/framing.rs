//! Messages that follow a `Content-Length` header. The language server's are framed as the debug adapter's are.

use std::io::{BufRead, Read};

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
    fn the_message_after_one_that_is_too_long_is_read() {
        let (header, next) = (format!("Content-Length: {}\r\n\r\n", MAX_MESSAGE_SIZE + 1), framed(b"{}"));
        let mut input = BufReader::new(header.as_bytes().chain(io::repeat(b'x').take(100_000)).chain(&next[..]));
        assert_eq!(read(&mut input), Some(Err(Error::TooLong(MAX_MESSAGE_SIZE + 1))));
        assert_eq!(read(&mut input), Some(Ok(b"{}".into())));
        assert_eq!(read(&mut input), None);
    }
}
