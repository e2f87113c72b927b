# Averaged predictions against Monte Carlo, and their totals against the data.

test_that("the rule for an uncertain distance matches Monte Carlo", {
  withr::local_seed(1)
  cases <- list(
    list(c(0, 0), c(1, 1)), list(c(1.5, -1), c(0.3, 2)),
    list(rep(0.5, 8), rep(0.4, 8)), list(2, 0.5), list(c(1, 1), c(0, 0))
  )
  for (case in cases) {
    gaps <- rnorm(2e5 * length(case[[1]]), case[[1]], sqrt(case[[2]]))
    squared <- colSums(matrix(gaps^2, length(case[[1]])))
    for (level in c(-3, 0, 3)) {
      rule <- distance_rule(
        list(means = t(case[[1]]), variances = t(case[[2]])), level
      )
      expect_equal(sum(sapply(rule, `[[`, "weight")), 1)
      found <- sum(sapply(rule, \(x) x$weight * plogis(level - x$squared)))
      expect_lt(abs(found / mean(plogis(level - squared)) - 1), 0.05)
    }
  }
})

test_that("averaged predictions add up to the data in every model", {
  withr::local_seed(2)
  data <- simulate_aplsm(150, 12, 4, 1, 2, effect_sd = 0.5)
  for (model in names(presets)) {
    fit <- quick_fit(data, model = model, dim = 4)
    for (what in c("network", "attributes")) {
      total <- sum(predict(fit, what, average = TRUE), na.rm = TRUE)
      expect_equal(total, sum(data[[what]]), tolerance = 0.01)
      simulated <- sapply(simulate(fit, 20), function(x) sum(x[[what]]))
      expect_equal(mean(simulated), sum(data[[what]]), tolerance = 0.05)
    }
  }
})

test_that("only the classic model predicts fitted persons at the means", {
  data <- seeded(simulate_aplsm(40, 6, alpha_network = 1))
  data$network[1, ] <- data$network[, 1] <- NA
  fit <- seeded(quick_fit(data))
  at_means <- plogis(predict(fit, type = "link"))
  expect_equal(predict(fit, average = FALSE), at_means)
  expect_equal(predict(fit)[-1, -1], at_means[-1, -1])
  expect_equal(predict(fit)[1, ], predict(fit, average = TRUE)[1, ])
  expect_gt(max(abs(predict(fit)[1, -1] - at_means[1, -1])), 0.01)
})

test_that("new persons, absent ones and non-respondents get the right totals", {
  withr::local_seed(3)
  data <- simulate_aplsm(400, 20, 2, -1, 0.5)
  out <- 1:150
  real <- sum(data$network[out, -out])
  for (model in names(presets)) {
    fit <- function(network, rows = TRUE) {
      quick_fit(
        list(network = network, attributes = data$attributes[rows, ]),
        model = model, control = list(starts = 1, max_iter = 99, tol = 1e-5)
      )
    }
    total <- function(y) {
      sum(predict(fit(y), pairs = expand.grid(out, 151:400)))
    }
    old <- fit(data$network[-out, -out], -out)
    new <- predict(old, newdata = data$attributes[out, ])
    expect_equal(sum(new), real, tolerance = 0.1)
    y <- data$network
    y[out, ] <- NA
    expect_equal(total(y), real, tolerance = 0.1)
    y[, out] <- NA
    expect_equal(total(y), real, tolerance = 0.1)
  }
})

test_that("a wide table's map forgets the stand-ins' answers", {
  set.seed(1)
  data <- simulate_aplsm(60, 150, 2, 0, -1)
  fit <- quick_fit(data, model = "extended")
  held <- as.matrix(data$attributes[1:15, ]) == 1
  expected <- function(fit) mean(predict(fit, "attributes")[1:15, ][held])
  forgetful <- forget_persons(fit, 1:15)
  expect_lt(expected(forgetful), 0.95 * expected(fit))

  data$attributes[1:15, ] <- data$attributes[15:1, ]
  fit$data <- quick_fit(data, model = "extended")$data
  expect_equal(forget_persons(fit, 1:15)$estimates, forgetful$estimates)
})

test_that("simulated cells have the predicted means and variances", {
  withr::local_seed(4)
  cases <- list(
    list(
      model = "survey", directed = TRUE, family = names(families), traits = 1,
      groups = 2, covariates = c("match", "absdiff", "sender", "cells")
    ),
    list(model = "survey", family = NULL, groups = 2),
    list(
      model = "extended", family = tie_families, network_family = "gaussian",
      groups = 2, absent = 1L
    ),
    list(
      family = NULL, network_family = "zip", directed = TRUE,
      covariates = "absdiff", absent = 1L
    )
  )
  for (case in cases) {
    problem <- do.call(random_problem, c(case, n = 24))
    fit <- c(problem[c("data", "spec")], list(
      estimates = unpack_estimates(problem$theta, problem$layout),
      prior_sd = c(persons = 1, attributes = 1), seed = 1,
      control = aplsm_control()
    ))
    for (what in blocks_of(fit$data)) {
      predictor <- fit_predictor(fit, what, TRUE)
      draws <- replicate(50, as.vector(draw_block(predictor)))
      means <- c(cell_matrix(predictor, cell_means))
      sds <- c(cell_matrix(predictor, cell_sds))
      expect_true(all(draws[is.na(means), ] == 0))
      # Rare counts are too skewed for a normal yardstick.
      usual <- which(sds > 0.2)
      z <- ((draws - means) / sds)[usual, ]
      # Cells of one simulation may go together, so simulations are the units.
      thirds <- rowsum(z, cut(rank(means[usual]), 3))
      expect_lt(max(abs(rowMeans(thirds)) / apply(thirds, 1, sd)) * sqrt(50), 5)
      expect_equal(mean(z^2), 1, tolerance = 0.2)
    }
  }
})

test_that("reciprocity shows in simulations, and informs an unknown tie", {
  withr::local_seed(5)
  y <- survey_data(200, family = "binary")$network
  returned <- function(y) sum(y * t(y)) / sum(y)
  fit <- function(y) lsm(y, model = "survey", control = list(starts = 1))
  simulated <- sapply(simulate(fit(y), 20), function(x) returned(x$network))
  expect_equal(mean(simulated), returned(y), tolerance = 0.05)

  out <- 1:60
  predicted <- predict(fit(replace(y, row(y) <= 60, NA)))[out, -out]
  named <- t(y)[out, -out] == 1
  expect_equal(
    mean(predicted[named]), mean(y[out, -out][named]),
    tolerance = 0.25
  )
  expect_gt(mean(predicted[named]), 5 * mean(predicted[!named]))
})

test_that("a few pairs are predicted as they are in the whole matrix", {
  data <- seeded(survey_data(40))
  data$network[1:3, ] <- data$network[, 1:3] <- data$attributes[4, ] <- NA
  fit <- seeded(quick_fit(data, model = "survey"))
  pairs <- cbind(c(10, 11), 2)
  expect_equal(predict(fit, pairs = pairs), predict(fit)[pairs])
  turned <- rotate_fit(fit, matrix(c(0.6, 0.8, 0.8, -0.6), 2))
  expect_equal(predict(turned, "attributes"), predict(fit, "attributes"))
})
