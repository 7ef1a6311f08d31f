#!/bin/bash
echo "$1" | while read -r line; do echo $line | cut -d' ' -f2; done

# same: run 'a    b'
