# Runs independent tasks (starts, folds, chains), here or on the user's future
# plan. A task takes its randomness from a seed of its own, so it gives the same
# result wherever it runs.

#' @param n Whole number. How many tasks.
#' @param task Function of `(number, job, settings)`, defined at the top level
#'   of the package so that sending it sends no data. It runs under its seed.
#' @param job List. What all tasks share.
#' @param settings List, from `resolve_control()`. Tasks find a function
#'   `report(iteration, value)` added to it.
#' @param label String. What one task is called in the progress bar.
#' @return A list of the tasks' results.
#' @noRd
run_tasks <- function(n, task, job, settings, label) {
  seeds <- draw_seeds(n)
  bar <- if (settings$progress) {
    cli::cli_progress_bar(
      label,
      total = n, format = "{cli::pb_spin} {cli::pb_status} [{cli::pb_elapsed}]"
    )
  }
  results <- vector("list", n)
  if (n > 1 && has_workers()) {
    show_progress(
      bar, 0, sprintf("Running %d %ss on the future plan", n, label)
    )
    results <- run_on_plan(seeds, task, job, settings, bar)
  }
  for (number in which(vapply(results, is.null, logical(1)))) {
    status <- sprintf("Running %s %d of %d", label, number, n)
    show_progress(bar, number - 1, status)
    settings$report <- function(iteration, value) {
      show_progress(bar, number - 1, sprintf(
        "%s: iteration %d, at %.1f", status, iteration, value
      ))
    }
    results[[number]] <- with_seed(seeds[[number]], task(number, job, settings))
  }
  results
}

#' @param bar String, the id of a cli progress bar; or `NULL` for none.
#' @param done Whole number. How many tasks are finished.
#' @param status String, or `NULL` to keep the last.
#' @noRd
show_progress <- function(bar, done, status = NULL) {
  if (!is.null(bar)) {
    cli::cli_progress_update(id = bar, set = done, status = status)
  }
}

#' Has the user set a plan that is not sequential?
#' @noRd
has_workers <- function() {
  isNamespaceLoaded("future") && !inherits(future::plan(), "uniprocess")
}

#' Run tasks in one share for each worker
#'
#' @param seeds Integer vector. One for each task.
#' @inheritParams run_tasks
#' @inheritParams show_progress
#' @return A list of results, with `NULL` for the tasks of a worker that died.
#' @noRd
run_on_plan <- function(seeds, task, job, settings, bar) {
  rlang::local_options(future.globals.maxSize = Inf)
  numbers <- seq_along(seeds)
  shares <- split(
    numbers, numbers %% min(future::nbrOfWorkers(), length(seeds))
  )
  unless_lost <- function(code) tryCatch(code, FutureError = function(e) NULL)
  futures <- lapply(shares, function(share) {
    unless_lost(future::future(
      quote(do.call(run, arguments)),
      substitute = FALSE, seed = NULL, packages = "aplsm",
      globals = list(
        run = run_share, arguments = list(share, seeds, task, job, settings)
      )
    ))
  })
  results <- vector("list", length(seeds))
  for (k in which(lengths(futures) > 0)) {
    show_progress(bar, sum(lengths(results) > 0))
    results[shares[[k]]] <- unless_lost(future::value(futures[[k]])) %||%
      list(NULL)
  }
  lost <- sum(lengths(results) == 0)
  if (lost > 0) {
    warn_aplsm("worker", c(
      paste("A parallel worker failed, so", lost, "of the tasks ran here."),
      i = "The result is the same. Set the plan again to get new workers."
    ))
  }
  results
}

#' A worker's share, on one thread so that workers do not compete for cores
#'
#' @param share Integer vector. The tasks' numbers.
#' @inheritParams run_on_plan
#' @noRd
run_share <- function(share, seeds, task, job, settings) {
  settings$threads <- 1
  settings$progress <- FALSE
  settings$report <- function(iteration, value) NULL
  lapply(share, function(number) {
    with_seed(seeds[[number]], task(number, job, settings))
  })
}
