import { spawnSync } from "node:child_process";
import { describe, expect, test } from "vitest";
import { childrenOf, enclosing, findAll, literalValue, parse, ParseError, print, rewrite, walk } from "../src/index.js";
import { VALID } from "./support/grammar.js";

const first = (source, type) => findAll(parse(source), type)[0];

describe.each(VALID)("%j", (source) => {
  test("is accepted by bash", () => {
    expect(spawnSync("bash", ["-O", "extglob", "-n"], { input: source }).status).toBe(0);
  });

  test.each([
    ["LF", source],
    ["CRLF", source.replaceAll("\n", "\r\n")],
    ["a byte-order mark", `\uFEFF${source}`],
  ])("round-trips with %s", (_, text) => {
    walk(parse(text), (node) => {
      expect(print(node)).toBe(text.slice(node.start, node.end));
      for (const child of childrenOf(node)) if (child.type !== "Heredoc") expect(child.parent).toBe(node);
    });
    expect(print(parse(text))).toBe(text);
  });
});

describe("structure", () => {
  test("keywords, blanks and comments are leaves", () => {
    const leaves = [];
    walk(
      parse("if a; then # why\n b; fi"),
      (node) => void ("text" in node && leaves.push(`${node.type} ${node.text}`)),
    );
    expect(leaves.join("|")).toBe(
      "Token if|Space  |Literal a|Token ;|Space  |Token then|Space  |Comment # why|Space \n|Space  |Literal b|Token ;|Space  |Token fi",
    );
  });

  test.each([
    ["$((a + 1))", "Arithmetic"],
    ["$((a) | b)", "Substitution"],
    ["$( (a) )", "Substitution"],
    ["${$a}", "BadParameter"],
    ["${$}", "Parameter"],
  ])("%s is %s", (source, type) => {
    expect(first(source, "Word").parts[0].type).toBe(type);
  });

  test.each([
    ["${#a[@]}", { prefix: "#", name: "a", operator: "" }],
    ["${#}", { prefix: "", name: "#" }],
    ["${#-x}", { prefix: "", name: "#", operator: "-" }],
    ["${!#}", { prefix: "!", name: "#" }],
    ["${!pre@}", { prefix: "!", name: "pre", operator: "*" }],
    ["${a: -1}", { operator: ":" }],
    ["$12", { name: "1" }],
    ["$a\\\nb", { name: "ab" }],
  ])("%j has the fields %j", (source, fields) => {
    expect(first(source, "Parameter")).toMatchObject(fields);
  });

  test("a tree is plain data, before and after its leaves are made, and may be frozen", () => {
    const source = "if a; then b; fi # c\n";
    const tree = parse(source);
    const leaves = childrenOf(tree.body);
    expect(childrenOf(tree.body)).toBe(leaves);
    expect(tree).toStrictEqual(parse(source));
    expect(print(Object.freeze(parse(source)))).toBe(source);
  });

  test("a replacement is split from its pattern", () => {
    const { operand, replacement } = first("${a//x\\/y/z/w}", "Parameter");
    expect([literalValue(operand), literalValue(replacement)]).toEqual(["x/y", "z/w"]);
  });

  test("nested backticks are unescaped, and keep their place in the source", () => {
    const source = "a `b \\`c \\$d\\``";
    const parameter = first(source, "Parameter");
    expect([parameter.name, print(parameter)]).toEqual(["d", "\\$d"]);
    expect(literalValue(enclosing(parameter, "SimpleCommand").words[0])).toBe("c");
  });

  test("each here-document belongs to its redirection, and a quoted one has no expansions", () => {
    const redirects = findAll(parse("cat <<A <<'B'\n$a\nA\n$b\nB\n"), "Redirect");
    expect(redirects.map(({ heredoc }) => heredoc.parts.map(({ type }) => type))).toEqual([
      ["Parameter", "Literal"],
      ["Literal"],
    ]);
  });

  test("$'…' is decoded", () => {
    expect(literalValue(first("$'a\\tb\\x41\\101\\u00e9\\''", "Word"))).toBe("a\tbAAé'");
  });

  test("a CR before a line break is not part of a word", () => {
    expect(first("echo $a\r\n", "SimpleCommand").words.map(print)).toEqual(["echo", "$a"]);
  });

  test.each(["exit 0", "main; exit", "{ a; exit; }", "if a; then exit 1; else exit 0; fi", "exec tclsh $0"])(
    "a payload after `%s` is one leaf",
    (ending) => {
      const payload = "\x1f\x8b) ' $x\n\0fi";
      expect(parse(`${ending}\n${payload}`).unparsed.text).toBe(payload);
    },
  );

  test("a conditional exit does not end the script", () => {
    expect(parse("a || exit\nb\n").body.statements).toHaveLength(2);
  });
});

describe("errors", () => {
  test.each([
    ["if a; then\n  b\n", "3:1: expected `fi` for the `if` at line 1, found the end of the file"],
    ["while a; b; done", "1:13: expected `do` for the `while` at line 1, found `done`"],
    ["echo 'a\nb", "1:6: expected a closing ' for this single quote"],
    ['a\necho "b', '2:6: expected a closing " for this double quote'],
    ["echo ${a", "1:6: expected a closing } for this ${"],
    ["a |\n", "2:1: expected a command, found the end of the file"],
    ["a >\n", "1:4: expected a word after `>`, found the end of the line"],
    ["a\nfi", "2:1: expected a command, found `fi`"],
    ["case a in b c) ;; esac", "1:13: expected `)` after the pattern, found `c`"],
    ["[[ a == ]]", "1:9: expected an operand, found `]]`"],
  ])("%j", (source, message) => {
    expect(() => parse(source)).toThrow(ParseError);
    expect(() => parse(source)).toThrow(message);
  });

  const nestings = [
    ["$(", ")"],
    ["( ", " )"],
    ["{ ", "; }"],
    ['"${a:-', '}"'],
    ["$((", "))"],
    ["if a; then ", "; fi"],
    ["${a[", "]}"],
    ["f() { ", "; }"],
    ["for i in $x; do ", "; done"],
  ];

  test.each(nestings)("deep nesting of %j is refused, not a stack overflow", (open, close) => {
    expect(() => parse(`${open.repeat(50_000)}x${close.repeat(50_000)}`)).toThrow("nested more than 250 levels deep");
  });

  test.each(nestings)("nesting of %j just under the limit can be rewritten", (open, close) => {
    const depth = open === "${a[" ? 120 : 240;
    expect(rewrite(`${open.repeat(depth)}x${close.repeat(depth)}\ncd $1\n`).output).toContain('cd "$1"');
  });

  test.each([
    ["a chain of copies", Array.from({ length: 5000 }, (_, index) => `v${index + 1}=$v${index}\n`).join(""), "$v5000"],
    [
      "a chain of calls",
      Array.from({ length: 5000 }, (_, index) => `f${index}() { f${index + 1} "$1"; cd $v0; }\n`).join(""),
      "$v0",
    ],
    ["a chain of &&", `${"a && ".repeat(20_000)}b\n`, "$v0"],
    ["a chain of elif", `if a; then :; ${"elif a; then v0=/b; ".repeat(5000)}fi\n`, "$v0"],
  ])("%s is no nesting", (_, body, use) => {
    expect(rewrite(`v0=/a\n${body}cat ${use}\n`).output.endsWith(`cat "${use}"\n`)).toBe(true);
  });
});
