# Regenerates the Rcpp glue, NAMESPACE and man/ in the working directory.

# Rcpp reads NAMESPACE to learn how routines are registered, so it goes first.
invisible(Rcpp::compileAttributes())

# Help pages need only the R code, so src/ is not compiled.
load_r_code <- function(path) {
  withCallingHandlers(
    pkgload::load_all(
      path,
      compile = FALSE, quiet = TRUE, helpers = FALSE, attach_testthat = FALSE
    )$env,
    warning = function(w) {
      if (grepl("DLL", conditionMessage(w))) invokeRestart("muffleWarning")
    }
  )
}

options(warn = 2)
roxygen2::roxygenise(load_code = load_r_code)
