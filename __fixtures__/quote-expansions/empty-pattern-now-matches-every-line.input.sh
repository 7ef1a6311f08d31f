#!/bin/sh
setting() { sed -n "s/^$1=//p" /dev/null; }
card=$(setting card)
if [ -z "$(printf 'rule one\nrule two\n' | grep $card 2>/dev/null)" ]; then
  echo "adding the default rule"
else
  echo "rule is there"
fi

# same: run
