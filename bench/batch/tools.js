/** Programs of the batch that build software or look into packages. */
const sh = String.raw;

export const TOOLS = {
  "dpkg-www": {
    setup: sh`stubs lynx firefox; fake hostname 'echo box'; stub apt-cache 'case $* in *show*) printf "%s\n" "Package: hello" "Version: 2.10" "Depends: libc6 (>= 2.3)" "Description: a greeting" ;; *) echo hello - a greeting ;; esac'; stub grep-dctrl 'echo hello'; stub grep-available 'echo hello'; stub grep-status 'echo hello'
      put /var/lib/dpkg/status 'Package: hello' 'Status: install ok installed' 'Section: devel' 'Maintainer: Ann Lee <ann@example.org>' 'Architecture: all' 'Version: 2.10' 'Depends: libc6 (>= 2.3), sed | awk' 'Description: a greeting' ' It says hello.' ''
      put /var/lib/dpkg/info/hello.list /usr /usr/bin/hello /etc/hello.conf; touch /var/lib/dpkg/available; ask() { REQUEST_METHOD=GET REMOTE_HOST=localhost QUERY_STRING=$1 step /usr/lib/cgi-bin/dpkg; }`,
    first: sh`step dpkg-www -s hello; ask query=hello; ask 'query=hel*'; ask query=section%3Ddevel`,
    second: sh`DISPLAY=:0 DPKG_WWW_BROWSER=firefox step dpkg-www -h box hello sed; ask query=hello+sed; ask query=%2Fusr%2Fbin%2Fhello; ask query=; ask 'install=Install&packages=hello'`,
  },
  "gnome-common": {
    setup: sh`for each in automake autoreconf glib-gettextize intltoolize pkg-config gtkdocize; do stub $each '[ "$1" != --version ] || echo "tool (GNU) 2.71"'; done; stub aclocal 'echo /work/macros'
      stub autoconf 'case $* in *AC_INIT*) echo hello ;; *SUBDIRS*) for each; do :; done; sed -n "s/^AC_CONFIG_SUBDIRS(\(.*\))/\1/p" "$each" ;; *MACRO_DIR*) echo m4 ;; esac'; mkdir macros; touch macros/{pkg,intltool,glib-gettext,gtk-doc,yelp,gnome-common}.m4
      put one/configure.ac AC_INIT PKG_CHECK_MODULES IT_PROG_INTLTOOL; put two/configure.ac AC_INIT AM_GLIB_GNU_GETTEXT GTK_DOC_CHECK AM_MAINTAINER_MODE YELP_HELP_INIT 'AC_CONFIG_SUBDIRS(lib)'; put two/lib/configure.ac GNOME_COMMON_INIT
      for each in one two; do script $each/configure 'printf "[%s]" "$@"'; done`,
    first: sh`cd one; srcdir=. step gnome-autogen.sh --prefix=/usr; NOCONFIGURE=1 step gnome-autogen.sh`,
    second: sh`cd /work; srcdir=/work/two ACLOCAL_PATH=/work/macros:/opt step gnome-autogen.sh --enable-debug 'CFLAGS=-O0 -g'; srcdir=one REQUIRED_AUTOMAKE_VERSION=3.0 step gnome-autogen.sh`,
  },
  "postgresql-common": {
    setup: sh`stubs make chown pg_ctlcluster pg_dropcluster psql install; fake pwgen 'echo secret'; stub pg_lsclusters 'echo 15 main 5432 online'; stub pg_conftool 'echo 5432'; script /usr/share/postgresql-common/supported-versions 'printf "%s\n" 14 15'
      stub pg_createcluster 'for each; do [ "$each" != regress ] || break; version=$each; done; root=$PG_CLUSTER_CONF_ROOT; [ "$root" ] || root=/etc/postgresql; mkdir -p $root/$version/regress; echo "port = 5432" >$root/$version/regress/postgresql.conf'
      rm -f /usr/lib/postgresql /usr/share/postgresql; for version in 14 15; do for each in pg_config pg_ctl postgres; do script /usr/lib/postgresql/$version/bin/$each 'echo "$0 $*"'; done; put /usr/share/postgresql/$version/postgresql.conf.sample extension_destdir; done; put /etc/postgresql/15/main/postgresql.conf; mkdir -p /etc/postgresql-common
      put debian/pgversions all; put debian/control.in 'Source: ext' '' 'Package: postgresql-PGVERSION-ext'; put debian/control 'Source: ext' '' 'Package: postgresql-14-ext' '' 'Package: postgresql-15-ext'; script configure 'printf "[%s]" "$@"'`,
    first: sh`step pg_buildext supported-versions; step pg_buildext build build-%v; step pg_buildext install build-%v postgresql-%v-ext; step pg_virtualenv psql -c 'select 1'; step /etc/init.d/postgresql start; step pg_config --bindir`,
    second: sh`step pg_buildext configure build-%v '--with-a --libdir=/lib/%v'; step pg_buildext -m 'A=1 B=2' loop postgresql-%v-ext; step pg_buildext -o work_mem=8MB installcheck-15 build-%v postgresql-%v-ext
      step pg_virtualenv -t -a -c '--locale C' -i --data-checksums true; step pg_buildext clean build-%v; step /etc/init.d/postgresql stop 15; show debian`,
  },
};
