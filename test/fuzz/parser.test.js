import { spawnSync } from "node:child_process";
import fc from "fast-check";
import { expect, test } from "vitest";
import { parse, ParseError, print, rewrite, walk } from "../../src/index.js";
import { BUILT_IN } from "../../transforms/index.js";
import { VALID } from "../support/grammar.js";
import { program } from "./programs.js";
import { fuzzSettings, NO_TIME_LIMIT } from "./settings.js";

const FRAGMENTS = [
  ..."\"'`$(){}[]<>|&;#\\\n =!*",
  "$(",
  "${",
  "$((",
  "))",
  "<<E\n",
  "\nE\n",
  "\\\n",
  " do ",
  " esac",
  "[[ ",
  " ]]",
  ";;",
];

const mutation = fc.record({ at: fc.nat(), remove: fc.nat(3), insert: fc.constantFrom("", ...FRAGMENTS) });
const mutated = fc
  .tuple(fc.oneof({ arbitrary: fc.constantFrom(...VALID), weight: 3 }, program), fc.array(mutation, { maxLength: 3 }))
  .map(([script, mutations]) =>
    mutations.reduce(
      (text, { at, remove, insert }) =>
        text.slice(0, at % (text.length + 1)) + insert + text.slice((at % (text.length + 1)) + remove),
      script,
    ),
  );

function parsed(script) {
  try {
    return parse(script);
  } catch (error) {
    if (error instanceof ParseError) return undefined;
    throw error;
  }
}

test("a mutated script round-trips or raises ParseError", { timeout: NO_TIME_LIMIT }, () => {
  fc.assert(
    fc.property(mutated, fc.boolean(), (text, crlf) => {
      const script = crlf ? text.replaceAll("\n", "\r\n") : text;
      const tree = parsed(script);
      if (!tree) return;
      expect(print(tree)).toBe(script);
      let covered = 0;
      walk(tree, (node) => {
        if (!("text" in node)) return;
        if (node.start !== covered) throw new Error(`a leaf starts at ${node.start}, not ${covered}`);
        covered = node.end;
      });
      expect(covered).toBe(script.length);
    }),
    fuzzSettings(3000),
  );
});

test("every transform takes any script that parses, and settles", { timeout: NO_TIME_LIMIT }, () => {
  fc.assert(
    fc.property(mutated, (script) => {
      if (!parsed(script)) return;
      const options = { transforms: BUILT_IN, unsafe: true };
      const { output } = rewrite(script, options);
      expect(output).not.toContain("__shmod");
    }),
    fuzzSettings(1000),
  );
});

test("the parser agrees with `bash -n` on nearly all mutated scripts", { timeout: NO_TIME_LIMIT }, () => {
  const scripts = fc.sample(mutated, fuzzSettings(500));
  const bashAccepts = (input) => {
    const { status, stderr } = spawnSync("bash", ["-O", "extglob", "-n"], { input, encoding: "utf8" });
    // For an error inside `[[ ]]`, bash prints a message and still exits with 0.
    return status === 0 && !/syntax error|unexpected|expected/.test(stderr);
  };
  const disagreements = scripts.filter((script) => bashAccepts(script) !== (parsed(script) !== undefined));
  if (process.env.FUZZ_RUNS)
    console.log(
      `${disagreements.length} of ${scripts.length} disagree`,
      disagreements
        .filter(({ length }) => length < 150)
        .slice(0, 60)
        .map((script) => [parsed(script) ? "accepted" : "rejected", script].join(": ")),
    );
  expect(disagreements.length / scripts.length, JSON.stringify(disagreements.slice(0, 5))).toBeLessThan(0.02);
});
