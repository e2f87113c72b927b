all_families <- tie_families

# Every family on both blocks, in each shape that the engine knows.
engine_cases <- function() {
  grid <- expand.grid(
    network_family = all_families, model = c("classic", "extended"),
    directed = c(FALSE, TRUE), density = c(0.1, 0.9), stringsAsFactors = FALSE
  )
  c(
    lapply(seq_len(nrow(grid)), function(k) {
      c(grid[k, ], list(
        family = rep(all_families, each = 2), missing = 0.1 * (k %% 3 > 0),
        dim = 1 + k %% 3
      ))
    }),
    list(
      list(dim = 16), list(dim = 21), list(dyads = "unordered"),
      list(model = "extended", dyads = "ordered"),
      list(prior_sd = c(0.7, 2)), list(prior_sd = "estimate", dim = 1),
      list(family = NULL), list(network_family = NULL),
      list(network_family = NULL, model = "extended"),
      list(n = 3, family = "binary", density = 0.5)
    )
  )
}

test_that("the bound is the plain R bound, on every instruction set", {
  withr::local_seed(1)
  for (case in engine_cases()) {
    expect_plain_bound(do.call(random_problem, case))
  }
})

test_that("the bound holds across many tiles, panels and ragged edges", {
  withr::local_seed(2)
  for (family in all_families) {
    expect_plain_bound(random_problem(
      n = 531, family = rep(family, 2), network_family = family, dim = 3,
      directed = family %in% c("binary", "zip"), model = "extended",
      density = 0.05, missing = 0.01
    ))
  }
  expect_plain_bound(random_problem(n = 301, family = rep("binary", 299)))
  expect_plain_bound(random_problem(n = 2100, network_family = NULL))
})

test_that("the bound holds far out, where exp() saturates", {
  withr::local_seed(3)
  for (intercept in c(-300, 40, 400)) {
    problem <- random_problem(n = 40)
    intercepts <- select_parameters(problem$layout, "coefficient")
    problem$theta[places_of(intercepts)] <- intercept
    places <- places_of(select_parameters(problem$layout, "coordinates"))
    problem$theta[places] <- 10 * problem$theta[places]
    expect_plain_bound(problem)
  }
})

test_that("the gradient matches finite differences", {
  withr::local_seed(4)
  for (case in Filter(function(x) !isTRUE(x$dim > 3), engine_cases())) {
    expect_exact_gradient(do.call(random_problem, case))
  }
})

test_that("the gradient holds along random directions of large problems", {
  withr::local_seed(5)
  for (family in all_families) {
    problem <- random_problem(
      n = 400, family = rep(family, 120), network_family = family, dim = 16,
      model = "extended", density = 0.05, missing = 0.01
    )
    expect_directional_slope(problem)
  }
})

test_that("the nodes' Hessians match finite differences", {
  withr::local_seed(6)
  for (directed in c(FALSE, TRUE)) {
    problem <- random_problem(dim = 3, directed = directed, missing = 0.1)
    model <- engine_model(problem$data, problem$spec, problem$layout)
    hessians <- cpp_node_hessians(model, problem$theta, list(threads = 1))
    for (set in 1:2) {
      places <- matrix(problem$layout[[node_types[set]]]$places, 3)
      numerical <- apply(places, 2, function(own) {
        finite_differences(function(theta) {
          engine_bound(problem, theta)$gradient[own]
        }, problem$theta, own)
      })
      expect_equal(hessians[[set]], -c(numerical), tolerance = 1e-7)
    }
  }
})

test_that("absent persons and down-weighted zeros match the plain bound", {
  withr::local_seed(7)
  for (family in all_families) {
    problem <- random_problem(
      family = rep(family, 4), network_family = family, missing = 0.1
    )
    problem$data$blocks$network$zero_weight <- 0.8
    problem$data$blocks$attributes$zero_weight <- 0.5
    problem$data$blocks$network$absent <- c(2L, 13L)
    problem$data$blocks$attributes$absent <- 1L
    expect_plain_bound(problem)
  }
})

test_that("without covariances the bound is the log joint density", {
  withr::local_seed(8)
  problem <- random_problem(
    family = rep(all_families, 2), directed = TRUE, exact = TRUE
  )
  estimates <- unpack_estimates(problem$theta, problem$layout)
  likelihood <- sapply(c("network", "attributes"), function(what) {
    y <- observed_matrix(problem$data, what)
    predictor <- block_predictor(
      problem$data, build_model(problem$data, problem$spec), estimates, what
    )
    sum(cell_log_densities(predictor, c(row(y)), c(col(y)), c(y)), na.rm = TRUE)
  })
  prior <- sum(dnorm(unlist(estimates[node_types]), log = TRUE))
  expect_equal(engine_bound(problem)$value, sum(likelihood) + prior)
})

test_that("each family's term is the Monte Carlo expectation, or below it", {
  withr::local_seed(9)
  s <- matrix(c(0.06, 0.02, 0.02, 0.04), 2)
  m <- c(0.5, -0.4)
  gaps <- normal_matrix(4e5, 2) %*% chol(s) + rep(m, each = 4e5)
  eta <- 1 - rowSums(gaps^2)
  moments <- plain_moments(t(m), t(c(0, 0)), 1, s)
  for (family in all_families) {
    for (y in if (family == "binary") 0:1 else c(0, 1, 4)) {
      draws <- families[[family]]$log_density(
        rep(y, 4e5), eta, list(variance = 0.7, blur = 0)
      )
      gap <- mean(draws) - c(plain_terms(family, y, moments, 0.7))
      error <- 4 * sd(draws) / sqrt(4e5)
      expect_gt(gap, -error)
      exact <- family %in% c("poisson", "gaussian")
      expect_lt(gap, if (exact) error else 0.05)
    }
  }
})

test_that("the number of threads changes no bit of the result", {
  withr::local_seed(10)
  problem <- random_problem(
    n = 900, family = rep(all_families, 70), model = "extended",
    density = 0.05, missing = 0.02
  )
  expect_same_on_threads(problem)
})

test_that("sampled values and gradients are unbiased", {
  withr::local_seed(11)
  for (family in all_families) {
    problem <- random_problem(
      n = 51, family = rep(family, 43), network_family = family,
      directed = family != "binary", model = "extended", missing = 0.05
    )
    expect_unbiased_samples(problem)
  }
})

test_that("the classic gradient is the plain R gradient", {
  withr::local_seed(12)
  problem <- random_problem(n = 60, dim = 3, directed = TRUE)
  plain <- plain_value_and_gradient(
    problem$theta, plain_values(problem$data$blocks$network),
    plain_values(problem$data$blocks$attributes), problem$layout
  )
  expect_equal(engine_bound(problem), plain, tolerance = 1e-10)
})

test_that("no prediction changes along a ridge", {
  withr::local_seed(13)
  for (directed in c(FALSE, TRUE)) {
    problem <- random_problem(
      family = all_families, model = "extended", directed = directed
    )
    likelihood <- function(theta) {
      plain_likelihood(
        problem$data, problem$spec, unpack_estimates(theta, problem$layout)
      )
    }
    ridges <- engine_model(problem$data, problem$spec, problem$layout)$ridges
    expect_length(ridges, 6 + directed)
    for (ridge in ridges) {
      moved <- problem$theta
      moved[ridge$places] <- moved[ridge$places] + ridge$steps
      expect_equal(likelihood(moved), likelihood(problem$theta))
    }
  }
})
