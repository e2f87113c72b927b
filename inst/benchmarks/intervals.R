# How often 95% intervals cover the truth, over 200 simulated networks of 100
# persons. Persons belong to one of two teams, which follow the first dimension
# plus noise of sd 1 (loosely) or 0.5 (closely). Sharing a team adds 0.7 to the
# log odds of a tie. The networks are drawn here, without the package.
# "Curvature alone" leaves out the bias.

source("inst/benchmarks/helpers.R")

draw_network <- function(effect_sd, mutual, directed, noise, n = 100) {
  positions <- matrix(rnorm(2 * n), n)
  team <- positions[, 1] + rnorm(n, sd = noise) > 0
  effects <- outer(rnorm(n, sd = effect_sd), rnorm(n, sd = effect_sd), "+")
  eta <- effects + 0.7 * outer(team, team, "==") - as.matrix(dist(positions))^2
  both <- exp(eta + t(eta) + mutual)
  ties <- runif(n^2) < (exp(eta) + both) / (1 + exp(eta) + t(exp(eta)) + both)
  returned <- runif(n^2) < plogis(eta + mutual * t(ties))
  lower <- lower.tri(ties)
  ties[lower] <- (if (directed) returned else t(ties))[lower]
  diag(ties) <- FALSE
  list(network = 1 * ties, persons = data.frame(id = seq_len(n), team = team))
}

# A matrix with a row for each coefficient.
replicate_fit <- function(case, terms) {
  effect_sd <- if (case$model == "classic") 0 else 0.5
  data <- draw_network(effect_sd, case$mutual, case$directed, case$noise)
  formula <- if (case$mutual) ~ nodematch(team) + mutual else ~ nodematch(team)
  fit <- lsm(
    data$network,
    model = case$model, directed = case$directed, data = data$persons,
    covariates = formula, control = aplsm_control(starts = 1)
  )
  variances <- cbind(
    diag(vcov(fit, "coefficients"))[terms],
    diag(internal$coefficient_covariance(fit, bias = FALSE))[terms]
  )
  cbind(coef(fit)[terms], sqrt(variances))
}

cases <- list(
  "classic, undirected" = list(model = "classic", mutual = 0, directed = FALSE),
  "extended" = list(model = "extended", mutual = 0, directed = TRUE),
  "extended, reciprocity" =
    list(model = "extended", mutual = 1.2, directed = TRUE)
)
coverage_rows <- function(name, relation, noise) {
  case <- c(cases[[name]], noise = noise)
  truth <- c(alpha_network = 0, nodematch.team = 0.7, mutual = case$mutual)
  truth <- truth[seq_len(2 + (case$mutual != 0))]
  runs <- seeded(replicate(200, replicate_fit(case, names(truth))))
  errors <- runs[, 1, ] - truth
  # A missing interval counts as a miss.
  coverage <- function(se) rowMeans(abs(errors) < 1.96 * se & !is.na(se))
  data.frame(
    model = name, related = relation, term = names(truth), truth = truth,
    bias = round(rowMeans(errors), 3), sd = round(apply(errors, 1, sd), 3),
    `standard error` = round(rowMeans(runs[, 2, ], na.rm = TRUE), 3),
    coverage = coverage(runs[, 2, ]), `curvature alone` = coverage(runs[, 3, ]),
    check.names = FALSE
  )
}
record("intervals", do.call(rbind, c(
  lapply(names(cases), coverage_rows, "loosely", 1),
  lapply(names(cases), coverage_rows, "closely", 0.5)
)))
