#' Fit a latent space model
#'
#' `aplsm()` places persons and their attributes on one map, so that persons lie
#' near those they are tied to and near the attributes they have. `lsm()` fits
#' the network alone, and `blsm()` the attributes alone.
#'
#' Choose `model = "survey"` for a questionnaire with ages, ratings or
#' categories, `"extended"` for many yes/no attributes or counts, and the
#' default, `"classic"`, to follow the paper.
#'
#' @section The model:
#' Person \eqn{i} has a position \eqn{u_i} and attribute \eqn{a} a position
#' \eqn{v_a}, with normal priors. Each tie and each attribute value follows its
#' family, with a linear predictor that falls with the squared distance.
#'
#' `model = "classic"` is that of Wang, Paul and De Boeck, with one intercept
#' for the network and one for each family of attributes:
#' \deqn{\eta_{ij} = \alpha_0 - |u_i - u_j|^2, \qquad
#'       \eta_{ia} = \alpha_1 - |u_i - v_a|^2.}
#'
#' `model = "extended"` frees distance from having to explain popularity:
#' \deqn{\eta_{ij} = \alpha_0 + s_i + s_j - |u_i - u_j|^2, \qquad
#'       \eta_{ia} = \alpha_1 + r_i + b_a - g^2 |u_i - v_a|^2.}
#' Here \eqn{s} is a person's sociality (a sender and a receiver effect in a
#' directed network), \eqn{r} their response level, \eqn{b} an attribute's own
#' intercept and \eqn{g} the attributes' distance scale. Prefer it whenever
#' degrees or attribute frequencies vary widely, as they do in most large data.
#'
#' `model = "survey"` is for questionnaires. An attribute is a direction on the
#' map, along which it rises:
#' \deqn{\eta_{ia} = b_a + w_a^\top u_i + l_a^\top t_i.}{
#'       \eta_{ia} = b_a + w_a' u_i + l_a' t_i.}
#' The loadings \eqn{w} are short for a column that the map does not explain.
#' The traits \eqn{t} let items agree with each other without bending the map.
#' Ties have the extended model's effects. Binary ties also have a small chance
#' at any distance (`far_ties`) and, if directed, reciprocity (`mutual`).
#'
#' The fit maximises a lower bound on the evidence from one or more starts, and
#' keeps the best. [set.seed()] decides everything random. `vignette("model")`
#' has the bound, the priors and the algorithms.
#'
#' @section Covariates:
#' `covariates` adds terms to the ties' linear predictor, so that the map shows
#' what they leave unexplained. They have statnet's meanings and names. For the
#' tie from \eqn{i} to \eqn{j}, and a column `x`, bare or quoted:
#'
#' | term | value | coefficient |
#' |---|---|---|
#' | `nodematch(x)` | 1 if `x[i] == x[j]` | `nodematch.x` |
#' | `absdiff(x)` | `abs(x[i] - x[j])` | `absdiff.x` |
#' | `nodecov(x)` | `x[i] + x[j]` | `nodecov.x` |
#' | `nodeocov(x)` | `x[i]`, the sender's | `nodeocov.x` |
#' | `nodeicov(x)` | `x[j]`, the receiver's | `nodeicov.x` |
#' | `nodefactor(x)` | how many of the two have a level | `nodefactor.x.level` |
#' | `nodeofactor(x)` | 1 if the sender has it | `nodeofactor.x.level` |
#' | `nodeifactor(x)` | 1 if the receiver has it | `nodeifactor.x.level` |
#' | `edgecov(y)` | `y[i, j]`, for any form of network | `edgecov.y` |
#' | `mutual` | 1 if the tie is returned | `mutual` |
#'
#' The factor terms have a coefficient for each level but the first. Sender and
#' receiver terms need a directed network, and `mutual` one that is directed and
#' binary. The survey model has `mutual` unasked; `~ - mutual` takes it out.
#'
#' With binary ties, a coefficient is the change in the log odds of a tie for
#' one unit of its term, between persons equally far apart on the map. With
#' gaussian ties, it is in standard deviations of the ties unless
#' `standardise = FALSE`. [summary()][summary.aplsm] gives the intervals.
#'
#' Persons who share a value may also lie close together. For `nodematch()` and
#' `absdiff()` the model allows for that, so that the coefficient takes no
#' credit for distance. An `edgecov()` that closely follows the map, such as who
#' works with whom, gets too large a coefficient. To avoid that, fit it as a
#' relation too: `list(friend = y, cowork = x)` with `~ edgecov(cowork)`. One
#' map must then suit both, so let [cross_validate()] choose `dim`.
#'
#' A column that is also an attribute shapes the map, which then competes with a
#' covariate made from it and widens its interval. To report that coefficient,
#' fit [lsm()] with `data`.
#'
#' @section Groups and relations:
#' With `groups`, pairs from two groups were never asked about, and do not count
#' as non-ties. Groups share the attributes' parameters and the coefficients,
#' and each has its own intercept, drawn toward the others'.
#'
#' Several relations share the persons' positions and effects. Each has its own
#' intercept, distance scale, family, direction and coefficients, whose names
#' end in the relation's. Waves of one relation can be given this way, but **the
#' persons do not move**: one map serves all waves, and shows no change over
#' time.
#'
#' @param network A matrix (base or Matrix), a data frame (an edge list or an
#'   adjacency table), or an igraph, network or tidygraph object. Several
#'   relations may be a named list of those, or an array of persons by persons
#'   by relations. See [aplsm_input] for every form and rule.
#' @param attributes A matrix or data frame with a row for each person. When
#'   `network` is a graph, also `NULL` for all its vertex attributes or a
#'   character vector that names some. For `blsm()`, also a two-mode graph.
#' @param dim Whole number. The number of dimensions; see [cross_validate()].
#' @param ... Must be empty, so that later arguments are named in full.
#' @param model String: `"classic"`, `"extended"` or `"survey"`.
#' @param family `NULL`, one string, or a character vector named by column:
#'   `"binary"`, `"poisson"`, `"gaussian"` or `"zip"` (zero-inflated Poisson),
#'   and in the survey model also `"ordinal"` or `"categorical"`. By default a
#'   numeric column with more than two values is gaussian. But in the survey
#'   model ordered factors, and whole numbers with up to ten values, are
#'   ordinal, and other factors and text are categorical.
#' @param traits Whole number or `NULL`. In the survey model, the number of
#'   dimensions that only the attributes see. `NULL` starts with 2, drops any
#'   that the answers do not use, and otherwise adds more while they are used:
#'   up to 8, and to one for every two columns. Data so large that pairs are
#'   sampled keeps its first number, and without a network there are none.
#' @param covariates A formula such as
#'   `~ nodematch(office) + absdiff(age) + edgecov(cowork) + mutual`, or `NULL`.
#' @param groups Classrooms, villages or the like, between which no tie was
#'   asked about: the name of a column (which is then not an attribute), a
#'   vector named by id or in the persons' order, or `NULL`. In `blsm()`, groups
#'   only label the persons and tell apart ids that repeat.
#' @param relation String or `NULL`. The column of an edge list, or the edge
#'   attribute, that names each tie's relation.
#' @param data A data frame with a row for each person, in which the columns of
#'   `covariates` and `groups` are looked up by id. What it lacks is looked up
#'   in `attributes`, and then in the graph.
#' @param nonrespondents `NULL`, or a vector of the ids of persons who named no
#'   one because they did not answer. The ties they send are unknown, not
#'   absent. A row of `NA` in a matrix says the same. For several relations,
#'   also a list of such vectors, named by relation.
#' @param network_family String. The family of the ties: `"binary"`,
#'   `"poisson"`, `"gaussian"` or `"zip"`. This, `directed` and `weight` may
#'   also be vectors named by relation.
#' @param directed Logical, or `NULL` to read it from the input.
#' @param dyads String or `NULL`. `"ordered"` counts an undirected tie twice, as
#'   the classic model does by default; `"unordered"` counts it once, which is
#'   the proper likelihood and the other models' default.
#' @param id String: the id column of `attributes` and `data`. `NULL` finds it.
#' @param weight String: the column or edge attribute that holds the weights of
#'   a network, or for `blsm()` a two-mode graph, that is not binary. `NULL`
#'   finds it.
#' @param standardise Logical. Fit gaussian data at mean 0 and standard
#'   deviation 1? Predictions are on the original scale either way. The survey
#'   model always does so for attributes.
#' @param prior_sd The prior standard deviation of the coordinates: one number,
#'   two (persons, attributes), or `"estimate"`. Estimates are kept at 1 or
#'   more (0.75 with groups), since a smaller one can shrink the map to a point.
#'   `NULL` is 1 for the classic model and `"estimate"` for the others.
#' @param init An earlier fit to resume, or `NULL`. It may have another model,
#'   another `dim` or partly other persons: what matches is used.
#' @param control A list from [aplsm_control()].
#'
#' @return A list of class `"aplsm"`: plain R data that holds the estimates and
#'   the data, and survives [saveRDS()]. Its element `converged` says whether
#'   the fit converged, and `format_version` how the rest is laid out. Read it
#'   with [summary()][summary.aplsm], [plot()][plot.aplsm], [positions()],
#'   [predict()][predict.aplsm], [cluster()] and [assess()].
#' @references Wang, S. S., Paul, S. and De Boeck, P. Joint latent space model
#'   for social networks with multivariate attributes.
#'   \doi{10.48550/arXiv.1910.12128}
#' @examples
#' set.seed(1)
#' fit <- aplsm(campus$network, campus$attributes)
#' fit
#' head(positions(fit, "attributes"))
#'
#' aplsm(workplace$network, workplace$attributes, model = "survey")
#' lsm(campus$network, model = "extended")
#' blsm(campus$attributes, dim = 1)
#'
#' # Do students of one subject befriend each other, given the map?
#' coef(lsm(
#'   campus$network,
#'   covariates = ~ nodematch(subject), data = campus$attributes
#' ))
#' @export
aplsm <- function(network, attributes = NULL, dim = 2, ...,
                  model = c("classic", "extended", "survey"), family = NULL,
                  traits = NULL, covariates = NULL, groups = NULL,
                  relation = NULL, nonrespondents = NULL, data = NULL,
                  network_family = "binary", directed = NULL, dyads = NULL,
                  id = NULL, weight = NULL, standardise = TRUE,
                  prior_sd = NULL, init = NULL, control = aplsm_control()) {
  check_dots(...)
  request <- fit_request(model, dim, dyads, prior_sd, init, control, traits)
  data <- read_data(
    if (!missing(network)) network, attributes, c("network", "attributes"),
    family = family, network_family = network_family, directed = directed,
    id = id, weight = weight, standardise = standardise,
    nonrespondents = nonrespondents, survey = preset_of(request)$directions,
    groups = groups, relation = relation, covariates = covariates, data = data
  )
  check_mutual_edgecovs(data, preset_of(request)$mutual)
  advised(fit_for_user(data, request, lean_formula(match.call())))
}

