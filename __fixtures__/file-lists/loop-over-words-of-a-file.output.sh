#!/bin/bash
echo 'red green' >colours; echo blue >>colours
for colour in $(cat colours); do args "$colour"; done

# same: run
