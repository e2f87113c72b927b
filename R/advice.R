# What a fit tells the user, once, when another model would serve them better.

#' Give a new fit its advice
#'
#' `print()` may suggest the extended model. Deciding that takes a pass over the
#' data, so a large fit keeps the answer.
#'
#' @param fit An `aplsm` fit.
#' @return The fit.
#' @noRd
advised <- function(fit) {
  suggest_survey_model(fit)
  stored <- vapply(data_of(fit)$blocks, function(x) length(x$cells$x), 0)
  if (sum(stored) + length(persons_of(fit)) > 2e5) {
    fit$unexplained <- unexplained_margins(fit)
  }
  fit
}

#' Name the survey model if a fit's points are wrong for its attributes
#'
#' A point on the map says "highest here, and lower all around", which is wrong
#' for an age or a rating: those rise across the map.
#'
#' @param fit An `aplsm` fit.
#' @noRd
suggest_survey_model <- function(fit) {
  block <- block_of(fit, "attributes")
  if (is.null(block) || choices_of(fit)$directions) {
    return(invisible())
  }
  scales <- block$reading$column[block$reading$scale_like]
  poor <- if (length(scales) == 0) worse_than_mean(fit)
  if (length(scales) + length(poor) > 0) {
    shown <- cli::cli_vec( # nolint: object_usage_linter.
      short_names(c(scales, poor)), list("vec-trunc" = 5)
    )
    inform_aplsm("survey_model", c(
      if (length(scales) > 0) {
        "{.field {shown}} {?is a measurement or a rating/are measurements or
         ratings}, which this model can only draw as {?a point/points}."
      } else {
        "This fit explains {.field {shown}} worse than {?its mean does/their
         means do}."
      },
      i = '{.code model = "survey"} fits each column as a direction, with a
           strength of its own.'
    ))
  }
}

#' The user's columns whose fitted values are further off than their means
#'
#' Large data is judged on a sample of its persons and attributes.
#'
#' @param fit An `aplsm` fit.
#' @noRd
worse_than_mean <- function(fit) {
  data <- data_of(fit)
  attributes <- data$blocks$attributes$columns
  chosen <- with_seed(fit$seed, list(
    rows = at_most(present_persons(data, "attributes"), 2000),
    columns = at_most(seq_len(nrow(attributes)), 50)
  ))
  predictor <- fit_predictor(fit, "attributes")
  fitted <- cell_matrix(predictor, cell_means, chosen$rows, chosen$columns)
  values <- cell_matrix(predictor, function(predictor, rows, columns) {
    observed_values(data, "attributes", rows, columns)
  }, chosen$rows, chosen$columns)
  means <- node_means(data, "attributes")[chosen$columns]
  by_mean <- (values - rep(means, each = nrow(values)))^2
  by_column <- function(errors) {
    source <- attributes$source[chosen$columns]
    rowsum(t(errors), source, reorder = FALSE, na.rm = TRUE)
  }
  # Each person's excess error in each of the user's columns.
  excess <- by_column((values - fitted)^2 - by_mean)
  # Even the true model is a little worse in some columns, by chance.
  worse <- rowSums(excess) > 2 * sqrt(rowSums(excess^2))
  # No model can beat the mean of a column whose answers are all the same.
  varied <- apply(values, 2, function(x) length(unique(x[!is.na(x)])) > 1)
  names(which(worse & by_column(rbind(0 + varied))[, 1] > 0))
}
