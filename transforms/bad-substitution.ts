/** Repairs expansions that always fail. What the author meant is a guess, but the original never worked. */
import {
  childrenOf,
  defineTransform,
  expandSymbolically,
  isPlainParameter,
  literalValue,
  print,
  soleExpansion,
  type BadParameter,
  type Edit,
  type Hole,
  type Parameter,
  type Report,
  type Substitution,
  type Template,
  type TransformContext,
  type Word,
} from "../src/api.js";
import { soleCommand } from "./eval/site.js";
import { Helpers, indirectRead } from "./shared/indirection.js";
import { excerpt } from "./shared/messages.js";
import { commandAround, readsStatus, runBefore } from "./shared/placement.js";
import { attempt, Refusal, refuse, Renderer, type Filling } from "./shared/render.js";

export default defineTransform({
  name: "bad-substitution",
  summary: "Repair ${$name} and other expansions that never work",
  manual: {
    description:
      'Repairs expansions that the shell rejects when it reaches them. `${$n}`, `${"$name"}` and `${var$i}` become indirection, and a nested expansion becomes two steps. `$($i)` on a counter, and `$($cmd)` run as a command, are reported with the likely fix.',
    before: "#!/bin/bash\nn=2\necho ${$n}\nkey=${${1^^}//./_}\n",
    after: '#!/bin/bash\nn=2\necho "${!n}"\nvalue_inner=${1^^}\nkey=${value_inner//./_}\n',
    declines: [
      "The script is POSIX sh, which has no indirection, or is also read by zsh, which has its own.",
      "A helper variable has no place: in a here-document, a loop's header, or before a `$?`.",
    ],
  },
  run: (context) =>
    (context.facts.internal.isReadByZsh(context.file) ? [] : context.facts.expansionsIn(context.file))
      .filter((node) => node.type === "BadParameter" || node.type === "Substitution")
      .map((node) => (node.type === "BadParameter" ? repair(context, node) : mistakenSubstitution(context, node)))
      .filter((report) => report !== undefined),
});

class Repair extends Renderer {
  readonly helpers: Helpers;

  constructor(
    private readonly context: TransformContext,
    template: Template,
    node: BadParameter,
  ) {
    super(template, node);
    this.helpers = new Helpers(context, node);
  }

  protected data({ node }: Hole): Filling {
    return { expansion: this.context.edit.textOf(node) };
  }

  protected override read(node: Parameter): string {
    const name = this.template.pieces(node.name);
    const [inner] = name;
    // An operator on the result of another expansion is zsh's nesting, and no indirection.
    const isNested =
      name.length === 1 &&
      typeof inner === "object" &&
      (node.operator !== "" || node.prefix === "#") &&
      !isPlainParameter(inner.node);
    if (isNested) {
      const helper = this.helpers.hold("value_inner", this.context.edit.textOf(inner.node));
      return childrenOf(node)
        .map((child) => (child.type === "Token" ? child.text.replace(node.name, helper) : this.render(child)))
        .join("");
    }
    if (this.context.file.dialect === "sh")
      refuse('POSIX sh has no indirection; use `eval "value=\\${$name}"`', this.origin);
    return indirectRead(this.context, this.helpers, node, name, (part) => this.render(part), this.origin);
  }
}

function repairEdits(context: TransformContext, node: BadParameter): Edit[] {
  const text = (value: string): Word["parts"][number] => ({
    type: "Literal",
    start: 0,
    end: 0,
    parent: undefined,
    text: value,
    value,
  });
  // Only quotes around the name are dropped; those in an operand are kept as written.
  const nameLength = node.parts.findIndex(
    (part) =>
      (part.type === "Literal" && /[^\w#!]|.[#!]/.test(part.value)) ||
      (part.type === "Literal" && part !== node.parts[0] && /^[#!]/.test(part.value)),
  );
  const parts = node.parts.map((part, index) =>
    nameLength >= 0 && index > nameLength && part.type !== "Parameter" ? text(context.edit.textOf(part)) : part,
  );
  const all = [text("${"), ...parts, text("}")];
  const template = expandSymbolically([{ type: "Word", start: 0, end: 0, parent: undefined, parts: all }]);
  const parsed = soleExpansion(soleCommand(template)?.words[0]);
  if (parsed?.type !== "Parameter" || template.pieces(parsed.name).every((piece) => typeof piece === "string"))
    refuse("the shell rejects it when it runs", node);
  const renderer = new Repair(context, template, node);
  const repaired = renderer.render(parsed);
  const helpers = renderer.helpers.commands();
  const command = commandAround(node);
  const hasPlace =
    command !== undefined &&
    command.type !== "ArithmeticFor" &&
    !readsStatus(command.type === "SimpleCommand" ? command : node) &&
    (command.type !== "SimpleCommand" || command.assignments.length <= 1);
  if (helpers.length > 0 && !hasPlace) refuse("needs a helper variable, set on a line before it", node);
  const isSplit =
    node.parent?.type === "Word" &&
    !["unsplit", "declaration", "items"].includes(context.facts.contextOf(node.parent).role);
  return [
    ...(command ? runBefore(context, command, helpers) : []),
    context.edit.replace(node, isSplit ? `"${repaired}"` : repaired),
  ];
}

function repair(context: TransformContext, node: BadParameter): Report {
  const codes = [2082, 2296, 2297, 2298, 2299, 2300, 2301];
  const edits = attempt(() => repairEdits(context, node));
  if (edits instanceof Refusal)
    return {
      node,
      level: "manual",
      reason: edits.obstacle.reason,
      message: `left ${excerpt(context, node)}: ${edits.obstacle.reason}`,
      codes,
    };
  return {
    node,
    level: "safe",
    reason: "a bad substitution",
    message: `repair ${excerpt(context, node)}: a bad substitution`,
    edits,
    codes,
  };
}

function mistakenSubstitution(context: TransformContext, node: Substitution): Report | undefined {
  const [command, more] = node.body?.statements ?? [];
  const inner =
    command?.type === "SimpleCommand" && !more && command.words.length === 1
      ? soleExpansion(command.words[0])
      : undefined;
  if (!isPlainParameter(inner) || node.opener === "<(" || node.opener === ">(") return undefined;
  const manual = (reason: string, advice: string): Report => ({
    node,
    level: "manual",
    reason,
    message: `${excerpt(context, node)} ${reason}; ${advice}`,
    codes: [2091, 2092],
  });
  const value = context.facts.valueOf(inner);
  const outer = node.parent?.type === "Word" ? node.parent.parent : undefined;
  if (
    !value.mayBe("non-numeric") ||
    value.texts?.every((text) => /^\d+$/.test(text)) ||
    (value.origin?.type === "Substitution" && /^seq\b/.test(print(value.origin).slice(2)))
  ) {
    return manual("runs a number as a command", `to read that argument, use \`\${!${inner.name}}\``);
  }
  if (
    outer?.type === "SimpleCommand" &&
    outer.words[0] === node.parent &&
    outer.words[0]?.parts.length === 1 &&
    literalValue(outer.words[0]) === undefined
  ) {
    return manual(
      "runs a command's output as words, not as code",
      `to run it as code, use \`eval "$("${print(inner)}")"\``,
    );
  }
  return undefined;
}
