# The groups and covariates of new persons, read by the fit's `lookup` record.

#' The columns to look for in the data of new persons
#'
#' @param data List. The data object of a fit.
#' @param id,groups,relation Any objects. The user's arguments.
#' @noRd
new_columns <- function(data, id, groups, relation) {
  column <- setdiff(group_column(groups), levels(data$groups))
  list(
    id = check_column_name(id), relation = check_column_name(relation),
    groups = if (length(column) > 0) column else data$lookup$groups,
    terms = term_columns(data$lookup$terms)
  )
}

#' The tables in which the columns of new persons are looked up
#'
#' @param given List. The user's `groups` and `data`.
#' @param source `NULL`, or a list from `new_source()`.
#' @param new Character vector. The new persons.
#' @param columns List, from `new_columns()`.
#' @param data List. The data object of a fit.
#' @noRd
new_tables <- function(given, source, new, columns, data) {
  sources <- lookup_sources(given$data, given$groups, columns)
  keyed <- isTRUE(data$lookup$keyed)
  sources <- lapply(sources, with_id_columns, columns, keyed)
  lookup_tables(sources, list(persons = new, source = source), NULL, columns)
}

#' The groups of all persons, old and new
#'
#' @param data List. The data object, with the new persons' ids.
#' @param groups Any object. The user's argument.
#' @param tables List, from `new_tables()`.
#' @param links List, from `read_new_ties()`.
#' @param columns List, from `new_columns()`.
#' @noRd
extend_groups <- function(data, groups, tables, links, columns) {
  known <- levels(data$groups)
  if (is.null(known)) {
    if (!is.null(groups)) {
      inform_aplsm("groups", "Ignored {.arg groups}: the fit has none.")
    }
    return(NULL)
  }
  new <- data$persons[-seq_along(data$groups)]
  told <- Filter(function(x) !is.null(x$groups), links)
  field <- function(name) as.character(unlist(lapply(told, `[[`, name)))
  own <- field("groups")[match(new, field("ids"))]
  if (is.null(names(groups)) && isTRUE(as_ids(groups) %in% known)) {
    groups <- factor(rep(as_ids(groups), length(new)))
  }
  given <- given_groups(groups %||% columns$groups, tables, new, own)
  groups <- as.character(complete_groups(given, own, new))
  if (!all(groups %in% known)) {
    abort_aplsm("new_group", c(
      "New persons can only join the fit's groups, which do not include
       {some(setdiff(groups, known))}.",
      i = "They are {some(known, 10)}. To add a group, fit again."
    ))
  }
  if (isTRUE(data$lookup$keyed)) check_keyed(new, groups, data)
  factor(known, known)[c(data$groups, match(groups, known))]
}

#' Refuse new persons who are old ones without their group in their id
#'
#' @param new,groups Character vectors. The new persons, and their groups.
#' @param data List. The data object, with the groups of the old persons.
#' @noRd
check_keyed <- function(new, groups, data) {
  keyed <- keyed_ids(new, groups)
  wrong <- keyed != new & keyed %in% data$persons[seq_along(data$groups)]
  if (any(wrong)) {
    abort_aplsm("group_ids", c(
      "The fit's ids carry their group, so {some(new[wrong])} may mean
       {some(keyed[wrong])}.",
      i = "Write them that way, or give the new data the groups' column."
    ))
  }
}

