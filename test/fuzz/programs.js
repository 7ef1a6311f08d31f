/**
 * Small runnable scripts. Any general variable may hold a word, a list or nothing, so that only the flow of values
 * tells them apart. Constructs whose rewrite is a repair, such as a list joined to a path, get plain values only.
 */
import fc from "fast-check";
import { pick, text } from "./arbitraries.js";

const name = pick("x", "y", "opts", "file", "MODE");
const plain = pick("one", "two", "7", "p/q", "-v");
const list = pick("-a -b", "-n 1 -z", " -p", "-k  -l ");
const scalar = pick("$s", "${s}", "$t");
const variable = fc.oneof(text`$${name}`, text`\${${name}}`);
const command = pick("cmd", "job");

const value = fc.oneof(
  plain,
  pick(
    "",
    '""',
    "$1",
    '"$2"',
    "$3",
    "$s",
    '"$s/$t"',
    "$((1 + 2))",
    "$(echo sub)",
    "$(echo -c -d)",
    "`basename /u/$s`",
    "$(lines)",
  ),
  text`"${list}"`,
  text`'${list}'`,
  variable,
  text`"${variable} ${fc.oneof(plain, variable, scalar)}"`,
  text`\${${name}:-${plain}}`,
  text`\${${name}#-}`,
  text`$(echo ${variable})`,
  text`"${plain}:${plain}"`,
  pick('$(echo "$@")', '"$*"', "$(dirname p/q r/s)", "$(echo a:b | tr : ' ')", "$(printf 'a\\040-b')"),
  text`$(say ${fc.oneof(variable, text`"${variable}"`, plain)} ${pick("", "one")})`,
  text`$(printf '%s\\n' ${variable} one | ${pick("cat", "sort", "sed s/o/0/")})`,
);

const argument = fc.oneof(
  { arbitrary: variable, weight: 5 },
  plain,
  scalar,
  text`"${variable}"`,
  text`${scalar}/${pick("z", "$t.log", "*.none")}`,
  text`--to=${scalar}`,
  pick("$1", "$2", "$3", '"$@"', "${1:-}", "$#", "$(lines)", "$(basename /u/$s)"),
  text`\${${name}:-${plain}}`,
  text`\${${name}:+-w ${variable}}`,
  text`${variable}${variable}`,
);
const argumentList = fc.array(argument, { maxLength: 3 }).map((words) => words.join(" "));

const condition = fc.oneof(
  text`[ ${pick("-n", "-z")} "${variable}" ]`,
  text`[ "${variable}" ${pick("=", "!=")} ${plain} ]`,
  text`[ ${scalar} = ${plain} ]`,
  text`[ $# ${pick("-gt", "-eq", "-lt")} ${pick("0", "1", "2")} ]`,
  pick("true", "false"),
);

const evaluation = fc.oneof(
  text`ref=${name}`,
  text`eval ${name}=\\$$ref`,
  text`eval "${name}=\\\${$ref:-${plain}}"`,
  text`eval "$ref=\\${variable}"`,
  text`eval $ref=${scalar}`,
  text`eval "slot_$s='${scalar}'"; eval args \\$slot_$s`,
  text`${name}="$(eval "echo \\"\\$$ref\\"")"`,
  text`eval args ${argumentList}`,
  text`eval "args ${variable} | cat"`,
  text`eval 'args ${variable}; args "${variable}"'`,
  text`put ${name} "${fc.oneof(plain, list)}"`,
);

const commandString = fc.oneof(
  text`${command}="args ${fc.oneof(plain, scalar, variable, pick("$1"))}"`,
  text`${command}=args`,
  command.chain((each) => text`${pick(each)}="$${pick(each)} ${fc.oneof(plain, scalar)}"`),
  text`$${command} ${argumentList}`,
  text`eval ${fc.oneof(text`$${command}`, text`"$${command}"`)} ${pick("", "end")}`,
  text`piped="args ${fc.oneof(scalar, variable, text`\\${variable}`)} | cat"`,
  pick('eval "$piped"', "eval $piped"),
);

