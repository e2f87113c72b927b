#' Uncertainty of the positions
#'
#' There are three answers, from cheapest to most trustworthy.
#'
#' * `type = "shared"` is the variational covariance, one matrix for all nodes
#'   of a type. It is what Wang, Paul and De Boeck draw. It is too small, and
#'   the same for a person with two ties as for one with twenty.
#' * `type = "node"` is the inverse of the prior's precision plus the node's own
#'   Fisher information. It differs from node to node, but treats all other
#'   nodes as known, so it is still somewhat too small.
#' * [sample_posterior()] gives the exact posterior, whose regions hold the
#'   share of true positions that they claim to.
#'
#' `vignette("simulation-study")` measures the coverage of each. With `dyads =
#' "ordered"`, all three count an undirected tie twice and so claim too much:
#' fit with `dyads = "unordered"` when uncertainty matters. For a fit by the
#' sampled method, `type = "node"` is estimated from a sample of the zeros.
#'
#' @param object An `aplsm` fit.
#' @param what String: `"persons"` or `"attributes"`.
#' @param type String: `"shared"` or `"node"`.
#' @param ... Must be empty.
#' @return A D x D matrix, or for `type = "node"` a D x D x n array.
#' @examples
#' set.seed(1)
#' fit <- aplsm(campus$network, campus$attributes)
#' vcov(fit, "persons")
#' vcov(fit, "persons", type = "node")[, , 1:2]
#' @importFrom stats vcov
#' @export
vcov.aplsm <- function(object, what = c("persons", "attributes"),
                       type = c("shared", "node"), ...) {
  check_dots(...)
  what <- check_node_type(object, what)
  axes <- dimension_names(object)
  if (check_choice(type, c("shared", "node")) == "shared") {
    shared <- object$estimates$covariances[[what]]
    return(structure(shared, dimnames = list(axes, axes)))
  }
  check_size(
    2 * sum(node_counts(object$data)) * length(axes)^2,
    "A covariance for each node", 'Use {.code type = "shared"}.'
  )
  engine <- fitted_engine(object, exact = TRUE)
  settings <- resolve_control(object$control, pair_count(engine$model))
  # One pass can afford many more partners than each step of a fit.
  settings$partners <- 32 * settings$partners
  by_type <- cpp_node_covariances(
    engine$model, engine$theta, c(settings, seed = object$seed)
  )
  node_array(object, what, by_type[[match(what, node_types)]])
}

#' A named D x D x n array, with a matrix for each node
#'
#' @param fit An `aplsm` fit.
#' @param what String: `"persons"` or `"attributes"`.
#' @param values Numeric vector.
#' @noRd
node_array <- function(fit, what, values) {
  names <- list(
    dimension_names(fit), dimension_names(fit), node_names(fit$data, what)
  )
  array(values, lengths(names), names)
}
