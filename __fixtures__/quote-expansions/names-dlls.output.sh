#!/bin/bash
cp $DLLS 'my dir'; ls 'my dir'

# same: DLLS='a.txt b.txt' run
