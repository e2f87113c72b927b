# A person can be caught between two circles of friends, and a small clique on
# the wrong side of the map, where no small step helps. So some are put down
# elsewhere and left to settle, while all others hold still, and those who gain
# by it stay. Few move at a time, so that they hardly affect each other.

# The share of the persons that moves at a time.
moving_share <- 0.2

#' Improve a run by moving persons and cliques, for as long as that helps
#'
#' @param best List, from `optimise_bound()`.
#' @param job List, from `fit_model()`.
#' @param settings List, from `run_tasks()`.
#' @noRd
move_persons_about <- function(best, job, settings) {
  if (settings$sweeps == 0 || length(blocks_of(job$data, "network")) == 0) {
    return(best)
  }
  ties <- tied_persons(job$data)
  # Small data can afford to go on after a sweep that found nothing.
  patience <- ceiling(settings$sweeps / 5)
  idle <- 0
  for (sweep in seq_len(settings$sweeps)) {
    theta <- sweep_moves(best$theta, ties, job, settings)
    run <- if (!identical(theta, best$theta)) {
      optimise_bound(job, theta, settings)
    }
    gained <- isTRUE(run$converged & run$bound > best$bound + 0.01)
    if (gained) best <- continued(best, run)
    idle <- if (gained) 0 else idle + 1
    if (idle >= patience) break
  }
  best
}

#' The pairs with a tie in any relation, each in both orders
#'
#' @param data List. The data object.
#' @noRd
tied_persons <- function(data) {
  join_cells(lapply(data$blocks[blocks_of(data, "network")], function(network) {
    cells <- cells_triplets(network$cells)
    tied <- which(cells$value > network$center)
    list(
      from = c(cells$row[tied], cells$column[tied]),
      to = c(cells$column[tied], cells$row[tied])
    )
  }))
}

#' Try about one move for each person
#'
#' @param theta Numeric vector.
#' @param ties List, from `tied_persons()`.
#' @param job List, from `fit_model()`.
#' @param settings List, from `run_tasks()`.
#' @return `theta`, with the moves that gained.
#' @noRd
sweep_moves <- function(theta, ties, job, settings) {
  job$engine <- holding_priors(job, theta)
  persons <- job$layout$persons
  own <- select_parameters(job$layout, nodes = "persons")
  settings[c("max_iter", "tol")] <- list(15, 1e-6)
  for (round in seq_len(1 / moving_share)) {
    moves <- propose_moves(shape_estimate(theta[persons$places], persons), ties)
    job$engine$focus <- moves$persons
    job$engine$held <- seq_along(theta)[-places_of(own, moves$persons)]
    start <- replace(
      theta, places_of(list(persons), moves$persons), t(moves$positions)
    )
    moved <- optimise_bound(job, start, settings)$theta
    gains <- path_gains(job$engine, theta, moved, settings, 10)
    by_person <- Reduce(`+`, lapply(own, function(x) {
      colSums(matrix(gains[places_of(list(x), moves$persons)], x$width %||% 1))
    }))
    gained <- stats::ave(by_person, moves$clique, FUN = sum) > 0.05
    kept <- places_of(own, moves$persons[which(gained)])
    theta[kept] <- moved[kept]
  }
  theta
}

#' Choose who moves, and where to
#'
#' A leader goes alone, or takes their near friends along. The longer one of
#' their ties, the likelier they go to its other end; else they go anywhere.
#'
#' @param positions Matrix. The persons'.
#' @param ties List, from `tied_persons()`.
#' @return A list: the `persons` in rising order, their new `positions`, and the
#'   `clique` that each moves with.
#' @noRd
propose_moves <- function(positions, ties) {
  n <- nrow(positions)
  most <- ceiling(moving_share * n)
  leaders <- sample.int(n, most)
  squared <- cell_squared_distances(
    list(x = positions, y = positions), ties$from, ties$to
  )
  clique <- match(seq_len(n), leaders)
  # Each round of followers reaches one tie further.
  for (round in seq_len(sample(0:2, 1, prob = c(2, 1, 1)))) {
    follows <- squared < 1 & is.na(clique[ties$to]) & !is.na(clique[ties$from])
    clique[ties$to[follows]] <- clique[ties$from[follows]]
  }
  sizes <- tabulate(clique, most)
  small <- sizes <= max(n / 20, 3)
  taken <- which(small & cumsum(sizes * small) <= most)
  clique[!clique %in% c(taken, which.min(sizes))] <- NA

  targets <- sample.int(n, most, replace = TRUE)
  long <- squared > stats::rexp(length(squared), 0.4)
  out <- which(long & !is.na(clique[ties$from]))
  out <- out[sample.int(length(out))]
  targets[clique[ties$from[out]]] <- ties$to[out]
  persons <- which(!is.na(clique))
  shifts <- cell_gaps(list(x = positions, y = positions), targets, leaders)
  list(
    persons = persons, clique = clique[persons],
    positions = positions[persons, , drop = FALSE] +
      shifts[clique[persons], , drop = FALSE] +
      normal_matrix(length(persons), ncol(positions), 0.1)
  )
}

#' The engine's model with the priors' scales held, ready to hold more
#'
#' @param job List, from `fit_model()`.
#' @param theta Numeric vector. The estimates at which to hold them.
#' @noRd
holding_priors <- function(job, theta) {
  sds <- fitted_prior_sd(theta, job)
  engine <- job$engine
  for (k in seq_along(sds)) {
    engine$sets[[k]][c("prior_sd", "estimate_prior")] <- list(sds[[k]], FALSE)
  }
  engine$ridges <- list()
  engine
}

#' What each parameter adds to the bound on the way from one theta to another
#'
#' That is the integral of its slope along the straight way. Summed over some
#' persons whom no other change affects, it is the rise in their part of the
#' bound.
#'
#' @param engine List, from `engine_model()`.
#' @param from,to Numeric vectors.
#' @param settings List, from `run_tasks()`.
#' @param points Whole number. How many the quadrature takes.
#' @noRd
path_gains <- function(engine, from, to, settings, points) {
  rule <- gauss_rule(points, "unit")
  cpp_path_gradient(engine, from, to, c(settings, rule)) * (to - from)
}
