import fc from "fast-check";
import { expect, test } from "vitest";
import { Document, parse, parseDocument } from "yaml";
import { rewrite } from "../../src/index.js";
import { fuzzSettings, NO_TIME_LIMIT } from "./settings.js";

const word = fc.constantFrom(
  "$HOME/a",
  "'b c'",
  '"d: $e"',
  "f\\ g",
  "'#'",
  "é",
  "[h]",
  "i,j",
  "  k",
  "\tl",
  "$(dirname $HOME)",
);
const start = fc.constantFrom("cd", "$HOME/tool", "  ls", "x=; true && x=-f; rm $x", "[[ a ]]; o='-n 1'; head $o");
const line = fc.tuple(start, fc.array(word, { maxLength: 4 }), fc.constantFrom("", "\n", " ", " # m"));
const script = fc
  .array(line, { minLength: 1, maxLength: 4 })
  .map((lines) => lines.map(([first, words, end]) => [first, ...words].join(" ") + end).join("\n"));
const layout = fc.record({
  defaultStringType: fc.constantFrom("PLAIN", "QUOTE_SINGLE", "QUOTE_DOUBLE", "BLOCK_LITERAL", "BLOCK_FOLDED"),
  collectionStyle: fc.constantFrom("block", "block", "flow"),
  lineWidth: fc.constantFrom(0, 20, 40),
  indent: fc.constantFrom(2, 4),
  indentSeq: fc.boolean(),
});

function fixed(text, options, lineEnd) {
  const source = new Document({ job: { script: [text] } }).toString({
    ...options,
    defaultKeyType: "PLAIN",
    minContentWidth: 0,
  });
  const file = source.replaceAll("\n", lineEnd);
  // The library does not always read back what it wrote.
  const document = parseDocument(file);
  fc.pre(document.errors.length === 0 && document.getIn(["job", "script", 0]) === text);
  return parse(rewrite(file, { path: ".gitlab-ci.yml" }).output).job.script[0];
}

test(
  "a script gets the same fixes in every style of YAML",
  () => {
    fc.assert(
      fc.property(script, layout, fc.constantFrom("\n", "\r\n"), (text, options, lineEnd) => {
        expect(fixed(text, options, lineEnd)).toBe(
          fixed(text, { defaultStringType: "QUOTE_DOUBLE", lineWidth: 0 }, "\n"),
        );
      }),
      fuzzSettings(200),
    );
  },
  NO_TIME_LIMIT,
);
