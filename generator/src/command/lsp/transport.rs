//! Messages on standard input and output.
//!
//! lsp-server's own reader stops at the first malformed message, so the frames are cut here.

use std::io::{self, BufRead, Read, Write};

use lsp_server::{ErrorCode, Message, Notification, Request};
use serde_json::{Value, json};

use super::uris;

const LONGEST_HEADER: u64 = 1 << 16;
/// A longer message is passed over unread.
const LONGEST_BODY: u64 = 1 << 28;

/// What could not be taken as a message.
pub(crate) struct Malformed {
    id: Value,
    code: ErrorCode,
    reason: String,
}

impl Malformed {
    fn unreadable(reason: impl ToString) -> Self {
        Self { id: Value::Null, code: ErrorCode::ParseError, reason: reason.to_string() }
    }

    /// Writes the error response by hand, since lsp-server's type cannot have the null id.
    pub(crate) fn reply(&self, output: &mut impl Write) -> io::Result<()> {
        let error = json!({ "code": self.code as i32, "message": self.reason });
        let body = json!({ "jsonrpc": "2.0", "id": self.id, "error": error }).to_string();
        write!(output, "Content-Length: {}\r\n\r\n{body}", body.len())?;
        output.flush()
    }
}

/// The next message, or `None` at the end of the input.
pub(crate) fn read(input: &mut impl BufRead) -> Option<Result<Message, Malformed>> {
    let Some(length) = content_length(input)? else {
        return Some(Err(Malformed::unreadable("the header has no Content-Length")));
    };
    if length > LONGEST_BODY {
        return Some(Err(Malformed::unreadable("the message is too long")));
    }
    let mut body = Vec::new();
    input.take(length).read_to_end(&mut body).ok()?;
    replace_lone_surrogates(&mut body);
    Some(serde_json::from_slice(&body).map_err(Malformed::unreadable).and_then(message))
}

pub(crate) fn write(message: impl Into<Message>) -> io::Result<()> {
    let mut message = message.into();
    match &mut message {
        Message::Request(Request { params, .. }) | Message::Notification(Notification { params, .. }) => {
            uris::unwrap(params)
        }
        Message::Response(response) => response.response_result.iter_mut().for_each(uris::unwrap),
    }
    message.write(&mut io::stdout().lock())
}

/// An editor's text can hold half of a surrogate pair, escaped or not, which no `String` can. U+FFFD is as long in
/// code units, so the places of later changes stay right.
fn replace_lone_surrogates(body: &mut [u8]) {
    let unit_at = |body: &[u8], at: usize| {
        u16::from_str_radix(str::from_utf8(body.get(at..at + 6)?.strip_prefix(br"\u")?).ok()?, 16).ok()
    };
    let mut at = 0;
    while at < body.len() {
        at += match (&body[at..], unit_at(body, at)) {
            (_, Some(0xd800..0xdc00)) if matches!(unit_at(body, at + 6), Some(0xdc00..0xe000)) => 12,
            (_, Some(0xd800..0xe000)) => {
                body[at..at + 6].copy_from_slice(br"\ufffd");
                6
            }
            ([0xed, 0xa0..0xc0, 0x80..0xc0, ..], _) => {
                body[at..at + 3].copy_from_slice("\u{fffd}".as_bytes());
                3
            }
            ([b'\\', ..], _) => 2,
            _ => 1,
        };
    }
}

/// Reads up to a blank line. The field may follow the remains of a spoilt message on its line.
fn content_length(input: &mut impl BufRead) -> Option<Option<u64>> {
    let (mut length, mut has_begun) = (None, false);
    loop {
        let mut line = Vec::new();
        input.take(LONGEST_HEADER).read_until(b'\n', &mut line).ok().filter(|&count| count > 0)?;
        let line = String::from_utf8_lossy(&line).to_ascii_lowercase();
        if let Some((_, value)) = line.rsplit_once("content-length:") {
            length = value.trim().parse().ok();
        } else if line.trim().is_empty() && has_begun {
            return Some(length);
        }
        has_begun |= !line.trim().is_empty();
    }
}

fn message(mut value: Value) -> Result<Message, Malformed> {
    value.get_mut("params").into_iter().for_each(uris::wrap);
    let id = value.get("id").cloned();
    match serde_json::from_value(value) {
        // A request whose id is of the wrong type would pass for a notification, and get no answer.
        Ok(message) if id.is_none() || !matches!(message, Message::Notification(_)) => Ok(message),
        _ => Err(Malformed {
            id: id.filter(|id| id.is_number() || id.is_string()).unwrap_or_default(),
            code: ErrorCode::InvalidRequest,
            reason: "this is no request, response or notification".into(),
        }),
    }
}
