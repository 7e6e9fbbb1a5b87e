//! The open documents, and what is still to be done for each.

use std::collections::HashMap;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Arc;
use std::sync::mpsc::Sender;
use std::{io, thread};

use crate::Options;
use lsp_server::{ErrorCode, Message, Notification, Request, RequestId, Response};
use lsp_types::notification::{
    Cancel, DidChangeTextDocument, DidChangeWatchedFiles, DidCloseTextDocument, DidOpenTextDocument,
    DidSaveTextDocument, LogMessage, Notification as _, PublishDiagnostics,
};
use lsp_types::request::{ApplyWorkspaceEdit, ExecuteCommand, Request as _};
use lsp_types::{
    DidChangeTextDocumentParams, DidCloseTextDocumentParams, DidOpenTextDocumentParams, LogMessageParams,
    MessageType, PublishDiagnosticsParams, Uri,
};
use serde_json::{Value, from_value, json};

use super::analysis::Analysis;
use super::buffer::Buffer;
use super::client::{Client, FIX_COMMAND};
use super::requests::{self, Answer, Subject, error};
use super::text::Text;
use super::transport::write as send;
use super::{Event, uris};

/// How many analyses may run at once. One cannot be stopped, and one that is out of date should not hold up
/// the next.
const MOST_ANALYSES: usize = 3;
/// The stack size of a main thread, for which the limit on nesting is set.
const STACK_BYTES: usize = 8 << 20;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Phase {
    New,
    Serving,
    ShutDown,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Progress {
    Due,
    Running,
    Done,
}

struct Document {
    /// `None` once a change could not be read, until the whole text comes again.
    buffer: Option<Buffer>,
    text: Arc<Text>,
    /// The last finished analysis. It is of an older text until the progress is `Done`.
    analysis: Analysis,
    progress: Progress,
    /// The requests that need the analysis.
    waiting: Vec<Request>,
}

pub(crate) struct Server {
    pub phase: Phase,
    options: Options,
    client: Client,
    events: Sender<Event>,
    /// The open documents, by URI.
    documents: HashMap<String, Document>,
    analyses: usize,
}

fn reply(id: RequestId, response_result: Answer) -> io::Result<()> {
    send(Response { id, response_result })
}

fn complain(message: String) -> io::Result<()> {
    send(Notification::new(LogMessage::METHOD.into(), LogMessageParams { typ: MessageType::ERROR, message }))
}

fn publish(text: &Text, analysis: &Analysis, client: &Client) -> io::Result<()> {
    let mut parameters = json!(PublishDiagnosticsParams::new(
        text.uri.clone(),
        analysis.diagnostics(text),
        Some(text.version)
    ));
    client.fit_diagnostics(&mut parameters["diagnostics"]);
    send(Notification::new(PublishDiagnostics::METHOD.into(), parameters))
}

fn turn_away(waiting: Vec<Request>, code: ErrorCode, reason: &str) -> io::Result<()> {
    waiting.into_iter().try_for_each(|request| reply(request.id, Err(error(code, reason))))
}

impl Server {
    pub(crate) fn new(options: Options, events: Sender<Event>) -> Self {
        Self {
            phase: Phase::New,
            options,
            client: Client::default(),
            events,
            documents: HashMap::new(),
            analyses: 0,
        }
    }

    pub(crate) fn receive(&mut self, message: Message) -> io::Result<()> {
        match message {
            Message::Request(request) => self.request(request),
            Message::Notification(Notification { method, params }) if self.phase == Phase::Serving => {
                self.notification(&method, params).unwrap_or_else(|why| complain(format!("{method}: {why}")))
            }
            Message::Notification(_) | Message::Response(_) => Ok(()),
        }
    }

    fn request(&mut self, request: Request) -> io::Result<()> {
        let answer = match (self.phase, request.method.as_str()) {
            (Phase::New, "initialize") => {
                (self.phase, self.client) = (Phase::Serving, Client::of(&request.params));
                let mut introduction = requests::introduction();
                self.client.fit_introduction(&mut introduction);
                Ok(introduction)
            }
            (Phase::New, _) => Err(error(ErrorCode::ServerNotInitialized, "`initialize` comes first")),
            (Phase::ShutDown, _) => Err(error(ErrorCode::InvalidRequest, "the server has been shut down")),
            (_, "initialize") => Err(error(ErrorCode::InvalidRequest, "the server has been initialized")),
            (_, "shutdown") => {
                self.phase = Phase::ShutDown;
                let waiting = self.documents.drain().flat_map(|(_, document)| document.waiting).collect();
                turn_away(waiting, ErrorCode::RequestCanceled, "the server is shutting down")?;
                Ok(Value::Null)
            }
            (_, ExecuteCommand::METHOD) if request.params["command"] == FIX_COMMAND => {
                self.apply_fix(&request)?
            }
            _ => return self.about_document(request),
        };
        reply(request.id, answer)
    }

    /// Has the client make the edit that it was offered, unless the document has changed since.
    fn apply_fix(&self, request: &Request) -> io::Result<Answer> {
        let (mut offered, edit) =
            (json!({ "textDocument": request.params["arguments"][0] }), &request.params["arguments"][1]);
        uris::wrap(&mut offered);
        let document = offered["textDocument"]["uri"].as_str().and_then(|uri| self.documents.get(uri));
        if document.is_none_or(|open| {
            open.buffer.is_none() || offered["textDocument"]["version"] != open.text.version
        }) {
            return Ok(Err(error(ErrorCode::ContentModified, "the document has changed")));
        }
        let id = format!("fix {}", request.id).into();
        send(Request::new(id, ApplyWorkspaceEdit::METHOD.into(), json!({ "edit": edit })))
            .map(|()| Ok(Value::Null))
    }

    fn about_document(&mut self, request: Request) -> io::Result<()> {
        let uri = request.params.pointer("/textDocument/uri").and_then(Value::as_str);
        let subject = match uri.and_then(|uri| self.documents.get_mut(uri)) {
            Some(Document { buffer: None, .. }) => {
                let reason = "a change to this document could not be read; close it and open it again";
                return reply(request.id, Err(error(ErrorCode::RequestFailed, reason)));
            }
            Some(document) if document.progress != Progress::Done && requests::needs_analysis(&request) => {
                document.waiting.push(request);
                return Ok(());
            }
            found => found.map(|document| Subject {
                text: &document.text,
                analysis: &document.analysis,
                options: &self.options,
            }),
        };
        let (id, method) = (request.id.clone(), request.method.clone());
        let document = json!(
            subject
                .as_ref()
                .map(|subject| json!({ "uri": subject.text.uri, "version": subject.text.version }))
        );
        let answer = catch_unwind(AssertUnwindSafe(|| requests::answer(request, subject)));
        let mut answer =
            answer.unwrap_or_else(|_| Err(error(ErrorCode::InternalError, "this is a fault in unleft")));
        answer.iter_mut().for_each(|result| self.client.fit_answer(&method, &document, result));
        reply(id, answer)
    }

    /// Handles a notification. The outer error means that the parameters do not fit the method.
    fn notification(&mut self, method: &str, parameters: Value) -> serde_json::Result<io::Result<()>> {
        Ok(match method {
            DidOpenTextDocument::METHOD => {
                let opened = from_value::<DidOpenTextDocumentParams>(parameters)?.text_document;
                self.set_text(opened.uri, opened.version, Buffer::new(&opened.text))
            }
            DidChangeTextDocument::METHOD => {
                let uri = parameters.pointer("/textDocument/uri").and_then(Value::as_str);
                // The buffer is taken out, and so stays `None` if the change cannot be read.
                let open =
                    uri.and_then(|uri| self.documents.get_mut(uri)).map(|document| document.buffer.take());
                let DidChangeTextDocumentParams { text_document, content_changes } = from_value(parameters)?;
                let Some(mut buffer) = open else {
                    return Ok(complain(format!("{} is not open", text_document.uri.as_str())));
                };
                for change in &content_changes {
                    match change.range {
                        Some(range) => {
                            buffer.iter_mut().for_each(|buffer| buffer.replace(range, &change.text))
                        }
                        None => buffer = Some(Buffer::new(&change.text)),
                    }
                }
                buffer
                    .map_or(Ok(()), |buffer| self.set_text(text_document.uri, text_document.version, buffer))
            }
            DidCloseTextDocument::METHOD => {
                let uri = from_value::<DidCloseTextDocumentParams>(parameters)?.text_document.uri;
                self.documents.remove(uri.as_str()).map_or(Ok(()), |closed| {
                    turn_away(closed.waiting, ErrorCode::ContentModified, "the document has been closed")?;
                    self.reload(|text| text.imports(&uri));
                    publish(&closed.text, &Analysis::default(), &self.client)
                })
            }
            // An imported file that is not open may have changed on the disk.
            DidSaveTextDocument::METHOD | DidChangeWatchedFiles::METHOD => {
                self.reload(|text| !text.source.links().is_empty());
                Ok(())
            }
            Cancel::METHOD => {
                let id: RequestId = from_value(parameters.get("id").cloned().unwrap_or_default())?;
                let waiting = self.documents.values_mut().map(|document| &mut document.waiting);
                let cancelled =
                    waiting.flat_map(|requests| requests.extract_if(.., |request| request.id == id));
                turn_away(cancelled.collect(), ErrorCode::RequestCanceled, "it was cancelled")
            }
            _ => Ok(()),
        })
    }

    fn set_text(&mut self, uri: Uri, version: i32, buffer: Buffer) -> io::Result<()> {
        let text =
            Arc::new(Text::new(uri.clone(), version, buffer.text(), &self.open_texts(), &self.options));
        let changed = uri;
        let uri = text.uri.as_str().to_owned();
        let (analysis, waiting) =
            self.documents.remove(&uri).map(|old| (old.analysis, old.waiting)).unwrap_or_default();
        self.documents.insert(
            uri,
            Document { buffer: Some(buffer), text, analysis, progress: Progress::Due, waiting: Vec::new() },
        );
        self.reload(|text| text.imports(&changed));
        turn_away(waiting, ErrorCode::ContentModified, "the document has changed")
    }

    fn open_texts(&self) -> Vec<&Text> {
        self.documents.values().map(|document| &*document.text).collect()
    }

    /// Has each document that `is_stale` read its imports again.
    fn reload(&mut self, is_stale: impl Fn(&Text) -> bool) {
        let open = self.open_texts();
        let stale = open.iter().filter(|text| is_stale(text));
        for text in Vec::from_iter(stale.map(|text| text.reloaded(&open, &self.options))) {
            if let Some(document) = self.documents.get_mut(text.uri.as_str()) {
                (document.text, document.progress) = (Arc::new(text), Progress::Due);
            }
        }
    }

    pub(crate) fn start_analyses(&mut self) {
        let due = self.documents.values_mut().filter(|document| document.progress == Progress::Due);
        for document in due.take(MOST_ANALYSES - self.analyses) {
            let (text, options, events) =
                (Arc::clone(&document.text), self.options.clone(), self.events.clone());
            let started = thread::Builder::new().stack_size(STACK_BYTES).spawn(move || {
                let analysis = catch_unwind(AssertUnwindSafe(|| Analysis::of(&text, &options))).ok();
                events.send(Event::Analysed(text, analysis)).ok()
            });
            if started.is_ok() {
                (document.progress, self.analyses) = (Progress::Running, self.analyses + 1);
            }
        }
    }

    pub(crate) fn finish_analysis(&mut self, text: &Arc<Text>, analysis: Option<Analysis>) -> io::Result<()> {
        self.analyses -= 1;
        let current =
            self.documents.get_mut(text.uri.as_str()).filter(|document| Arc::ptr_eq(&document.text, text));
        let Some(document) = current else { return Ok(()) };
        if analysis.is_none() {
            complain(format!("a fault in unleft stopped the analysis of {}", text.uri.as_str()))?;
        }
        document.analysis.replace(analysis.unwrap_or_default());
        document.progress = Progress::Done;
        publish(text, &document.analysis, &self.client)?;
        std::mem::take(&mut document.waiting).into_iter().try_for_each(|request| self.about_document(request))
    }
}
