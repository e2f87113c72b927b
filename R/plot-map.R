#' Draw a map
#'
#' @param map List, from `map_contents()`.
#' @return A ggplot object.
#' @noRd
draw_map <- function(map) {
  for (part in c("nodes", "ellipses", "density")) {
    if (!is.null(map[[part]])) {
      map[[part]]$key <- as.character(map[[part]]$key)
    }
  }
  several <- nlevels(map$nodes$panel %||% map$density$panel) > 1
  ggplot2::ggplot(map$nodes %||% map$density, aes(.data$x, .data$y)) +
    density_layers(map) +
    ellipse_layers(map) +
    tie_layer(map$ties) +
    leader_layer(map$labels) +
    lapply(node_types, symbol_layer, map) +
    label_layer(map$labels) +
    key_scales(map) +
    effect_scale(map) +
    (if (length(map$dims) == 1) ggplot2::scale_y_continuous(breaks = NULL)) +
    (if (several) ggplot2::facet_wrap("panel", ncol = map$frame$columns)) +
    ggplot2::coord_fixed(
      xlim = map$frame$x, ylim = map$frame$y, expand = FALSE
    ) +
    ggplot2::labs(
      x = paste("Dimension", map$dims[[1]]),
      y = if (length(map$dims) == 2) paste("Dimension", map$dims[[2]]),
      caption = map$caption
    ) +
    theme_aplsm() +
    (if (map$frame$beside) ggplot2::theme(legend.position = "right"))
}

#' @inheritParams draw_map
#' @noRd
density_layers <- function(map) {
  tiles <- map$density
  if (is.null(tiles)) {
    return(NULL)
  }
  fill <- if (map$quantity) "value" else "key"
  corner <- function(axis, sign) tiles[[axis]] + sign * tiles$side / 2
  tiles[c("xmin", "xmax", "ymin", "ymax")] <- Map(
    corner, c("x", "x", "y", "y"), c(-1, 1, -1, 1)
  )
  top <- max(tiles$count, 2)
  list(
    ggplot2::geom_rect(
      aes(
        xmin = .data$xmin, xmax = .data$xmax, ymin = .data$ymin,
        ymax = .data$ymax, alpha = log(.data$count), fill = .data[[fill]]
      ),
      tiles,
      inherit.aes = FALSE
    ),
    ggplot2::scale_alpha(
      "Persons\nin a tile",
      range = c(0.15, 1), limits = log(c(1, top)),
      breaks = log(unique(floor(top^(0:3 / 3) + 1e-9))),
      labels = function(breaks) format_count(round(exp(breaks))),
      guide = ggplot2::guide_legend(order = 3)
    )
  )
}

#' @inheritParams draw_map
#' @noRd
ellipse_layers <- function(map) {
  lapply(intersect(node_types, map$ellipses$type), function(type) {
    persons <- type == "persons"
    ggplot2::geom_polygon(
      aes(group = .data$row), map$ellipses[map$ellipses$type == type, ],
      fill = if (persons) "#0000000D" else NA,
      colour = if (persons) "#00000030" else "grey35",
      linewidth = if (length(map$dims) == 1) 0.4 else 0.2
    )
  })
}

#' @param ties Data frame or `NULL`.
#' @noRd
tie_layer <- function(ties) {
  if (!is.null(ties)) {
    each <- nrow(ties) / nlevels(droplevels(ties$panel))
    ggplot2::geom_segment(
      aes(xend = .data$xend, yend = .data$yend), ties,
      colour = "grey30", linewidth = 0.2,
      alpha = clamp(5 / sqrt(each), 0.1, 0.5)
    )
  }
}

