/**
 * What the arguments of common commands are. A row lists what is known: with an option that it does not name, nothing is
 * known of the operands.
 */

export interface Operands {
  /**
   * What the operands after the `leading` ones are. A `command` is run with the words after it, `flags` are
   * options as often as they are files, and `settings` are nearly always options.
   */
  operands?: "paths" | "values" | "message" | "command" | "flags" | "settings";
  /** How many operands come first and are one value each, such as a mode or a pattern. */
  leading?: number;
  /** With fewer operands the command fails. */
  needs?: number;
  /** The most operands that it takes. */
  takes?: number;
  /** The last operand is a destination. */
  target?: boolean;
  /** Reads standard input when it has no path. */
  filter?: boolean;
  /** It is ordinary to leave the last operand out, as in `ls`. */
  hasDefault?: boolean;
}

export interface Signature extends Operands {
  /** Letters of the short options that take no value, and leave the operands as they are. */
  switches?: string;
  /** Letters of the short options that take a value. */
  valued?: string;
  /** Other options that take a value. */
  valuedWords?: readonly string[];
  /** How each group of option letters changes the operands. */
  variants?: Record<string, Operands>;
  /** Options after the first operand belong to a script or a subcommand. */
  optionsFirst?: boolean;
  /** The first argument is options even without a dash, as in `tar xf`. */
  mayLackDash?: boolean;
}

/** Long options that mean the same wherever they exist, take no separate value, and leave the operands as they are. */
export const PLAIN_LONG_OPTION =
  /^--(force|verbose|quiet|silent|parents|archive|symbolic|canonicalize|ignore-case|invert-match|extended-regexp|fixed-strings|brief|unique|reverse|in-place|no-[\w-]+|ignore-fail-on-non-empty|(mode|owner|group|colou?r|preserve|delimiter|fields|lines|format|tmpdir|suffix|exclude|include)=.*)$/s;

const INTO_FOLDER: Operands = { needs: 1, target: false };
const NO_SCRIPT_OPERAND: Operands = { leading: 0, needs: 0 };

