/** Telling a file that is plainly not bash or POSIX sh. Much of a Makefile or a README parses as shell all the same. */
import { basename } from "node:path";
import { dialectOfShell, directiveShell, interpreterOf, type Dialect } from "../analysis/flow/dialect.js";
import { headerOf } from "../analysis/flow/directives.js";

type Signs = readonly (readonly [language: string, sign: RegExp])[];

/** `#!` programs that hand the file to a shell; and placeholders such as `@SHELL@`. */
const SHELL_WRAPPERS = /^(bats|openrc-run|runscript|with-contenv)$|^\W/;
/** `#!/bin/false` and `#!/bin/echo source me` keep a library from being run, and name no language. */
export const REFUSES_TO_RUN = /^(false|echo)$/;
/** No `# shellcheck shell=` line changes what these do with the file. */
const OTHER_INTERPRETERS =
  /^(zsh|fish|t?csh|perl|python|ruby|node|php|lua|tclsh|wish|expect|[gmn]?awk|g?make|pwsh)[\d.-]*$/;
const TEMPLATE_ENDINGS = /(\.(in|j2|jinja2?|tm?pl|template|erb|dist|example|sample|orig|bak))+$/i;

const NAMES: Signs = [
  ["zsh", /\.zsh(-theme)?$|^\.?z(shrc|shenv|profile|login|logout)$/],
  ["fish", /\.fish$/],
  ["csh", /\.t?csh(rc)?$/],
  ["YAML", /\.ya?ml$/i],
  ["Markdown", /\.(md|markdown|mdx|rmd)$/i],
  ["documentation", /\.(rst|adoc|asciidoc|org|tex|texi|pod|man|rtf)$/i],
  ["documentation", /^(README|LICEN[CS]E|COPYING|CHANGE(S|LOG)|ChangeLog|NEWS|AUTHORS|TODO|INSTALL)(\.txt)?$/],
  ["JSON", /\.(json[c5l]?|ipynb)$/i],
  ["markup", /\.(x?html?|xml|xslt?|svg|plist|vue|s?css)$/i],
  ["configuration", /\.(toml|ini|properties|service|socket|timer|desktop|tf|hcl|nix|lock)$|^\.(git\w+|editorconfig)$/i],
  ["data", /\.(csv|tsv|log|po|pot|sql)$/i],
  ["patch", /\.(diff|patch)$/i],
  ["Perl", /\.(pl|pm|perl)$/i],
  ["Python", /\.py[iw]?$/i],
  ["Ruby", /\.(rb|rake|gemspec)$|^(Rake|Gem|Vagrant)file$/],
  ["PHP", /\.php$/i],
  ["JavaScript", /\.[cm]?[jt]sx?$/i],
  ["awk or sed", /\.(awk|sed)$/i],
  ["Tcl", /\.(tcl|exp)$/i],
  ["PowerShell", /\.ps[dm]?1$/i],
  ["Windows batch", /\.(bat|cmd)$/i],
  ["m4", /\.(m4|ac)$/],
  ["build", /\.(cmake|gradle|bzl|bazel|ninja|spec|just)$|^(CMakeLists\.txt|meson\.build|Jenkinsfile|\.?[Jj]ustfile)$/],
  ["source code", /\.([ch](pp|xx)?|cc|cs|go|rs|java|kts?|scala|groovy|swift|lua|vim|el|hs|jl|exs?|nu|R)$/],
  ["make", /^(GNU|BSD)?[Mm]akefile([.-](?!(ba)?sh$).*)?$|\.(mk|mak|make|am)$|^Kbuild$/],
  ["Dockerfile", /^(Docker|Container)file([.-](?!(ba)?sh$).*)?$|\.(docker|container)file$/i],
];

