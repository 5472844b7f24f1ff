//! Character encodings, under the names that Java gives them.

use std::fmt;

use encoding_rs::DecoderResult;

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub struct Encoding(Kind);

/// The Encoding Standard reads ASCII and ISO-8859-1 as windows-1252, and UTF-16 as little-endian. Java does not.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
enum Kind {
    #[default]
    Utf8,
    Ascii,
    Latin1,
    /// Big-endian unless a byte-order mark says otherwise.
    Utf16,
    Standard(&'static encoding_rs::Encoding),
}

#[derive(Default)]
pub(super) struct Decoded {
    pub(super) text: String,
    /// The offset in the text, and the byte that was there.
    pub(super) first_fault: Option<(usize, u8)>,
    pub(super) faults: usize,
}

impl Encoding {
    pub fn named(name: &str) -> Option<Self> {
        let plain: String = name.chars().filter(char::is_ascii_alphanumeric).map(|c| c.to_ascii_lowercase()).collect();
        let label = match plain.as_str() {
            "utf8" => return Some(Self(Kind::Utf8)),
            "ascii" | "usascii" | "ansix341968" | "iso646us" => return Some(Self(Kind::Ascii)),
            "iso88591" | "88591" | "latin1" | "l1" | "cp819" | "ibm819" => return Some(Self(Kind::Latin1)),
            "utf16" | "unicode" | "unicodebig" | "unicodelittle" => return Some(Self(Kind::Utf16)),
            "ms932" | "cp932" | "windows932" | "shiftjis" => "shift_jis",
            "ms936" | "cp936" | "windows936" | "euccn" => "gbk",
            "ms949" | "cp949" | "euckr" => "euc-kr",
            "ms950" | "cp950" | "windows950" => "big5",
            "ms874" | "cp874" => "windows-874",
            "eucjp" => "euc-jp",
            "koi8r" => "koi8-r",
            "macroman" | "xmacroman" => "macintosh",
            "iso885916" => "iso-8859-16",
            plain if plain.starts_with("iso8859") => plain,
            _ => name,
        };
        encoding_rs::Encoding::for_label_no_replacement(label.as_bytes()).map(|found| Self(Kind::Standard(found)))
    }

    pub(super) fn marked_utf16(bytes: &[u8]) -> Option<Self> {
        matches!(bytes, [0xFF, 0xFE, ..] | [0xFE, 0xFF, ..]).then_some(Self(Kind::Utf16))
    }

    pub(super) fn is_wide(self) -> bool {
        self.0 == Kind::Utf16 || matches!(self.0, Kind::Standard(found) if found.name().starts_with("UTF-16"))
    }

    /// The encoding of these bytes, with its byte order. Decoding in it keeps a byte-order mark.
    pub(super) fn exact_for(self, bytes: &[u8]) -> Self {
        match bytes {
            [0xEF, 0xBB, 0xBF, ..] => Self(Kind::Utf8),
            [0xFF, 0xFE, ..] => Self(Kind::Standard(encoding_rs::UTF_16LE)),
            [0xFE, 0xFF, ..] => Self(Kind::Standard(encoding_rs::UTF_16BE)),
            _ if self.0 == Kind::Utf16 => Self(Kind::Standard(encoding_rs::UTF_16BE)),
            _ => self,
        }
    }

    /// A character that the encoding lacks becomes other text.
    pub(super) fn encode(self, text: &str) -> Vec<u8> {
        match self.0 {
            Kind::Utf8 => text.into(),
            Kind::Ascii | Kind::Latin1 => text.chars().map(|c| u8::try_from(c).unwrap_or(b'?')).collect(),
            Kind::Standard(encoding) if encoding == encoding_rs::UTF_16LE => {
                text.encode_utf16().flat_map(u16::to_le_bytes).collect()
            }
            Kind::Standard(encoding) if encoding != encoding_rs::UTF_16BE => encoding.encode(text).0.into_owned(),
            Kind::Utf16 | Kind::Standard(_) => text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        }
    }

    pub(super) fn decode(self, bytes: Vec<u8>) -> Decoded {
        match self.0 {
            Kind::Utf8 => String::from_utf8(bytes).map_or_else(
                |error| Decoded::with(encoding_rs::UTF_8, error.as_bytes()),
                |text| Decoded { text, ..Decoded::default() },
            ),
            Kind::Latin1 => Decoded { text: bytes.into_iter().map(char::from).collect(), ..Decoded::default() },
            Kind::Ascii => bytes.into_iter().fold(Decoded::default(), |mut decoded, byte| {
                if byte.is_ascii() {
                    decoded.text.push(byte.into())
                } else {
                    decoded.replace(byte)
                }
                decoded
            }),
            Kind::Utf16 => match bytes.as_slice() {
                [0xFF, 0xFE, rest @ ..] => Decoded::with(encoding_rs::UTF_16LE, rest),
                [0xFE, 0xFF, rest @ ..] | rest => Decoded::with(encoding_rs::UTF_16BE, rest),
            },
            Kind::Standard(encoding) => Decoded::with(encoding, &bytes),
        }
    }
}

impl Decoded {
    fn with(encoding: &'static encoding_rs::Encoding, bytes: &[u8]) -> Self {
        let mut decoder = encoding.new_decoder_without_bom_handling();
        let mut decoded = Self::default();
        let mut at = 0;
        loop {
            decoded.text.reserve(bytes.len() - at + 16);
            let (result, read) = decoder.decode_to_string_without_replacement(&bytes[at..], &mut decoded.text, true);
            at += read;
            match result {
                DecoderResult::InputEmpty => return decoded,
                DecoderResult::OutputFull => {}
                DecoderResult::Malformed(length, after) => {
                    let start = at.saturating_sub(usize::from(length) + usize::from(after));
                    decoded.replace(bytes.get(start).copied().unwrap_or_default());
                }
            }
        }
    }

    fn replace(&mut self, byte: u8) {
        self.first_fault.get_or_insert((self.text.len(), byte));
        self.faults += 1;
        self.text.push(char::REPLACEMENT_CHARACTER);
    }
}

impl fmt::Display for Encoding {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(match self.0 {
            Kind::Utf8 => "UTF-8",
            Kind::Ascii => "US-ASCII",
            Kind::Latin1 => "ISO-8859-1",
            Kind::Utf16 => "UTF-16",
            Kind::Standard(encoding) => encoding.name(),
        })
    }
}
