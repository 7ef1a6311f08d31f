/** Which files hold shell inside another language. It goes by names and first bytes, and loads no library. */
import { interpreterOf } from "../analysis/flow/dialect.js";

export type HostKind = "github" | "gitlab" | "docker" | "make" | "bats";

/** Endings of files from which a generator makes the real one. */
export const TEMPLATE_ENDING = /\.(in|j2|jinja2?|tm?pl|template|gotmpl|erb|ejs|mustache|hbs|m4)$/i;
/** `Dockerfile.md` and `Makefile.PL` are about such a file, or make one. */
const OTHER_LANGUAGE =
  /\.((docker)?ignore|md|rst|txt|html?|json|ya?ml|toml|lock|[cm]?[jt]s|go|rs|py[ci]?|rb|pl|pm|vim|lua|el|c|h|cmake|(ba|z)?sh|bat|ps1|orig|rej|bak|patch|diff|snap|svg|png|gz)$/i;
const YAML = /\.ya?ml$/;

const BY_NAME: [HostKind, RegExp][] = [
  ["bats", /\.bats$/],
  ["docker", /^(Docker|Container)file([.-].+)?$|^(docker|container)file$|.\.([Dd]ocker|[Cc]ontainer)file$/],
  ["make", /^(GNUm|M|m)akefile$|^(GNUm|M)akefile\..+$|.\.(mk|mak|make|[Mm]akefile)$/],
];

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
  if (OTHER_LANGUAGE.test(name) || name.endsWith("~")) return undefined;
  const named = BY_NAME.find(([, pattern]) => pattern.test(name))?.[0];
  const interpreter = interpreterOf(head);
  if (interpreter === undefined || named === "bats") return named;
  if (interpreter === "bats") return "bats";
  return /^g?make$/.test(interpreter) ? "make" : /sh$|^(perl|python|ruby|node)/.test(interpreter) ? undefined : named;
}

function kindOfYaml(head: string): HostKind | undefined {
  if (/^["']?on["']?:/m.test(head) && /^jobs:/m.test(head)) return "github";
  const isOtherService = /^(language|pipelines|jobs|steps|tasks|apiVersion|environment|os|dist):|^- /m.test(head);
  return !isOtherService && /^ {1,4}(before_|after_)?script:/m.test(head) && /^stages:|^ +(stage|extends):/m.test(head)
    ? "gitlab"
    : undefined;
}
