/** Reading a variable by a computed name with `${!name}`. */
import { enclosing, spreadOf, type Hole, type Node, type Parameter, type TransformContext } from "../../src/api.js";
import { quotedContent } from "./pieces.js";
import { refuse } from "./render.js";

/** Helper variables that must be set before the code that uses them. */
export class Helpers {
  readonly assignments: string[] = [];
  private readonly names = new Map<string, string>();

  constructor(
    private readonly context: TransformContext,
    private readonly place: Node,
  ) {}

  /** The name of a variable that holds `value`. */
  hold(base: string, value: string): string {
    let name = this.names.get(value);
    if (name) return name;
    const taken = [...this.names.values()];
    name = this.context.facts.unusedName(base);
    for (let count = 2; taken.includes(name); count++) name = this.context.facts.unusedName(`${base}${count}`);
    this.names.set(value, name);
    this.assignments.push(`${name}=${value}`);
    return name;
  }

  /** `local` inside a function, where the dialect has it. */
  commands(): string[] {
    const isLocal =
      enclosing(this.place, "FunctionDefinition") !== undefined &&
      this.context.facts.fileOf(this.place).dialect === "bash";
    return this.assignments.map((assignment) => (isLocal ? `local ${assignment}` : assignment));
  }
}

/** Helpers are named `<role>_<subject>`. With the role last, `port_$i` or `${!port_*}` could take one in. */
function helperName(role: "ref" | "value", name: (string | Hole)[]): string {
  const literal = name.map((piece) => (typeof piece === "string" ? piece : "_")).join("");
  const variables = name
    .map((piece) => (typeof piece !== "string" && piece.node.type === "Parameter" ? piece.node.name : ""))
    .join("_");
  const [subject = "name"] = [literal, variables]
    .map((text) =>
      text
        .toLowerCase()
        .split(/[^a-z]+/)
        .filter(Boolean)
        .join("_"),
    )
    .filter(Boolean);
  return `${role}_${subject}`;
}

/** `node` is the read as parsed with its holes; `render` gives the code for its subscript and operands. */
export function indirectRead(
  { edit }: TransformContext,
  helpers: Helpers,
  node: Parameter,
  name: (string | Hole)[],
  render: (node: Node) => string,
  place: Node,
): string {
  if (node.prefix === "!") refuse("lists the keys of a named array, which needs a nameref (bash 4.3)", place);
  if (node.prefix === "#" && spreadOf({ ...node, prefix: "" }))
    refuse("counts a named array, and there is no `${#!name}`", place);
  if (node.operator.endsWith("=")) refuse("assigns a default by name, which `${!name}` cannot do in bash 3.2", place);
  if (node.operator && spreadOf({ ...node, prefix: "" }))
    refuse("changes the elements of a named array, which `${!name}` gets wrong in bash 3.2", place);
  const [only] = name;
  const direct =
    name.length === 1 && typeof only === "object" && only.node.type === "Parameter" && !node.subscript
      ? only.node
      : undefined;
  let pointer: string;
  if (direct && !direct.prefix && !direct.operator && !spreadOf(direct) && /^[\w#]/.test(direct.name)) {
    pointer = direct.subscript ? `${direct.name}[${edit.textOf(direct.subscript)}]` : direct.name;
  } else {
    const pieces = name.map((piece) =>
      typeof piece === "string" ? { text: piece } : { expansion: edit.textOf(piece.node) },
    );
    const subscript = node.subscript ? [{ text: "[" }, { expansion: render(node.subscript) }, { text: "]" }] : [];
    pointer = helpers.hold(helperName("ref", name), `"${quotedContent([...pieces, ...subscript])}"`);
  }
  if (node.prefix === "#") return `\${#${helpers.hold(helperName("value", name), `"\${!${pointer}}"`)}}`;
  const operands =
    (node.operand ? render(node.operand) : "") + (node.replacement ? `/${render(node.replacement)}` : "");
  // `${!#:-x}` and `${!name@Q}` would be read differently.
  if (node.operator && (pointer === "#" || node.operator === "*"))
    refuse("has an operator that `${!name}` cannot take", place);
  return `\${!${pointer}${node.operator}${operands}}`;
}
