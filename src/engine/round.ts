/** One round: ask every transform about every file, and about the scripts inside those. */
import { factsOf } from "../analysis/facts.js";
import type { SourceFile } from "../analysis/flow/source-file.js";
import { Program } from "../analysis/program/program.js";
import type { SourceResolver } from "../analysis/program/sourcing.js";
import type { DeclaredNames } from "../analysis/values/names.js";
import { NONE, ParseError } from "../syntax/index.js";
import { withCallers, type ArgumentFinder } from "./callers.js";
import { editorFor } from "./editor.js";
import { Assembly } from "./embedded/assembly.js";
import { agreed } from "./embedded/agreement.js";
import { HostComments, isSilencedAtTop } from "./embedded/comments.js";
import { innerScript } from "./embedded/inner-script.js";
import { lift } from "./embedded/lift.js";
import { isHost, type EmbeddedScript, type HostFile } from "./embedded/script.js";
import { stepOf } from "./embedded/step.js";
import type { Proposal } from "./proposal.js";
import { isSuppressed } from "./suppression.js";
import type { InnerScript, Report, Transform, TransformContext, WorkflowStep } from "./transform.js";
import { checkedEdits, guarded } from "./validation.js";

export interface RoundOptions {
  transforms: readonly Transform[];
  names: DeclaredNames;
  resolve?: SourceResolver | undefined;
  /** A script that may source some of the files could not be read. */
  isIncomplete?: boolean | undefined;
  ignoreShellcheck?: boolean | undefined;
  argumentsOf?: ArgumentFinder | undefined;
}

/** Scripts of a host file that were not read. */
export interface Unread {
  path: string;
  offset: number;
  reason: string;
}

/** Where some files stand: at the top, or inside another. */
interface Setting {
  /** The line of the outermost file that holds an offset, before any edits. */
  lineAt: (path: string, offset: number) => number;
  /** False for an offset in text that is only there for the analysis. */
  isOwn: (offset: number) => boolean;
  depth: number;
  step?: WorkflowStep | undefined;
}

/** Code for a shell in code for a shell, and so on. */
const MAX_DEPTH = 6;

function filesAround(paths: ReadonlySet<string>, program: Program): SourceFile[] {
  const worlds = new Set(program.files.filter(({ path }) => paths.has(path)).map((file) => program.worldOf(file)));
  const around = new Set([...worlds].flatMap(({ files }) => [...files]));
  return program.files.filter((file) => around.has(file));
}

export class Round {
  readonly unread: Unread[] = [];
  /** The files that the transforms were asked about. */
  readonly seen = new Set<string>();
  private readonly top: Setting;

  constructor(
    private readonly options: RoundOptions,
    lineAt: Setting["lineAt"],
  ) {
    this.top = { lineAt, isOwn: () => true, depth: 0 };
  }

  /** With `disturbed`, only the files that can be loaded together with one of those are asked about. */
  propose(all: readonly (SourceFile | HostFile)[], disturbed?: ReadonlySet<string>): Proposal[] {
    const { resolve, isIncomplete, argumentsOf } = this.options;
    const scripts = all.filter((file): file is SourceFile => !isHost(file));
    const linked = withCallers(scripts, resolve, argumentsOf);
    const program = new Program(linked.files, linked.resolve, isIncomplete);
    const due = disturbed ? filesAround(disturbed, program) : program.files;
    const hosts = all.filter(isHost).filter(({ path }) => disturbed?.has(path) ?? true);
    for (const { path, editable } of [...due, ...hosts]) if (editable) this.seen.add(path);
    const proposals = this.inProgram(program, due, {
      ...this.top,
      lineAt: (path, offset) => linked.lines.get(path) ?? this.top.lineAt(path, offset),
    });
    return proposals.concat(hosts.flatMap((host) => (host.editable ? this.inHost(host) : NONE)));
  }

