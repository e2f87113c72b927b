#!/bin/sh
# Runs clang-format on all C++, then the compiler's warnings and clang-tidy on
# the package source. Reports every fault before it fails.
set -u

# Headers of R and its packages count as system headers, whose warnings are not
# ours to fix. The response file keeps paths with spaces whole.
flags=build/lint-flags
Rscript -e 'writeLines(paste("-isystem", shQuote(c(R.home("include"),
  file.path(find.package(c("Rcpp", "RcppArmadillo")), "include")))))' \
  >"$flags" || exit
sed -n 's/^PKG_CPPFLAGS *= *//p' src/Makevars >>"$flags"
echo -std=c++17 -DNDEBUG -Wall -Wextra -Wpedantic -Werror >>"$flags"

sources=$(find src -name '*.cpp' ! -name RcppExports.cpp)

status=0
echo clang-format
find src inst tests tools \( -name '*.cpp' -o -name '*.h' \) \
  ! -name RcppExports.cpp -exec clang-format --dry-run --Werror {} + || status=1

# Some warnings come only from the optimiser.
echo compiler warnings
echo "$sources" |
  xargs -P 2 -n 1 $(R CMD config CXX17) "@$flags" -O2 -S -o /dev/null ||
  status=1

echo clang-tidy
echo "$sources" |
  xargs -P 2 -I FILE clang-tidy --quiet FILE -- "@$flags" \
    -fno-caret-diagnostics || status=1
exit "$status"
