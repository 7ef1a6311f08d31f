/**
 * Scripts that take values from the environment, their arguments and an unread file, under names that promise one value,
 * and runs that fill those with lists, globs, blanks and nothing.
 */
import fc from "fast-check";
import { pick, text } from "./arbitraries.js";

const NAMES = ["file", "dir", "name", "OUT_DIR", "VERSION"];
const HOSTILE = ["one", "p/q", "a b", "-x -y", "*.txt", "a.tx?", " pad ", "", "a\nb", "7"];
/** These stand where one word is allowed. */
const OPERANDS = ["KIND", "SOURCE_FILE"];
const FOR_OPERANDS = ["one", "a.txt", " a.txt ", "a b", "a.tx?", "one ", "", "7", " 7", "7 7"];

export const HOSTILE_FILES = {
  "a.txt": "A\n",
  "b.txt": "B\n",
  sets: "file='u v' dir='*.txt' name= OUT_DIR=' w'\nhook() { :; }\n",
  hooks: "hook() { file='u v' name= dir='*.txt' VERSION='1 2'; }\n",
  calls: "hook() { [ -n \"$inside\" ] || { inside=1 name='s t'; inner '*.txt' ''; inside=; }; }\n",
  splits: "IFS=/.n\nhook() { :; }\n",
  shifts: "[ $# = 0 ] || shift\nhook() { :; }\n",
  plain: "hook() { :; }\n",
};

export const hostileRun = fc.record({
  environment: fc.record(
    {
      ...Object.fromEntries(NAMES.map((each) => [each, pick(...HOSTILE)])),
      ...Object.fromEntries(OPERANDS.map((each) => [each, pick(...FOR_OPERANDS)])),
      UNREAD: pick("./sets", "./hooks", "./calls", "./splits", "./shifts", "./plain"),
      TARGET: pick(...NAMES),
    },
    { requiredKeys: ["UNREAD", "TARGET", ...OPERANDS], noNullPrototype: true },
  ),
  args: fc.array(pick(...HOSTILE), { maxLength: 3 }),
});

const name = pick(...NAMES);
const plain = pick("one", "two", "p/q", "-v", "a.txt");
const variable = fc.oneof({ arbitrary: text`\${${name}}`, weight: 4 }, pick("$1", "$2", "${s}"));
const operand = text`$${pick(...OPERANDS)}`;

const expansion = fc.oneof(
  // Substitutions are rare, since each costs a process.
  { arbitrary: variable, weight: 60 },
  { arbitrary: text`\${${name}${pick(":-", "-", ":=", ":+")}${plain}}`, weight: 8 },
  { arbitrary: text`\${${name}${pick("%/*", "##*/", "%.txt", "#-")}}`, weight: 4 },
  text`$(echo ${variable})`,
  text`$(echo "${variable}" | ${pick("cut -d' ' -f1", "awk '{print $1}'", "head -n 1", "tr a-z A-Z")})`,
  text`$(basename -- "${variable}")`,
  text`$(say "${variable}")`,
  pick("$(pwd)", "$(uname)", "$*", "$@", "$PWD", "$HOME", "$BASH", "$(cd missing 2>/dev/null && pwd)"),
  { arbitrary: text`\${${name}${pick(":-", ":=", "=")}${pick('"a\\tb"', "~", "a:~/b", "'q'", "\\*")}}`, weight: 2 },
);

const word = fc.oneof(
  { arbitrary: expansion, weight: 5 },
  plain,
  text`"${variable}"`,
  text`${expansion}/${plain}`,
  text`--to=${expansion}`,
  text`${variable}${variable}`,
);
const words = fc.array(word, { maxLength: 3 }).map((each) => each.join(" "));
const value = fc.oneof({ arbitrary: plain, weight: 5 }, { arbitrary: word, weight: 3 }, pick("", '"c d"', "'*.txt'"));

const condition = fc.oneof(
  text`[ ${pick("-n", "-z", "-f")} "${variable}" ]`,
  text`[ "${variable}" ${pick("=", "!=")} ${plain} ]`,
  text`[ ${operand} ${pick("=", "!=")} one ]`,
  text`[ ${pick("-f", "-n", "-z", "! -d")} ${operand} ] 2>/dev/null`,
  text`[ ${operand} ${pick("-eq", "-lt")} ${fc.oneof(pick("7", "$#"), operand, text`"${operand}"`)} ] 2>/dev/null`,
  text`[ ${pick("", "!")} ${operand} -ge 7 ${pick("-a", "-o")} \\( ${pick("$KIND -ne 1", '-n "$1"', "-n $1")} \\) ] 2>/dev/null`,
  text`[ $count -eq 7 ] 2>/dev/null`,
  text`[ $# -gt ${pick("0", "1")} ]`,
);

