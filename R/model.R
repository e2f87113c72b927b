# A model gives each block of the data its terms. It is built from the data and
# a `spec` whenever it is needed, and never saved, since it holds functions.
#
# coordinates  A list of terms, one for each set of nodes that has coordinates.
# blocks       For each block of the data: its `geometry`, which is "distance"
#              or "direction", and its `terms`.
#
# A term is one part of eta, and has a file term-<name>.R. It is a list of:
#
# parameters   Its parameters, each from new_parameter(), with their priors.
# start        function(estimates, margins): a list of their starting values,
#              given those of the terms before it and the block's margins.
# level        function(predictor, margins), for an intercept: better starting
#              values, once the whole block has some.
# engine       function(layout, columns): what it adds to the engine's block
#              (src/model.h) that holds some columns.
# predictor    function(estimates): what it adds to the block's predictor.
# ridges       function(layout), if it has any: see new_ridge().
#
# What several terms add is joined by join_fields().

# The priors of the point estimates: standard deviations around zero, unless
# they come with a mean. A fit keeps its own copy.
common_priors <- list(
  sociality = 1, sender = 1, receiver = 1, response = 1, attribute = 2,
  # Of the logarithm. It is firm because on little data the scale could drift
  # toward 0 while the attributes move ever further out.
  attribute_scale = 0.25,
  network_scale = 0.5, group = 0.5, mutual = 5, far_ties = c(-5, 2),
  # The most far ties for each near one.
  far_odds = 0.25,
  # The most variance that a covariate's span may add to a coordinate, as a
  # multiple of its prior variance: see model-spans.R.
  spans = 1
)

# A preset is all that a model's name means.
#
# effects      Do persons and attributes have effects of their own?
# directions   Are attributes directions rather than points?
# far_ties, mutual
#              Do binary ties have these terms, unless the user says otherwise?
# paper        Is it the paper's model? That counts an undirected tie twice,
#              holds the priors' scales at 1, and predicts at the means.
presets <- list(
  classic = list(
    effects = FALSE, directions = FALSE, far_ties = FALSE, mutual = FALSE,
    paper = TRUE, priors = common_priors
  ),
  extended = list(
    effects = TRUE, directions = FALSE, far_ties = FALSE, mutual = FALSE,
    paper = FALSE, priors = common_priors
  ),
  survey = list(
    effects = TRUE, directions = TRUE, far_ties = TRUE, mutual = TRUE,
    paper = FALSE,
    priors = utils::modifyList(common_priors, list(
      attribute = 5, variance = c(-0.5, 1.5),
      # The degrees of freedom and the scale of a t distribution.
      loadings = c(1, sqrt(0.05)), trait_loadings = c(1, sqrt(0.05))
    ))
  )
)

#' The preset that a spec or a request names
#'
#' @param spec List with the string `model`.
#' @noRd
preset_of <- function(spec) {
  presets[[spec$model]]
}

#' Give each block of the data its terms
#'
#' @param data List. The data object.
#' @param spec List, from `model_spec()`.
#' @noRd
build_model <- function(data, spec) {
  directions <- preset_of(spec)$directions
  attributes <- !is.null(data$blocks$attributes)
  sets <- c(
    "persons", if (attributes && !directions) "attributes",
    if (isTRUE(spec$traits > 0)) "traits"
  )
  list(
    coordinates = sapply(sets, term_coordinates, data, spec, simplify = FALSE),
    blocks = sapply(names(data$blocks), simplify = FALSE, function(what) {
      if (is_network(data$blocks[[what]])) {
        list(geometry = "distance", terms = tie_terms(data, what, spec))
      } else if (directions) {
        list(geometry = "direction", terms = direction_terms(data, spec))
      } else {
        list(geometry = "distance", terms = point_terms(data, spec))
      }
    })
  )
}

