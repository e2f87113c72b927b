# Many random-walk Metropolis chains at once, for five persons and two binary
# attributes on a line. Each row of the result is a draw: the seven positions,
# then the two intercepts.
random_walk <- function(network, attributes, chains = 2000, steps = 1500) {
  log_posterior <- function(x) {
    total <- -rowSums(x[, 1:7]^2) / 2 - rowSums(x[, 8:9]^2) / 200
    add <- function(y, eta) total <<- total + y * eta - softplus(eta)
    for (i in 1:5) {
      for (j in (1:5)[-i]) add(network[i, j], x[, 8] - (x[, i] - x[, j])^2)
      for (a in 1:2) add(attributes[i, a], x[, 9] - (x[, i] - x[, 5 + a])^2)
    }
    total
  }
  x <- normal_matrix(chains, 9)
  density <- log_posterior(x)
  for (step in seq_len(steps)) {
    proposal <- x + normal_matrix(chains, 9, 0.3)
    proposed <- log_posterior(proposal)
    taken <- log(runif(chains)) < proposed - density
    x[taken, ] <- proposal[taken, ]
    density[taken] <- proposed[taken]
  }
  x
}

test_that("the sampler agrees with an independent random walk", {
  withr::local_seed(1)
  data <- list(
    network = rbind(
      c(0, 1, 1, 0, 0), c(1, 0, 0, 0, 1), c(1, 1, 0, 0, 0), c(0, 0, 1, 0, 1),
      c(0, 0, 0, 1, 0)
    ),
    attributes = cbind(c(1, 1, 0, 0, 1), c(0, 0, 1, 1, 1))
  )
  draws <- short_draws(
    quick_fit(data, 1), 4000, 2,
    warmup = 500, acceptance = 0.95
  )
  invariants <- function(x) {
    cbind(x[, 8:9], abs(x[, c(1, 1, 3, 2, 6)] - x[, c(2, 4, 5, 7, 7)]))
  }
  theirs <- invariants(random_walk(data$network, data$attributes))
  spread <- apply(theirs, 2, sd)
  # Trajectories that end when they turn back, and those of a fixed length.
  fixed <- untuned_stage(draws$fit, 6000, step_size = 0.3, steps = 25)
  for (theta in list(draws$theta, fixed$draws)) {
    ours <- invariants(t(theta))
    expect_lt(max(abs(colMeans(ours) - colMeans(theirs)) / spread), 0.12)
    expect_lt(max(abs(apply(ours, 2, sd) / spread - 1)), 0.1)
  }
})

test_that("draws are aligned to the fit, and wider than it", {
  withr::local_seed(2)
  fit <- quick_fit(
    simulate_aplsm(40, 20, 2, 1.5, 1),
    control = list(starts = 5)
  )
  draws <- short_draws(fit, 600, 2, warmup = 200)
  expect_equal(colMeans(positions(draws)), colMeans(positions(fit)))
  expect_lt(mean(abs(positions(draws) - positions(fit))), 0.1)
  expect_identical(
    dimnames(vcov(draws, "attributes")),
    dimnames(vcov(fit, "attributes", "node"))
  )
  expect_gt(median(apply(vcov(draws), 3, det)), det(vcov(fit)))
})

test_that("all mixes well although response levels can reproduce a column", {
  withr::local_seed(3)
  data <- simulate_aplsm(40, 3, family = "gaussian")
  fit <- quick_fit(data, model = "extended")
  draws <- short_draws(fit, 1000, 1, warmup = 300)
  table <- summary(draws)
  expect_gt(table$ess[table$term == "alpha_attributes"], 200)
  expect_gt(min(table$ess), 25)
  expect_identical(draws$sampler$cut_short, 0L)
})

test_that("far ties mix on the lawyers, of whom one has two places", {
  ties <- read.csv(reference_path("lawyers", "ties.csv"))
  persons <- read.csv(reference_path("lawyers", "persons.csv"))
  withr::local_seed(1)
  fit <- suppressMessages(
    aplsm(ties[ties[[3]] == "friendship", 1:2], persons, model = "survey")
  )
  mixing <- short_draws(fit, 600, 1, warmup = 200)$mixing
  expect_gt(mixing$ess[mixing$term == "far_ties"], 60)
})

test_that("a column that the map separates keeps loadings of a sane size", {
  withr::local_seed(1)
  data <- simulate_aplsm(40, 0, 2, 1.5)
  data$attributes <- cbind(east = 0 + (data$truth$persons[, 1] > 0))
  fit <- quick_fit(data, model = "survey", traits = 0)
  draws <- short_draws(fit, 300, 1, warmup = 150)
  expect_lt(max(abs(draws$theta[draws$layout$loadings$places, ])), 30)
})

test_that("work that would take days, or too much memory, is refused", {
  data <- seeded(simulate_aplsm(3e4, 0, 2, -8, directed = FALSE))
  fit <- suppressMessages(suppressWarnings(
    lsm(data$network, control = list(max_iter = 1))
  ))
  expect_error(sample_posterior(fit), "hours", class = "aplsm_error_too_large")
  expect_error(
    sample_posterior(fit, 1e4, max_hours = 1e9), "memory",
    class = "aplsm_error_too_large"
  )
})

test_that("size guards count the working copies", {
  draws <- mixed_draws()
  too_large <- function(code) {
    expect_error(code, "memory", class = "aplsm_error_too_large")
  }
  # Room for the draws twice over.
  withr::local_options(aplsm.max_gb = 2.1 * 8 * length(draws$theta) / 1e9)
  too_large(sample_posterior(draws$fit, 50, 2, warmup = 20))
  too_large(sample_posterior(draws$fit, 10, 1, warmup = 1000))
  too_large(as_draws.aplsm_draws(draws))
  too_large(predict(draws))
  too_large(predict(draws, pairs = cbind(1, rep(2, 2 * nrow(draws$theta)))))
  expect_length(coef(draws), nrow(summary(draws)))
})
