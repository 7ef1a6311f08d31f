/** `--lsp`: a language server on standard input and output. */
import type {
  ClientCapabilities,
  CodeAction,
  CodeActionParams,
  Connection,
  Diagnostic,
  InitializeParams,
  InitializeResult,
  TextDocuments,
  WorkspaceEdit,
} from "vscode-languageserver";
import { keyOf } from "../project/job.js";
import type { Edit } from "../engine/editor.js";
import type { Finding } from "../engine/fix.js";
import type { Transform } from "../engine/transform.js";
import { causeOf } from "../files/errors.js";
import { changesOf, FIX_ALL, isWanted, QUICK_FIX, quickFixes, workspaceEdit, type Abilities } from "./actions.js";
import { Checker, fileOf, type Check, type ServerOptions } from "./checker.js";
import { diagnosticsOf, remark } from "./diagnostics.js";
import { serverLibrary } from "./libraries.js";
import { Document } from "./document.js";
import { connect } from "./life-cycle.js";

/** Keystrokes that come within this time are checked together. */
const SETTLE_MS = 5;
/** Whole texts, since editors differ in how they count the lines of a change. */
const FULL_SYNC = 1;
/** By the names that they give themselves. */
const KEEPS_CARRIAGE_RETURNS = /vim|eglot|emacs|helix/i;
const WATCHED = "**/{shmod.config.json,shmod.baseline.json,.shellcheckrc,shellcheckrc,*.sh,*.bash}";

interface Inspection {
  check: Check | undefined;
  diagnostics: Diagnostic[];
  /** What each fix does, by `keyOf`. An unsafe finding's own message says why it was left. */
  titles: Map<string, string>;
}

/** The process ends when the editor says so, or goes away. */
export function serve(options: ServerOptions, chosen: readonly Transform[], version: string): void {
  new Server(connect(), options, chosen, version).listen();
}

class Server {
  private readonly documents: TextDocuments<Document>;
  private readonly checker: Checker;
  private client: ClientCapabilities = {};
  private abilities: Abilities = { takesVersions: false, keepsCarriageReturns: false };
  /** By URI. An entry goes when its document changes, or a file that was read with it. */
  private readonly inspections = new Map<string, Inspection>();
  private readonly due = new Set<string>();
  private timer: NodeJS.Timeout | undefined = undefined;

  constructor(
    private readonly connection: Connection,
    private readonly options: ServerOptions,
    chosen: readonly Transform[],
    private readonly version: string,
  ) {
    this.documents = new (serverLibrary().TextDocuments)<Document>({
      create: (...fields) => new Document(...fields),
      update: (document, changes, version) => document.after(changes, version),
    });
    this.checker = new Checker(options, chosen, () => this.documents.all());
  }

  listen(): void {
    const { connection, documents } = this;
    connection.onInitialize((params) => this.initialize(params));
    connection.onShutdown(() => this.due.clear());
    connection.onInitialized(() => this.watchFiles());
    connection.onDidChangeWatchedFiles(() => this.refreshAll());
    connection.onCodeAction((params) => this.codeActions(params));
    connection.onCodeActionResolve((action) => this.resolve(action));
    documents.onDidOpen(() => this.checker.invalidate());
    documents.onDidSave(() => this.refreshAll());
    documents.onDidChangeContent(({ document }) => this.refreshReadersOf(document));
    documents.onDidClose(({ document }) => {
      this.checker.invalidate();
      this.refreshReadersOf(document);
      void connection.sendDiagnostics({ uri: document.uri, diagnostics: [] });
    });
    documents.listen(connection);
    connection.listen();
  }

  private initialize({ capabilities, clientInfo, workspaceFolders, rootUri }: InitializeParams): InitializeResult {
    this.client = capabilities ?? {};
    this.abilities = {
      takesVersions: this.client.workspace?.workspaceEdit?.documentChanges === true,
      keepsCarriageReturns: KEEPS_CARRIAGE_RETURNS.test(clientInfo?.name ?? ""),
    };
    const uris = workspaceFolders?.map(({ uri }) => uri) ?? (rootUri ? [rootUri] : []);
    this.checker.roots = uris.flatMap((uri) => fileOf(uri) ?? []);
    return {
      serverInfo: { name: "shmod", version: this.version },
      capabilities: {
        textDocumentSync: { openClose: true, change: FULL_SYNC, save: true },
        codeActionProvider: { codeActionKinds: [QUICK_FIX, FIX_ALL], resolveProvider: true },
      },
    };
  }

