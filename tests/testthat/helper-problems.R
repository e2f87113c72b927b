# Small random problems, and the engine's answers for them.

random_values <- function(family, n, density) {
  switch(family,
    binary = 1,
    gaussian = rnorm(n, 3, 2),
    ordinal = ,
    categorical = sample(3, n, replace = TRUE),
    rpois(n, 2) + 1
  ) * rbinom(n, 1, density)
}

random_network <- function(n, family = "binary", directed = FALSE,
                           density = 0.2, missing = 0) {
  y <- matrix(random_values(family, n * n, density), n)
  y[runif(n * n) < missing] <- NA
  if (!directed) y[lower.tri(y)] <- t(y)[lower.tri(y)]
  diag(y) <- 0
  y
}

# Sparse and dense columns take turns, since the engine treats them apart.
random_attributes <- function(n, family, missing = 0) {
  density <- rep_len(c(0.15, 0.9), length(family))
  y <- mapply(random_values, family, n, density)
  y[1:2, family != "binary"] <- 1:2
  y[-(1:2), ][runif((n - 2) * length(family)) < missing] <- NA
  matrix(y, n, dimnames = list(NULL, paste0("a", seq_along(family))))
}

# One covariate of each of some types.
random_covariates <- function(n, types, directed) {
  lapply(types, function(type) {
    covariate <- list(name = paste0("x.", type), type = type)
    if (type == "cells") {
      cells <- random_network(n, "gaussian", directed, 0.3) / 3
      return(c(covariate, list(cells = plain_cells(cells))))
    }
    c(covariate, list(values = if (type == "match") {
      as.numeric(sample(3, n, replace = TRUE))
    } else {
      rnorm(n, 5)
    }))
  })
}

plain_cells <- function(y) {
  stored <- which(y != 0 | is.na(y), arr.ind = TRUE)
  list(
    i = unname(stored[, 1]) - 1L,
    p = c(0L, cumsum(tabulate(stored[, 2], ncol(y)))),
    x = as.numeric(y[stored]), dim = dim(y)
  )
}

# A network block whose region leaves some persons and the other groups out.
random_network_block <- function(n, family, directed, density, missing,
                                 groups = NULL, absent = integer(),
                                 silent = integer()) {
  y <- random_network(n, family, directed, density, missing)
  y[absent, ] <- y[, absent] <- y[silent, if (directed) TRUE else silent] <- 0
  if (!is.null(groups)) y[outer(groups, groups, "!=")] <- 0
  noisy <- family == "gaussian"
  list(
    kind = "network", cells = plain_cells(y), absent = absent, silent = silent,
    family = family, center = 0.4 * noisy, scale = 1 + noisy,
    directed = directed, assumed = FALSE
  )
}

# With several of `network_family` and `directed`, there are several relations.
random_data <- function(n, family, network_family, directed, density, missing,
                        survey, groups, covariates, ...) {
  data <- list(persons = as.character(seq_len(n)), blocks = list())
  if (groups > 0) data$groups <- factor(sample(rep_len(seq_len(groups), n)))
  for (k in seq_along(network_family)) {
    relation <- if (length(network_family) > 1) letters[k]
    data$blocks[[paste(c("network", relation), collapse = ".")]] <- c(
      random_network_block(
        n, network_family[k], directed[k], density, missing, data$groups, ...
      ),
      relation = relation
    )
  }
  if (length(family) > 0) {
    attributes <- random_attributes(n, family, missing)
    data$blocks$attributes <- suppressMessages(read_data(
      NULL, attributes, "attributes",
      family = stats::setNames(family, colnames(attributes)), survey = survey
    ))$blocks$attributes
  }
  data$covariates <- random_covariates(n, covariates, all(directed))
  data
}

# Data, a model and a random point at which to evaluate its bound.
random_problem <- function(n = 13, family = rep("binary", 5), dim = 2,
                           network_family = "binary", directed = FALSE,
                           model = "classic", dyads = NULL, prior_sd = NULL,
                           density = 0.2, missing = 0, exact = FALSE,
                           traits = 0, groups = 0, covariates = NULL,
                           mutual = NULL, ...) {
  data <- random_data(
    n, family, network_family, directed, density, missing, model == "survey",
    groups, covariates, ...
  )
  data$mutual <- mutual
  spec <- model_spec(
    data, fit_request(model, dim, dyads, prior_sd, traits = traits)
  )
  layout <- parameter_layout(build_model(data, spec), exact)
  theta <- unlist(use.names = FALSE, lapply(layout, function(x) {
    if (x$link == "covariance") {
      root <- diag(-1.2, x$width) + rnorm(x$width^2, sd = 0.1)
      return(root[lower.tri(root, diag = TRUE)])
    }
    centre <- if (x$role == "uncertainty" || grepl("far", x$name)) -2.5 else 0
    rnorm(x$size, centre, if (x$role == "coordinates") 1.3 / sqrt(dim) else 0.3)
  }))
  list(data = data, spec = spec, layout = layout, theta = theta)
}

