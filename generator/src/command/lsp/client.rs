//! Fits the server's messages to what a client has said that it can take.
//!
//! A client that says nothing of a feature gets its full form, as scripts that send no capabilities expect.

use lsp_types::request::{CodeActionRequest, Completion, DocumentSymbolRequest, HoverRequest, Request as _};
use serde_json::{Value, json};

/// The command by which a client without code actions asks for a fix. Its arguments are a document and an edit.
pub(crate) const FIX_COMMAND: &str = "unleft.fix";
/// The highest kind of symbol and of completion in the protocol's first version.
const LAST_EARLY_KIND: u64 = 18;
const CONSTANT_SYMBOL: u64 = 14;
const VALUE_COMPLETION: u64 = 12;

#[derive(Default)]
pub(crate) struct Client {
    /// The client's capabilities for text documents.
    features: Value,
}

fn items(list: &mut Value) -> impl Iterator<Item = &mut Value> {
    list.as_array_mut().into_iter().flatten()
}

impl Client {
    /// `parameters` are those of `initialize`.
    pub(crate) fn of(parameters: &Value) -> Self {
        Self { features: parameters["capabilities"]["textDocument"].clone() }
    }

    /// Whether the client describes `feature`, and leaves `part` out of that.
    fn lacks(&self, feature: &str, part: &str) -> bool {
        self.features[feature].is_object()
            && matches!(self.features[feature][part], Value::Null | Value::Bool(false))
    }

    pub(crate) fn fit_introduction(&self, introduction: &mut Value) {
        let capabilities = &mut introduction["capabilities"];
        if self.lacks("rename", "prepareSupport") {
            capabilities["renameProvider"] = true.into();
        }
        if self.lacks("codeAction", "codeActionLiteralSupport") {
            capabilities["codeActionProvider"] = true.into();
            capabilities["executeCommandProvider"] = json!({ "commands": [FIX_COMMAND] });
        }
    }

    /// Moves a diagnostic's related places into its message, for a client that cannot show them.
    pub(crate) fn fit_diagnostics(&self, diagnostics: &mut Value) {
        for diagnostic in
            items(diagnostics).filter(|_| self.lacks("publishDiagnostics", "relatedInformation"))
        {
            let mut related = diagnostic
                .as_object_mut()
                .and_then(|fields| fields.remove("relatedInformation"))
                .unwrap_or_default();
            for place in items(&mut related) {
                let line = place["location"]["range"]["start"]["line"].as_u64().unwrap_or(0) + 1;
                let [message, remark] =
                    [&*diagnostic, place].map(|part| part["message"].as_str().unwrap_or_default());
                diagnostic["message"] = format!("{message}\nline {line}: {remark}").into();
            }
        }
    }

    /// Fits the answer to a request. `document` has the URI and the version that the request was about.
    pub(crate) fn fit_answer(&self, method: &str, document: &Value, answer: &mut Value) {
        match method {
            HoverRequest::METHOD if answer.is_object() && !self.takes_markdown() => {
                let lines = answer["contents"]["value"].as_str().unwrap_or_default().lines();
                let plain = Vec::from_iter(lines.filter(|line| !line.starts_with("```"))).join("\n");
                answer["contents"] = json!({ "kind": "plaintext", "value": plain });
            }
            DocumentSymbolRequest::METHOD => {
                self.fit_kinds("documentSymbol", "symbolKind", CONSTANT_SYMBOL, answer);
                for symbol in items(answer)
                    .filter(|_| self.lacks("documentSymbol", "hierarchicalDocumentSymbolSupport"))
                {
                    let location = json!({ "uri": document["uri"], "range": symbol["range"] });
                    *symbol = json!({ "name": symbol["name"], "kind": symbol["kind"], "location": location });
                }
            }
            Completion::METHOD => {
                self.fit_kinds("completion", "completionItemKind", VALUE_COMPLETION, answer)
            }
            CodeActionRequest::METHOD if self.lacks("codeAction", "codeActionLiteralSupport") => {
                for action in items(answer) {
                    *action = json!({ "title": action["title"], "command": FIX_COMMAND, "arguments": [document, action["edit"]] });
                }
            }
            _ => {}
        }
    }

    fn takes_markdown(&self) -> bool {
        let hover = &self.features["hover"];
        !hover.is_object()
            || hover["contentFormat"].as_array().is_some_and(|formats| formats.contains(&"markdown".into()))
    }

    /// Gives `fallback` in place of each later kind, to a client that lists no kinds and so knows only the
    /// early ones.
    fn fit_kinds(&self, feature: &str, kinds: &str, fallback: u64, answer: &mut Value) {
        let is_late = |item: &&mut Value| item["kind"].as_u64().is_some_and(|kind| kind > LAST_EARLY_KIND);
        items(answer)
            .filter(|_| self.lacks(feature, kinds))
            .filter(is_late)
            .for_each(|item| item["kind"] = fallback.into());
    }
}
