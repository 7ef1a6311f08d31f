/**
 * The programs of the first-contact figure, and work for them to do, in the form of `workloads.js`. `libraries` are
 * scripts with no `#!` line. A new figure needs a new batch, whose work is written before shmod sees the programs.
 */
const MULTI_WORD_TOOLS = `export CC='gcc -pipe' CFLAGS='-O1 -g' CPPFLAGS='-DA -DB' LDFLAGS='-L/tmp/a -L/tmp/b'\n`;

export const BATCH = {
  skalibs: {
    repository: "skarnet/skalibs",
    commit: "4f42e46eff746603a0762c0299cc63d9c7004bcf",
    work: `${MULTI_WORD_TOOLS} step ./configure --prefix=/tmp/to --enable-pkgconfig --with-include=/tmp/i --with-lib=/tmp/l --with-sysdep-devurandom=yes
      cat config.mak sysdeps.cfg/sysdeps sysdeps.cfg/*.lib src/include/skalibs/config.h
      step make libskarnet.pc src/include/skalibs/{sysdeps,uint16,uint64,types}.h; cat libskarnet.pc; cksum src/include/skalibs/*.h
      step tools/install.sh -D -m 640 README /tmp/to/doc/README; step tools/install.sh -D -l README /tmp/to/link; find /tmp/to | sort`,
  },
  vis: {
    repository: "martanne/vis",
    commit: "254329d9f4f1df1158397080d403f3f112918aff",
    work: `step ./configure; cat config.mk; ${MULTI_WORD_TOOLS} step ./configure --prefix=/tmp/to --disable-lua --disable-curses --enable-help; cat config.mk
      step ./configure --enable-tre; step ./configure --unknown`,
  },
  getoptions: {
    repository: "ko1nksm/getoptions",
    commit: "139d121807db67f632b412b2a00ece851df73203",
    libraries: ["lib/getoptions_abbr.sh", "lib/getoptions_base.sh", "lib/getoptions_help.sh"],
    work: `step make build; PATH=/w/bin:$PATH; cd examples; step sh basic.sh -ab --no-flag -vvv -p foo -n 3 -o'x  y' -- 'a b' '*'
      step sh basic.sh --help; step sh basic.sh --par baz; step sh basic.sh -n x; step bash basic.sh --verb +f; step bash advanced.sh --help
      step bash advanced.sh -a x; step sh subcmd.sh cmd1 -a 'p q'; step sh subcmd.sh cmd2 --help; step sh prehook.sh --help; step sh example.sh -f -p 'a b' c`,
  },
  "git-secret": {
    debian: "git-secret",
    work: `export GNUPGHOME=/tmp/keys; mkdir -m 700 $GNUPGHOME; gpg --batch --passphrase '' --quick-gen-key a@example.org future-default 2>/dev/null
      git init -q -b master /tmp/repo; cd /tmp/repo; echo one >plain; echo two >'with blank'; quiet() { "$@" 2>/dev/null; }
      step git secret init; step quiet git secret tell -d $GNUPGHOME a@example.org; step git secret whoknows; step git secret add plain 'with blank'
      step git secret list; step quiet git secret hide -P -d; ls; step quiet git secret reveal -f; cat plain; step quiet git secret cat 'with blank'
      echo more >>plain; step quiet git secret changes plain | grep -v " +0000$"; step git secret remove -c plain; step git secret clean -v; step quiet git secret removeperson a@example.org
      gpgconf --kill all; gpgconf --homedir .gitsecret/keys --kill all`,
  },
  "xz-utils": {
    debian: "xz-utils",
    work: `cd /tmp; seq 9 >a; seq 2 9 >'b c'; xz -k a 'b c'; gzip -nk a; step xzgrep -n -e 3 -e "it's" a.xz 'b c.xz'; step xzgrep -c -H 1 a.xz a.gz
      step xzgrep -l 1 a.xz 'b c.xz'; echo 4 | step xzgrep -A1 -f - a.xz; GREP='grep -x' step xzgrep 5 a.xz; step xzdiff a.xz 'b c.xz'; step xzdiff -U0 --label=x --label=y a.gz 'b c'
      DIFF='diff -e' step xzdiff a.xz 'b c.xz'; step xzdiff a.xz; PAGER='head -n 2' step xzmore a.xz`,
  },
  pipework: {
    repository: "jpetazzo/pipework",
    commit: "9ba97f1735022fb5f811d9c2a304dda33fae1ad1",
    work: `mkdir /tmp/bin; PATH=/tmp/bin:$PATH; standIn() { printf '#!/bin/sh\\n%s\\n' "$2" >/tmp/bin/$1; chmod +x /tmp/bin/$1; }
      for each in ln mkdir rm arping ovs-vsctl dhclient udhcpc; do standIn $each 'printf "[%s]" "\${0##*/}" "$@" >&2; echo >&2'; done
      standIn ip 'printf "[%s]" ip "$@" >&2; echo >&2; echo 1: x up mtu 1500'; standIn docker '[ $1 = inspect ] && echo 7 || printf "[%s]" "$@"'
      step ./pipework br0 box 192.0.2.2/24@192.0.2.1; step ./pipework br0 -i eth2 -l near -a 6 box 2001:db8::2/64 U:name; step ./pipework ovs0 box 192.0.2.2/24 @5
      step ./pipework br0 box 'udhcpc:-t 3 -n'; step ./pipework br0 box 'dhclient-f:-v -1'; step ./pipework br0 box 'dhcp:-t 3'
      step ./pipework route box add 192.0.2.0/24 via 192.0.2.1; step ./pipework tc box qdisc show; step ./pipework dummy box 192.0.2.3/24; step ./pipework br0 box 192.0.2.2`,
  },
  z: {
    repository: "rupa/z",
    commit: "d37a763a6a30e1b32766fecc3b8ffd6127f8a0fd",
    libraries: ["z.sh"],
    work: `mkdir -p '/tmp/one dir/src' /tmp/two/src /tmp/skip; _Z_EXCLUDE_DIRS=(/tmp/skip); date() { echo 86400; }; . ./z.sh; echo "$PROMPT_COMMAND"
      for each in '/tmp/one dir' '/tmp/one dir/src' /tmp/two/src /tmp/two/src /tmp/skip; do step _z --add "$each"; done; cut -d'|' -f1,2 ~/.z | sort
      step _z -e one src; step _z -l src; step _z -r src; pwd; step _z -x; step _z one; pwd; step _z -c -e src; step _z --complete 'z src'; step _z -h`,
  },
  debianutils: {
    debian: "debianutils",
    work: `PATH=/w/usr/sbin:/w/sbin:$PATH; cd /tmp; step which.debianutils -a sh absent; for n in 1 2 3 4; do seq $n >log; step savelog -q -c 3 -m 640 -t log; done
      seq 2 >'my log'; step savelog -q -l -r 'old logs' 'my log'; seq 3 >log; step savelog -q -J -9 -p -x 'echo rotated $FILE' log; ls . 'old logs'
      export DPKG_ROOT=/tmp/root; mkdir -p root/{etc,var/lib,usr/share/debianutils/shells.d}; echo /bin/sh | tee root/etc/shells >root/usr/share/debianutils/shells
      step add-shell /bin/a /bin/b; step remove-shell /bin/a; echo /bin/c >root/usr/share/debianutils/shells.d/c; step update-shells --verbose --root /tmp/root; cat root/etc/shells
      mkdir boot; echo k >image; echo m >map; step installkernel 6.1 image map /tmp/boot; step installkernel 6.1 image map /tmp/boot; ls boot`,
  },
  "git-archive-all": {
    repository: "fabacab/git-archive-all.sh",
    commit: "fc86194f00b678438f9210859597f6eead28e765",
    work: `for each in sub top; do git init -q -b master /tmp/$each; cd /tmp/$each; echo $each >file; git add .; git commit -qm first; done
      git -c protocol.file.allow=always submodule -q add ../sub lib/sub; git commit -qm second; all() { step bash /w/git-archive-all.sh "$@"; }
      all -v /tmp/a.tar; tar tf /tmp/a.tar; all --prefix p/ --worktree-attributes -t HEAD /tmp/b.tar; tar tf /tmp/b.tar
      all --format tar.gz /tmp/c.tgz; tar tf /tmp/c.tgz; mkdir /tmp/out; all -s /tmp/out; ls /tmp/out; all --unknown | head -n 3`,
  },
  "semver-tool": {
    repository: "fsaintjacques/semver-tool",
    commit: "1a547a75f946717223fb7ca821ba6f3f337e9aca",
    work: "step test/documentation-test; step bats --tap test/general.bats",
  },
};
