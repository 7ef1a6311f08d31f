#!/bin/bash
word=hello name=word
value_name="${!name}"
echo ${#value_name}

# same: run
