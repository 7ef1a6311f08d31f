/** Programs that set up networks, or reach other machines. The tools that would do so are stubs. */
const sh = String.raw;

export const NETWORK = {
  "apf-firewall": {
    work: sh`stubs iptables iptables-restore modprobe rmmod wget sysctl lsmod route chattr; stub iptables-save; stub ip 'echo "    inet 192.0.2.5/24 brd 192.0.2.255 scope global eth0"'
      stub ifconfig 'echo "eth0 Link"; echo "  inet addr:192.0.2.5  Bcast:192.0.2.255  Mask:255.255.255.0"'; fake uname 'echo 6.1.0-9'
      put /proc/uptime '9000.1 1.2'; mkdir -p /proc/sys/net/ipv4/{route,conf/{all,eth0,default}} /proc/sys/net/netfilter /lib/modules/6.1.0-9/kernel/net/ipv4/netfilter
      cd /etc/apf-firewall; sed -i 's/^\(DEVEL_MODE\|BLK_RESNET\|BLK_P2P\)=.*/\1="0"/; s/^SET_MONOKERN=.*/SET_MONOKERN="1"/; s/^EGF=.*/EGF="1"/; s/^IG_TCP_CPORTS=.*/IG_TCP_CPORTS="22,6000_7000"/' conf.apf
      echo tcp:in:d=3306:s=192.0.2.9 >>allow_hosts.rules; step apf -s; step apf -a 192.0.2.7 'a friend'; step apf -d 198.51.100.0/24 sends junk
      step apf -d 198.51.100.0/24; step apf -u 192.0.2.7; step apf -e; step apf -f; grep -hv '^#' allow_hosts.rules deny_hosts.rules; step apf --help`,
    masks: [/(?<=apf\()\d+/g],
  },
  "bridge-utils": {
    work: sh`stubs brctl ifup ifquery sysctl; stub ip 'echo "    link/ether 02:00:00:00:00:01 brd ff:ff:ff:ff:ff:ff"'; mkdir -p /sys/class/net/{eth0,eth1,wlan0} /run/network
      put /proc/net/dev head head '  eth0: 1' '  eth1: 2' ' wlan0: 3'; hook=/lib/bridge-utils/ifupdown.sh; export IFACE=br0 IF_BRIDGE_MAXWAIT=0
      MODE=start PHASE=pre-up IF_BRIDGE_PORTS='eth0 eth1' IF_BRIDGE_HW=eth0 IF_BRIDGE_STP=on IF_BRIDGE_FD=2 IF_BRIDGE_AGEING=30 IF_BRIDGE_HELLO=1 IF_BRIDGE_MAXAGE=9 \
        IF_BRIDGE_BRIDGEPRIO=5 IF_BRIDGE_PATHCOST='eth0 10' IF_BRIDGE_PORTPRIO='eth1 3' IF_BRIDGE_WAITPORT='5 eth0' IF_MTU=9000 step $hook
      for ports in all none 'regex eth.* noregex wlan0' eth0.5; do MODE=start PHASE=pre-up IF_BRIDGE_VLAN_AWARE=yes IF_BRIDGE_PORTS=$ports step $hook; done
      mkdir -p /sys/class/net/br0/brif/eth0; MODE=stop PHASE=post-down IF_BRIDGE_PORTS='eth0 eth1' step $hook
      put /etc/default/bridge-utils BRIDGE_HOTPLUG=yes; stub ifquery 'case $1 in --list) echo br0 ;; *) echo "bridge_ports: eth0 eth1" ;; esac'
      INTERFACE=eth1 step /lib/udev/bridge-network-interface`,
  },
  "ifupdown-ng": {
    work: sh`stubs ip brctl bridge ethtool sysctl wg dhclient pon poff modprobe batctl start-stop-daemon; mkdir -p /sys/class/net/{eth0,eth1} /proc/sys/net/ipv{4,6}/conf/eth0
      phases() { local phase executor=$1; shift; for phase in depend create pre-up up down post-down destroy; do step env PHASE=$phase IFACE="$@" /usr/libexec/ifupdown-ng/$executor; done; }
      phases static eth0 IF_ADDRESSES='192.0.2.2/24 2001:db8::2/64' IF_GATEWAYS=192.0.2.1; phases static eth0 IF_ADDRESSES=192.0.2.2/32 IF_POINT_TO_POINT=192.0.2.9 IF_VRF_MEMBER=red IF_GATEWAYS=192.0.2.9
      phases link eth0.8 IF_MTU=1400; phases link v0 IF_LINK_TYPE=veth IF_VETH_PEER_NAME=v1 IF_ALIAS='to the lab' IF_HWADDRESS=02:00:00:00:00:01
      phases bridge br0 IF_BRIDGE_PORTS='eth0 eth1' IF_BRIDGE_STP=on IF_BRIDGE_FD=0 IF_BRIDGE_AGEING=9 IF_BRIDGE_WAITPORT='1 eth0' IF_BRIDGE_VLAN_AWARE=yes IF_BRIDGE_VIDS='10 20' IF_BRIDGE_PVID=1
      phases bond bond0 IF_BOND_MEMBERS='eth0 eth1' IF_BOND_MODE=802.3ad IF_BOND_MIN_LINKS=1; phases vrf red IF_VRF_TABLE=5
      phases tunnel t0 IF_TUNNEL_MODE=gre IF_TUNNEL_LOCAL=192.0.2.2 IF_TUNNEL_REMOTE=198.51.100.1 IF_TUNNEL_TTL=9; phases gre g0 IF_GRE_LOCAL=192.0.2.2 IF_GRE_REMOTE=198.51.100.1 IF_GRE_FLAGS='nopmtudisc ignore-df'
      phases vxlan x0 IF_VXLAN_ID=7 IF_VXLAN_PHYSDEV=eth0 IF_VXLAN_PEER_IPS='192.0.2.3 192.0.2.4'; phases wireguard wg0; phases ppp ppp0 IF_PPP_PROVIDER=isp
      phases ethtool eth0 IF_ETHTOOL_LINK_SPEED=100 IF_ETHTOOL_OFFLOAD_GRO=off IF_ETHTOOL_ETHERNET_WOL='g 1'; phases dhcp eth0 IF_DHCP_OPTS='-v -1'; phases forward eth0 IF_FORWARD_IPV4=yes`,
  },
  "isc-dhcp-client": {
    work: sh`stubs ip hostname chown ping logger; put /etc/resolv.conf 'nameserver 192.0.2.99'; put /etc/fstab; export interface=eth0
      put /etc/dhcp/dhclient-enter-hooks.d/note 'echo "entering for $reason"'; event() { step env reason="$@" dhclient-script; cat /etc/resolv.conf; }
      bound() { event "$@" new_ip_address=192.0.2.5 new_subnet_mask=255.255.255.0 new_broadcast_address=192.0.2.255 new_routers='192.0.2.1 192.0.2.2' new_domain_name=example.org \
        new_domain_name_servers='192.0.2.53 192.0.2.54' new_interface_mtu=1400 new_host_name=guest new_dhcp_lease_time=600; }
      event PREINIT; event PREINIT alias_ip_address=192.0.2.77; bound BOUND; bound TIMEOUT
      bound RENEW old_ip_address=192.0.2.4 new_domain_search='a.example. b.example.' IF_METRIC=5 alias_ip_address=192.0.2.77 alias_subnet_mask=255.255.255.0
      bound REBOOT new_rfc3442_classless_static_routes='24 198 51 100 192 0 2 1 0 192 0 2 1'; event EXPIRE old_ip_address=192.0.2.5; event PREINIT6
      event BOUND6 new_ip6_address=2001:db8::5 new_ip6_prefixlen=64 new_dhcp6_name_servers='2001:db8::53 fe80::1' new_dhcp6_domain_search='a.example b.example'
      event DEPREF6 cur_ip6_address=2001:db8::5 cur_ip6_prefixlen=64; event RELEASE6 old_ip6_address=2001:db8::5 old_ip6_prefixlen=64`,
    masks: [/(?<=dhclient-new\.)\d+/g],
  },
  ldapscripts: {
    work: sh`for tool in ldapadd ldapmodify; do stub $tool 'cat >>/work/ldif'; done; stubs ldapdelete ldapmodrdn ldappasswd chown; stub pwgen 'echo s3cret'
      stub ldapsearch 'case "$*" in *=new* | *Number=1*) ;; *) printf "%s\n" "dn: uid=bo,ou=Users,dc=example,dc=com" "uid: bo" "cn: staff" "uidNumber: 500" "gidNumber: 500" "memberUid: bo" ;; esac'
      printf '%s\n' SERVER=ldap://localhost SUFFIX=dc=example,dc=com GSUFFIX=ou=Groups USUFFIX=ou=Users MSUFFIX=ou=Machines CREATEHOMES=yes RECORDPASSWORDS=yes >>/etc/ldapscripts/ldapscripts.conf; mkdir -p /etc/skel /home
      step ldapinit; step ldapaddgroup newteam; step ldapadduser newbie staff; step ldapadduser newer 500 600; step ldapaddmachine 'newpc$' staff; step ldapaddusertogroup bo staff
      step ldapsetprimarygroup bo staff; step ldapid bo; step ldapgid staff; step ldapfinger bo; step lsldap -u; step ldaprenameuser bo newname; step ldaprenamegroup staff newstaff
      step ldapsetpasswd bo '{SSHA}abc'; step ldapdeleteuserfromgroup bo staff; step ldapdeleteuser bo; step ldapdeletegroup staff; cat ldif /var/log/ldapscripts*`,
    masks: [/(?<=\/tmp\/ldap\w+\.)[\w.-]+/g, /(?<=\/tmp\/lsldap\.)[\w.-]+/g],
  },
  mussh: {
    work: sh`stub ssh 'cat'; stubs ssh-add; stub ssh-agent 'echo "SSH_AGENT_PID=; SSH_AUTH_SOCK=/tmp/agent"'; put hosts one '# a remark' ann@two one; put job 'echo "a  b"' uptime; touch key
      step mussh -h one two -c uptime; step mussh -H hosts -C job -l bo -t 5 -o Port=2222 -b; step mussh -d 2 -U -L bo -s /bin/sh -P -H hosts -c 'ls -l' -c 'df /'
      step mussh -a -i key -v 2 -h one -c true; step mussh -p gate -po Port=23 -h one two -c 'echo "x y"'; echo id | step mussh -q -h one; step mussh -V; step mussh -c true`,
    masks: [/(?<=mussh\.)\w+/g],
  },
  rancid: {
    work: sh`stub sendmail 'cat >>/work/mail'; sed -i '/as root/d' /etc/rancid/rancid.conf; rm /usr/lib/rancid/bin/{par,rancid_par} -f; script /usr/lib/rancid/bin/par 'echo "par $*"; for name in core edge; do echo "hostname $name $REVISION" >$name.new; done'
      cp /usr/lib/rancid/bin/{par,rancid_par}; PATH=$PATH:/usr/lib/rancid/bin; printf '%s\n' RCSSYS=git 'LIST_OF_GROUPS="lab office"' MAX_ROUNDS=1 'MAILOPTS="-f noc@example.org"' >>/etc/rancid/rancid.conf
      step rancid-cvs; put /var/lib/rancid/lab/router.db 'core;cisco;up' 'edge;juniper;up' 'old;cisco;down'; REVISION=1 step rancid-run; REVISION=2 step rancid-run -c 'by hand' -m ann@example.org lab
      put /var/lib/rancid/lab/router.db 'core;cisco;up' 'edge;juniper;down'; REVISION=3 step rancid-run -r core lab; REVISION=4 step rancid-run lab
      show /var/lib/rancid/logs /var/lib/rancid/lab mail; git -C /var/lib/rancid/lab log --format=%s`,
    masks: [/(?<=\.)\d{2,6}\b/g],
  },
  "shorewall-core": {
    work: sh`stubs iptables ip6tables iptables-save ipset logger conntrack tc ss arp modprobe lsmod; stub ip 'echo "2: eth0: <UP> mtu 1500"; echo "    inet 192.0.2.5/24 brd 192.0.2.255 scope global eth0"'
      put /etc/shorewall/shorewall.conf STARTUP_ENABLED=Yes VERBOSITY=1 LOGFILE=/var/log/messages CONFIG_PATH=/etc/shorewall:/usr/share/shorewall RESTOREFILE=restore; put /usr/share/shorewall/version 5.2.8; put /usr/share/shorewall/lib.cli-std
      put /var/log/messages; put /var/lib/shorewall/state 'Started today'; put /var/lib/shorewall/zones 'fw firewall' 'net ipv4 eth0:0.0.0.0/0'; script /var/lib/shorewall/firewall 'printf "[%s]" firewall "$@"; echo'
      for command in version status 'ipcalc 192.0.2.0/26' 'ipcalc 192.0.2.0 255.255.255.0' 'iprange 192.0.2.4-192.0.2.19' 'ipdecimal 192.0.2.1' 'show zones' 'show -x nat' 'show INPUT OUTPUT' 'show ip' 'show routing' \
        'drop 192.0.2.9 192.0.2.10' 'allow 192.0.2.9' 'add eth0:192.0.2.9 net' 'open 192.0.2.9 all tcp 22' start '-v2 reload -n' 'save mine' 'forget mine' 'disable eth0' reset stop clear; do step shorewall $command; done
      step /usr/share/shorewall/wait4ifup eth0 1`,
  },
  whereami: {
    work: sh`stubs ifconfig logger ethtool postconf postfix iwconfig ip route; stub ping 'echo "0% packet loss"'; stub arping 'echo "reply [02:00:00:00:00:01]"'; stub lsmod 'echo e1000 1 0'; stub lspci 'echo Ethernet Intel'; stub lsusb 'echo ID 1:2 Dock'
      stub iwlist 'echo "ESSID:\"home net\""'; script /etc/init.d/squid 'echo "squid $*"'; cp /etc/init.d/{squid,bind9}; cp /etc/init.d/{squid,postfix}; cp /etc/init.d/{squid,dnsmasq}; cd /usr/share/whereami
      put /etc/resolv.conf 'nameserver 192.0.2.1'; put /etc/postfix/main.cf 'relayhost = old'; put /etc/squid/squid.conf 'http_port 3128'; put /etc/squid.conf 'http_port 3128'; put /run/bind/run/named.pid 99999
      put /etc/bind/named.conf 'options {' 'forwarders { 192.0.2.1; };' '};'; put /etc/dnsmasq.conf server=192.0.2.1; put /proc/sys/net/up 1; put /proc/net/dev ' eth0: 5 5'
      step actions/setresolver search a.example b.example nameserver 192.0.2.53; for relay in mail.example.org queue none; do step actions/setmailrelay $relay; done
      step actions/setproxy proxy.example.org 8080; step actions/setproxy none; step actions/bind-forwarders 192.0.2.53 192.0.2.54; step actions/setdnsmasq 192.0.2.53; step actions/settimezone UTC
      for test in 'ping eth0,192.0.2.1,192.0.2.5' 'ping 192.0.2.1,192.0.2.5' 'mii eth0' 'arp eth0,02:00:00:00:00:01,192.0.2.1' 'arp 02:00:00:00:00:01,192.0.2.1' 'module e1000' 'pci Intel' 'usb Dock' 'ap wlan0,home' 'ssid wlan0,home' 'received eth0'; do step tests/test$test; done
      show /etc/resolv.conf /etc/postfix /etc/squid* /etc/bind /etc/dnsmasq.conf`,
  },
  efax: {
    work: sh`fake paperconf 'echo letter'; stubs efax lpr xloadimage nice chown sendmail; stub efix 'for each; do case $each in -n*) touch "$(printf -- "$each" 1 | cut -c3-)" ;; esac; done'
      stub gs 'for each; do case $each in -sOutputFile=*) touch "$(printf -- "$each" 1 | cut -d= -f2)" ;; esac; done'; put ~/.efaxrc NICE= 'NAME="Ann Lee"' DEV=ttyS1 CONSOLE=/work/console
      put note 'Dear Bo'; put page.ps '%!PS'; mkdir -p /var/spool/fax /var/log/efax; step fax make note; step fax make -l page.ps; step fax send 555-1234 note; step fax -v send -l '+1 800 555' page.ps
      step fax send -m note.001 page.ps.001; step fax receive incoming; step fax print note.001 page.ps.001; step fax view note.001; step fax PAGE=a4 print note.001; step fax test
      step fax stop; step fax start; step fax answer; step fax rm note.001; step fax help; ls`,
    masks: [/(?<=ttyS1\.)\d+/g],
  },
};
