#' @section Options:
#' * `aplsm.threads`: the default number of threads, 2 unless set.
#' * `aplsm.max_gb`: the largest result, in gigabytes, that a function will
#'   build rather than refuse; 4 unless set.
#'
#' @section Conditions:
#' Errors have the class `aplsm_error` and a second one for their cause, such as
#' `aplsm_error_argument`. Warnings and messages follow the same pattern.
#'
#' @aliases aplsm-package NULL
#' @keywords internal
#' @useDynLib aplsm, .registration = TRUE
#' @importFrom Rcpp evalCpp
"_PACKAGE"
