/** Whether a file is the whole of what its shell runs, and which shell that is. */
import { attached } from "../../syntax/index.js";
import { readsOwnText } from "../flow/own-text.js";
import type { SourceFile } from "../flow/source-file.js";
import { flowOf } from "../flow/walker.js";
import type { Program } from "../program/program.js";
import type { World } from "../program/world.js";

const FIRST_LINE = /^#! ?(?:\/usr\/bin\/env |(?:\/usr)?\/bin\/)(bash|dash|sh)(?: +-[eux]+)? *\n/;

const MAX_READERS = 50;

function shellOf({ text }: SourceFile): string | undefined {
  return FIRST_LINE.exec(text)?.[1];
}

/** ksh and zsh take `""` for the number 0, and differ in much else. */
export function namesKnownShell(file: SourceFile): boolean {
  return shellOf(file) !== undefined && !isSharedWithOtherShell(file);
}

const isSharedWithOtherShell = attached(
  ({ path, text }: SourceFile) => /zsh|\.ksh$/.test(path) || /[ZK]SH_(VERSION|NAME)/.test(text),
);

/** An alias changes what any word means, and an edit changes what a script finds in its own text. */
export function isOnlyCode(program: Program, file: SourceFile): boolean {
  const world = program.worldOf(file);
  return !world.runs("alias") && !readsItself(world);
}

const readsItself = attached(({ files }: World) => [...files].some((file) => readsOwnText(flowOf(file))));

export function isStandalone(program: Program, file: SourceFile): boolean {
  return program.callers(flowOf(file).top).length === 0 && !program.isLibrary(file);
}

/** So must every script that sources it. bash follows POSIX too when it is started as `sh`, until `set +o posix`. */
export function runsAsPosix(program: Program, file: SourceFile): boolean {
  const readers = new Set([file]);
  for (const reader of readers) {
    if (!namesKnownShell(reader) || shellOf(reader) === "bash" || mayLeavePosix(program.worldOf(reader))) return false;
    const callers = program.callers(flowOf(reader).top);
    if (callers.length > MAX_READERS || (callers.length === 0 && program.isLibrary(reader))) return false;
    for (const { scope } of callers) readers.add(scope.file);
  }
  return true;
}

const ASKS_FOR_BASH = /o\W+posix\b|POSIXLY_CORRECT|\$\{?BASH|\bexec\b.*(bash|SHELL)\b|\b(bash|exec)\b.*\$\{?0/;

/** A script that asks for bash may start itself again in it. */
const mayLeavePosix = attached(({ files }: World) => [...files].some(({ text }) => ASKS_FOR_BASH.test(text)));