function statementsFor(isBash, callable) {
  const { block } = fc.letrec((tie) => ({
    block: fc.array(tie("statement"), { minLength: 1, maxLength: 3 }).map((lines) => lines.join("\n")),
    statement: fc.oneof(
      { maxDepth: 2, depthSize: "xsmall" },
      { arbitrary: tie("simple"), weight: 5 },
      text`if ${condition}; then\n${tie("block")}\nfi`,
      text`if ${condition}; then\n${tie("block")}\nelse\n${tie("block")}\nfi`,
      text`${condition} ${pick("&&", "||")} { ${tie("simple")}; }`,
      text`for ${pick("i", "x")} in ${argumentList} 1; do\n${tie("block")}\n${condition} && ${pick("break", "continue", ":")}\n${tie("simple")}\ndone`,
      text`case ${variable} in\n${pick("one", '""', "-*")}) ${tie("simple")} ;;\n*) ${tie("simple")} ;;\nesac`,
      text`(\n${tie("block")}\n)`,
    ),
    simple: fc.oneof(
      { arbitrary: text`${name}=${value}`, weight: 6 },
      { arbitrary: text`args ${argumentList}`, weight: 6 },
      { arbitrary: evaluation, weight: 2 },
      { arbitrary: commandString, weight: 3 },
      name.chain((each) => text`${pick(each)}="$${pick(each)} ${fc.oneof(plain, scalar)}"`),
      text`echo say ${variable} done | cat`,
      text`filled ${pick("$*", "$@")}`,
      text`${pick("s", "t")}=${pick("one", "two")}`,
      text`unset ${name}`,
      text`set -- ${argumentList}`,
      text`old=$IFS; IFS=:; args ${variable}; IFS=$old`,
      pick("[ $# -gt 0 ] && shift"),
      ...callable.map((each) => text`${pick(each)} ${argumentList}`),
      text`flip() { ${name}=${fc.oneof(plain, pick(""), text`"${list}"`)}; }; ${pick("eval flip", "step=flip; $step", "run flip")}`,
      text`: \${${name}:=${plain}}`,
      ...(isBash
        ? [
            text`${name}+=" ${plain}"`,
            text`items=(${argumentList}); filled \${items[${pick("@", "*")}]}`,
            text`items=(${plain} ${plain}); ${name}=${pick('$(echo "${items[@]}")', "${items[*]}", "${!items[@]}")}`,
            text`printf -v ${name} %s "${fc.oneof(plain, list)}"`,
          ]
        : []),
    ),
  }));
  return block;
}

const PRELUDE = `lines() { printf '%s\\n' l1 l2; }\ns=one t=two x= y=one opts= MODE= file=p/q ref=x cmd=args job=args\npiped="args | cat"\n`;

/** Defined only where they are used, since some make the analysis more careful about the whole script. */
const HELPERS = {
  "put ": 'put() { eval "$1=\\$2"; }',
  "run ": 'run() { "$@"; }',
  "$(say ": `say() { printf '%s\\n' "$@"; }`,
};

function programFor(isBash) {
  const definition = (each, callable) =>
    text`${pick(each)}() {\n${fc.oneof(pick(":"), text`local ${name}=${plain}`, text`local ${name}="${list}"`)}\n${statementsFor(isBash, callable)}\n}`;
  return fc
    .tuple(
      definition("inner", []),
      definition("outer", ["inner"]),
      statementsFor(isBash, ["inner", "outer"]),
      statementsFor(isBash, ["inner", "outer"]),
    )
    .map((parts) => {
      const body = parts.join("\n");
      const helpers = Object.entries(HELPERS)
        .filter(([use]) => body.includes(use))
        .map(([, code]) => `${code}\n`);
      return `#!/bin/${isBash ? "bash" : "sh"}\n${PRELUDE}${helpers.join("")}${body}\n`;
    });
}

export const program = fc.oneof(programFor(true), programFor(false));
