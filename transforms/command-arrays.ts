/** Turns a string of words into an array. It cannot see users of the variable in files outside the run. */
import { defineTransform } from "../src/api.js";
import { conversionReports } from "./commands/conversion.js";

export default defineTransform({
  name: "command-arrays",
  summary: "Turn a command, option or word list kept in a string into an array (bash)",
  manual: {
    description:
      'Turns a string that is split or evaluated into an array, at every assignment and use together: across sourced files, in a single-quoted trap, and with the strings that are pasted into it. Where it is shown or tested it becomes `"${name[*]}"`, so a logged command loses its inner quotes. Quotes and braces that were meant as syntax become syntax, and a pattern for `find` or an option is quoted. A string that is split on line breaks gets an element for each line. A finding that stays names the line in the way, and the rewrite to make by hand.',
    before: '#!/bin/bash\ncmd="rsync -e \'ssh -p 22\' $1/ store:"\necho "running $cmd"\neval $cmd\n',
    after: '#!/bin/bash\ncmd=(rsync -e \'ssh -p 22\' "$1/" store:)\necho "running ${cmd[*]}"\n"${cmd[@]}"\n',
    declines: [
      "The variable is exported, taken apart as text, reached by name, or used by a file that is not in the run or that zsh reads.",
      "It may come from the environment: it can be unset, and is tested first, only extended, documented, or named like `*_OPTS`.",
      "It is expanded under any other changed `IFS` (unless it is just a tool with options), or holds a tilde, a glob whose timing matters, a placeholder, or quotes for a later shell.",
      "The fix is `unsafe` for a library's globals, where unread settings may set it or an unread file is sourced while it is set, and where a printed list would change its blanks. Other unread code is presumed to leave it alone.",
    ],
  },
  run: (context) => (context.file.dialect === "bash" ? conversionReports(context, "an array") : []),
});
