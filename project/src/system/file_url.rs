//! Between paths and `file:` URLs, as RFC 8089 describes them, with its appendix on drive letters and UNC paths.

use std::path::{Path, PathBuf};

use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_decode_str, utf8_percent_encode};

/// All but the slash and RFC 3986's unreserved characters. Editors escape these.
const ESCAPED: &AsciiSet = &NON_ALPHANUMERIC.remove(b'/').remove(b'.').remove(b'-').remove(b'_').remove(b'~');

#[derive(Clone, Copy, PartialEq)]
enum Syntax {
    Unix,
    Windows,
}

const OWN: Syntax = if cfg!(windows) { Syntax::Windows } else { Syntax::Unix };

/// The URL of an absolute path.
pub fn of(path: &Path) -> String {
    url_in(OWN, &path.to_string_lossy())
}

/// Absent unless it is a `file:` URL. The path is not normalized.
pub fn to_path(url: &str) -> Option<PathBuf> {
    path_in(OWN, url).map(PathBuf::from)
}

fn url_in(syntax: Syntax, path: &str) -> String {
    let escaped = |text: &str| utf8_percent_encode(text, ESCAPED).to_string();
    if syntax == Syntax::Unix {
        return format!("file://{}", escaped(path));
    }
    let path = path.replace('\\', "/");
    match split_drive(&path) {
        Some((drive, rest)) => format!("file:///{drive}:{}", escaped(rest)),
        // The server of a UNC path becomes the host.
        None => format!("file:{}", escaped(&path)),
    }
}

fn path_in(syntax: Syntax, url: &str) -> Option<String> {
    let (scheme, rest) = url.split(['?', '#']).next()?.split_once(':')?;
    if !scheme.eq_ignore_ascii_case("file") {
        return None;
    }
    let rest = percent_decode_str(rest).decode_utf8_lossy();
    let (host, path) = match rest.strip_prefix("//") {
        Some(rest) => rest.split_at(rest.find('/')?),
        None => ("", &*rest),
    };
    if syntax == Syntax::Unix {
        return Some(path.to_owned());
    }
    let is_local = host.is_empty() || host.eq_ignore_ascii_case("localhost");
    let path = match (split_drive(host), split_drive(path.trim_start_matches('/'))) {
        (Some((drive, "")), _) => format!("{drive}:{path}"),
        (_, Some((drive, rest))) if is_local => format!("{drive}:{rest}"),
        _ if !host.is_empty() => format!("//{host}{path}"),
        // Java writes the server of a UNC path into the URL's path.
        _ if path.starts_with("//") => format!("//{}", path.trim_start_matches('/')),
        _ => path.to_owned(),
    };
    Some(path.replace('/', "\\"))
}

/// The drive's letter in upper case, and what follows its colon.
fn split_drive(path: &str) -> Option<(char, &str)> {
    let letter = path.chars().next().filter(char::is_ascii_alphabetic)?;
    Some((letter.to_ascii_uppercase(), path[1..].strip_prefix(':')?))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_path_leads_to_its_url_and_back() {
        for (syntax, path, url) in [
            (Syntax::Unix, r"/my café/a\b#1%.java", "file:///my%20caf%C3%A9/a%5Cb%231%25.java"),
            (Syntax::Unix, "/c:/A.java", "file:///c%3A/A.java"),
            (Syntax::Windows, r"C:\my café\A.java", "file:///C:/my%20caf%C3%A9/A.java"),
            (Syntax::Windows, r"C:\", "file:///C:/"),
            (Syntax::Windows, r"\\server\share\A.java", "file://server/share/A.java"),
            (Syntax::Windows, r"\\wsl$\Debian\A.java", "file://wsl%24/Debian/A.java"),
            (Syntax::Windows, r"\\localhost\c$\A.java", "file://localhost/c%24/A.java"),
        ] {
            assert_eq!(url_in(syntax, path), url);
            assert_eq!(path_in(syntax, url).as_deref(), Some(path));
        }
    }

    #[test]
    fn every_spelling_of_a_drive_or_a_server_gives_one_path() {
        for url in
            ["file:///c%3A/a", "file:///c:/a", "FILE:/C:/a", "file:c:/a", "file://c:/a", "file://localhost/c:/a#L1"]
        {
            assert_eq!(path_in(Syntax::Windows, url).as_deref(), Some(r"C:\a"), "{url}");
        }
        for url in ["file://server/share/a", "file:////server/share/a", "file://///server/share/a"] {
            assert_eq!(path_in(Syntax::Windows, url).as_deref(), Some(r"\\server\share\a"), "{url}");
        }
    }

    #[test]
    fn other_urls_have_no_path() {
        for url in ["untitled:Untitled-1", "jar:file:/a.jar!/A.class", "file://", "lib/a.jar"] {
            assert_eq!([Syntax::Unix, Syntax::Windows].map(|syntax| path_in(syntax, url)), [None, None], "{url}");
        }
    }
}
