chart_engines <- function() {
  fits <- list(
    mixed_draws()$fit, survey_draws()$fit,
    suppressMessages(blsm(
      random_attributes(12, c("gaussian", "gaussian", "binary"), 0.1),
      model = "extended", control = aplsm_control(starts = 1)
    ))
  )
  engines <- lapply(fits, posterior_engine)
  # The same again, with variances near the bend in their coordinate.
  small <- engines[[3]]
  small$theta[small$layout$variance$places] <- c(-7, -5)
  c(engines, list(small, near_far_limit()$engine))
}

# Two relations whose far ties lie just below their limits.
near_far_limit <- lazily(function() {
  engine <- posterior_engine(seeded(problem_fit(
    12, NULL,
    network_family = c("binary", "binary"), directed = c(TRUE, TRUE),
    model = "survey"
  )))
  limits <- engine$model$far_limits
  far <- vapply(limits, `[[`, 0, "far")
  scales <- exp(c(0, engine$theta[[limits[[2]]$log_scale]]))
  ceilings <- log(0.25 / (1 + (2 * scales * engine$model$sets[[1]]$prior_sd)^2))
  engine$theta[far] <- ceilings - 0.3
  list(engine = engine, far = far, ceilings = ceilings)
})

chart_point <- function(engine, move) {
  cpp_posterior_at(engine$model, engine$theta, list(threads = 1, move = move))
}

test_that("the chart's density is theta's times the Jacobian", {
  withr::local_seed(1)
  for (engine in chart_engines()) {
    expect_equal(chart_point(engine, 0 * engine$theta)$theta, engine$theta)
    move <- rnorm(length(engine$theta), sd = 0.1)
    point <- chart_point(engine, move)
    expect_gt(max(abs(point$theta - engine$theta - move)), 1e-3)
    slopes <- finite_differences(function(move) {
      unlist(chart_point(engine, move)[c("value", "theta")], use.names = FALSE)
    }, move)
    plain <- cpp_bound(engine$model, point$theta, list(
      threads = 1, partners = 0, samples = 1, seed = 1
    ))
    expect_equal(
      point$value - plain$value, c(determinant(slopes[-1, ])$modulus),
      tolerance = 1e-6
    )
    error <- abs(point$gradient - slopes[1, ]) / (1 + abs(slopes[1, ]))
    expect_lt(max(error), 1e-5)
  }
})

test_that("far ties come up to their limit, and start below it", {
  with(near_far_limit(), {
    still <- 0 * engine$theta
    raised <- chart_point(engine, replace(still, far, 20))
    expect_equal(raised$theta[far], ceilings, tolerance = 1e-6)
    engine$theta[far] <- ceilings + 0.05
    expect_true(all(chart_point(engine, still)$theta[far] < ceilings))
  })
})

test_that("a response level's coordinate is its standard score", {
  withr::local_seed(1)
  data <- simulate_aplsm(20, 2, family = "gaussian")
  data$attributes[1, 1] <- data$attributes[2, ] <- NA
  engine <- posterior_engine(quick_fit(data, model = "extended"))
  places <- engine$layout$response$places
  slopes <- function(step) {
    chart_point(engine, replace(0 * engine$theta, places, step))$gradient
  }
  # Its own slope falls by 1 for each unit, as a standard normal's does.
  expect_equal((slopes(0) - slopes(1))[places], rep(1, 20))
})
