# Five circles of friends in a ring, each with some ties to the next.
ring_of_circles <- function() {
  circle <- rep(1:5, each = 12)
  steps <- abs(outer(circle, circle, "-"))
  chance <- c(0.8, 0.06, 0.005)[1 + pmin(steps, 5 - steps)]
  ties <- (runif(60^2) < chance) * upper.tri(steps)
  list(network = ties + t(ties), circle = circle)
}

test_that("circles of friends in the wrong order are shaken into a better", {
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
  # On the map, how many of the ring's steps is each circle's nearest away?
  steps_to_nearest <- function(run) {
    positions <- unpack_estimates(run$theta, job$layout)$persons
    apart <- as.matrix(dist(rowsum(positions, data$circle))) + diag(Inf, 5)
    steps <- abs(max.col(-apart) - 1:5)
    pmin(steps, 5 - steps)
  }
  expect_lt(mean(steps_to_nearest(shaken)), mean(steps_to_nearest(wrong)))
  expect_gt(shaken$bound, wrong$bound + 10)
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
