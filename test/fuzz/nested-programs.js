/** Small scripts that hand code to another shell, or list files. Every value is one that the original gets right. */
import fc from "fast-check";

const pick = (...choices) => fc.constantFrom(...choices);
/** A template literal whose placeholders are arbitraries. */
const text = (strings, ...parts) => fc.tuple(...parts).map((values) => String.raw({ raw: strings }, ...values));

/** `file` and `dir` always hold one word; the others may hold a list, a pattern, code or nothing. */
const loose = pick("x", "y", "opts");
const one = pick("$file", "${file}", "$dir", "$1", "$(basename $dir/z)", "${dir%/}", "$n");
const any = fc.oneof(one, text`$${loose}`, text`\${${loose}}`);
const assignment = fc.oneof(
  text`${loose}=${pick("", "one", "$1", "$3", '"-a -b"', '"p q"', "'*.txt'", "'~/z'", "'$HOME'", `"'p q'"`, '"$1 $2"', "$(echo p q)", '"{p,q}"')}`,
  text`file=${pick("b.txt", "$2", '"$dir/c.txt"')}`,
  text`tail=${pick("", "'| tr a-z A-Z'", "'; args $#'", "'>/dev/null'", "'# rest'")}`,
);

/** Code for a shell, in which « and » enclose what the outer script expands. */
const pasted = (arbitrary) => arbitrary.map((each) => `«${each}»`);
const word = fc.oneof(
  { arbitrary: pasted(any), weight: 3 },
  text`'${pasted(one)}'`,
  text`"${pasted(one)}"`,
  text`'a ${pasted(one)} $b'`,
  text`"$HOME/${pasted(one)}_z"`,
  text`${pasted(one)}/${pick("z", "*.txt")}`,
  text`${pasted(one)}.${pasted(one)}`,
  text`${pick("--to=", "~/", "./")}${pasted(one)}`,
  text`$(echo ${pasted(one)})`,
  pick("w", "'p q'", '"$HOME"', "$HOME", "*.txt", "$#", '"$@"', "$1", "«$*»", "$file"),
);
const words = fc.array(word, { minLength: 1, maxLength: 3 }).map((each) => each.join(" "));
const innerCommand = fc.oneof(
  { arbitrary: text`args ${words}`, weight: 6 },
  text`args ${words} «$tail»`,
  text`«$run» ${words}`,
  text`v=${pasted(one)}; args $v "$v"`,
  text`v="-k -l"; args $v ${word}`,
  text`for i in ${words}; do args "$i"; done`,
  text`f() { args ${words}; }; f one`,
  text`set -- p q; args ${words}`,
  text`case ${pasted(one)} in ${pasted(one)}) args same ;; *) args other ;; esac`,
  text`[ -d ${pasted(one)} ] && cd ${pasted(pick("$dir"))}; args ${words}`,
  text`cat <${pasted(pick("$file"))}`,
  text`eval args ${pasted(one)}`,
);
const code = fc.array(innerCommand, { minLength: 1, maxLength: 2 }).map((each) => each.join("; "));

function spelled(source, writeText, writeExpansion) {
  const pieces = source.split(/«(.*?)»/);
  const delimited = (expansion, next) => (/^\w/.test(next) ? expansion.replace(/^\$(\w+)$/, "${$1}") : expansion);
  return pieces
    .map((piece, at) => (at % 2 ? writeExpansion(delimited(piece, pieces[at + 1])) : writeText(piece)))
    .join("");
}
const inDoubleQuotes = (source) => `"${spelled(source, (each) => each.replace(/["$]/g, "\\$&"), String)}"`;
const inSingleQuotes = (source) =>
  spelled(
    source,
    (each) => each && `'${each.replaceAll("'", "'\\''")}'`,
    (each) => `"${each.replace("$*", "$1")}"`,
  );
const string = (arbitrary) =>
  fc.oneof({ arbitrary: arbitrary.map(inDoubleQuotes), weight: 3 }, arbitrary.map(inSingleQuotes));
const document = code.map((source) => `<<END\n${spelled(source, (each) => each.replaceAll("$", "\\$"), String)}\nEND`);

const launcher = pick("", "", "sudo ", "sudo -u me ", "env A=1 ", "timeout 9 ", "chroot / ", "docker exec -i box ");
const shell = pick("sh -c", "bash -c", "sh -ec", "bash -o pipefail -c");
const given = pick("", "", "", " sh", ' sh "$file"', ' sh "$x" two', ' sh "$@"');
const withItem = text`args ${pick("{}", '"{}"', "'{}'", "{}.bak", "$(basename {})")} ${word}`;
/** A trap's own variables and arguments are those of the script. */
const trapCode = fc.oneof(text`args ${words}`, text`args $${loose} $file ${word}`, text`file=z; args ${words}`);

