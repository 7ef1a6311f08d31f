/**
 * The shell code of a probe. It stands on one line, runs only builtins, needs nothing from the environment, and expands to
 * nothing; around a command substitution, it expands to that one's output. It logs by making an empty file, named for the
 * probe and the marks below, so a site that has nothing new writes nothing.
 */
import { OUTPUT, type Forms } from "./words.js";
import type { Status } from "./status.js";

export const MARKS = {
  split: "s",
  globbed: "g",
  vanished: "v",
  /** The words, joined by blanks, are not the value. */
  trimmed: "t",
  startsWithOption: "o",
  /** The value names a file, and its first piece does not. */
  tearsPath: "p",
  excused: "e",
} as const;

export interface Question {
  forms: Forms;
  isSpread: boolean;
  excuse: string | undefined;
  status: Status;
  /** The start of the name of its files in the log. */
  logPath: string;
}

export const BEFORE_SUBSTITUTION = `$(${OUTPUT}=`;
/** The script may have functions of these names. */
const USE_BUILTINS = "unset -f cd exit local printf set test true";
/** Counts and joins its arguments. */
const MEASURE = '_1(){ local IFS=" ";_1n=$# _1a="$*";_1r="$# $*";}';
/** All three kinds of inserted text. It finds them in a file that somebody has edited, too. */
const INSERTED =
  /\$\(\{ _shmod=\$\? eval '[^\n]*?;_shmod';\} >&- 2>&-\)|\$\(_shmod_v=| _shmod=\$\? eval '[^\n]*?;_shmod'\)/g;

function singleQuoted(text: string): string {
  return `'${text.replaceAll("'", "'\\''")}'`;
}

function mark(name: keyof typeof MARKS): string {
  return `_1k=\${_1k}${MARKS[name]}`;
}

/** With `set -f`, what still differs is due to splitting, and the rest was due to a glob. */
function marking({ forms: { bare, quoted }, isSpread, excuse }: Question): string[] {
  return [
    `case $_1a in (-*) ${mark("startsWithOption")};;esac`,
    `test -e "$_1b"&&! test -e "\${_1a%% *}"&&${mark("tearsPath")}`,
    ...(excuse ? [`${excuse}&&${mark("excused")}`] : []),
    `_1u=$_1r;set -f;_1 ${quoted};_1m=$_1n _1b=$_1a _1w=$_1r;_1 ${bare}`,
    `{ test "$_1r" = "$_1w"||{ test "$_1q" = "$_1w"&&test "$_1u" != "$_1r";};}&&${mark("globbed")}`,
    `test "$_1n" -gt "$_1m"&&${mark("split")}`,
    `if test "$_1n" -lt "$_1m"${isSpread ? "" : '&&test -z "$_1b"'};then ${mark("vanished")}`,
    `elif test "$_1a" != "$_1b";then ${mark("trimmed")};fi`,
  ];
}

/** After `!`, no failure sets off an `ERR` trap. With `set -C`, no link that another user plants is written through. */
function body(question: Question): string {
  const { forms, status, logPath } = question;
  const file = `${logPath}"$_1k"`;
  const steps = [
    MEASURE,
    ...(status.wordsToCount === undefined ? [] : [`_1 ${status.wordsToCount};test "$_1n" = 0&&_shmod=0`]),
    `_1 ${forms.quoted};_1k= _1b=$_1a _1q=$_1r;_1 ${forms.bare}`,
    `test "$_1r" = "$_1q"||{ ${marking(question).join(";")};}`,
    `test -e ${file}||true >${file}`,
  ];
  // The last word only marks the end.
  return `set +eu -C;! { ${steps.join(";")};};exit "$_shmod";_shmod`;
}

/** Its streams are closed, so that no trace or trap can print. */
export function afterParameter(question: Question): string {
  return `$({ _shmod=$? eval ${singleQuoted(`${USE_BUILTINS};${body(question)}`)};} >&- 2>&-)`;
}

/** As an assignment before `eval`, the substitution cannot end the probe under `set -e`, and keeps that option itself. */
export function afterSubstitution(question: Question): string {
  return ` _shmod=$? eval ${singleQuoted(`${USE_BUILTINS};printf %s "$${OUTPUT}";exec >&- 2>&-;${body(question)}`)})`;
}

export function withoutProbes(bytes: Buffer): Buffer {
  return Buffer.from(bytes.toString("latin1").replace(INSERTED, ""), "latin1");
}