#' The symbols of one type of node
#'
#' @param type String: `"persons"` or `"attributes"`.
#' @inheritParams draw_map
#' @noRd
symbol_layer <- function(type, map) {
  nodes <- map$nodes[map$nodes$type == type, ]
  if (NROW(nodes) == 0) {
    return(NULL)
  }
  persons <- type == "persons"
  mapping <- aes(shape = .data$key, fill = .data$key, size = .data$effect)
  fixed <- list(stroke = if (persons) 0.25 else 0.7, colour = "black")
  if (persons && nrow(nodes) > 500) {
    # Outlines would blacken a crowd.
    fixed <- list(stroke = 0, colour = "transparent", alpha = 0.7)
  }
  if (map$quantity && persons) {
    mapping$fill <- aes(fill = .data$value)$fill
  } else if (map$quantity) {
    mapping$fill <- NULL
    fixed$fill <- "white"
  }
  if (all(is.na(map$nodes$effect))) {
    mapping$size <- NULL
    fixed$size <- if (persons) symbol_size(map) else 2.6
  }
  nodes$effect[is.na(nodes$effect)] <- 0
  do.call(ggplot2::geom_point, c(list(mapping, nodes), fixed))
}

#' The usual size of a symbol: smaller when there are many
#'
#' @inheritParams draw_map
#' @noRd
symbol_size <- function(map) {
  clamp(6.5 / NROW(map$nodes)^0.25, 1.4, 2.2)
}

#' @param labels Data frame or `NULL`, from `map_labels()`.
#' @noRd
leader_layer <- function(labels) {
  if (any(labels$far)) {
    ggplot2::geom_segment(
      aes(xend = .data$label_x, yend = .data$label_y), labels[labels$far, ],
      linewidth = 0.3
    )
  }
}

#' @inheritParams leader_layer
#' @noRd
label_layer <- function(labels) {
  if (is.null(labels)) {
    return(NULL)
  }
  # ggplot2 4.0 renamed the width of a label's border.
  renamed <- utils::packageVersion("ggplot2") >= "4.0.0"
  no_border <- if (renamed) list(linewidth = 0) else list(label.size = 0)
  labels$text <- one_line(labels$name)
  mapping <- aes(
    .data$label_x, .data$label_y,
    label = .data$text, hjust = .data$hjust, vjust = .data$vjust
  )
  lapply(unname(split(labels, labels$type)), function(part) {
    do.call(ggplot2::geom_label, c(no_border, list(
      mapping, part,
      size = label_points[[part$type[[1]]]] / ggplot2::.pt, fill = "#FFFFFFB8",
      label.padding = ggplot2::unit(0.8, "pt"),
      label.r = ggplot2::unit(1, "pt")
    )))
  })
}

legend_symbol <- list(size = 2.2, stroke = 0.3, colour = "black", alpha = 1)

#' The scales of the symbols' shapes and fills
#'
#' @inheritParams draw_map
#' @noRd
key_scales <- function(map) {
  used <- sort(as.integer(unique(c(map$nodes$key, map$density$key))))
  keys <- map$keys[used, ]
  rows <- ceiling(sum(nchar(keys$label, "width") + 6) / 70)
  key_scale <- function(scale, values, ...) {
    guide <- ggplot2::guide_legend(
      order = 1, byrow = TRUE, ...,
      nrow = if (map$frame$beside) nrow(keys) else min(rows, nrow(keys))
    )
    scale(
      name = if (!map$quantity) map$legend,
      values = stats::setNames(values, used), limits = as.character(used),
      labels = keys$label,
      guide = if (nrow(map$keys) == 2 && length(used) == 1) "none" else guide
    )
  }
  list(
    if (!is.null(map$nodes)) {
      key_scale(
        ggplot2::scale_shape_manual, keys$shape,
        override.aes = legend_symbol
      )
    },
    if (map$quantity) {
      ggplot2::scale_fill_viridis_c(name = map$legend, na.value = "white")
    } else {
      key_scale(ggplot2::scale_fill_manual, keys$fill)
    }
  )
}

#' @inheritParams draw_map
#' @noRd
effect_scale <- function(map) {
  if (!all(is.na(map$nodes$effect))) {
    ggplot2::scale_radius(
      "Effect",
      range = c(0.4, 1.7) * symbol_size(map),
      breaks = function(limits) pretty(limits, 4),
      guide = ggplot2::guide_legend(
        order = 2, nrow = if (!map$frame$beside) 1,
        override.aes = c(legend_symbol[-1], shape = 21, fill = "white")
      )
    )
  }
}
