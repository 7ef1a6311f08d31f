/** Programs that make systems and packages. The tools that would download, mount or enter those are stubs. */
const sh = String.raw;

const BOOTSTRAP = sh`stubs mount umount chroot chown mknod
  stub debootstrap 'for each; do case $each in /* | chroot) mkdir -p "$each" && (cd "$each" && mkdir -p bin boot dev etc/apt/apt.conf.d etc/apt/sources.list.d etc/network proc root run sbin sys tmp usr/bin usr/sbin var/cache/apt/archives var/lib/dpkg && touch etc/passwd etc/group) ;; esac; done'
  put /etc/hosts '127.0.0.1 localhost'; put /etc/hostname box; put /etc/resolv.conf 'nameserver 192.0.2.53'; put /proc/mounts; put /etc/timezone UTC; put /etc/localtime; mkdir -p /etc/apt/apt.conf.d
`;

export const INSTALLERS = {
  cvsd: {
    work: sh`stubs mknod chown cvs cvsd start-stop-daemon; stub ldd 'printf "\t%s\n" "libone.so.1 => /opt/lib/libone.so.1 (0x1)" "/opt/lib/ld.so.2 (0x2)"'; put /opt/lib/libone.so.1; put /opt/lib/ld.so.2; fake uname 'echo Linux'; echo cvsd:x:99:99::/var/lib/cvsd:/bin/false >>/etc/passwd
      put /etc/cvsd/cvsd.conf 'RootJail /var/lib/cvsd' 'Uid cvsd' 'Gid cvsd' 'Repos /demo' 'Repos /other' 'PidFile /run/cvsd.pid' 'Listen * 2401'; step cvsd-buildroot /var/lib/cvsd; put /var/lib/cvsd/demo/CVSROOT/passwd ann:x:cvsd bo:y
      put /var/lib/cvsd/demo/CVSROOT/config LockDir=/tmp/locks; step cvsd-buildroot /var/lib/cvsd/; list /var/lib/cvsd; show /var/lib/cvsd/etc; step cvsd-buildroot relative; step cvsd-buginfo | grep -v '^[-dl][-r]'; for action in start stop; do step /etc/init.d/cvsd $action; done`,
    needs: ["sysvinit-utils"],
  },
  "debian-goodies": {
    work: sh`stub grep-status 'printf "%s\n" "Package: one" "Status: install ok installed" "Installed-Size: 2048" "" "Package: two" "Status: install ok installed" "Installed-Size: 90" ""'; stub grep-dctrl 'cat >/dev/null; printf "%s\n" one two'; stub grep-aptavail 'echo one'
      stub dpkg 'case $1 in -L | --listfiles) printf "%s\n" /work/notes /work/more.gz ;; --print-architecture) echo amd64 ;; esac'; stub dpkg-query 'printf "%s\n" "2048 one" "90 two"'; stubs curl wget sensible-browser man lsb_release which-pkg-broke
      stub apt-get "echo \"'http://mirror.example/pool/one_1_all.deb' one_1_all.deb 9 MD5Sum:0\""; stub apt-cache 'printf "%s\n" "Package: one" "Version: 1" "Homepage: http://one.example/" "Filename: pool/one_1_all.deb"'; put notes 'two words' other; echo 'two words' | gzip -n >more.gz
      step dglob on; step dglob -a one; step dglob -f one; step dglob -0 -f one; step dgrep -n 'two words' one; step dzgrep -i -e TWO one two; step degrep -l 'a|o' one; step dpigs -n 1; step dpigs -H; step dpigs -S
      step debget one two; step dhomepage one; step check-enhancements one; step which-pkg-broke-build one; step dman --release bookworm 1 one
      put tree/DEBIAN/control 'Package: one' 'Version: 1' 'Architecture: all' 'Maintainer: A <a@example.org>' 'Description: d'; put tree/usr/share/man/man1/one.1 .TH; dpkg-deb -b tree one_1_all.deb >/dev/null; step debman -f one_1_all.deb 1 one; step debman -p one one
      stub whiptail 'exit 1'; step debmany ./one_1_all.deb`,
  },
  "fai-client": {
    work: sh`stubs kvm qemu-img chroot mount umount debconf-set-selections dpkg-reconfigure chown; export LOGDIR=/work/log FAI=/work/config FAI_ROOT=/work/target target=/work/target; mkdir -p log target/{etc,tmp,opt}; put /proc/mounts
      script config/class/10-base 'echo LINUX DEBIAN'; script config/class/20-more.sh 'newclasses="WEB DB"'; put config/class/box '# own' 'LAB  OFFICE'; HOSTNAME=box step fai-class -v /work/config/class /work/log/FAI_CLASSES; step fai-class -d -T /work/config/class /work/log/FAI_CLASSES
      export classes='DEFAULT LINUX WEB'; script config/scripts/LINUX/10-first 'echo first'; script config/scripts/WEB 'exit 3'; verbose=1 step fai-do-scripts /work/config/scripts; step fai-do-scripts -n /work/config/scripts
      put config/debconf/LINUX 'tzdata tzdata/Areas select Europe'; step fai-debconf -v /work/config/debconf; put target/etc/motd 'old text'; step fai-sed 's/old text/new text/' /etc/motd; step fai-sed -n s/x/y/ /etc/motd; verbose=1 step fai-link /etc/issue motd; step fai-link /etc/issue other
      mkdir -p config/files/opt; tar czf config/files/opt/WEB.tar.gz -C config class; step ftar -D /opt; step ftar -1 -r -c 'A WEB' /opt; step ftar -i -c NONE /opt
      step fai-kvm -n -U -s 5 -d 2 pxe; step fai-kvm -U -m 512 cd my.iso -- -display none; step fai-kvm -u 2 -M disk /tmp/a.raw; step /usr/lib/fai/fai-divert -a /sbin/init /sbin/reboot; step /usr/lib/fai/mkramdisk /work/target/tmp
      (repository /work/upstream); FAI=/work/fetched FAI_CONFIG_SRC=git+file:///work/upstream#master step /usr/lib/fai/get-config-dir-git; show log target/etc; list target`,
  },
  "ganeti-instance-debootstrap": {
    work: sh`${BOOTSTRAP} stubs mke2fs mkswap udevadm restore dump run-parts; stub sfdisk 'cat >/dev/null'; stub losetup 'echo /dev/loop0'; stub blockdev 'echo 2000000000'; stub blkid 'case "$*" in *TYPE*) echo ext4 ;; *) echo 12-34 ;; esac'; stub kpartx 'echo "loop0-1 : 0 9 /dev/loop0 1"'
      stub mount 'for last; do :; done; mkdir -p "$last/etc"; echo old.example >"$last/etc/hostname"'; stub umount 'find "$1" -type f | sort | xargs tail -v; find "$1" -mindepth 1 -delete'; cd /usr/share/ganeti/os/debootstrap; touch /work/disk
      export OS_API_VERSION=20 INSTANCE_NAME=web.example HYPERVISOR=kvm DISK_COUNT=1 DISK_0_PATH=/work/disk NIC_COUNT=1 NIC_0_MAC=02:00:00:00:00:01 OS_VARIANT=default OSP_FILESYSTEM=ext4; settings=/etc/default/ganeti-instance-debootstrap
      put $settings PARTITION_STYLE=none SUITE=bookworm ARCH=amd64; step ./create; step ./create; put $settings PARTITION_STYLE=none GENERATE_CACHE=no SUITE=sid EXTRA_PKGS=less,vim COMPONENTS=main,contrib MIRROR=http://mirror.example/ PROXY=http://proxy.example/; step ./create
      EXPORT_DEVICE=/work/disk step ./export; IMPORT_DEVICE=/work/disk step ./import; OLD_INSTANCE_NAME=old.example step ./rename; step ./verify; put $settings PARTITION_STYLE=msdos; step ./create; OS_API_VERSION=5 step ./create -i web -b /work/disk -s /work/swap`,
  },
  "live-build": {
    needs: ["gettext-base"],
    work: sh`${BOOTSTRAP} stubs wget xorriso mksquashfs; stub dpkg-query 'echo Status: install ok installed'; step lb config --distribution bookworm --archive-areas 'main contrib' --bootappend-live 'boot=live quiet' --mirror-bootstrap http://mirror.example/ --debootstrap-options '--variant=minbase --no-merged-usr' --checksums 'md5 sha256' --cache false
      show config/{common,binary,bootstrap,chroot}; put config/package-lists/my.list.chroot 'less vim' '#if ARCHITECTURES amd64' grub-pc '#endif'; put config/includes.chroot/etc/motd hello; put config/archives/own.list.chroot 'deb http://own.example/ @DISTRIBUTION@ main'
      step lb bootstrap_debootstrap; for part in devpts proc hosts resolv hostname apt sysv-rc tmpfs; do step lb chroot_$part install; done; step lb chroot_package-lists install; step lb chroot_install-packages install; step lb chroot_includes_after_packages
      for part in apt hosts resolv proc; do step lb chroot_$part remove; done; put binary/live/file data; step lb binary_disk; step lb binary_checksums; list binary chroot/etc; step lb clean --all; ls -A`,
  },
  pbuilder: {
    work: sh`${BOOTSTRAP} stubs mountpoint unshare ischroot; stub chroot 'case "$*" in *print-architecture*) echo amd64 ;; esac'; mkdir -p /var/cache/pbuilder/{build,result,aptcache} extra; script hooks/E10note 'echo hook'; put /etc/pbuilderrc MIRRORSITE=http://mirror.example/ USEDEVPTS=no
      step pbuilder create --distribution bookworm --components 'main contrib' --othermirror 'deb http://own.example/ ./|deb http://more.example/ ./' --extrapackages 'less vim' --debootstrapopts --variant=buildd --hookdir /work/hooks
      step pbuilder update --override-config --distribution sid --bindmounts '/work/extra /work/hooks'; script job 'echo job'; step pbuilder execute --save-after-exec -- job 'a b' c; step pbuilder login --inputfile job
      put demo/debian/control 'Source: demo' 'Maintainer: A <a@example.org>' 'Build-Depends: make (>= 4), gcc [amd64] | clang' '' 'Package: demo' 'Architecture: all' 'Description: d'; put demo/debian/changelog 'demo (1) sid; urgency=low' '' '  * New.' '' ' -- A <a@example.org>  Fri, 01 Jan 2021 00:00:00 +0000'
      put demo/debian/source/format '3.0 (native)'; dpkg-source -b demo >/dev/null; mkdir out; step pbuilder build --debbuildopts '-b -j2' --buildresult /work/out demo_1.dsc; step pbuilder clean; tar tf /var/cache/pbuilder/base.tgz | sort`,
    masks: [/(?<=pbuilder\/build\/+)\d+/g],
  },
  "ubuntu-dev-tools": {
    work: sh`${BOOTSTRAP} stubs modprobe apt-get pbuilder schroot sbuild lvcreate wget adduser; stub sudo 'case $1 in mkdir | tee | bash | sed | cp | mv | chmod | debootstrap) exec "$@" ;; esac'; stub lsb_release 'echo jammy'; stub dpkg 'case $1 in --print-architecture) echo amd64 ;; esac'
      for tool in {ubuntu,debian}-distro-info distro-info; do stub $tool 'echo jammy'; done; fake id 'case $1 in -u) echo 1000 ;; *) echo "uid=1000(ann) groups=9(sbuild) sbuild" ;; esac'; mkdir -p /var/lib/sbuild /etc/schroot/chroot.d /usr/share/debootstrap/scripts; touch ~/.sbuildrc /usr/share/debootstrap/scripts/{jammy,bookworm}
      step mk-sbuild --type=directory --arch=amd64 --debootstrap-mirror=http://mirror.example/ --debootstrap-include=less,vim jammy; step mk-sbuild --type=file --distro=debian --name=own --skip-updates --ccache bookworm; show /etc/schroot /var/lib/schroot/chroots
      ln -s /usr/bin/pbuilder-dist-simple pbuilder-jammy; step ./pbuilder-jammy create; step ./pbuilder-jammy build 'my demo.dsc' --debug; stub apt-cache 'echo "demo | 1.0 | http://mirror.example/ jammy/main Sources"'; stub grep-dctrl 'echo "Binary: libdemo1, libdemo-dev"'
      stub dpkg 'case $1 in -L) echo /work/libdemo.so.1 ;; esac'; stub nm 'echo "0 T run"'; touch libdemo.so.1 libdemo1_2_amd64.deb; step check-symbols demo /work; step grab-merge demo`,
  },
  "xen-tools": {
    work: sh`${BOOTSTRAP} stubs apt-config MAKEDEV; put /etc/timezone UTC; put /etc/locale.gen 'en_US.UTF-8 UTF-8'; put /etc/shadow 'ann:x:1::::::'; put /etc/sudoers 'ann ALL=ALL'; fake uname 'echo 6.1.0'; stub ssh-keygen
      guest() { debootstrap "$1"; put $1/etc/inittab '1:2345:respawn:/sbin/getty 38400 tty1' '2:23:respawn:/sbin/getty 38400 tty2'; put $1/etc/securetty console; put $1/sbin/start-stop-daemon; touch $1/etc/{passwd,group,shadow} $1/boot/{vmlinuz,initrd.img}-6.1.0; mkdir -p $1/etc/{ssh,init.d,default}
        for hook in /usr/share/xen-tools/$2.d/*; do [[ $hook = *fstab ]] || step $hook $1; done; show $1/etc $1/boot; }
      export hostname=web.example.org dist=bookworm mirror=http://mirror.example/ arch=amd64 serial_device=hvc0 disk_device=xvda
      verbose=1 ip1=192.0.2.5 ip2=192.0.2.6 ip_count=2 netmask=255.255.255.0 gateway=192.0.2.1 nameserver='192.0.2.53 192.0.2.54' accounts=1 pygrub=1 guest /work/one debian; dhcp=1 dist=jammy nohosts=1 guest /work/two artful
      for role in builder minimal resolv sudoers tmpfs udev puppet; do step sh /etc/xen-tools/role.d/$role /work/one; done`,
  },
};
