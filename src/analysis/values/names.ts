/** What a variable's name suggests: the weakest evidence, asked last. */
import * as V from "./lattice.js";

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
  linker runner wrapper launcher hostcc hostcxx buildcc ccache objcopy objdump windres pkgconfig compile
  redir redirect redirection pipe pipeline snippet obj`);
const LIST_ENDING =
  /(flags|opts|options|args|argv|arguments|params|parameters|switches|list|libs|ldadd|cmd|cmdline|command|extra|rpms|debs)$/;
const PATTERN_ENDING = /(glob|pattern|wildcard)s?$|^pat$/;
const LIST_WORDS = set("flags opts options args params list extra");
/** Any other word that ends in s is taken for a plural. */
const SINGULAR_ENDING = /(ss|[^p]us|sis|fs|alias|canvas|series)$/;
const SINGULARS =
  set(`this bios macos centos ios pos dns vcs cvs aws tls https abs sys lens news axis redis postgres jenkins secs seconds
  minutes hours days bytes retries tries jobs threads cores cpus cols rows bits`);
const PATH_ENDING =
  /(file|filename|fname|dir|dirname|directory|folder|path|home|root|basename|tarball|archive|socket|mountpoint|binary)$/;
const PATH_WORDS = set(
  "pwd oldpwd cwd tmp temp log conf config cfg dest dst destination script lock db img iso image device dev link bin exe",
);
const SINGLE_ENDING =
  /(name|version|url|uri|branch|user|host|port|uuid|email|password|passwd|token|arch|suffix|title|message|msg|timeout|level|count|size|width|height)$/;
const SINGLE_WORDS =
  set(`id uid gid sha hash commit rev revision ref tag remote repo repository domain key mode type format
  status code num number index idx ver release ext extension label iface interface ip addr address owner group lang term shell
  fqdn charset encoding profile patch random lineno ppid euid ostype date year month day distro codename seconds secs minutes days bytes retries jobs threads`);
const hints = new Map<string, NameHint | "none">();

export function hintOf(name: string): NameHint {
  let hint = hints.get(name);
  if (!hint) {
    if (hints.size > 20_000) hints.clear();
    hints.set(name, (hint = classify(name) ?? "none"));
  }
  return hint === "none" ? undefined : hint;
}

function wordsOf(name: string): string[] {
  return name
    .replace(/([a-z])([A-Z])/g, "$1_$2")
    .toLowerCase()
    .split(/[_\d]+/)
    .filter(Boolean);
}

function classify(name: string): NameHint {
  const words = wordsOf(name);
  const last = words.at(-1) ?? "";
  // `CC_FOR_BUILD` and `PKG_CONFIG` are commands too.
  if (TOOLS.has(words.join("")) || (words[1] === "for" && TOOLS.has(words[0] ?? ""))) return "list";
  if (/^(num(?!bers)|max|min(?!i)|total)/.test(words[0] ?? "") && !LIST_ENDING.test(last)) return "single";
  if (PATTERN_ENDING.test(last)) return "pattern";
  if (LIST_ENDING.test(last) || TOOLS.has(last)) return "list";
  if (PATH_ENDING.test(last) && last !== "profile") return "path";
  if (words.some((word) => LIST_WORDS.has(word)) && !SINGLE_WORDS.has(last)) return "list";
  if (PATH_WORDS.has(last)) return "path";
  if (SINGLE_ENDING.test(last) || SINGLE_WORDS.has(last) || (last === "no" && words.length > 1)) return "single";
  return last.length > 2 && last.endsWith("s") && !SINGULAR_ENDING.test(last) && !SINGULARS.has(last)
    ? "list"
    : undefined;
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

/** What a name makes of a value. A sign of a list outweighs every presumption of one value, an earlier name's included. */
export function byName(given: V.Value, hint: NameHint): V.Value {
  const isUnknown = given.flags & (V.UNKNOWN | V.ARGUMENT);
  // `workers=1` counts something.
  if (hint === "list" && given.flags & V.NUMBER) return given;
  if (hint === "list")
    return isUnknown || (given.flags & (V.PASSED | V.PRESUMED) && !(given.flags & V.PATH))
      ? V.marked(given, V.NAMED_LIST)
      : given;
  if (!hint || !isUnknown) return given;
  if (hint === "pattern") return V.derived(given, V.PATTERN | V.WRITTEN);
  if (given.flags & (V.NAMED_LIST | V.INDIRECT)) return given;
  const value = V.derived(V.convert(given, V.UNKNOWN, V.ONE | V.PRESUMED));
  return hint === "path" ? V.derived(V.convert(value, V.MAYBE_EMPTY, V.EXPECTED), V.PATH) : value;
}

/** `CC`, `*FLAGS`, `*_OPTS` and the like are lists by convention. A mere plural only may be one. */
export function isListByConvention(name: string): boolean {
  const words = wordsOf(name);
  return hintOf(name) === "list" && words.some((word) => TOOLS.has(word) || LIST_ENDING.test(word));
}

export function namesNumber(name: string): boolean {
  return /(width|height|timeout|count|port|seconds)$|(^|_)(no|num|idx|index)$/i.test(name) && hintOf(name) === "single";
}
