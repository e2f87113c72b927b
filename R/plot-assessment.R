#' Draw an assessment
#'
#' * `"roc"`: the ROC curve of each block's binary cells.
#' * `"fitted"`: observed against fitted values, for other families.
#' * `"ranks"`: ranks of distance on the map against ranks in the data. Points
#'   on the line would be a perfect mirror.
#' * `"distances"`: distances across ties and non-ties, and between persons and
#'   the attributes that they have and lack.
#' * `"goodness"`: the data's statistics against those of simulations. Of more
#'   than 15 attributes it shows 15, from the most frequent to the rarest.
#'
#' Boxes span the quartiles, and whiskers the whole range.
#'
#' @param x,object An assessment from [assess()].
#' @param type String, one of the above, or `NULL` for the first of
#'   `"goodness"`, `"roc"`, `"fitted"` and `"distances"` that there is.
#' @param what `"network"`, `"attributes"`, or `NULL` for both.
#' @param ... Must be empty.
#' @return A ggplot object.
#' @examples
#' set.seed(1)
#' assessment <- assess(aplsm(campus$network, campus$attributes))
#' plot(assessment)
#' plot(assessment, "ranks")
#' plot(assessment, "distances", "network")
#' @export
plot.aplsm_assessment <- function(x, type = NULL, what = NULL, ...) {
  check_dots(...)
  blocks <- names(x$auc)
  if (!is.null(what)) {
    blocks <- check_part(check_choice(what, names(block_titles)), blocks)
  }
  tables <- sapply(names(assessment_plots), simplify = FALSE, function(name) {
    x[[name]][row_blocks(x[[name]]) %in% blocks, ]
  })
  available <- names(Filter(NROW, tables))
  type <- check_choice(type %||% c(available, "roc")[[1]], names(tables))
  if (!type %in% available) {
    abort_aplsm("absent_part", c(
      "This assessment has no {.val {type}} plot: it needs
       {assessment_plots[[type]]}.",
      i = if (length(available) > 0) "It has {.val {available}}."
    ))
  }
  rows <- tables[[type]]
  drawn <- switch(type,
    goodness = plot_goodness(rows, x$nsim),
    roc = plot_roc(rows, x$auc),
    fitted = plot_fitted(rows, x$scores),
    distances = plot_distances(rows),
    ranks = plot_ranks(rows, x$spearman)
  )
  if (type %in% c("roc", "fitted", "distances") && any(x$sampled[blocks])) {
    drawn <- drawn + ggplot2::labs(caption = "From sampled pairs.")
  }
  drawn + theme_aplsm() + ggplot2::theme(aspect.ratio = if (type == "ranks") 1)
}

#' @rdname plot.aplsm_assessment
#' @export
autoplot.aplsm_assessment <- function(object, ...) {
  plot(object, ...)
}

# Each plot, in order of preference, with what it needs.
assessment_plots <- c(
  goodness = "simulations, from assess(fit, nsim = 100)",
  roc = "binary data with both zeros and ones",
  fitted = "data that is not binary",
  distances = "observed cells",
  ranks = "three or more nodes that differ"
)

block_titles <- c(network = "Network", attributes = "Attributes")

#' The block that each row of one of an assessment's tables is about
#'
#' @param rows Data frame or `NULL`.
#' @noRd
row_blocks <- function(rows) {
  if (!is.null(rows$comparison)) {
    return(rank_titles[rows$comparison, "block"])
  }
  rows$block %||%
    ifelse(rows$statistic == "attribute frequency", "attributes", "network")
}

#' @param rows Data frame. The table of an assessment that the plot shows.
#' @param auc Named numeric vector.
#' @noRd
plot_roc <- function(rows, auc) {
  rows$curve <- seen_levels(paste0(
    block_titles[rows$block], " (AUC ", format_decimals(auc[rows$block]), ")"
  ))
  ggplot2::ggplot(rows, aes(.data$false_positive, .data$true_positive)) +
    ggplot2::geom_abline(colour = "grey70", linetype = "dashed") +
    ggplot2::geom_path(colour = plot_colours[["blue"]], linewidth = 0.6) +
    ggplot2::facet_wrap("curve") +
    ggplot2::scale_x_continuous(breaks = 0:5 / 5) +
    ggplot2::scale_y_continuous(breaks = 0:5 / 5) +
    ggplot2::coord_fixed() +
    ggplot2::labs(x = "False positive rate", y = "True positive rate")
}

#' A layer of points that grow fainter as they grow many
#'
#' @param n Number. How many there are in a panel.
#' @noRd
scatter_points <- function(n) {
  ggplot2::geom_point(
    colour = plot_colours[["blue"]], shape = 16,
    size = if (n > 300) 0.9 else 1.6, alpha = clamp(12 / sqrt(n), 0.25, 0.9)
  )
}

