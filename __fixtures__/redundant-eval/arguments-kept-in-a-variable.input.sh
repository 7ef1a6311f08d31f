#!/bin/bash
rest=$@
eval args start $rest --once

# same: run "--name='a b'"
