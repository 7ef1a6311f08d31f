#!/bin/bash
echo 'state: on' > status
state=$(grep state status | cut -d: -f2)
[ $state = on ] && echo on
line="key: value"
echo ${line#*:}
mapfile rows < a.txt
args ${rows[@]}
read -r -d '' files <<END
a.txt
b.txt
END
cat $files

# same: run
