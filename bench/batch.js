/**
 * The programs of the first-contact figure, and work for them to do, in the form that harness.js describes. A new
 * figure needs a new batch, whose work is written before shmod sees the programs.
 */
export const BATCH = {
  "git-secret": {
    needs: ["gawk", "libsigsegv2"],
    work: `export GNUPGHOME=/tmp/keys; mkdir -m 700 $GNUPGHOME; gpg --batch --passphrase '' --quick-gen-key a@example.org future-default 2>/dev/null
      git init -q -b master /tmp/repo; cd /tmp/repo; echo one >plain; echo two >'with blank'; quiet() { "$@" 2>/dev/null; }
      step git secret init; step quiet git secret tell -d $GNUPGHOME a@example.org; step git secret whoknows; step git secret add plain 'with blank'
      step git secret list; step quiet git secret hide -P -d; ls; step quiet git secret reveal -f; cat plain; step quiet git secret cat 'with blank'
      echo more >>plain; step quiet git secret changes plain | grep -v " +0000$"; step git secret remove -c plain; step git secret clean -v; step quiet git secret removeperson a@example.org
      gpgconf --kill all; gpgconf --homedir .gitsecret/keys --kill all`,
  },
  "xz-utils": {
    work: `cd /tmp; seq 9 >a; seq 2 9 >'b c'; xz -k a 'b c'; gzip -nk a; step xzgrep -n -e 3 -e "it's" a.xz 'b c.xz'; step xzgrep -c -H 1 a.xz a.gz
      step xzgrep -l 1 a.xz 'b c.xz'; echo 4 | step xzgrep -A1 -f - a.xz; GREP='grep -x' step xzgrep 5 a.xz; step xzdiff a.xz 'b c.xz'; step xzdiff -U0 --label=x --label=y a.gz 'b c'
      DIFF='diff -e' step xzdiff a.xz 'b c.xz'; step xzdiff a.xz; PAGER='head -n 2' step xzmore a.xz`,
  },
  debianutils: {
    work: `cd /tmp; step which.debianutils -a sh absent; for n in 1 2 3 4; do seq $n >log; step savelog -q -c 3 -m 640 -t log; done
      seq 2 >'my log'; step savelog -q -l -r 'old logs' 'my log'; seq 3 >log; step savelog -q -J -9 -p -x 'echo rotated $FILE' log; ls . 'old logs'
      export DPKG_ROOT=/tmp/root; mkdir -p root/{etc,var/lib,usr/share/debianutils/shells.d}; echo /bin/sh | tee root/etc/shells >root/usr/share/debianutils/shells
      step add-shell /bin/a /bin/b; step remove-shell /bin/a; echo /bin/c >root/usr/share/debianutils/shells.d/c; step update-shells --verbose --root /tmp/root; cat root/etc/shells
      mkdir boot; echo k >image; echo m >map; step installkernel 6.1 image map /tmp/boot; step installkernel 6.1 image map /tmp/boot; ls boot`,
  },
};
