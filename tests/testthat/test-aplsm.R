french_data <- function() {
  french_elite(reference_path("french_elite", "french.RData"))
}

french_bounds <- function(french, control) {
  fits <- list(
    aplsm(french$network, french$attributes, control = control),
    lsm(french$network, control = control),
    blsm(french$attributes, control = control)
  )
  list(fits = fits, miss = sapply(fits, elbo) - c(-569.634, -311.196, -270.670))
}

test_that("every seed reaches the French reference bounds", {
  french <- french_data()
  misses <- sapply(1:40, function(seed) {
    seeded(french_bounds(french, aplsm_control()), seed)$miss
  })
  expect_lt(max(abs(misses)), 0.01)
})

test_that("variational EM reaches them too, and its bound never falls", {
  french <- french_data()
  for (seed in 1:3) {
    result <- seeded(french_bounds(french, aplsm_control("vbem")), seed)
    expect_lt(max(abs(result$miss)), 0.01)
    for (fit in result$fits) {
      expect_true(fit$converged)
      expect_gte(min(diff(elbo(fit, trace = TRUE))), 0)
    }
  }
})

test_that("the French estimates are the reference ones, drawn the same way", {
  french <- french_data()
  fit <- seeded(aplsm(french$network, french$attributes))
  expect_equal(
    round(coef(fit), 3), c(alpha_network = 0.060, alpha_attributes = 1.983)
  )
  expect_equal(round(eigen(vcov(fit, "persons"))$values, 4), c(0.0327, 0.0295))
  expect_equal(
    round(eigen(vcov(fit, "attributes"))$values, 4), c(0.0337, 0.0301)
  )
  other <- seeded(update(fit, control = aplsm_control("vbem")), 2)
  expect_lt(max(abs(positions(fit) - positions(other))), 0.005)
  expect_lt(abs(elbo(seeded(update(fit, dyads = "unordered"))) + 433.348), 0.01)
})

test_that("estimating the prior does not collapse the French map", {
  french <- french_data()
  for (seed in 1:10) {
    fit <- seeded(
      quick_fit(french, dyads = "unordered", prior_sd = "estimate"), seed
    )
    expect_gt(min(apply(positions(fit), 2, sd)), 0.3)
  }
})

test_that("held-out ties are predicted well on cora and twitch_pt", {
  score <- function(name, dim, model, starts = NULL) {
    read <- function(part) {
      read.csv(
        reference_path(name, paste0(part, ".csv.gz"))
      )
    }
    held <- read("attributes")
    data <- list(
      network = read("ties"),
      attributes = Matrix::sparseMatrix(held$person, held$attribute)
    )
    fit <- seeded(
      quick_fit(data, dim, model = model, control = list(starts = starts))
    )
    test <- read("test")
    auc(predict(fit, pairs = test), test$tie)
  }
  expect_gte(score("cora", 2, "classic", starts = 1), 0.77)
  expect_gte(score("cora", 2, "extended"), 0.92)
  expect_gte(score("cora", 8, "extended", starts = 1), 0.955)
  expect_gte(score("twitch_pt", 2, "extended", starts = 1), 0.925)
  expect_gte(score("twitch_pt", 8, "extended", starts = 1), 0.935)
})

test_that("the law firm's mixed table fits as it comes, with either model", {
  ties <- read.csv(reference_path("lawyers", "ties.csv"))
  ties <- ties[ties[[3]] == "friendship", 1:2]
  persons <- read.csv(reference_path("lawyers", "persons.csv"))
  for (model in c("classic", "extended")) {
    fit <- seeded(suppressMessages(aplsm(ties, persons, model = model)))
    expect_true(fit$converged)
    age <- predict(fit, "attributes")[, "age"]
    expect_lt(abs(mean(age) - mean(persons$age)), 2)
    expect_gt(min(fit$estimates$variance), 0.1)
    expect_lt(max(abs(positions(fit, "attributes"))), 5)
  }
})

