/**
 * Whether the script itself keeps syntax out of a value that is used as a number: no `!`, pattern or line break, and no
 * other separator. What comes from outside is assumed to hold none.
 */
import { cached } from "../../collections.js";
import {
  attached,
  flatParts,
  isExpansion,
  isName,
  isText,
  spreadOf,
  type Parameter,
  type Word,
  type WordPart,
} from "../../syntax/index.js";
import type { Call, Definition, Mentions, Scope } from "../flow/model.js";
import type { Program } from "../program/program.js";
import type { World } from "../program/world.js";
import { effectOf } from "./builtins.js";
import { isCounter, setsByName } from "./counters.js";
import { onlyBlanksSeparate } from "./separators.js";
import { INERT_TEXT } from "./spelling.js";

const MAX_DEPTH = 20;
/** The shell fills these with pieces of the script's own text. */
const HOLDS_TEXT = /^(_|BASH_REMATCH|MAPFILE)$/;

export function holdsNoSyntax(program: Program, scope: Scope, word: Word): boolean {
  const world = program.worldOf(scope.file);
  const numbers = cached(numbersIn(program), world, () => new Numbers(program, world));
  return onlyBlanksSeparate(program, scope) && numbers.isPlainWord(word);
}

const numbersIn = attached<Program, Map<World, Numbers>>(() => new Map());

/** Later arguments then move. */
function mayVanish(word: Word): boolean {
  return word.parts.some(isExpansion) || flatParts(word).some((part) => part.type === "Parameter" && spreadOf(part));
}

class Numbers {
  private readonly answers = new Map<object, Map<string, boolean>>();
  private depth = 0;

  constructor(
    private readonly program: Program,
    private readonly world: World,
  ) {}

  isPlainWord(word: Word | undefined): boolean {
    return !word || flatParts(word).every((part) => this.isPlainPart(part));
  }

  private isPlainPart(part: WordPart): boolean {
    if (isText(part)) return INERT_TEXT.test(part.value);
    if (isCounter(part) || part.type === "Substitution") return true;
    // A cut may end at a line break.
    if (part.type !== "Parameter" || part.prefix || part.subscript || !/^(:?[-=])?$/.test(part.operator)) return false;
    if (!this.isPlainWord(part.operand)) return false;
    return isName(part.name) ? this.isPlainVariable(part.name) : this.isPlainArgument(part);
  }

  /** No word that the script passes up to that place, or puts there with `set`, may hold syntax. */
  private isPlainArgument(part: Parameter): boolean {
    const scope = /^[1-9]$/.test(part.name) ? this.program.referenceAt(part)?.scope : undefined;
    if (!scope) return false;
    const changes = scope.tracks.get(part.name)?.definitions ?? [];
    // A shift only moves the script's own arguments, which come from outside.
    const areOwn = !scope.node && this.program.callers(scope).length === 0;
    if (changes.length > 0) return areOwn && this.once(changes, "", () => changes.every(({ kind }) => kind !== "set"));
    const last = Number(part.name) + (scope.node ? 0 : 1);
    const isPlainAt = ({ node: { words } }: Call): boolean =>
      !words.slice(1, last).some(mayVanish) && this.isPlainWord(words[last]);
    return this.once(scope, part.name, () => this.program.callers(scope).every(isPlainAt));
  }

  private isPlainVariable(name: string): boolean {
    const isPlainIn = ({ definitions, prefixed, attributes }: Mentions): boolean =>
      definitions.every((definition) => this.isPlainDefinition(definition)) &&
      prefixed.every((word) => this.isPlainWord(word)) &&
      !attributes.some(({ attribute }) => attribute === "nameref");
    const mayBeSetByName = this.program.isBareword(name) && setsByName(this.world);
    return (
      !HOLDS_TEXT.test(name) &&
      !mayBeSetByName &&
      this.once(this.world, name, () => this.world.mentionsOf(name).every(isPlainIn))
    );
  }

  /** What depends on itself, or on too long a chain, is not plain. */
  private once(owner: object, name: string, isPlain: () => boolean): boolean {
    const answers = cached(this.answers, owner, () => new Map<string, boolean>());
    if (this.depth >= MAX_DEPTH) return false;
    return cached(answers, name, () => {
      answers.set(name, false);
      this.depth++;
      const answer = isPlain();
      this.depth--;
      return answer;
    });
  }

  private isPlainDefinition({ kind, node }: Definition): boolean {
    if (kind === "arithmetic" || kind === "unset") return true;
    if (node.type === "Assignment") return !node.elements && this.isPlainWord(node.value);
    if (node.type === "For") return node.words?.every((word) => this.isPlainWord(word)) === true;
    if (node.type === "Parameter") return this.isPlainWord(node.operand);
    return (kind === "field" || kind === "line") && node.type === "SimpleCommand" && effectOf(node) !== undefined;
  }
}
