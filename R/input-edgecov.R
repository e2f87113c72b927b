# edgecov(): a covariate that is given for each pair, as any form of network.

#' An edgecov with the values that the fit's own network holds under its name
#'
#' They are a column of the edge list, an edge attribute, or a matrix that is an
#' attribute of the whole graph.
#'
#' @param term List, from `parse_covariates()`.
#' @param networks List, from `group_networks()`.
#' @noRd
with_own_edgecov <- function(term, networks) {
  if (term$kind == "edgecov" && length(networks) == 1) {
    edges <- networks[[1]]
    if (term$column %in% names(edges$extra)) {
      edges$extra <- edges$extra[term$column]
      edges[c("silent", "unknown")] <- NULL
      term[c("edges", "attrname")] <- list(edges, term$column)
    }
    term$object <- edges$about[[term$column]]
  }
  term
}

#' Networks without the columns that hold an edgecov, which are not weights
#'
#' @param networks List, from `group_networks()`.
#' @param terms List of terms, from `with_own_edgecov()`.
#' @noRd
without_edgecovs <- function(networks, terms) {
  for (term in terms) {
    if (!is.null(term$edges)) networks[[1]]$extra[[term$column]] <- NULL
  }
  networks
}

#' The object that an edgecov names in the formula's environment, or `NULL`
#'
#' @param term List, from `parse_covariates()`.
#' @noRd
edgecov_object <- function(term) {
  # `lean_formula()` keeps the value of a call under its text.
  x <- get0(term$column, term$env)
  if (is.call(term$expression)) x <- x %||% eval(term$expression, term$env)
  if (!is.function(x)) expand_input(x)
}

#' Read an edgecov
#'
#' @param term List, from `with_own_edgecov()`.
#' @param data List. The data object.
#' @param matched List, from `find_persons()`.
#' @param roster List, from `common_roster()`.
#' @return The term, with its `covariates`.
#' @noRd
read_edgecov <- function(term, data, matched, roster) {
  if (!is.null(term$block)) {
    return(c(term, list(covariates = list(relation_covariate(term, data)))))
  }
  x <- term$edges %||% term$object %||% edgecov_object(term)
  if (is.null(x)) {
    abort_aplsm("no_column", c(
      "{.code {term$text}} needs {some(term$column)}, which was not found.",
      i = "Name a matrix, an edge list or a graph, or an edge attribute or a
           relation of {.arg network}."
    ))
  }
  block <- about_term(term, {
    ties <- if (is.null(term$edges)) {
      unpack_edgecov(x, term, data, roster)
    } else {
      edgecov_ties(x, term)
    }
    place_edgecov(ties, edgecov_places(ties, matched, roster), data)
  })
  term$covariates <- list(list(
    name = paste0("edgecov.", term$attrname %||% term$column), type = "cells",
    cells = edgecov_cells(block, term, data)
  ))
  term
}

#' Run code that reads an edgecov, naming the term in what it tells the user
#'
#' A covariate's diagonal and its repeated pairs are no news.
#'
#' @param term List. The term.
#' @param code Expression.
#' @noRd
about_term <- function(term, code) {
  quiet <- paste0("aplsm_message_", c(
    "self_loops", "repeated_ties", "direction", "old_ties", "network_values"
  ))
  prefix <- paste0("In `", term$text, "`: ")
  about_network(term$text, suppressMessages(code, classes = quiet), prefix)
}

