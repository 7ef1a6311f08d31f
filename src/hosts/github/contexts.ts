/** What a workflow says about the values of its inputs and of a job's matrix. */
import { append, cached } from "../../collections.js";
import { at, entriesOf, itemsOf, textAt, textsOf, type YamlNode } from "../yaml/document.js";
import { expressionsIn, resultsOf, withoutBraces } from "./expressions.js";

export interface Known {
  texts: string[];
  /** It can have no other value. */
  isComplete: boolean;
  origin: number;
}

export interface Input extends Known {
  /** It is required, or has a default. */
  hasValue: boolean;
  description: string;
}

const MAX_TEXTS = 256;

const ALWAYS_SET =
  /^github\.(ref|ref_name|event\.(repository\.(full_)?name|repository\.default_branch|sender\.login))$/;
const OPTIONAL_FIELD = /\b(body|description|name|email|milestone|assignee|label|client_payload|merge_commit_sha)\b/;
/** The events that have a field, where those are not just the ones named like it. */
const EVENTS_WITH: Record<string, RegExp> = {
  head_ref: /^pull_request(_target)?$/,
  base_ref: /^pull_request(_target)?$/,
  number: /^pull_request(_target)?$/,
  comment: /_comment$/,
  review: /^pull_request_review$/,
  head_commit: /^push$/,
  before: /^push$/,
  after: /^push$/,
};

/** The steps of an action are its one job. */
export function jobsOf(root: YamlNode | undefined): YamlNode[] {
  return [...entriesOf(at(root, "jobs")).values(), ...itemsOf(at(root, "runs"))];
}

/** What comes from outside: the inputs, and the event. */
export class Inputs {
  /** Empty for an action, which runs on any event. */
  private readonly events: readonly string[];
  private readonly byName = new Map<string, YamlNode[]>();

  /** `passed` has the texts that callers are seen to give each input. */
  constructor(
    root: YamlNode | undefined,
    private readonly passed?: ReadonlyMap<string, string[]>,
  ) {
    this.events = [...textsOf(at(root, "on")), ...entriesOf(at(root, "on")).keys()];
    for (const owner of [root, at(root, "on", "workflow_dispatch"), at(root, "on", "workflow_call")])
      for (const [name, input] of entriesOf(at(owner, "inputs"))) append(this.byName, name.toLowerCase(), input);
  }

  isAlwaysSet(reference: string): boolean {
    const { events } = this;
    const input = this.at(reference);
    if (input) {
      const isGiven = events.every((event) => /^workflow_(dispatch|call)$/.test(event));
      return isGiven && !input.texts.includes("") && input.hasValue;
    }
    if (ALWAYS_SET.test(reference)) return true;
    const field = /^github\.(?:event\.)?(\w+)/.exec(reference)?.[1];
    const hasField = (event: string): boolean =>
      field !== undefined && (EVENTS_WITH[field]?.test(event) ?? event.startsWith(field));
    return events.length > 0 && events.every(hasField) && !OPTIONAL_FIELD.test(reference);
  }

  /** Undefined for a reference to anything but a declared input. */
  at(reference: string): Input | undefined {
    const name = /^(?:github\.event\.)?inputs\.(.*)/.exec(reference)?.[1] ?? "";
    const declared = this.byName.get(name);
    if (!declared?.[0]) return undefined;
    return {
      texts: [...declared.flatMap(examplesOf), ...(this.passed?.get(name)?.slice(0, MAX_TEXTS) ?? [])],
      isComplete: declared.every((input) => /^(boolean|number|choice)$/.test(textAt(input, "type") ?? "")),
      hasValue: declared.every((input) => textAt(input, "required") === "true" || examplesOf(input).length > 0),
      description: declared.map((input) => textAt(input, "description") ?? "").join(" "),
      origin: declared[0].start,
    };
  }
}