#' The covariates of all persons, old and new
#'
#' @param data List. The data object, with the new persons in its blocks.
#' @param terms List. The fit's terms, from `with_own_edgecov()`.
#' @param tables List, from `new_tables()`.
#' @param edgecov Any object. The user's argument.
#' @param new Character vector. The new persons.
#' @noRd
extend_covariates <- function(data, terms, tables, edgecov, new) {
  names <- vapply(data$covariates, `[[`, "", "name")
  given <- vapply(terms, function(term) {
    term$kind == "edgecov" && is.null(term$block)
  }, NA)
  for (k in seq_along(terms)) {
    term <- terms[[k]]
    own <- which(names %in% term$names)
    if (!is.null(term$block)) {
      data$covariates[[own]] <- relation_covariate(term, data)
      inform_unknown_relation(term, data, new)
      next
    }
    if (term$kind == "edgecov") {
      x <- new_edgecov(term, edgecov, sum(given))
      cells <- data$covariates[[own]]$cells
      data$covariates[[own]]$cells <- extend_edgecov(cells, x, term, data)
      next
    }
    term <- read_node_term(term, tables, new)
    data$lookup$terms[[k]]$levels <- term$levels
    data$covariates[own] <- Map(function(old, added) {
      replace(old, "values", list(c(old$values, added$values)))
    }, data$covariates[own], term$covariates)
  }
  data
}

#' The network that holds an edgecov's values for new persons
#'
#' @param term List. The term, from `with_own_edgecov()`.
#' @param edgecov Any object. The user's argument.
#' @param n_edgecovs Whole number. How many such terms the fit has.
#' @noRd
new_edgecov <- function(term, edgecov, n_edgecovs) {
  label <- term$attrname %||% term$column
  x <- if (rlang::is_bare_list(edgecov)) {
    edgecov[[label]] %||% edgecov[[term$column]]
  } else if (n_edgecovs == 1) {
    edgecov
  }
  x <- x %||% term$object
  if (is.null(x) && is.null(term$edges)) {
    abort_aplsm("missing_covariate", c(
      "{.code {term$text}} has no values for the new persons.",
      i = "Give them to {.fn add_persons}, as
           {.code edgecov = list({label} = ...)}, and predict from its result."
    ))
  }
  x
}

#' An edgecov's cells, with those of new persons
#'
#' It is extended as a network would be, and then checked as it was at first.
#'
#' @param cells List. Its cells among the old persons.
#' @param x Any object, from `new_edgecov()`.
#' @param term List. The term.
#' @param data List. The data object, with the new persons in its blocks.
#' @noRd
extend_edgecov <- function(cells, x, term, data) {
  old <- data$persons[seq_len(cells$dim[[1]])]
  new <- data$persons[-seq_along(old)]
  block <- list(
    kind = "network", cells = cells, family = "gaussian",
    directed = is.null(as_symmetric(cells_matrix(cells)))
  )
  block <- about_term(term, {
    links <- if (is.null(x)) {
      term$edges
    } else {
      unpack_links(x, old, term$attrname, data$lookup$groups, data, "edgecov")
    }
    if (inherits(x, "network")) links$extra <- links$extra[term$attrname]
    if (is.null(links$matrix)) links <- edgecov_ties(links, term)
    rows <- list(n = length(new), ids = new)
    links <- name_links(links, "gaussian", old, rows)
    inform_strangers(union(links$rows, links$columns), data$persons)
    left_out <- if (isTRUE(links$complete)) setdiff(new, links$rows)
    if (length(left_out) > 0) abort_missing_edgecov(term, left_out)
    extend_network(block, links, data["persons"])
  })
  edgecov_cells(block, term, data)
}

#' Give new persons a group and covariates that are never to be read
#'
#' Neither plays a part in placing persons who have no ties, or in predicting
#' their attributes.
#'
#' @param data List. The data object, with the new persons' ids.
#' @noRd
with_idle_covariates <- function(data) {
  n <- length(data$persons)
  if (!is.null(data$groups)) data$groups <- rep(data$groups, length.out = n)
  for (k in seq_along(data$covariates)) {
    x <- data$covariates[[k]]
    if (x$type == "cells") {
      cells <- cells_matrix(x$cells)
      x$cells <- as_cells(move_persons(cells, seq_len(nrow(cells)), n))
    } else {
      x$values <- rep_len(x$values, n)
    }
    data$covariates[[k]] <- x
  }
  data
}
