#!/bin/bash
cmd() { GREETING=hi printenv GREETING; }
cmd

# same: run
