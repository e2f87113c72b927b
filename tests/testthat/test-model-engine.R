# The engine against plain R, for regions, tie terms and directions.

every_family <- rep(names(families), each = 2)
every_covariate <- c("match", "absdiff", "both", "sender", "receiver", "cells")
symmetric_covariates <- c("match", "absdiff", "both", "cells")

term_cases <- function() {
  region <- list(absent = 4L, silent = c(2L, 7L, 9L), missing = 0.1)
  grid <- expand.grid(
    network_family = tie_families, directed = c(FALSE, TRUE),
    model = c("classic", "survey"), stringsAsFactors = FALSE
  )
  by_family <- lapply(seq_len(nrow(grid)), function(k) {
    c(grid[k, ], region, list(
      family = NULL, groups = 2 * (k %% 3 > 0),
      density = c(0.2, 0.9)[1 + k %% 2],
      covariates = c(
        symmetric_covariates, if (grid$directed[k]) c("sender", "receiver")
      )
    ))
  })
  c(by_family, list(
    c(region, directed = TRUE), c(region, model = "extended"),
    c(region, directed = TRUE, mutual = TRUE),
    c(region, directed = TRUE, mutual = TRUE, model = "extended", dim = 3),
    c(region, directed = TRUE, mutual = FALSE, model = "survey"),
    list(directed = TRUE, model = "survey", dim = 1),
    list(model = "survey", family = every_family, traits = 2, missing = 0.1),
    list(model = "survey", family = every_family, network_family = NULL),
    c(region, list(
      model = "survey", network_family = c("binary", "gaussian", "binary"),
      directed = c(TRUE, FALSE, FALSE), groups = 3, traits = 1,
      covariates = symmetric_covariates
    ))
  ))
}

test_that("every term's bound is the plain R bound", {
  withr::local_seed(1)
  for (case in term_cases()) {
    problem <- do.call(random_problem, case)
    expect_plain_bound(problem)
    for (what in names(problem$data$blocks)) {
      problem$data$blocks[[what]]$zero_weight <- 0.7
    }
    expect_plain_bound(problem)
  }
})

test_that("every term's gradient matches finite differences", {
  withr::local_seed(2)
  for (case in term_cases()) {
    expect_exact_gradient(do.call(random_problem, case))
  }
})

test_that("single precision is close to double, for rare and common ties", {
  withr::local_seed(4)
  problem <- random_problem(n = 300, model = "extended", density = 0)
  engine <- engine_model(problem$data, problem$spec, problem$layout)
  place <- problem$layout$alpha_network$places
  settings <- list(threads = 1, partners = 0, samples = 1, seed = 1)
  for (set in cpp_instruction_sets()) {
    for (intercept in c(-14, -3, 4, 150)) {
      theta <- replace(problem$theta, place, intercept)
      both <- lapply(c(TRUE, FALSE), function(single) {
        engine[c("instruction_set", "single_precision")] <- list(set, single)
        cpp_bound(engine, theta, settings)
      })
      expect_equal(both[[1]], both[[2]], tolerance = 3e-5)
      # Without ties, this slope is the expected number of them.
      ratio <- both[[1]]$gradient[[place]] / both[[2]]$gradient[[place]]
      expect_equal(ratio, 1, tolerance = 3e-5)
    }
  }
})

large_case <- function(...) {
  random_problem(
    n = 700, family = every_family, model = "survey", traits = 1,
    network_family = c("binary", "binary", "poisson"),
    directed = c(TRUE, FALSE, TRUE), covariates = symmetric_covariates,
    missing = 0.02, density = 0.05, silent = 1:70 * 3L, absent = 1:2, ...
  )
}

test_that("the terms hold across tiles, chunks and threads", {
  withr::local_seed(3)
  for (groups in c(0, 2)) {
    problem <- large_case(groups = groups)
    expect_plain_bound(problem)
    expect_directional_slope(problem)
    expect_same_on_threads(problem)
  }
})

test_that("samples of a region's pairs, and of a wide table, are unbiased", {
  withr::local_seed(4)
  for (directed in c(FALSE, TRUE)) {
    expect_unbiased_samples(random_problem(
      n = 90, family = NULL, model = "survey", directed = directed, groups = 2,
      covariates = symmetric_covariates, silent = 1:40, missing = 0.05
    ), partners = 5)
  }
  expect_unbiased_samples(random_problem(
    n = 260, family = every_family, model = "survey", network_family = NULL,
    missing = 0.05
  ), partners = 5)
})

test_that("a focus on some persons keeps their whole gradient", {
  withr::local_seed(5)
  for (case in term_cases()) {
    problem <- do.call(random_problem, case)
    model <- engine_model(problem$data, problem$spec, problem$layout)
    model$focus <- c(2L, 3L, 4L, 11L)
    own <- places_of(
      select_parameters(problem$layout, nodes = "persons"), model$focus
    )
    settings <- list(threads = 1, partners = 0, samples = 1, seed = 1)
    expect_equal(
      cpp_bound(model, problem$theta, settings)$gradient[own],
      engine_bound(problem)$gradient[own]
    )
  }
})