#' The terms of a network
#'
#' @param data List. The data object.
#' @param what String. The network's name.
#' @param spec List, from `model_spec()`.
#' @noRd
tie_terms <- function(data, what, spec) {
  block <- data$blocks[[what]]
  preset <- preset_of(spec)
  binary <- block$family == "binary"
  effects <- if (block$directed) c("sender", "receiver") else "sociality"
  # The first relation sets the map's scale.
  scaled <- what != blocks_of(data, "network")[[1]]
  covariates <- data$covariates[covariates_enter(data, what)]
  wanted <- c(
    groups = nlevels(data$groups) > 1, far = binary && preset$far_ties,
    mutual = binary && block$directed && (data$mutual %||% preset$mutual)
  )
  c(
    list(term_intercept(data, what)),
    lapply(covariates, term_covariate, data, what),
    if (wanted[["mutual"]]) list(term_mutual(what, spec)),
    if (wanted[["far"]]) list(term_far_ties(what, spec)),
    if (wanted[["groups"]]) list(term_groups(data, what, spec)),
    lapply(effects[preset$effects], term_effect, data, what, spec),
    list(
      term_distance(what, spec, if (scaled) "network_scale"),
      term_families(data, what, spec)
    )
  )
}

#' The terms of attributes that are points on the map
#'
#' @param data List. The data object.
#' @param spec List, from `model_spec()`.
#' @noRd
point_terms <- function(data, spec) {
  what <- "attributes"
  effects <- preset_of(spec)$effects
  # Without a network, the prior's scale already does the job of this one.
  scaled <- effects && length(data$blocks) > 1
  c(
    list(term_intercept(data, what)),
    lapply(c("response", "attribute")[effects], term_effect, data, what, spec),
    list(
      term_distance(what, spec, if (scaled) "attribute_scale"),
      term_families(data, what, spec)
    )
  )
}

#' The terms of attributes that are directions
#'
#' @param data List. The data object.
#' @param spec List, from `model_spec()`.
#' @noRd
direction_terms <- function(data, spec) {
  sets <- c("persons", if (isTRUE(spec$traits > 0)) "traits")
  c(
    list(term_column_intercepts(data, spec)),
    lapply(sets, term_direction, data, spec),
    list(term_families(data, "attributes", spec))
  )
}

#' All of a model's terms in one list, coordinates first
#'
#' @param model List, from `build_model()`.
#' @noRd
model_terms <- function(model) {
  c(unname(model$coordinates), flatten(lapply(model$blocks, `[[`, "terms")))
}

#' A name that a block's parameter has: with several relations, its relation's
#'
#' @param name String. The name that it has in a fit of one network.
#' @param what String. The block's name, such as `"network.advice"`.
#' @noRd
name_in_block <- function(name, what) {
  paste0(name, sub("^(network|attributes)", "", what))
}

#' Join what several terms add to a block
#'
#' Numbers under one name add up, and lists under one name are joined.
#'
#' @param parts List of named lists.
#' @noRd
join_fields <- function(parts) {
  fields <- flatten(parts)
  fields <- fields[lengths(fields) > 0]
  lapply(split(fields, seen_levels(names(fields))), function(x) {
    if (is.list(x[[1]])) flatten(x) else Reduce(`+`, x)
  })
}

#' A direction in theta along which the likelihood is flat
#'
#' When some effects all fall and a coefficient rises to match, only the
#' effects' prior tells the difference. No scaling of single parameters shows
#' that to the optimiser or the sampler, so they are told.
#'
#' @param rising Numeric vector. The places of the coefficients.
#' @param falling Numeric vector. The places of the effects.
#' @param falls Numeric vector. How far the effects fall when the coefficients
#'   rise by 1.
#' @param sd Number. The effects' prior standard deviation.
#' @noRd
new_ridge <- function(rising, falling, falls, sd) {
  falls <- rep_len(falls, length(falling))
  list(
    places = c(rising, falling),
    steps = c(rep(1, length(rising)), -falls) * sd / sqrt(sum(falls^2))
  )
}

#' The fields by which a term adds one value to some sides of a block
#'
#' @param sides Character vector: `"row"`, `"column"` or both.
#' @param value Any object.
#' @param suffix String. What follows the side in the field's name.
#' @noRd
on_sides <- function(sides, value, suffix = "") {
  stats::setNames(rep(list(value), length(sides)), paste0(sides, suffix))
}
