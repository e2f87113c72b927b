#' Each column's loadings times one set of the persons' coordinates
#'
#' See `Loadings` in src/model.h for their prior and their uncertainty.
#'
#' @param set String: the `"persons"`' positions, or their `"traits"`.
#' @param data List. The data object.
#' @param spec List, from `model_spec()`.
#' @noRd
term_direction <- function(set, data, spec) {
  traits <- set == "traits"
  name <- if (traits) "trait_loadings" else "loadings"
  variance <- paste0("variance_", name)
  keys <- node_names(data, "attributes")
  list(
    parameters = list(
      new_parameter(
        name, "loadings", keys, "attributes",
        width = if (traits) spec$traits else spec$dim,
        axes = if (traits) "traits" else "map"
      ),
      new_parameter(variance, "uncertainty", keys, "attributes", link = "log")
    ),
    # Each column's regression on the coordinates, on the scale of its eta.
    start = function(estimates, margins) {
      x <- centre_columns(estimates[[set]])
      block <- data$blocks$attributes
      slopes <- standard_scores(block, margins)$cross(x) %*%
        solve(crossprod(x) + diag(ncol(x)))
      loadings <- slopes * unlist(column_starts(block, margins, "slope"))
      stats::setNames(
        list(loadings, pmin(4 / margins$known, 0.1)), c(name, variance)
      )
    },
    engine = function(layout, columns) {
      list(loadings = list(list(
        set = 1 + traits, means = layout[[name]]$places[1],
        variances = layout[[variance]]$places[1],
        prior_degrees = spec$priors[[name]][[1]],
        prior_scale = spec$priors[[name]][[2]]
      )))
    },
    predictor = function(estimates) {
      list(factors = list(list(
        coordinates = estimates[[set]], loadings = estimates[[name]],
        covariance = estimates[[paste0("covariance_", set)]],
        variances = estimates[[variance]]
      )))
    }
  )
}

#' An intercept for each column that is a direction
#'
#' @param data List. The data object.
#' @param spec List, from `model_spec()`.
#' @noRd
term_column_intercepts <- function(data, spec) {
  block <- data$blocks$attributes
  list(
    parameters = list(new_parameter(
      "attribute", "effect", block$columns$name, "attributes",
      prior = c(0, spec$priors$attribute)
    )),
    start = function(estimates, margins) {
      list(attribute = unlist(column_starts(block, margins, "intercept")))
    },
    engine = function(layout, columns) {
      list(intercepts = layout$attribute$places)
    },
    predictor = function(estimates) list(column = estimates$attribute)
  )
}