engine_bound <- function(problem, theta = problem$theta, threads = 1,
                         instruction_set = cpp_instruction_sets()[1],
                         partners = 0, samples = 1, seed = 1) {
  model <- engine_model(problem$data, problem$spec, problem$layout)
  model$instruction_set <- instruction_set
  cpp_bound(model, theta, list(
    threads = threads, partners = partners, samples = samples, seed = seed
  ))
}

problem_bound <- function(problem, theta = problem$theta) {
  plain_bound(
    problem$data, problem$spec, unpack_estimates(theta, problem$layout)
  )
}

# Central differences of a function, with a column for each place.
finite_differences <- function(f, x, places = seq_along(x), h = 1e-5) {
  sapply(places, function(k) {
    (f(replace(x, k, x[k] + h)) - f(replace(x, k, x[k] - h))) / (2 * h)
  })
}

seeded <- function(code, seed = 1) withr::with_seed(seed, code)

# A quiet fit of simulated data from one start.
quick_fit <- function(data, ..., control = aplsm_control(starts = 1)) {
  suppressMessages(aplsm(data$network, data$attributes, ..., control = control))
}

# A small fit with every family among its attributes, and some missing cells.
mixed_fit <- function(model = "extended", directed = TRUE, ...) {
  family <- rep(c("binary", "poisson", "gaussian", "zip"), each = 3)
  data <- simulate_aplsm(
    30, 12, 2, 1, 1.5,
    family = family, directed = directed
  )
  data$attributes[, 7] <- 100 + 20 * data$attributes[, 7]
  data$attributes[cbind(1:12, 1:12)] <- NA
  data$network[1, 2] <- data$network[2, 1] <- NA
  names(family) <- colnames(data$attributes)
  quick_fit(data, family = family, model = model, ...)
}

distance_recovery <- function(fit, data) {
  cor(dist(positions(fit)), dist(data$truth$persons))
}

expect_plain_bound <- function(problem) {
  plain <- problem_bound(problem)
  for (set in cpp_instruction_sets()) {
    engine <- engine_bound(problem, instruction_set = set)
    testthat::expect_equal(engine$value, plain, tolerance = 1e-10)
  }
}

expect_exact_gradient <- function(problem) {
  model <- engine_model(problem$data, problem$spec, problem$layout)
  settings <- list(threads = 1, partners = 0, samples = 1, seed = 1)
  numerical <- finite_differences(
    function(theta) cpp_bound(model, theta, settings)$value, problem$theta
  )
  for (set in cpp_instruction_sets()) {
    gradient <- engine_bound(problem, instruction_set = set)$gradient
    error <- abs(gradient - numerical) / (1 + abs(numerical))
    testthat::expect_lt(max(error), 1e-5)
  }
}

expect_unbiased_samples <- function(problem, partners = 7) {
  exact <- unlist(engine_bound(problem))
  means <- sapply(1:40, function(seed) {
    unlist(
      engine_bound(problem, partners = partners, samples = 25, seed = seed)
    )
  })
  errors <- apply(means, 1, sd) / sqrt(40)
  testthat::expect_gt(errors[["value"]], 0)
  testthat::expect_lt(max(abs(rowMeans(means) - exact) / (errors + 1e-8)), 5.5)
}

# A simulated questionnaire with every family, beside directed friendships.
survey_data <- function(n, ..., family = rep(names(families), 2)) {
  simulate_aplsm(
    n, length(family), 2, log(50 / n), 0,
    model = "survey", family = family, levels = 4, loading_sd = 0.8,
    effect_sd = 0.4, mutual = 2, far_ties = -5, ...
  )
}

# For problems too large to take each parameter's difference.
expect_directional_slope <- function(problem) {
  direction <- rnorm(length(problem$theta))
  numerical <- finite_differences(function(step) {
    engine_bound(problem, problem$theta + step * direction)$value
  }, 0, h = 1e-6)
  gradient <- engine_bound(problem)$gradient
  testthat::expect_equal(sum(gradient * direction), numerical, tolerance = 1e-6)
}

expect_same_on_threads <- function(problem) {
  for (partners in c(0, 32)) {
    testthat::expect_identical(
      engine_bound(problem, threads = 2, partners = partners),
      engine_bound(problem, threads = 1, partners = partners)
    )
  }
}
