# How often the posterior's 95% intervals hold the truth, in 200 simulated
# networks of 100 persons. Their side follows the first dimension plus noise:
# loosely, as in intervals.R, or closely.

source("inst/benchmarks/helpers.R")

truth <- c(alpha_network = -0.5, nodematch.side = 0.7)

simulate_ties <- function(noise, n = 100) {
  places <- matrix(rnorm(2 * n), n)
  side <- ifelse(places[, 1] + rnorm(n, sd = noise) > 0, "east", "west")
  eta <- truth[[1]] + truth[[2]] * outer(side, side, "==") -
    as.matrix(dist(places))^2
  network <- matrix(rbinom(n * n, 1, plogis(eta)), n)
  diag(network) <- 0
  list(network = network, persons = data.frame(id = seq_len(n), side))
}

one_replicate <- function(noise) {
  data <- simulate_ties(noise)
  fit <- lsm(
    data$network,
    covariates = ~ nodematch(side), data = data$persons,
    control = aplsm_control(starts = 2)
  )
  # One short chain is enough here, though it may fail the check of mixing.
  tidy(suppressWarnings(sample_posterior(fit, 400, 1, warmup = 200)))
}

coverage <- function(relation, noise) {
  tables <- lapply(1:200, function(seed) seeded(one_replicate(noise), seed))
  tables <- do.call(rbind, tables)
  do.call(rbind, lapply(names(truth), function(term) {
    own <- tables[tables$term == term, ]
    true <- truth[[term]]
    data.frame(
      `related to position` = relation, term,
      truth = true, mean = round(mean(own$estimate), 3),
      sd = round(sd(own$estimate), 3),
      `posterior sd` = round(mean(own$std.error), 3),
      `coverage, %` = 100 * mean(own$conf.low < true & true < own$conf.high),
      check.names = FALSE
    )
  }))
}

record("posterior-coverage", rbind(
  coverage("not at all", 1e6), coverage("loosely", 1), coverage("closely", 0.5)
))
