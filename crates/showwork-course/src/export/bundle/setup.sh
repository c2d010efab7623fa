#!/bin/sh
# Nothing has to be installed. This fails the build of the image if showwork cannot run on it.
here=$(dirname "$0")
[ -d "$here/showwork" ] || here=$here/source
sh "$here/showwork/showwork.sh" --version
