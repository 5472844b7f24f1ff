//! A JVM's file in `hsperfdata_<user>`.

use std::collections::HashMap;

/// Those that are text, by name.
pub struct Counters(HashMap<String, String>);

impl Counters {
    /// The file has a header, and then entries that each give their length and the offsets of their name and data.
    pub fn parse(bytes: &[u8]) -> Option<Self> {
        const MAGIC: [u8; 4] = [0xCA, 0xFE, 0xC0, 0xC0];
        let is_little_endian = *bytes.strip_prefix(&MAGIC)?.first()? == 1;
        let number = |bytes: &[u8], at: usize| {
            let word = *bytes.get(at..)?.first_chunk()?;
            Some(if is_little_endian { u32::from_le_bytes(word) } else { u32::from_be_bytes(word) } as usize)
        };
        let text = |bytes: &[u8], at: usize| {
            Some(String::from_utf8_lossy(bytes.get(at..)?.split(|&it| it == 0).next()?).into())
        };
        let (mut rest, count, mut counters) = (bytes.get(number(bytes, 24)?..)?, number(bytes, 28)?, HashMap::new());
        for _ in 0..count {
            let entry = rest.split_off(..number(rest, 0)?)?;
            if *entry.get(12)? == b'B' {
                counters.insert(text(entry, number(entry, 4)?)?, text(entry, number(entry, 16)?)?);
            }
        }
        Some(Self(counters))
    }

    /// The line that jps prints with these flags.
    pub fn describe(&self, pid: u32, flags: &str) -> String {
        let (main, arguments) = crate::commands::first_word(self.text("sun.rt.javaCommand"));
        let file = main.rsplit(['/', '\\']).next().unwrap_or(main);
        let short = if file.ends_with(".jar") { file } else { file.rsplit('.').next().unwrap_or(file) };
        let details = [('m', arguments), ('v', self.vm_arguments()), ('V', self.text("java.rt.vmFlags"))];
        let details = details.into_iter().filter(|&(flag, text)| flags.contains(flag) && !text.is_empty());
        match flags.contains('q') {
            true => pid.to_string(),
            false => {
                let name = if flags.contains('l') { main } else { short };
                details.fold(format!("{pid} {name}"), |line, (_, text)| line + " " + text)
            }
        }
    }

    /// Wherever they came from: the command line, an argument file or the environment.
    pub fn vm_arguments(&self) -> &str {
        self.text("java.rt.vmArgs")
    }

    /// Empty if there is no such counter.
    pub fn text(&self, name: &str) -> &str {
        self.0.get(name).map_or("", String::as_str)
    }
}
