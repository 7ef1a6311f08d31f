#!/bin/bash
old=$(umask -p)
umask 077
$old
umask

# same: run
