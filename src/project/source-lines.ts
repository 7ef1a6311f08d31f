/** What a script could source or run, judged from its text, which spares most scripts an early parse. */

export interface SourceLines {
  /** A file's name has to stand on a `source` line, in a directive, or where a variable of such a line is set. */
  names: string[];
  /** Whether the last part of a path holds an expansion or a glob. */
  isComputed: boolean;
  /** Files that it hands to a shell other than bash, as in `sh "$dir/setup.sh"`. `tail` is the known end of the path. */
  handedOver: { shell: string; tail: string }[];
}

/** What stands before the command is checked afterwards, which lets the search skip ahead. */
const SOURCE_LINE =
  /(?:(?:\.|source)[ \t](?<=(?:^|[;&|(){!]|\b(?:then|do|else|if|elif))[ \t]*(?:\.|source).)|source=(?<=\bsource=))((?:\\\r?\n|.){1,500})/gm;
const COMPUTED_NAME = /^\s*\S*[$*?[][^\s/]*(?:[\s;]|$)/;
const ENDS_IN_VARIABLE = /^\s*(\S*\/)?"?\$\{?(\w+)\}?"?(?:[\s;]|$)/;

/** With `-c` a shell runs no file, and with `-n` it only reads one. */
const SHELL_LINE =
  /sh[ \t](?<=(?:^|[;&|({!`]|\b(?:then|do|else|if|elif|exec|sudo|env))[ \t]*(?:[\w/]*\/)?(z|d?a|m?k)?sh.)(?:[ \t]*-[abd-mo-z]+ )*(.{1,300})/gm;

function withPlainExpansions(line: string): string {
  return line.replace(/\$\([^()]*\)|`[^`]*`|\$\{[^{}]*\}/g, "$$x");
}

function handedOverIn(text: string): SourceLines["handedOver"] {
  return [...text.matchAll(SHELL_LINE)].flatMap(([, prefix, rest = ""]) => {
    const word = /^\s*([^\s;&|<>)`-][^\s;&|<>)`]*)/.exec(withPlainExpansions(rest))?.[1] ?? "";
    const tail = word.replace(/["']/g, "").replace(/^.*\$[^/]*\/?|^\.?\//, "");
    return tail ? { shell: prefix === "z" ? "zsh" : "sh", tail } : [];
  });
}

export function sourceLinesOf(text: string): SourceLines {
  const lines = Array.from(text.matchAll(SOURCE_LINE), (match) => match[1] ?? "");
  const variables = new Set<string>();
  const names = new Set<string>();
  let isComputed = false;
  for (const line of lines) {
    for (const word of line.split(/[\s/"';&|()]+/)) names.add(word);
    const [, folder, variable] = ENDS_IN_VARIABLE.exec(line) ?? [];
    if (folder || !variable) isComputed ||= COMPUTED_NAME.test(withPlainExpansions(line));
    if (variable && !variables.has(variable)) {
      variables.add(variable);
      isComputed ||= /^\d/.test(variable) || new RegExp(`\\bfor\\s+${variable}\\s`).test(text);
      for (const [, value = ""] of text.matchAll(new RegExp(`\\b${variable}=(.*)`, "g"))) lines.push(value);
    }
  }
  return { names: [...names], isComputed, handedOver: handedOverIn(text) };
}

/** A path's end, or a name such as `build.sh` or `git-sync`, with a quote among the words after it. */
const POSSIBLE_CALL = /(?:\/([\w.+-]+)|(?<![\w.+/-])(\w+[.-][\w.+-]+))["']?[ \t](?=(?:\\\r?\n|[^\n"']){0,300}["'])/g;

/** The names of the scripts that a script may run with a quoted argument. */
export function calledNamesIn(text: string): string[] {
  return [...new Set(Array.from(text.matchAll(POSSIBLE_CALL), (match) => match[1] ?? match[2] ?? ""))];
}
