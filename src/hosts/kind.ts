/** Which files hold shell inside another language. It goes by names and first bytes, and loads no library. */
import { interpreterOf } from "../analysis/flow/dialect.js";

export type HostKind = "github" | "gitlab" | "docker" | "make" | "bats";

/** Endings of files from which a generator makes the real one. */
export const TEMPLATE_ENDING = /\.(in|j2|jinja2?|tm?pl|template|gotmpl|erb|ejs|mustache|hbs|m4)$/i;
/** `Dockerfile.md` and `Makefile.orig` are about such a file, or a copy of one. */
const DOCUMENT_ENDING =
  /(\.((docker)?ignore|md|rst|txt|html?|json|ya?ml|toml|lock|orig|rej|bak|patch|diff|snap|svg|png|gz)|~)$/i;
/** `Makefile.PL` is a program, and `Dockerfile.go` may be one, or build one. */
const PROGRAM_ENDING = /\.([cm]?[jt]s|go|rs|py[ci]?|rb|pl|pm|vim|lua|el|c|h|cmake|(ba|z)?sh|bat|ps1)$/i;
const YAML = /\.ya?ml$/;

const BY_NAME: [HostKind, RegExp][] = [
  ["bats", /\.bats$/],
  ["docker", /^(Docker|Container)file([.-].+)?$|^(docker|container)file$|.\.([Dd]ocker|[Cc]ontainer)file$/],
  ["make", /^(GNUm|M|m)akefile$|^(GNUm|M)akefile\..+$|.\.(mk|mak|make|[Mm]akefile)$/],
];

const DOCKER_WORD = /(^|[._-])(docker|container)file([._-]|$)/i;
const DOCKER_START = /^(FROM|ARG)\s/;
const MAKE_WORD = /(^|[._-])(gnu)?makefile([._-]|$)/i;
const MAKE_START = /^([-s]?include|ifn?(eq|def)|define|export|override)\b|^\$[({]|^[\w.%/$(){} -]+\s*(:|[+?!]?=)/;

const YAML_BY_PATH: [HostKind, RegExp][] = [
  ["github", /(^|\/)(\.(github|gitea|forgejo)\/workflows\/[^/]+|action\.ya?ml)$/],
  ["gitlab", /gitlab-ci[^/]*$|(^|\/)\.gitlab[/-]ci(\.d)?\//],
];

/** `head` is the start of the file, or all of it. Without it, only the path is judged. */
export function hostKindOf(path: string, head = ""): HostKind | undefined {
  const plain = path.replaceAll("\\", "/").replace(TEMPLATE_ENDING, "");
  const name = plain.slice(plain.lastIndexOf("/") + 1);
  if (YAML.test(name))
    return YAML_BY_PATH.find(([, pattern]) => pattern.test(plain))?.[0] ?? kindOfYaml(head.replace(/^\uFEFF/, ""));
  if (DOCUMENT_ENDING.test(name)) return undefined;
  if (PROGRAM_ENDING.test(name))
    return DOCKER_WORD.test(name) && DOCKER_START.test(firstCodeIn(head)) ? "docker" : undefined;
  const named = BY_NAME.find(([, pattern]) => pattern.test(name))?.[0] ?? kindOfLooseName(name, head);
  const interpreter = interpreterOf(head);
  if (interpreter === undefined || named === "bats") return named;
  if (interpreter === "bats") return "bats";
  return /^g?make$/.test(interpreter) ? "make" : /sh$|^(perl|python|ruby|node)/.test(interpreter) ? undefined : named;
}

/** `api-Dockerfile` and `makefile.linux` count unless they start like something else. */
function kindOfLooseName(name: string, head: string): HostKind | undefined {
  const startsLike = (start: RegExp): boolean => firstCodeIn(head) === "" || start.test(firstCodeIn(head));
  if (DOCKER_WORD.test(name)) return startsLike(DOCKER_START) ? "docker" : undefined;
  return MAKE_WORD.test(name) && startsLike(MAKE_START) ? "make" : undefined;
}

function firstCodeIn(head: string): string {
  return /^[ \t\f\uFEFF]*([^\s#].{0,200})/m.exec(head)?.[1] ?? "";
}

function kindOfYaml(head: string): HostKind | undefined {
  if (/^["']?on["']?:/m.test(head) && /^jobs:/m.test(head)) return "github";
  const isOtherService = /^(language|pipelines|jobs|steps|tasks|apiVersion|environment|os|dist):|^- /m.test(head);
  return !isOtherService && /^ {1,4}(before_|after_)?script:/m.test(head) && /^stages:|^ +(stage|extends):/m.test(head)
    ? "gitlab"
    : undefined;
}
