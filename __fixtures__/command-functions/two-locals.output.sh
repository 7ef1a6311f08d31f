#!/bin/bash
f() { f_cmd() { args f | cat; }; f_cmd; }
g() { g_cmd() { args g | cat; }; f; g_cmd; }
g

# same: run
