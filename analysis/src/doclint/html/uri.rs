//! URI references as `java.net.URI` specifies them: RFC 2396, with IPv6 hosts and with letters beyond ASCII.

pub(super) fn is_valid(text: &str) -> bool {
    const RESERVED: &str = ";/?:@&=+$,[]";
    let (text, fragment) = text.split_once('#').unwrap_or((text, ""));
    let scheme = text.split_once(':').filter(|(scheme, _)| !scheme.contains(['/', '?']));
    let rest = scheme.map_or(text, |(_, rest)| rest);
    if !consists_of(fragment, RESERVED) || scheme.is_some_and(|(scheme, _)| !is_scheme(scheme)) {
        return false;
    }
    if scheme.is_some() && !rest.starts_with('/') {
        return !rest.is_empty() && consists_of(rest, RESERVED);
    }
    let (hierarchy, query) = rest.split_once('?').unwrap_or((rest, ""));
    let (authority, path) = match hierarchy.strip_prefix("//") {
        Some(_) if rest == "//" && fragment.is_empty() => return false,
        Some(rest) => rest.split_at(rest.find('/').unwrap_or(rest.len())),
        None => ("", hierarchy),
    };
    is_authority(authority) && consists_of(path, ";/:@&=+$,") && consists_of(query, RESERVED)
}

fn is_scheme(text: &str) -> bool {
    text.starts_with(|first: char| first.is_ascii_alphabetic())
        && text.chars().all(|it| it.is_ascii_alphanumeric() || "+-.".contains(it))
}

fn is_authority(text: &str) -> bool {
    match text.split_once('[').and_then(|(_, rest)| rest.split_once(']')) {
        Some((host, _)) => host.parse::<std::net::Ipv6Addr>().is_ok(),
        None => consists_of(text, ";:@&=+$,"),
    }
}

/// Whether there are only unreserved characters, escapes and `others`.
fn consists_of(text: &str, others: &str) -> bool {
    text.char_indices().all(|(index, it)| match it {
        '%' => text.get(index + 1..index + 3).is_some_and(|digits| digits.bytes().all(|it| it.is_ascii_hexdigit())),
        _ if it.is_ascii() => it.is_ascii_alphanumeric() || "-_.!~*'()".contains(it) || others.contains(it),
        _ => !it.is_control() && !it.is_whitespace(),
    })
}
