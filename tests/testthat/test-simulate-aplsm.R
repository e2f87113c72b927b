test_that("ties appear at the model's rate, at every distance", {
  data <- seeded(simulate_aplsm(1500, 0, 3, -1, effect_sd = 0.7, sparse = TRUE))
  effects <- data$truth$effects
  eta <- -1 + outer(effects$sender, effects$receiver, "+") - as.matrix(
    dist(data$truth$persons)
  )^2
  diag(eta) <- NA
  bins <- cut(eta, c(-Inf, -9:1, Inf))
  expected <- tapply(plogis(eta), bins, sum)
  observed <- tapply(as.vector(data$network), bins, sum)
  expect_lt(max(abs(observed - expected) / sqrt(expected)), 4)
})

test_that("a large network comes back sparse, with the promised degree", {
  data <- seeded(simulate_aplsm(5e4, 3, 2, log(25 / 5e4), directed = FALSE))
  expect_s4_class(data$network, "dgCMatrix")
  expect_equal(sum(data$network) / 5e4, 5, tolerance = 0.03)
})

test_that("gaussian cells have the residual spread asked for", {
  data <- seeded(
    simulate_aplsm(200, 20, 2, 0, 3, family = "gaussian", noise_sd = 0.5)
  )
  eta <- 3 - plain_quadratic(data$truth$persons, data$truth$attributes, diag(2))
  expect_equal(sqrt(mean((data$attributes - eta)^2)), 0.5, tolerance = 0.05)
})

test_that("bad or vast requests are refused", {
  bad <- list(
    family = c("binary", "zip"), family = "gamma", prior_sd = "estimate",
    directed = NA, effect_sd = -1, alpha_network = NA
  )
  for (k in seq_along(bad)) {
    expect_error(
      do.call(simulate_aplsm, c(list(5, 3), bad[k])), names(bad)[k],
      class = "aplsm_error_argument"
    )
  }
  expect_error(
    simulate_aplsm(1e5, 0, 2, 2), "intercepts",
    class = "aplsm_error_too_large"
  )
})
