#!/bin/bash
cp $RPMS 'my dir'; ls 'my dir'

# same: RPMS='a.txt b.txt' run
