# Families: which one each column has, which values it allows, and the centre
# and scale of a gaussian one.

#' Check the `family` argument on its own
#'
#' @param family Any object.
#' @return `NULL` or a character vector of families, with its names.
#' @noRd
check_family <- function(family) {
  if (is.list(family) && all(vapply(family, rlang::is_string, NA))) {
    family <- unlist(family)
  }
  if (is.null(family)) {
    return(NULL)
  }
  if (!is.character(family) || length(family) == 0) {
    abort_argument("family", "a family's name, or names by column", family)
  }
  for (name in unique(family)) {
    family[family %in% name] <- check_choice(name, names(families), "family")
  }
  family
}

#' The family that the user states for each column
#'
#' @param family `NULL` or a character vector, from `check_family()`.
#' @param columns Character vector. The names of the user's columns.
#' @return A list of `own`, each column's own family, and `general`, the one
#'   for all other numeric columns. Either is `NA` where there is none.
#' @noRd
stated_families <- function(family, columns) {
  given <- as_utf8(rlang::names2(family))
  general <- unname(family[!nzchar(given)])
  if (length(general) > 1) {
    if (length(general) == length(columns) && !any(nzchar(given))) {
      return(list(own = general, general = NA_character_))
    }
    abort_aplsm("family_columns", c(
      "{.arg family} has {length(general)} unnamed values for
       {count_of(length(columns), 'column')}.",
      i = "Name them by column, as in {.code family = c(visits = \"poisson\")}."
    ))
  }
  named <- given[nzchar(given)]
  wrong <- unique(named[!named %in% columns | duplicated(named)])
  if (length(wrong) > 0) {
    abort_aplsm("family_columns", c(
      "{.arg family} must name columns of {.arg attributes}, each once, unlike
       {some(wrong)}.",
      i = "The columns are {some(columns, 15)}."
    ))
  }
  list(
    own = as.character(family)[match(columns, given)],
    general = c(general, NA_character_)[[1]]
  )
}

#' Which stored values can a family not have?
#'
#' @param x Double vector, without zeros.
#' @param family String.
#' @noRd
impossible_values <- function(x, family) {
  if (only_ones(x)) {
    return(integer())
  }
  which(switch(family,
    binary = x != 1,
    gaussian = is.infinite(x),
    x < 0 | x != round(x) | is.infinite(x)
  ))
}

#' What a family allows, in plain words
#'
#' @param family String.
#' @noRd
allowed_values <- function(family) {
  switch(family,
    binary = "0 and 1",
    gaussian = "finite numbers",
    "whole numbers from 0 up"
  )
}

#' Refuse ties that their family cannot have
#'
#' @param x Double vector. The stored values.
#' @param family String.
#' @noRd
check_tie_values <- function(x, family) {
  wrong <- unique(x[impossible_values(x, family)])
  if (length(wrong) > 0) {
    abort_aplsm("network_values", c(
      "A {family} network holds {allowed_values(family)}, but this one has
       {some(wrong)}.",
      i = "Set {.arg network_family} to {.val poisson} or {.val zip} for counts,
           or to {.val gaussian} for other weights.",
      i = "Or keep only whether there is a tie, as in {.code network > 0}, and
           recode missing ties as {.code NA}."
    ))
  }
}

#' Refuse attribute values that their column's family cannot have
#'
#' @param x A `dgCMatrix`.
#' @param families,sources Character vectors. Each column's family and name.
#' @noRd
check_attribute_values <- function(x, families, sources) {
  for (family in unique(families)) {
    cells <- impossible_values(x@x, family)
    column <- findInterval(cells - 1L, x@p)
    wrong <- families[column] == family
    if (any(wrong)) {
      abort_aplsm("attribute_values", c(
        "The {family} family holds {allowed_values(family)}, but
         {some(unique(x@x[cells[wrong]]))} is found in
         {name_columns(unique(sources[column[wrong]]))}.",
        i = "Recode those values ({.code NA} if they mean missing), or choose
             another {.arg family}."
      ))
    }
  }
}

#' The mean and standard deviation of each column's observed cells
#'
#' Values are divided by their mean size first, so that no square overflows.
#' A constant column has the scale 1.
#'
#' @param x A `dgCMatrix`.
#' @param n Numeric vector. How many cells of each column are observed, zeros
#'   included.
#' @noRd
column_moments <- function(x, n) {
  sizes <- diff(x@p)
  zeros <- n - (sizes - count_missing(x))
  share <- x@x / rep.int(n, sizes)
  center <- column_sums(x, share)
  unit <- column_sums(x, abs(share))
  unit[unit == 0] <- 1
  share <- (x@x / rep.int(unit, sizes) - rep.int(center / unit, sizes))^2
  squares <- column_sums(x, share) + zeros * (center / unit)^2
  spread <- sqrt(squares / pmax(n - 1, 1))
  constant <- zeros == n | (zeros == 0 & is.na(column_values(x)$second))
  scale <- pmin(spread * unit, .Machine$double.xmax)
  list(center = center, scale = ifelse(constant | scale == 0, 1, scale))
}

#' Up to two of each column's stored values, and whether it stores more
#'
#' @param x A `dgCMatrix`.
#' @return A list of vectors with a value per column: `first` and `second`,
#'   which are `NA` when there is none, and `more`.
#' @noRd
column_values <- function(x) {
  x <- keep_cells(x, !is.na(x@x))
  found <- list()
  for (name in c("first", "second")) {
    sizes <- diff(x@p)
    found[[name]] <- x@x[ifelse(sizes > 0, x@p[-1], NA_integer_)]
    x <- keep_cells(x, x@x != rep.int(found[[name]], sizes))
  }
  c(found, list(more = diff(x@p) > 0))
}
