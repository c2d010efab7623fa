#!/bin/sh
# Runs the showwork beside this file, on the libraries that came with it.
here=$(dirname "$0")
loader="$here/lib/ld-linux-x86-64.so.2"
# An upload may lose the right to execute.
chmod +x "$here/showwork" "$loader" 2>/dev/null
if [ -f "$loader" ]; then
  exec "$loader" --library-path "$here/lib" "$here/showwork" "$@"
fi
exec "$here/showwork" "$@"
