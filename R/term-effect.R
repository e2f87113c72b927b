# The sides of a block on which each kind of effect enters eta.
effect_sides <- list(
  sociality = c("row", "column"), sender = "row", receiver = "column",
  response = "row", attribute = "column"
)

#' An effect of each person or attribute, as a penalised point estimate
#'
#' Relations share their effects, as they do their positions: whoever is often
#' asked for advice is often talked to as well.
#'
#' @param kind String. One of `effect_sides`.
#' @param data List. The data object.
#' @param what String. The block's name.
#' @param spec List, from `model_spec()`.
#' @noRd
term_effect <- function(kind, data, what, spec) {
  nodes <- if (kind == "attribute") "attributes" else "persons"
  sides <- effect_sides[[kind]]
  sd <- spec$priors[[kind]]
  intercepts <- intercept_names(data, what)
  sharing <- Filter(function(other) {
    identical(data$blocks[[other]]$directed, data$blocks[[what]]$directed)
  }, blocks_of(data))
  unknown <- Reduce(
    intersect, lapply(data$blocks[sharing], unknown_effects, kind)
  )
  list(
    parameters = list(new_parameter(
      kind, "effect", node_names(data, nodes), nodes,
      prior = c(0, sd)
    )),
    # Log ratios to the mean, shrunk toward zero.
    start = function(estimates, margins) {
      if (what != sharing[[1]]) {
        return(list())
      }
      effect <- log(margins[[paste0(sides[[1]], "_total")]] + 2)
      typical <- mean(effect)
      if (kind == "attribute") {
        typical <- stats::ave(effect, intercepts)
      }
      stats::setNames(list(replace(effect - typical, unknown, 0)), kind)
    },
    engine = function(layout, columns) {
      on_sides(sides, list(list(places = layout[[kind]]$places)), "_terms")
    },
    predictor = function(estimates) {
      effect <- estimates[[kind]]
      # An effect without data is like any other person's, not exactly zero.
      doubt <- if (length(unknown) > 0) {
        replace(numeric(length(effect)), unknown, mean(effect[-unknown]^2))
      }
      c(on_sides(sides, effect), on_sides(sides, doubt, "_doubt"))
    },
    ridges = function(layout) {
      if (what != sharing[[1]]) {
        return(list())
      }
      places <- layout[[kind]]$places
      # Persons' effects offset all intercepts, an attribute's only its own.
      own <- list(places)
      rising <- list(unique(unlist(Map(intercept_names, list(data), sharing))))
      if (kind == "attribute") {
        own <- split(places, intercepts)
        rising <- names(own)
      }
      c(
        unname(Map(function(rising, own) {
          new_ridge(places_of(layout[rising]), own, 1 / length(sides), sd)
        }, rising, own)),
        if (is_network(data$blocks[[what]]) && length(sharing) == 1) {
          tie_effect_ridges(data, what, layout, places, sides, sd)
        }
      )
    }
  )
}

#' The persons about whose effect a block says nothing
#'
#' @param block List. A block of the data object.
#' @param kind String. One of `effect_sides`.
#' @noRd
unknown_effects <- function(block, kind) {
  c(if (kind != "attribute") block$absent, if (kind == "sender") block$silent)
}

#' The ridges between persons' effects and the covariates that they can imitate
#'
#' @param data List. The data object.
#' @param what String. The network's name.
#' @param layout List, from `parameter_layout()`.
#' @param places Numeric vector. The effects' places in theta.
#' @param sides Character vector. Where they enter eta.
#' @param sd Number. Their prior standard deviation.
#' @noRd
tie_effect_ridges <- function(data, what, layout, places, sides, sd) {
  ridges <- lapply(data$covariates, function(covariate) {
    own <- layout[[name_in_block(covariate$name, what)]]
    on <- covariate_sides[[covariate$type]]
    # A covariate of both persons needs a sender and a receiver effect at once.
    if (identical(on, sides)) {
      values <- standard_node_values(covariate, own$standard)
      new_ridge(own$places, places, values, sd)
    } else if (length(on) == 2 && identical(sides, "row")) {
      receivers <- layout$receiver$places
      values <- standard_node_values(covariate, own$standard)
      new_ridge(own$places, c(places, receivers), values, sd)
    }
  })
  Filter(length, ridges)
}
