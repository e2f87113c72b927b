# The labels' boxes in inches, by the device's own font and the panel's size.
measured_boxes <- function(map, labels, size) {
  withr::local_pdf(NULL, width = size[[1]], height = size[[2]])
  table <- ggplot2::ggplotGrob(map)
  spans <- vapply(map$coordinates$limits[c("x", "y")], diff, 0)
  taken <- c(
    grid::convertWidth(sum(table$widths), "in", TRUE),
    grid::convertHeight(sum(table$heights), "in", TRUE)
  )
  inches <- min((size - taken) / spans)
  graphics::plot.new()
  points <- labels$size * ggplot2::.pt
  width <- graphics::strwidth(labels$label, "in") * points / 12
  left <- labels$x * inches - labels$hjust * width
  bottom <- labels$y * inches - labels$vjust * points / 72
  cbind(left, left + width, bottom, bottom + points / 72)
}

test_that("labels do not overlap, and any left out are counted", {
  withr::local_seed(1)
  data <- simulate_aplsm(40, 60)
  colnames(data$attributes) <- paste(
    sample(c("Museum", "WWW", "a long name"), 60, replace = TRUE), 1:60
  )
  crowded <- view_fit(data$network, data$attributes)
  for (fit in list(plain_case()$fit, mixed_case()$fit, crowded)) {
    for (size in list(c(6, 4.5), c(4, 4))) {
      map <- plot(fit, labels = "all", figure_size = size)
      labels <- do.call(rbind, drawn(map, "GeomLabel"))
      for (larger in c(1, 1.7)) {
        boxes <- measured_boxes(map, labels, larger * size)
        expect_equal(boxes_meet(boxes, boxes), diag(nrow(boxes)) == 1)
      }
    }
  }
  expect_match(caption_of(map), paste(nrow(boxes), "of 100 labels shown"))
})

test_that("names are drawn as plain text", {
  case <- awkward_case()
  map <- plot(case$fit, colour = "{stop('run')}")
  expect_setequal(
    drawn(map, "GeomLabel")[[1]]$label, sub("\n", " ", case$names)
  )
  expect_draws(map)
})
