#!/bin/bash
{ echo a; echo b; } | wc -l
false && { echo c; echo d; }
{ echo e; echo f; } > out; cat out
! { true && false; } && echo negated

# same: run
