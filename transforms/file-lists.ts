/**
 * Keeps file names whole on their way from `ls` and `find` to a loop, an array or `xargs`. It cannot see the files, and
 * takes a match of `*.ext` for a file.
 */
import {
  defineTransform,
  type Assignment,
  type Edit,
  type Expansion,
  type For,
  type Report,
  type TransformContext,
  type Word,
} from "../src/api.js";
import { fillArray } from "./file-lists/array.js";
import { globFor } from "./file-lists/glob.js";
import { listingIn, type Listing } from "./file-lists/listing.js";
import { loopOverGlob, loopOverLines } from "./file-lists/loop.js";
import { storedGlob } from "./file-lists/stored.js";
import { xargsReport } from "./file-lists/xargs.js";
import { excerpt, leftMessages } from "./shared/messages.js";
import { attempt, Refusal, refuse } from "./shared/render.js";

export default defineTransform({
  name: "file-lists",
  summary: "Keep the names from ls and find whole in loops, arrays and xargs",
  manual: {
    description:
      "A loop over `$(ls …)`, also through a simple `grep` or a variable, becomes a loop over a glob, which skips a file that an earlier round has removed. `find … | xargs` gains `-print0` and `-0`. A loop or an array over `$(find …)`, or over an `ls` that no glob can stand for, reads one name at a time. The order, the body's input, its variables and the loop variable's last value stay as they were, and the list is complete before a body that may create or remove files. Such a list is held as lines, so a name with a line break in it is still cut in two.",
    before:
      "#!/bin/bash\nfor log in $(ls *.log); do wc -c \"$log\"; done\nfor page in $(find . -name '*.md' | sort); do wc -l \"$page\"; done\nfind . -name '*.o' -o -name '*.a' | xargs rm -f\n",
    after:
      "#!/bin/bash\nfor log in *.log; do [ -e \"$log\" ] || [ -L \"$log\" ] || continue; wc -c \"$log\"; done\nwhile IFS= read -r -d '' -u 8 page; do wc -l \"$page\"; done 8< <(find . -name '*.md' -print0 | sort -z)\nfind . \\( -name '*.o' -o -name '*.a' \\) -print0 | xargs -0 rm -f\n",
    declines: [
      "The words are not file names, as in `$(cat list)`, `ls -l` or `find -printf`, or `IFS` is changed.",
      "Other words stand in the loop's list, the status of the array's assignment is tested, or a filter such as `sed` stands between `find` and `xargs`.",
      "The fix is `unsafe` where a filter or an option in a variable may put several words on a line.",
    ],
  },
  *run(context) {
    const { facts, file } = context;
    for (const node of facts.expansionsIn(file)) {
      const report = node.type === "Substitution" ? listReport(context, node) : undefined;
      if (report) yield report;
    }
    for (const command of facts.commandsIn(file)) {
      const report = xargsReport(context, command);
      if (report) yield report;
    }
  },
});

function listReport(context: TransformContext, node: Expansion): Report | undefined {
  const word = node.parent;
  const owner = word?.parent;
  if (word?.type !== "Word") return undefined;
  if (owner?.type === "Assignment" && owner.value === word) return storedReport(context, owner);
  if (owner?.type === "For" && !owner.select) return loopReport(context, owner, word);
  return owner?.type === "Assignment" && owner.elements?.includes(word) ? arrayReport(context, owner, word) : undefined;
}

function loopReport(context: TransformContext, loop: For, word: Word): Report | undefined {
  const listing = listingIn(context, word);
  if (!listing) return undefined;
  const words = loop.words ?? [];
  const listings = words.length > 20 ? [listing] : words.flatMap((each) => listingIn(context, each) ?? []);
  const isAllListings = listings.length === words.length;
  if (isAllListings && word !== words[0]) return undefined;
  const glob = words.length === 1 ? globFor(context, listing) : undefined;
  return reportOn(context, word, listings, [listing.program === "ls" ? 2045 : 2044], () => {
    if (!isAllListings) refuse("other words stand in the list; give the files a loop of their own", word);
    return glob ? loopOverGlob(context, loop, glob) : loopOverLines(context, loop, listings);
  });
}

function storedReport(context: TransformContext, assignment: Assignment): Report | undefined {
  const listing = context.file.dialect === "bash" ? listingIn(context, assignment.value) : undefined;
  const fix = listing && storedGlob(context, assignment, listing);
  return fix && reportOn(context, assignment.value, [listing], [2045, 2086], fix);
}

function arrayReport(context: TransformContext, assignment: Assignment, word: Word): Report | undefined {
  const listing = context.file.dialect === "bash" ? listingIn(context, word) : undefined;
  return listing && reportOn(context, word, [listing], [2207], () => fillArray(context, assignment, word, listing));
}

function reportOn(
  context: TransformContext,
  node: Word,
  listings: Listing[],
  codes: number[],
  fix: () => Edit[],
): Report {
  const subject = excerpt(context, node);
  const edits = attempt(fix);
  if (edits instanceof Refusal) {
    const { reason } = edits.obstacle;
    return { node, level: "manual", reason, message: `left ${subject}: ${reason}`, codes };
  }
  const doubt = listings.find((listing) => listing.doubt)?.doubt;
  if (doubt)
    return {
      node,
      level: "unsafe",
      reason: doubt,
      ...leftMessages(subject, "keep whole the names of", doubt),
      edits,
      codes,
    };
  const reason = "file names are split and globbed";
  return { node, level: "safe", reason, message: `keep whole the names of ${subject}: ${reason}`, edits, codes };
}
