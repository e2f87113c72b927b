# The path of a file among the reference data sets, which are not part of the
# package. Skips the test when `APLSM_DATA` does not say where they are.
reference_path <- function(...) {
  folder <- Sys.getenv("APLSM_DATA")
  testthat::skip_if(!nzchar(folder), "APLSM_DATA is not set")
  file.path(folder, ...)
}
