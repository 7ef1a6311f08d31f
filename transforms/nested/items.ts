/** What `find` or `xargs` puts in place of its placeholder. */
import { commandName, type Facts, type Node, type SimpleCommand, type Word } from "../../src/api.js";
import { startOf } from "../shared/words.js";
import { isEscaped } from "../shared/escaped.js";
import { feederOf } from "./input.js";
import { launchOf } from "./launchers.js";
import type { Site } from "./sites.js";
import type { Slot } from "./slots.js";
import type { Verdict } from "./verdict.js";

const SINGLE: Verdict = { kind: "single" };
const MAYBE_WORDS: Verdict = { kind: "single", doubt: "a line may hold several words on purpose" };
const MAYBE_PATTERN: Verdict = { kind: "single", doubt: "a line of the file may be several words, or a pattern" };
const LISTS_FILES = /^(find|ls|locate|git ls-files|e?grep -\w*[lL]\w*)( |$)/;
const PRINTS_MORE = / -(printf|exec|ls)\b|^ls -\w*l/;

/** An item is one thing if it is a file's name, or if the code or the command that prints it takes it for one. */
export function ofItem(facts: Facts, site: Site, { place, start, end }: Slot): Verdict {
  if (site.launch?.through.includes("find")) return SINGLE;
  const feeder = feederOf(site.command);
  if (feeder && isEscaped(facts, feeder)) return { kind: "harmless" };
  if (place?.quotes !== "none" || namesFiles(facts, site)) return SINGLE;
  // A person wrote the lines of a file, and may count on the shell to expand a `*` in them.
  if (!feeder || (feeder.type === "SimpleCommand" && commandName(feeder) === "cat")) return MAYBE_PATTERN;
  const { role } = facts.contextOf(place.word);
  if (role === "strict") return SINGLE;
  const printed = feeder?.type === "SimpleCommand" ? ofPrinted(facts, feeder) : undefined;
  const isJoined = place.word.end - place.word.start > end - start;
  const isNulSeparated = site.command.words.some((word) => /^(-[rt]*0|--null)/.test(startOf(word)));
  return printed ?? (isJoined || isNulSeparated || /^(value|path|unsplit)$/.test(role) ? SINGLE : MAYBE_WORDS);
}

/** For lines that the script spells out with `echo` or `printf`. */
function ofPrinted(facts: Facts, { words }: SimpleCommand): Verdict | undefined {
  const name = startOf(words[0]);
  if (name !== "echo" && name !== "printf") return undefined;
  const isOnePerLine = name === "printf" && /^%s(\\[n0])?$/.test(startOf(words[1]));
  if (!isOnePerLine && words.length > 2) return MAYBE_WORDS;
  const isGlob = ({ parts }: Word): boolean => parts.some((part) => part.type === "Literal" && /[*?]/.test(part.text));
  const items = isOnePerLine ? words.slice(2).filter((word) => !isGlob(word)) : words.slice(1);
  if (items.some((word) => facts.valueOf(word).mayBe("pattern", "list"))) return { kind: "code" };
  const isUnclear = (word: Word): boolean =>
    facts.valueOf(word).mayBe("words", "output") && !/\S\.\w+(\\n)?$/.test(startOf(word));
  return items.some(isUnclear) ? MAYBE_WORDS : SINGLE;
}

export function namesFiles(facts: Facts, { command, launch }: Site): boolean {
  if (launch?.through.includes("find")) return true;
  const source = pastFilters(feederOf(command));
  if (source?.type !== "SimpleCommand") return false;
  const line = launchOf(facts, source.words).words.map(startOf).join(" ");
  return LISTS_FILES.test(line) && !PRINTS_MORE.test(line);
}

function pastFilters(node: Node | undefined): Node | undefined {
  if (node?.type !== "SimpleCommand") return node;
  const isFilter =
    /^(sort|head|tail|uniq|grep)$/.test(commandName(node) ?? "") || node.words.map(startOf).join(" ") === "tr \\n \\0";
  const feeder = isFilter ? feederOf(node) : undefined;
  return feeder ? pastFilters(feeder) : node;
}
