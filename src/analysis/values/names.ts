/** What a variable's name suggests: the weakest evidence, asked last. */

export type NameHint = "list" | "pattern" | "path" | "single" | undefined;

/** Names that a repository declares, which outrank what the code suggests. `*` matches any characters. */
export interface DeclaredNames {
  lists?: readonly string[] | undefined;
  singles?: readonly string[] | undefined;
}

const set = (words: string): Set<string> => new Set(words.split(/\s+/));

/** By convention these hold a command with its options. */
const TOOLS =
  set(`cc cxx cpp ld ar as fc yacc lex make ranlib strip nm install editor visual pager browser sudo ssh rsh compiler
  linker runner wrapper launcher`);
const LIST_ENDING =
  /(flags|opts|options|args|argv|arguments|params|parameters|switches|list|libs|ldadd|cmd|cmdline|command|extra)$/;
const PATTERN_ENDING = /(glob|pattern|wildcard)s?$|^pat$/;
const LIST_WORDS = set("flags opts options args params list extra");
const NOT_PLURAL =
  /(ss|us|is|os|ys|fs|ns|ls|alias|canvas|vcs|aws|series|secs|seconds|minutes|hours|days|bytes|retries|tries|jobs|threads|cores|cols|rows|https|abs|ms)$/;
const PATH_ENDING =
  /(file|filename|fname|dir|dirname|directory|folder|path|home|root|basename|tarball|archive|socket|mountpoint|binary)$/;
const PATH_WORDS = set(
  "pwd oldpwd cwd tmp temp log conf config cfg dest dst destination script lock db img iso image device dev link bin exe",
);
const SINGLE_ENDING =
  /(name|version|url|uri|branch|user|host|port|uuid|email|password|passwd|token|arch|suffix|title|message|msg|timeout|level|count|size|width|height)$/;
const SINGLE_WORDS =
  set(`id pid uid gid sha hash commit rev revision ref tag remote repo repository domain key mode type format
  status code num number index idx ver release ext extension label iface interface ip addr address owner group lang term shell
  fqdn charset encoding profile patch random lineno ppid euid ostype date year month day distro codename seconds secs minutes days bytes retries jobs threads`);
const PLURALS = set(
  "urls tools ids pids dirs modules versions plugins domains extensions sessions connections locations actions functions columns keys calls repos fields",
);

const hints = new Map<string, NameHint | "none">();

export function hintOf(name: string): NameHint {
  let hint = hints.get(name);
  if (!hint) {
    if (hints.size > 20_000) hints.clear();
    hints.set(name, (hint = classify(name) ?? "none"));
  }
  return hint === "none" ? undefined : hint;
}

function classify(name: string): NameHint {
  const words = name
    .replace(/([a-z])([A-Z])/g, "$1_$2")
    .toLowerCase()
    .split(/[_\d]+/)
    .filter(Boolean);
  const last = words.at(-1) ?? "";
  if (PATTERN_ENDING.test(last)) return "pattern";
  if (LIST_ENDING.test(last) || TOOLS.has(last) || PLURALS.has(last)) return "list";
  if (PATH_ENDING.test(last) && last !== "profile") return "path";
  if (words.some((word) => LIST_WORDS.has(word))) return "list";
  if (PATH_WORDS.has(last)) return "path";
  if (SINGLE_ENDING.test(last) || SINGLE_WORDS.has(last) || (last === "no" && words.length > 1)) return "single";
  return last.length > 2 && last.endsWith("s") && !NOT_PLURAL.test(last) ? "list" : undefined;
}

export function declaredHints({
  lists = [],
  singles = [],
}: DeclaredNames): (name: string) => "list" | "single" | undefined {
  if (lists.length + singles.length === 0) return () => undefined;
  const matcher = (names: readonly string[]): RegExp =>
    new RegExp(`^(?:${names.map((name) => name.replace(/[^\w*]/g, "\\$&").replaceAll("*", ".*")).join("|")})$`);
  const [isList, isSingle] = [matcher(lists), matcher(singles)];
  return (name) => (isList.test(name) ? "list" : isSingle.test(name) ? "single" : undefined);
}
