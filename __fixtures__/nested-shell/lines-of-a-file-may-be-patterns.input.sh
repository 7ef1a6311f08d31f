#!/bin/bash
echo '[ab].txt' >patterns
xargs -I ITEM sh -c 'ls ITEM' <patterns

# same: run
