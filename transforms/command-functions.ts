/** Turns a command string into a function. It cannot see which commands are installed, only which the scripts name. */
import { defineTransform } from "../src/api.js";
import { conversionReports } from "./commands/conversion.js";

export default defineTransform({
  name: "command-functions",
  summary: "Turn a command string that needs shell syntax, or is in POSIX sh, into a function",
  manual: {
    description:
      'Turns a command string into a function when it holds pipes, redirections, `&&` or assignments, or when the script is POSIX sh and has no arrays. The function gets `"$@"` if callers add arguments, and a name that hides no command. A value that was bound when the string was assigned is saved in a variable if it could change before the call.',
    before: '#!/bin/sh\nnewest="ls -t logs | head -n 1"\neval $newest\n',
    after: "#!/bin/sh\nnewest() { ls -t logs | head -n 1; }\nnewest\n",
    declines: [
      "It is shown, built in steps, or an argument of another command such as `sudo`, or it could not be an array for who else reaches it. `nested-shell` still protects its data.",
      "It holds `return`, `break` or another command that a function would change, or several commands under an ERR trap, which a function does not inherit.",
    ],
  },
  run: (context) => conversionReports(context, "a function"),
});
