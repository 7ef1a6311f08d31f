#!/bin/bash
: ${ROW_FORMAT:="%s\n"}
printf "$ROW_FORMAT" one two

# same: run
