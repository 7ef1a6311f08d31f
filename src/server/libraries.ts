/** The protocol's libraries, loaded only when the server starts. */
import { createRequire } from "node:module";
import type * as TextDocuments from "vscode-languageserver-textdocument";
import type * as Server from "vscode-languageserver/node";

export function serverLibrary(): typeof Server {
  return createRequire(import.meta.url)("vscode-languageserver/node") as typeof Server;
}

export function documentLibrary(): typeof TextDocuments {
  return createRequire(import.meta.url)("vscode-languageserver-textdocument") as typeof TextDocuments;
}
