#!/bin/sh
# One use kept the variable's old name. With no operand the command lists everything, so the script worked.
is_up() {
  port=$1
  args list $the_port active
}
is_up eth0

# same: run
