/** Programs of the batch that run or watch a service. */
const sh = String.raw;

export const SERVERS = {
  "drbd-utils": {
    setup: sh`stub drbdadm 'case $1 in role) echo Primary/Secondary ;; sh-ll-dev) echo /dev/vg/data ;; sh-dev) echo /dev/drbd0 ;; sh-resources) echo r0 r1 ;; sh-minor) echo 0 ;; esac'; stubs drbdsetup modprobe rmmod udevadm lvcreate lvremove umount systemctl; stub lvs 'echo "  vg data 2048000"'; stub mail 'cat >>/work/mail'
      fake logger 'cat >/dev/null'; put /proc/drbd 'version: 8.4.11' 'srcversion: 1' ' 0: cs:Connected ro:Primary/Secondary ds:UpToDate/UpToDate C r-----' '    ns:0 nr:0 dw:0 dr:0 oos:4096'; put /proc/mounts '/dev/drbd0 /srv ext4 rw 0 0'; touch mail
      export DRBD_RESOURCE=r0 DRBD_VOLUME=0 DRBD_MINOR=0 DRBD_LL_DISK=/dev/vg/data DRBD_PEER=other; cd /usr/lib/drbd`,
    first: sh`step /etc/init.d/drbd start; step /etc/ha.d/resource.d/drbddisk r0 start; step /etc/ha.d/resource.d/drbddisk r0 status; step ./notify-split-brain.sh root; step ./snapshot-resync-target-lvm.sh; step /lib/drbd/scripts/drbd-service-shim.sh primary r0`,
    second: sh`step /etc/init.d/drbd status; step /etc/init.d/drbd stop; step /etc/ha.d/resource.d/drbdupper r1 start; step /etc/ha.d/resource.d/drbddisk stop; step ./notify-out-of-sync.sh ann@example.org
      step ./snapshot-resync-target-lvm.sh -p 15 -- -c 16k; step ./unsnapshot-resync-target-lvm.sh; cat /work/mail`,
  },
  inn2: {
    setup: sh`bin=/usr/lib/news/bin; stubs ctlinnd fastrm expire expireover inndf innxmit actsync innreport procbatch shrinkfile makehistory prunehistory rnews; stub mail 'cat >>/work/mail'; fake shlock 'echo 1 >"$4"'; stub actsync 'echo misc.test 1 1 y'
      for each in ctlinnd fastrm expire expireover inndf innxmit actsync innreport procbatch shrinkfile shlock rnews; do ln -f /usr/bin/$each $bin/$each; done; PATH=$PATH:$bin; mkdir -p /news/{spool,log/OLD,run,articles,outgoing,incoming,overview,db,tmp}
      for each in spool log run articles outgoing incoming overview db tmp; do echo "export PATH$(tr a-z A-Z <<<$each)=/news/$each;"; done >/news/settings; echo "export PATHNEWS=/news PATHBIN=$bin PATHETC=/etc/news MAILCMD=mail OVMETHOD=tradindexed ENABLEOVERVIEW=true GROUPBASEEXPIRY=true LOGCYCLES=3 RUNASUSER=root RUNASGROUP=root;" >>/news/settings; script $bin/innconfval 'cat /news/settings'
      put /news/db/active 'misc.test 1 1 y' 'misc.old 1 1 y'; put /news/db/newsgroups 'misc.test	Tests.'; touch mail /news/db/history /news/log/{errlog,news,news.{crit,err,notice}}; put ignore 'i *'; put /news/outgoing/peer @01@`,
    first: sh`printf 'misc.test\tTests.\nmisc.new\tNew. (Moderated)\n' | step docheckgroups; echo body | step writelog /news/log/own.log 'a message'; step innstat; put expired @01@; step expirerm /work/expired; step nntpsend -d peer peer.example.org`,
    second: sh`step actmerge ignore ignore one two; echo body | step writelog mail 'a subject'; step news.daily delayrm lowmark; step scanlogs norotate; cat mail; list /news/log`,
    masks: [/(?<=nntpsend: \[)[\d:]+/g, /(?<=\/news\/tmp\/[.a-z]*)\d+/g],
  },
  "mgetty-fax": {
    setup: sh`out=/var/spool/fax/outgoing; mkdir -p $out; fake logname 'echo ann'; stub gs 'for each; do case $each in -sOutputFile=*) echo page >"$(printf "$(echo "$each" | cut -d= -f2)" 1)" ;; esac; done'; stub g3cat 'echo page'; stub pbm2g3 'cat >/dev/null; echo page'; fake pbmtext cat
      stub sendfax 'exit $RESULT'; stub sendmail 'cat >>/work/mail'; fake newslock 'ln "$@"'; put /etc/mgetty/faxheader 'FROM @N@ TO @T@ PAGE @P@ OF @M@'; put letter.txt 'Dear Ann'; put page.ps '%!PS'; put page.g3 page; put ~/.faxnrs 'shop 5550100 The Corner Shop'
      stub faxq-helper "cd $out" 'case $1 in new) job=F00000$(ls | wc -l); mkdir $job; echo $job ;; input) cat >"$2/$3" ;; activate) { echo user ann; cat; } >"$2/JOB" ;; remove) rm -r "$2" ;; requeue) mv "$2"/JOB.s* "$2/JOB" ;; esac'; ln -f /usr/bin/faxq-helper /usr/lib/mgetty-fax/`,
    first: sh`step faxspool 5550101 letter.txt; step faxspool -n -D 'Head Office' -f ann@example.org 5550102 page.g3; step faxq; RESULT=0 step faxrunq; step faxq -o`,
    second: sh`step faxspool -F 'Ann Lee' -t 08:00 -A 'cost centre' -P 7 shop page.ps letter.txt; step faxq -v; put /etc/mgetty/faxrunq.config 'maxfail-costly 1'; RESULT=10 step faxrunq -s; step faxq -r all; step faxrm F000000; show /var/spool/fax mail`,
  },
  postfix: {
    setup: sh`export daemon_directory=/usr/lib/postfix/sbin command_directory=/usr/sbin config_directory=/etc/postfix meta_directory=/etc/postfix queue_directory=/var/spool/postfix data_directory=/var/lib/postfix shlib_directory=no mail_owner=root setgid_group=root MAIL_LOGTAG=postfix
      export sendmail_path=/usr/sbin/sendmail mailq_path=/usr/bin/mailq newaliases_path=/usr/bin/newaliases manpage_directory=/usr/share/man html_directory=no readme_directory=no sample_directory=/etc/postfix mail_version=3.7.0 compatibility_level=3.6 myorigin=example.org
      stubs postlog postsuper postqueue postdrop chown chgrp cpio start-stop-daemon; stub tar '[ "$1" = cf ] || cat'; stub postconf 'for each; do :; done; printenv "$each"; :'; stub postmulti 'case $1 in -l) echo "- - y /etc/postfix" ;; -i) shift 3; exec "$@" ;; esac'; stub postfix 'exec /etc/postfix/postfix-script "$@"'
      script $daemon_directory/master '[ "$1" != -t ] || [ ! -e /run/up ]'; for each in postfix-script post-install; do ln -sf /etc/postfix/$each $daemon_directory/; done; put /etc/postfix/main.cf; put /etc/postfix/master.cf 'smtp inet n - y - - smtpd'; put /etc/hosts box; mkdir -p $data_directory; put $queue_directory/pid/master.pid 99999
      put /etc/postfix/postfix-files '$config_directory:d:root:-:755:u' '$queue_directory/'{active,incoming,public,maildrop}':d:$mail_owner:-:700:uc' '$config_directory/main.cf:f:root:-:644:p'`,
    first: sh`step postfix start; step /etc/init.d/postfix start; touch /run/up; step postfix status; step postfix flush`,
    second: sh`step /etc/init.d/postfix status; step postfix set-permissions; step postfix upgrade-configuration; put /etc/default/postfix 'chroot_extra_files="/etc/passwd /etc/group"'; step /usr/lib/postfix/configure-instance.sh -; list $queue_directory; cat /etc/postfix/master.cf`,
  },
  "sitesummary-client": {
    setup: sh`stubs logger sitesummary-upload dmidecode lsusb lsmod ifconfig route hdparm runlevel dpkg dpkg-query ldapsearch ip debconf-show; fake uname 'echo Linux'; stub tar 'find . -type f | sort'; stub pgrep 'echo 7'; stub ps 'echo shutdown -r 5'
      stub lpstat 'case $* in *-o*) printf "%s\n" "lp-1 ann 1024 Mon Mar  1 10:00:00 2021" "lp-2 ann 1024 Tue Mar  9 10:00:00 2021" ;; esac'; put /proc/partitions '8 0 9 sda' '8 16 9 sdb'; touch /proc/{cpuinfo,meminfo,mounts} /etc/fstab; put /etc/ssh/ssh_host_rsa_key.pub key; plugins=/usr/lib/sitesummary/nagios-plugins`,
    first: sh`step sitesummary-client; step $plugins/check_cups_queue -H box -T s -w 5 -c 10; step $plugins/check_ldap_root box`,
    second: sh`put /etc/sitesummary/config.d/own 'serverurls="http://one.example.org/c http://two.example.org/c"'; put /etc/sitesummary/site Office; step sitesummary-client; step $plugins/check_cups_queue -H box -T b -w 1 -c 3 -a 4; step $plugins/check_shutdown`,
  },
  x2goserver: {
    setup: sh`lib=/usr/lib/x2go; stubs x2go{syslog,changestatus,rmforward,resume,insertport,rmport,umount-session,server-run-extensions} killall setxkbmap xterm xfce4-session dbus-launch dbus-run-session xrdb xmodmap; fake perl 'echo 0'; stub x2gogetagent 'echo 99999'; stub x2gogetagentstate 'echo $STATE'; stub x2gogetfreeport 'echo 30001'; fake ss :
      session=ann-50-1_stDXFCE_dp24; stub x2golistsessions "echo '99999|$session|50|box|S|then|cookie|192.0.2.9|30001|30002|now|ann|9|30003|'"; for each in syslog changestatus rmforward resume insertport rmport getagent getagentstate getfreeport; do ln -f /usr/bin/x2go$each $lib/; done
      folder=~/.x2go/C-$session; put $folder/keyboard rules=evdev model=pc105 layout=us,de 'options="ctrl:nocaps"'; put $folder/options 'nx/nx,link=lan,pack=16m-jpeg-9,geometry=800x600,listen=30001,clipboard=both:50'; put $folder/session.log; export SSH_CLIENT='192.0.2.9 4000 22' STATE=RUNNING
      kill() { echo "kill $*" >>/.calls; }; export -f kill; mv /usr/bin/x2gosetkeyboard /usr/bin/x2gosetkeyboard-now; fake x2gosetkeyboard :; script $lib/x2gologlevel 'echo 7' # else jobs run in the background, at no fixed time`,
    first: sh`step x2gofeaturelist; step x2gosetkeyboard-now $session; step x2goruncommand 50 99999 $session 30002 XFCE nosnd D; step x2gocmdexitmessage $session; step x2gosuspend-session $session`,
    second: sh`step x2goversion x2goserver; STATE=SUSPENDED step x2goresume-session $session 1024x768 adsl 16m-jpeg-9 us pc105/us 1 both no; step x2goruncommand 50 99999 $session 30002 xtermX2GO_SPACE_CHAR-ls esd R
      rm -f $folder/cmd.pid; step x2goterminate-session $session; cat $folder/options`,
  },
  "xymon-client": {
    setup: sh`export XYMONHOME=/usr/lib/xymon/client XYMONTMP=/work/tmp MACHINEDOTS=box.example.org MACHINE=box SERVEROSTYPE=linux XYMON=xymon XYMSRV=192.0.2.1; mkdir -p tmp /run/xymon /var/lib/xymon/tmp
      stubs uptime who df mount free ifconfig netstat ps dpkg lsb_release start-stop-daemon chown logfetch clientupdate top; fake nohup :; stub xymon '[ "$1" = --version ] || { cat >/work/sent; echo log:/var/log/messages:10240; }'; stub xymond_client cat; fake uname 'echo Linux'; fake hostname 'echo box'
      for each in logfetch clientupdate xymond_client; do ln -f /usr/bin/$each $XYMONHOME/bin/; done; put /proc/filesystems 'nodev proc' 'nodev sysfs' 'nodev tmpfs' ' ext4'; put /proc/mounts; put /etc/default/xymon-client XYMONSERVERS=192.0.2.1 CLIENTHOSTNAME=box`,
    first: sh`step /etc/init.d/xymon-client start; step $XYMONHOME/bin/xymonclient.sh; cat sent; step /etc/init.d/xymon-client status`,
    second: sh`echo TMPFSSIZE=10m >>/etc/default/xymon-client; step /etc/init.d/xymon-client restart; TOP=/usr/bin/top LOGFETCHOPTS=--noexec step $XYMONHOME/bin/xymonclient.sh --local; step $XYMONHOME/bin/xymonclient.sh; cat sent; show /run/xymon`,
    masks: [/(?<=example\.org\.)\d+/g],
  },
};
