#!/usr/bin/env bash
# Installs the package as users do, from the tarball and from git, each into an
# empty library, and runs the demo with it outside the checkout.
set -euo pipefail

checkout=$PWD
version=$(sed -n 's/^Version: *//p' DESCRIPTION)
export TARBALL=$checkout/build/aplsm_$version.tar.gz URL=file://$checkout
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

# install.packages() only warns when it fails, and the demo would then find the
# copy that `make install` made: hence the test for the package's folder.
try_install() {
  mkdir -p "$scratch/$1/library"
  cd "$scratch/$1"
  R_LIBS=$PWD/library:$R_LIBS Rscript -e "$2"
  test -d library/aplsm
  R_LIBS=$PWD/library:$R_LIBS Rscript "$checkout/tools/demo.R" map.png
  test -s map.png
}

try_install tarball \
  'install.packages(Sys.getenv("TARBALL"), repos = NULL, type = "source")'
try_install git \
  'remotes::install_git(Sys.getenv("URL"), dependencies = FALSE, force = TRUE)'