  private inProgram(program: Program, due: readonly SourceFile[], setting: Setting): Proposal[] {
    const facts = factsOf(program, this.options.names, (file, offset) => setting.lineAt(file.path, offset));
    const edit = editorFor((node) => facts.fileOf(node));
    const byPath = new Map(program.files.map((file) => [file.path, file]));
    const proposals: Proposal[] = [];
    const inner: [InnerScript, TransformContext][] = [];
    const consider = (transform: string, report: Report): void => {
      const edits = checkedEdits(report, byPath);
      const file = facts.fileOf(report.node);
      const { start, end } = report.node;
      const proposal = { transform, path: file.path, start, end, report, edits, silenced: false };
      if (!file.editable) return;
      proposal.silenced = this.isSilenced(proposal, (path) => byPath.get(path) ?? file);
      proposals.push(proposal);
    };
    for (const transform of this.options.transforms) {
      for (const file of due) {
        if (!file.editable) continue;
        const context = { file, facts, edit, step: setting.step };
        guarded(transform.name, file.path, () => {
          for (const report of transform.run(context)) consider(transform.name, report);
          for (const script of transform.innerScripts?.(context) ?? NONE) inner.push([script, context]);
        });
      }
    }
    return proposals.concat(inner.flatMap(([script, context]) => this.inInnerScript(script, context, setting)));
  }

  private codesOf({ report }: Proposal): readonly number[] {
    return (!this.options.ignoreShellcheck && report.codes) || NONE;
  }

  private isSilenced(proposal: Proposal, fileAt: (path: string) => SourceFile): boolean {
    const codes = this.codesOf(proposal);
    for (const { path, start } of proposal.edits)
      if (isSuppressed(fileAt(path), start, proposal.transform, codes)) return true;
    return isSuppressed(fileAt(proposal.path), proposal.start, proposal.transform, codes);
  }

  private inInnerScript(given: InnerScript, context: TransformContext, setting: Setting): Proposal[] {
    const { code } = given;
    const { file } = context;
    const script = setting.depth < MAX_DEPTH && setting.isOwn(code.start) && innerScript(given, context);
    const proposals = script ? this.inEmbedded(script, file.path, setting) : NONE;
    if (!Array.isArray(proposals)) return NONE;
    const command = code.type === "Heredoc" ? (code.parent ?? code) : code;
    return proposals.map((proposal) => ({
      ...proposal,
      quotes: [...(proposal.quotes ?? NONE), ...(code.type === "Word" ? [code.start, code.end] : [command.end])],
      silenced: proposal.silenced || isSuppressed(file, command.start, proposal.transform, this.codesOf(proposal)),
    }));
  }

  private inHost(host: HostFile): Proposal[] {
    const comments = new HostComments(host);
    const unread = new Map<number, Unread>();
    const proposals = host.scripts.flatMap((script) => {
      const found = this.inEmbedded(script, host.path, this.top, comments);
      if (Array.isArray(found)) return found;
      unread.set(found.offset, {
        ...found,
        reason: `this script was left alone, since it does not parse: ${found.reason}`,
      });
      return NONE;
    });
    for (const each of unread.values()) this.unread.push(each);
    for (const { offset, message } of host.notes ?? NONE)
      this.unread.push({ path: host.path, offset, reason: message });
    for (const proposal of proposals) {
      const codes = this.codesOf(proposal);
      proposal.silenced ||= [proposal, ...proposal.edits].some(({ start }) =>
        comments.silence(start, proposal.transform, codes),
      );
    }
    return agreed(host, proposals);
  }

  /** The proposals are placed in the text that holds the script. */
  private inEmbedded(
    script: EmbeddedScript,
    path: string,
    outer: Setting,
    comments?: HostComments,
  ): Proposal[] | Unread {
    const assembly = new Assembly(script);
    let file: SourceFile;
    try {
      file = assembly.parse(path);
    } catch (error) {
      if (!(error instanceof ParseError)) throw error;
      return { path, offset: assembly.outerOffset(error.offset, "start"), reason: error.reason };
    }
    const proposals = this.inProgram(new Program([file]), [file], {
      lineAt: (_, offset) => outer.lineAt(path, assembly.outerOffset(offset, "start")),
      isOwn: (offset) => assembly.passageAt(offset) !== undefined,
      depth: outer.depth + 1,
      step: comments && stepOf(assembly, file, comments),
    });
    for (const proposal of proposals)
      proposal.silenced ||= isSilencedAtTop(script, proposal.transform, this.codesOf(proposal));
    return proposals.flatMap((proposal) => lift(proposal, assembly, file) ?? NONE);
  }
}
