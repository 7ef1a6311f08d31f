/** What is known of common commands: one table for their arguments and their output. */

export interface Signature {
  /** What the operands after the `leading` ones are. A `command` is run with the words after it. */
  operands?: "paths" | "values" | "message" | "command";
  /** How many operands come first and are one value each, such as a mode or a pattern. */
  leading?: number;
  /** Options that take the place of the leading operands. */
  insteadOfLeading?: string;
  /** With fewer operands the command fails. */
  needs?: number;
  /** The most operands that it takes. */
  takes?: number;
  /** The last operand is a destination. */
  target?: true;
  /** Reads standard input when it has no path. */
  filter?: true;
  /** Letters of the short options that take a value. */
  valued?: string;
  /** Other options that take a value. */
  valuedWords?: readonly string[];
  /** What it prints: `lines` keeps at most the lines of its input; `count` is a number that may be padded. */
  output?: "path" | "word" | "line" | "list" | "lines" | "count" | "nothing";
}

const TABLE: Record<string, Signature> = {
  "cp mv": { operands: "paths", needs: 2, target: true, valued: "tS", output: "nothing" },
  ln: { operands: "paths", needs: 2, target: true, valued: "tS", output: "nothing" },
  install: { operands: "paths", needs: 2, target: true, valued: "mogt", output: "nothing" },
  "rsync scp": { operands: "paths", needs: 2, target: true },
  "rm rmdir unlink shred umount": { operands: "paths", needs: 1, output: "nothing" },
  "mkdir mkfifo": { operands: "paths", needs: 1, valued: "m", output: "nothing" },
  touch: { operands: "paths", needs: 1, valued: "dtr", output: "nothing" },
  "chmod chown chgrp": { operands: "paths", leading: 1, needs: 2, output: "nothing" },
  "cmp diff comm": { operands: "paths", needs: 2, takes: 2 },
  "cd pushd": { operands: "paths", needs: 1, takes: 1, output: "nothing" },
  ". source": { leading: 1, needs: 1 },
  dirname: { operands: "paths", needs: 1, takes: 1, output: "path" },
  basename: { operands: "paths", needs: 1, takes: 2, valued: "s", output: "path" },
  "readlink realpath cygpath": {
    operands: "paths",
    needs: 1,
    takes: 1,
    valuedWords: ["--relative-to", "--relative-base"],
    output: "path",
  },
  "mktemp tempfile": { operands: "values", takes: 1, valued: "p", output: "path" },
  "pwd tty": { output: "path" },
  which: { needs: 1, output: "path" },
  "file ldd lsattr": { operands: "paths", needs: 1 },
  stat: { operands: "paths", needs: 1, valued: "c", valuedWords: ["--format", "--printf"] },
  ls: { operands: "paths", output: "list" },
  "du df": { operands: "paths" },
  find: {
    valuedWords:
      "-name -iname -path -ipath -regex -type -user -group -perm -newer -mtime -mmin -size -maxdepth -mindepth -printf".split(
        " ",
      ),
    output: "list",
  },
  "cat tac zcat bzcat xzcat strings": { operands: "paths", filter: true, output: "lines" },
  "gzip gunzip bzip2 bunzip2 xz unxz md5sum sha1sum sha256sum sha512sum cksum base64 less more": {
    operands: "paths",
    filter: true,
  },
  tee: { operands: "paths", filter: true, output: "lines" },
  "head tail": { operands: "paths", filter: true, valued: "nc", output: "lines" },
  sort: { operands: "paths", filter: true, valued: "kto", output: "lines" },
  "uniq rev": { operands: "paths", filter: true, output: "lines" },
  cut: { operands: "paths", filter: true, valued: "bcdf", output: "lines" },
  wc: { operands: "paths", filter: true, output: "count" },
  "grep egrep fgrep zgrep": {
    operands: "paths",
    leading: 1,
    insteadOfLeading: "ef",
    needs: 1,
    filter: true,
    valued: "efmABC",
    output: "lines",
  },
  sed: { operands: "paths", leading: 1, insteadOfLeading: "ef", needs: 1, filter: true, valued: "ef", output: "lines" },
  "awk gawk mawk nawk": {
    operands: "paths",
    leading: 1,
    insteadOfLeading: "f",
    needs: 1,
    filter: true,
    valued: "Ffv",
    output: "lines",
  },
  tr: { operands: "values", needs: 1, takes: 2, output: "lines" },
  tar: { valued: "fCTX" },
  patch: { valued: "diopr" },
  make: { valued: "Cf" },
  "cc gcc g++ clang": { valued: "o" },
  curl: { valued: "oHdXuA" },
  wget: { valued: "OoP" },
  ssh: { valued: "ilpoF" },
  mount: { valued: "to" },
  mail: { valued: "s" },
  "sh bash dash ksh zsh su": { valued: "c" },
  perl: { valued: "e" },
  "python python3": { valued: "cm" },
  git: { valued: "C", valuedWords: ["--git-dir", "--work-tree"] },
  read: { valued: "dnNptu", output: "nothing" },
  "sleep umask": { operands: "values", needs: 1, takes: 1, output: "word" },
  "exit return shift break continue": { operands: "values", takes: 1, output: "nothing" },
  "echo printf logger": { operands: "message" },
  "sudo doas env exec command builtin nohup nice setsid time xargs": { operands: "command" },
  date: { valued: "dr", output: "line" },
  "id uname hostname": { output: "line" },
  "whoami logname nproc arch getconf uuidgen expr bc": { output: "word" },
  "seq pgrep pidof jobs groups getopt pkg-config compgen locate lsof": { output: "list" },
  ": true false [ test local export readonly unset popd trap wait": { output: "nothing" },
};

