# The formula of `covariates` is parsed, never evaluated, into "terms". Each is
# a list:
#
# kind      Its function's name, such as "nodematch".
# text      The term as the user wrote it, for messages.
# column    The name of its column or network.
# removed   Logical: does a minus stand before it? Only `mutual` may have one.
# env, expression, attrname
#           Where an edgecov's network is found, and its column of values.

# What each term makes of its column, and its `type` in the data object.
covariate_terms <- list(
  nodematch = list(type = "match", reads = "levels"),
  absdiff = list(type = "absdiff", reads = "numbers"),
  nodecov = list(type = "both", reads = "numbers"),
  nodeocov = list(type = "sender", reads = "numbers"),
  nodeicov = list(type = "receiver", reads = "numbers"),
  nodefactor = list(type = "both", reads = "levels"),
  nodeofactor = list(type = "sender", reads = "levels"),
  nodeifactor = list(type = "receiver", reads = "levels"),
  edgecov = list(type = "cells", reads = "network"),
  mutual = list(reads = "nothing")
)

#' Parse the user's `covariates`
#'
#' @param formula Any object. The user's argument.
#' @return A list of terms.
#' @noRd
parse_covariates <- function(formula) {
  if (is.null(formula)) {
    return(list())
  }
  if (!rlang::is_formula(formula, lhs = FALSE)) {
    expected <- "a one-sided formula, such as ~ nodematch(office) + mutual"
    abort_argument("covariates", expected, formula)
  }
  terms <- summed_terms(formula[[2]], environment(formula) %||% globalenv())
  # `mutual - mutual` leaves the last word.
  mutual <- which(vapply(terms, `[[`, "", "kind") == "mutual")
  terms[!seq_along(terms) %in% utils::head(mutual, -1)]
}

#' The terms of a sum
#'
#' @param x Expression.
#' @param env Environment. The formula's.
#' @param removed Logical. Does a minus stand before it?
#' @noRd
summed_terms <- function(x, env, removed = FALSE) {
  if (identical(x, 1) && !removed) {
    return(list())
  }
  if (!rlang::is_call(x, c("+", "-", "("))) {
    return(list(parse_term(x, env, removed)))
  }
  parts <- as.list(x)[-1]
  minus <- rlang::is_call(x, "-") & seq_along(parts) == length(parts)
  flatten(Map(summed_terms, parts, list(env), xor(removed, minus)))
}

#' Parse one term
#'
#' @param x Expression.
#' @param env Environment. The formula's.
#' @param removed Logical. Does a minus stand before it?
#' @noRd
parse_term <- function(x, env, removed) {
  text <- deparse1(x)
  kind <- deparse1(if (is.call(x)) x[[1]] else x)
  if (!kind %in% names(covariate_terms)) abort_unknown_term(text, kind)
  if (removed && kind != "mutual") {
    abort_aplsm("covariate_term", "Only {.code mutual} can be removed with a
      minus. Leave {.code {text}} out of {.arg covariates} instead.")
  }
  term <- list(kind = kind, text = text, removed = removed)
  arguments <- term_arguments(if (is.call(x)) as.list(x)[-1], term)
  if (kind == "mutual") {
    return(term)
  }
  with_term_column(term, arguments, env)
}

#' A term with the column or the network that its arguments name
#'
#' @param term List. The term.
#' @param arguments List of expressions, from `term_arguments()`.
#' @param env Environment. The formula's.
#' @noRd
with_term_column <- function(term, arguments, env) {
  what <- arguments[[1]]
  if (rlang::is_formula(what, lhs = FALSE)) what <- what[[2]]
  named <- is.name(what) || rlang::is_string(what)
  term$column <- as_utf8(if (named) as.character(what) else deparse1(what))
  if (term$kind == "edgecov") {
    attrname <- if (length(arguments) > 1) as.character(arguments[[2]])
    return(c(term, list(env = env, expression = what, attrname = attrname)))
  }
  if (!named) {
    abort_aplsm("covariate_term", c(
      "{.code {term$text}} must name one column.",
      i = "Work out {.code {term$column}} as a column of {.arg data} first."
    ))
  }
  # As in statnet, a variable may hold the column's name.
  alias <- if (is.name(what)) get0(term$column, env)
  c(term, list(alias = if (rlang::is_string(alias)) alias))
}

#' A term's arguments, in their order, refusing any that are not supported
#'
#' @param given `NULL` or a list of expressions.
#' @param term List. The term.
#' @noRd
term_arguments <- function(given, term) {
  slots <- switch(term$kind,
    mutual = list(),
    edgecov = list("x", c("attrname", "weight")),
    list(c("attr", "attrname"))
  )
  labels <- rlang::names2(given)
  place <- rep(seq_along(slots), lengths(slots))[match(labels, unlist(slots))]
  unnamed <- which(!nzchar(labels))
  place[unnamed] <- setdiff(seq_along(slots), place)[seq_along(unnamed)]
  wrong <- is.na(place) | duplicated(place)
  if (any(wrong) || (length(slots) > 0 && !1 %in% place)) {
    extra <- # nolint: object_usage_linter.
      ifelse(nzchar(labels), labels, vapply(given, deparse1, ""))[wrong]
    takes <- c( # nolint: object_usage_linter.
      "no argument", "one column's name and nothing else",
      "a network, and perhaps the name of its column of values"
    )[[length(slots) + 1]]
    abort_aplsm("covariate_term", c(
      "In {.code {term$text}}, {.fn {term$kind}} takes {takes}.",
      x = if (any(wrong)) "{.code {extra}} {?is/are} not supported.",
      i = if (length(slots) == 1) "To choose or merge levels, or to transform
        numbers, recode the column. A factor's first level is the reference."
    ))
  }
  given[order(place)]
}

#' Refuse a term that is misspelt or not supported
#'
#' @param text String. The term.
#' @param kind String. Its function's name.
#' @noRd
abort_unknown_term <- function(text, kind) {
  known <- names(covariate_terms)
  distance <- utils::adist(kind, known, ignore.case = TRUE)
  abort_aplsm("covariate_term", c(
    "{.code {text}} is not a term that {.arg covariates} can have.",
    i = if (min(distance) <= 2) {
      "Did you mean {.code {known[[which.min(distance)]]}}?"
    },
    i = if (kind == ".") "Write out every term, in {.fn update} too.",
    i = if (kind == "edges") "Leave it out: every model has an intercept.",
    i = "The terms are {.code {known}}, joined by {.code +}. A column goes
         inside one, as in {.code nodematch(office)}."
  ))
}

#' The names of the columns that some terms may read
#'
#' @param terms List, from `parse_covariates()`.
#' @noRd
term_columns <- function(terms) {
  unlist(lapply(terms, function(term) c(term$column, term$alias)))
}

#' A call whose formula keeps only what it needs of its environment
#'
#' `do.call()` puts the formula itself into the call, and `saveRDS()` would
#' write everything that stood around it.
#'
#' @param call Call. The user's.
#' @noRd
lean_formula <- function(call) {
  formula <- call$covariates
  if (inherits(formula, "formula")) {
    kept <- new.env(parent = globalenv())
    for (term in parse_covariates(formula)) {
      value <- if (term$kind == "edgecov") edgecov_object(term) else term$alias
      if (!is.null(value)) kept[[term$column]] <- compact_input(value)
    }
    environment(call$covariates) <- kept
  }
  call
}
