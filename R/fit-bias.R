# The variational estimates are biased. The bound understates how uncertain the
# positions are, and treats effects as known, so reciprocity and covariates take
# credit for some of what those do. The bias falls with each person's number of
# ties, but a standard error also with the number of persons, so in large data
# the bias is the greater part of the error.
#
# It is measured by a parametric bootstrap: draw data from the fit, and see how
# far the estimates move. Most of a move is sampling noise that is linear in the
# data and has a mean of exactly zero. That part is known and is taken out,
# which lets a handful of refits do the work of a hundred.

#' The coefficients' mean squared error beyond what the curvature shows
#'
#' That is their squared bias, and the variance of the noise that is not linear.
#'
#' @param job List, from `hessian_job()`.
#' @param columns Matrix. The coefficients' columns of the inverse Hessian.
#' @return A matrix with a row and a column for each coefficient, on the
#'   engine's scale.
#' @noRd
further_error <- function(job, columns) {
  fit <- job$fit
  pairs <- pair_count(job$engine)
  control <- check_control(fit$control[c("threads", "progress")])
  job$columns <- columns
  moves <- run_tasks(
    if (pairs <= 1e6) 5 else if (pairs <= 5e6) 3 else 1,
    bootstrap_move, job, resolve_control(control, pairs), "simulated refit"
  )
  moves <- do.call(cbind, moves)
  moves <- moves[, colSums(is.na(moves)) == 0, drop = FALSE]
  # A rare covariate may separate the ties of one draw, and spoil a mean.
  most <- 3 * apply(abs(moves), 1, stats::median)
  tcrossprod(clamp(moves, -most, most)) / ncol(moves)
}

#' How far the coefficients move on data drawn from a fit, less the linear noise
#'
#' @param number Whole number. Unused: the task's seed tells the draws apart.
#' @param job List, from `hessian_job()`, with the inverse's `columns`.
#' @param settings List, from `run_tasks()`.
#' @noRd
bootstrap_move <- function(number, job, settings) {
  fit <- job$fit
  model <- model_of(fit)
  layout <- parameter_layout(model)
  data <- redrawn_data(fit, model)
  engine <- engine_model(data, fit$spec, layout, model)
  run <- take_steps(engine, job$theta, settings)

  exact <- parameter_layout(model, exact = TRUE)
  shared <- places_of(layout[names(exact)])
  settings[c("partners", "samples")] <- job$settings[c("partners", "samples")]
  score <- likelihood_slope(
    engine_model(data, fit$spec, exact, model), job$theta[shared],
    c(settings, seed = draw_seeds())
  )
  noise <- crossprod(job$columns[shared, , drop = FALSE], score)
  (run$theta - job$theta)[job$settings$places] - drop(noise)
}

#' The gradient of the log likelihood alone, without the priors
#'
#' @param engine List, from `engine_model()`, for the exact posterior.
#' @param theta Numeric vector.
#' @param settings List, as `cpp_bound()` reads it.
#' @noRd
likelihood_slope <- function(engine, theta, settings) {
  priors <- engine
  priors$distances <- NULL
  priors$directions <- lapply(engine$directions, replace, "rows", list(NULL))
  cpp_bound(engine, theta, settings)$gradient -
    cpp_bound(priors, theta, settings)$gradient
}

#' A fit's data, with each observed cell drawn afresh from the estimates
#'
#' @param fit An `aplsm` fit.
#' @param model List, from `model_of()`.
#' @noRd
redrawn_data <- function(fit, model) {
  data <- fit$data
  for (what in blocks_of(data)) {
    cells <- data$blocks[[what]]$cells
    predictor <- block_predictor(data, model, fit$estimates, what)
    drawn <- cells_triplets(as_cells(draw_block(predictor)))
    kept <- is_observed(data, what, drawn$row, drawn$column)
    missing <- stored_cells(cells, which(is.na(cells$x)))
    all <- Map(c, lapply(drawn, `[`, kept), missing)
    data$blocks[[what]]$cells <- as_cells(
      Matrix::sparseMatrix(all$row, all$column, x = all$value, dims = cells$dim)
    )
  }
  data
}
