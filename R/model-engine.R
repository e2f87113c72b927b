# Describes a model to the C++ engine, as Model in src/model.h.

#' The engine's view of a model
#'
#' @param data List. The data object. A block's `zero_weight`, if it has one,
#'   is how much each of its zeros counts, and its `cell_weight` each cell.
#' @param spec List, from `model_spec()`.
#' @param layout List, from `parameter_layout()`.
#' @param model List, from `build_model()`.
#' @noRd
engine_model <- function(data, spec, layout, model = build_model(data, spec)) {
  geometry <- vapply(model$blocks, `[[`, "", "geometry")
  describe <- function(kind, describe_block) {
    flatten(lapply(names(which(geometry == kind)), function(what) {
      describe_block(data, what, spec, layout, model$blocks[[what]]$terms)
    }))
  }
  distances <- describe("distance", engine_distances)
  list(
    size = layout_size(layout),
    sets = lapply(unname(model$coordinates), function(set) set$engine(layout)),
    distances = distances,
    directions = describe("direction", engine_directions),
    groups = if (nlevels(data$groups) > 1) as.integer(data$groups),
    penalties = engine_penalties(layout),
    ridges = flatten(lapply(model_terms(model), function(term) {
      if (!is.null(term$ridges)) term$ridges(layout)
    })),
    row_effect_variance = response_variance(data, layout),
    far_limits = far_limits(distances, spec, length(data$persons)),
    spans = covariate_spans(data, spec),
    instruction_set = cpp_instruction_sets()[[1]]
  )
}

#' The normal priors of some parameters
#'
#' @param layout List, from `parameter_layout()`.
#' @param weak Logical. Give the sampler's weak priors to those that have none?
#' @noRd
engine_penalties <- function(layout, weak = FALSE) {
  penalties <- lapply(unname(layout), function(x) {
    prior <- x$prior %||% if (weak) x$weak_prior
    if (!is.null(prior)) list(places = x$places, mean = prior[1], sd = prior[2])
  })
  Filter(length, penalties)
}

#' The response levels' variational variance: see RowEffectVariance in model.h
#'
#' @param data List. The data object.
#' @param layout List, from `parameter_layout()`.
#' @noRd
response_variance <- function(data, layout) {
  needed <- c("response", "variance", "covariance_persons")
  if (!all(needed %in% names(layout))) {
    return(NULL)
  }
  count <- length(present_persons(data, "attributes"))
  noisy <- is_noisy(data$blocks$attributes$columns$family)
  list(
    count = count, sd = layout$response$prior[[2]],
    noise = layout[["variance"]]$places,
    shares = node_totals(data, "attributes")$known[noisy] / count
  )
}

#' The number of pairs that one exact pass over a model visits
#'
#' @param engine List, from `engine_model()`.
#' @noRd
pair_count <- function(engine) {
  in_focus <- function(nodes) {
    if (is.null(engine$focus)) nodes else intersect(nodes, engine$focus)
  }
  sizes <- function(nodes) {
    groups <- engine$groups %||% rep(1L, engine$sets[[1]]$count)
    as.numeric(tabulate(groups[nodes], max(groups)))
  }
  pairs <- vapply(c(engine$distances, engine$directions), function(block) {
    if (!isTRUE(block$square)) {
      width <- length(block[["columns"]] %||% block$intercepts)
      return(as.numeric(length(in_focus(block$rows))) * width)
    }
    by_pair <- block$symmetric || !is.null(block$mutual)
    sum(sizes(in_focus(block$columns)) * sizes(block$columns)) / (1 + by_pair)
  }, numeric(1))
  max(sum(pairs), 1)
}
