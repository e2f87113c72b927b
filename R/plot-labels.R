# Labels are placed one by one, each at the best free spot near its node. The
# work is in inches, for the smallest figure. A larger one moves the anchors
# apart while the text keeps its size, so labels that are apart stay apart.

# The size of labels in points.
label_points <- c(persons = 7, attributes = 8)

#' The labels that fit on a map
#'
#' @param nodes Data frame or `NULL`. All nodes, the most important first.
#' @param frame List, from `map_frame()`.
#' @return `NULL`, or the labelled rows of `nodes` with the anchor `label_x` and
#'   `label_y`, `hjust`, `vjust`, and `far`: does it need a line to its node?
#' @noRd
map_labels <- function(nodes, frame) {
  if (!any(nodes$labelled)) {
    return(NULL)
  }
  panels <- split(nodes, nodes$panel, drop = TRUE)
  stack_rows(lapply(panels, panel_labels, frame))
}

#' @inheritParams map_labels
#' @noRd
panel_labels <- function(nodes, frame) {
  wanted <- utils::head(which(nodes$labelled), 300)
  crowded <- length(wanted) >= 30
  orders <- list(wanted)
  if (!crowded) {
    # The first labels get the best spots, so a few orders are tried.
    x <- nodes$x[wanted]
    y <- nodes$y[wanted]
    apart <- frame$inches * as.matrix(stats::dist(cbind(x, y)))
    crowding <- rowSums(exp(-5 * apart))
    keys <- list(-crowding, x, -x, y, -y)
    orders <- unique(c(orders, lapply(keys, function(key) wanted[order(key)])))
  }
  tries <- lapply(orders, place_labels, nodes, frame, crowded)
  costs <- vapply(tries, function(spots) sum(spots$cost), numeric(1))
  spots <- tries[[order(-vapply(tries, nrow, 0), costs)[[1]]]]
  if (nrow(spots) > 0) {
    cbind(
      nodes[spots$node, ], spots[c("hjust", "vjust")],
      label_x = spots$x / frame$inches, label_y = spots$y / frame$inches,
      far = spots$far == 1
    )
  }
}

#' Place labels in one order
#'
#' @param wanted Integer vector. Rows of `nodes`.
#' @inheritParams map_labels
#' @inheritParams label_spots
#' @return A data frame with the `node` and the spot of each that was placed.
#' @noRd
place_labels <- function(wanted, nodes, frame, crowded) {
  points <- cbind(nodes$x, nodes$y) * frame$inches
  attribute <- nodes$type == "attributes"
  obstacles <- cbind(
    points,
    cost = ifelse(attribute, 1, 0.3 * min(1, 50 / nrow(nodes))),
    radius = ifelse(attribute, 0.06, 0.03)
  )[seq_len(min(nrow(nodes), 1000)), , drop = FALSE]
  boxes <- matrix(0, 0, 4)
  placed <- list()
  for (node in wanted) {
    type <- nodes$type[[node]]
    size <- text_size(nodes$name[[node]], label_points[[type]])
    spots <- label_spots(
      points[node, ], size, type, crowded, nodes$reach[[node]] * frame$inches
    )
    others <- obstacles[-node, , drop = FALSE]
    spot <- best_spot(spots, points[node, ], boxes, others, frame)
    # In a crowd, a label that would hide an attribute is better left out.
    if (!is.null(spot) && (!crowded || spot[["cost"]] < 1)) {
      boxes <- rbind(boxes, spot[c("left", "right", "bottom", "top")])
      line <- leader_points(points[node, ], spot[["x"]], spot[["y"]])
      obstacles <- rbind(obstacles, if (spot[["far"]]) cbind(line, 0.2, 0.02))
      placed[[length(placed) + 1]] <- c(node = node, spot)
    }
  }
  as.data.frame(do.call(rbind, placed))
}

#' The width and height of a label in inches, erring on the large side
#'
#' The widths, in ems, suit the widest of the usual sans-serif fonts.
#'
#' @param text String.
#' @param points Number. The font's size.
#' @noRd
text_size <- function(text, points) {
  letters <- strsplit(one_line(text), "")[[1]]
  ems <- 0.64 * nchar(letters, "width")
  ems[letters != tolower(letters)] <- 0.76
  ems[grepl("[ijlftrI .,:;'()/-]", letters)] <- 0.38
  ems[grepl("[mwMW@%=+<>#&~^]", letters)] <- 1
  c(sum(ems) + 0.3, 1.2) * points / 72
}

