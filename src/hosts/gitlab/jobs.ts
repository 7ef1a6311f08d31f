/** A GitLab job, once `extends`, `default` and `!reference` are worked out. */
import { cached } from "../../collections.js";
import { ParseError } from "../../syntax/index.js";
import { at, entriesOf, textAt, textsOf, type YamlDocument, type YamlNode, type YamlScalar } from "../yaml/document.js";

export type Entries = ReadonlyMap<string, YamlNode>;

export interface Job {
  /** Without those of `default`. */
  entries: Entries;
  variables: Entries;
  /** The names that it extends, near and far. */
  ancestors: readonly string[];
  /** It extends a job of a file that was not read. */
  isIncomplete: boolean;
}

/** The keys whose lines one shell runs. */
export const SHELLS = [["before_script", "script"], ["after_script"]];

/** GitLab's own limits are 11 levels of `extends` and 10 of lists. */
const MAX_LEVELS = 12;

export class Jobs {
  private readonly byName = new Map<string, Job>();

  /** `root` has the jobs of all files, and `document` is the one that is being read. */
  constructor(
    private readonly document: YamlDocument,
    private readonly root: YamlNode | undefined,
  ) {}

  /** Maps are merged, and a list replaces the one that it inherits. */
  named(name: string, level = 0): Job {
    return cached(this.byName, name, () => {
      const node = at(this.root, name);
      if (!node) return { entries: new Map(), variables: new Map(), ancestors: [], isIncomplete: true };
      this.checkLevel(level, node);
      const names = textsOf(at(node, "extends"));
      const parents = names.map((parent) => this.named(parent, level + 1));
      const job = {
        entries: new Map([...parents.flatMap(({ entries }) => [...entries]), ...entriesOf(node)]),
        variables: new Map([
          ...parents.flatMap(({ variables }) => [...variables]),
          ...entriesOf(this.resolved(at(node, "variables"))),
        ]),
        ancestors: [...new Set([...names, ...parents.flatMap(({ ancestors }) => ancestors)])],
        isIncomplete: parents.some(({ isIncomplete }) => isIncomplete),
      };
      this.document.spend(job.entries.size + job.variables.size + job.ancestors.length, node);
      return job;
    });
  }

  /** A job's own value, or the default for all jobs, which may also stand at the top of the file. */
  setting({ entries }: Job, key: string): YamlNode | undefined {
    const { root } = this;
    const inherited = key !== "script" && inherits(entries, "default", key);
    return entries.get(key) ?? (inherited ? (at(root, "default", key) ?? at(root, key)) : undefined);
  }

  /** What a `!reference` names; undefined if that was not read. */
  resolved(node: YamlNode | undefined, level = 0): YamlNode | undefined {
    if (node?.type !== "list" || node.tag !== "!reference") return node;
    this.checkLevel(level, node);
    const [name = "", key, ...keys] = textsOf(node);
    const target = key === undefined ? at(this.root, name) : at(this.named(name, level + 1).entries.get(key), ...keys);
    return this.resolved(target, level + 1);
  }

  /** The scalars of nested lists. `undefined` stands for those that were not read. */
  linesOf(node: YamlNode | undefined, level = 0): (YamlScalar | undefined)[] {
    if (!node) return [];
    this.checkLevel(level, node);
    const target = this.resolved(node);
    this.document.spend(target?.type === "scalar" ? target.text.length + 8 : 8, node);
    if (target?.type === "list") return target.items.flatMap((item) => this.linesOf(item, level + 1));
    return [target?.type === "scalar" ? target : undefined];
  }

  private checkLevel(level: number, { start }: YamlNode): void {
    if (level > MAX_LEVELS)
      throw new ParseError(
        `lists, \`extends\` or \`!reference\` go in a circle, or deeper than the limit of ${MAX_LEVELS}`,
        this.document.text,
        start,
      );
  }
}

export function inherits(entries: Entries, what: "default" | "variables", name: string): boolean {
  const chosen = at(entries.get("inherit"), what);
  return chosen?.type === "list" ? textsOf(chosen).includes(name) : textAt(chosen) !== "false";
}
