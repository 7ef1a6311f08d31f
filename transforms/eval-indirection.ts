/** Replaces an eval that reads a variable by name. It cannot see whether a name from outside is trusted. */
import { defineTransform } from "../src/api.js";
import { evalReport } from "./eval/rewrite.js";
import { evalSites } from "./eval/site.js";

export default defineTransform({
  name: "eval-indirection",
  summary: "Read a variable by name with ${!name}, not eval",
  manual: {
    description:
      "Replaces an eval that reads a variable by name, however it is spelled, with `${!name}`. A built name gets a helper variable. In POSIX sh the eval stays, and the value is quoted. A captured `echo` stays unquoted where it trims a list or expands a pattern. `${!name}` still evaluates a subscript inside the name, so a name such as `a[$(cmd)]` runs `cmd`: check names that are not trusted.",
    before: "#!/bin/bash\nn=1\neval echo \\${$n}\nport=$(eval echo \\$port_$n)\n",
    after: '#!/bin/bash\nn=1\necho "${!n}"\nref_port="port_$n"\nport=${!ref_port}\n',
    declines: [
      "The code counts a named array or lists its keys, which needs a nameref, or the computed name may hold more than a name.",
      "A helper variable would reset a `$?` that the command reads, or POSIX backticks would need their quotes escaped twice.",
      "The fix is `unsafe` where the script can leave the name empty, which `${!name}` rejects.",
    ],
  },
  run: (context) =>
    evalSites(context)
      .filter(({ kind }) => kind === "read")
      .map((site) => evalReport(context, site, "reads a variable by name")),
});
