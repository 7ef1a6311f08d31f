#!/bin/bash
eval "false; echo \$?"
eval "false; echo $?"

# same: run
