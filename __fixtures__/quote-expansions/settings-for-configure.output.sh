#!/bin/sh
printf '#!/bin/sh\nargs "$@"\n' >configure && chmod +x configure
./configure $CONFIG --prefix="$1"

# same: CONFIG='--with-a --with-b' run /opt
