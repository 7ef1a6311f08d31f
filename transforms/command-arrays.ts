/** Turns a string of words into an array. It cannot see users of the variable in files outside the run. */
import { defineTransform } from "../src/api.js";
import { conversionReports } from "./commands/conversion.js";

export default defineTransform({
  name: "command-arrays",
  summary: "Turn a command, option or word list kept in a string into an array (bash)",
  manual: {
    description:
      "Turns a string that is split into words into an array, at every assignment and use together, across sourced files. A string that is only split with `IFS` set to a line break gets an element for each line, and a line that only takes its empty lines out with `sed` goes. Quotes inside the string that were meant as syntax become syntax, and braces such as `{a,b}.txt` expand.",
    before:
      '#!/bin/bash\nopts="-a"\n[ -n "$1" ] && opts="$opts --exclude $1"\necho "using $opts"\nrsync $opts src/ dest/\n',
    after:
      '#!/bin/bash\nopts=(-a)\n[ -n "$1" ] && opts+=(--exclude "$1")\necho "using ${opts[*]}"\nrsync "${opts[@]}" src/ dest/\n',
    declines: [
      "The variable is exported, inherited from the environment, used as text, or reached by name.",
      "It is expanded under any other changed `IFS` (unless it is just a tool with options, run as the command), or holds a glob whose timing matters, or a tilde.",
      "It holds quotes that a function or another shell is to parse, or a template's placeholder.",
      "A file that uses it is not in the run.",
      "The fix is `unsafe` for a library's globals, where unread code can run while the variable is set, and where a printed message would change.",
    ],
  },
  run: (context) => (context.file.dialect === "bash" ? conversionReports(context, "an array") : []),
});
