#!/bin/bash
drop() { unset "$1"; }
a=x; drop a; args - $a
b=x; eval 'unset b'; args - $b
c=x; eval 'printf -v c "1 2"'; args $c
d=x; printf -vd '%s %s' 1 2; args $d
e=; w=1; : "${w:-${e:=x}}"; args - $e
echo 'f="1 2"' >more.sh
f=x; command . ./more.sh; args $f

# same: run
