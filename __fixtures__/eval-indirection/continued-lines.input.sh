#!/bin/bash
show() {
	eval "local a=\${${1}_a} \
		b=\${${1}_b}"
	echo "$a$b"
}
x_a=1 x_b=2
show x

# same: run