#' @rdname aplsm
#' @export
lsm <- function(network, dim = 2, ...,
                model = c("classic", "extended", "survey"),
                covariates = NULL, groups = NULL, relation = NULL,
                nonrespondents = NULL, data = NULL,
                network_family = "binary", directed = NULL, dyads = NULL,
                id = NULL, weight = NULL, standardise = TRUE, prior_sd = NULL,
                init = NULL, control = aplsm_control()) {
  check_dots(...)
  request <- fit_request(model, dim, dyads, prior_sd, init, control)
  data <- read_data(
    if (!missing(network)) network, NULL, "network",
    network_family = network_family, directed = directed, weight = weight,
    standardise = standardise, nonrespondents = nonrespondents, id = id,
    groups = groups, relation = relation, covariates = covariates, data = data
  )
  check_mutual_edgecovs(data, preset_of(request)$mutual)
  advised(fit_for_user(data, request, lean_formula(match.call())))
}

#' @rdname aplsm
#' @export
blsm <- function(attributes, dim = 2, ...,
                 model = c("classic", "extended", "survey"), traits = NULL,
                 family = NULL, groups = NULL, data = NULL, id = NULL,
                 weight = NULL, standardise = TRUE,
                 prior_sd = NULL, init = NULL, control = aplsm_control()) {
  check_dots(...)
  request <- fit_request(model, dim, NULL, prior_sd, init, control, traits)
  data <- read_data(
    NULL, if (!missing(attributes)) attributes, "attributes",
    family = family, id = id, weight = weight, standardise = standardise,
    survey = preset_of(request)$directions, groups = groups, data = data
  )
  advised(fit_for_user(data, request, match.call()))
}
