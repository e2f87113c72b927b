# How often 95% intervals hold the coefficient of an edgecov, in 200 simulated
# networks of 100 persons. The covariate is a second network, which either
# ignores the map or follows it as closely as the first.

source("inst/benchmarks/helpers.R")

truth <- 0.7

draw_ties <- function(eta) {
  ties <- matrix(rbinom(length(eta), 1, plogis(eta)), nrow(eta))
  ties * (1 - diag(nrow(eta)))
}

one_replicate <- function(follows, as_relation, n = 100) {
  distances <- function() as.matrix(dist(matrix(rnorm(2 * n), n)))^2
  map <- distances()
  cowork <- draw_ties(0.5 - if (follows) map else distances())
  friend <- draw_ties(-0.5 + truth * cowork - map)
  fit <- lsm(
    if (as_relation) list(friend = friend, cowork = cowork) else friend,
    covariates = ~ edgecov(cowork), control = aplsm_control(starts = 2)
  )
  warned <- FALSE
  # One short chain is enough here, though it may fail the check of mixing.
  draws <- suppressWarnings(withCallingHandlers(
    sample_posterior(fit, 400, 1, warmup = 100),
    aplsm_warning_edgecov_on_map = function(warning) warned <<- TRUE
  ))
  summarise <- function(table) {
    row <- table[startsWith(table$term, "edgecov"), ]
    c(row$estimate, row$conf.low < truth && truth < row$conf.high)
  }
  c(
    summarise(tidy(fit, "coefficients", conf.int = TRUE)),
    summarise(tidy(draws)), warned
  )
}

coverage <- function(follows, as_relation) {
  means <- rowMeans(vapply(1:200, function(seed) {
    seeded(one_replicate(follows, as_relation), seed)
  }, numeric(5)))
  data.frame(
    `follows the map` = if (follows) "yes" else "no",
    `also a relation` = if (as_relation) "yes" else "no", truth,
    `fit's mean` = round(means[[1]], 2), `covered, %` = 100 * means[[2]],
    `posterior mean` = round(means[[3]], 2), `covered, %` = 100 * means[[4]],
    `warned, %` = 100 * means[[5]], check.names = FALSE
  )
}

record("edgecov", rbind(
  coverage(FALSE, FALSE), coverage(TRUE, FALSE), coverage(TRUE, TRUE)
))
