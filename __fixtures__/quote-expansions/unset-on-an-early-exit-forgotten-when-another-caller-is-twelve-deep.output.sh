#!/bin/bash
set -e
leave() {
  umask ${OLD_MASK:+"$OLD_MASK"} >/dev/null
  echo finished
  exit "$1"
}
step1() { step2; }
step2() { step3; }
step3() { step4; }
step4() { step5; }
step5() { step6; }
step6() { step7; }
step7() { step8; }
step8() { step9; }
step9() { step10; }
step10() { step11; }
step11() { step12; }
step12() { [ -e a.txt ] || leave 1; echo working; }
case $1 in --about) echo 'demo 1.0'; leave 0 ;; esac
OLD_MASK=$(umask)
umask 077
step1
leave 0

# same: run --about
