#' Fit again with some arguments changed
#'
#' Changes to `dim`, `model`, `dyads`, `prior_sd`, `init` and `control` reuse
#' the data inside the fit, so they work on a fit read back from a file. Any
#' other change reads the data again, from the original call.
#'
#' An earlier `init` is not reused. `update(fit, init = fit)` resumes a fit, and
#' lifts its `max_iter` and `starts` unless you give a new `control`.
#'
#' @param object An `aplsm` fit.
#' @param ... Named arguments of [aplsm()], [lsm()] or [blsm()].
#' @param evaluate Logical. If `FALSE`, return the new call without running it.
#' @return A new `aplsm` fit.
#' @examples
#' set.seed(1)
#' fit <- lsm(campus$network)
#' update(fit, dim = 1)
#' @importFrom stats update
#' @export
update.aplsm <- function(object, ..., evaluate = TRUE) {
  changes <- as.list(match.call(expand.dots = FALSE)$...)
  if (!all(nzchar(rlang::names2(changes)))) {
    abort_aplsm(
      "argument", "Name each argument that {.fn update} is to change."
    )
  }
  call <- as.list(object$call)
  call$init <- NULL
  call[names(changes)] <- changes
  call <- as.call(call)
  if (!check_flag(evaluate)) {
    return(call)
  }
  if (!all(names(changes) %in% names(formals(fit_request)))) {
    return(eval(call, parent.frame()))
  }
  arguments <- c(
    object$spec[c("model", "dim")], object$request,
    list(init = NULL, control = object$control)
  )
  if (!is.null(list(...)[["init"]])) {
    arguments$control[c("starts", "max_iter")] <- NULL
  }
  arguments[names(changes)] <- list(...)
  fit_for_user(object$data, do.call(fit_request, arguments), call)
}
