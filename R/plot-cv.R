#' @rdname cross_validate
#' @export
autoplot.aplsm_cv <- function(object, ...) {
  check_dots(...)
  means <- summary(object)
  blocks <- c(network = "Ties", attributes = "Attributes")
  points <- stack_rows(lapply(names(cv_scores), function(score) {
    data.frame(
      dim = means$dim, block = match(means$block, names(blocks)),
      panel = paste0(blocks[means$block], "\n", cv_scores[[score]]),
      mean = means[[score]], se = means[[paste0(score, "_se")]]
    )
  }))
  points <- points[is.finite(points$mean), ]
  points <- points[order(points$block), ]
  points$panel <- seen_levels(points$panel)
  points$se[!is.finite(points$se)] <- 0
  ggplot2::ggplot(points, aes(.data$dim, .data$mean)) +
    ggplot2::geom_vline(
      xintercept = attr(object, "best_dim"), linetype = "dashed",
      colour = "grey55"
    ) +
    (if (anyDuplicated(points$panel)) ggplot2::geom_line(colour = "grey40")) +
    ggplot2::geom_pointrange(
      aes(ymin = .data$mean - .data$se, ymax = .data$mean + .data$se),
      colour = plot_colours[["blue"]], size = 0.25
    ) +
    ggplot2::facet_wrap(
      ~panel,
      nrow = length(unique(points$block)), scales = "free_y"
    ) +
    ggplot2::scale_x_continuous(breaks = unique(points$dim)) +
    ggplot2::labs(
      x = "Number of dimensions", y = "Score on held-out cells",
      caption = plot_caption(c(
        "Means over folds, with one standard error.",
        "The dashed line marks the recommended dimension."
      ))
    ) +
    theme_aplsm()
}

#' @rdname cross_validate
#' @export
plot.aplsm_cv <- function(x, ...) {
  autoplot(x, ...)
}
