#!/bin/sh
set_a() { a="1 2"; }
set_b() { b="1 2"; }
set_c() { c="1 2"; }
make_d() { d="1 2"; }
set_e() { e="1 2"; }
unnamed() { f="1 2"; }
call() { "$@"; }
a=x; eval set_a; args $a
b=x; step=set_b; "$step"; args $b
c=x; call set_c; args $c
d=x; letter=d; "make_$letter"; args $d
e=x; trap set_e USR1; kill -USR1 $$; args $e
f=x; "$step"; args "$f"

# same: run
