#!/bin/sh
# PrairieLearn puts this file in /grade/serverFilesCourse/showwork.
here=$(cd "$(dirname "$0")" && pwd)
exec sh "$here/showwork.sh" autograde prairielearn "$here/../.." --lang "$(cat "$here/../../tests/language")"
