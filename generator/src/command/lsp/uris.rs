//! Editors send URIs that are not well formed, as with a raw `[`, and know their documents by those very strings.
//! lsp-types refuses them, so each is wrapped in a valid one on its way in, and unwrapped on its way out.

use std::path::{MAIN_SEPARATOR, Path, PathBuf};
use std::str::FromStr;

use lsp_types::Uri;
use serde_json::Value;

use crate::base::source::plain_path;

const SCHEME: &str = "unleft-wrapped:";

/// Wraps the URI of the document that a message's `parameters` name, if it needs that.
pub(crate) fn wrap(parameters: &mut Value) {
    if let Some(Value::String(uri)) = parameters.pointer_mut("/textDocument/uri")
        && (Uri::from_str(uri).is_err() || uri.starts_with(SCHEME))
    {
        // The dot stays, since a file's extension says whether it is EBNF.
        *uri = format!("{SCHEME}{}", escaped(uri, |byte| matches!(byte, b'.' | b'a'..=b'z')));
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

/// The path of a document. For one that is no file, only its ending means anything.
pub(crate) fn path(uri: &Uri) -> PathBuf {
    let whole = original(uri.as_str());
    let escaped = whole.as_deref().map_or(uri.path().as_str(), |whole| whole.trim_start_matches("file://"));
    let mut pieces = escaped.split('%');
    let mut bytes = Vec::from(pieces.next().unwrap_or_default());
    for piece in pieces {
        match piece.get(..2).and_then(|digits| u8::from_str_radix(digits, 16).ok()) {
            Some(byte) => bytes.extend([byte].iter().chain(&piece.as_bytes()[2..])),
            None => bytes.extend(b"%".iter().chain(piece.as_bytes())),
        }
    }
    let path = String::from_utf8_lossy(&bytes);
    plain_path(
        path.strip_prefix('/')
            .filter(|rest| cfg!(windows) && rest.get(1..2) == Some(":"))
            .unwrap_or(&path)
            .as_ref(),
    )
}

/// The URI of a file that is not open.
pub(crate) fn of_path(path: &Path) -> Option<Uri> {
    let path = plain_path(path).to_string_lossy().replace(MAIN_SEPARATOR, "/");
    let is_plain = |byte: u8| byte.is_ascii_alphanumeric() || b"/.-_~".contains(&byte);
    Uri::from_str(&format!("file:///{}", escaped(path.trim_start_matches('/'), is_plain))).ok()
}

fn escaped(text: &str, is_plain: fn(u8) -> bool) -> String {
    text.bytes()
        .map(|byte| if is_plain(byte) { char::from(byte).into() } else { format!("%{byte:02X}") })
        .collect()
}

fn original(wrapped: &str) -> Option<String> {
    let uri = Uri::from_str(Some(wrapped).filter(|uri| uri.starts_with(SCHEME))?).ok()?;
    Some(uri.path().as_estr().decode().into_string_lossy().into())
}
