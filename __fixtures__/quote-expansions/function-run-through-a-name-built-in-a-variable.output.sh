#!/bin/bash
task_show() { args $1; }
task_demo() { task_show sample; }
handler="task_$1"
shift
"$handler" "$@"

# same: run show