#' @param scores Data frame, from `score_blocks()`.
#' @inheritParams plot_roc
#' @noRd
plot_fitted <- function(rows, scores) {
  own <- match(
    paste(rows$block, rows$family), paste(scores$block, scores$family)
  )
  rows$panel <- seen_levels(paste0(
    block_titles[rows$block], ", ", rows$family,
    "\nRMSE ", format_decimals(scores$rmse[own], 2),
    ifelse(rows$standardised, ", standardised", "")
  ))
  ggplot2::ggplot(rows, aes(.data$fitted, .data$observed)) +
    scatter_points(max(table(rows$panel))) +
    ggplot2::geom_abline(colour = "grey30") +
    ggplot2::facet_wrap("panel", scales = "free") +
    ggplot2::labs(x = "Fitted value", y = "Observed value")
}

#' @inheritParams plot_roc
#' @noRd
plot_distances <- function(rows) {
  titles <- c(network = "Between persons", attributes = "Person to attribute")
  rows$panel <- seen_levels(unname(titles[rows$block]))
  rows$present <- rows$group %in% c("Tie", "Present", "Above the mean")
  rows$group <- factor(rows$group, c(
    "Tie", "No tie", "Present", "Absent", "Above the mean", "Not above"
  ))
  ggplot2::ggplot(rows, aes(.data$group, fill = .data$present)) +
    summary_boxes(show.legend = FALSE) +
    ggplot2::facet_wrap("panel", scales = "free_x") +
    ggplot2::scale_x_discrete(labels = function(x) sub("e the", "e\nthe", x)) +
    ggplot2::scale_fill_manual(
      values = c("TRUE" = plot_colours[["sky"]], "FALSE" = "white")
    ) +
    ggplot2::labs(x = NULL, y = "Distance on the map")
}

#' @param spearman Named numeric vector.
#' @inheritParams plot_roc
#' @noRd
plot_ranks <- function(rows, spearman) {
  titles <- rank_titles[rows$comparison, ]
  single <- length(unique(rows$comparison)) == 1
  axes <- paste(unique(titles$axis), collapse = ", or ")
  rows$panel <- seen_levels(paste0(
    titles$title,
    "\nSpearman ", format_decimals(spearman[rows$comparison], 2)
  ))
  ggplot2::ggplot(rows, aes(.data$distance, .data$data)) +
    ggplot2::geom_abline(
      aes(intercept = .data$n + 1, slope = -1), rows[!duplicated(rows$panel), ],
      colour = "grey30"
    ) +
    scatter_points(max(table(rows$panel))) +
    ggplot2::facet_wrap("panel", scales = "free") +
    ggplot2::scale_x_continuous(labels = rank_labels, breaks = rank_breaks) +
    ggplot2::scale_y_continuous(labels = rank_labels, breaks = rank_breaks) +
    ggplot2::labs(
      x = paste("Rank of distance", axes),
      y = if (single) {
        paste("Rank of", titles$against[[1]])
      } else {
        "Rank in the data"
      }
    )
}

#' @param limits Two numbers. An axis's range.
#' @noRd
rank_breaks <- function(limits) {
  breaks <- unique(round(pretty(limits, if (limits[[2]] > 500) 2 else 4)))
  breaks[breaks > 0]
}

#' @param breaks Numeric vector.
#' @noRd
rank_labels <- function(breaks) {
  ifelse(breaks < 5000, breaks, paste0(breaks / 1000, "k"))
}

#' @param nsim Whole number.
#' @inheritParams plot_roc
#' @noRd
plot_goodness <- function(rows, nsim) {
  attribute <- row_blocks(rows) == "attributes"
  by_frequency <- which(attribute)[order(-rows$observed[attribute])]
  spaced <- seq(1, length(by_frequency), length.out = min(sum(attribute), 15))
  rows <- rows[c(which(!attribute), by_frequency[round(spaced)]), ]
  titles <- c(
    degree = "Degree (persons)", "in-degree" = "In-degree (persons)",
    "out-degree" = "Out-degree (persons)",
    "shared partners" = "Shared partners (ties)",
    "geodesic distance" = "Geodesic distance (pairs)",
    "attribute frequency" = "Attributes (persons)"
  )
  rows$panel <- seen_levels(unname(titles[rows$statistic]))
  # Each row gets its own place, since panels share values but not their order.
  rows$place <- factor(seq_len(nrow(rows)))
  labels <- stats::setNames(one_line(rows$value), rows$place)
  joined <- rows[row_blocks(rows) == "network" & rows$value != "no path", ]
  ggplot2::ggplot(rows, aes(.data$place)) +
    summary_boxes(colour = "grey50", fill = "grey92") +
    ggplot2::geom_line(
      aes(y = .data$observed, group = 1), joinable(joined, joined$panel),
      linewidth = 0.4
    ) +
    ggplot2::geom_point(aes(y = .data$observed), size = 1) +
    ggplot2::facet_wrap(
      "panel",
      scales = "free", ncol = 2 + (nlevels(rows$panel) %in% c(3, 5))
    ) +
    ggplot2::scale_x_discrete(
      labels = labels, guide = ggplot2::guide_axis(angle = 90)
    ) +
    ggplot2::labs(x = NULL, y = "Share", caption = plot_caption(c(
      paste0("Points: the data. Boxes: ", counted(nsim, "simulation"), "."),
      if (sum(attribute) > 15) {
        paste("15 of", counted(sum(attribute), "attribute"), "shown.")
      }
    )))
}
