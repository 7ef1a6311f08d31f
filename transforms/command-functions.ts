/** Turns a command string into a function. It cannot see which commands are installed, only which the scripts name. */
import { defineTransform } from "../src/api.js";
import { conversionReports } from "./commands/conversion.js";

export default defineTransform({
  name: "command-functions",
  summary: "Turn a command string that needs shell syntax, or is in POSIX sh, into a function",
  manual: {
    description:
      'Turns a command string into a function when it holds pipes, redirections, `&&` or assignments, or when the script is POSIX sh and has no arrays. The function gets `"$@"` if callers add arguments, and a name that hides no command. A value that was bound when the string was assigned is saved in a variable if it could change before the call.',
    before: '#!/bin/sh\ndir=$1\nnewest="ls -t $dir/logs | head -n 1"\neval $newest\n',
    after: '#!/bin/sh\ndir=$1\nnewest() { ls -t "$dir/logs" | head -n 1; }\nnewest\n',
    declines: [
      "The variable is exported, inherited from the environment, used as text, reached by name, or built in steps.",
      "It is an argument of another command, such as `xargs` or `sudo`, which cannot run a function.",
      "It holds `return`, `break` or another command that a function would change.",
      "The fix is `unsafe` for a library's globals, and where an unread sourced file may use the variable.",
    ],
  },
  run: (context) => conversionReports(context, "a function"),
});
