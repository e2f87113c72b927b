# Covariates whose coefficients the data cannot tell. Large networks are judged
# on a sample of pairs, together with the pairs at which each covariate is most
# likely to differ from the rest, so that a rare match is never overlooked.

# The most pairs that are taken at random.
checked_pairs <- 20000

#' Refuse constant and collinear covariates, and warn of separating ones
#'
#' @param data List. The data object.
#' @noRd
check_covariates <- function(data) {
  terms <- data$lookup$terms
  labels <- unlist(lapply(terms, function(term) {
    if (length(term$names) == 1) term$text else term$names
  }))
  networks <- blocks_of(data, "network")
  for (what in networks) {
    block <- data$blocks[[what]]
    entering <- covariates_enter(data, what)
    own <- replace(data, "covariates", list(data$covariates[entering]))
    about_network(if (length(networks) > 1) block$relation, {
      if (any(entering)) check_design(own, what, labels[entering])
      if (isTRUE(data$mutual)) warn_if_never_mutual(data, what)
    })
  }
}

#' Check the covariates of one network
#'
#' @param data List. The data object.
#' @param what String. The network's name.
#' @param labels Character vector. What to call each covariate.
#' @noRd
check_design <- function(data, what, labels) {
  cells <- with_seed(1, design_cells(data, what))
  check_size(
    4 * nrow(cells) * length(labels), "Checking the covariates",
    "Use fewer terms, or merge the levels of a factor."
  )
  x <- do.call(cbind, lapply(
    data$covariates, covariate_values, cells$row, cells$column
  ))
  check_full_rank(x, data$groups[cells$row], labels)
  family <- data$blocks[[what]]$family
  separating <- apply(x, 2, separates, cells$value != 0, family)
  if (any(separating)) warn_separation(labels[separating])
}

#' The observed cells on which a network's covariates are judged
#'
#' @param data List. The data object.
#' @param what String. The network's name.
#' @return A data frame: `row`, `column` and `value`.
#' @noRd
design_cells <- function(data, what) {
  cells <- observed_cells(data, what, checked_pairs)
  fields <- c("row", "column", "value")
  if (!attr(cells, "sampled")) {
    return(cells[fields])
  }
  ties <- cells_triplets(data$blocks[[what]]$cells)
  targeted <- lapply(data$covariates, function(covariate) {
    pairs <- telling_pairs(covariate, data, what)
    pairs$value <- observed_values(data, what, pairs$row, pairs$column)
    zeros <- lapply(pairs[fields], `[`, which(pairs$value == 0))
    lapply(list(ties, zeros), function(cells) {
      x <- covariate_values(covariate, cells$row, cells$column)
      if (anyNA(cells$value)) x[is.na(cells$value)] <- NA
      kept <- c(which.min(x), which.max(x), at_most(which(x != 0), 500))
      list2DF(lapply(cells, `[`, kept))
    })
  })
  stack_rows(c(list(cells[fields]), flatten(targeted)))
}

#' The pairs at which a covariate may have a value that is rare
#'
#' They are an edgecov's stored cells, or else the neighbours in each group when
#' persons are put in the order of their values.
#'
#' @param covariate List. One of the data object's covariates.
#' @param data List. The data object.
#' @param what String. The network's name.
#' @noRd
telling_pairs <- function(covariate, data, what) {
  if (covariate$type == "cells") {
    return(cells_triplets(covariate$cells))
  }
  persons <- present_persons(data, what)
  groups <- data$groups[persons] %||% integer(length(persons))
  persons <- persons[order(groups, covariate$values[persons], method = "radix")]
  first <- persons[-length(persons)]
  list(row = c(first, persons[-1]), column = c(persons[-1], first))
}

