# The bound has many local maxima. A fit tries several starts, shakes the map
# of the best one (fit-shakes.R), and then moves single persons and small
# cliques on it (fit-moves.R).

# Descending is the surest start on most data, but not on all, and costs three
# times as much. Odd starts are spectral, and even ones random.
descending_starts <- c(1, 4, 5, 8, 9)

#' Is the data so small that its many plain starts find every optimum?
#'
#' @param job List, from `fit_model()`.
#' @noRd
is_tiny <- function(job) {
  length(job$data$persons) < 50
}

#' Optimise from one start
#'
#' @param number Whole number. Which start.
#' @param job List, from `fit_model()`.
#' @param settings List, from `run_tasks()`.
#' @return A list, from `optimise_bound()`.
#' @noRd
run_start <- function(number, job, settings) {
  start <- if (number == 1) job$resumed
  if (!is.null(start)) {
    return(optimise_bound(job, pack_estimates(start, job$layout), settings))
  }
  descending <- if (is_tiny(job)) 1 else descending_starts
  start <- if (settings$descend && number %in% descending) {
    descended_estimates(number, job, settings)
  } else {
    start_estimates(start_positions(number, job$spectral), job)
  }
  theta <- pack_estimates(start, job$layout)
  if (settings$sampled_first) {
    theta <- rough_optimum(job, theta, settings)
    # A few exact steps take out enough noise to compare the starts.
    settings$max_iter <- min(settings$max_iter, settings$trial_steps)
  }
  optimise_bound(job, theta, settings)
}

#' Run the engine's optimiser
#'
#' @param engine List, from `engine_model()`.
#' @param theta Numeric vector. Where to start.
#' @param settings List, from `run_tasks()`.
#' @return A list: `theta`, `trace` and `converged`.
#' @noRd
take_steps <- function(engine, theta, settings) {
  # Sampled steps are noisy anyway.
  engine$single_precision <- settings$method == "sampled"
  cpp_optimise(engine, theta, c(settings, seed = draw_seeds()))
}

#' Optimise, and find the bound that was reached
#'
#' @param job List with the `engine` and a `seed`.
#' @param theta Numeric vector. Where to start.
#' @param settings List, from `run_tasks()`.
#' @return A list: `theta`, `bound`, `trace` and `converged`.
#' @noRd
optimise_bound <- function(job, theta, settings) {
  run <- take_steps(job$engine, theta, settings)
  run$bound <- if (settings$method == "sampled") {
    # The same samples for every start, so that their bounds compare well.
    cpp_bound(
      job$engine, run$theta, c(settings, seed = job$seed, samples = 8)
    )$value
  } else {
    run$trace[[length(run$trace)]]
  }
  run
}

#' Optimise from the job's own `theta`, as a task
#'
#' @param number Whole number. Unused.
#' @param job List with the `engine`, `theta` and a `seed`.
#' @param settings List, from `run_tasks()`.
#' @noRd
run_from_theta <- function(number, job, settings) {
  optimise_bound(job, job$theta, settings)
}

#' Get near an optimum, in the cheapest way for the size of the data
#'
#' @param job List with the `engine`.
#' @param theta Numeric vector. Where to start.
#' @param settings List, from `run_tasks()`.
#' @param steps Whole number. The most steps to take.
#' @noRd
rough_optimum <- function(job, theta, settings, steps = 300) {
  settings[c("max_iter", "tol")] <- list(steps, 1e-5)
  if (settings$sampled_first) {
    settings[c("method", "partners", "tol")] <-
      list("sampled", sampled_partners, 1e-4)
  }
  take_steps(job$engine, theta, settings)$theta
}

# How many more dimensions each stage of a descent has than the map.
descent_stages <- c(4, 2, 1)

#' Starting values from a fit in more dimensions, flattened step by step
#'
#' In two dimensions, a cluster that starts on the wrong side of another cannot
#' get past it. With room to spare it can, and each stage then drops the
#' dimensions that the map uses least.
#'
#' @param number Whole number. Which start.
#' @param job List, from `fit_model()`.
#' @param settings List, from `run_tasks()`.
#' @noRd
descended_estimates <- function(number, job, settings) {
  earlier <- NULL
  for (extra in descent_stages) {
    stage <- with_dimensions(job, job$spec$dim + extra)
    start <- if (is.null(earlier)) {
      start_estimates(
        start_positions(number, spectral_positions(stage, settings)), stage
      )
    } else {
      resumed_estimates(earlier, stage)
    }
    theta <- rough_optimum(
      stage, pack_estimates(start, stage$layout), settings, 60
    )
    estimates <- unpack_estimates(theta, stage$layout)
    if (!all(is.finite(unlist(estimates, use.names = FALSE)))) {
      return(start_estimates(start_positions(number, job$spectral), job))
    }
    earlier <- c(
      stage[c("data", "spec")],
      list(estimates = canonical_estimates(estimates, stage$layout))
    )
  }
  resumed_estimates(earlier, job)
}

#' A job for the same data and model, in another number of dimensions
#'
#' @param job List, from `fitting_job()`.
#' @param dim Whole number.
#' @noRd
with_dimensions <- function(job, dim) {
  job$spec$dim <- as.integer(dim)
  model <- build_model(job$data, job$spec)
  job$layout <- parameter_layout(model)
  job$engine <- engine_model(job$data, job$spec, job$layout, model)
  job
}

#' Take the best start to the end
#'
#' @param number Whole number. Unused.
#' @param job List, from `fit_model()`, with the `best` start's run.
#' @param settings List, from `run_tasks()`.
#' @noRd
run_finish <- function(number, job, settings) {
  best <- job$best
  if (settings$sampled_first && !best$converged) {
    best <- continued(best, optimise_bound(job, best$theta, settings))
  }
  if (!best$converged) {
    return(best)
  }
  move_persons_about(shake_map(best, job, settings), job, settings)
}

#' A run that went on from another, with the trace of both
#'
#' Where it set out lower, the trace stays level until it has caught up.
#'
#' @param earlier,later Lists, from `optimise_bound()`.
#' @noRd
continued <- function(earlier, later) {
  later$trace <- c(earlier$trace, pmax(later$trace[-1], earlier$bound))
  later
}

#' How alike each start's map is to the best one's
#'
#' @param runs List of runs, from `optimise_bound()`.
#' @param best List. The best run.
#' @param job List, from `fit_model()`.
#' @return Tucker's coefficient for each start, or `NULL` for groups, whose maps
#'   do not have to agree as a whole.
#' @noRd
start_congruences <- function(runs, best, job) {
  if (!is.null(job$engine$groups)) {
    return(NULL)
  }
  persons <- job$layout$persons
  rows <- unique(round(seq(1, length(persons$keys), length.out = 5000)))
  map <- function(run) {
    values <- run$theta[places_of(list(persons), rows)]
    centre_columns(shape_estimate(values, persons))
  }
  target <- map(best)
  vapply(runs, function(run) {
    x <- map(run)
    if (!all(is.finite(x))) {
      return(NA_real_)
    }
    sum(svd(crossprod(x, target))$d) / sqrt(sum(x^2) * sum(target^2))
  }, numeric(1))
}
