# Every condition has the class `aplsm_<kind>_<class>` and, after it,
# `aplsm_<kind>`, so that scripts can catch one cause or all of them.

#' Signal a classed error, warning or message
#'
#' @param class String. The cause, in snake_case.
#' @param message Character vector. Text with cli markup.
#' @param env Environment. Where the markup is evaluated.
#' @noRd
abort_aplsm <- function(class, message, env = parent.frame()) {
  cli::cli_abort(
    message,
    class = condition_classes("error", class), call = user_call(), .envir = env
  )
}

#' @inheritParams abort_aplsm
#' @noRd
warn_aplsm <- function(class, message, env = parent.frame()) {
  cli::cli_warn(
    message,
    class = condition_classes("warning", class), .envir = env
  )
}

#' @inheritParams abort_aplsm
#' @noRd
inform_aplsm <- function(class, message, env = parent.frame()) {
  cli::cli_inform(
    message,
    class = condition_classes("message", class), .envir = env
  )
}

#' @param kind String: `"error"`, `"warning"` or `"message"`.
#' @inheritParams abort_aplsm
#' @noRd
condition_classes <- function(kind, class) {
  paste0("aplsm_", kind, c(paste0("_", class), ""))
}

#' The outermost frame of this package: the function that the user called
#' @noRd
user_call <- function() {
  for (frame in seq_len(sys.nframe())) {
    if (identical(environment(sys.function(frame)), topenv())) {
      return(sys.frame(frame))
    }
  }
}

#' A count as text, with separators and never in scientific notation
#'
#' @param x Numeric vector.
#' @noRd
format_count <- function(x) {
  format(x, big.mark = ",", scientific = FALSE, trim = TRUE)
}
