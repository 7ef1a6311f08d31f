/** Weighs the evidence on what an unquoted expansion is for: position, value, other uses, signature, then name. */
import {
  commandName,
  isExpansion,
  literalValue,
  print,
  spreadOf,
  type Expansion,
  type Node,
  type Parameter,
  type SimpleCommand,
  type Word,
} from "../syntax/index.js";
import { contextOf, destinationOf, type WordContext } from "./context.js";
import { invocationOf } from "./invocation.js";
import type { NameHint } from "./names.js";
import { signatureOf } from "./signatures.js";
import { jointOf, wordAround, type Usage, type Usages } from "./usage.js";
import type { Values } from "./values/index.js";
import * as V from "./values/lattice.js";

export interface Intent {
  /**
   * `harmless`: not split, or a number. `single`: one value. `optional`: one value or nothing. `spread`: all
   * arguments or elements. `list`: split or globbed on purpose.
   */
  kind: "harmless" | "single" | "optional" | "spread" | "list";
  /** False where the kind is only the likely answer. */
  certain: boolean;
  /** A phrase from a small fixed set, such as "built as a list". */
  reason: string;
  evidence?: Node | undefined;
}

const HARMLESS: Intent = { kind: "harmless", certain: true, reason: "not split" };
const single = (reason: string, evidence?: Node): Intent => ({ kind: "single", certain: true, reason, evidence });
const likely = (reason: string, evidence?: Node): Intent => ({ kind: "single", certain: false, reason, evidence });
const list = (reason: string, evidence?: Node): Intent => ({ kind: "list", certain: true, reason, evidence });

export function intentOf(values: Values, usages: Usages, node: Expansion): Intent {
  const word = node.parent;
  if (word?.type !== "Word" || node.type === "Arithmetic" || node.type === "BadParameter") return HARMLESS;
  if (node.type === "Substitution" && node.opener !== "$(" && node.opener !== "`") return HARMLESS;
  const context = contextOf(values.program, word);
  if (context.role === "unsplit") return HARMLESS;
  return new Judge(values, usages, node, word, context).decide();
}

/** For an expansion inside a string that is later split into words; `command` and `previous` are words of that string. */
export function intentInString(
  values: Values,
  usages: Usages,
  node: Expansion,
  command: string,
  previous: string,
): Intent {
  const word = wordAround(node);
  if (!word) return HARMLESS;
  const signature = signatureOf(command.slice(command.lastIndexOf("/") + 1));
  const followsOption = /^-[\w-]+$/.test(previous) && previous !== "--";
  const isValue = followsOption && !previous.startsWith("--") && signature?.valued?.includes(previous.slice(-1));
  const context: WordContext = {
    role: isValue ? "value" : "argument",
    required: false,
    inString: followsOption ? "after option" : "alone",
  };
  return new Judge(values, usages, node, word, context).decide();
}

class Judge {
  private readonly value: V.Value;
  private readonly joint: ReturnType<typeof jointOf>;

  constructor(
    private readonly values: Values,
    private readonly usages: Usages,
    private readonly node: Expansion,
    private readonly word: Word,
    private readonly context: WordContext,
  ) {
    const value = values.ofExpansion(node);
    this.value = value.flags ? value : V.valueOf(V.OUTSIDE | V.MAYBE_EMPTY);
    this.joint = jointOf(node, word);
  }

  private has(flags: number): boolean {
    return (this.value.flags & flags) !== 0;
  }

  private get usage(): Usage {
    const { node } = this;
    const reference =
      node.type === "Parameter" && !node.prefix ? this.values.program.flowAt(node)?.parameters.get(node) : undefined;
    return reference ? this.usages.of(reference) : {};
  }

  private get hint(): NameHint {
    return this.node.type === "Parameter" ? this.values.hintOf(this.node.name) : undefined;
  }