test_that("no prediction changes along a covariate's or a group's ridge", {
  withr::local_seed(6)
  problem <- random_problem(
    family = NULL, model = "extended", directed = TRUE, groups = 3,
    covariates = every_covariate
  )
  likelihood <- function(theta) {
    plain_likelihood(
      problem$data, problem$spec, unpack_estimates(theta, problem$layout)
    )
  }
  ridges <- engine_model(problem$data, problem$spec, problem$layout)$ridges
  expect_length(ridges, 6)
  for (ridge in ridges) {
    moved <- problem$theta
    moved[ridge$places] <- moved[ridge$places] + ridge$steps
    expect_equal(likelihood(moved), likelihood(problem$theta))
  }
})

test_that("the predictor's likelihood is the engine's exact one", {
  withr::local_seed(7)
  problem <- random_problem(
    family = every_family, model = "survey", traits = 1, exact = TRUE,
    covariates = symmetric_covariates, groups = 2, missing = 0.1, silent = 1:3
  )
  data <- problem$data
  e <- unpack_estimates(problem$theta, problem$layout)
  likelihood <- sapply(blocks_of(data), function(what) {
    cells <- observed_cells(data, what, Inf)
    predictor <- block_predictor(data, build_model(data, problem$spec), e, what)
    sum(cell_log_densities(predictor, cells$row, cells$column, cells$value))
  })
  # With all data gone, only the priors are left.
  empty <- engine_model(data, problem$spec, problem$layout)
  empty$distances <- NULL
  empty$directions[[1]]$rows <- integer()
  settings <- list(threads = 1, partners = 0, samples = 1, seed = 1)
  prior <- cpp_bound(empty, problem$theta, settings)$value
  expect_equal(engine_bound(problem)$value - prior, sum(likelihood))
})

test_that("a pair's term is just below its Monte Carlo expectation", {
  withr::local_seed(8)
  s <- matrix(c(0.06, 0.02, 0.02, 0.04), 2)
  u <- rbind(c(0.5, -0.4), 0)
  gaps <- normal_matrix(4e5, 2) %*% chol(s) + rep(u[1, ], each = 4e5)
  squared <- rowSums(gaps^2)
  level <- matrix(c(0, -0.8, 0.3, 0), 2)
  own <- list(far_ties = -2, mutual = 1.5)
  odds <- outer(exp(-squared) + exp(own$far_ties), exp(level[3:2]))
  outcomes <- cbind(1, odds, odds[, 1] * odds[, 2] * exp(own$mutual))
  outcomes <- outcomes / rowSums(outcomes)
  cases <- list(
    list(c(0, 0), 1), list(c(1, 0), 2), list(c(0, 1), 3), list(c(1, 1), 4),
    list(c(0, NA), c(1, 3)), list(c(1, NA), c(2, 4))
  )
  for (case in cases) {
    draws <- log(rowSums(outcomes[, case[[2]], drop = FALSE]))
    y <- matrix(c(NA, case[[1]][2:1], NA), 2)
    gap <- mean(draws) - plain_ties(y, level, u, s, own, list())
    # Summing over an unknown tie is an approximation, and need not lie below.
    expect_gt(gap, if (anyNA(case[[1]])) -0.02 else -4 * sd(draws) / sqrt(4e5))
    expect_lt(gap, 0.08)
  }
})

test_that("a question's term is close to its Monte Carlo expectation", {
  withr::local_seed(9)
  n <- 4e5
  e <- list(
    persons = t(c(0.6, -0.3)), covariance_persons = diag(c(0.08, 0.05)),
    loadings = matrix(c(1, -0.5, 0.2, 0.3, 0.8, -1), 3),
    variance_loadings = c(0.02, 0.05, 0.03), attribute = c(0.3, 0, -0.4)
  )
  u <- rep(c(e$persons), each = n) +
    normal_matrix(n, 2) %*% sqrt(e$covariance_persons)
  eta <- sapply(1:3, function(k) {
    w <- rep(e$loadings[k, ], each = n) +
      normal_matrix(n, 2, sqrt(e$variance_loadings[k]))
    e$attribute[k] + rowSums(w * u)
  })
  m <- plain_direction_moments(e, 1:3)
  expect_equal(cov(eta), m$covariances[[1]], tolerance = 0.02)
  first <- list(mean = m$mean[1], variance = m$covariances[[1]][1])
  first$xi <- first$mean + first$variance / 2
  expect_near <- function(term, draws, most = 0.01) {
    expect_lt(abs(mean(draws) - term), most)
  }
  for (y in 1:3) {
    expect_near(
      plain_categorical(1:3 == y, m$mean[1, ], m$covariances[[1]]),
      eta[, y] - log(rowSums(exp(eta)))
    )
    own <- list(thresholds = c(-0.7, 0.7), values = 1:3)
    expect_near(
      plain_ordinal(y, first$mean, first$variance, own$thresholds),
      families$ordinal$log_density(rep(y, n), eta[, 1], own)
    )
    for (family in c("poisson", "zip")) {
      expect_near(
        plain_terms(family, y, first),
        families[[family]]$log_density(rep(y, n), eta[, 1]), 0.03
      )
    }
  }
})

test_that("far ties keep their term on a vast map", {
  withr::local_seed(10)
  for (directed in c(FALSE, TRUE)) {
    problem <- random_problem(
      family = NULL, model = "survey", directed = directed
    )
    # The logarithms of the covariance's two standard deviations.
    problem$theta[problem$layout$covariance_persons$places[c(1, 3)]] <- 20
    expect_plain_bound(problem)
  }
})
