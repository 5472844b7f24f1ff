//! The main section of `META-INF/MANIFEST.MF`, as the JAR File Specification defines it.

#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct Manifest {
    attributes: Vec<(String, String)>,
}

impl Manifest {
    pub fn parse(bytes: &[u8]) -> Self {
        // Lines are wrapped by bytes, so a character may be split: join them before decoding.
        let mut headers: Vec<Vec<u8>> = Vec::new();
        let mut rest = bytes.strip_prefix("\u{feff}".as_bytes()).unwrap_or(bytes);
        loop {
            let end = rest.iter().position(|byte| matches!(byte, b'\r' | b'\n')).unwrap_or(rest.len());
            let (line, after) = rest.split_at(end);
            match (line, headers.last_mut()) {
                ([], _) => break,
                ([b' ', continuation @ ..], Some(header)) => header.extend_from_slice(continuation),
                _ => headers.push(line.to_vec()),
            }
            rest = after.strip_prefix(b"\r\n").or_else(|| after.get(1..)).unwrap_or_default();
        }
        let attributes = headers.iter().filter_map(|header| {
            let header = String::from_utf8_lossy(header);
            header.split_once(':').map(|(name, value)| (name.to_owned(), value.trim().to_owned()))
        });
        Self { attributes: attributes.collect() }
    }

    /// Names are compared without regard to case.
    pub fn get(&self, name: &str) -> Option<&str> {
        self.attributes.iter().rfind(|(key, _)| key.eq_ignore_ascii_case(name)).map(|(_, value)| value.as_str())
    }

    /// The URLs of `Class-Path`, which are relative to the jar.
    pub fn class_path(&self) -> impl Iterator<Item = &str> {
        self.get("Class-Path").unwrap_or_default().split_ascii_whitespace()
    }

    pub fn is_multi_release(&self) -> bool {
        self.get("Multi-Release").is_some_and(|value| value.eq_ignore_ascii_case("true"))
    }
}
