/** The programs of the headline figure, and work for them to do, in the form that harness.js describes. */
export const WORKLOADS = {
  autotools: {
    packages: [],
    prepare: `printf '%s\\n' 'AC_INIT([calc],[2])' 'AM_INIT_AUTOMAKE([foreign])' AC_PROG_CC LT_INIT 'AC_CHECK_LIB([m],[sqrt])' \\
        'AC_CHECK_HEADERS([math.h absent.h])' 'AC_ARG_ENABLE([extra])' 'AC_CONFIG_FILES([Makefile])' AC_OUTPUT >configure.ac
      printf '%s\\n' 'lib_LTLIBRARIES = libsum.la' 'libsum_la_SOURCES = sum.c' 'bin_PROGRAMS = calc' 'calc_LDADD = libsum.la' >Makefile.am
      echo 'int sum(int a, int b) { return a + b; }' >sum.c
      echo 'int sum(int, int); int main(void) { return sum(2, -2); }' >calc.c
      autoreconf --install --force`,
    work: `step ./configure --prefix=/tmp/to --enable-extra CPPFLAGS='-DA -DB'; step make; step ./calc; step make install
      find /tmp/to | sort; step make uninstall; step ./config.sub riscv64-linux`,
  },
  bats: {
    work: `cd /tmp; printf '%s\\n' 'setup() { v="p  q"; }' '@test "keeps blanks" { [ "$v" = "p  q" ]; }' '@test "fails" { run false; [ $status = 0 ]; }' >s.bats
      step bats s.bats; step bats --count s.bats; step bats --filter keeps --formatter tap13 s.bats`,
  },
  "git-extras": {
    work: `repository /tmp/repo; step git count; step git authors --list; step git create-branch side; step git rename-branch side other
      step git ignore '*.tmp'; step git commits-since 1990; git checkout -q master; step git delete-branch other; step git undo; git status -s
      git tag v1; step git rename-tag v1 v2; step git delete-tag v2; step git summary --line`,
  },
  "git-flow": {
    work: `repository /tmp/repo; step git flow init -d; step git flow bugfix start typo; echo e >e; git add e; git commit -qm e
      step git flow bugfix finish typo; step git flow release start 2; step git flow release finish -m two 2; git log --all --format=%s%d`,
  },
  makeself: {
    work: `cd /tmp; mkdir in; echo 'echo "got $*"' >in/start; chmod +x in/start
      step makeself --quiet --tar-extra '--mtime=@1 --group=0' in out.run Label ./start x y
      step sh out.run --quiet --noprogress -- z; step sh out.run --quiet --noexec --target kept; ls kept`,
  },
  quilt: {
    work: `mkdir /tmp/tree; cd /tmp/tree; seq 3 >n
      for p in first second; do step quilt new $p; step quilt add n; echo $p >>n; step quilt refresh -p ab --no-timestamps; done
      step quilt applied; step quilt annotate n; step quilt pop -a; step quilt push -q second; step quilt fork third; step quilt series; cat n`,
  },
  shunit2: {
    work: `cd /tmp; printf '%s\\n' 'testSame() { assertSame "x y" "x y"; assertFalse "[ a = b ]"; }' 'testFails() { assertNotNull empty ""; }' \\
      '. /usr/share/shunit2/shunit2' >suite; step dash suite; step bash suite -- testSame`,
  },
  "xdg-utils": {
    work: `cd /tmp; mkdir -p ~/.config; printf '%s\\n' '[Desktop Entry]' Type=Application Name=Show 'Exec=echo shown %f' >my-show.desktop
      step xdg-desktop-menu install --mode user my-show.desktop; step xdg-mime default my-show.desktop text/x-c; step xdg-mime query default text/x-c
      BROWSER='echo browse' step xdg-open http://localhost/; step xdg-desktop-menu uninstall my-show.desktop`,
  },
  // The packages from here on are not in the corpus.
  gzip: {
    work: `cd /tmp; seq 9 >a; seq 2 9 >'b c'; gzip -nk a 'b c'; step zgrep -n -e 3 -e "it's" a.gz 'b c.gz'; step zgrep -c -H 1 a.gz
      step zdiff a.gz 'b c.gz'; step zcmp a.gz a; cp a.gz z; step zforce z; printf '#!/bin/sh\\necho packed "$@"\\n' >p; chmod +x p
      gzexe p >/dev/null 2>&1; step ./p 1; step gzexe -d p; step zcat z.gz`,
  },
  shtool: {
    work: `cd /tmp; echo 'one two' >f; step shtool mkdir -t -p -m 750 d/e; step shtool install -t -c -m 640 -e 's/one/1/' f d/e/; cat d/e/f
      step shtool mkln -t -s f d/link; step shtool subst -e 's/two/2/' f; cat f; step shtool path -m sed; step shtool table -F : -w 5 -c 2 a:b:c:d
      step shtool move -v -e '*' '%1.old'; step shtool version -l txt -n demo -s 1.2.3 v; step shtool version -l txt -d short v; step shtool echo -n -e '%u'`,
  },
  "todo.txt": {
    packages: ["todotxt-cli"],
    work: `cd /tmp; printf '%s\\n' 'export TODO_DIR=/tmp' 'export TODO_FILE=/tmp/todo DONE_FILE=/tmp/done REPORT_FILE=/tmp/report' >cfg; t() { step todo-txt -d cfg -p -f -T "$@"; }
      t add 'buy  milk +home @shop'; t add call the bank; t addm 'a
      b'; t pri 2 A; t append 1 today; t ls; t ls milk -bank; t listproj; t listcon; t replace 3 changed; t depri 2; t del 4; t listpri; t deduplicate; cat todo`,
  },
  vcsh: {
    work: `cd; echo a >.rc; step vcsh init dots; step vcsh dots add .rc; step vcsh dots commit -qm first; step vcsh list; step vcsh list-tracked
      step vcsh which .rc; step vcsh write-gitignore dots; echo b >>.rc; step vcsh status --terse; step vcsh foreach log --format=%s; step vcsh rename dots home`,
  },
  yadm: {
    work: `cd; step yadm init; echo 1 >'.rc##os.Linux'; echo 'user {{yadm.class}}' >'.t##template'; step yadm config local.class work
      step yadm add '.rc##os.Linux' '.t##template'; step yadm commit -qm first; step yadm alt; cat .rc .t; step yadm list -a; step yadm perms; step yadm introspect repo`,
  },
  "git scripts": {
    packages: ["git"],
    work: `repository /tmp/repo; export FILTER_BRANCH_SQUELCH_WARNING=1; step git subtree split -q -P lib -b only
      git filter-branch --msg-filter 'tr a-z A-Z' HEAD~2..HEAD >/dev/null; git log --format=%s; echo x >>log; step git difftool -y -x 'wc -l <' >/dev/null
      git checkout -q .; git clone -q . ../sub; step git -c protocol.file.allow=always submodule -q add ../sub s; step git submodule status
      step git submodule foreach 'echo $name'; step git request-pull HEAD~1 .`,
  },
};