test_that("each family recovers the true distances", {
  withr::local_seed(1)
  for (family in tie_families) {
    data <- simulate_aplsm(
      100, 30, 2, 0.5, 1,
      family = family, network_family = family
    )
    for (model in c("classic", "extended")) {
      for (method in c("lbfgs", "sampled")) {
        fit <- quick_fit(
          data,
          family = family, network_family = family, model = model,
          control = aplsm_control(method, starts = 3)
        )
        expect_gte(distance_recovery(fit, data), 0.9)
      }
    }
  }
})

test_that("the extended model recovers its effects and its scale", {
  withr::local_seed(2)
  data <- simulate_aplsm(
    300, 80, 2, 0, 0,
    effect_sd = 0.8, attribute_scale = 0.6
  )
  fit <- quick_fit(data, model = "extended")
  effects <- estimates_of(fit, "effect")
  expect_named(effects, c("sender", "receiver", "response", "attribute"))
  expect_gt(min(mapply(cor, effects, data$truth$effects)), 0.75)
  expect_equal(coef(fit)[["attribute_scale"]], 0.6, tolerance = 0.15)
})

test_that("response levels do not swallow a gaussian column", {
  withr::local_seed(3)
  data <- simulate_aplsm(100, 1)
  data$attributes <- data$truth$persons %*% normal_matrix(2, 4) +
    normal_matrix(100, 4)
  fit <- quick_fit(data, model = "extended")
  expect_gt(min(fit$estimates$variance), 0.02)
})

test_that("a residual variance is its column's mean expected squared error", {
  fit <- seeded(mixed_fit("classic"))
  e <- fit$estimates
  moments <- plain_moments(
    e$persons, e$attributes, coef(fit)[["alpha_attributes_gaussian"]],
    e$covariance_persons + e$covariance_attributes
  )
  block <- block_of(fit, "attributes")
  y <- scale(plain_values(block), block$columns$center, block$columns$scale)
  errors <- colMeans((y - moments$mean)^2 + moments$variance, na.rm = TRUE)
  expect_equal(e$variance, errors[7:9], tolerance = 1e-3)
})

test_that("huge counts and outliers give a finite fit", {
  withr::local_seed(4)
  data <- simulate_aplsm(30, 6, family = "poisson", network_family = "poisson")
  data$attributes[, 1:2] <- 1e6 * data$attributes[, 1:2]
  data$attributes[3, 3] <- 1e12
  data$attributes[4, 1] <- NA
  data$network[1, 2] <- 1e9
  for (family in c("poisson", "zip", "gaussian")) {
    for (model in c("classic", "extended")) {
      fit <- suppressWarnings(
        quick_fit(
          data,
          family = family, network_family = family, model = model
        ),
        classes = "aplsm_warning_not_converged"
      )
      expect_lt(elbo(fit), if (family == "gaussian") Inf else 0)
      expect_true(all(is.finite(c(elbo(fit), predict(fit, "attributes")))))
    }
  }
})

test_that("the sampled method matches the exact fit, for each family", {
  withr::local_seed(5)
  for (family in tie_families) {
    data <- simulate_aplsm(
      400, 10, 2, 1, 1,
      family = family, network_family = family, directed = FALSE
    )
    fits <- lapply(c("lbfgs", "sampled"), function(method) {
      quick_fit(
        data,
        family = family, network_family = family,
        control = aplsm_control(method, starts = 1)
      )
    })
    expect_true(fits[[2]]$converged)
    expect_equal(elbo(fits[[2]]), elbo(fits[[1]]), tolerance = 0.01)
    expect_gt(cor(dist(positions(fits[[1]])), dist(positions(fits[[2]]))), 0.98)
  }
})

test_that("unknown arguments are errors", {
  expect_error(
    lsm(campus$network, dims = 3, 1, 2), "dims",
    class = "aplsm_error_argument"
  )
  expect_error(blsm(campus$attributes, directed = TRUE), "directed")
})
