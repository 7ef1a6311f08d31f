#!/bin/bash
expr='s/^ *//'
trim="sed '$expr'"
echo "   text" | $trim

# want: run
#   text
