# The positions' prior does not know what an edgecov says about who is near
# whom. If it says much, the coefficient stands in for the part of each distance
# that the ties leave uncertain, and the posterior is sure of a wrong value.

#' Warn of each edgecov that follows the map without being one of its relations
#'
#' @param fit An `aplsm` fit.
#' @noRd
warn_of_edgecovs_on_map <- function(fit) {
  data <- data_of(fit)
  for (covariate in data$covariates) {
    outside <- covariate$type == "cells" && is.null(covariate$block)
    if (outside && follows_map(covariate$cells, positions(fit), data$groups)) {
      warn_aplsm("edgecov_on_map", c(
        "{.code {covariate$name}} follows the map, so its draws take credit for
         distance, and their interval may miss.",
        i = "If its pairs are ties, add it to {.arg network} as a relation of
             the same name, and keep the term.",
        i = "Or report {.fn confint} of the fit, which allows for this bias."
      ))
    }
  }
}

#' Do some cells go with closeness on the map, far beyond chance?
#'
#' Chance is judged by shuffling the persons, since their pairs are not
#' independent.
#'
#' @param cells List. A covariate's cells.
#' @param positions Numeric matrix with a row for each person.
#' @param groups `NULL` or a factor.
#' @noRd
follows_map <- function(cells, positions, groups) {
  with_seed(1, {
    pairs <- stored_cells(cells, at_most(which(!is.na(cells$x)), 50000))
    agreement <- function(places) {
      gaps <- places[pairs$row, , drop = FALSE] -
        places[pairs$column, , drop = FALSE]
      sum(pairs$value * exp(-rowSums(gaps^2)))
    }
    strata <- as.integer(groups %||% integer(nrow(positions)))
    chance <- replicate(
      100, agreement(positions[shuffle_within(strata), , drop = FALSE])
    )
    abs(agreement(positions) - mean(chance)) > 4 * stats::sd(chance)
  })
}
