test_that("init starts where the earlier fit ended", {
  fit <- seeded(mixed_fit())
  resumed <- update(fit, init = fit)
  expect_length(resumed$start_bounds, 1)
  expect_equal(elbo(resumed, trace = TRUE)[[1]], elbo(fit))
  expect_equal(positions(resumed), positions(fit), tolerance = 0.01)
})

test_that("an unfinished fit resumes to the optimum", {
  data <- seeded(simulate_aplsm(40, 10))
  short <- suppressWarnings(
    seeded(quick_fit(data, control = list(starts = 1, max_iter = 15)))
  )
  resumed <- update(short, init = short)
  expect_true(resumed$converged)
  expect_equal(elbo(resumed), elbo(seeded(quick_fit(data))))
})

test_that("init is matched by id, across models, dimensions and persons", {
  withr::local_seed(1)
  data <- simulate_aplsm(40, 10, alpha_attributes = 1)
  fit <- quick_fit(data)
  turned <- list(
    network = data$network[40:1, 40:1], attributes = data$attributes[40:1, 10:1]
  )
  expect_equal(
    elbo(quick_fit(turned, init = fit), trace = TRUE)[[1]], elbo(fit)
  )
  alone <- lsm(data$network[1:30, 1:30], control = list(starts = 3))
  expect_gt(distance_recovery(quick_fit(data, init = alone), data), 0.85)
  expect_gt(
    distance_recovery(quick_fit(data, 3, model = "extended", init = fit), data),
    0.8
  )
  expect_identical(ncol(positions(quick_fit(data, 1, init = fit))), 1L)
  expect_error(
    lsm(campus$network, init = fit), "no id",
    class = "aplsm_error_init"
  )
})