#' Refuse a covariate that the intercepts and the other covariates add up to
#'
#' @param x Numeric matrix of cells by covariates.
#' @param groups `NULL` or a factor. Each cell's group.
#' @param labels Character vector. What to call each covariate.
#' @noRd
check_full_rank <- function(x, groups, labels) {
  # Taking off one cell of each group takes off its intercept, without rounding.
  first <- if (is.null(groups)) rep(1, nrow(x)) else as.integer(groups)
  size <- apply(abs(x), 2, max)
  x <- x - x[match(first, first), , drop = FALSE]
  largest <- apply(abs(x), 2, max)
  constant <- largest <= 1e-13 * size
  where <- # nolint: object_usage_linter.
    if (is.null(groups)) "" else " within each group"
  if (any(constant)) {
    abort_aplsm("constant_covariate", c(
      "{.code {labels[constant]}} {?is/are} the same for all observed
       pairs{where}, so the intercept says it all.",
      i = "Leave it out of {.arg covariates}, or check its column."
    ))
  }
  x <- x / rep(largest, each = nrow(x))
  parts <- qr(x)
  if (parts$rank < ncol(x)) {
    last <- parts$pivot[[parts$rank + 1]]
    others <- # nolint: object_usage_linter.
      labels[which(abs(qr.coef(parts, x[, last])) > 1e-6)]
    abort_aplsm("collinear_covariate", c(
      "{.code {labels[[last]]}} is collinear with {.code {others}}{where}, so
       their coefficients cannot be told apart.",
      i = "Leave one of them out of {.arg covariates}."
    ))
  }
}

#' Would a covariate's best coefficient be infinite?
#'
#' @param x Numeric vector. Its value for each cell.
#' @param tied Logical vector. Is each cell not zero?
#' @param family String. The network's.
#' @noRd
separates <- function(x, tied, family) {
  if (is_noisy(family) || all(tied) || !any(tied)) {
    return(FALSE)
  }
  # A count cannot be fitted by an infinite mean, so only its zeros can run off.
  others <- if (family == "binary") x[!tied] else x
  min(x[tied]) >= max(others) || max(x[tied]) <= min(others)
}

#' Warn if no tie is returned, or every one
#'
#' @param data List. The data object.
#' @param what String. The network's name.
#' @noRd
warn_if_never_mutual <- function(data, what) {
  block <- data$blocks[[what]]
  if (block$directed && block$family == "binary") {
    x <- cells_matrix(block$cells)
    back <- mirror_values(x)[!is.na(x@x) & !cell_columns(x) %in% block$silent]
    if (!all(0:1 %in% back)) warn_separation("mutual")
  }
}

#' Warn of terms that separate the ties
#'
#' @param labels Character vector.
#' @noRd
warn_separation <- function(labels) {
  warn_aplsm("separation", c(
    "{.code {labels}} separate{?s/} the ties perfectly: at some values, every
     pair is tied or none is.",
    i = "Only the prior keeps such a coefficient finite, so its size and its
         interval mean little. Leave it out, or merge rare levels."
  ))
}

#' Refuse an edgecov that reciprocity needs, for a tie whose reverse is known
#'
#' The likelihood of the known tie sums over both values of the unknown one.
#'
#' @param data List. The data object.
#' @param mutual Logical. Has the model reciprocity, unless the user removes it?
#' @noRd
check_mutual_edgecovs <- function(data, mutual) {
  paired <- Filter(function(block) {
    isTRUE(block$directed) && block$family == "binary"
  }, data$blocks[data$mutual %||% mutual])
  for (k in seq_along(data$covariates)) {
    x <- data$covariates[[k]]
    if (!anyNA(x$cells$x)) next
    entered <- Filter(function(what) {
      covariates_enter(data, what)[[k]]
    }, names(paired))
    cells <- stored_cells(x$cells, which(is.na(x$cells$x)))
    needed <- Reduce(`|`, lapply(
      entered, is_observed,
      data = data, rows = cells$column, columns = cells$row
    ), FALSE)
    if (any(needed)) {
      abort_aplsm("missing_covariate", c(
        "With {.code mutual}, {.code {x$name}} is also needed for an unknown tie
         whose reverse is known. It is missing for such ties from
         {some(data$persons[unique(cells$row[needed])])}.",
        i = "Fill it in, or put {.code - mutual} in {.arg covariates}."
      ))
    }
  }
}
