# How well a fit to simulated data recovers what was simulated.

#' @param truth,draws Any objects. The user's arguments.
#' @param fit An `aplsm` fit.
#' @noRd
check_truth <- function(truth, draws, fit) {
  if (is.null(truth) && is.null(draws)) {
    return(NULL)
  }
  describes <- function(type) {
    is.matrix(truth[[type]]) &&
      all(node_names(fit$data, type) %in% rownames(truth[[type]]))
  }
  types <- names(fit$estimates$positions)
  complete <- is.list(truth) && is.numeric(truth$attribute_scale)
  if (!complete || !all(vapply(types, describes, NA))) {
    abort_argument(
      "truth", "the truth from simulate_aplsm() for this fit's data", truth
    )
  }
  if (!is.null(draws)) {
    check_draws_of(draws, fit, "draws")
  }
}

#' The truth in the form of a fit's estimates, in the fit's order
#'
#' @param truth List, from [simulate_aplsm()].
#' @inheritParams check_truth
#' @noRd
true_estimates <- function(fit, truth) {
  rows <- sapply(node_types, simplify = FALSE, function(type) {
    match(node_names(fit$data, type), rownames(truth[[type]]))
  })
  true <- fit$estimates
  true$positions[] <- lapply(names(true$positions), function(type) {
    unname(truth[[type]][rows[[type]], , drop = FALSE])
  })
  true$effects <- Map(function(values, name) {
    values[rows[[effect_nodes(name)]]]
  }, truth$effects, names(truth$effects))
  network <- names(true$intercepts) == "alpha_network"
  true$intercepts[network] <- truth$alpha_network
  true$intercepts[!network] <- truth$alpha_attributes
  true$scale <- truth$attribute_scale
  true
}

#' @param draws An `aplsm_draws` object, or `NULL`.
#' @inheritParams true_estimates
#' @return A list: `recovery` and `distance_ratios`, as [assess()] describes.
#' @noRd
recovery <- function(fit, truth, draws) {
  true <- true_estimates(fit, truth)
  prefixed <- function(prefix, x) stats::setNames(x, paste0(prefix, names(x)))
  errors <- function(coefficients) {
    coefficients[names(true$intercepts)] - true$intercepts
  }
  ratios <- Map(distance_ratios, fit$estimates$positions, true$positions)
  kinds <- c(list(shared = "shared", node = "node"), posterior = list(draws))
  kinds <- Filter(length, kinds)
  measures <- c(
    prefixed("aae_", vapply(blocks_of(fit$data), average_error, 0, fit, true)),
    prefixed("error_", errors(coef(fit))),
    if (!is.null(draws)) prefixed("posterior_error_", errors(coef(draws))),
    prefixed("ratio_", vapply(ratios, stats::median, 0)),
    prefixed("coverage_", vapply(kinds, coverage, 0, fit, true$positions[[1]]))
  )
  list(recovery = measures, distance_ratios = ratios)
}

#' The mean absolute difference between fitted and true expected values
#'
#' @param what String: `"network"` or `"attributes"`.
#' @param true List, from `true_estimates()`.
#' @inheritParams check_truth
#' @noRd
average_error <- function(what, fit, true) {
  fitted <- fit_predictor(fit, what)
  actual <- block_predictor(fit$data, true, what)
  # The truth was never standardised.
  actual[c("center", "scale")] <- list(0, 1)
  rows <- at_most(seq_len(nrow(fitted$x)), 1000)
  columns <- at_most(seq_len(nrow(fitted$y)), 1000)
  means <- lapply(list(fitted, actual), cell_matrix, cell_means, rows, columns)
  mean(abs(means[[1]] - means[[2]]), na.rm = TRUE)
}

#' Estimated over true distance, for the pairs among at most 300 nodes
#'
#' @param estimated,true Matrices of positions.
#' @noRd
distance_ratios <- function(estimated, true) {
  rows <- at_most(seq_len(nrow(true)), 300)
  distances <- function(x) as.vector(stats::dist(x[rows, , drop = FALSE]))
  distances(estimated) / distances(true)
}

#' The share of persons whose 80% region holds their true position
#'
#' @param kind `"shared"`, `"node"`, or draws from [sample_posterior()].
#' @param true Matrix. The persons' true positions.
#' @inheritParams check_truth
#' @return A number, or `NA` if the fit's dimension is not the true one.
#' @noRd
coverage <- function(kind, fit, true) {
  if (ncol(true) != fit$spec$dim) {
    return(NA_real_)
  }
  estimated <- positions(if (is.character(kind)) fit else kind, "persons")
  estimated <- centre_columns(estimated)
  true <- centre_columns(true)
  errors <- true %*% procrustes_rotation(true, estimated) - estimated
  rows <- at_most(seq_len(nrow(true)), 5000)
  covariances <- node_covariances(fit, "persons", kind, rows)
  squared <- vapply(seq_along(rows), function(k) {
    error <- errors[rows[[k]], ]
    sum(error * solve(covariances[, , k], error))
  }, numeric(1))
  mean(squared <= stats::qchisq(0.8, ncol(true)))
}