#' The ties of an edgecov in any form, or of a list with one for each group
#'
#' @param x Any object.
#' @param term List. The term.
#' @param data List. The data object.
#' @param roster List, from `common_roster()`.
#' @noRd
unpack_edgecov <- function(x, term, data, roster) {
  column <- data$lookup$groups
  keyed <- isTRUE(data$lookup$keyed)
  read <- function(x) {
    edges <- unpack_network(x, c(term$attrname, column), term$column, column)
    # In statnet, a network stands for its ties unless an attribute is named.
    if (inherits(x, "network")) edges$extra <- edges$extra[term$attrname]
    edges <- with_edge_groups(edges, column)
    edgecov_ties(if (keyed) key_edges(edges) else edges, term)
  }
  networks <- if (roster$stacked) network_list(x, term$column)
  if (is.null(networks)) {
    return(read(x))
  }
  order <- unique(roster$groups)
  if (setequal(names(networks), order)) networks <- networks[order]
  if (!any(nzchar(names(networks)))) {
    names(networks) <- order[seq_along(networks)]
  }
  networks <- lapply(networks, read)
  complete <- all(vapply(networks, function(ties) isTRUE(ties$complete), NA))
  c(stack_groups(networks, keyed, "gaussian"), complete = complete)
}

#' An edgecov's values, which may be any finite numbers
#'
#' @param edges List, from `unpack_network()`.
#' @param term List. The term.
#' @noRd
edgecov_ties <- function(edges, term) {
  if (!is.null(edges$matrix)) {
    return(as_ties(edges, "gaussian", term$attrname, term$column))
  }
  # Like counts, the values are 1 for each listed pair if no column has them.
  edges <- with_weights(with_stated_direction(edges), "poisson", term$attrname)
  ties <- listed_ties(edges, "gaussian")
  ties[c("events", "n_listed")] <- list(FALSE, length(edges$from))
  ties
}

