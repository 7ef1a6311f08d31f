/** Programs that only run their command here, as the same user. None of them connects to anything. */
const BODIES = {
  ssh: `while case $1 in -[ilop]) shift 2 ;; -*) shift ;; *) false ;; esac; do :; done
shift
[ $# -gt 0 ] || exec bash --norc
exec bash --norc -c "$*"`,
  su: `shell=bash
while [ $# -gt 0 ]; do
  case $1 in -c) code=$2; shift ;; -s) shell=$2; shift ;; esac
  shift
done
exec "$shell" \${code+-c "$code"}`,
  sudo: `[ "$1" != -u ] || shift 2\nexec "$@"`,
  chroot: `shift\nexec "$@"`,
  docker: `shift\nwhile case $1 in -u) shift 2 ;; -*) shift ;; *) false ;; esac; do :; done\nshift\nexec "$@"`,
  args: `for arg do printf '<%s>' "$arg"; done\necho`,
};

/** As files for `folderWith`; their folder `bin` has to come first in `PATH`. */
export const STAND_INS = Object.fromEntries(
  Object.entries(BODIES).map(([name, body]) => [`bin/${name}`, `#!/bin/sh\n${body}\n`]),
);
