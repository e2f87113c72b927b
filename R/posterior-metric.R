# Learns the sampler's metric in the warm-up: a curvature for each parameter,
# and ridges along which several are far freer together than each is alone.
#
# Both come from the gradients of the log density, whose mean outer product is
# the mean curvature. The map turns freely as a chain runs, so the metric must
# treat all its axes alike.

#' The metric that a stage of the warm-up suggests
#'
#' @param stage List, from `cpp_sample()`, with its draws aligned.
#' @param before Numeric vector. The curvature so far, which counts as a few
#'   draws and so steadies a short stage.
#' @param engine List, from `posterior_engine()`.
#' @return A list: each place's `curvature`, and further `ridges`.
#' @noRd
learn_metric <- function(stage, before, engine) {
  gradients <- stage$gradients
  weight <- 5
  squares <- rowSums(gradients^2)
  curvature <- (squares + weight * before) / (ncol(gradients) + weight)
  curvature <- pool_axes(curvature, engine$layout)
  related <- lapply(related_places(engine), function(places) {
    learn_ridges(places, diag(1 / sqrt(curvature[places[, 1]])), gradients)
  })
  list(
    curvature = curvature,
    ridges = c(flatten(related), map_ridges(stage, curvature, engine$layout))
  )
}

#' Give all coordinates of a node, or loadings of a column, their mean
#'
#' @param values Numeric vector with an entry for each place.
#' @param layout List, from `parameter_layout()`.
#' @noRd
pool_axes <- function(values, layout) {
  for (x in Filter(function(x) !is.null(x$axes), layout)) {
    means <- colMeans(matrix(values[x$places], x$width))
    values[x$places] <- rep(means, each = x$width)
  }
  values
}

#' The small sets of parameters that can stand in for each other
#'
#' They are the coefficients; a question's intercepts and thresholds; and the
#' loadings of a categorical question's levels.
#'
#' @param engine List, from `posterior_engine()`.
#' @return A list of matrices of places, with a column for each axis.
#' @noRd
related_places <- function(engine) {
  layout <- engine$layout
  by_question <- lapply(engine_questions(engine), function(question) {
    columns <- question$columns
    intercepts <- places_of(layout["attribute"], columns)
    c(
      list(matrix(c(intercepts, question$parameters))),
      lapply(select_parameters(layout, "loadings"), function(x) {
        matrix(places_of(list(x), columns), ncol = x$width, byrow = TRUE)
      })
    )
  })
  coefficients <- places_of(select_parameters(layout, "coefficient"))
  sets <- c(list(matrix(as.numeric(coefficients))), flatten(by_question))
  unname(Filter(function(places) nrow(places) > 1, sets))
}

#' The ridges along which whole parts of the map move together
#'
#' A circle of friends is held tightly by its ties, but as a whole only by its
#' few ties to the rest. Such moves show as the draws' principal components.
#'
#' @param stage List, from `cpp_sample()`, with its draws aligned.
#' @param curvature Numeric vector with an entry for each place.
#' @param layout List, from `parameter_layout()`.
#' @noRd
map_ridges <- function(stage, curvature, layout) {
  places <- places_of(layout[intersect(node_types, names(layout))])
  places <- matrix(places, ncol = layout$persons$width, byrow = TRUE)
  samples <- ncol(places) * ncol(stage$draws)
  count <- min(30, nrow(places) %/% 4, samples %/% 10)
  if (count == 0) {
    return(list())
  }
  scales <- 1 / sqrt(curvature[places[, 1]])
  draws <- stage$draws[c(places), , drop = FALSE]
  moves <- matrix(draws - rowMeans(draws), nrow(places)) / scales
  learn_ridges(places, scales * svd(moves, count, 0)$u, stage$gradients)
}

#' The flat directions among the sums of some moves
#'
#' @param places Matrix of places, with a column for each axis.
#' @param moves Matrix with a row for each row of `places`. Its columns are
#'   orthonormal in the units of the places' own curvatures.
#' @param gradients Matrix with a row for each place and a column for each draw.
#' @return A list of ridges, as from `new_ridge()`.
#' @noRd
learn_ridges <- function(places, moves, gradients) {
  # Every axis gives a sample of the same slopes.
  slopes <- crossprod(moves, matrix(gradients[c(places), ], nrow(places)))
  # On fewer samples, some direction would look flat by chance.
  if (ncol(slopes) < 10 + 4 * nrow(slopes)) {
    return(list())
  }
  parts <- eigen(tcrossprod(slopes) / ncol(slopes), symmetric = TRUE)
  # A ridge costs time, so it must more than double the variance along it.
  flatten(lapply(which(parts$values < 0.4), function(k) {
    variance <- 1 / max(parts$values[[k]], 1e-6) - 1
    steps <- sqrt(variance) * drop(moves %*% parts$vectors[, k])
    lapply(seq_len(ncol(places)), function(axis) {
      list(places = places[, axis], steps = steps)
    })
  }))
}
