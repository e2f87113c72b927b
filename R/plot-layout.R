# Where a map's nodes, panels and legends stand on the page.

#' Where the nodes stand on the page
#'
#' With one dimension, persons are scattered evenly over a band, and above it
#' each attribute has a row of its own.
#'
#' @param positions List by node type of matrices.
#' @param dims Integer vector of length 1 or 2.
#' @return A list by node type of matrices with two columns.
#' @noRd
page_positions <- function(positions, dims) {
  places <- lapply(positions, function(x) unname(x[, dims, drop = FALSE]))
  if (length(dims) == 2) {
    return(places)
  }
  span <- max(diff(range(unlist(places))), 1)
  golden_ratio <- (1 + sqrt(5)) / 2
  Map(function(x, type) {
    place <- rank(x, ties.method = "first")
    height <- if (type == "persons") {
      -0.04 - 0.25 * ((place * golden_ratio) %% 1)
    } else {
      0.02 + min(0.05 * length(place), 0.5) * place / length(place)
    }
    cbind(x, span * height)
  }, places, names(places))
}

#' The limits and layout of the panels, and their scale in the smallest figure
#'
#' @param panels Whole number.
#' @param size Two numbers. The figure's width and height, in inches.
#' @inheritParams map_notes
#' @return A list: `x` and `y` (ranges), `columns`, `inches` for each unit, and
#'   `beside`: do the legends stand beside the map rather than below it?
#' @noRd
map_frame <- function(map, panels, size) {
  ranges <- lapply(c(x = "x", y = "y"), function(axis) {
    range(map$nodes[[axis]], map$ellipses[[axis]], map$density[[axis]])
  })
  spans <- vapply(ranges, diff, numeric(1))
  # A thin map would leave no room for labels.
  longest <- max(spans, 0.5)
  named <- any(map$nodes$labelled & map$nodes$type == "attributes")
  spans <- pmax(spans, c(0.75, 0.4) * longest) +
    c(0.08 + 0.1 * named, 0.08) * longest
  limits <- Map(function(ends, span) {
    mean(ends) + c(-0.5, 0.5) * span
  }, ranges, spans)

  columns <- if (panels == 4) 2 else min(panels, 3)
  rows <- ceiling(panels / columns)
  letters <- nchar(c(map$keys$label, map$legend), "width")
  legends <- ceiling(sum(letters + 6) / 110) + any(!is.na(map$nodes$effect)) +
    2 * (map$quantity + !is.null(map$density))
  beside <- panels == 1 && legends > 1
  # Axes, legends, the caption and the panels' titles take the rest.
  margins <- c(0.65, 0.9) +
    if (beside) c(0.45 + 0.075 * max(letters), 0) else c(0, 0.25 * legends)
  room <- (size - margins) / c(columns, rows) - (panels > 1) * c(0.05, 0.25)
  inches <- min(pmax(room, 0.5) / spans)
  c(limits, columns = columns, inches = inches, beside = beside)
}
