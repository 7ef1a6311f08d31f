# What the work of every program can use. It runs in bash, inside the sandbox.
exec 2>&1
export GIT_AUTHOR_DATE='@86400 +0000' GIT_COMMITTER_DATE='@86400 +0000' GIT_MERGE_AUTOEDIT=no GIT_PAGER=cat EDITOR=true

# step COMMAND…: prints the command, its output, its status, its errors and its calls of stubs.
# The last two are sorted, since the commands of a pipeline run in no fixed order.
step() {
  echo "> $*"
  "$@" 2>/.errors
  echo "= $?"
  sort /.errors /.calls
  : >/.calls
}

# put FILE LINE…: writes a file, in place of any link to the host's.
put() {
  case $1 in */*) [ -d "${1%/*}/" ] || mkdir -p "${1%/*}" ;; esac
  [ ! -L "$1" ] || rm "$1"
  printf '%s\n' "${@:2}" >"$1"
}

# script FILE CODE…: writes a program.
script() {
  put "$1" '#!/bin/sh' "${@:2}"
  /host/usr/bin/chmod +x "$1"
}

# fake NAME CODE…: replaces a command, in bin and sbin.
fake() {
  script "/usr/bin/$1" "${@:2}"
  ln -f "/usr/bin/$1" "/usr/sbin/$1"
}

# stub NAME [CODE…]: replaces a command by one that logs each of its arguments, and then runs the code.
stub() { fake "$1" 'call=${0##*/}; for each; do call="$call [$each]"; done; printf "%s\n" "$call" >>/.calls' "${@:2}"; }

stubs() {
  local name
  for name; do stub "$name"; done
}

# list FOLDER…: prints the type, mode and name of all that is there.
list() { find "$@" -name .git -prune -o -printf '%y %m %p %l\n' | sort; }

# show PATH…: prints the files that are there.
show() { find "$@" -name .git -prune -o -type f -print0 | sort -z | xargs -0r tail -vn +1; }

# repository FOLDER: makes one with four commits, and enters it.
repository() {
  git init -q "$1" && cd "$1" && mkdir lib || return
  local name
  for name in a b c d; do
    echo "$name" | tee "lib/$name" >>log
    git add . && git commit -qm "change $name"
  done
}

: >/.calls
put ~/.gitconfig '[user]' 'name = A Tester' 'email = test@example.org' '[init]' 'defaultBranch = master'
put /etc/passwd root:x:0:0:root:/root:/bin/sh 'ann:x:1000:1000:Ann Lee,,,:/home/ann:/bin/sh'
put /etc/group root:x:0: ann:x:1000:

# Time stands still, and temporary names are counted.
fake sleep :
fake date 'case " $*" in *" -d"* | *" --date"* | *" -r"*) ;; *) set -- -d "${NOW:-2021-03-10 12:00}" "$@" ;; esac' \
  'exec /host/usr/bin/date "$@"'
fake mktemp 'name=$(/host/usr/bin/mktemp -u "$@") || exit; echo >>/.temporaries' \
  'case $name in */*) name=${name%/*}/ ;; *) name= ;; esac; name=${name}temporary$(wc -l </.temporaries)' \
  'case " $*" in *" -u"*) ;; *" -d"* | *" --directory"* | *" -"[qt]d*) mkdir -m 700 "$name" ;; *) : >"$name" ;; esac; echo "$name"'
