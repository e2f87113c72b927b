# The colours, shapes and sizes of a map's symbols. Triangles and arrows are
# kept for attributes, whatever the colouring.

person_shapes <- c(circle = 21, square = 22, diamond = 23)

#' The keys of the legend for one type of node
#'
#' Nodes refer to keys by number, so that no name of the user's can clash with
#' the key that the map adds.
#'
#' @param type String: `"persons"` or `"attributes"`.
#' @param options List. The checked arguments of [plot.aplsm()].
#' @param fits List of `aplsm` fits.
#' @return A data frame: `label`, `colour`, `shape`, and whether the key is
#'   `in_legend`. Its last row is for the nodes that have no level.
#' @noRd
legend_keys <- function(type, options, fits) {
  if (type == "persons") {
    return(person_keys(options$colouring))
  }
  directions <- vapply(fits, function(fit) choices_of(fit)$directions, NA)
  attribute_keys(options$colouring, all(directions), options$persons)
}

#' The keys for persons
#'
#' @param colouring List or `NULL`: see plot-colouring.R.
#' @noRd
person_keys <- function(colouring) {
  levels <- levels(colouring$persons)
  colours <- group_colours(length(levels))
  colours[levels %in% colouring$neutral] <- "#E0E0E0"
  grouped <- is.factor(colouring$persons)
  # Plain persons step back when the attributes are coloured.
  plain <- if (is.null(colouring)) plot_colours[["blue"]] else "#C8C8C8"
  data.frame(
    label = c(short_names(levels, 30), if (grouped) "Unknown" else "Person"),
    colour = c(colours, if (grouped) "#808080" else plain),
    shape = c(rep_len(person_shapes, length(levels)), if (grouped) 4 else 21),
    in_legend = TRUE, row.names = NULL
  )
}

#' The keys for attributes
#'
#' @param colouring List or `NULL`: see plot-colouring.R.
#' @param directions Logical. Are they the survey model's? Its caption explains
#'   them, so they need no key of their own.
#' @param with_persons Logical. Are persons drawn, whose legend then explains
#'   the colours that attributes borrow?
#' @return As for `legend_keys()`, with the legend's `title`.
#' @noRd
attribute_keys <- function(colouring, directions, with_persons) {
  levels <- levels(colouring$attributes)
  borrowed <- match(levels, levels(colouring$persons))
  own <- anyNA(borrowed)
  persons <- person_keys(colouring)$colour
  # Yellow comes last, since an arrow in it can hardly be seen.
  palette <- plot_colours[
    c("red", "green", "purple", "blue", "orange", "black", "sky", "yellow")
  ]
  palette <- palette[order(palette %in% persons)]
  colours <- if (own) rep_len(palette, length(levels)) else persons[borrowed]
  plain <- if (is.null(colouring)) {
    plot_colours[[if (directions) "red" else "orange"]]
  } else if (own) {
    "#999999"
  } else if (directions) {
    "#222222"
  } else {
    "#FFFFFF"
  }
  data.frame(
    label = c(short_names(levels, 30), if (own) "Other" else "Attribute"),
    colour = c(colours, plain), shape = 24,
    in_legend = c(rep(own | !with_persons, length(levels)), own || !directions),
    title = c(if (!own) colouring$title, "Attributes")[[1]],
    row.names = NULL
  )
}

#' The key of each node, and its value if the colouring is a quantity
#'
#' @param colouring List or `NULL`: see plot-colouring.R.
#' @param type String: `"persons"` or `"attributes"`.
#' @param names Character vector. The nodes'.
#' @noRd
node_colours <- function(colouring, type, names) {
  values <- colouring[[type]] %||% factor()
  if (!identical(names(values), names)) {
    values <- values[match(names, names(values))]
  }
  if (is.numeric(values)) {
    return(list(key = 1L, value = unname(values)))
  }
  key <- as.integer(values)
  list(key = replace(key, is.na(key), nlevels(values) + 1L), value = NA_real_)
}

#' The sizes of the symbols
#'
#' @param nodes Data frame or `NULL`. The nodes of all panels.
#' @param fit An `aplsm` fit.
#' @param options List. The checked arguments of [plot.aplsm()].
#' @return A list: a person's `usual` size, which is smaller in a crowd, an
#'   `attribute`'s, and the `range` and `title` of the persons' effects.
#' @noRd
size_legend <- function(nodes, fit, options) {
  effects <- stats::na.omit(nodes$effect[nodes$type == "persons"])
  networks <- blocks_of(data_of(fit), "network")
  list(
    usual = clamp(6.5 / NROW(nodes)^0.25, 1.2, 2.2),
    attribute = if (options$small_panels) 2 else 2.8,
    range = if (length(unique(effects)) > 1) range(effects),
    title = if (length(networks) > 0) "Sociality" else "Response level"
  )
}

#' The size that shows an effect
#'
#' @param effect Numeric vector.
#' @param range Two numbers, or `NULL`. The smallest and largest effects.
#' @param usual Number. The size of a node with a middling effect, or none.
#' @param swing Number. By what share of that the extremes differ from it.
#' @noRd
effect_size <- function(effect, range, usual, swing = 0.55) {
  if (length(unique(range)) < 2) {
    return(rep(usual, length(effect)))
  }
  place <- 2 * (effect - mean(range)) / diff(range)
  usual * (1 + swing * replace(place, is.na(place), 0))
}

#' A map's nodes with the `size` and `opacity` of each
#'
#' @param nodes Data frame or `NULL`. The nodes of all panels.
#' @param sizes List, from `size_legend()`.
#' @noRd
with_sizes <- function(nodes, sizes) {
  if (is.null(nodes)) {
    return(NULL)
  }
  nodes$size <- effect_size(nodes$effect, sizes$range, sizes$usual)
  own <- nodes$type == "attributes"
  effects <- nodes$effect[own]
  range <- if (!all(is.na(effects))) range(effects, na.rm = TRUE)
  # A rare attribute must not shrink until it passes for a person.
  nodes$size[own] <- effect_size(effects, range, sizes$attribute, swing = 0.3)
  nodes$opacity <- attribute_opacity(nodes$share)
  nodes
}