const TABLE: Record<string, Signature> = {
  "cp mv": {
    operands: "paths",
    needs: 2,
    target: true,
    switches: "abdfHiLlnPpRrsTuvx",
    valued: "tS",
    variants: { t: INTO_FOLDER },
  },
  // With one operand, the link is made in the current folder.
  ln: {
    operands: "paths",
    needs: 2,
    target: true,
    hasDefault: true,
    switches: "bfhinrsTv",
    valued: "tS",
    variants: { t: INTO_FOLDER },
  },
  // With -d, every operand is a folder to make.
  install: {
    operands: "paths",
    needs: 2,
    target: true,
    switches: "bCcDdpsTv",
    valued: "mogt",
    variants: { dt: INTO_FOLDER },
  },
  rsync: { operands: "paths", needs: 2, target: true, switches: "AacDgHhLlnoPpqRrStuvXxz", valued: "e" },
  scp: { operands: "paths", needs: 2, target: true, switches: "BCpqrv", valued: "FioP" },
  "rm rmdir unlink": { operands: "paths", needs: 1, switches: "dfIipRrv" },
  shred: { operands: "paths", needs: 1, switches: "fuvz", valued: "ns" },
  umount: { operands: "paths", needs: 1, switches: "dflnRv", valued: "t" },
  "mkdir mkfifo": { operands: "paths", needs: 1, switches: "pv", valued: "m" },
  touch: { operands: "paths", needs: 1, switches: "acfhm", valued: "dtr" },
  "chmod chown chgrp": { operands: "paths", leading: 1, needs: 2, switches: "cfHhLPRv" },
  "cmp diff comm": { operands: "paths", needs: 2, takes: 2, switches: "123aBbcilNpqrsuw" },
  "cd pushd": { operands: "paths", needs: 1, takes: 1, switches: "LP" },
  ". source": { leading: 1, needs: 1, optionsFirst: true },
  dirname: { operands: "paths", needs: 1, takes: 1 },
  // With -a or -s, every operand is a name.
  basename: { operands: "paths", needs: 1, takes: 2, switches: "a", valued: "s", variants: { as: { takes: 0 } } },
  "readlink realpath": {
    operands: "paths",
    needs: 1,
    takes: 1,
    switches: "efLmnPqs",
    valuedWords: ["--relative-to", "--relative-base"],
  },
  cygpath: { operands: "paths", needs: 1, takes: 1, switches: "ampuw" },
  mktemp: { operands: "values", takes: 1, hasDefault: true, switches: "dqtu", valued: "p" },
  tempfile: { valued: "dmps" },
  which: { needs: 1 },
  "file ldd lsattr": { operands: "paths", needs: 1, switches: "bdiLrv" },
  stat: { operands: "paths", needs: 1, switches: "Lt", valued: "c", valuedWords: ["--format", "--printf"] },
  ls: { operands: "paths", hasDefault: true, switches: "1AacdFhiLlnRrStuv" },
  "du df": { operands: "paths", hasDefault: true, switches: "abcHhikLlmPsTx" },
  find: {
    hasDefault: true,
    valuedWords:
      "-name -iname -path -ipath -regex -type -user -group -perm -newer -mtime -mmin -size -maxdepth -mindepth -printf".split(
        " ",
      ),
  },
  "cat tac zcat bzcat xzcat strings": { operands: "paths", filter: true, switches: "afv" },
  "gzip gunzip bzip2 bunzip2 xz unxz md5sum sha1sum sha256sum sha512sum cksum base64 less more": {
    operands: "paths",
    filter: true,
    switches: "123456789bcdfknqtv",
  },
  // With no file, tee only copies its input.
  tee: { operands: "paths", hasDefault: true, switches: "ai" },
  "head tail": { operands: "paths", filter: true, switches: "0123456789Ffq", valued: "nc" },
  sort: { operands: "paths", filter: true, switches: "bdfghnrsuVz", valued: "kto" },
  "uniq rev": { operands: "paths", filter: true, switches: "cdiu" },
  cut: { operands: "paths", filter: true, switches: "s", valued: "bcdf" },
  wc: { operands: "paths", filter: true, switches: "cLlmw" },
  "grep egrep fgrep zgrep": {
    operands: "paths",
    leading: 1,
    needs: 1,
    filter: true,
    switches: "acEFGHhIiLlnoPqRrsvwxZz",
    valued: "efmABC",
    // With no path, a recursive search starts at the current folder.
    variants: { ef: NO_SCRIPT_OPERAND, rR: { hasDefault: true } },
  },
  sed: {
    operands: "paths",
    leading: 1,
    needs: 1,
    filter: true,
    switches: "Einrsuz",
    valued: "ef",
    variants: { ef: NO_SCRIPT_OPERAND },
  },
  "awk gawk mawk nawk": {
    operands: "paths",
    leading: 1,
    needs: 1,
    filter: true,
    valued: "Ffv",
    variants: { f: NO_SCRIPT_OPERAND },
    optionsFirst: true,
  },
  // Deleting and squeezing need only one set.
  tr: { operands: "values", needs: 2, takes: 2, switches: "Ccds", variants: { ds: { needs: 1 } } },
  tar: { switches: "acJjprtuvxz", valued: "fCTX", mayLackDash: true },
  patch: { switches: "flNRst", valued: "diopr" },
  "configure autogen.sh cmake meson": { operands: "settings" },
  make: { operands: "flags", switches: "ks", valued: "Cf" },
  "cc c++ gcc g++ clang clang++ ld": { operands: "flags", valued: "o" },
  curl: { switches: "fIikLOSsv", valued: "oHdXuA" },
  wget: { switches: "cq", valued: "OoP" },
  ssh: { switches: "46AfNnqTtvx", valued: "ilpoF", optionsFirst: true },
  mount: { switches: "nrvw", valued: "to" },
  mail: { valued: "s" },
  "sh bash dash ksh zsh": { switches: "eiluvx", valued: "c", optionsFirst: true },
  su: { switches: "lmp", valued: "c" },
  perl: { switches: "alnpw", valued: "e", optionsFirst: true },
  "python python3": { valued: "cm", optionsFirst: true },
  git: { valued: "Cc", valuedWords: ["--git-dir", "--work-tree"], optionsFirst: true },
  read: { switches: "ers", valued: "dnNptu" },
  getopt: { switches: "aqQTu", valued: "lnos", valuedWords: ["--options", "--long", "--longoptions", "--name"] },
  sleep: { operands: "values", needs: 1, takes: 1 },
  umask: { operands: "values", takes: 1, hasDefault: true },
  "exit return shift break continue": { operands: "values", takes: 1, hasDefault: true },
  "echo printf logger": { operands: "message" },
  "exec command builtin nohup setsid time": { operands: "command" },
  "sudo doas": { operands: "command", switches: "EHn", valued: "gu", optionsFirst: true },
  env: { operands: "command", switches: "i", valued: "Cu", optionsFirst: true },
  nice: { operands: "command", valued: "n", optionsFirst: true },
  xargs: { operands: "command", switches: "0prtx", valued: "adEILnPs", optionsFirst: true },
  date: { switches: "Ru", valued: "dr" },
  "pwd tty id uname hostname whoami logname nproc arch getconf uuidgen expr bc": {},
  "seq pgrep pidof jobs groups pkg-config locate lsof": {},
  // An empty word to complete is the same as none.
  compgen: { operands: "values", needs: 1, takes: 1, switches: "abcdefgjksuv", valued: "ACFGoPSWX" },
  ": true false [ test local export readonly unset popd trap wait": {},
};

const SIGNATURES = new Map(
  Object.entries(TABLE).flatMap(([names, signature]) => names.split(" ").map((name) => [name, signature] as const)),
);

export function signatureOf(name: string | undefined): Signature | undefined {
  return name === undefined ? undefined : SIGNATURES.get(name);
}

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

const RUN_CODE = new Set(
  "eval trap sh bash dash ksh zsh su runuser sg ssh rsh adb watch parallel tmux screen script at xargs".split(" "),
);

/** It parses its arguments again, as a shell would. */
export function runsCode(name: string): boolean {
  return RUN_CODE.has(name);
}