#' Where an edgecov's persons are among the fit's; `NA` for others
#'
#' @param ties List, from `edgecov_ties()`.
#' @param matched List, from `find_persons()`.
#' @param roster List, from `common_roster()`.
#' @noRd
edgecov_places <- function(ties, matched, roster) {
  persons <- matched$persons
  if (!is.null(real_ids(ties))) {
    places <- locate_persons(ties, persons)
    inform_strangers(ifelse(is.na(places), ties$ids, persons[places]), persons)
    return(places)
  }
  # A matrix without ids follows the network's order, or else the table's.
  listed <- roster$form == "list"
  places <- if (listed) seq_along(persons) else matched$places
  numbered <- identical(persons[places], as_ids(seq_along(places)))
  no_order <- all(listed, !numbered, is.null(matched$source))
  if (ties$n != length(places) || no_order) {
    abort_aplsm("no_ids", "It has {count_of(ties$n, 'person')} without ids, who
      cannot be matched with the network's {format_count(length(places))}. Give
      it their ids as row and column names.")
  }
  if (!numbered && !is.null(real_ids(roster))) {
    inform_aplsm("by_position", "It has no ids, so its persons are taken to be
      in the order of {.arg {if (listed) 'attributes' else 'network'}}.")
  }
  places
}

#' Point out an edgecov's ids that no person has; an error if that is all
#'
#' @param ids,persons Character vectors. The edgecov's, and the fit's.
#' @noRd
inform_strangers <- function(ids, persons) {
  strangers <- setdiff(ids, persons)
  if (length(strangers) > 0) {
    signal <- if (any(ids %in% persons)) inform_aplsm else abort_aplsm
    alike <- # nolint: object_usage_linter.
      describe_lookalikes(strangers, persons)
    signal("no_overlap", "The fit has no person for
      {count_of(length(strangers), 'id')}: {some(strangers)}.
      {alike %||% 'Check that both use the same ids.'}")
  }
}

#' An edgecov as a block of the fit's persons
#'
#' @param ties List, from `edgecov_ties()`.
#' @param places Integer vector, from `edgecov_places()`.
#' @param data List. The data object.
#' @noRd
place_edgecov <- function(ties, places, data) {
  n <- length(data$persons)
  directed <- unlist(lapply(data$blocks, `[[`, "directed"))
  listed <- ties$matrix
  ties$groups <- NULL
  if (ties$form != "matrix") ties <- settle_direction(ties, NULL, "gaussian")
  mirrored <- length(ties$matrix@x) > length(listed@x)
  if (mirrored && any(directed) && ties$assumed) {
    inform_aplsm("symmetrised", "Each pair is listed one way, and its value is
      used both ways. For one way only, pass a matrix or a directed graph.")
  }
  pairs <- sum(count_in_group(rep(TRUE, n), data$groups) - rep(1, n))
  if (!only_ones(listed@x) && any(ties$n_listed * (1 + mirrored) < pairs)) {
    inform_aplsm("unlisted_pairs", "The pairs that are not listed have the value
      0. If that is not their value, list them too.")
  }
  list(
    kind = "network", directed = TRUE,
    cells = as_cells(move_persons(ties$matrix, places, n)),
    silent = setdiff(places[ties$silent], NA),
    absent = if (isTRUE(ties$complete)) without(seq_len(n), places)
  )
}

#' An edgecov's cells within groups, with `NA` wherever it is unknown
#'
#' @param block List. The edgecov, as a network block.
#' @param term List. The term.
#' @param data List. The data object.
#' @noRd
edgecov_cells <- function(block, term, data) {
  networks <- blocks_of(data, "network")
  for (what in networks) {
    tied <- setdiff(block$absent, data$blocks[[what]]$absent)
    if (length(tied) > 0) abort_missing_edgecov(term, data$persons[tied])
  }
  x <- cells_matrix(block$cells)
  x <- keep_cells(x, same_group(data$groups, x@i + 1L, cell_columns(x)))
  check_tie_values(x@x, "gaussian")
  x <- with_unknown_cells(x, block, data)
  unknown <- stored_cells(as_cells(x), which(is.na(x@x)))
  for (what in networks) {
    seen <- unknown[is_observed(data, what, unknown$row, unknown$column), ]
    if (nrow(seen) > 0) {
      counts <- sort(table(c(seen$row, seen$column)), decreasing = TRUE)
      abort_missing_edgecov(term, data$persons[as.integer(names(counts))])
    }
  }
  if (!all(vapply(data$blocks[networks], `[[`, NA, "directed"))) {
    x <- as_symmetric(x) %||% abort_aplsm("asymmetric", c(
      "{.code {term$text}} depends on the direction, but the network is
       undirected.",
      i = "Give each pair one value, as with {.code (x + t(x)) / 2}."
    ))
  }
  as_cells(x)
}

#' Store `NA` in the cells of a block's absent persons and non-respondents
#'
#' @param x A square `dgCMatrix`. The block's cells.
#' @param block List. A network block.
#' @param data List. The data object.
#' @noRd
with_unknown_cells <- function(x, block, data) {
  persons <- c(block$absent, block$silent)
  if (length(persons) == 0) {
    return(x)
  }
  groups <- data$groups %||% factor(integer(nrow(x)))
  others <- split(seq_len(nrow(x)), groups)[groups[persons]]
  check_size(
    12 * sum(as.double(lengths(others))), "The unknown values of an edgecov",
    "Give it a value for those persons."
  )
  ends <- list(rep(persons, lengths(others)), unlist(others, FALSE, FALSE))
  row <- c(ends[[1]], ends[[2]])
  column <- c(ends[[2]], ends[[1]])
  data$blocks <- list(edgecov = block)
  unknown <- row != column & !in_region(data, "edgecov", row, column)
  from_triplets(
    c(x@i + 1L, row[unknown]), c(cell_columns(x), column[unknown]),
    c(x@x, rep(NA, sum(unknown))), dim(x)
  )
}

#' Refuse an edgecov that is missing where a tie was observed
#'
#' @param term List. The term.
#' @param ids Character vector. The persons concerned, the worst first.
#' @noRd
abort_missing_edgecov <- function(term, ids) {
  abort_aplsm("missing_covariate", c(
    "{.code {term$text}} is missing for observed ties of
     {count_of(length(ids), 'person')}: {some(ids)}.",
    i = "Give it a value for each of their pairs, which may be 0.",
    i = "Or make those ties unknown ({.code NA}, or {.arg nonrespondents}), or
         leave out the term."
  ))
}
