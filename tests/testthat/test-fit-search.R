test_that("each group's gain along a path is the rise in its own bound", {
  withr::local_seed(1)
  problem <- random_problem(
    n = 30, family = NULL, model = "survey", directed = TRUE, groups = 3,
    prior_sd = 1
  )
  engine <- engine_model(problem$data, problem$spec, problem$layout)
  owner <- group_of_places(problem$data, problem$layout)
  other <- problem$theta + rnorm(length(owner)) * !is.na(owner)
  gains <- path_gains(engine, problem$theta, other, list(threads = 1), 24)
  for (group in 1:3) {
    own <- which(owner == group)
    expect_equal(
      sum(gains[own]),
      problem_bound(problem, replace(problem$theta, own, other[own])) -
        problem_bound(problem),
      tolerance = 1e-4
    )
  }
})

test_that("many groups gain from keeping their own best starts", {
  withr::local_seed(2)
  rooms <- replicate(30, simulate_aplsm(20, 0)$network, simplify = FALSE)
  fit <- lsm(
    as.matrix(Matrix::bdiag(rooms)),
    model = "extended", groups = rep(1:30, each = 20),
    control = list(starts = 4, max_iter = 99, tol = 1e-5)
  )
  # No whole start comes near the mixture of their groups.
  expect_gt(elbo(fit) - sort(fit$start_bounds, decreasing = TRUE)[[2]], 5)
  expect_equal(elbo(fit), plain_bound(fit$data, fit$spec, fit$estimates))
})

test_that("a person who is stuck across the map is moved back", {
  withr::local_seed(3)
  side <- rep(1:3, each = 15)
  y <- outer(side, side, "==") * (runif(45^2) < 0.6)
  fit <- suppressMessages(
    lsm(y * (1 - diag(45)), model = "survey", control = list(starts = 2))
  )
  job <- c(fitting_job(fit$data, fit$spec), seed = 1)
  settings <- c(resolve_control(aplsm_control(), 1e3), report = \(...) NULL)
  stuck <- fit$estimates
  stuck$persons[1, ] <- -4 * stuck$persons[1, ]
  stuck$far_ties <- -3
  ties <- tied_persons(fit$data)
  theta <- pack_estimates(stuck, job$layout)
  for (sweep in 1:6) theta <- sweep_moves(theta, ties, job, settings)
  moved <- unpack_estimates(theta, job$layout)$persons
  expect_lt(sqrt(sum((moved[1, ] - colMeans(moved[2:15, ]))^2)), 1)
})

test_that("sampled steps first reach the optimum of exact ones", {
  data <- seeded(simulate_aplsm(2100, 0, 2, -3, directed = FALSE))
  fit <- function(method) {
    seeded(lsm(data$network, control = aplsm_control(method, starts = 1)))
  }
  auto <- fit("auto")
  expect_identical(auto$method, "lbfgs")
  expect_true(all(diff(elbo(auto, trace = TRUE)) >= 0))
  expect_equal(elbo(auto), elbo(fit("lbfgs")), tolerance = 1e-4)
})
