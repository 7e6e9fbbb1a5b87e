//! `unleft lsp`. This folder alone knows the protocol.
//!
//! One thread has the documents and answers requests. Each analysis has a thread of its own, and is dropped if its
//! text has changed by the time that it ends. A rename, for example, goes this way:
//!
//! ```text
//! transport → server (finds the document) → requests → tools::editing::renaming → client (fits the answer) → transport
//! ```
//!
//! Requests in `names` need only the markup of a text. Those in `analysis` wait for the passes of a build.

mod analysis;
mod buffer;
mod client;
mod names;
mod requests;
mod server;
mod text;
mod transport;
mod uris;

use std::sync::{Arc, mpsc};
use std::{io, thread};

use crate::Options;
use lsp_server::Message;

use self::analysis::Analysis;
use self::server::{Phase, Server};
use self::text::Text;
use self::transport::Malformed;
use crate::command::failure::{Failure, Outcome};

enum Event {
    Received(Result<Message, Malformed>),
    /// An analysis has ended. It is `None` if its thread panicked.
    Analysed(Arc<Text>, Option<Analysis>),
    EndOfInput,
}

pub(crate) fn run(options: &Options) -> Outcome {
    let (sender, events) = mpsc::channel();
    let mut server = Server::new(options.clone(), sender.clone());
    thread::spawn(move || {
        let messages = std::iter::from_fn(|| transport::read(&mut io::stdin().lock())).map(Event::Received);
        messages.chain([Event::EndOfInput]).try_for_each(|event| sender.send(event).ok())
    });
    let mut next = events.recv().ok();
    while let Some(event) = next {
        let written = match event {
            Event::Received(Ok(Message::Notification(notification))) if notification.method == "exit" => {
                break;
            }
            Event::EndOfInput => break,
            Event::Received(Ok(message)) => server.receive(message),
            Event::Received(Err(malformed)) => malformed.reply(&mut io::stdout().lock()),
            Event::Analysed(text, analysis) => server.finish_analysis(&text, analysis),
        };
        written.map_err(|_| Failure::ClosedPipe)?;
        // Edits that have come together are analysed once.
        next = events.try_recv().ok().or_else(|| {
            server.start_analyses();
            events.recv().ok()
        });
    }
    // The protocol wants status 1 from a server that exits without a shutdown.
    if server.phase == Phase::ShutDown { Ok(()) } else { Err(Failure::Refused) }
}