/** Ways to change a variable, or how it is split, that no assignment shows. */
function hiddenEffect(isBash) {
  const bashOnly = [
    text`declare "$TARGET=a b"`,
    text`declare -n alias_=${name}; alias_='a b'`,
    text`printf -v "$TARGET" %s 'a b'`,
    text`mapfile -t ${name} <<<'a b'`,
    text`shopt -s nullglob; ${name}=(*.none)`,
    text`for ${name} in '*.'{txt,o}; do args \${${name}}; done`,
    text`trap spoil ${pick("ERR", "DEBUG")}; false`,
    pick("mapfile count <<<7"),
  ];
  return fc.oneof(
    text`${pick("run", "", "command")} ${pick("spoil", 'eval "$TARGET=\\$KIND"', '. "$UNREAD"', "unset $TARGET")}`,
    text`step=spoil; ${pick("$step", '"$step"', "for each in $step; do $each; done")}`,
    text`trap ${pick("spoil", `'file="a b"'`, '"$TARGET=\\$KIND"')} USR1; kill -USR1 \${BASHPID:-$(exec sh -c 'echo $PPID')}`,
    text`${name}='a b' ${pick("export", "readonly", ":")} ${pick("other")}`,
    text`: <<END\n\${${name}:=a b}\nEND\n:`,
    text`${pick("IFS=/", "IFS=n", "IFS=%", "saved=$IFS; IFS=.; IFS=$saved", "set -f", "set ${KIND:--u}", "set +o noglob")}`,
    text`count=${pick("7", "7%", "' 7'", "'! 7'", "$KIND", "'7\n'", "")}`,
    text`export ${name}=${variable}`,
    ...(isBash ? bashOnly : []),
  );
}

function blockFor(isBash, callable) {
  return fc.letrec((tie) => ({
    block: fc.array(tie("statement"), { minLength: 1, maxLength: 4 }).map((lines) => lines.join("\n")),
    statement: fc.oneof(
      { maxDepth: 2, depthSize: "xsmall" },
      { arbitrary: tie("simple"), weight: 6 },
      text`if ${condition}; then\n${tie("block")}\n${pick(":", ":", ":", "die 2>/dev/null")}\nelse\n${tie("block")}\nfi`,
      text`${condition} ${pick("&&", "||")} { ${tie("simple")}; }`,
      text`for ${name} in ${fc.oneof(words, pick("*.txt", "one two"))}; do\n${tie("block")}\ndone`,
      text`case ${variable} in\n${pick("one", '""', "-*", "one | 7")}) ${tie("simple")} ;;\n*) ${tie("simple")} ;;\nesac`,
      text`echo "${variable}" | { read -r ${name} ${pick("", "rest")}\n${tie("simple")}; }`,
      text`(\n${tie("block")}\n)`,
    ),
    simple: fc.oneof(
      { arbitrary: text`${name}=${value}`, weight: 10 },
      { arbitrary: text`${pick("args", "args", "echo say")} ${words}`, weight: 12 },
      text`read -r line <${operand}; args "$line"`,
      text`unset ${name}`,
      { arbitrary: hiddenEffect(isBash), weight: 3 },
      text`set -- ${words}`,
      pick(
        "[ $# -gt 0 ] && shift",
        '. "$UNREAD"; hook',
        "command -v hook >/dev/null && hook",
        'eval "$TARGET=\\$1"',
        'put "$TARGET" "$1"',
      ),
      ...callable.flatMap((each) => [text`${pick(each)} ${words}`, text`${name}=${value} ${pick(each)}`]),
      ...(isBash ? [text`${name}+=${value}`, text`items=(${words}); args \${items[${pick("@", "0", "1")}]}`] : []),
    ),
  })).block;
}

/** Defined only where they are used, since each makes the analysis more careful about the whole script. */
const HELPERS = {
  "put ": 'put() { eval "$1=\\$2"; }',
  "run ": 'run() { "$@"; }',
  spoil: "spoil() { file='u v' name= dir='*.txt'; }",
  "$(say ": 'say() { echo "$1"; }',
};

function programFor(isBash) {
  const inner = text`inner() {\n${fc.oneof(pick(":"), text`local ${name}${pick("=one", "=p/q", "")}`, pick("local IFS=."))}\n${blockFor(isBash, [])}\n}`;
  // Proof needs an assignment that has certainly run, so most scripts start with some.
  const start = fc.array(text`${name}=${plain}`, { minLength: 3, maxLength: 8 }).map((lines) => lines.join("\n"));
  return fc.tuple(start, inner, blockFor(isBash, ["inner"]), blockFor(isBash, ["inner"])).map((parts) => {
    const body = parts.join("\n");
    const helpers = Object.entries(HELPERS)
      .filter(([use]) => body.includes(use))
      .map(([, code]) => `${code}\n`);
    return `#!/bin/${isBash ? "bash" : "sh"}\ns=one\n${helpers.join("")}${body}\n`;
  });
}

export const openProgram = fc.oneof(programFor(true), programFor(false));
