#!/bin/sh
# Runs clang-format on all C++, then the compiler's warnings and clang-tidy on
# the package source, and checks that unsafe arithmetic is refused. Reports every
# fault before it fails.
set -u

headers() {
  Rscript -e "cat(system.file('include', package = '$1', mustWork = TRUE))"
}

# Headers of R and its packages count as system headers, whose warnings are not
# ours to fix.
set -- -std=c++17 -DNDEBUG -Wall -Wextra -Wpedantic -Werror \
  $(sed -n 's/^PKG_CPPFLAGS *= *//p' src/Makevars) \
  -isystem "$(Rscript -e 'cat(R.home("include"))')" \
  -isystem "$(headers Rcpp)" -isystem "$(headers RcppArmadillo)"

# Runs a command on each file that is read, two at a time.
for_each() { xargs -P 2 -I FILE "$@"; }

# Most of the time goes on library headers, so each unity file's sources are
# checked together. clang's analyser looks into included sources only when the
# including file's name has "UnifiedSource" in it.
units=build/lint
mkdir -p "$units"
for unit in glue core; do
  grep -v RcppExports "src/unity-$unit.cpp" >"$units/UnifiedSource-$unit.cpp"
done
set -- "$@" -I src
list_units() { ls "$units"/*.cpp src/kernel-*.cpp; }

status=0
echo clang-format
find . -path ./build -prune -o \( -name '*.cpp' -o -name '*.h' \) \
  ! -name RcppExports.cpp -exec clang-format --dry-run --Werror {} + || status=1

# Some warnings come only from the optimiser.
echo compiler warnings
compiler=$(R CMD config CXX17)
list_units | for_each $compiler "$@" -O2 -c FILE -o /dev/null || status=1

echo each source alone
ls src/*.cpp | grep -vE 'RcppExports|unity-|kernel-' |
  for_each $compiler "$@" -fsyntax-only FILE || status=1

echo refusal of unsafe arithmetic
for flag in -Ofast -ffast-math -funsafe-math-optimizations -ffinite-math-only; do
  if ! $compiler "$@" "$flag" -E src/kernel-baseline.cpp 2>&1 \
    >/dev/null | grep -q 'needs exact arithmetic'; then
    echo "The kernel compiles with $flag, and would give wrong results."
    status=1
  fi
done

echo clang-tidy
list_units | for_each clang-tidy --quiet --checks=-bugprone-suspicious-include \
  FILE -- "$@" -fno-caret-diagnostics || status=1

# macOS compiles with clang, which is stricter than GCC about R's and Armadillo's
# headers as the unity file combines them. clang-tidy needs one check to run.
echo clang on the glue
clang-tidy --quiet --checks='-*,modernize-use-override' src/unity-glue.cpp -- \
  "$@" -w || status=1
exit "$status"
