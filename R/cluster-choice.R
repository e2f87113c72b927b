#' A table that compares clusterings
#'
#' @param found List of results of `k_means()`.
#' @param nodes Matrix. The positions.
#' @noRd
cluster_choice <- function(found, nodes) {
  some <- at_most(seq_len(nrow(nodes)), 1500)
  distances <- as.matrix(stats::dist(nodes[some, , drop = FALSE]))
  table <- stack_rows(lapply(found, function(one) {
    data.frame(
      k = nrow(one$centres), explained = one$explained,
      silhouette = mean_silhouette(distances, one$cluster[some]),
      smallest = min(tabulate(one$cluster))
    )
  }))
  structure(
    table,
    best_k = table$k[which.max(table$silhouette)],
    class = c("aplsm_cluster_choice", "data.frame")
  )
}

#' Rousseeuw's mean silhouette width, or `NA` for a single cluster
#'
#' @param distances Square matrix.
#' @param cluster Integer vector.
#' @noRd
mean_silhouette <- function(distances, cluster) {
  cluster <- match(cluster, sort(unique(cluster)))
  sizes <- tabulate(cluster)
  if (length(sizes) == 1) {
    return(NA_real_)
  }
  totals <- rowsum(distances, cluster)
  own <- cbind(cluster, seq_along(cluster))
  within <- totals[own] / (sizes[cluster] - 1)
  nearest <- apply(replace(totals / sizes, own, Inf), 2, min)
  widths <- (nearest - within) / pmax(nearest, within)
  # A node that is alone in its cluster has width 0.
  mean(replace(widths, is.na(widths), 0))
}

#' @rdname cluster
#' @export
print.aplsm_cluster_choice <- function(x, ...) {
  check_print_dots(...)
  say_table("Clusters of the positions, by their number:", x, most = Inf)
  if (length(attr(x, "best_k")) > 0) {
    say("", paste0("The silhouette is widest at k = ", attr(x, "best_k"), "."))
  }
  invisible(x)
}

#' @rdname cluster
#' @export
plot.aplsm_cluster_choice <- function(x, ...) {
  check_dots(...)
  measures <- c("Share of variance explained", "Mean silhouette width")
  points <- stats::na.omit(data.frame(
    k = x$k, value = c(x$explained, x$silhouette),
    measure = seen_levels(rep(measures, each = nrow(x)))
  ))
  ggplot2::ggplot(points, aes(.data$k, .data$value)) +
    ggplot2::geom_vline(
      xintercept = attr(x, "best_k"), linetype = "dashed", colour = "grey60"
    ) +
    ggplot2::geom_path(
      data = joinable(points, points$measure),
      colour = plot_colours[["blue"]]
    ) +
    ggplot2::geom_point(colour = plot_colours[["blue"]]) +
    ggplot2::facet_wrap("measure", scales = "free_y") +
    ggplot2::scale_x_continuous(breaks = x$k) +
    ggplot2::labs(
      x = "Number of clusters", y = NULL,
      caption = "The dashed line marks the widest silhouette."
    ) +
    theme_aplsm()
}

#' @rdname cluster
#' @export
autoplot.aplsm_cluster_choice <- function(object, ...) {
  plot(object, ...)
}
