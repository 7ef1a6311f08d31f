import { expect, test } from "vitest";
import { Fingerprints } from "../src/project/fingerprint.js";

function fingerprint(text, code, transform = "quote-expansions") {
  const start = text.indexOf(code);
  return new Fingerprints(text).of({ transform, start, end: start + code.length });
}

const plain = fingerprint("cp $a $b\n", "$a");

test.each(["\n\nls\ncp $a $b\n", "cp $a $b\r\n", "\uFEFFcp $a $b", "\tcp  $a $b \n", 'cp $a "$b"\n'])(
  "a fingerprint is the same in %j",
  (text) => expect(fingerprint(text, "$a")).toBe(plain),
);

test("a fingerprint is the same for a word and for the expansion that starts it", () => {
  expect(fingerprint("cp $a/x y\n", "$a/x")).toBe(fingerprint("cp $a/x y\n", "$a"));
});

test("a fingerprint differs with the line, the place in it and the transform", () => {
  const others = [
    fingerprint("mv $a $b\n", "$a"),
    fingerprint("cp $a $b\n", "$b"),
    fingerprint("cp $a $b\n", "$a", "guard-rm"),
  ];
  expect(new Set([plain, ...others]).size).toBe(4);
});
