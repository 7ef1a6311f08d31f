/** Replaces an eval that sets a variable by name. A value from outside is taken for data, even if it looks like code. */
import { defineTransform, type TransformContext } from "../src/api.js";
import { UNKNOWN_CODE } from "./eval/hindrances.js";
import { evalReport, replaceWords, type EvalFix } from "./eval/rewrite.js";
import { evalSites, isNameValueIdiom, type EvalSite } from "./eval/site.js";
import { READ_BY_ZSH } from "./shared/messages.js";
import { refuse } from "./shared/render.js";

export default defineTransform({
  name: "eval-assignment",
  summary: "Set a variable by name with printf -v, not eval",
  manual: {
    description:
      'Replaces an eval that sets a variable by name, or takes a `name=value` argument, with `printf -v`, which keeps the scope and runs no code from the value. In POSIX sh the eval stays and the value is deferred: `eval "$k=\\$v"`. `printf -v` still evaluates a subscript inside the name, so check names that are not trusted.',
    before: '#!/bin/bash\nput() { eval "conf_$1=\'$2\'"; }\nput owner "$1"\n',
    after: '#!/bin/bash\nput() { printf -v "conf_$1" \'%s\' "$2"; }\nput owner "$1"\n',
    declines: [
      "The script itself writes the value as code, or the exit status of a substitution in it would be lost.",
      "The target is an array, which needs a nameref, or may be an element, which bash 3.2 cannot print to. The value is then deferred.",
      "The fix is `unsafe` where the value may carry its own quotes (from a settings file or a command), start with a `~` (typed, or cut from `--name=`), or be a template such as `'$prefix/lib'`.",
    ],
  },
  *run(context) {
    for (const site of evalSites(context)) {
      if (site.kind === "write") yield evalReport(context, site, "sets a variable by name");
      else if (isNameValueIdiom(site))
        yield evalReport(context, site, "takes a name=value argument", () => splitPair(context, site));
    }
  },
});

function splitPair(context: TransformContext, { command, template }: EvalSite): EvalFix {
  const node = template.holes[0]?.node;
  if (node?.type !== "Parameter") return refuse(UNKNOWN_CODE, command);
  if (context.facts.internal.isReadByZsh(context.file)) refuse(READ_BY_ZSH, command);
  const value = context.facts.valueOf(node);
  if (value.mayBe("code", "words")) refuse(UNKNOWN_CODE, value.origin ?? command);
  const [name, rest] = [`\${${node.name}%%=*}`, `\${${node.name}#*=}`];
  const keepsEval = context.file.dialect === "sh";
  const text = keepsEval ? `eval "${name}=\\${rest}"` : `printf -v "${name}" '%s' "${rest}"`;
  const isFromFile = value.mayBe("unknown") && value.origin?.type !== "FunctionDefinition";
  return {
    edits: [replaceWords(context, command, text)],
    keepsEval,
    doubt: isFromFile ? { reason: "the value may carry its own quotes", node } : undefined,
  };
}
