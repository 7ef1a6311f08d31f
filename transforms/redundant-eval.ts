/** Drops an eval whose code is fixed, and reports each eval that no other transform claims. */
import { defineTransform } from "../src/api.js";
import { evalReport } from "./eval/rewrite.js";
import { evalSites, isNameValueIdiom, type EvalSite } from "./eval/site.js";

export default defineTransform({
  name: "redundant-eval",
  summary: "Drop an eval that adds nothing; pass pasted data as data",
  manual: {
    description:
      'Drops an eval whose code is fixed, and `eval "$@"` where every caller passes plain words. Data that was pasted into the code is quoted. Each eval that stays is reported with its kind and the way out.',
    before: '#!/bin/sh\nlog=$1\neval "date >$log"\n',
    after: '#!/bin/sh\nlog=$1\ndate >"$log"\n',
    declines: [
      "The eval is there to expand a template, braces or a tilde, or runs code that is not known. A file that zsh reads too keeps all its evals.",
      "A pasted value is syntax, as in `exec $fd>file`, or would differ later, as `$?` would.",
      "It hides syntax that an older shell cannot parse, or keeps an error from ending the script.",
      "The fix is `unsafe` where a pasted value comes from outside and may be meant as code.",
    ],
  },
  run: (context) =>
    evalSites(context)
      .filter((site) => site.kind === "other" && !isNameValueIdiom(site) && !runsPrintedCode(site))
      .map((site) => evalReport(context, site, "the code is fixed")),
});

/** `eval "$(ssh-agent)"` and `eval set -- "$parsed"` are how those programs are meant to be used. */
function runsPrintedCode({ template }: EvalSite): boolean {
  const [hole, more] = template.holes;
  if (!hole?.quoted || more) return false;
  const own = template
    .pieces(template.code)
    .filter((piece) => typeof piece === "string")
    .join("")
    .trim();
  return (own === "" && hole.node.type === "Substitution") || own === "set --";
}
