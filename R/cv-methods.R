cv_scores <- c(
  log_loss = "Log-loss (lower is better)", auc = "AUC (higher is better)",
  rmse = "RMSE (lower is better)"
)

#' @rdname cross_validate
#' @export
summary.aplsm_cv <- function(object, ...) {
  check_dots(...)
  scores <- as.data.frame(object)
  parts <- split(
    scores, list(scores$dim, factor(scores$block, unique(scores$block)))
  )
  rows <- lapply(parts, function(part) {
    row <- part[1, c("dim", "block")]
    for (score in names(cv_scores)) {
      values <- part[[score]]
      average <- mean(values, na.rm = TRUE)
      row[[score]] <- if (is.nan(average)) NA_real_ else average
      row[[paste0(score, "_se")]] <- standard_error(values)
    }
    row
  })
  stack_rows(rows)
}

#' @rdname cross_validate
#' @export
print.aplsm_cv <- function(x, ...) {
  means <- summary(x)
  shown <- means[c("block", "dim")]
  for (score in names(cv_scores)) {
    known <- !is.na(means[[score]])
    if (any(known)) {
      shown[[score]] <- ifelse(known, sprintf(
        "%.4g (%.2g)", means[[score]], means[[paste0(score, "_se")]]
      ), "")
    }
  }
  cat("Held-out scores over", max(x$fold), "folds: mean (standard error)\n")
  print(shown, row.names = FALSE)
  best <- attr(x, "best_dim")
  writeLines(paste0(
    "Recommended dimension: ", best,
    if (best == max(x$dim)) ", the largest tried; a larger one may do better"
  ))
  invisible(x)
}

# A part of the table is plain data: the recommendation was for the whole.
#' @rdname cross_validate
#' @usage NULL
#' @export
`[.aplsm_cv` <- function(x, ...) {
  structure(x, best_dim = NULL, class = "data.frame")[...]
}
