#!/bin/bash
red='\033[31m'
printf "${red}stop\n"

# same: run