  private watchFiles(): void {
    if (!this.client.workspace?.didChangeWatchedFiles?.dynamicRegistration) return;
    const { type } = serverLibrary().DidChangeWatchedFilesNotification;
    // Without a watcher, changes are still seen at the next save.
    this.connection.client.register(type, { watchers: [{ globPattern: WATCHED }] }).catch(() => undefined);
  }

  private refreshAll(): void {
    this.checker.invalidate();
    for (const uri of this.documents.keys()) this.refresh(uri);
  }

  private refreshReadersOf({ uri }: Document): void {
    this.refresh(uri);
    for (const [reader, { check }] of this.inspections)
      if (
        check &&
        [...check.loaded.keys(), ...check.unfixed.map(({ path }) => path)].some((path) => check.uriOf(path) === uri)
      )
        this.refresh(reader);
  }

  private refresh(uri: string): void {
    this.inspections.delete(uri);
    this.due.add(uri);
    clearTimeout(this.timer);
    this.timer = setTimeout(() => void this.publishNext(), SETTLE_MS);
  }

  /** One document at a time, so that messages get their turn in between. */
  private async publishNext(): Promise<void> {
    const [uri] = this.due;
    if (uri === undefined) return;
    this.due.delete(uri);
    this.timer = setTimeout(() => void this.publishNext(), SETTLE_MS);
    const document = this.documents.get(uri);
    if (!document) return;
    const { diagnostics } = this.inspect(document);
    await this.connection.sendDiagnostics({ uri, version: document.version, diagnostics });
  }

  /** Every fix is declined, so that one round of analysis finds them all in the text as it stands. */
  private inspect(document: Document): Inspection {
    const known = this.inspections.get(document.uri);
    if (known) return known;
    const inspection: Inspection = { check: undefined, diagnostics: [], titles: new Map() };
    try {
      inspection.check = this.checker.check(document, (path, finding) => {
        inspection.titles.set(keyOf(path, finding), finding.message);
        return false;
      });
      if (inspection.check) inspection.diagnostics = diagnosticsOf(inspection.check, document);
    } catch (error) {
      inspection.diagnostics = [remark({ message: `not checked: ${causeOf(error)}` })];
    }
    this.inspections.set(document.uri, inspection);
    return inspection;
  }

  private codeActions({ textDocument, range, context: { only } }: CodeActionParams): CodeAction[] {
    const document = this.documents.get(textDocument.uri);
    const { check, titles } = document ? this.inspect(document) : {};
    if (!document || !check) return [];
    const titleOf = (finding: Finding): string => titles?.get(keyOf(check.path, finding)) ?? finding.message;
    const actions = isWanted(QUICK_FIX, only) ? quickFixes(check, document, range, titleOf, this.abilities) : [];
    const hasFixes = check.fixed.some(({ path, findings }) =>
      findings.some((each) => this.isForAll(check.path, path, each)),
    );
    if (!hasFixes || !isWanted(FIX_ALL, only)) return actions;
    const all = {
      title: `Apply all of shmod's ${this.options.unsafe ? "" : "safe "}fixes`,
      kind: FIX_ALL,
      data: document.uri,
    };
    // Some editors ask at each move of the cursor, so the edit waits for the user's choice where it can.
    const canWait = !only?.length && this.client.textDocument?.codeAction?.resolveSupport?.properties.includes("edit");
    const offer: CodeAction = canWait ? all : this.resolve(all);
    return canWait || offer.edit ? [...actions, offer] : actions;
  }

  /** Editors fix all as they save one file, which would leave a conversion across files half written. */
  private isForAll(
    own: string,
    path: string,
    { level, edits }: Pick<Finding, "level"> & { edits: readonly Edit[] },
  ): boolean {
    const isAllowed = level === "safe" || (level === "unsafe" && this.options.unsafe);
    return isAllowed && path === own && edits.every((edit) => edit.path === own);
  }

  private resolve(action: CodeAction): CodeAction {
    const document = action.kind === FIX_ALL && !action.edit ? this.documents.get(String(action.data)) : undefined;
    const edit = document && this.allFixes(document);
    return edit ? { ...action, edit } : action;
  }

  private allFixes(document: Document): WorkspaceEdit | undefined {
    const own = this.inspect(document).check?.path;
    if (own === undefined) return undefined;
    const check = this.checker.check(document, (path, { level }, edits) => this.isForAll(own, path, { level, edits }));
    return check && workspaceEdit(check, changesOf(check), this.abilities);
  }
}
