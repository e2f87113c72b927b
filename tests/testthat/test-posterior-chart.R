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
  c(engines, list(small))
}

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
