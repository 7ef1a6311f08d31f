/** Finding the places where a script hands code to a shell. */
import {
  expandSymbolically,
  literalValue,
  type Dialect,
  type Facts,
  type Parameter,
  type SimpleCommand,
  type SourceFile,
  type Word,
} from "../../src/api.js";
import type { CodeSource } from "./code.js";
import { inputOf } from "./input.js";
import { launchesOf, launchOf, programNamed, type Launch } from "./launchers.js";
import { startOf } from "../shared/words.js";
import { readShell, readSsh, readSu, SHELLS, type ShellCall } from "./shells.js";
import { writtenScript } from "./written.js";

export interface Site {
  kind: "sh -c" | "su -c" | "ssh" | "trap" | "input" | "file" | "string";
  /** The command that reads the code. */
  command: SimpleCommand;
  code: CodeSource;
  /** Undefined for a login shell, which may be any. */
  dialect: Dialect | undefined;
  /** Set where the shell can be given arguments. */
  call?: ShellCall | undefined;
  launch?: Launch | undefined;
  /** Why the words may not reach a shell as they seem to. */
  doubt?: string | undefined;
  /** For a string: all the places that run it, if its values could be expanded there instead. */
  evaluatedAt?: readonly Parameter[] | undefined;
}

export function sitesIn(facts: Facts, file: SourceFile): Site[] {
  return facts.commandsIn(file).flatMap((command) => sitesOf(facts, command, file));
}

const READERS = new Set(["ssh", "su", "runuser", ...SHELLS.keys()]);

function sitesOf(facts: Facts, command: SimpleCommand, file: SourceFile): Site[] {
  const launches = launchesOf(facts, command.words);
  const [first] = launches;
  if (first?.program === "trap") return trapSite(command, first.words, file);
  const written = first && writtenScript(facts, command, first);
  if (written) return [{ kind: "file", command, code: written, dialect: undefined }];
  return launches.flatMap((launch) =>
    READERS.has(launch.program ?? "") || launch.words.length === 0
      ? [...argumentSite(facts, command, launch), ...inputSite(facts, command, launch)]
      : behindUnknownCommand(facts, command, launch),
  );
}

function trapSite(command: SimpleCommand, words: readonly Word[], { dialect }: SourceFile): Site[] {
  const [code, signal] = words.slice(literalValue(words[1]) === "--" ? 2 : 1);
  return code && signal && !startOf(code).startsWith("-") ? [{ kind: "trap", command, code: [code], dialect }] : [];
}

function argumentSite(facts: Facts, command: SimpleCommand, launch: Launch): Site[] {
  const { program = "", words } = launch;
  if (program === "ssh") {
    const remote = readSsh(facts, words);
    if (!remote?.words.length) return [];
    return [{ kind: "ssh", command, launch, code: remote.words, dialect: undefined, doubt: remote.doubt }];
  }
  if (program === "su" || program === "runuser") {
    const su = readSu(facts, words);
    return su?.code ? [{ kind: "su -c", command, launch, code: [su.code], dialect: su.dialect }] : [];
  }
  const call = SHELLS.has(program) ? readShell(facts, words) : undefined;
  return call?.code ? [{ kind: "sh -c", command, launch, code: [call.code], dialect: SHELLS.get(program), call }] : [];
}

const SHOWS_WORDS = /^(:|echo|printf|\w*grep|test|\[)$|log|msg|warn|info|err|die|debug|usage/i;

/** `retry sh -c "…"`: a function or an unknown program may join its words, or run them as they are. */
function behindUnknownCommand(facts: Facts, command: SimpleCommand, outer: Launch): Site[] {
  const { words } = outer;
  const at = words.findIndex((word, index) => index > 0 && index + 2 < words.length && namesShellOrSsh(word));
  if (at < 0 || SHOWS_WORDS.test(outer.program ?? startOf(words[0])) || /^--./.test(startOf(words[at - 1]))) return [];
  const launch = { ...outer, program: programNamed(facts, words[at]), words: words.slice(at) };
  const doubt = "the command in front may read the words again";
  return argumentSite(facts, command, launch).map((site) => ({ ...site, doubt }));
}

function namesShellOrSsh({ parts: [part] }: Word): boolean {
  return part?.type === "Literal" && part.value.endsWith("sh") && /(^|\/)(ba|da|s)?sh$/.test(part.value);
}

function inputSite(facts: Facts, command: SimpleCommand, launch: Launch): Site[] {
  const code = inputOf(command);
  const reader =
    code && !launch.through.some((name) => name === "xargs" || name === "find") && readerOfInput(facts, launch);
  return reader ? [{ kind: "input", command, code, ...reader }] : [];
}

/** The shell that takes its commands from a launch's standard input, if one does. */
function readerOfInput(facts: Facts, launch: Launch): Pick<Site, "dialect" | "call" | "doubt"> | undefined {
  const { program = "", words, through, isReread } = launch;
  if (words.length === 0) return isReread || through.at(-1) === "chroot" ? { dialect: undefined } : undefined;
  if (program === "su" || program === "runuser") {
    const su = readSu(facts, words);
    return su && !su.code ? { dialect: su.dialect } : undefined;
  }
  if (program === "ssh") return remoteReader(facts, words);
  const call = SHELLS.has(program) ? readShell(facts, words) : undefined;
  return call?.readsInput ? { dialect: SHELLS.get(program), call: isReread ? undefined : call } : undefined;
}

function remoteReader(facts: Facts, words: readonly Word[]): Pick<Site, "dialect" | "doubt"> | undefined {
  const remote = readSsh(facts, words);
  if (!remote) return undefined;
  if (remote.words.length === 0) return { dialect: undefined, doubt: remote.inputDoubt };
  const last = expandSymbolically(remote.words).tree?.body.statements.at(-1);
  const command = last?.type === "AndOr" ? last.items.at(-1) : last;
  const reader = command?.type === "SimpleCommand" && readerOfInput(facts, launchOf(facts, command.words));
  return reader ? { dialect: reader.dialect, doubt: remote.doubt } : undefined;
}
