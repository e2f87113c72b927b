# The bound does not change when the map is turned or mirrored.

#' The rotation to a map's canonical orientation
#'
#' Axes are the principal ones, widest first. Each points toward its longer
#' tail, a rule that does not depend on the order of the nodes.
#'
#' @param positions List by node type of matrices.
#' @return An orthogonal D x D matrix.
#' @noRd
principal_axes <- function(positions) {
  nodes <- centre_columns(do.call(rbind, unname(positions)))
  axes <- eigen(crossprod(nodes), symmetric = TRUE)$vectors
  turned <- nodes %*% axes
  skew <- colSums(turned * turned * turned)
  axes * rep(ifelse(skew < 0, -1, 1), each = nrow(axes))
}

#' @param estimates List. A fit's estimates.
#' @param rotation Matrix. Orthogonal; positions are multiplied by it.
#' @noRd
rotate_estimates <- function(estimates, rotation) {
  estimates$positions <- lapply(estimates$positions, `%*%`, rotation)
  estimates$covariances <- lapply(estimates$covariances, function(covariance) {
    crossprod(chol(covariance) %*% rotation)
  })
  estimates
}

#' The rotation or reflection that brings one centred map closest to another
#'
#' @param x,target Matrices of the same size.
#' @return An orthogonal matrix to multiply `x` by.
#' @noRd
procrustes_rotation <- function(x, target) {
  parts <- svd(crossprod(x, centre_columns(target)))
  tcrossprod(parts$u, parts$v)
}
