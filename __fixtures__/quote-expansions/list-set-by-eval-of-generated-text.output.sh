#!/bin/bash
settings() {
  echo "LINK='-lm -lz'"
}
text=$(settings) && eval "$text"
args one.o $LINK -o prog

# same: run
