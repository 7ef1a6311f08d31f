/** ShellCheck's `key=value` directives, from comments and from a `.shellcheckrc`. */

export interface Directive {
  key: string;
  value: string;
}

/** The pairs at the start of a line. Whatever follows them is a remark, even if it holds a `shell=bash`. */
export function parseDirectives(line: string): Directive[] {
  return Array.from(line.matchAll(/[ \t]*([a-z-]+)=(?:"([^"]*)"|'([^']*)'|([^\s#]*))/gy), (match) => ({
    key: match[1] ?? "",
    value: match[2] ?? match[3] ?? match[4] ?? "",
  }));
}

/** Those of the `# shellcheck` lines among some comments. */
export function directivesIn(comments: string): Directive[] {
  if (!comments.includes("shellcheck")) return [];
  return [...comments.matchAll(/^\uFEFF?[ \t]*#[ \t]*shellcheck[ \t](.*)/gm)].flatMap(([, rest = ""]) =>
    parseDirectives(rest),
  );
}

/** The comments and blank lines before the first command. */
export function headerOf(text: string): string {
  return /^\uFEFF?(?:[ \t]*(?:#.*)?\r?\n)*/.exec(text.slice(0, 16384))?.[0] ?? "";
}

export function valuesOf(directives: readonly Directive[] | undefined, key: string): string[] {
  return directives?.filter((directive) => directive.key === key).map(({ value }) => value) ?? [];
}
