/** An editor's text, with its lines as the shell counts them. */
import type { Position, TextDocumentContentChangeEvent } from "vscode-languageserver";
import type { TextDocument } from "vscode-languageserver-textdocument";
import { documentLibrary } from "./libraries.js";

/**
 * To the protocol this ends a line. To the shell it is a character, as in `tr -d "^M"`, and so it is to the editors that
 * keep it: most others turn it into a line feed as they load the file.
 */
export const LONE_CARRIAGE_RETURN = /\r(?!\n)/g;

export class Document {
  private readonly lines: TextDocument;

  constructor(
    readonly uri: string,
    readonly languageId: string,
    readonly version: number,
    readonly text: string,
  ) {
    this.lines = documentLibrary().TextDocument.create(
      uri,
      languageId,
      version,
      text.replace(LONE_CARRIAGE_RETURN, " "),
    );
  }

  positionAt(offset: number): Position {
    return this.lines.positionAt(offset);
  }

  offsetAt(position: Position): number {
    return this.lines.offsetAt(position);
  }

  after(changes: readonly TextDocumentContentChangeEvent[], version: number): Document {
    return changes.reduce<Document>((document, change) => {
      const [start, end] =
        "range" in change && change.range
          ? [document.offsetAt(change.range.start), document.offsetAt(change.range.end)]
          : [0, document.text.length];
      const text = document.text.slice(0, start) + change.text + document.text.slice(end);
      return new Document(this.uri, this.languageId, version, text);
    }, this);
  }
}
