/** What the code in and around a loop relies on. */
import {
  commandName,
  findAll,
  literalValue,
  walk,
  type Facts,
  type For,
  type Node,
  type Parameter,
  type SourceFile,
  type Variable,
} from "../../src/api.js";
import { perRound } from "../shared/per-round.js";

const ONLY_READ = new Set(
  `: [ basename break cat cmp continue cut diff dirname echo egrep exit false file grep head local md5sum printf read readlink
  realpath return sha1sum sha256sum stat tail test tr true wc`.split(/\s+/),
);

/** Whether a body is known neither to create nor to remove files. */
export function leavesFilesAlone(facts: Facts, body: Node): boolean {
  const onlyReads = (name: string): boolean => ONLY_READ.has(name) && !facts.isFunction(name);
  return (
    findAll(body, "SimpleCommand").every(
      (command) => command.words.length === 0 || onlyReads(commandName(command) ?? ""),
    ) &&
    findAll(body, "Redirect").every(
      ({ operator, target }) => !operator.includes(">") || /^(\d|\/dev\/null)$/.test(literalValue(target) ?? ""),
    )
  );
}

const READ_NO_INPUT = new Set(
  `: [ basename break chgrp chmod chown continue dirname echo exit false local mkdir printf readlink realpath return rmdir stat
  test touch true`.split(/\s+/),
);

/** Whether no command of a body can read the loop's standard input. */
export function leavesInputAlone(facts: Facts, body: Node): boolean {
  return findAll(body, "SimpleCommand").every((command) => {
    const name = commandName(command) ?? "";
    const isFed = command.parent?.type === "Pipeline" && command.parent.commands[0] !== command;
    const asksNothing = /^(rm|mv|cp|ln)$/.test(name) && /^-[^i-]*f[^i]*$/.test(literalValue(command.words[1]) ?? "");
    return command.words.length === 0 || isFed || ((READ_NO_INPUT.has(name) || asksNothing) && !facts.isFunction(name));
  });
}

/** A process substitution sets `$!`, and `wait` waits for it. */
export const followsJobs = perRound(
  (facts, file: SourceFile) =>
    facts.commandsNamed("wait", file).length > 0 ||
    facts.expansionsIn(file).some((node) => node.type === "Parameter" && node.name === "!"),
);

/** A descriptor that the file does not use. The low ones are left to callers: make, debconf and bats all pass 3. `flock` users like 9. */
export const freeDescriptor = perRound((facts, file: SourceFile): number | undefined => {
  const used = new Set<string | undefined>();
  walk(file.tree, (node) => {
    if (node.type === "Redirect") used.add(node.descriptor).add(literalValue(node.target));
    else if (node.type === "Assignment" && /fd$/i.test(node.name)) used.add(literalValue(node.value));
    else if (node.type === "Literal" && node.value.includes("/fd/")) used.add(node.value.at(-1));
  });
  for (const { words } of facts.commandsNamed("read", file))
    for (const word of words) used.add(literalValue(word)?.replace("-u", ""));
  return [8, 9, 7, 6, 5, 4].find((descriptor) => !used.has(String(descriptor)));
});

function setsInEachRound(node: Node, name: string): boolean {
  if (node.type === "For") return node.name === name;
  const [first] = node.type === "While" ? node.condition.statements : [];
  return first !== undefined && reads(first, name);
}

function reads(node: Node, name: string): boolean {
  return (
    node.type === "SimpleCommand" &&
    commandName(node) === "read" &&
    node.words.some((word) => literalValue(word) === name)
  );
}

function isInRound(use: Parameter): boolean {
  for (let node: Node = use; node.parent && node.type !== "FunctionDefinition"; node = node.parent)
    if (node.type === "List" && setsInEachRound(node.parent, use.name)) return true;
  return false;
}

const isReadOutsideLoops = perRound((facts, variable: Variable) => {
  const access = variable.exposure()?.node;
  return (
    (access !== undefined && access.type !== "For" && !reads(access, variable.name)) ||
    variable.uses.some((use) => !isInRound(use) && !facts.assignmentOf(use))
  );
});

/** Whether anything may read what a loop leaves in its variable. */
export function isReadAfterwards(facts: Facts, loop: For): boolean {
  const use = findAll(loop.body, "Parameter").find(({ name }) => name === loop.name);
  const variable = use && facts.variableOf(use);
  return !variable || isReadOutsideLoops(facts, variable);
}
