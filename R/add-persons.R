#' Place new persons on an existing map
#'
#' Finds the positions, and any effects and traits, of new persons
#' from their ties, their attributes or both. Everything else is held fixed, so
#' no earlier prediction changes.
#'
#' Without `ties`, the new persons' ties are unknown. With `ties`, they are
#' complete: a pair that is not listed is a non-tie. New attributes are read
#' with the fit's own coding and scaling; an absent column or an unseen level is
#' left out as missing, with a message.
#'
#' A fit with groups or covariates needs them for the new persons too. They are
#' looked up as in the fit: in `data`, else in `attributes`. New persons can
#' only join groups that the fit has, and levels that have a coefficient.
#'
#' @param fit An `aplsm` fit.
#' @param ties The new persons' ties, to old persons or to each other: an edge
#'   list (data frame), a graph, a matrix of new by old persons, or `NULL`. For
#'   several relations, an edge list with their column, or a list named by
#'   relation, in which a relation that is left out is unknown.
#' @param attributes A matrix or data frame with a row for each new person, or
#'   `NULL`.
#' @param groups The new persons' groups: the name of a column, a vector named
#'   by id or in their order, or one group for all. `NULL` takes the fit's
#'   column.
#' @param relation String. The column of `ties` that names each tie's relation.
#'   `NULL` takes the fit's.
#' @param data A data frame with a row for each new person, or `NULL`. It holds
#'   the columns of the fit's covariates and groups that `attributes` lacks.
#' @param edgecov The new persons' values of the fit's `edgecov()` terms, in any
#'   form of `ties`: a list such as `list(cowork = x)`, or for one term just
#'   `x`. A covariate that is not symmetric needs both directions. One that
#'   names a relation comes from `ties` instead.
#' @inheritParams aplsm
#' @return The fit, with the new persons after the old and their ids in
#'   `$added`. [elbo()] stays that of the original data;
#'   `update(fit, init = fit)` refits everyone.
#' @examples
#' set.seed(1)
#' data <- simulate_aplsm(60, 20, alpha_attributes = 1)
#' old <- 1:57
#' fit <- aplsm(data$network[old, old], data$attributes[old, ])
#' larger <- add_persons(fit, attributes = data$attributes[-old, ])
#' tail(positions(larger), 3)
#'
#' # Their likely ties, in one step.
#' predict(fit, newdata = data$attributes[-old, ])[, 1:5]
#' @export
add_persons <- function(fit, ties = NULL, attributes = NULL, id = NULL,
                        groups = NULL, relation = NULL, data = NULL,
                        edgecov = NULL) {
  fit <- check_fit(fit)
  given <- Filter(Negate(is.null), list(
    groups = groups, relation = relation, data = data, edgecov = edgecov
  ))
  larger <- extend_data(data_of(fit), ties, attributes, id, given = given)
  check_mutual_edgecovs(larger, preset_of(choices_of(fit))$mutual)
  fit <- place_persons(fit, larger)
  # update() adds them again when it reads the original data anew.
  addition <- c(list(ties = ties, attributes = attributes, id = id), given)
  fit$additions <- c(fit$additions, list(lapply(addition, compact_input)))
  fit
}
