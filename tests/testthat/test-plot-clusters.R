test_that("the plots of clusters draw their summary", {
  withr::local_seed(1)
  for (fit in list(plain_case()$fit, mixed_case()$fit)) {
    clusters <- cluster(fit, 3)
    for (type in c("ties", "attributes")) {
      boxes <- plot(clusters, type)
      expect_draws(boxes)
      expect_equal(
        drawn(boxes, "GeomBoxplot")[[1]]$middle,
        c(na.omit(summary(clusters)[[type]]$median))
      )
    }
    shapes <- drawn(autoplot(clusters), "GeomPoint")[[1]]$shape
    expect_equal(shapes, group_shapes(3)[clusters$persons])
  }
  expect_error(
    plot(cluster(plain_case()$blsm, 2), "ties"),
    class = "aplsm_error_absent_part"
  )
  expect_error(plot(clusters, "ties", level = 1), "Unknown argument")
})
