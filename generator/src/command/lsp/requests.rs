//! What the server can do, and which function answers each request about a document.

use crate::Options;
use crate::tools::editing::{formatting, renaming};
use lsp_server::{ErrorCode, Request, ResponseError};
use lsp_types::request::{
    self as method, CodeActionRequest, Completion, DocumentSymbolRequest, Formatting, GotoDefinition,
    HoverRequest, PrepareRenameRequest, References, Rename, Request as _, SemanticTokensFullRequest,
};
use lsp_types::{PrepareRenameResponse, SemanticTokens};
use serde_json::{Value, json};

use super::analysis::Analysis;
use super::names;
use super::text::Text;

pub(crate) type Answer<T = Value> = Result<T, ResponseError>;

/// What a request is about.
pub(crate) struct Subject<'a> {
    pub text: &'a Text,
    pub analysis: &'a Analysis,
    pub options: &'a Options,
}

pub(crate) fn error(code: ErrorCode, message: impl ToString) -> ResponseError {
    ResponseError { code: code as i32, message: message.to_string(), data: None }
}

fn failure(message: String) -> ResponseError {
    error(ErrorCode::RequestFailed, message)
}

pub(crate) fn introduction() -> Value {
    let legend = json!({ "tokenTypes": names::TOKEN_TYPES, "tokenModifiers": ["definition"] });
    json!({
        "serverInfo": { "name": "unleft", "version": env!("CARGO_PKG_VERSION") },
        "capabilities": {
            "textDocumentSync": { "openClose": true, "save": true, "change": lsp_types::TextDocumentSyncKind::INCREMENTAL },
            "codeActionProvider": { "codeActionKinds": ["quickfix"] },
            "completionProvider": { "triggerCharacters": ["%"] },
            "definitionProvider": true,
            "documentFormattingProvider": true,
            "documentSymbolProvider": true,
            "hoverProvider": true,
            "referencesProvider": true,
            "renameProvider": { "prepareProvider": true },
            "semanticTokensProvider": { "legend": legend, "full": true },
        },
    })
}

pub(crate) fn needs_analysis(request: &Request) -> bool {
    matches!(request.method.as_str(), HoverRequest::METHOD | CodeActionRequest::METHOD)
}

fn with<R: method::Request>(request: Request, work: impl FnOnce(R::Params) -> Answer<R::Result>) -> Answer {
    let parameters =
        serde_json::from_value(request.params).map_err(|why| error(ErrorCode::InvalidParams, why))?;
    Ok(json!(work(parameters)?))
}

/// `subject` is `None` unless the request names a document that is open.
pub(crate) fn answer(request: Request, subject: Option<Subject<'_>>) -> Answer {
    let open = || subject.as_ref().ok_or_else(|| failure("the document is not open".into()));
    let marked_up = || open().map(|subject| (subject.text, subject.text.markup(subject.options)));
    match request.method.clone().as_str() {
        GotoDefinition::METHOD => with::<GotoDefinition>(request, |asked| {
            let ((text, markup), position) = (marked_up()?, asked.text_document_position_params.position);
            Ok(Some(names::mentions(text, markup, position, |mark| mark.defines.is_some()).into()))
        }),
        References::METHOD => with::<References>(request, |asked| {
            let ((text, markup), position) = (marked_up()?, asked.text_document_position.position);
            Ok(Some(names::mentions(text, markup, position, |mark| {
                asked.context.include_declaration || mark.defines.is_none()
            })))
        }),
        PrepareRenameRequest::METHOD => with::<PrepareRenameRequest>(request, |asked| {
            let (text, markup) = marked_up()?;
            let name = renaming::subject(markup, text.offset(asked.position)).map_err(failure)?;
            Ok(Some(PrepareRenameResponse::Range(text.range(name.span))))
        }),
        Rename::METHOD => with::<Rename>(request, |asked| {
            let (text, markup) = marked_up()?;
            let offset = text.offset(asked.text_document_position.position);
            let edits = renaming::edits(&text.source, open()?.options, markup, offset, &asked.new_name)
                .map_err(failure)?;
            Ok(Some(text.workspace_edit(&edits)))
        }),
        Completion::METHOD => with::<Completion>(request, |asked| {
            marked_up().map(|(text, markup)| {
                Some(names::completions(text, markup, asked.text_document_position.position).into())
            })
        }),
        DocumentSymbolRequest::METHOD => with::<DocumentSymbolRequest>(request, |_| {
            marked_up().map(|(text, markup)| Some(names::symbols(text, markup).into()))
        }),
        SemanticTokensFullRequest::METHOD => with::<SemanticTokensFullRequest>(request, |_| {
            marked_up().map(|(text, markup)| {
                Some(SemanticTokens { result_id: None, data: names::semantic_tokens(text, markup) }.into())
            })
        }),
        Formatting::METHOD => with::<Formatting>(request, |_| {
            let Subject { text, options, .. } = open()?;
            let edits = formatting::edits(&text.source, options).map_err(|errors| {
                let first = errors
                    .iter()
                    .map(|first| {
                        format!("line {}: {}", text.own_range(first.span()).start.line + 1, first.message())
                    })
                    .next();
                failure(first.unwrap_or_default())
            });
            Ok(Some(text.edits(&edits?)))
        }),
        HoverRequest::METHOD => with::<HoverRequest>(request, |asked| {
            open().map(|Subject { text, analysis, options }| analysis.hover(text, options, &asked))
        }),
        CodeActionRequest::METHOD => with::<CodeActionRequest>(request, |asked| {
            open().map(|Subject { text, analysis, .. }| Some(analysis.fixes(text, &asked)))
        }),
        other => Err(error(ErrorCode::MethodNotFound, format!("there is no method `{other}`"))),
    }
}
