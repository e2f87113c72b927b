# An edgecov that names one of the fit's own relations. That relation then helps
# to place the persons, so that as a covariate of the other relations it takes
# no credit for their distance.

#' Mark the edgecovs that name a relation
#'
#' @param terms List of terms, from `with_own_edgecov()`.
#' @param data List. The data object.
#' @return The terms. Each of those has its relation's `block`, and the names of
#'   the networks that are `explained` by it.
#' @noRd
with_edgecov_relations <- function(terms, data) {
  networks <- blocks_of(data, "network")
  blocks <- vapply(terms, function(term) {
    whole <- term$kind == "edgecov" && is.null(term$attrname)
    if (whole) paste0("network.", term$column) else ""
  }, "")
  explained <- setdiff(networks, blocks)
  if (length(explained) == 0 && length(networks) > 0) {
    abort_aplsm("covariate_network", c(
      "Every relation is named in an {.fn edgecov}, so none is left for them to
       explain.",
      i = "Leave the relation that you study out of {.arg covariates}."
    ))
  }
  for (k in which(blocks %in% networks)) {
    terms[[k]][c("block", "explained")] <- list(blocks[[k]], explained)
  }
  terms
}

#' The covariate that a relation is, as the data now stands
#'
#' @param term List, from `with_edgecov_relations()`.
#' @param data List. The data object.
#' @noRd
relation_covariate <- function(term, data) {
  block <- data$blocks[[term$block]]
  data$blocks <- data$blocks[term$explained]
  list(
    name = paste0("edgecov.", term$column), type = "cells",
    cells = edgecov_cells(block, term, data), block = term$block
  )
}

#' Say why some new persons' ties will be predicted as `NA`
#'
#' @param term List, from `with_edgecov_relations()`.
#' @param data List. The data object, with the new persons in its blocks.
#' @param new Character vector. The new persons.
#' @noRd
inform_unknown_relation <- function(term, data, new) {
  unknown <- intersect(new, data$persons[data$blocks[[term$block]]$absent])
  if (length(unknown) > 0) {
    inform_aplsm("missing_covariate", c(
      "{.code {term$text}} is unknown for {some(unknown)}, so their ties in the
       relations that it explains cannot be predicted.",
      i = "Give their {.val {term$column}} ties to {.fn add_persons}."
    ))
  }
}
