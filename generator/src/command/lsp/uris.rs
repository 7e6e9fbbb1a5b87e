//! Editors send URIs that are not well formed, as with a raw `[`, and know their documents by those very strings.
//! lsp-types refuses them, so each is wrapped in a valid one on its way in, and unwrapped on its way out.

use std::str::FromStr;

use lsp_types::Uri;
use serde_json::Value;

const SCHEME: &str = "unleft-wrapped:";

/// Wraps the URI of the document that a message's `parameters` name, if it needs that.
pub(crate) fn wrap(parameters: &mut Value) {
    if let Some(Value::String(uri)) = parameters.pointer_mut("/textDocument/uri")
        && (Uri::from_str(uri).is_err() || uri.starts_with(SCHEME))
    {
        // The dot stays, since a file's extension says whether it is EBNF.
        let escaped = uri.bytes().map(|byte| match byte {
            b'.' | b'a'..=b'z' => char::from(byte).into(),
            _ => format!("%{byte:02X}"),
        });
        *uri = [SCHEME.into()].into_iter().chain(escaped).collect();
    }
}

/// Unwraps each URI in a message of the server's. It recurses no deeper than those nest.
pub(crate) fn unwrap(message: &mut Value) {
    match message {
        Value::Array(items) => items.iter_mut().for_each(unwrap),
        Value::Object(fields) => {
            let unwrapped = std::mem::take(fields).into_iter().map(|(key, mut value)| {
                match value.as_str().filter(|_| key == "uri").and_then(original) {
                    Some(uri) => value = uri.into(),
                    None => unwrap(&mut value),
                }
                (original(&key).unwrap_or(key), value)
            });
            *fields = unwrapped.collect();
        }
        _ => {}
    }
}

fn original(wrapped: &str) -> Option<String> {
    let uri = Uri::from_str(Some(wrapped).filter(|uri| uri.starts_with(SCHEME))?).ok()?;
    Some(uri.path().as_estr().decode().into_string_lossy().into())
}