const handOver = fc.oneof(
  { arbitrary: text`${launcher}${shell} ${string(code)}${given}`, weight: 5 },
  text`echo "\`${shell} ${string(text`args ${pasted(pick("$file", "$x"))}`)}\`"`,
  text`find . -name a.txt -exec ${shell} ${string(withItem)} \\;`,
  text`find . -name a.txt -exec ${shell} ${string(code)} sh {} +`,
  text`${pick("ls *.txt", "echo p q", 'echo "$file"')} | xargs -I{} ${shell} ${string(withItem)}`,
  text`echo ${string(code)} | ${pick("sh", "bash")}`,
  text`echo p q | xargs ${shell} ${string(code)}${pick("", " sh")}`,
  { arbitrary: text`ssh ${pick("box", "-p 22 me@box", "$flags box")} ${string(code)}`, weight: 2 },
  text`ssh box args ${pick('"$file"', "$x", '"$x"', "$dir/*.txt", '"$@"', "\\'$1\\'")} ${pick("", '"$y"')}`,
  text`su ${pick("me", "- me", "-s /bin/sh me")} -c ${string(code)}`,
  { arbitrary: text`trap ${string(trapCode)} EXIT`, weight: 4 },
  {
    arbitrary: text`${pick("ssh box", "sh", "bash", "sudo sh -s", "sh -s -- p", "ssh box bash -s", "su me")} ${document}`,
    weight: 2,
  },
);

const find = text`find ${pick(".", "$dir", '"$dir" .', "none", ". -maxdepth 1")} ${pick(
  "",
  "-name '*.txt'",
  "-name a.txt -o -name c.txt",
  "-name d -prune -o -type f",
  "-name d -prune -o -type f -print",
  "-name a.txt -o -name b.txt -print",
  "\\( -name a.txt -o -type d \\) ! -name .",
  "-name '*.none'",
)}${pick("", "", " 2>/dev/null", " | sort", " | sort -r | head -n 2", " | grep -v b", " | sed 's|^\\./*||'")}`;
const ls = text`ls${pick("", "", " -d", " -r", " -A")} ${pick("", "*.txt", "*.none", "*", "d*", "d", '"$dir"', "$dir/*.txt", "$dir/", "$file", '"$3"', "$3", "b.* a.*", "e/")}`;
const listing = fc.oneof(find, ls).chain((each) => pick(`$(${each})`, `\`${each}\``));
const body = pick(
  "args $f",
  'read -r line; args "$f" "$line"',
  'n=$((n + 1)); echo "$f"',
  'args "$f"; : >d/new.txt; : >new.txt',
  'args "$f"; rm -f b.txt',
  'args "$f"; cd "$top/d"',
  'echo "$f"; break',
  '[ "$f" = a.txt ] && continue; echo "$f"; false',
  'args "$f" >&3',
);
const loop = text`for f in ${listing}${pick("; do ", "; do\n", "\ndo\n")}${body}\ndone${pick("", "", " | cat", " 2>/dev/null", " && echo and")}
echo "$? $n${pick("", " $f")}"; cd "$top"`;
const pipe = text`${find} | xargs ${pick("", "-n 1 ", "-r ", "-I{} ")}args`;
const array = text`found${pick("=(", "+=(", "=(first ")}${listing}); args "\${found[@]}" \${#found[@]}`;

function programFor(isBash) {
  const action = fc.oneof(
    { arbitrary: handOver, weight: 6 },
    { arbitrary: loop, weight: 3 },
    pipe,
    ...(isBash ? [array] : []),
  );
  const assignments = fc.array(assignment, { maxLength: 2 }).map((lines) => lines.join("\n"));
  const step = text`${assignments}\n${action}\n${assignments}`;
  const placed = fc.oneof(
    { arbitrary: step, weight: 4 },
    text`job() {\n${pick(":", "local file=$2", "local x=$1")}\n${step}\n}\njob "$@"${pick("", '\njob "$2" "$1"')}`,
    text`for round in 1 2; do\n${step}\ndone`,
    text`(\n${step}\n)`,
  );
  return text`#!/bin/${pick(isBash ? "bash" : "sh")}
file=$1 dir=$PWD/d x= y=$2 opts= tail= n=0 f=old flags=-q top=$PWD run=${pick("args", '"sudo args"')}
${placed}
${pick("", "", "leave() { local file=other; exit 3; }; leave")}
`;
}

export const program = fc.oneof(programFor(true), programFor(false));
