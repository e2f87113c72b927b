# The scores of the attributes against a map, as they are and shuffled. Tables
# here are sparse and have a column for each person, so that a shuffle only
# moves columns.

#' Test each of the user's columns against a map
#'
#' @param positions Matrix. A map that has not seen the attributes.
#' @param data List. The data object.
#' @param strata Factor, from `association_strata()`.
#' @param permutations Whole number.
#' @return The data frame of `test_association()`, with its `overall`.
#' @noRd
associate <- function(positions, data, strata, permutations) {
  persons <- which(!is.na(strata))
  strata <- strata[persons]
  table <- filled_table(data$blocks$attributes, persons, strata)
  groups <- map_patterns(
    positions[persons, , drop = FALSE], data$groups[persons], strata
  )
  result <- data.frame(
    column = levels(table$source), explained = explained_by_map(table, groups),
    p.value = NA_real_, p.adjusted = NA_real_
  )
  tested <- table$varies
  result$explained[!tested] <- NA
  if (!any(tested)) {
    abort_aplsm("within", c(
      "No column varies among the persons who can be shuffled.",
      i = "Leave {.arg within} out, or give it fewer values."
    ))
  }
  patterns <- weighted_patterns(groups)
  scores <- shuffled_scores(table, patterns, strata, permutations)
  tests <- max_t_tests(scores[tested, , drop = FALSE])
  result[tested, c("p.value", "p.adjusted")] <- tests[c("single", "adjusted")]
  structure(result, overall = tests$overall)
}

#' The attributes of some persons, with each missing cell at its stratum's mean
#'
#' The patterns sum to 0 in each stratum, so such a cell adds nothing to a
#' score, and the table need not be centred.
#'
#' @param block List. The data object's attributes.
#' @param persons Integer vector.
#' @param strata Factor with an entry for each of them.
#' @return A list. The sparse matrices `values` and `missing` have a row for
#'   each attribute, as have its `source` and its sum of `squares` within
#'   strata. `varies` has an entry for each source.
#' @noRd
filled_table <- function(block, persons, strata) {
  values <- Matrix::t(cells_matrix(block$cells)[persons, , drop = FALSE])
  gaps <- which(is.na(values@x))
  at <- stored_cells(as_cells(values), gaps)
  missing <- Matrix::sparseMatrix(at$row, at$column, x = 1, dims = dim(values))
  values@x[gaps] <- 0
  members <- Matrix::t(Matrix::fac2sparse(strata))
  sizes <- tabulate(strata)
  own <- cbind(at$row, as.integer(strata)[at$column])
  known <- sizes[own[, 2]] - (missing %*% members)[own]
  values@x[gaps] <- (values %*% members)[own] / pmax(known, 1)

  raw <- Matrix::rowSums(values^2)
  squares <- raw - as.vector((values %*% members)^2 %*% (1 / sizes))
  squares[squares <= 1e-12 * raw] <- 0
  source <- seen_levels(block$columns$source)
  list(
    values = values, missing = missing, source = source, squares = squares,
    varies = as.vector(rowsum(squares, source)) > 0
  )
}

#' The adjusted R-squared of each of the user's columns on a map's patterns
#'
#' @param table List, from `filled_table()`.
#' @param groups List, from `map_patterns()`.
#' @noRd
explained_by_map <- function(table, groups) {
  gaps <- cells_triplets(as_cells(table$missing))
  rows <- seq_along(table$source)
  unknown <- split(gaps$column, factor(gaps$row, rows))
  # Attributes that are missing for the same persons share their regressions.
  kinds <- split(rows, match(unknown, unknown))
  parts <- matrix(0, length(rows), 3)
  for (same in kinds) {
    values <- table$values[same, , drop = FALSE]
    if (length(groups) > 1 && prod(dim(values)) <= 1e7) {
      values <- as.matrix(values)
    }
    known <- replace(rep(TRUE, ncol(values)), unknown[[same[[1]]]], FALSE)
    parts[same, ] <- Reduce(`+`, lapply(groups, regress_group, values, known))
  }
  residual <- (table$squares - parts[, 1]) / (parts[, 3] - parts[, 2])
  total <- table$squares / parts[, 3]
  share <- 1 - as.vector(
    rowsum(residual, table$source) / rowsum(total, table$source)
  )
  # With as many patterns as persons, nothing is explained beyond chance.
  clamp(replace(share, !is.finite(share), 0), 0, 1)
}

