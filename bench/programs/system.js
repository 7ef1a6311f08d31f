/** Programs that look after a machine: its devices, its settings and its backups. */
const sh = String.raw;

export const SYSTEM = {
  automysqlbackup: {
    work: sh`stub mysql 'printf "%s\n" Database shop my-wiki mysql'; stub mysqldump 'echo rows'; stub mail 'cat >/dev/null'; stub mutt 'cat >/dev/null'; fake du 'printf "8\ttotal\n"'
      put /etc/mysql/debian.cnf '[client]'; cp /etc/default/automysqlbackup defaults; backup() { { cat defaults; echo "$1"; } >/etc/default/automysqlbackup; step automysqlbackup; }
      backup MAILCONTENT=stdout; NOW=2021-03-13 backup 'MAILCONTENT=log; LATEST=yes; COMP=bzip2; MAX_ALLOWED_PACKET=16M'; NOW=2021-04-01 backup 'MAILCONTENT=files; COMMCOMP=yes; SOCKET=/run/db'
      script before 'echo before "$@"'; backup 'MAILCONTENT=stdout; SEPDIR=no; USERNAME=ann; PASSWORD=secret; DBNAMES=all; DBEXCLUDE="shop mysql"; PREBACKUP="/work/before it"; OPTIONS="--single-transaction --quick"'
      NOW=2021-05-01 backup 'MAILCONTENT=stdout; SEPDIR=no; CREATE_DATABASE=no; COMPDIRECT=yes'; list /var/lib/automysqlbackup`,
    masks: [/\d+ +\d+ +-?[\d.]+%/g],
  },
  byobu: {
    work: sh`stub tmux 'case $1 in -V) echo tmux 3.3 ;; list-windows) echo 80 ;; list-panes) echo "0: [80x24]" ;; esac'; stubs screen; fake uname 'echo x86_64'; fake df 'printf "%s\n" head "/dev/sda1 9.0G 3.0G 6.0G 33% /"'; stub ip 'echo "    inet 192.0.2.5/24 scope global eth0"'
      put /proc/uptime '90000.5 1.0'; put /proc/loadavg '0.50 0.40 0.30 1/99 7'; put /proc/cpuinfo 'processor : 0' 'cpu MHz : 2400.000'; put /proc/sys/kernel/random/entropy_avail 256; put /proc/mounts '/dev/sda1 / ext4 rw 0 0'
      put /proc/meminfo 'MemTotal: 8000000 kB' 'MemFree: 2000000 kB' 'Buffers: 1000 kB' 'Cached: 9000 kB' 'SwapTotal: 4000 kB' 'SwapFree: 1000 kB'; put /proc/net/dev head head ' eth0: 9000 1 0 0 0 0 0 0 7000 1'; put /proc/net/route 'eth0 00000000 010200C0 0003 0 0 0 00000000'
      for each in type:Battery status:Discharging present:1 energy_full:100 energy_now:40; do IFS=: read -r file value <<<$each; put /sys/class/power_supply/BAT0/$file $value; done; put /sys/class/hwmon/hwmon0/temp1_input 45000; touch ~/.profile ~/.bashrc
      step byobu-janitor --force; step byobu-select-backend tmux; put ~/.byobu/status 'tmux_left="logo distro release arch hostname whoami session"' 'tmux_right="network custom entropy uptime cpu_temp battery load_average cpu_count cpu_freq memory swap disk ip_address reboot_required date time"'
      script ~/.byobu/bin/5_hello 'echo hello there'; export BYOBU_BACKEND=tmux; step byobu-status tmux_left; step byobu-status tmux_right; step byobu new-session -s work 'top -d 1'; step byobu -v
      for command in launcher-install enable-prompt 'ctrl-a screen' quiet 'quiet --undo' silent 'layout save mine' 'layout restore mine' 'select-profile --list' disable-prompt launcher-uninstall; do step byobu-$command; done
      BYOBU_BACKEND=screen step byobu-status memory; step byobu-screen -S work; echo 'a b' | step col2; list ~; cat ~/.profile ~/.bashrc`,
    masks: [/(?<=byobu-root-)\w+/g],
  },
  "console-setup": {
    work: sh`stubs setfont loadkeys kbd_mode kbdrate setterm stty setmetamode; stub ckbcomp 'echo keymaps 0'; fake tty 'echo /dev/tty1'; touch /dev/tty{1,2}; mkdir -p /etc/console-setup /usr/share/console{fonts,trans}
      touch /usr/share/consolefonts/{Lat15-Fixed16,Uni2-Terminus20x10,own}.psf.gz /usr/share/consoletrans/ISO-8859-15.acm.gz; put /etc/default/keyboard XKBMODEL=pc105 XKBLAYOUT=us,de XKBVARIANT=,nodeadkeys XKBOPTIONS=ctrl:nocaps BACKSPACE=guess
      put /etc/default/console-setup 'ACTIVE_CONSOLES="/dev/tty[1-2]"' CHARMAP=UTF-8 CODESET=Lat15 FONTFACE=Fixed FONTSIZE=8x16; step setupcon -v --force; step setupcon --print-commands-only; step setupcon --save-only
      put /etc/default/console-setup.big 'ACTIVE_CONSOLES="/dev/tty1 /dev/tty2"' CHARMAP=ISO-8859-15 'FONT="own.psf.gz Uni2-Terminus20x10.psf.gz"' SCREEN_WIDTH=80 SCREEN_HEIGHT=25 BEEP=off; put /etc/default/keyboard.big XKBLAYOUT=fr KEYBOARD_RATE=30 KEYBOARD_DELAY=250
      step setupcon --force --save big; step setupcon -k --current-tty; step setupcon -f --force; step setupcon --setup-dir /work/initrd; step setupcon --save-keyboard /work/map; list /work /etc/console-setup; show /etc/console-setup/*.sh`,
  },
  "ecryptfs-utils": {
    needs: ["gettext-base"],
    work: sh`stubs mount umount chown stty keyctl restorecon {u,}mount.ecryptfs_private cryptsetup swapoff swapon; stub ecryptfs-wrap-passphrase 'cat >"$1"'; stub ecryptfs-unwrap-passphrase 'echo secret'; put /proc/mounts; put /sys/fs/ecryptfs/version 375; put /proc/filesystems 'nodev ecryptfs'
      for tool in add-passphrase insert-wrapped-passphrase-into-keyring; do stub ecryptfs-$tool 'cat >/dev/null; printf "Inserted auth tok with sig [%s] into the user session keyring\n" 0123456789abcdef fedcba9876543210'; done; echo ecryptfs:x:9:root >>/etc/group; fake id 'echo root ecryptfs'
      step ecryptfs-setup-private -u root -l 'log in' -m 'mount it' --nopwcheck --noautomount; list ~; show ~/.ecryptfs; step ecryptfs-setup-private -u root -l a -m b; step ecryptfs-setup-private -f -n -u root -l a -m b --nopwcheck; step ecryptfs-setup-private --undo
      step ecryptfs-verify -p -u root; step ecryptfs-verify -e -n -u root; echo 'log in' | step ecryptfs-mount-private; step ecryptfs-umount-private; printf '%s\n' y y 'log in' | step ecryptfs-recover-private --rw ~/.Private
      put 'data/a file' text; step ecryptfs-rewrite-file 'data/a file' data; step ecryptfs-find 'data/a file'; put /proc/swaps head '/dev/sda2 partition 9 0 -2'; touch /dev/sda2; put /etc/fstab '/dev/sda2 none swap sw 0 0'; stub blkid 'echo swap'; stub dmsetup 'exit 1'; step ecryptfs-setup-swap -f -n; cat /etc/fstab`,
  },
  fancontrol: {
    work: sh`chip=/sys/class/hwmon/hwmon0; mkdir -p /sys/devices/platform/chip; put $chip/name 'my chip'; ln -s /sys/devices/platform/chip $chip/device; for n in 1 2; do put $chip/pwm$n 100; put $chip/pwm$n'_enable' 2; put $chip/temp$n'_input' $((n * 25000)); put $chip/fan$n'_input' $((1200 * n - 1200)); done
      both() { echo "$1=hwmon0/pwm1=$2 hwmon0/pwm2=$3"; }; { printf '%s\n' INTERVAL=1 DEVPATH=hwmon0=devices/platform/chip DEVNAME=hwmon0=my_chip; both FCTEMPS hwmon0/temp{1,2}_input; both FCFANS hwmon0/fan1_input hwmon0/fan1_input+hwmon0/fan2_input
        both MINTEMP 20 30; both MAXTEMP 60 70; both MINSTART 150 120; both MINSTOP 50 60; both AVERAGE 1 3; } >/etc/fancontrol
      fake sleep 'echo >>/work/turns; [ "$(wc -l </work/turns)" -lt 5 ] || rm -f /sys/class/hwmon/hwmon0/temp1_input'; DEBUG=1 step fancontrol; show $chip; step fancontrol; sed s/=my_chip/=other/ /etc/fancontrol >moved; step fancontrol moved
      sed s/pwm1=20/pwm1=90/ /etc/fancontrol >bad; step fancontrol bad; put $chip/temp1_input 30000; fake sleep 'for n in 1 2; do echo $(($(cat /sys/class/hwmon/hwmon0/pwm$n) * 10)) >/sys/class/hwmon/hwmon0/fan"$n"_input; done'
      put $chip/fan1_input 900; printf '%s\n' n n '' n n y /etc/fancontrol 3 5 6 5 4 | step pwmconfig | head -n 150; stubs start-stop-daemon; step /etc/init.d/fancontrol stop`,
    needs: ["sysvinit-utils"],
  },
  "im-config": {
    needs: ["gettext-base"],
    work: sh`stub whiptail 'case "$*" in *--radiolist* | *--menu*) printf xim >&2 ;; esac'; stubs ibus-daemon fcitx5 logger; stub dpkg-query 'case "$*" in *ibus* | *fcitx5*) echo "ii  install ok installed" ;; *) exit 1 ;; esac'
      step im-config -l; step im-config -n ibus; cat /etc/X11/xinit/xinputrc; step im-config -o fcitx5; step im-config -c;
      fake id 'echo 1000'; XDG_CURRENT_DESKTOP=ubuntu:GNOME LANG=ja_JP.UTF-8 step im-config -m; step im-config -n fcitx5; cat ~/.xinputrc; IM_CONFIG_PHASE=1 step im-launch echo 'a  b' c
      STARTUP='session --flag' step sh -c '. /etc/X11/Xsession.d/70im-config_launch; echo "$STARTUP $XMODIFIERS"'`,
  },
  "laptop-mode-tools": {
    work: sh`stubs hdparm logger mount blockdev ethtool iwconfig iw rfkill xset setterm killall modprobe sync udevadm ip lsmod hciconfig; fake uname 'echo 6.1.0'; touch /dev/sda; put /proc/modules; put /proc/cmdline quiet
      for file in laptop_mode dirty_{ratio,background_ratio,writeback_centisecs,expire_centisecs}; do put /proc/sys/vm/$file 0; done; put /proc/sys/kernel/nmi_watchdog 1; put /proc/mounts '/dev/sda1 / ext4 rw,relatime 0 0'; cp /proc/mounts /etc/mtab; cp /proc/mounts /etc/fstab
      supply=/sys/class/power_supply; put $supply/AC/type Mains; for each in type:Battery present:1 status:Discharging charge_now:50 charge_full:100 capacity:50 alarm:5; do IFS=: read -r file value <<<$each; put $supply/BAT0/$file $value; done
      cpu=/sys/devices/system/cpu/cpu0/cpufreq; put $cpu/cpuinfo_min_freq 800; put $cpu/cpuinfo_max_freq 2400; put $cpu/scaling_available_frequencies '2400 1600 800 '; put $cpu/scaling_available_governors 'ondemand performance'; touch $cpu/scaling_{governor,min_freq,max_freq}
      put /sys/class/scsi_host/host0/link_power_management_policy max; put /sys/module/snd_hda_intel/parameters/power_save 0; put /sys/bus/usb/devices/1-1/power/control on; put /sys/class/net/eth0/device/uevent DRIVER=e1000; put /sys/class/backlight/level 9; mkdir -p /run/laptop-mode-tools; touch /run/laptop-mode-tools/enabled
      put /etc/laptop-mode/conf.d/zz.conf CONTROL_CPU_FREQUENCY=1 CONTROL_BRIGHTNESS=1 'BATT_BRIGHTNESS_COMMAND="echo 3"' 'NOLM_AC_BRIGHTNESS_COMMAND="echo 9"' BRIGHTNESS_OUTPUT=/sys/class/backlight/level ENABLE_BATTERY_LEVEL_POLLING=0 CONTROL_HD_WRITECACHE=1
      sorted() { "$@" | sort; }; for online in 0 1; do put $supply/AC/online $online; step sorted laptop_mode auto force; show /proc/sys /sys; done; step sorted laptop_mode stop; step laptop_mode --version`,
  },
  "live-config": {
    work: sh`stubs systemctl locale-gen debconf-set-selections dpkg-reconfigure hostname chown sudo adduser usermod make-ssl-cert ssh-keygen udevadm; stub dpkg-query 'case "$*" in *Version*) echo 1.0 ;; *) echo installed ;; esac'; script /usr/lib/user-setup/user-setup-apply 'echo user set up'
      put /etc/locale.gen '# de_DE.UTF-8 UTF-8' '# fr_FR.UTF-8 UTF-8'; put /etc/default/keyboard 'XKBLAYOUT="us"' 'XKBMODEL=""'; put /etc/hosts; put /etc/lightdm/lightdm.conf '[Seat:*]' '#autologin-user='; put /etc/gdm3/daemon.conf '[daemon]' '#  AutomaticLogin = x'
      put /etc/default/nodm NODM_ENABLED=false NODM_USER=root; put /etc/slim.conf '#default_user x'; put /etc/ssh/sshd_config 'PasswordAuthentication yes'; put /etc/shadow 'root:*:1::::::'; put /proc/mounts; mkdir -p /etc/{sudoers.d,profile.d,X11} /var/lib/live/config /var/log/live
      put /proc/cmdline 'boot=live components hostname=demo username=bo locales=de_DE.UTF-8,fr_FR.UTF-8 timezone=Europe/Berlin keyboard-layouts=de,fr keyboard-model=pc105 live-config.user-default-groups=audio,video xorg-driver=vesa xorg-resolution=800x600 utc=yes'
      step live-config; rm /var/lib/live/config/*; put /proc/cmdline 'boot=live components=hostname,sudo,locales,tzdata noroot'; put /etc/live/config.conf.d/own.conf LIVE_HOSTNAME=other; step live-config
      show /etc/{hostname,hosts,locale.gen,timezone,default,lightdm,gdm3,sudoers.d,slim.conf,X11}; ls /var/lib/live/config`,
  },
  makedev: {
    work: sh`stubs mknod chown chmod mv; mkdir devices; cd devices; put /proc/devices 'Character devices:' '  1 mem' '  4 tty' '  4 ttyS' ' 10 misc' '' 'Block devices:' '  7 loop' '  8 sd'
      step MAKEDEV -n std tty1 ttyS0 sda loop lp audio ppp; step MAKEDEV -v null random rtc scd0 st0 sg; step MAKEDEV -d -v ram fd; step MAKEDEV -n update; step MAKEDEV unknown; step MAKEDEV -V; list .`,
  },
  mdadm: {
    needs: ["sysvinit-utils"],
    work: sh`stub mdadm 'case "$*" in *--export*) echo MD_UUID=1:2 ;; *--scan*) echo "ARRAY /dev/md/0 metadata=1.2 UUID=1:2 name=box:0" ;; esac'; stubs logger ionice renice start-stop-daemon sync; stub ps 'echo "77 ? S 0:00 [md0_resync]"'
      put /proc/mdstat 'md0 : active raid1 sda1[0] sdb1[1]' 'md1 : active raid1 sdc1[0]'; put /proc/partitions; put /etc/default/mdadm AUTOCHECK=true AUTOSCAN=true START_DAEMON=true 'DAEMON_OPTIONS="--syslog --delay 60"'
      idle() { for n in 0 1; do put /sys/block/md$n/md/sync_action idle; put /sys/block/md$n/md/array_state clean; put /sys/block/md$n/md/level raid1; done; }; PATH=$PATH:/usr/share/mdadm
      for options in '--all --idle' '-sa' '--cron -q /dev/md0 md/1' '-r --fast md0' '-x --all' md7 --version; do idle; step checkarray $options; show /sys/block/*/md/sync_action; done
      step mkconf; put /etc/mdadm/mdadm.conf 'MAILADDR ann@example.org' 'PROGRAM /bin/alert now'; step mkconf generate /work/new/mdadm.conf; step mkconf force-generate; show new /etc/mdadm
      touch /dev/md0; fake ls 'echo "brw-rw---- 1 root disk 9, 0 Jan 1 00:00 /dev/md0"'; mkdir -p /sys/dev/block; ln -s /sys/block/md0 /sys/dev/block/9:0; idle; step mdcheck; idle; step mdcheck --continue --duration '2001-01-01 00:00'
      for action in start restart stop; do step /etc/init.d/mdadm $action; done; step /etc/cron.daily/mdadm; idle; step /etc/init.d/mdadm-waitidle stop
      put /usr/share/initramfs-tools/hook-functions 'copy_exec() { printf "[%s]" "$@"; echo; }' 'force_load() { copy_exec "$@"; }' 'manual_add_modules() { copy_exec "$@"; }'; mkdir -p initrd/{conf,etc,lib/udev/rules.d}; DESTDIR=/work/initrd step /usr/share/initramfs-tools/hooks/mdadm; list initrd`,
  },
  schroot: {
    work: sh`stubs mount umount lvcreate lvremove btrfs zfs chroot update-binfmts; stub getent 'echo "entry of $1"'; mkdir -p libexec base/etc /run/schroot/{unpack,overlay,underlay}; script libexec/schroot-mount 'printf "[%s]" "$@"; echo'; script libexec/schroot-listmounts 'echo "$2"'
      put /etc/resolv.conf 'nameserver 192.0.2.53'; put /etc/hosts; put base/etc/issue base; tar czf base.tgz -C base .; export SETUP_DATA_DIR=/usr/share/schroot/setup SYSCONF_DIR=/etc/schroot LIBEXEC_DIR=/work/libexec MOUNT_DIR=/run/schroot/mount HOST_OS=linux-gnu PLATFORM=linux
      export AUTH_USER=ann SESSION_ID=sid-1 CHROOT_NAME=sid CHROOT_ALIAS=sid CHROOT_MOUNT_LOCATION=/run/schroot/mount/sid-1 CHROOT_PATH=/run/schroot/mount/sid-1 CHROOT_SESSION_PURGE=true SETUP_FSTAB=default/fstab SETUP_COPYFILES=default/copyfiles SETUP_NSSDATABASES=default/nssdatabases
      session() { echo "session $*"; (export "$@"; mkdir -p $CHROOT_PATH/etc; for stage in setup-start setup-recover setup-stop; do for hook in /etc/schroot/setup.d/*; do [[ $hook = *killprocs ]] || step $hook $stage ok; done; done); }
      session CHROOT_TYPE=directory CHROOT_DIRECTORY=/work/base VERBOSE=normal CHROOT_UNION_TYPE=overlay CHROOT_UNION_OVERLAY_DIRECTORY=/run/schroot/overlay/1 CHROOT_UNION_UNDERLAY_DIRECTORY=/run/schroot/underlay/1 SETUP_SERVICES=cron,ssh
      session CHROOT_TYPE=file CHROOT_FILE=/work/base.tgz CHROOT_FILE_UNPACK_DIR=/run/schroot/unpack CHROOT_FILE_REPACK=true VERBOSE=verbose
      session CHROOT_TYPE=btrfs-snapshot CHROOT_BTRFS_SOURCE_SUBVOLUME=/work/base CHROOT_BTRFS_SNAPSHOT_DIRECTORY=/work CHROOT_BTRFS_SNAPSHOT_NAME=/work/base 'CHROOT_MOUNT_OPTIONS=-o noatime' VERBOSE=quiet`,
  },
  vbackup: {
    work: sh`stub mysql 'printf "%s\n" shop wiki'; stub psql 'printf " %s\n" shop wiki'; for tool in mysqldump pg_dump pg_dumpall slapcat sfdisk dpkg gpg; do stub $tool 'echo data'; done; stubs scp ssh mount umount; stub su 'shift; [ "$1" = -c ] || shift; sh -c "$2"'
      put 'data/a file' one; put data/skip.iso two; put more/b three; put /etc/mysql/debian.cnf; mkdir /backups; step vbackup --list; step vbackup --help tar; conf=/etc/vbackup/rc.d; put $conf/vbackup.conf 'DESTDIR0=/backups/%D1%' COMPRESS=1
      put $conf/10-there.exist DIR=/; put $conf/20-list.dpkg DESTDIR=dpkg; put $conf/30-db.mysql MYCNF=/etc/mysql/debian.cnf MYUSER=ann DATABASES=- DESTDIR=mysql CREATEDB=yes 'MYSQLDUMPEXTRA="--quick --events"'
      put $conf/31-db.pgsql PGUSER=postgres 'DATABASES="shop wiki"' DESTDIR=pgsql GLOBALS=globals ALL=yes PGPORT=5433; put $conf/40-files.tar 'DIRS="/work/data /work/more"' 'EXCLUDE="*.iso"' DESTDIR=fs ROOTFN=root
      put $conf/41-files.ftar DIRS=/work/more DESTDIR=flat ROOTFN=root; put $conf/50-directory.openldap DESTDIR=ldap; put $conf/80-sums.md5 SOURCE= DESTFILE=sums; put $conf/90-away.scp SOURCE= RHOST=far.example RDIR=%D1%-%L% USERNAME=bo 'SCPEXTRA="-P 22"'
      step vbackup --check 0; step vbackup -d 7 0; step vbackup 1; step vbackup --rc --list; step vbackup --rc --disable 20-list.dpkg; step vbackup --rc --enable 20-list.dpkg; step vbackup --rc --list '' 0; list /backups /etc/vbackup
      find /backups -name '*.tar*' | sort | xargs -rn1 tar tf | sort`,
  },
  "dbconfig-common": {
    work: sh`stub mysql 'cat >>/work/sql; echo shop'; stubs mysqldump ucf ucfr chown createdb createuser dropdb dropuser pg_dump sqlite3; stub psql 'echo " shop"'; stub su 'while [ "$1" != -c ]; do shift; done; sh -c "$2"'
      put shop.conf "dbc_dbtype='mysql'" "dbc_dbuser='ann'" "dbc_dbpass='two words'" "dbc_dbname='shop'" "dbc_dbserver=''" "dbc_dbport=''"; put template 'user _DBC_DBUSER_ of _DBC_DBNAME_'
      for format in sh php perl cpp; do step dbconfig-generate-include -f $format -a /work/shop.conf; done; step dbconfig-generate-include -f template -o template_infile=template /work/shop.conf
      step dbconfig-generate-include -f sh -uUSER -pPASS -m 640 -O root:root /work/shop.conf out.sh; step dbconfig-generate-include -U -f php /work/shop.conf out.php; step dbconfig-load-include -f sh -uUSER -pPASS -tmysql /work/out.sh
      put use '. /usr/share/dbconfig-common/dpkg/common; . /usr/share/dbconfig-common/internal/common; . /work/shop.conf; dbc_package=shop dbc_dbadmin=root dbc_dbadmpass=secret dbc_dballow=localhost dbc_basepath=/work/db dbc_dbtype=$1 dbc_dbserver=$2 dbc_dbport=$3' \
        'dbc_authmethod_admin=ident dbc_authmethod_user=password dbc_sqlite_cmd=sqlite3 dbc_logfile=/work/log _dbc_logfile=/work/log; . /usr/share/dbconfig-common/internal/$1' \
        'for action in createuser createdb "exec_file /work/template" "dump /work/dump" dropdb dropuser; do (eval "dbc_$1_$action"); echo "$action $?"; done'
      step sh use mysql; step sh use mysql db.example 3307; step sh use pgsql; step sh use pgsql db.example 5433; step sh use sqlite; cat sql out.sh`,
  },
  "wwwconfig-common": {
    work: sh`stub mysql 'echo ann'; stubs mysqladmin createdb dropdb createuser invoke-rc.d; stub psql 'echo " ann"'; stub su 'while [ "$1" != -c ]; do shift; done; sh -c "$2"'; mkdir -p /etc/apache/conf-available /etc/apache2/conf.d
      put /etc/apache/httpd.conf 'DirectoryIndex index.html' '#AddType application/x-httpd-php .php' '# LoadModule php4_module /usr/lib/php4.so' 'User www-data' 'Group www-data'; put /etc/shop/apache.conf 'Alias /shop /srv'; put schema.sql 'select 1;'; put /etc/exim/exim.conf 'trusted_users = mail'; put /etc/php4/apache/php.ini ';extension=gd.so'
      export server=apache servers='apache apache2' includefile=/etc/shop/apache.conf index=index.php typestr=application/x-httpd-php extension=.php phpver=php4 linkname=shop linkdestination_apache=/etc/shop/apache.conf trustuser=www-data restart=apache
      export dbname=shop dbuser=ann dbpass=secret dbadmin=root dbadmpass=admin dbserver=localhost sqlfile=/work/schema.sql statement='select 1 from t' conffile=/etc/apache/httpd.conf
      use() { step bash -c '. "/usr/share/wwwconfig-common/$0"; echo "$status: $error $log"' "$@"; }
      for part in apache-{include_all,cominclude_all,include_all,uninclude_all,index_all,addtype_all,php,include-postrm} confd-link exim-trust restart mysql-{createdb,createuser,exec,if-exec,ifnot-exec,dropuser,dropdb} pgsql-{createuser,createdb,exec,dropdb,dropuser}; do use $part.sh; done
      use confd-link.sh purge; use apache-run.get; dbserver=db.example dbadmpass= use mysql-createdb.sh; dbserver=db.example use pgsql-createdb.sh; show /etc/apache /etc/exim /etc/php4`,
  },
};