  decide(): Intent {
    const { node, context, value } = this;
    // `${x:+-f "$x"}` is a list of words, each of which is judged on its own.
    if (node.type === "Parameter" && node.operator.endsWith("+")) return HARMLESS;
    if (node.type === "Parameter" && spreadOf(node) && context.role !== "declaration") return this.spread(node);
    const mayVanish = context.role === "strict" && this.has(V.ANY_EMPTY);
    if ((value.flags & V.KINDS) === V.NUMBER && !mayVanish) return HARMLESS;
    // `if $found` runs `true` or `false`.
    if (
      context.role === "command" &&
      value.texts?.some(Boolean) &&
      value.texts.every((text) => /^(true|false|:|)$/.test(text))
    )
      return HARMLESS;
    if (context.role === "declaration") {
      return this.values.program.flowAt(node)?.top.file.dialect === "sh"
        ? single("some POSIX shells split it after `export` and `local`")
        : HARMLESS;
    }
    const intent = this.count();
    return intent.kind === "single" && this.mustStayOptional() ? { ...intent, kind: "optional" } : intent;
  }

  /** One value or several, leaving emptiness aside. */
  private count(): Intent {
    const {
      context: { role },
      value: { origin },
      joint,
    } = this;
    if (role === "ignored") return single("the value is not used");
    if (role === "strict") return this.strict();
    if (role === "message") return this.message();
    if (this.has(V.PATTERN) && this.context.use !== "pattern") return list("holds a pattern", origin);
    // In a pattern, a backslash from an unquoted value escapes the next character.
    if (this.has(V.CODE) && this.value.texts?.some((text) => text.includes("\\")) && /[*?]/.test(print(this.word)))
      return list("holds a pattern", origin);
    if (this.has(V.LIST))
      return list(origin?.type === "Substitution" ? "a list printed by a command" : "built as a list", origin);
    if (this.isSplitByIfs()) return list("split on a changed IFS");
    if (this.has(V.PADDED)) return list("splitting trims its blanks", origin);
    if (role === "items" && !joint) return this.item();
    if (!this.has(V.UNKNOWN | V.ARGUMENT | V.TEXT)) return this.known();

    const { usage } = this;
    if (usage.split) return list("split into words", usage.split);
    if (joint === "path") return single("joined to a path");
    if (this.has(V.TEXT)) return this.text(usage);
    if (joint === "option") return single("joined to an option");
    if (this.has(V.NAMED_LIST) && (!usage.path || role === "command")) return list("named like a list or a command");
    if (role === "command")
      return usage.path ? single("used as a path", usage.path) : likely("may be a command with options", origin);
    if (usage.single) return single("used as one value", usage.single);
    if (role === "value" && !this.mayTakeFirstWord()) return single("the command takes one value here");
    if (!this.has(V.UNKNOWN)) return single("an argument of the script");
    if (role === "path" && !this.has(V.OUTPUT | V.INDIRECT)) return single("the command takes a path here");
    return this.unknown();
  }

  /** Passing a command's output to a function that reads only `$1` is a way to pick its first word. */
  private mayTakeFirstWord(): boolean {
    const { functions = [], name = "" } = this.context.invocation ?? {};
    return (
      functions.length > 0 &&
      (/first|head|word|field|nth/i.test(name) || (this.has(V.OUTPUT) && this.node.type === "Substitution"))
    );
  }

  /** A changed IFS that merely lingers from elsewhere says nothing about a value known to be one thing. */
  private isSplitByIfs(): boolean {
    if (this.values.separatorsAt(this.node) !== "other") return false;
    if (this.context.role === "items")
      return this.joint !== "path" || !/\/\S*$/.test(print(this.word).slice(this.node.end - this.word.start));
    return (
      this.joint !== "path" &&
      (this.has(V.UNKNOWN | V.ARGUMENT | V.TEXT | V.PRESUMED) || this.values.isSplitOnPurpose(this.node))
    );
  }

  private unknown(): Intent {
    const { origin } = this.value;
    if (this.has(V.OUTPUT)) return likely("the output of a command, which may be a list", origin);
    if (!this.has(V.OUTSIDE)) return likely("a line of text, which may be a list", origin);
    return origin?.type === "FunctionDefinition"
      ? likely("passed by callers that cannot be seen", origin)
      : likely("may be set outside the script, perhaps to a list");
  }

