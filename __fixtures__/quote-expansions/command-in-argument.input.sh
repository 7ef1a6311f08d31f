#!/bin/bash
$1 x

# same: run args; run 'args -l'