#' The places that a label could take: rings of spots around its node
#'
#' @param point Two numbers. The node's place.
#' @param size Two numbers, from `text_size()`.
#' @param type String: `"persons"` or `"attributes"`.
#' @param crowded Logical. Keep near the node, since not all labels will fit?
#' @param reach Number. How far an attribute's interval extends on a map of one
#'   dimension, where its label must stay in its row; otherwise `NA`.
#' @return A matrix with a row for each spot.
#' @noRd
label_spots <- function(point, size, type, crowded, reach) {
  nearest <- if (type == "persons") 0.05 else 0.075
  rings <- c(0, 0.03, 0.09, 0.16, if (!crowded) c(0.25, 0.35, 0.5, 0.7, 1))
  angles <- 2 * pi * (0:15) / 16
  if (!is.na(reach)) {
    angles <- c(0, pi)
    nearest <- max(nearest, reach + 0.02)
  }
  angle <- rep(angles, length(rings))
  ring <- rep(rings, each = length(angles))
  x <- point[[1]] + (nearest + ring) * cos(angle)
  y <- point[[2]] + (nearest + ring) * sin(angle)
  hjust <- clamp(0.5 - cos(angle), 0, 1)
  vjust <- clamp(0.5 - sin(angle), 0, 1)
  cbind(
    x, y, hjust, vjust, ring,
    far = ring > 0.05,
    left = x - hjust * size[[1]], right = x + (1 - hjust) * size[[1]],
    bottom = y - vjust * size[[2]], top = y + (1 - vjust) * size[[2]]
  )
}

#' Points along the lines from a node to some anchors
#'
#' @param x,y Numeric vectors. The anchors.
#' @inheritParams label_spots
#' @return A matrix of two columns, in which the anchors vary fastest.
#' @noRd
leader_points <- function(point, x, y) {
  steps <- rep(seq(0.2, 1, by = 0.2), each = length(x))
  cbind(
    point[[1]] + steps * (x - point[[1]]), point[[2]] + steps * (y - point[[2]])
  )
}

#' Which of some boxes meet which others?
#'
#' @param a,b Matrices whose columns are left, right, bottom and top.
#' @return A logical matrix, with a row for each of `a`.
#' @noRd
boxes_meet <- function(a, b) {
  outer(a[, 1], b[, 2], "<") & outer(a[, 2], b[, 1], ">") &
    outer(a[, 3], b[, 4], "<") & outer(a[, 4], b[, 3], ">")
}

#' The free spot that is nearest and hides least, or `NULL` if none is free
#'
#' @param spots Matrix, from `label_spots()`.
#' @param boxes Matrix. The labels placed so far, as for `boxes_meet()`.
#' @param obstacles Matrix of x, y, the cost of covering it and its radius.
#' @inheritParams label_spots
#' @inheritParams map_labels
#' @noRd
best_spot <- function(spots, point, boxes, obstacles, frame) {
  sides <- c("left", "right", "bottom", "top")
  edges <- c(frame$x, frame$y) * frame$inches
  inside <- spots[, "left"] > edges[[1]] & spots[, "right"] < edges[[2]] &
    spots[, "bottom"] > edges[[3]] & spots[, "top"] < edges[[4]]
  free <- inside & rowSums(boxes_meet(spots[, sides], boxes)) == 0
  if (!any(free)) {
    return(NULL)
  }
  spots <- spots[free, , drop = FALSE]
  around <- function(points, radius) {
    points[, c(1, 1, 2, 2), drop = FALSE] + c(-radius, radius)
  }
  own <- spots[, sides, drop = FALSE]
  covered <- boxes_meet(own, around(obstacles, obstacles[, 4]))
  attributes <- obstacles[obstacles[, 3] == 1, , drop = FALSE]
  # Without a line, a label beside another attribute could be that one's.
  beside <- boxes_meet(own, around(attributes, 0.11))
  unclear <- rowSums(beside) * (1 - spots[, "far"])
  lines <- around(leader_points(point, spots[, "x"], spots[, "y"]), 0)
  crossed <- boxes_meet(lines, rbind(boxes, around(attributes, 0.04)))
  cost <- spots[, "ring"] + covered %*% obstacles[, 3] + 0.2 * unclear +
    0.2 * rowSums(matrix(crossed, nrow(spots)))
  c(spots[which.min(cost), ], cost = min(cost))
}
