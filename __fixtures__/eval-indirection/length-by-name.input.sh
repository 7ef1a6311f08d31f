#!/bin/bash
word=hello name=word
eval echo \${#$name}

# same: run
