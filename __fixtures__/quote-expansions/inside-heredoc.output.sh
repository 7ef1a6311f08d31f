#!/bin/bash
cat <<END
plain $1, named $(basename "$1")
END
cat <<'END'
$(basename $1) $*
END

# same: run /x/y
# want: run '/x/y z'
#   plain /x/y z, named y z
#   $(basename $1) $*
