# Five circles of friends in a ring, each with some ties to the next.
ring_of_circles <- function() {
  circle <- rep(1:5, each = 12)
  steps <- abs(outer(circle, circle, "-"))
  chance <- c(0.8, 0.06, 0.005)[1 + pmin(steps, 5 - steps)]
  ties <- (runif(60^2) < chance) * upper.tri(steps)
  list(network = ties + t(ties), circle = circle)
}

test_that("shakes win back most of what circles in the wrong order lose", {
  withr::local_seed(1)
  data <- ring_of_circles()
  fit <- suppressMessages(
    lsm(data$network, model = "survey", control = list(starts = 1))
  )
  job <- c(fitting_job(fit$data, fit$spec), seed = 1)
  settings <- c(resolve_control(aplsm_control(), 1e5), report = \(...) NULL)
  from_order <- function(order) {
    angle <- 2 * pi * order[data$circle] / 5
    start <- list(persons = 2 * cbind(cos(angle), sin(angle)) + rnorm(120) / 9)
    theta <- pack_estimates(start_estimates(start, job), job$layout)
    # With far ties this common, no tie pulls a circle across the map.
    theta[job$layout$far_ties$places] <- -4
    optimise_bound(job, theta, settings)
  }
  right <- from_order(1:5)
  wrong <- from_order(c(1, 3, 5, 2, 4))
  expect_lt(wrong$bound, right$bound - 12)
  shaken <- shake_map(wrong, job, settings)
  expect_gt(shaken$bound, (wrong$bound + right$bound) / 2)
  expect_true(all(diff(shaken$trace) >= 0))
  expect_equal(
    shaken$bound,
    plain_bound(fit$data, fit$spec, unpack_estimates(shaken$theta, job$layout))
  )
})

test_that("the smallest and flattest maps can be shaken", {
  withr::local_seed(2)
  ties <- list(from = 1:2, to = 2:1)
  for (positions in list(matrix(0, 2, 1), matrix(1:3), matrix(0, 9, 3))) {
    maps <- replicate(20, shaken(positions, ties), simplify = FALSE)
    expect_identical(unique(lapply(maps, dim)), list(dim(positions)))
    expect_true(all(is.finite(unlist(maps))))
  }
})
