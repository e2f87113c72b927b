# Runs lintr on all R code, with the settings in .lintr. The package must be
# installed, so that lintr knows its functions.

folders <- c("R", "tests", "inst", "tools", "data-raw", "vignettes", ".ci")
files <- list.files(
  folders, "\\.(R|Rmd|Rmd\\.orig)$",
  recursive = TRUE, full.names = TRUE
)
files <- setdiff(files, "R/RcppExports.R")

# Measuring complexity takes most of lintr's time. A branch adds at most 2 to
# it, so code with six or fewer cannot pass the limit of 15.
branches <- "count(
  //IF | //FOR | //WHILE | //REPEAT | //AND2 | //OR2 | //BREAK | //NEXT |
  //SYMBOL_FUNCTION_CALL[text() = 'return']
)"
complexity <- lintr::cyclocomp_linter(15)
linters <- lintr::linters_with_defaults(
  cyclocomp_linter = lintr::Linter(function(code) {
    xml <- code$xml_parsed_content
    if (inherits(xml, "xml_node") && xml2::xml_find_num(xml, branches) > 6) {
      complexity(code)
    }
  })
)

# Benchmarks and tests also see their helpers, and tests see testthat. They are
# linted last, so that other code cannot lean on those.
lint_files <- function(files) {
  unlist(lapply(files, lintr::lint, linters = linters), FALSE)
}
is_test <- startsWith(files, "tests/")
helpers <- new.env(parent = loadNamespace("aplsm"))
is_benchmark <- startsWith(files, "inst/benchmarks/")
lints <- lint_files(files[!is_test & !is_benchmark])
sys.source("inst/benchmarks/helpers.R", attach(NULL, name = "benchmarks"))
lints <- c(lints, lint_files(files[is_benchmark]))
detach("benchmarks")
library(testthat)
invisible(source_test_helpers("tests/testthat", helpers))
attach(helpers)
lints <- c(lints, lint_files(files[is_test]))

for (lint in lints) print(lint)
cat("lintr:", length(lints), "lints in", length(files), "files\n")
quit(status = as.integer(length(lints) > 0))
