# From the terms of a formula (see `input-formula.R`) to the covariates of the
# data object. A term of the persons' columns keeps one value for each person.

#' Add the covariates to the data object
#'
#' @param data List. The data object.
#' @param terms List, from `parse_covariates()`.
#' @param matched List, from `find_persons()`.
#' @param roster List, from `common_roster()`.
#' @noRd
with_covariates <- function(data, terms, matched, roster) {
  terms <- with_edgecov_relations(terms, data)
  for (term in terms) {
    check_term_applies(term, data)
    if (term$kind == "mutual") {
      data$mutual <- !term$removed
      next
    }
    term <- if (term$kind == "edgecov") {
      read_edgecov(term, data, matched, roster)
    } else {
      read_node_term(term, matched$tables, data$persons)
    }
    data$covariates <- c(data$covariates, term$covariates)
    term$names <- vapply(term$covariates, `[[`, "", "name")
    kept <- c(
      "kind", "text", "column", "attrname", "levels", "labels", "names",
      "block", "explained"
    )
    record <- term[intersect(kept, names(term))]
    data$lookup$terms <- c(data$lookup$terms, list(record))
  }
  check_covariates(data)
  data
}

#' Refuse a term that the networks cannot have
#'
#' @param term List, from `parse_covariates()`.
#' @param data List. The data object.
#' @noRd
check_term_applies <- function(term, data) {
  networks <- data$blocks[blocks_of(data, "network")]
  directed <- vapply(networks, `[[`, NA, "directed")
  binary <- vapply(networks, `[[`, "", "family") == "binary"
  advice <- "If the ties do have a direction, set {.code directed = TRUE}."
  if (term$kind == "mutual" && !term$removed && !any(directed & binary)) {
    abort_aplsm("covariate_network", c(
      "{.code mutual} needs a network that is directed and binary.",
      i = "Leave it out of {.arg covariates}.", i = if (any(binary)) advice
    ))
  }
  type <- covariate_terms[[term$kind]]$type
  if (any(type %in% c("sender", "receiver")) && !all(directed)) {
    relations <- # nolint: object_usage_linter.
      unlist(lapply(networks[!directed], `[[`, "relation"))
    abort_aplsm("covariate_network", c(
      "{.code {term$text}} tells senders from receivers, but
       {some(relations %||% 'network')} is undirected.",
      i = "Use {.fn {sub('node[io]', 'node', term$kind)}}.", i = advice
    ))
  }
}

#' Read a term of the persons' columns, for a fit or for new persons
#'
#' @param term List, from `parse_covariates()` or from the fit's record.
#' @param tables List, from `lookup_tables()`.
#' @param persons Character vector.
#' @return The term, with its `covariates` and any `levels`.
#' @noRd
read_node_term <- function(term, tables, persons) {
  x <- person_column(tables, term$column)
  if (is.null(x)) {
    x <- person_column(tables, term$alias) %||%
      abort_no_column(term$column, term$text, tables)
    term$column <- term$alias
  }
  entry <- covariate_terms[[term$kind]]
  name <- paste(term$kind, term$column, sep = ".")
  if (entry$reads == "numbers") {
    values <- list(covariate_numbers(x, term))
    check_complete(values[[1]], term, persons)
  } else {
    term <- with_term_levels(term, x)
    check_complete(term$codes, term, persons)
    values <- list(as.double(term$codes))
  }
  if (entry$reads == "levels" && entry$type != "match") {
    check_size(
      length(persons) * as.double(length(term$levels)), term$text,
      "Merge its levels, or use {.fn nodecov} for a number."
    )
    # The first level is the reference. If it is alone, it is found constant.
    own <- if (length(term$levels) > 1) seq_along(term$levels)[-1] else 1
    name <- paste(name, term$levels[own], sep = ".")
    values <- lapply(own, function(level) as.double(term$codes == level))
  }
  term$covariates <- unname(Map(function(name, values) {
    list(name = name, type = entry$type, values = values)
  }, name, values))
  term
}

#' A column as the numbers of a term
#'
#' @param x Any vector.
#' @param term List. The term.
#' @noRd
covariate_numbers <- function(x, term) {
  if (is_text(x) || is.list(x)) {
    found <- distinct_text(x)
    numbers <- parse_ties(found$text)
    if (anyNA(numbers)) {
      abort_aplsm("covariate_values", c(
        "{.code {term$text}} needs numbers, but its column holds
         {some(found$text[is.na(numbers)])}.",
        i = "Recode it, or use {.fn nodematch} or {.fn nodefactor} for
             categories."
      ))
    }
    x <- numbers[found$codes]
  }
  x <- bare_numbers(x)
  codes <- if (any(x %in% missing_codes)) stray_codes(sort(unique(x)))
  if (length(codes) > 0) {
    inform_notes(list(c(missing_code = some(codes))), term$column)
  }
  x
}

#' A term with its `levels`, and each person's among them as `codes`
#'
#' Levels are told apart as an attribute's are.
#'
#' @param term List. The term. It has levels already if the persons are new.
#' @param x Any vector. Its column.
#' @noRd
with_term_levels <- function(term, x) {
  term$labels <- term$labels %||% attr(x, "labels", exact = TRUE)
  x <- apply_labels(x, list(kind = "levels", labels = term$labels))
  found <- distinct_text(x)
  if (is.null(term$levels) && is_text(x)) {
    rule <- level_rule(found, is.factor(x))
    told <- names(rule$notes) %in% c("merged_levels", "similar_levels")
    inform_notes(list(rule$notes[told]), term$column)
    term$levels <- rule$levels
  }
  term$levels <- term$levels %||% found$text[order(parse_ties(found$text))]
  unseen <- found$text[is.na(match_levels(found$text, term$levels))]
  if (length(unseen) > 0 && term$kind != "nodematch") {
    abort_aplsm("covariate_values", c(
      "{.code {term$text}} has no coefficient for {some(unseen)}.",
      i = "Its levels are {some(term$levels, 15)}. To add one, fit again."
    ))
  }
  term$levels <- c(term$levels, unseen)
  term$codes <- match_levels(found$text, term$levels)[found$codes]
  term
}

#' Refuse a covariate that is missing for someone
#'
#' @param values Numeric vector, with an entry for each person.
#' @param term List. The term.
#' @param persons Character vector.
#' @noRd
check_complete <- function(values, term, persons) {
  missing <- persons[!is.finite(values)]
  if (length(missing) > 0) {
    levels <- covariate_terms[[term$kind]]$reads == "levels"
    abort_aplsm("missing_covariate", c(
      "{.code {term$text}} is missing{if (any(is.infinite(values)))
       ' or infinite' else ''} for {count_of(length(missing), 'person')}:
       {some(missing)}.",
      i = "Fill it in, in a copy that you pass as {.arg data}. For likely
           values, use {.fn fill_missing} on a fit without this term.",
      i = if (levels) "Or give those persons a level such as {.val unknown}.",
      i = "Or remove those persons and their ties, or leave out the term."
    ))
  }
}
