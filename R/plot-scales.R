# The scales and legends of a map that ggplot2 draws.

legend_symbol <- list(size = 2.2, stroke = 0.3, colour = "black", alpha = 1)

#' All the scales of a map
#'
#' @param map List, from `map_contents()`.
#' @noRd
map_scales <- function(map) {
  c(
    person_scales(map), attribute_scale(map), size_scale(map),
    opacity_scale(map$density),
    if (length(map$options$dims) == 1) {
      ggplot2::scale_y_continuous(breaks = NULL)
    }
  )
}

#' The column of the nodes that decides the colour of one type
#'
#' @param map List, from `map_contents()`.
#' @param type String: `"persons"` or `"attributes"`.
#' @noRd
colour_column <- function(map, type) {
  if (is.numeric(map$options$colouring[[type]])) "value" else "key"
}

#' A scale that gives each key of a type its colour or shape
#'
#' @param scale Function. One of ggplot2's manual scales.
#' @param keys Data frame, from `legend_keys()`.
#' @param column String. The column of `keys` with the scale's values.
#' @param shown Integer vector. The keys in the legend.
#' @param map List, from `map_contents()`.
#' @param ... Arguments of [ggplot2::guide_legend()].
#' @noRd
key_scale <- function(scale, keys, column, shown, map, ...) {
  letters <- sum(nchar(keys$label[shown], "width") + 6)
  rows <- ceiling(letters / (12 * map$options$figure_size[[1]]))
  rows <- if (map$frame$beside) length(shown) else min(rows, length(shown))
  numbers <- as.character(seq_len(nrow(keys)))
  scale(
    values = stats::setNames(keys[[column]], numbers), limits = numbers,
    breaks = numbers[shown], labels = keys$label[shown],
    guide = if (rows == 0) {
      "none"
    } else {
      ggplot2::guide_legend(byrow = TRUE, nrow = rows, ...)
    }
  )
}

#' The scales of the persons' fills and shapes
#'
#' @param map List, from `map_contents()`.
#' @noRd
person_scales <- function(map) {
  keys <- map$keys$persons
  symbols <- map$nodes$key[map$nodes$type == "persons"]
  used <- sort(as.integer(unique(c(symbols, map$density$key))))
  if (length(used) == 0) {
    return(NULL)
  }
  title <- map$options$colouring$title
  title <- if (!is.null(title)) wrapped_names(title, 20)
  quantity <- colour_column(map, "persons") == "value"
  # A key that only says "Person" is of use only beside one for "Attribute".
  paired <- "attributes" %in% map$nodes$type &&
    any(map$keys$attributes$in_legend)
  shown <- used[nrow(keys) > 1 || (paired && !quantity)]
  list(
    if (length(symbols) > 0) {
      key_scale(
        ggplot2::scale_shape_manual, keys, "shape", shown, map,
        title = title, order = 1, override.aes = legend_symbol
      )
    },
    if (quantity) {
      ggplot2::scale_fill_viridis_c(
        name = title, na.value = "white",
        guide = ggplot2::guide_colourbar(order = 1)
      )
    } else {
      key_scale(
        ggplot2::scale_fill_manual, keys, "colour", shown, map,
        title = title, order = 1
      )
    }
  )
}

#' The scale of the attributes' colours
#'
#' @param map List, from `map_contents()`.
#' @noRd
attribute_scale <- function(map) {
  keys <- map$keys$attributes
  used <- as.integer(map$nodes$key[map$nodes$type == "attributes"])
  if (length(used) == 0) {
    return(NULL)
  }
  if (colour_column(map, "attributes") == "value") {
    return(ggplot2::scale_colour_viridis_c(
      name = "Attributes", option = "plasma", end = 0.85, na.value = "grey60",
      guide = ggplot2::guide_colourbar(order = 2)
    ))
  }
  own <- sum(keys$in_legend) > 1
  shown <- which(keys$in_legend & (!own | seq_len(nrow(keys)) %in% used))
  key_scale(
    ggplot2::scale_colour_manual, keys, "colour", shown, map,
    title = if (own) keys$title[[1]], order = 2,
    override.aes = list(size = 2.4, alpha = 1)
  )
}

#' The scale of sizes, with a legend for the persons' effects
#'
#' @param map List, from `map_contents()`.
#' @noRd
size_scale <- function(map) {
  sizes <- map$sizes
  if (is.null(sizes$range)) {
    return(ggplot2::scale_size_identity())
  }
  effects <- pretty(sizes$range, 3)
  effects <- effects[effects == clamp(effects, sizes$range[1], sizes$range[2])]
  ggplot2::scale_size_identity(
    name = sizes$title, labels = format(effects, trim = TRUE),
    breaks = effect_size(effects, sizes$range, sizes$usual),
    guide = ggplot2::guide_legend(
      order = 3, nrow = if (!map$frame$beside) 1,
      override.aes = c(legend_symbol[-1], shape = 21, fill = "white")
    )
  )
}

#' The scale of opacities, with a legend for the density
#'
#' @param tiles Data frame or `NULL`, from `density_tiles()`.
#' @noRd
opacity_scale <- function(tiles) {
  if (is.null(tiles)) {
    return(ggplot2::scale_alpha_identity())
  }
  counts <- unique(floor(max(tiles$count)^(0:3 / 3) + 1e-9))
  ggplot2::scale_alpha_identity(
    name = "Persons\nin a tile", breaks = tile_opacity(counts, tiles),
    labels = format_count(counts), limits = c(0, 1),
    guide = ggplot2::guide_legend(order = 4)
  )
}

#' How opaque a tile with so many persons is
#'
#' @param count Numeric vector.
#' @param tiles Data frame, from `density_tiles()`.
#' @noRd
tile_opacity <- function(count, tiles) {
  0.15 + 0.85 * log(count) / log(max(tiles$count, 2))
}
