test_that("each count family's functions describe one distribution", {
  for (name in c("binary", "poisson", "zip")) {
    family <- families[[name]]
    y <- if (name == "binary") 0:1 else 0:80
    p <- exp(family$log_density(y, rep(1.2, length(y))))
    expect_equal(sum(p), 1)
    expect_equal(sum(p * y), family$mean(1.2))
    expect_equal(sum(p * y^2) - sum(p * y)^2, family$spread(1.2))
    expect_equal(1 - p[[1]], family$presence(1.2))
  }
})
