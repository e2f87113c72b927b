#!/bin/sh
# Runs the tests under AddressSanitizer and UBSan, and fails on any report.
# Needs GCC on Linux.
#
#   sh tools/sanitize.sh [FILTER]
set -eu

folder=$PWD/build/sanitize
rm -rf "$folder"
mkdir -p "$folder/aplsm" "$folder/library" "$folder/reports"

# Building a copy keeps the instrumented objects out of src/.
for part in DESCRIPTION NAMESPACE R data inst src; do
  if [ -e "$part" ]; then cp -R "$part" "$folder/aplsm"; fi
done
R_MAKEVARS_USER=$PWD/tools/sanitize.mk R CMD INSTALL --preclean \
  --no-test-load -l "$folder/library" "$folder/aplsm"

# R itself is not instrumented, so the runtime must be loaded before it, along
# with the C++ library whose exceptions it intercepts. R frees little at exit,
# so leaks are not looked for. Reports go to files to catch those of workers.
compiler=$(R CMD config CXX17)
status=0
LD_PRELOAD="$($compiler -print-file-name=libasan.so) \
$($compiler -print-file-name=libstdc++.so)" \
  ASAN_OPTIONS="detect_leaks=0:log_path='$folder/reports/asan'" \
  UBSAN_OPTIONS="print_stacktrace=1:log_path='$folder/reports/ubsan'" \
  R_LIBS="$folder/library:${R_LIBS:-}" Rscript tools/test.R "$@" || status=1

if [ -n "$(ls "$folder/reports")" ]; then
  cat "$folder"/reports/*
  status=1
fi
exit "$status"
