/**
 * Keeps data that is pasted into code for another shell, or for a trap, from being read as code. It cannot see which
 * login shell `ssh` and `su` start, nor whether a caller means a tilde or a glob in an argument for the other side.
 */
import { defineTransform, type Report, type TransformContext } from "../src/api.js";
import { canDefer, fixFor } from "./nested/fix.js";
import { innerScriptsIn } from "./nested/inner-scripts.js";
import { keptStringsIn } from "./nested/kept-strings.js";
import { readingsIn, type Reading, type Task } from "./nested/reading.js";
import type { Site } from "./nested/sites.js";
import { isData, type JudgedSlot } from "./nested/verdict.js";
import { excerpt } from "./shared/messages.js";
import { attempt, Refusal } from "./shared/render.js";

export default defineTransform({
  name: "nested-shell",
  summary: "Keep data from being read as code by sh -c, ssh, su and trap",
  manual: {
    description:
      "Data that is pasted into the code of `sh -c` or `bash -c` becomes an argument, also behind `sudo`, `env`, `timeout`, `chroot`, `docker exec`, `find -exec` and `xargs`, whose placeholder is data too. A trap, or an evaluated string that has to stay one, expands a variable when it runs, if nothing can change or hide it until then. Otherwise, and for `ssh`, `su -c` and a here-document that a shell reads, bash quotes the value with `printf %q`; a remote path from outside keeps its `~`. For a control character that prints `$'…'`, so the other side's login shell is presumed to be bash. Code that is already in single quotes gets the other transforms, in its own dialect.",
    before: '#!/bin/bash\nlog=$1\ntrap "rm -f $log" EXIT\nsudo sh -c "wc -l <$log"\nssh store "mkdir -p /srv/$2"\n',
    after:
      '#!/bin/bash\nlog=$1\ntrap \'rm -f "$log"\' EXIT\nsudo sh -c \'wc -l <"$1"\' sh "$log"\nssh store "mkdir -p /srv/$(printf %q "$2")"\n',
    declines: [
      "The value is meant as code (a command, a piece of a pipeline, options, a tilde or a glob for the other side), is a number, is already escaped, or is a safe name from `mktemp`.",
      "POSIX sh has no `printf %q`, and an ssh service such as Gerrit has no shell to undo it.",
      "The data passes through two shells, lands in arithmetic or an inner here-document, or is written into a script file.",
      "The fix is `unsafe` where quoting would be, behind an unknown command, for a line of a file or a `--name=~/x` that the shell may expand, and where `printf %q` would write for a shell that is not bash.",
    ],
  },
  run: (context) => [
    ...readingsIn(context.facts, context.file).flatMap((reading) => reportFor(context, reading) ?? []),
    // What stays in such a string is part of the finding that says why it is still a string.
    ...keptStringsIn(context)
      .map((task) => reportOn(context, task))
      .filter(({ level }) => level === "safe"),
  ],
  innerScripts: innerScriptsIn,
});

const CODES: Record<Site["kind"], number[]> = {
  "sh -c": [2156],
  "su -c": [],
  ssh: [2029],
  trap: [2064],
  input: [2087],
  file: [],
  string: [2089, 2294],
};

/** The clear cases go first, so that a doubtful one does not hold them back. The next round reports what is left. */
function reportFor(context: TransformContext, reading: Reading): Report | undefined {
  const { site, slots } = reading;
  const task = { ...reading, chosen: slots.filter(isData) };
  const clear = task.chosen.filter(({ doubt }) => !doubt);
  const first = clear.length > 0 ? reportOn(context, { ...task, chosen: clear }) : undefined;
  if (first) return first;
  if (task.chosen.length > 0) return reportOn(context, task);
  const stuck = slots.find(({ kind }) => kind === "stuck");
  if (stuck) return left(context, task, stuck, stuck.doubt ?? "");
  const constants =
    site.kind === "trap" ? slots.filter((slot) => slot.kind === "constant" && canDefer(context.facts, task, slot)) : [];
  const report = constants.length > 0 ? reportOn(context, { ...task, chosen: constants }) : undefined;
  return report?.level === "safe" ? report : undefined;
}

function subjectOf(context: TransformContext, { site }: Task, { node }: JudgedSlot): string {
  return node ? excerpt(context, node) : `\`${site.launch?.placeholder}\``;
}

function readerOf({ kind }: Site): string {
  if (kind === "string") return "a string that is evaluated";
  return kind === "input" ? "a shell's input" : kind === "file" ? "a script file" : `the code of \`${kind}\``;
}

function reportOn(context: TransformContext, task: Task): Report {
  const { site, code, chosen } = task;
  const slot = chosen[0] as JudgedSlot;
  const fix = attempt(() => fixFor(context, task));
  if (fix instanceof Refusal) return left(context, task, slot, fix.obstacle.reason);
  const action = fix.action.replace("%", () => subjectOf(context, task, slot));
  const common = { node: slot.node ?? code.node, edits: fix.edits, codes: CODES[site.kind] };
  const doubt = fix.doubt ?? slot.doubt;
  if (doubt)
    return {
      ...left(context, task, slot, doubt),
      ...common,
      level: "unsafe",
      fixMessage: `${action}, despite a doubt: ${doubt}`,
    };
  const reason = `data is pasted into ${readerOf(site)}`;
  return { ...common, level: "safe", reason, message: `${action}: ${reason}` };
}

function left(context: TransformContext, task: Task, slot: JudgedSlot, reason: string): Report {
  const { site, code } = task;
  const message = `left ${subjectOf(context, task, slot)} in ${readerOf(site)}: ${reason}`;
  return { node: slot.node ?? code.node, level: "manual", reason, message, codes: CODES[site.kind] };
}