  /** Every value that it can have is one word or one thing. */
  private known(): Intent {
    const {
      node,
      value: { origin },
    } = this;
    if (!this.has(V.KINDS)) return likely("never given a value", origin);
    if (this.joint === "path") return single("joined to a path");
    const isSetting =
      node.type === "Parameter" &&
      node.name === node.name.toUpperCase() &&
      this.hint === "list" &&
      (!this.has(V.PATH) || this.context.role === "command");
    if (isSetting && this.joint !== "option")
      return likely("one word today, but named like a list or a command", origin);
    if (!this.has(V.PRESUMED)) return single("holds one value", origin);
    const { split, path } = this.usage;
    if (split) return list("split into words", split);
    return this.context.role === "command" && !path && !this.joint
      ? likely("may be a command with options", origin)
      : single("named like one value");
  }

  /** Quoting literal words always changes what the script does, so it takes clear evidence. */
  private text(usage: Usage): Intent {
    const { role, use } = this.context;
    const { origin } = this.value;
    if (this.hint === "list" || role === "command") return list("built as a list", origin);
    if (usage.path) return single("used as a path", usage.path);
    if (this.joint === "option") return single("joined to an option");
    if (role === "value" && this.context.invocation?.signature) return single("the command takes one value here");
    if (this.hint === "path" && (use === "path" || this.has(V.PATH))) return single("a path with blanks", origin);
    return this.hint ? likely("holds several words", origin) : list("holds several words", origin);
  }

  private strict(): Intent {
    const { use } = this.context;
    const { origin } = this.value;
    if (this.has(V.PATTERN) && (use === "path" || use === "emptiness")) return list("holds a pattern", origin);
    if (this.has(V.PADDED) && use !== "number" && !(use === "emptiness" && this.has(V.LIST)))
      return list("splitting trims its blanks", origin);
    if (
      use === "lone" &&
      this.has(V.LIST | V.TEXT) &&
      this.value.texts?.some((text) => /(^| )(-\w\w?|!?=) /.test(text)) !== false &&
      this.has(V.OPTION | V.TEXT)
    ) {
      return list("may hold a test expression", origin);
    }
    if (this.has(V.OPTION) && this.has(V.LIST))
      return use === "emptiness" ? single("several words would be an error here") : list("built as a list", origin);
    return single("several words would be an error here");
  }

  private item(): Intent {
    const { parent } = this.word;
    const isAppended = parent?.type === "Assignment" && parent.append;
    const siblings =
      parent?.type === "For"
        ? parent.words
        : parent?.type === "Assignment"
          ? parent.elements
          : parent?.type === "SimpleCommand"
            ? parent.words.slice(2)
            : [];
    const amongOthers = isAppended || (siblings?.length ?? 0) > 1;
    if (!amongOthers || this.has(V.TEXT | V.NAMED_LIST) || this.hint === "list")
      return list("split into words on purpose");
    if (!this.has(V.UNKNOWN | V.ARGUMENT | V.PRESUMED)) return this.known();
    const { single: asOne } = this.usage;
    if (asOne) return single("used as one value", asOne);
    return isAppended && !this.has(V.UNKNOWN)
      ? single("holds one value", this.value.origin)
      : likely("may be split into items on purpose");
  }

  /** `echo $x` squeezes blanks and joins lines, which scripts rely on. */
  private message(): Intent {
    const { origin, texts } = this.value;
    const { name, args = [] } = this.context.invocation ?? {};
    const isFormat = name === "printf" && this.word === args[0];
    if (this.has(V.PATTERN) && !this.has(V.TEXT)) return list("holds a pattern", origin);
    if (this.isSplitByIfs()) return list("split on a changed IFS");
    if (this.has(V.PADDED)) return list("splitting trims its blanks", origin);
    if (name === "printf" && !isFormat) return this.printfArgument(args);
    if (!this.has(V.UNKNOWN | V.ARGUMENT | V.TEXT | V.LIST | V.ONE)) return single("holds one value", origin);
    if (texts && name === "echo" && !this.has(V.OPTION)) return single("a message", origin);
    if (this.has(V.LIST)) return list("echo joins the words of a list", origin);
    const reader = this.reader();
    if (reader === "trims")
      return this.has(V.PATH) && !this.has(V.UNKNOWN)
        ? likely("echo may be there to trim blanks")
        : list("echo trims its blanks on purpose");
    if (this.has(V.OUTPUT)) return likely("echo joins the lines of a command's output", origin);
    if (this.has(V.NAMED_LIST) || this.usage.split) return likely("echo joins the words of a list", origin);
    if (reader === "counts blanks" && !this.has(V.PATH) && this.has(V.UNKNOWN | V.ARGUMENT))
      return list("echo squeezes blanks for the next command");
    if (reader === "reads" && this.has(V.LINE | V.OUTSIDE) && !this.usage.single)
      return likely("echo squeezes blanks, which the reader may rely on", origin);
    return single("a message");
  }