const SIGNATURES = new Map(
  Object.entries(TABLE).flatMap(([names, signature]) => names.split(" ").map((name) => [name, signature] as const)),
);

export function signatureOf(name: string | undefined): Signature | undefined {
  return name === undefined ? undefined : SIGNATURES.get(name);
}

/** Commands that print one value when their literal arguments start this way. */
export const SINGLE_OUTPUTS: readonly [RegExp, "path" | "word" | "line"][] = [
  [/^(command -v|type -[pP]) \S+$/, "path"],
  [/^git rev-parse (--\S+ )*--(show-toplevel|git-dir|git-path|show-cdup|show-prefix)/, "path"],
  [
    /^git (rev-parse( -\S+)* \S+$|symbolic-ref|describe|merge-base|hash-object|write-tree|commit-tree|branch --show-current)/,
    "word",
  ],
  [
    /^(id -[nr]?[ug][nr]?|uname( -[mnprs])?$|hostname( -[sfd])?$|dpkg --print-architecture|lsb_release -(s[cir]|[cir]s)$)/,
    "word",
  ],
  [/^date (\S+ )*\+(?:[^\s%]|%[-_0]?[^\scrxXeklnt+])*$/, "word"],
  [/^git rev-list .*(--count|--max-count=1|-n ?1|-1)( |$)/, "word"],
  [/^git config (--(get|global|local|file \S+) )*\S+$/, "line"],
  [/^stat (-L )?(-c ?|--format[= ])@?%[aUGugsYXZi] /, "word"],
];

/** Commands that print a list when their literal arguments start this way. */
export const LIST_OUTPUTS =
  /^(git (ls-files|ls-tree|rev-list|for-each-ref|diff|tag|branch|remote$)|\S+-config .*--(\w*flags|libs|includes)|(md5|sha\d+|ck)sum |[ef]?grep (\S+ )*-\w*[lL]\w* |id -\w*G|(which|basename) -a|xargs)/;

/** Commands that a script is likely to keep in a string, beyond those above. */
export const OTHER_PROGRAMS = new Set(
  "apt apt-get yum dnf docker java kill node npm pip ps ruby systemctl service psql mysql dd gpg openssl zip unzip".split(
    " ",
  ),
);

const OTHER_NAMES = new Set(
  `alias bg bind caller case coproc declare dirs disown do done elif else enable esac eval fc fg fi for function getopts hash help
  history if in let logout mapfile readarray select set shopt suspend then times type typeset ulimit unalias until while
  ar as at clear column dig dump expand fmt fold free host join ld link login look man nl nm od open paste ping pr print reset
  restore script size split strip sum sync timeout top tree units users view watch who write yes`.split(/\s+/),
);

/** A keyword, a builtin or a common program. */
export function isKnownCommand(name: string): boolean {
  return SIGNATURES.has(name) || OTHER_PROGRAMS.has(name) || OTHER_NAMES.has(name);
}
