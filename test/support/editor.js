/** A client of `shmod --lsp`, over the server's own pipes. */
import { spawn } from "node:child_process";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { TextDocument } from "vscode-languageserver-textdocument";
import { createMessageConnection } from "vscode-languageserver/node";

const BIN = fileURLToPath(new URL("../../bin/shmod.js", import.meta.url));

export async function startEditor(folder, { args = [], capabilities = {}, name, beforeStart } = {}) {
  const server = spawn(process.execPath, [BIN, "--lsp", ...args], { cwd: "/", stdio: ["pipe", "pipe", "ignore"] });
  const connection = createMessageConnection(server.stdout, server.stdin);
  const uriOf = (name) => (name.includes(":") ? name : pathToFileURL(join(folder, name)).href);
  const documents = new Map();
  const waiting = new Map();
  const published = [];
  const messages = [];
  connection.onNotification((method, params) => {
    if (method !== "textDocument/publishDiagnostics") return void messages.push(params);
    published.push(params);
    if (params.version === documents.get(params.uri)?.version) waiting.get(params.uri)?.(params.diagnostics);
  });
  connection.listen();
  await beforeStart?.(connection);
  const initialized = await connection.sendRequest("initialize", {
    processId: null,
    clientInfo: name && { name },
    rootUri: uriOf("."),
    capabilities,
  });
  await connection.sendNotification("initialized", {});

  /** The next diagnostics for the current text of a document. */
  const diagnostics = (name) => new Promise((resolve) => waiting.set(uriOf(name), resolve));
  const notify = (name, event, params) => {
    const next = diagnostics(name);
    void connection.sendNotification(`textDocument/${event}`, params);
    return next;
  };
  return {
    ...{ server, connection, initialized, published, messages, uriOf, diagnostics },
    open(name, text, languageId = "sh") {
      const uri = uriOf(name);
      documents.set(uri, TextDocument.create(uri, languageId, 1, text));
      return notify(name, "didOpen", { textDocument: { uri, languageId, version: 1, text } });
    },
    /** Without a range, the text replaces all. */
    change(name, text, range) {
      const document = documents.get(uriOf(name));
      const contentChanges = [range ? { range, text } : { text }];
      const { uri, version } = TextDocument.update(document, contentChanges, document.version + 1);
      return notify(name, "didChange", { textDocument: { uri, version }, contentChanges });
    },
    save: (name) => notify(name, "didSave", { textDocument: { uri: uriOf(name) } }),
    close(name) {
      documents.delete(uriOf(name));
      return notify(name, "didClose", { textDocument: { uri: uriOf(name) } });
    },
    actions(name, line, character, only) {
      const range = { start: { line, character }, end: { line, character } };
      const context = { diagnostics: [], only };
      return connection.sendRequest("textDocument/codeAction", { textDocument: { uri: uriOf(name) }, range, context });
    },
    /** A file's text after an action. `text` is for one that is not open. */
    applied({ edit }, name, text = documents.get(uriOf(name)).getText()) {
      const uri = uriOf(name);
      const edits =
        edit.changes?.[uri] ?? edit.documentChanges?.find(({ textDocument }) => textDocument.uri === uri).edits;
      return TextDocument.applyEdits(TextDocument.create(uri, "", 0, text), edits);
    },
    stop() {
      connection.dispose();
      server.kill();
    },
  };
}
