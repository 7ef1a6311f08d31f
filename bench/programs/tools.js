/** Programs that work on a user's files. */
const sh = String.raw;

export const TOOLS = {
  a2ps: {
    work: sh`stub a2ps 'case "$*" in *--glob* | *--which*) ;; *) for last; do :; done; [ ! -f "$last" ] || cat "$last" ;; esac'; for tool in gs psselect psnup lp lpr; do stub $tool 'echo "%!PS-Adobe-3.0"'; done; stub wdiff 'echo "[-a-] {+b+}"'; stubs makeinfo texindex bibtex makeindex
      for tool in tex latex etex pdflatex; do stub $tool 'touch paper.dvi paper.pdf paper.log'; done; put doc.ps '%!PS-Adobe-3.0' '%%Pages: 3' '%%EndComments' '%%BeginSetup' '%%EndSetup' '%%Page: 1 1' '%%Page: 2 2' '%%Page: 3 3' '%%EOF'; put old a; put new b; script greet 'echo "Usage: greet [NAME]"'; put paper.tex '\documentclass{article}'
      step card ./greet; step card -o card.ps --command='./greet --help' -- -2 --landscape; step fixps doc.ps; step fixps -f -o fixed.ps doc.ps; step fixps -n -q <doc.ps; step pdiff old new; step pdiff -l -o changes.ps old new -- -1 -B
      step psmandup doc.ps; step psmandup -n -o both.ps --front doc.ps; step psset -d doc.ps; step psset -n -t -S Mode:true -a 2 -o set.ps doc.ps; step texi2dvi4a2ps -b -I lib -I more paper.tex; step texi2dvi4a2ps --pdf -c -q paper.tex; step a2ps-lpr-wrapper -d office doc.ps; show *.ps`,
    masks: [/(?<=\/tmp\/[a-z2]+[.-]?)\d+/g],
  },
  gettext: {
    needs: ["gettext-base"],
    work: sh`stubs wget; stub aclocal 'echo "aclocal (GNU automake) 1.16.5"'; stub autoconf 'echo "autoconf (GNU Autoconf) 2.71"'; stub automake 'echo "automake (GNU automake) 1.16.5"'; put configure.ac 'AC_INIT([demo], [1.0])' 'AC_CONFIG_AUX_DIR([aux])' 'AC_CONFIG_MACRO_DIR([m4])' 'AM_GNU_GETTEXT([external])' 'AM_GNU_GETTEXT_VERSION([0.19])' 'AC_CONFIG_FILES([Makefile src/Makefile])' AC_OUTPUT
      put Makefile.am 'SUBDIRS = src' 'EXTRA_DIST = a b'; step gettextize --dry-run; step gettextize --symlink --po-dir=po --po-dir=lib/po; step gettextize; step gettextize -f --no-changelog; list .; show configure.ac Makefile.am ChangeLog po/ChangeLog
      put configure "PACKAGE_NAME='demo'" "PACKAGE_VERSION='1.0'" PACKAGE=demo VERSION=1.0; cd po; step /usr/lib/*/gettext/project-id; step /usr/lib/*/gettext/project-id yes
      for host in x86_64-pc-linux-gnu powerpc-ibm-aix7; do CC='gcc -m64' GCC=yes LD=ld with_gnu_ld=yes step /usr/share/gettext/config.rpath $host; done; step /usr/share/gettext/projects/team-address /usr/share/gettext/projects /work de_DE de`,
  },
  guilt: {
    work: sh`repository repo; step guilt init; for name in one two sub/three; do step guilt new -s -m "Patch $name" $name; echo $name >>log; step guilt refresh --diffstat; done; put 'a file' text; step guilt add 'a file'; step guilt status; step guilt refresh
      for command in 'series -v' applied top prev 'files -v -a' 'pop -n 2' next 'guard two +later -never' 'guard -l' 'select later' 'push -a' 'diff -z' graph 'fork four' 'export ../out' 'pop -a' 'push one' 'fold two' 'rm lib/a' refresh \
        'import -P again ../out/one' 'delete -f again' 'commit -n 1' 'branch side'; do step guilt $command; done; git log --format=%s; list .git/patches ../out`,
    masks: [/(?<=guilt\.\w+\.)\d+/g],
  },
  lbdb: {
    work: sh`stub finger 'printf "%s\n" "Login     Name       Tty" "ann       Ann Lee    pts/0"'; stub gpg 'echo "uid:u::::1::0::Ann Lee (home) <ann@gpg.example>:"'; stub abook 'printf "\nann@abook.example\tAnn Lee\t\n"'; put /etc/mailname example.org
      put ~/.mutt/aliases 'alias ann Ann Lee <ann@mutt.example>' 'alias bo bo@mutt.example (Bo Ek)'; put ~/.mutt/more 'alias al Ann Low <al@mutt.example>'; printf 'ann\tLee, Ann\tann@pine.example\n' >~/.addressbook; put ~/.pinerc 'address-book=Own .addressbook'
      put mail 'From: Ann Lee <ann@mail.example>' 'To: Bo Ek <bo@mail.example>' 'Cc: cy@mail.example' ''; step lbdb-fetchaddr <mail; step lbdb-fetchaddr -a -d '%Y %m' -x from:cc -c utf-8 <mail; step lbdbq ann
      put ~/.lbdbrc 'METHODS="m_inmail m_passwd m_getent m_muttalias m_pine m_finger m_gpg m_abook m_gnomecard m_wanderlust"' 'MUTTALIAS_FILES="aliases more"' 'M_FINGER_HOSTS="one two"' SORT_OUTPUT=name
      put ~/.addresses 'ann@wl.example "ann" "Ann Lee"'; put ~/.gnome/GnomeCard.gcrd BEGIN:VCARD 'FN:Ann Lee' 'EMAIL;INTERNET:ann@card.example' END:VCARD; step lbdbq ann; step lbdbq 'Ann Lee'; step lbdbq nobody; echo SORT_OUTPUT=address KEEP_DUPES=yes >>~/.lbdbrc; step lbdbq bo; step lbdbq -v`,
    masks: [/\d{4}-\d\d-\d\d \d\d:\d\d|\b20\d\d \d\d\b/g],
  },
  "libdune-common-dev": {
    work: sh`stubs cmake make; stub pkg-config 'exit 1'; module() { put $1/dune.module "Module: $1" 'Version: 2.9' 'Maintainer: a@example.org' "Depends: $2" "Suggests: $3"; put $1/CMakeLists.txt; }
      module dune-common; module dune-grid 'dune-common (>= 2.8)'; module app 'dune-grid dune-common' dune-absent; export DUNE_CONTROL_PATH=/work; put my.opts 'CMAKE_FLAGS="-DA=1 -DB=\"x y\""' 'MAKE_FLAGS="-j2 -k"' BUILDDIR=out
      for command in print '--module=dune-grid printdeps' '--opts=my.opts all' '--only=app --builddir=/work/built configure' '--only=app,dune-grid make install V=1' 'exec pwd' '--module=app bexec pwd' 'update' '--only=app info' export; do step dunecontrol $command; done
      (cd app; step dunecontrol --current cmake -DC=1 : make test); echo y | step duneproject dune-new 'dune-common dune-grid' 0.1 ann@example.org; list dune-new; show dune-new/dune.module dune-new/CMakeLists.txt`,
  },
  mpich: {
    work: sh`stubs gcc g++ gfortran clang ccache; touch a.c 'b c.c' a.f90; put /etc/mpich/trace.conf 'PROFILE_PRELIB="-L/opt -ltrace"' PROFILE_POSTLIB=-lm 'PROFILE_INCPATHS="-I/opt/a -I/opt/b"'
      for compiler in mpicc mpicxx mpifort; do for options in '-c a.c' '-O2 -o a a.o -lm' -show '-show -c a.c' -compile-info -link-info -v '-profile=trace a.o' '-static-mpi a.o' '-E a.F' -show-link-info; do step $compiler.mpich $options; done
        step $compiler.mpich '-DNAME="a b"' 'b c.c'; MPICH_CC='ccache clang' MPICH_CXX='ccache g++' MPICH_FC='gfortran -m64' step $compiler.mpich a.f90; done; step mpicc.mpich -cc=clang a.c`,
  },
  netpbm: {
    needs: ["libnetpbm11"],
    masks: [/(?<=\/tmp\/p[a-z])\w{6}/g],
    work: sh`ppmmake red 12 8 >red.ppm; pgmramp -lr 12 8 >ramp.pgm; pgmtoppm blue ramp.pgm >blue.ppm; pbmmake -g 8 8 >grid.pbm; gzip -nk red.ppm; summed() { "$@" | cksum; }
      for command in 'anytopnm red.ppm.gz' 'anytopnm ramp.pgm' 'pnmmargin -white 2 red.ppm' 'pnmmargin -color blue 1 ramp.pgm' 'pnmmargin -plain 3 grid.pbm' 'pamstretch-gen 1.5 blue.ppm' 'pamstretch-gen -quiet 2 ramp.pgm' 'pnmtoplainpnm grid.pbm' 'ppmtomap -sort blue.ppm' 'pnmflip -lr ramp.pgm' \
        'ppmquant 4 blue.ppm' 'pbmtox10bm grid.pbm' 'pamfixtrunc red.ppm' 'ppmbrighten -v 20 blue.ppm' 'imagetops -gray red.ppm'; do step summed $command; done; step summed pnmmargin -black 1 <red.ppm; step summed anytopnm <grid.pbm
      stub hpcdtoppm 'cp /work/blue.ppm "$3"0001; cp /work/red.ppm "$3"0002'; touch overview.pcd; step summed pcdovtoppm -s 10 -a 2 -c 8 -w overview.pcd`,
  },
  noweb: {
    needs: ["gawk", "libsigsegv2", "iconx"],
    work: sh`put doc.nw '\section{Hello}' '@ Uses [[greet]].' '<<*>>=' '<<the body>>' 'int main;' '@ %def main' '<<the body>>=' 'int greet;' '@ %def greet' '<<out.c>>=' '<<the body>>' '@'; put more.nw '<<the body>>=' 'int more;' '@'; stubs groff
      for command in 'notangle doc.nw' 'notangle -L -t4 -Rout.c doc.nw more.nw' 'noroots doc.nw' 'nodefs doc.nw' 'nountangle -c doc.nw' 'nountangle -icon -w60 -Rout.c doc.nw' 'noweave doc.nw' 'noweave -n -x doc.nw more.nw' 'noweave -delay -index doc.nw' \
        'noweave -html -x doc.nw' 'noweave -tex -t8 doc.nw' 'noweave -troff doc.nw' 'noweave -option shift -v doc.nw' 'noweb doc.nw' 'noweb -t doc' 'noindex doc.tex'; do step $command; done
      step notangle -R'the body' -filter 'sed s/int/long/' doc.nw; step noweave -filter 'sed s/Hello/Bye/' -filter cat -n doc.nw; echo new | step cpif out.c copy.c; echo new | step cpif -eq -ne out.c; noweave -troff doc.nw >doc.tr; step noroff -ms doc.tr; show out.c copy.c doc.tex`,
  },
};
