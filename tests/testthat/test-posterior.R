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
  draws <- sample_posterior(quick_fit(data, 1), 4000, 2, acceptance = 0.95)
  invariants <- function(x) {
    cbind(x[, 8:9], abs(x[, c(1, 1, 3, 2, 6)] - x[, c(2, 4, 5, 7, 7)]))
  }
  ours <- invariants(t(draws$theta))
  theirs <- invariants(random_walk(data$network, data$attributes))
  spread <- apply(theirs, 2, sd)
  expect_lt(max(abs(colMeans(ours) - colMeans(theirs)) / spread), 0.12)
  expect_lt(max(abs(apply(ours, 2, sd) / spread - 1)), 0.1)
})

test_that("draws are aligned to the fit, and wider than it", {
  withr::local_seed(2)
  fit <- quick_fit(
    simulate_aplsm(40, 20, 2, 1.5, 1),
    control = list(starts = 5)
  )
  draws <- sample_posterior(fit, 600, 2, warmup = 200)
  expect_equal(colMeans(positions(draws)), colMeans(positions(fit)))
  expect_lt(mean(abs(positions(draws) - positions(fit))), 0.1)
  expect_identical(
    dimnames(vcov(draws, "attributes")),
    dimnames(vcov(fit, "attributes", "node"))
  )
  expect_gt(median(apply(vcov(draws), 3, det)), det(vcov(fit)))
})

test_that("every family and the extended model can be sampled and read", {
  skip_if_not_installed("posterior")
  fit <- seeded(mixed_fit())
  # A short run: this is about the methods, not about mixing.
  draws <- suppressWarnings(
    seeded(sample_posterior(fit, 100, 2, warmup = 100)),
    classes = "aplsm_warning"
  )
  table <- posterior::as_draws_df(draws)
  expect_identical(posterior::nchains(table), 2L)
  expect_equal(mean(table$`persons[3,2]`), positions(draws)["3", 2])
  expect_equal(mean(table$`variance[A7]`), coef(draws)[["variance[A7]"]])
  expect_equal(
    c(confint(draws, "attribute_scale", 0.5)),
    unname(quantile(table$attribute_scale, c(0.25, 0.75)))
  )
  eta <- table$alpha_network + table$`sender[3]` + table$`receiver[5]` -
    (table$`persons[3,1]` - table$`persons[5,1]`)^2 -
    (table$`persons[3,2]` - table$`persons[5,2]`)^2
  one <- predict(draws, pairs = cbind(3, 5), level = 0.8)
  expect_equal(
    unname(unlist(one)),
    c(mean(plogis(eta)), unname(quantile(plogis(eta), c(0.1, 0.9))))
  )
  whole <- predict(draws, level = 0.8)
  expect_equal(whole$upper[3, 5], one$upper)
  expect_true(all(is.na(diag(whole$estimate))))
  expect_output(print(draws), "alpha_network.*R-hat")
})

test_that("an intercept mixes well although effects can offset it", {
  skip_if_not_installed("posterior")
  withr::local_seed(3)
  fit <- quick_fit(
    simulate_aplsm(40, 3, family = "gaussian"),
    model = "extended"
  )
  draws <- suppressWarnings(
    sample_posterior(fit, 400, 1, warmup = 150),
    classes = "aplsm_warning"
  )
  expect_gt(summary(draws)$ess[[2]], 100)
})

test_that("poor mixing and divergences warn", {
  skip_if_not_installed("posterior")
  fit <- seeded(lsm(campus$network))
  muffle <- function(code, class) suppressWarnings(code, classes = class)
  expect_warning(
    draws <- seeded(
      muffle(
        sample_posterior(fit, 10, 2, warmup = 50), "aplsm_warning_divergent"
      )
    ),
    "R-hat",
    class = "aplsm_warning_mixing"
  )
  draws$sampler$divergent <- c(2, 1)
  expect_warning(
    muffle(warn_of_poor_sampling(draws), "aplsm_warning_mixing"), "3 of 20",
    class = "aplsm_warning_divergent"
  )
  # A step far too long for the posterior must be caught as a divergence.
  engine <- posterior_engine(fit)
  chain <- cpp_sample(engine$model, engine$theta, list(
    threads = 1, seed = 1, draws = 50, warmup = 100, acceptance = 0.001,
    report = function(iteration, value) NULL
  ))
  expect_gt(chain$divergent, 0)
})

test_that("work that would take days, or too much memory, is refused", {
  data <- seeded(simulate_aplsm(3e4, 0, 2, -8, directed = FALSE))
  fit <- suppressWarnings(lsm(data$network, control = list(max_iter = 1)))
  expect_error(sample_posterior(fit), "hours", class = "aplsm_error_too_large")
  expect_error(
    sample_posterior(fit, 1e4, max_hours = 1e9), "memory",
    class = "aplsm_error_too_large"
  )
})
