#!/bin/bash
fields() { before=$IFS; IFS=,; set -- $1; IFS=$before; }
IFS=:
fields a,b
search=/bin:/usr/bin
args $search

# same: run
