#' Read the estimates of a fit
#'
#' `positions()` gives the estimated positions, `coef()` the other overall
#' estimates, `elbo()` the lower bound on the log evidence, with every constant,
#' and `nobs()` the number of cells in the likelihood.
#'
#' Positions come in a canonical orientation, so that two fits at the same
#' optimum draw the same picture: the axes are the principal ones, widest first,
#' and each points toward its longer tail. The effects of the extended model are
#' in [tidy()][tidy.aplsm].
#'
#' Estimates and the bound for gaussian data are on the standardised scale. With
#' `method = "sampled"` the bound is an estimate, and its trace is noisy. With
#' `dyads = "ordered"`, an undirected pair counts as two cells.
#'
#' @param x,object An `aplsm` fit. `positions()` also takes the draws from
#'   [sample_posterior()], and gives their means.
#' @param what String: `"persons"` or `"attributes"`.
#' @param trace Logical. Give the bound at the start and after each iteration?
#' @param ... Must be empty.
#' @return `positions()`: a matrix with a named row for each node, in the order
#'   of the attribute table or else the network, and a column for each
#'   dimension.
#'
#'   `coef()`: a named vector. It starts with `alpha_network` and
#'   `alpha_attributes`, as far as they apply. Each further family of attributes
#'   adds an intercept, such as `alpha_attributes_gaussian`. Then come
#'   `attribute_scale`, `prior_sd_persons` and `prior_sd_attributes` when they
#'   were estimated.
#'
#'   `elbo()` and `nobs()`: numbers.
#' @examples
#' set.seed(1)
#' fit <- aplsm(campus$network, campus$attributes)
#' head(positions(fit, "persons"))
#' coef(fit)
#' elbo(fit)
#' nobs(fit)
#' @export
positions <- function(x, ...) {
  UseMethod("positions")
}

#' @rdname positions
#' @usage NULL
#' @export
positions.default <- function(x, ...) {
  check_fit(x)
}

#' @rdname positions
#' @export
positions.aplsm <- function(x, what = c("persons", "attributes"), ...) {
  check_dots(...)
  what <- check_node_type(x, what)
  structure(
    x$estimates$positions[[what]],
    dimnames = list(node_names(x$data, what), dimension_names(x))
  )
}

#' @rdname positions
#' @importFrom stats coef
#' @export
coef.aplsm <- function(object, ...) {
  estimates <- object$estimates
  prior_sd <- estimates$prior_sd
  c(
    estimates$intercepts,
    if (has_scale(object$data, object$spec)) {
      c(attribute_scale = estimates$scale)
    },
    if (object$spec$estimate_prior) {
      stats::setNames(prior_sd, paste0("prior_sd_", names(prior_sd)))
    }
  )
}

#' @rdname positions
#' @export
elbo <- function(x, trace = FALSE) {
  check_fit(x)
  if (check_flag(trace)) x$trace else x$bound
}

#' @rdname positions
#' @importFrom stats nobs
#' @export
nobs.aplsm <- function(object, ...) {
  once <- identical(object$spec$dyads, "unordered")
  sum(vapply(blocks_of(object$data), function(what) {
    observed_count(object$data, what) / (1 + (once && what == "network"))
  }, numeric(1)))
}

#' @param fit An `aplsm` fit.
#' @noRd
dimension_names <- function(fit) {
  paste0("dim", seq_len(fit$spec$dim))
}

#' The type of node that has an effect
#'
#' @param name String. The effect's name.
#' @noRd
effect_nodes <- function(name) {
  if (name == "attribute") "attributes" else "persons"
}

#' Check a choice of node type, or of block, against what a fit has
#'
#' @param what Any object. The user's argument; by default, the first there is.
#' @inheritParams dimension_names
#' @noRd
check_node_type <- function(fit, what) {
  check_fit(fit)
  check_part(check_choice(what, node_types), names(fit$estimates$positions))
}

#' @inheritParams check_node_type
#' @noRd
check_block <- function(fit, what) {
  check_fit(fit)
  blocks <- c("network", "attributes")
  if (identical(what, blocks)) {
    return(blocks_of(fit$data)[[1]])
  }
  check_part(check_choice(what, blocks), blocks_of(fit$data))
}

#' @param what String. The part asked for.
#' @param present Character vector. The parts that the fit has.
#' @noRd
check_part <- function(what, present) {
  if (!what %in% present) {
    abort_aplsm("absent_part", c(
      "This fit has no {what}.",
      i = "Ask for {.val {present}}, or fit both parts with {.fn aplsm}."
    ))
  }
  what
}
