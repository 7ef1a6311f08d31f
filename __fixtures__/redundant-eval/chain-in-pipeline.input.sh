#!/bin/bash
eval 'echo a; echo b' | wc -l
false && eval 'echo c; echo d'
eval 'echo e; echo f' > out; cat out
! eval 'true && false' && echo negated

# same: run
