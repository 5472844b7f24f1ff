//! The file of environment variables that `envFile` names.

use std::collections::BTreeMap;

/// Lines of `NAME=value`, in UTF-8 or with a byte-order mark.
pub(super) fn parse(bytes: &[u8]) -> Result<BTreeMap<String, String>, String> {
    let (text, _, is_malformed) = encoding_rs::UTF_8.decode(bytes);
    if is_malformed {
        return Err("it is not UTF-8; save it in that encoding".to_owned());
    }
    let lines = text.lines().map(str::trim).zip(1..).filter(|(line, _)| !line.is_empty() && !line.starts_with('#'));
    let variable = |(line, number): (&str, u32)| {
        let assignment = line.strip_prefix("export ").unwrap_or(line).split_once('=');
        let (name, value) = assignment.ok_or_else(|| format!("line {number} is not NAME=value"))?;
        let between = |quote| Some(value.trim().strip_prefix(quote)?.rsplit_once(quote)?.0);
        let value = match (between('"'), between('\'')) {
            (Some(text), _) => text.replace("\\n", "\n"),
            (_, Some(text)) => text.to_owned(),
            _ => value.split_once(" #").map_or(value, |(value, _comment)| value).trim().to_owned(),
        };
        Ok((name.trim().to_owned(), value))
    };
    lines.map(variable).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn env_files_as_people_save_them() {
        let text = "\u{feff}# note\r\nexport A = é b # note\r\n\r\nB=\"x\\ny\"\r\nC='#=' \r\n";
        let expected = [("A", "é b"), ("B", "x\ny"), ("C", "#=")].map(|(k, v)| (k.to_owned(), v.to_owned()));
        let utf16: Vec<u8> = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
        assert_eq!(parse(text.as_bytes()), Ok(expected.clone().into()));
        assert_eq!(parse(&utf16), Ok(expected.into()));
        assert_eq!(parse(b"A=1\nB"), Err("line 2 is not NAME=value".to_owned()));
        assert!(parse(b"A=\xE9").unwrap_err().contains("not UTF-8"));
    }
}
