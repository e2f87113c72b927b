# With far ties, or in a network of tight clusters, the best start can still
# have whole clusters in the wrong order. Moving one makes sense only if the
# others give way, so each trial here shakes the map and lets all of it settle.

# How much bound a roaming step gives up at most, on average.
usual_step_down <- 2

# What a shaken map must gain to be kept. A better order of clusters gains tens.
# Small gains come from leaving persons on the rim, and predict worse.
least_shaken_gain <- 10

#' Do the starts leave it in doubt which map is the best?
#'
#' @param bounds Numeric vector. The starts'.
#' @param job List, from `fit_model()`.
#' @noRd
is_unsettled <- function(bounds, job) {
  bounds <- bounds[is.finite(bounds)]
  # Maps this close in the bound differ by a person or two, not by a cluster.
  !is_tiny(job) && sum(bounds > max(bounds) - 1.5) < 3
}

#' Improve a run by shaking its map, for as long as that helps
#'
#' @param best List, from `optimise_bound()`.
#' @param job List, from `fit_model()`.
#' @param settings List, from `run_tasks()`. Its `shakes` are how many may fail
#'   in a row.
#' @noRd
shake_map <- function(best, job, settings) {
  ties <- if (settings$shakes > 0) tied_persons(job$data)
  if (length(ties$from) == 0) {
    return(best)
  }
  persons <- job$layout$persons
  first <- current <- best
  idle <- 0
  for (trial in seq_len(4 * settings$shakes)) {
    # For a while the search may step down, to reach a better map by way of a
    # worse. Then it goes back to the best, and only climbs.
    roaming <- idle < 0.6 * settings$shakes
    if (!roaming) current <- best
    bar <- current$bound - roaming * stats::rexp(1, 1 / usual_step_down)
    positions <- shape_estimate(current$theta[persons$places], persons)
    start <- replace(current$theta, persons$places, t(shaken(positions, ties)))
    run <- settle_unless_below(best$bound, job, start, settings)
    if (isTRUE(run$bound > bar)) current <- run
    gain <- if (run$converged) run$bound - best$bound else 0
    if (isTRUE(gain > 0.01)) best <- continued(best, run)
    idle <- if (isTRUE(gain > 0.1)) 0 else idle + 1
    if (idle >= settings$shakes) break
  }
  if (best$bound > first$bound + least_shaken_gain) best else first
}

#' Optimise ever more finely, for as long as the run might beat a bound
#'
#' @param bound Number.
#' @param job List, from `fit_model()`.
#' @param theta Numeric vector. Where to start.
#' @param settings List, from `run_tasks()`.
#' @noRd
settle_unless_below <- function(bound, job, theta, settings) {
  for (tol in c(1e-5, 1e-7)[c(1e-5, 1e-7) > settings$tol]) {
    run <- optimise_bound(job, theta, replace(settings, "tol", tol))
    # It stopped when ten steps gained this much; the rest seldom gain more.
    left <- 10 * tol * abs(bound)
    if (!isTRUE(run$bound + left > bound + 0.01)) {
      return(run)
    }
    theta <- run$theta
  }
  optimise_bound(job, theta, settings)
}

#' Some positions, after one random shake
#'
#' @param positions Matrix. The persons'.
#' @param ties List, from `tied_persons()`.
#' @noRd
shaken <- function(positions, ties) {
  positions <- switch(sample.int(3, 1),
    swap_clusters(positions),
    pull_cluster(positions, ties),
    positions
  )
  # Shrinking lets clusters pass through each other.
  sd <- stats::runif(1, 0.2, 1) * sqrt(2 / ncol(positions))
  noise <- normal_matrix(nrow(positions), ncol(positions), sd)
  stats::runif(1, 0.3, 0.7) * (positions + noise)
}

#' Cut the map into a few clusters, and let two of them change places
#'
#' @param positions Matrix. The persons'.
#' @noRd
swap_clusters <- function(positions) {
  count <- min(log_uniform_count(4, 16), nrow(unique(positions)) - 1)
  if (count < 2) {
    return(positions)
  }
  # Clusters that have not quite converged serve as well.
  parts <- suppressWarnings(stats::kmeans(positions, count))
  pair <- sample.int(count, 2)
  shifts <- 0 * parts$centers
  shifts[pair, ] <- parts$centers[rev(pair), ] - parts$centers[pair, ]
  positions + shifts[parts$cluster, , drop = FALSE]
}

#' Take a person and their neighbours to the other end of one of their long ties
#'
#' @param positions Matrix. The persons'.
#' @param ties List, from `tied_persons()`.
#' @noRd
pull_cluster <- function(positions, ties) {
  ends <- list(x = positions, y = positions)
  squared <- cell_squared_distances(ends, ties$from, ties$to)
  tie <- sample.int(length(squared), 1, prob = pmin(squared, 6)^2 + 1e-9)
  everyone <- seq_len(nrow(positions))
  size <- log_uniform_count(2, max(nrow(positions) / 3, 2))
  nearest <- order(cell_squared_distances(ends, everyone, ties$from[[tie]]))
  shift <- cell_gaps(ends, ties$to[[tie]], ties$from[[tie]])
  positions + outer(everyone %in% nearest[seq_len(size)], drop(shift))
}

#' A random whole number whose logarithm is about uniform
#'
#' @param least,most Numbers.
#' @noRd
log_uniform_count <- function(least, most) {
  round(exp(stats::runif(1, log(least), log(most))))
}
