//! Makes messages acceptable to the protocol's types, where those are stricter than a server should be.

use percent_encoding::{AsciiSet, CONTROLS, utf8_percent_encode};
use serde_json::Value;
use serde_path_to_error::Segment;
use tower_lsp_server::ls_types::{InitializeParams, Uri};

/// What editors leave unescaped in the path of a URI, although RFC 3986 does not allow it there.
const NOT_IN_A_PATH: &AsciiSet = &CONTROLS
    .add(b' ')
    .add(b'"')
    .add(b'<')
    .add(b'>')
    .add(b'[')
    .add(b']')
    .add(b'^')
    .add(b'`')
    .add(b'{')
    .add(b'|')
    .add(b'}');
/// Bounds the time spent on capabilities that are wrong throughout.
const MOST_UNKNOWN_VALUES: usize = 1_000;

pub(super) fn repair(message: &mut Value) {
    let is_initialize = message.get("method").is_some_and(|it| it == "initialize");
    let Some(params) = message.get_mut("params") else { return };
    escape_uris(params);
    if is_initialize {
        remove_unknown_values(params);
    }
}

fn escape_uris(value: &mut Value) {
    match value {
        Value::Array(items) => items.iter_mut().for_each(escape_uris),
        Value::Object(members) => {
            for (key, member) in members {
                match member {
                    Value::String(uri) if (key == "uri" || key.ends_with("Uri")) && uri.parse::<Uri>().is_err() => {
                        *uri = utf8_percent_encode(uri, NOT_IN_A_PATH).to_string();
                    }
                    _ => escape_uris(member),
                }
            }
        }
        _ => {}
    }
}

/// LSP 3.17, "Enumerations": a value that the receiver does not know is ignored, and is no error.
fn remove_unknown_values(params: &mut Value) {
    for _ in 0..MOST_UNKNOWN_VALUES {
        let Err(error) = serde_path_to_error::deserialize::<_, InitializeParams>(&*params) else { return };
        let path: Vec<_> = error.path().iter().collect();
        let is_optional = match path[..] {
            [Segment::Map { key }] => key == "trace",
            [Segment::Map { key }, ..] => key == "capabilities",
            _ => false,
        };
        if !is_optional || remove(params, &path).is_none() {
            return;
        }
    }
}

fn remove(value: &mut Value, path: &[&Segment]) -> Option<Value> {
    match path {
        [Segment::Map { key }] => value.as_object_mut()?.remove(key),
        [Segment::Seq { index }] => value.as_array_mut().filter(|it| *index < it.len()).map(|it| it.remove(*index)),
        [Segment::Map { key }, rest @ ..] => remove(value.get_mut(key)?, rest),
        [Segment::Seq { index }, rest @ ..] => remove(value.get_mut(index)?, rest),
        _ => None,
    }
}
