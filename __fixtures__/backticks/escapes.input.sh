#!/bin/sh
x=1
args `echo \`echo a\`` "`echo \"b  c\"`" `echo \$x` `echo '\\\\'` `(echo d)`
args "`printf '%s' \\$x`" `echo e | sed 's/e/\./'`
cat <<END
`echo f`
END

# same: run