function examplesOf(input: YamlNode): string[] {
  const type = textAt(input, "type");
  if (type === "boolean") return ["true", "false"];
  return type === "number" ? ["0", "1"] : [...textsOf(at(input, "default")), ...textsOf(at(input, "options"))];
}

export class Matrix {
  private readonly known = new Map<string, Known>();

  constructor(private readonly node: YamlNode | undefined) {}

  /** `path` is what follows `matrix.`. */
  at(path: string): Known {
    return cached(this.known, path, () => {
      const [key = "", ...keys] = path.split(".");
      const [listed, included] = [entryNamed(this.node, key), at(this.node, "include")];
      const rows = itemsOf(included).slice(0, MAX_TEXTS);
      const inList = itemsOf(listed)
        .slice(0, MAX_TEXTS)
        .map((each) => keys.reduce(entryNamed, each));
      const inRows = rows.map((row) => [key, ...keys].reduce(entryNamed, row));
      const nodes = [...inList, ...inRows].filter((node) => node !== undefined);
      const texts = nodes.flatMap((node) => (node.type === "list" ? textsOf(node).join(" ") : textsOf(node)));
      const isWrittenOut = this.node?.type === "map" && listed?.type !== "scalar" && included?.type !== "scalar";
      // A key that only some combinations have is empty in the others.
      const isInAll = listed
        ? inList.every(Boolean) && rows.every((row, index) => inRows[index] ?? this.extendsCombination(row))
        : inRows.every(Boolean) && entriesOf(this.node).size === 1;
      return {
        texts: isInAll || !isWrittenOut ? texts : [...texts, ""],
        isComplete: isWrittenOut && nodes.length > 0 && texts.every((text) => !text.includes("${{")),
        origin: nodes[0]?.start ?? 0,
      };
    });
  }

  /** A row of `include` that fits no combination becomes one of its own, with only its own keys. */
  private extendsCombination(row: YamlNode): boolean {
    const axes = [...entriesOf(row)].filter(([key]) => at(this.node, key));
    const isListed = ([key, value]: [string, YamlNode]): boolean =>
      value.type === "scalar" && textsOf(at(this.node, key)).includes(value.text);
    return axes.length === 0 || (!at(this.node, "exclude") && axes.every(isListed));
  }

  /** Every text that a setting such as `runs-on` can have. Undefined if some are unknown. */
  expand(text: string, keeps: (reference: string, value: string) => boolean = () => true): string[] | undefined {
    let [texts, at] = [[""], 0];
    for (const { start, end, text: expression } of expressionsIn(text)) {
      const values = this.valuesOf(withoutBraces(expression), keeps);
      if (!values || values.length * texts.length > MAX_TEXTS) return undefined;
      texts = texts.flatMap((before) => values.map((value) => before + text.slice(at, start) + value));
      at = end;
    }
    return texts.map((before) => before + text.slice(at));
  }

  /** The values that the matrix is known to give some text, where it may give others too. */
  examplesIn(text: string): string[] {
    return (text.toLowerCase().match(/(?<=matrix\.)[\w.-]+/g) ?? []).flatMap((path) => this.at(path).texts);
  }

  private valuesOf(expression: string, keeps: (reference: string, value: string) => boolean): string[] | undefined {
    const values = resultsOf(expression).map((result) => {
      if (result.type === "literal") return [result.text];
      if (result.type !== "reference" || !result.name.startsWith("matrix.")) return undefined;
      const { texts, isComplete } = this.at(result.name.slice("matrix.".length));
      return isComplete ? texts.filter((value) => keeps(result.name, value)) : undefined;
    });
    return values.every((each) => each !== undefined) ? [...new Set(values.flat())] : undefined;
  }
}

/** Expressions ignore case. */
export function entryNamed(node: YamlNode | undefined, key: string): YamlNode | undefined {
  return at(node, key) ?? [...entriesOf(node)].find(([name]) => name.toLowerCase() === key)?.[1];
}
