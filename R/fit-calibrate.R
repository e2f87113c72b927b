# Real maps have clusters and rings where the prior has one normal cloud, so
# that averaging over the prior still gives a person without data 10 to 30% too
# many ties. The remedy is a rehearsal: fitted persons stand in for them, with
# the same data hidden, and eta is shifted until their predictions have the
# block's observed mean.

# Stand-ins come in turns, so that each has others to be tied to.
rehearsal_turns <- 4
most_stand_ins <- 300

#' The shift in eta for each person who has no data in a block
#'
#' @param fit An `aplsm` fit.
#' @param what String. The block's name.
#' @param persons Integer vector. Those persons.
#' @noRd
unplaced_shifts <- function(fit, what, persons) {
  # What each block lacks of each person.
  lacks <- vapply(fit$data$blocks, function(block) {
    ifelse(
      persons %in% block$absent, "absent",
      ifelse(persons %in% block$silent, "silent", "")
    )
  }, character(length(persons)))
  lacks <- matrix(lacks, length(persons))
  patterns <- split(seq_along(persons), do.call(paste, data.frame(lacks)))
  shifts <- numeric(length(persons))
  for (own in patterns) {
    pattern <- stats::setNames(lacks[own[[1]], ], names(fit$data$blocks))
    shifts[own] <- with_seed(fit$seed, rehearsed_shift(fit, what, pattern))
  }
  shifts
}

#' The shift for persons who lack certain data
#'
#' @param fit An `aplsm` fit.
#' @param what String. The block's name.
#' @param pattern Character vector, by block: `"absent"`, `"silent"` or `""`.
#' @noRd
rehearsed_shift <- function(fit, what, pattern) {
  data <- fit$data
  block <- data$blocks[[what]]
  # A noisy family's mean is exact, and an undirected network's non-respondent
  # is placed by the others' answers.
  counted <- !is_noisy(column_scaling(block)$family)
  placed <- without(present_persons(data, what), block$silent)
  answered <- pattern[[what]] == "silent" && !block$directed
  if (!any(counted) || answered || length(placed) < 2 * rehearsal_turns) {
    return(0)
  }
  stand_ins <- utils::head(sample(placed), most_stand_ins)
  turns <- ceiling(rehearsal_turns * length(stand_ins) / length(placed))
  by_turn <- split(stand_ins, seq_along(stand_ins) %% turns)
  trials <- lapply(by_turn, function(own) {
    rehearse(fit, what, pattern, sort(own), 4e4 / turns)
  })
  totals <- node_totals(data, what, "columns")
  observed <- sum(totals$total[counted]) / sum(totals$known[counted])
  excess <- function(shift) {
    mean(unlist(lapply(trials, function(trial) trial(shift)))) - observed
  }
  if (!isTRUE(excess(-2) < 0 && excess(2) > 0)) {
    return(0)
  }
  stats::uniroot(excess, c(-2, 2), tol = 0.005)$root
}

#' A fit whose map has been refitted without some persons
#'
#' In a wide table, attributes that few persons hold lie where those persons do.
#' Stand-ins whom the map had seen would be placed more surely than new persons.
#'
#' @param fit An `aplsm` fit.
#' @param persons Integer vector. The stand-ins.
#' @noRd
forget_persons <- function(fit, persons) {
  # Those who were added had no part in the map, and must get none here.
  persons <- union(persons, match(fit$added, fit$data$persons))
  everywhere <- vapply(fit$data$blocks, function(block) "absent", "")
  engine <- fitted_engine(hide_persons(fit, persons, everywhere))
  own <- select_parameters(engine$layout, nodes = "persons")
  free <- without(
    places_of(select_parameters(engine$layout, nodes = node_types)),
    places_of(own, persons)
  )
  with_estimates(fit, settled_estimates(fit, engine, free, rough = TRUE))
}

#' A fit in whose data some persons lack what a pattern says
#'
#' The engine passes over cells that are stored outside a block's region.
#'
#' @param fit An `aplsm` fit.
#' @param persons Integer vector.
#' @param pattern Strings by block, as in `rehearsed_shift()`.
#' @noRd
hide_persons <- function(fit, persons, pattern) {
  for (name in names(pattern)[nzchar(pattern)]) {
    block <- fit$data$blocks[[name]]
    block[[pattern[[name]]]] <- union(block[[pattern[[name]]]], persons)
    block$silent <- without(block$silent, block$absent)
    fit$data$blocks[[name]] <- block
  }
  fit
}

#' Hide some persons' data, place them again, and predict cells of theirs
#'
#' @param fit An `aplsm` fit.
#' @param what String. The block's name.
#' @param pattern Character vector, as in `rehearsed_shift()`.
#' @param persons Integer vector. The stand-ins.
#' @param n Number. About how many cells to predict.
#' @return A function from a shift to the predictions.
#' @noRd
rehearse <- function(fit, what, pattern, persons, n) {
  cells <- stand_in_cells(fit$data, what, persons, n)
  coordinates <- length(node_names(fit$data, "attributes")) * fit$spec$dim
  if (coordinates > length(fit$data$persons) && pattern[["attributes"]] == "") {
    fit <- forget_persons(fit, persons)
  }
  fit <- settle_persons(hide_persons(fit, persons, pattern), persons, TRUE)
  predictor <- fit_predictor(fit, what, TRUE, rehearsed = FALSE)
  predictor$known_reverse <- NULL
  mixture <- cell_mixture(predictor, cells$row, cells$column)
  function(shift) {
    shifted <- lapply(mixture, function(part) {
      replace(part, "eta", list(part$eta + shift))
    })
    cell_means(predictor, cells$row, cells$column, shifted)
  }
}

#' A sample of the observed cells of some stand-ins with everything else
#'
#' @param data List. The data object.
#' @param what String. The block's name.
#' @param persons Integer vector. The stand-ins.
#' @param n Number. The most cells to return.
#' @noRd
stand_in_cells <- function(data, what, persons, n) {
  block <- data$blocks[[what]]
  columns <- if (is_network(block)) {
    without(present_persons(data, what), persons)
  } else {
    which(!is_noisy(block$columns$family))
  }
  groups <- if (is_network(block)) data$groups
  partners <- if (is.null(groups)) {
    rep(list(columns), length(persons))
  } else {
    split(columns, groups[columns])[groups[persons]]
  }
  share <- min(1, n / sum(as.numeric(lengths(partners))))
  partners <- Map(at_most, partners, ceiling(share * lengths(partners)))
  list(
    row = rep(persons, lengths(partners)),
    column = as.integer(unlist(partners))
  )
}
