# Cuts the data into the engine's blocks (BlockSpec in src/model.h).

#' The members of `x` that are not among `absent`
#'
#' @param x,absent Integer vectors.
#' @noRd
without <- function(x, absent) {
  if (length(absent) == 0) x else x[!x %in% absent]
}

#' Should these columns' zeros be visited one by one?
#'
#' The kernel counts every cell as zero, for corrections to undo. When most
#' cells are far from zero, that wastes work and cancels away precision.
#'
#' @param family Character vector.
#' @param density Numeric vector. The share of cells that are stored.
#' @noRd
is_listed <- function(family, density) {
  family != "binary" & density > ifelse(is_noisy(family), 0.25, 0.75)
}

#' What a block needs when its family has a residual variance
#'
#' @param places Numeric vector. Each column's variance's place in theta.
#' @param scaling List of `center` and `scale`.
#' @param n Whole number. The number of column nodes.
#' @noRd
noise_fields <- function(places, scaling, n) {
  list(
    noise = rep_len(replace(places, is.na(places), 1), n),
    center = rep_len(scaling$center, n),
    scale = rep_len(scaling$scale, n)
  )
}

#' The ties among `persons`, and those between them and everyone else
#'
#' @param network List. The data object's network.
#' @inheritParams engine_model
#' @noRd
network_blocks <- function(network, spec, layout, persons) {
  n <- network$cells$dim[[1]]
  inside <- without(persons, network$absent)
  outside <- if (length(persons) < n) {
    without(seq_len(n), c(persons, network$absent))
  }
  effects <- layout$effects
  block <- function(rows, columns, square) {
    c(
      list(
        cells = network$cells, family = network$family,
        row_set = 1, column_set = 1, rows = rows, columns = columns,
        square = square, mirrored = square && !network$directed,
        listed = is_listed(network$family, length(network$cells$x) / n^2),
        weight = if (!network$directed && spec$dyads == "ordered") 2 else 1,
        zero_weight = network$zero_weight %||% 1,
        intercept = layout$intercepts[["alpha_network"]],
        row_effects = (effects$sender %||% effects$sociality)[1],
        column_effects = (effects$receiver %||% effects$sociality)[1]
      ),
      if (is_noisy(network$family)) {
        noise_fields(layout$variances$network, network, n)
      }
    )
  }
  blocks <- list(
    block(inside, inside, TRUE), block(inside, outside, FALSE),
    if (network$directed) block(outside, inside, FALSE)
  )
  Filter(has_cells, blocks)
}

#' @param block List. A block for the engine, or `NULL`.
#' @noRd
has_cells <- function(block) {
  length(block$rows) > 0 && length(block$columns) > 0
}

#' One block for each kind of column
#'
#' @param attributes List. The data object's attributes.
#' @inheritParams engine_model
#' @noRd
attribute_blocks <- function(attributes, layout, persons) {
  columns <- attributes$columns
  rows <- without(persons, attributes$absent)
  observed <- attributes$cells$dim[[1]] - length(attributes$absent)
  listed <- is_listed(columns$family, diff(attributes$cells$p) / observed)
  intercepts <- layout$intercepts[intercept_names(columns$family)]
  kind <- 2 * match(columns$family, names(families)) + listed
  blocks <- lapply(unname(split(seq_along(kind), kind)), function(members) {
    first <- members[[1]]
    c(
      list(
        cells = attributes$cells, family = columns$family[[first]],
        row_set = 1, column_set = 2, rows = rows, columns = members,
        square = FALSE, mirrored = FALSE, listed = listed[[first]], weight = 1,
        zero_weight = attributes$zero_weight %||% 1,
        intercept = intercepts[[first]],
        row_effects = layout$effects$response[1],
        column_effects = layout$effects$attribute[1],
        log_scale = layout$scale
      ),
      if (is_noisy(columns$family[[first]])) {
        noise_fields(layout$variances$attributes, columns, nrow(columns))
      }
    )
  })
  Filter(has_cells, blocks)
}
