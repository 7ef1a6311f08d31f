#!/bin/sh
args --config $SERVER_CONF_DIR serve

# same: SERVER_CONF_DIR=d run
