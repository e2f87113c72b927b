cv_scores <- c(
  log_loss = "Log-loss (lower is better)", auc = "AUC (higher is better)",
  rmse = "RMSE (lower is better)"
)

#' @rdname cross_validate
#' @export
summary.aplsm_cv <- function(object, ...) {
  check_dots(...)
  scores <- as.data.frame(object)
  parts <- split(scores, list(scores$dim, factor(scores$block, unique(scores$block))))
  rows <- lapply(unname(parts), function(part) {
    row <- part[1, c("dim", "block")]
    for (score in names(cv_scores)) {
      values <- part[[score]]
      row[[score]] <- if (all(is.na(values))) NA_real_ else mean(values, na.rm = TRUE)
      row[[paste0(score, "_se")]] <- standard_error(values)
    }
    row
  })
  data.frame(do.call(rbind, rows), row.names = NULL)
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
  cat(sprintf("Held-out scores over %d folds: mean (standard error)\n", max(x$fold)))
  print(shown, row.names = FALSE)
  best <- attr(x, "best_dim")
  cat(sprintf("Recommended dimension: %d", best))
  cat(if (best == max(x$dim)) ", the largest tried; a larger one may do better", "\n", sep = "")
  invisible(x)
}

# A part of the table is plain data: the recommendation was for the whole.
#' @export
`[.aplsm_cv` <- function(x, ...) {
  structure(x, best_dim = NULL, class = "data.frame")[...]
}
