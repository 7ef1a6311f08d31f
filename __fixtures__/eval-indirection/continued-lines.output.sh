#!/bin/bash
show() {
	local ref_a="${1}_a"
	local ref_b="${1}_b"
	local a=${!ref_a} b=${!ref_b}
	echo "$a$b"
}
x_a=1 x_b=2
show x

# same: run
