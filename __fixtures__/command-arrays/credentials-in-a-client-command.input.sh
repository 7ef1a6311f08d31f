#!/bin/bash
eval $(dircolors -b)
CLIENT="args -u$DB_USER -p$DB_PASS"
$CLIENT -e "show databases"

# same: DB_USER=app DB_PASS=x run
# want: DB_USER=app DB_PASS='two words' run
#   <-uapp><-ptwo words><-e><show databases>