/** For the first line that is not a comment, in a file that neither its name nor a `#!` line calls a shell script. */
const OPENINGS: Signs = [
  ["make", /^[\w./%$(){} -]+::?(\s[^\n]*)?\n\t|^\.PHONY\b|^[A-Za-z_]\w*[ \t]*[:?]=|^[A-Z_][A-Z\d_]*[ \t]+\+?=/],
  ["YAML", /^(---|%YAML)(\s|$)|^(- )?[\w.-]+:(\s|$)/],
  ["Dockerfile", /^(FROM|ARG)[ \t]/],
  ["PHP", /^<\?php/],
  ["markup", /^<(\?xml|!DOCTYPE|html)/i],
  ["JSON", /^[[{\s]*\{\s*"[^"\n]*"\s*:/],
  ["Perl", /^(use (strict|warnings|v?5\S*)|package [\w:]+);|^my [$@%(]/],
  ["Python", /^(import [\w., ]+\r?$|from [\w.]+ import |def \w+\(.*\):)/],
  ["patch", /^diff --git |^--- \S.*\n\+\+\+ /],
];

const ZSH_HEADER = /^#(compdef|autoload)\b|\b(ft|filetype|mode|sh-shell) ?[=:] ?"?zsh\b|-\*- ?zsh ?-\*-/;
/** Its builtins at the start of a command, and expansions such as `${(j:,:)list}`, `${=words}` and `${+name}`. */
const ZSH_CODE =
  /^[ \t]*((un)?setopt|autoload|zstyle|zmodload|zparseopts|emulate|compdef|bindkey|zle|add-zsh-hook|foreach|typeset -g?a?U\w*|print -[lP]\w*)[ \t]|^[^#\n']*\$\{(\([^)\n]+\)|[=+~^])\w|^[^#\n']*\$\{(0:[Aaht]|\w+(:[Aaehrt]){2})(:\w)*\}/m;
/** `exec tclsh "$0" "$@"` starts the real interpreter on the rest of the file. */
const RESTARTS =
  /^[^#\n]*\bexec\s+(?:\S*\/)?(?:env\s+)?(zsh|perl|python|ruby|node|php|lua|tclsh|wish|expect|guile)[\d.]*\s+(?:-\S+\s+)*["']?\$\{?0\}?["']?(?:\s|$)/m;
const ASKS_FOR_ZSH = /\b(ZSH_(VERSION|NAME)|BASH_VERSION)\b|\b(command -v|type) (setopt|emulate)\b/;

function firstMatch(signs: Signs, text: string): string | undefined {
  return signs.find(([, sign]) => sign.test(text))?.[0];
}

/** The language that a file's name alone gives away. */
function languageOfName(path: string): string | undefined {
  return firstMatch(NAMES, basename(path).replace(TEMPLATE_ENDINGS, ""));
}

/** Whether its name says that a file is no script of any shell. */
export function isForeignName(path: string): boolean {
  const language = languageOfName(path);
  return language !== undefined && !isOtherShell(language);
}

function languageOfContent(text: string, path: string): string | undefined {
  const header = headerOf(text);
  if (/\.(ba|da|k)sh$/.test(path)) return undefined;
  if (ZSH_HEADER.test(header) || (ZSH_CODE.test(text) && !ASKS_FOR_ZSH.test(text))) return "zsh";
  if (path.endsWith(".sh")) return undefined;
  const opening = text.slice(header.length, header.length + 500).replace(/^\uFEFF/, "");
  return firstMatch(OPENINGS, opening);
}

/**
 * The language of a file that is not bash or POSIX sh, by its `#!` line, its name, or else what it holds. A dialect that
 * the user has `forced` overrules all but the name of a file that is no shell's script.
 */
export function foreignLanguage(text: string, path: string, forced?: Dialect): string | undefined {
  const language = languageOf(text, path);
  return !forced || (language && !isOtherShell(language) && languageOfName(path)) ? language : undefined;
}

function languageOf(text: string, path: string): string | undefined {
  const [interpreter, directed] = [interpreterOf(text), directiveShell(text)];
  const named = languageOfName(path);
  if (OTHER_INTERPRETERS.test(interpreter ?? "")) return interpreter;
  if (directed && !dialectOfShell(directed) && !SHELL_WRAPPERS.test(directed)) return directed;
  if (!interpreter || REFUSES_TO_RUN.test(interpreter)) return named ?? languageOfContent(text, path);
  if (!directed && !dialectOfShell(interpreter) && !SHELL_WRAPPERS.test(interpreter)) return interpreter;
  const head = text.slice(0, 1024);
  return named && /\bexec\b.*\$0/.test(head) ? named : RESTARTS.exec(head)?.[1];
}

export function isOtherShell(language: string): boolean {
  return /^(zsh|fish|t?csh)/.test(language);
}
