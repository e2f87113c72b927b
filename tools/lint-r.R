# Runs lintr on all R code, with the settings in .lintr. The package must be
# installed, so that lintr knows its functions.

folders <- c("R", "tests", "inst", "tools", "data-raw", "vignettes", ".ci")
files <- list.files(
  folders, "\\.(R|Rmd|Rmd\\.orig)$",
  recursive = TRUE, full.names = TRUE
)
files <- setdiff(files, "R/RcppExports.R")

invisible(loadNamespace("aplsm"))
lints <- unlist(lapply(files, lintr::lint), recursive = FALSE)
for (lint in lints) print(lint)
cat("lintr:", length(lints), "lints in", length(files), "files\n")
quit(status = as.integer(length(lints) > 0))