  /** printf repeats its format for spare words, which is a common way to print a list. */
  private printfArgument(args: Word[]): Intent {
    const { origin } = this.value;
    if (this.has(V.LIST | V.NAMED_LIST) || this.hint === "list")
      return list("printf repeats its format for each word", origin);
    if (!this.has(V.UNKNOWN | V.TEXT | V.ARGUMENT)) return single("holds one value", origin);
    const { split, single: asOne } = this.usage;
    if (split) return list("split into words", split);
    const format = literalValue(args[0]) ?? "";
    const slots = format.replaceAll("%%", "").split("%").length - 1;
    if (this.joint === "path" || asOne || (slots > 1 && slots === args.length - 1))
      return single("fills one place in the format");
    return this.has(V.UNKNOWN | V.TEXT)
      ? likely("printf repeats its format for each word", origin)
      : single("an argument of the script");
  }

  /** What happens to the output of this `echo`. */
  private reader(): "person" | "trims" | "counts blanks" | "ignores blanks" | "reads" {
    const command = this.word.parent as SimpleCommand;
    const destination = destinationOf(command);
    const alone = this.context.invocation?.args.length === 1 && this.word.parts.length === 1;
    if (destination.kind === "capture") return alone ? "trims" : "reads";
    if (destination.kind === "function") {
      const isTrimmer =
        destination.node.type === "FunctionDefinition" &&
        /trim|strip|squeeze|norm|flatten|collapse|clean/i.test(destination.node.name);
      return isTrimmer ? "trims" : "person";
    }
    if (destination.kind !== "pipe") return "person";
    if (destination.next?.type !== "SimpleCommand") return "reads";
    const { name = "", args, flags } = invocationOf(this.values.program, destination.next);
    const texts = args.map((word) => literalValue(word) ?? "");
    if (
      name.endsWith("awk") &&
      !flags.includes("F") &&
      !texts.some((text) => /FS|\$0|print *[;}]/.test(text)) &&
      texts.some((text) => /\$(\d|NF)/.test(text))
    )
      return "ignores blanks";
    // `read` has trimmed the line, and these do not look at the blanks inside it.
    const isTrimmed =
      this.value.origin?.type === "SimpleCommand" && this.value.origin.assignments.length === 0 && !this.has(V.OUTSIDE);
    const seesNoBlanks = args.every((word) => !/\s|\\s|space|blank/.test(literalValue(word) ?? " "));
    if (
      seesNoBlanks &&
      ((isTrimmed && (name.endsWith("grep") || (name === "cut" && texts.some((text) => text.startsWith("-d"))))) ||
        (name.endsWith("grep") && flags.includes("q") && !this.has(V.LINE)))
    )
      return "ignores blanks";
    if (name === "wc") return flags === "w" ? "ignores blanks" : "counts blanks";
    return ["cut", "tr", "sed"].includes(name) &&
      texts.some((text) => (name === "sed" ? /^s(.) \1/.test(text) : text.endsWith(" ")))
      ? "counts blanks"
      : "reads";
  }

  private spread(node: Parameter): Intent {
    const { role } = this.context;
    const { origin } = this.value;
    const spread = (certain: boolean, reason: string, evidence?: Node): Intent => ({
      kind: "spread",
      certain,
      reason,
      evidence,
    });
    if (role === "strict" || role === "ignored")
      return this.has(V.OPTION) || this.context.use === "lone"
        ? list("may hold a test expression")
        : single("several words would be an error here");
    if (this.values.separatorsAt(node) === "other") return list("split on a changed IFS");
    if (node.replacement && this.has(V.LIST)) return list("built as a list", node);
    const isMessage = role === "message" && this.context.invocation?.name !== "printf";
    if (isMessage && this.reader() === "trims") return list("echo trims its blanks on purpose");
    if (this.has(V.PATTERN) && !(isMessage && this.has(V.TEXT))) return list("holds a pattern", origin);
    if (this.has(V.PADDED)) return list("splitting trims its blanks", origin);
    if (
      !isMessage &&
      ((this.has(V.LIST | V.NAMED_LIST) && node.name.length === 1) ||
        this.has(V.LIST) ||
        (this.has(V.TEXT) && role === "command"))
    )
      return list("an element is itself a list", origin);
    if (node.subscript && this.has(V.TEXT | V.UNKNOWN | V.ARGUMENT) && this.isAssignedAsString(node))
      return list("a string, not an array", origin);
    if (this.word.parts.length > 1) return spread(false, "joined to text that only its first or last element gets");
    if (this.has(V.OUTPUT)) return spread(false, "an element is the output of a command, which may be a list", origin);
    if (role === "items" && this.word.parent?.type === "SimpleCommand" && this.word.parent.words.length <= 3)
      return spread(false, "may be split again on purpose");
    if (
      this.has(V.EMPTY) ||
      (node.operator && node.operator !== ":" && !/^(\/[#%]|[\^,]+)$/.test(node.operator) && !this.has(V.PATH))
    )
      return spread(false, "empty elements are dropped today", origin);
    return spread(true, "passes each element whole");
  }

  private isAssignedAsString({ name }: Parameter): boolean {
    const flow = this.values.program.flowAt(this.node);
    return (
      flow !== undefined &&
      this.values.program
        .definitions(name, flow.top.file)
        .some(({ node, kind }) =>
          node.type === "Assignment"
            ? !node.elements && !node.subscript && node.value.parts.length > 0
            : kind === "line" && node.type === "SimpleCommand" && commandName(node) === "read",
        )
    );
  }

  /** Whether the script relies on the word vanishing when the value is empty. */
  private mustStayOptional(): boolean {
    const {
      node,
      word,
      context: { role, required, invocation },
    } = this;
    if (!this.has(V.ANY_EMPTY)) return false;
    const isSolid = (part: Word["parts"][number]): boolean =>
      !isExpansion(part) || !(this.values.ofExpansion(part).flags & (V.ANY_EMPTY | V.PADDED));
    if (this.context.inString || word.parent?.type === "Parameter" ? this.joint : word.parts.some(isSolid))
      return false;
    const program = this.values.program;
    const file = program.flowAt(node)?.top.file;
    // Under `set -u` a missing value stops the script, and must keep doing so.
    const stopsIfUnset =
      node.type === "Parameter" &&
      !node.operator &&
      file !== undefined &&
      program.option("nounset", file) !== undefined;
    const evident = this.has(V.EMPTY) || (!stopsIfUnset && (this.has(V.UNSET) || this.usage.testedEmpty !== undefined));
    if (required) {
      const readsInput = role === "path" && invocation?.signature?.filter === true;
      const changesFolder = role === "strict" && invocation?.name === "cd";
      // GNU `expr + 1` prints 1, so a counter may start out unset.
      return (
        ((readsInput || invocation?.name === "expr") && evident) ||
        (changesFolder && this.has(V.EMPTY)) ||
        (role !== "strict" && role !== "message" && this.has(V.OPTION) && evident && !invocation?.functions.length)
      );
    }
    if (evident) return true;
    // An empty value here would shift the other arguments, which is a failure already.
    if (
      this.context.inString === "after option" ||
      (role === "value" && invocation?.functions.length && this.has(V.PRESUMED) && word !== invocation.args.at(-1))
    )
      return false;
    if (stopsIfUnset && this.has(V.ARGUMENT | V.PRESUMED | V.OUTSIDE)) return false;
    if (role === "message")
      return (
        (this.has(V.OUTSIDE) && word === invocation?.args[0]) || (this.has(V.MAYBE_EMPTY) && this.reader() !== "person")
      );
    const listsFolder =
      invocation?.signature?.operands === "paths" &&
      !invocation.signature.needs &&
      this.has(V.ARGUMENT) &&
      /^\d/.test(node.type === "Parameter" ? node.name : "");
    // A setting or an argument may well be left out, whatever it is called.
    const isGiven =
      this.has(V.ARGUMENT) ||
      (this.has(V.PRESUMED) && node.type === "Parameter" && node.name === node.name.toUpperCase());
    const isSetting = role === "argument" && isGiven && !this.usage.path;
    return listsFolder || isSetting || (this.has(V.MAYBE_EMPTY) && !(role === "path" && this.usage.path));
  }
}
