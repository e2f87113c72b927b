#!/usr/bin/env bash
# Fails if `make docs` would change a file.
set -euo pipefail

checkout=$PWD
copy=$(mktemp -d)
trap 'rm -rf "$copy"' EXIT
tar -c --exclude=./build --exclude=./.git --exclude='*.o' . |
  tar -x -C "$copy"
(cd "$copy" && Rscript tools/document.R)

status=0
for path in NAMESPACE man R/RcppExports.R src/RcppExports.cpp; do
  diff -ru "$checkout/$path" "$copy/$path" || status=1
done
[ "$status" -eq 0 ] || echo 'Generated files are out of date: run `make docs`.'
exit "$status"
