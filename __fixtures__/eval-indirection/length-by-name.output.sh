#!/bin/bash
word=hello name=word
named_value="${!name}"
echo ${#named_value}

# same: run