#' Regress some attributes on one group's patterns
#'
#' @param group List. One entry from `map_patterns()`.
#' @param values Matrix with a row for each attribute, and a column for each
#'   person in the test.
#' @param known Logical vector. Whose values were observed?
#' @return A matrix with a row for each attribute: its explained sum of squares,
#'   the degrees of freedom of that, and those of its total sum of squares.
#' @noRd
regress_group <- function(group, values, known) {
  known <- known[group$persons]
  patterns <- group$patterns[known, , drop = FALSE]
  strata <- group$strata[known]
  if (!all(known) && length(patterns) > 0) {
    patterns <- main_components(centre_within(patterns, strata), Inf)
  }
  products <- values[, group$persons[known], drop = FALSE] %*% patterns
  cbind(
    rowSums(as.matrix(products)^2), ncol(patterns) * any(known),
    length(strata) - length(unique(strata))
  )
}

#' Each column's weighted explained sum of squares, as it is and after shuffles
#'
#' @param table List, from `filled_table()`.
#' @param patterns Matrix, from `weighted_patterns()`.
#' @param strata Factor with an entry for each person.
#' @param permutations Whole number.
#' @return A matrix with a row for each of the user's columns. Its first column
#'   is for the table as it is.
#' @noRd
shuffled_scores <- function(table, patterns, strata, permutations) {
  values <- quicker_form(table$values)
  patterns <- quicker_form(patterns)
  missing <- if (length(table$missing@x) > 0) quicker_form(table$missing)
  leverage <- Matrix::rowSums(patterns^2)
  score <- function(moved) {
    squares <- Matrix::rowSums((values %*% patterns[moved, , drop = FALSE])^2)
    # Persons at the map's edge weigh most. Dividing by the weight of those who
    # answered keeps a pattern in who answers from passing for one in answers.
    lost <- if (is.null(missing)) 0 else as.vector(missing %*% leverage[moved])
    squares / pmax(sum(leverage) - lost, 1e-12)
  }
  strata <- as.integer(strata)
  scores <- vapply(0:permutations, function(number) {
    score(if (number == 0) seq_along(strata) else shuffle_within(strata))
  }, numeric(nrow(values)))
  rowsum(matrix(scores, nrow(values)), table$source)
}

#' A sparse matrix as a dense one, where that makes its products quicker
#'
#' @param x A matrix or a `dgCMatrix`.
#' @noRd
quicker_form <- function(x) {
  if (isS4(x) && prod(dim(x)) > max(2e4, 8 * length(x@x))) x else as.matrix(x)
}

#' Permutation p-values: single, adjusted by step-down max-T, and overall
#'
#' @param scores Matrix with a row for each test. The first column is observed,
#'   and the rest are from shuffles.
#' @noRd
max_t_tests <- function(scores) {
  # A cube root makes a sum of squares nearly normal, so that standard scores
  # compare between columns. The observed table counts as one of the shuffles,
  # which makes the tests exact.
  z <- scores^(1 / 3)
  z <- z - rowMeans(z)
  sd <- sqrt(rowMeans(z^2))
  z <- z / ifelse(sd > 1e-7 * rowMeans(scores)^(1 / 3), sd, Inf)
  # A shuffle that ties with the observed table must count, despite rounding.
  share_reaching <- function(x, observed) mean(x >= observed - 1e-7)
  single <- adjusted <- numeric(nrow(z))
  weakest_first <- order(z[, 1])
  highest <- -Inf
  for (test in weakest_first) {
    highest <- pmax(z[test, ], highest)
    single[[test]] <- share_reaching(z[test, ], z[test, 1])
    adjusted[[test]] <- share_reaching(highest, z[test, 1])
  }
  adjusted[weakest_first] <- rev(cummax(rev(adjusted[weakest_first])))
  # Squares answer to one strong column as well as to many weak ones.
  whole <- colSums(z * abs(z))
  list(
    single = single, adjusted = adjusted,
    overall = share_reaching(whole, whole[[1]])
  )
}
