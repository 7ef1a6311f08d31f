/** Programs of the batch that install, boot or check a machine. */
const sh = String.raw;

export const MACHINES = {
  "alsa-utils": {
    setup: sh`stubs alsactl aplay arecord dmesg lspci lsmod modprobe pgrep dmidecode wget dpkg; fake uname 'echo Linux'; fake ls '/host/usr/bin/ls "$@" | sed "s/ [A-Z][a-z][a-z] .. ..:.. / /"'
      stub amixer 'case $* in *info) echo "Card hw:0 PCH" ;; esac'; put /proc/asound/cards ' 0 [PCH            ]: HDA-Intel - HDA Intel PCH'; put /proc/asound/card0/id PCH; put /proc/asound/card0/codec#0 'Codec: Realtek'
      put /proc/asound/version 'Advanced Linux Sound Architecture Driver Version k6.1.'; put /proc/modules 'snd_hda_intel 1 0'; put /proc/asound/modules ' 0 snd_hda_intel'; put /sys/module/snd_hda_intel/parameters/model auto; put ~/.asoundrc 'defaults.pcm.card 0'`,
    first: sh`step /etc/init.d/alsa-utils start; step /etc/init.d/alsa-utils stop 0; step alsa-info --no-upload --with-aplay --with-amixer --stdout`,
    second: sh`put /var/lib/alsa/asound.state state; step /etc/init.d/alsa-utils restart; step /etc/init.d/alsa-utils reset 0; step alsa-info --no-upload --output /work/report; cat /work/report`,
  },
  "bilibop-common": {
    setup: sh`stub udevadm 'case $* in *id-of-file*) echo 8:1 ;; *property*) printf "%s\n" ID_BUS=usb ID_FS_TYPE=ext4 ID_SERIAL=Stick ;; esac'; fake df 'printf "%s\n" head "/dev/sda1 9 3 6 33% /"'; export COLUMNS=80
      put /proc/partitions 'major minor #blocks name' '' ' 8 0 9000 sda' ' 8 1 8000 sda1' ' 7 0 100 loop0'; touch /dev/{sda,sda1,loop0}; put /sys/block/sda/removable 1; put /sys/block/sda/size 18000; put /sys/block/sda/sda1/size 16000
      put /sys/block/loop0/loop/backing_file /work/image; put /sys/block/dm-0/dm/name vg-root; mkdir -p /sys/class/block /live/{ro,rw,work} /union /sys/block/dm-0/slaves/sda1; ln -s /sys/block/* /sys/block/sda/sda1 /sys/class/block; touch image; put /proc/swaps head
      put /proc/mounts '/dev/sda1 / ext4 rw 0 0' 'overlay /union overlay rw,lowerdir=/live/ro,upperdir=/live/rw,workdir=/live/work 0 0' 'none /old aufs rw,si=1a 0 0' '/dev/sda1 /data btrfs rw 0 0'
      put /sys/module/aufs/parameters/brs 1; put /sys/fs/aufs/si_1a/br0 /live/rw=rw; put /sys/fs/aufs/si_1a/br1 /live/ro=ro; call() { step sh -c '. /usr/lib/bilibop/common.sh; get_bilibop_variables; "$@"' sh "$@"; }`,
    first: sh`step drivemap; call canonpath ../etc//./x; call find_mountpoint /work/image; call is_overlay_mountpoint -q /union; call overlay_lowerdir /union; call aufs_readonly_branch /old
      call is_removable /dev/sda; call backing_file_from_loop /dev/loop0; call underlying_device_from_file /work; call query_udev_envvar /dev/sda`,
    second: sh`step drivemap -i -w 60 -p; call is_btrfs_mountpoint /data; call overlay_upperdir /union/; call overlay_workdir /union; call aufs_writable_branch /old; call aufs_dirs /old
      call mapper_name_from_dm_node /dev/dm-0; call physical_hard_disk /work; call underlying_partition /union; call query_sysfs_attrs /dev/sda`,
  },
  checksecurity: {
    setup: sh`stub mail 'cat >/dev/null'; stubs chown; stub ionice 'echo "1 4755 1 root root 9 then /usr/bin/su$MORE"'; stub lsof 'echo "sshd 7 root 3u IPv4 9 0t0 TCP *:22$MORE (LISTEN)"'; fake df 'echo "/dev/sda1 100 95 5 95% /"'
      fake mount 'printf "%s\n" "/dev/sda1 on / type ext4 (rw)" "/dev/sda2 on /home type ext4 (rw)" "box:/a on /srv/a type nfs (rw)"'; mkdir -p /var/log/{setuid,checksecurity}; put /etc/shadow root:x:1 ann::1
      checks() { for check in diskfree passwd setuid sockets; do step /usr/share/checksecurity/check-$check; done; }`,
    first: sh`checks; CHECK_PASSWORD_EMPTY=TRUE CHECK_DISK_PERCENT=99 checks`,
    second: sh`export CHECKSECURITY_EMAIL=root CHECK_PASSWORD_DUPLICATES=TRUE; MORE=2 checks
      echo 'CHECKSECURITY_PATHFILTER="-path /var/tmp -o -path /srv"' >>/etc/checksecurity/check-setuid.conf; MORE=3 checks; show /var/log`,
    masks: [/\d{4}-\d\d-\d\d [\d:.]+ \+0000/g],
  },
  debootstick: {
    setup: sh`stub sfdisk 'cat >>/work/table'; stubs mount umount chroot kpartx pvcreate vgcreate lvcreate vgchange vgrename lvchange dmsetup udevadm mkfs.{ext4,vfat,fat} tune2fs truncate fallocate e2fsck pvscan vgscan vgremove lvremove pvremove; fake sync :; fake sleep 'exit 1'; stub dd 'for each; do case $each in of=*) : >>"$(echo "$each" | cut -c4-)" ;; esac; done'; stub partx '[ "$1" != -o ] || seq 3'; stub losetup 'case $* in *-f*) echo /dev/loop0 ;; esac'
      fake uuidgen 'echo 12345678-9abc'; fake du 'printf "900\t.\n"'; stub blkid 'echo 1234'; stub blockdev 'echo 4194304'; put /etc/resolv.conf; touch /dev/loop0p{1..4}; touch one.img two.img
      mkdir -p tree/{boot,dev,proc,sys,run,tmp,var/cache/apt}; put tree/etc/ld.so.conf.d/x86_64-linux-gnu.conf; put tree/etc/os-release ID=debian; for each in bin/sh bin/echo bin/bash usr/bin/apt-get sbin/getty; do script tree/$each :; done
      cp /usr/share/debootstick/disk-layouts/target/pc/disk-layout layout`,
    first: sh`step debootstick --config-root-password-none tree one.img`,
    second: sh`step debootstick --system-type installer --disk-layout layout --config-hostname stick --config-kernel-bootargs 'quiet splash' tree two.img; cat table`,
  },
  "fai-server": {
    setup: sh`stub qemu-img '[ "$1" != create ] || touch "$2"'; stubs setup-storage fai mount umount dhclient iptables sysctl chown fai-chboot fai-make-nfsroot adduser xz zstd exportfs invoke-rc.d service systemctl; stub losetup 'case $1 in -P) echo /dev/loop0 ;; esac'; fake vgs :
      stub ip 'case $1 in route) echo default via 192.0.2.1 dev eth0 ;; -br) echo eth0 UP 192.0.2.5/24 ;; addr) echo "  inet 192.0.2.5/24" ;; esac'; stub ssh-keygen 'echo key >"$6"; echo public >"$6.pub"'; fake getent 'echo 192.0.2.5 box'
      fake du 'echo 1M'; fake pidof :; mkdir -p /var/log/fai /home/ann /srv/fai/config/class; put /etc/fai/fai.conf LOGUSER=ann; put /etc/ssh/ssh_host_rsa_key.pub 'ssh-rsa AAAA= root'; put /sys/class/net/tap1/address 02:00`,
    first: sh`step fai-diskimage -c DEBIAN,AMD64 -S 2G one.raw; step fai-diskimage -N -u web two.qcow2; step fai-mk-network ann; step fai-setup -v`,
    second: sh`step fai-diskimage -v -C /etc/fai -s /srv/config -c CLOUD three.raw.xz; step fai-mk-network -P -i eth1 ann; step fai-mk-network -r; echo SERVERINTERFACE=eth0 >>/etc/fai/nfsroot.conf
      step fai-setup -f -C /etc/fai; step fai-mk-configspace; show /etc/exports /home/ann /var/log/fai/variables`,
  },
  initscripts: {
    setup: sh`stubs mount umount swapon swapoff fsck halt reboot hostname chown chgrp sync dmesg savelog killall5 findmnt fstab-decode sulogin; stub logsave; fake mountpoint 'exit 1'; fake uname 'echo Linux'; export VERBOSE=yes
      put /etc/fstab '/dev/sda1 / ext4 errors=remount-ro 0 1' '/dev/sda2 /home ext4 defaults 0 2' '/dev/sda3 none swap sw 0 0' 'tmpfs /tmp tmpfs size=1G 0 0'; put /etc/hostname box; put /proc/cmdline ro; put /proc/swaps head; put /proc/filesystems {'nodev	'{proc,sysfs,tmpfs,devpts},'	ext4'}
      put /proc/mounts '/dev/sda1 / ext4 rw 0 0' '/dev/sda2 /home ext4 rw 0 0' '/dev/sda4 /srv ext4 rw 0 0' 'tmpfs /tmp tmpfs rw 0 0' 'box:/a /mnt/a nfs rw 0 0' 'box:/b /mnt/b nfs rw 0 0'; cp /proc/mounts /etc/mtab; put /proc/meminfo 'MemTotal: 8000000 kB' 'SwapTotal: 0 kB'
      put /sys/class/backlight/acpi_video0/brightness 5; put /sys/class/backlight/acpi_video0/max_brightness 9; mkdir -p /var/lib/initscripts; services() { for each in $2; do step /etc/init.d/$each $1; done; }`,
    first: sh`services start 'mountkernfs.sh hostname.sh checkfs.sh bootmisc.sh rc.local'; services stop 'brightness umountnfs.sh umountroot reboot'`,
    second: sh`touch /forcefsck; services start 'mountdevsubfs.sh checkroot.sh mountall.sh brightness bootlogs rmnologin'; services stop 'umountfs halt'`,
  },
  "live-boot": {
    setup: sh`stubs mount umount modprobe mkswap swapon swapoff dd udevadm ipconfig nfsmount mount.cifs wget blockdev chown; stub losetup 'case $1 in -f) echo /dev/loop0 ;; esac'; stub blkid 'echo ext4'; stub fstype 'echo FSTYPE=ext4'; fake df 'printf "%s\n" head "x 9 3 6 33% /"'; fake du 'printf "80\t.\n"'
      put /proc/meminfo 'MemTotal: 2048000 kB' 'MemFree: 1024000 kB'; put /proc/filesystems ext4 overlay squashfs; put /proc/mounts '/dev/sda1 /media/a ext4 rw 0 0'; put /proc/swaps /live/swap/swapfile.img; put /proc/cmdline boot=live; put /sys/block/sda/removable 1; put /sys/block/sda/sda1/dev 8:1; put /sys/block/loop0/size 0; put /conf/initramfs.conf
      put medium/live/filesystem.squashfs data; (cd medium; sha256sum live/* >sha256sum.txt); put /root/etc/fstab; put /root/etc/network/interfaces; put /media/a/persistence.conf /home '/etc union' '/srv link,source=files'; put /media/a/files/a/b c; put /sys/class/net/eth0/address 02:00:00:00:00:01; put /sys/class/net/eth0/carrier 1
      script boot 'for each in log_begin_msg log_end_msg log_warning_msg log_success_msg log_failure_msg run_scripts; do eval "$each() { echo \"\$*\"; }"; done; . /bin/live-boot; panic() { echo "$*"; exit 1; }; rootmnt=/root; mountpoint=/run/live/medium; persistence_list=persistence.conf' 'LIVE_BOOT_CMDLINE="boot=live $1"; Cmdline_old; eval "$2"'; boot() { step ./boot "$@"; }`,
    first: sh`step live-swapfile add; boot union=overlay 'Fstab; is_live_path /work/medium; get_fstype /dev/sda1; where_is_mounted /dev/sda1; trim_path /a//b/; storage_devices'; boot ip=eth0:192.0.2.5:255.255.255.0:192.0.2.1 Netbase
      boot persistence 'get_custom_mounts /tmp/list /media/a; cat /tmp/list'; boot toram 'copy_live_to /work/medium ram'; boot nfsopts=vers=3 'NFSROOT=box:/live; do_nfsmount'`,
    second: sh`_SWAP_SIZE=64 step live-swapfile add; step live-swapfile remove; put medium/live/filesystem.squashfs data; boot 'persistence persistence-read-only' 'activate_custom_mounts /tmp/list; do_union /union /upper /lower1 /lower2'
      boot '' 'try_mount /dev/sda2 /mnt ro; setup_loop /work/medium/live/filesystem.squashfs loop "/sys/block/loop*" 0 "" ro; removable_dev; fs_size "" /work/medium used'; boot BOOTIF=01-02-00-00-00-00-01 'Device_from_bootif; echo $DEVICE; Select_eth_device'; boot '' 'setup_unionfs /work/medium/live /root'; show /root/etc`,
  },
  "live-tools": {
    needs: ["live-boot"],
    setup: sh`stubs mount umount eject rsync perl sync update-initramfs.orig.initramfs-tools udevadm modprobe chown stty dbus-send; stub blkid 'echo ext4'; fake du 'echo 80'; fake ldd :; put /proc/cmdline 'boot=live quiet'; put /proc/meminfo 'MemFree: 9000 kB'; put /proc/filesystems ext4 overlay
      put /proc/mounts '/dev/sr0 /run/live/medium iso9660 ro 0 0' '/dev/sr0 /lib/live/medium iso9660 ro 0 0' '/dev/sdb1 /run/live/persistence/sdb1 ext4 rw 0 0'; put /run/live/medium/live/filesystem.squashfs data; put /boot/vmlinuz-6.1 kernel; put /boot/initrd.img-6.1 image
      put /run/live/persistence/sdb1/persistence.conf /home; put /sys/block/sdb/sdb1/dev 8:17; put /sys/block/sdb/removable 1`,
    first: sh`step live-system --verbose; step live-update-initramfs -u; step live-toram; step live-persistence list; step live-medium-cache`,
    second: sh`put /boot/vmlinuz-6.2 newer; step live-update-initramfs -u -k all; step live-persistence --read-only activate /dev/sdb1; step live-persistence close /dev/sdb1; step live-toram --force; step live-medium-eject; show /run/live/medium`,
  },
  "open-infrastructure-compute-tools": {
    setup: sh`stubs systemctl systemd-nspawn mount umount ip findmnt nsenter sysctl; stub chroot 'echo amd64'; stub machinectl 'case $1 in show) [ -e "/run/up-$2" ] && echo State=running ;; esac; :'; fake hostname 'echo box'; fake tput 'echo 80'; mkdir -p /var/log/compute-tools /var/lib/machines /etc/compute-tools/config /etc/network/interfaces.d
      script /usr/share/compute-tools/build-scripts/plain 'echo "$@"; mkdir -p "/var/lib/machines/$2/etc"'`,
    first: sh`step container build -n web -s plain -b /srv/a:/a; step container list -f shell; step container start -n web --nspawn; touch /run/up-web; step container limit -n web -m 1G -c 50%; step container stop -n web -f; rm /run/up-web`,
    second: sh`step container build --name db --script plain --bind-ro /srv/b:/b --capability CAP_NET_ADMIN --cnt.overlay /l:/u:/w:/m; step container start -n db --nspawn; step container list -f csv; step container move -f -o web -n www
      step container stop -n db --clean; step container remove -n ALL -f -v; show /etc/compute-tools/config /var/log/compute-tools`,
  },
  pppoeconf: {
    needs: ["gettext-base"],
    setup: sh`stubs modprobe chown pon poff plog ifconfig ifup ifdown; stub ip 'case $1 in -f) echo "2: eth0: link/ether" ;; esac'; stub pppoe-discovery 'echo AC-Name: one'; stub pppoe 'echo AC-Name: one'; mkdir -p /etc/ppp/{peers,ip-up.d,ip-down.d}
      stub whiptail 'case $* in *--gauge*) cat >/dev/null ;; *--inputbox* | *--passwordbox*) printf %s "$ANSWER" >&2 ;; *--yesno*) case $2 in $REFUSED) exit 1 ;; esac ;; esac'; put /etc/network/interfaces 'auto lo'; put /etc/ppp/pap-secrets; put /etc/ppp/chap-secrets`,
    first: sh`put /proc/net/pppoe; ANSWER=ann@example.org step pppoeconf; show /etc/ppp/{peers,*secrets} /etc/network`,
    second: sh`rm /proc/net/pppoe; ANSWER=shop/1234 REFUSED='*PEER*' step pppoeconf eth1 eth2; show /etc/ppp/{peers,*secrets} /etc/network`,
  },
};
