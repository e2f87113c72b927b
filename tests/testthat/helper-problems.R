# Small random problems, and the engine's answers for them.

random_values <- function(family, n, density) {
  switch(family,
    binary = 1,
    gaussian = rnorm(n, 3, 2),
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
  y[-(1:2), ][runif((n - 2) * length(family)) < missing] <- NA
  matrix(y, n, dimnames = list(NULL, paste0("a", seq_along(family))))
}

# Data, a model and a random point at which to evaluate its bound.
random_problem <- function(n = 13, family = rep("binary", 5), dim = 2,
                           network_family = "binary", directed = FALSE,
                           model = "classic", dyads = NULL, prior_sd = NULL,
                           density = 0.2, missing = 0, exact = FALSE) {
  parts <- c("network", "attributes")[lengths(list(network_family, family)) > 0]
  attributes <- if (length(family) > 0) random_attributes(n, family, missing)
  data <- suppressMessages(read_data(
    if (!is.null(network_family)) {
      random_network(n, network_family, directed, density, missing)
    },
    attributes, parts,
    family = if (length(family) > 0) stats::setNames(
      family, colnames(attributes)
    ),
    network_family = c(network_family, "binary")[1],
    directed = if (!is.null(network_family)) directed
  ))
  request <- fit_request(model, dim, dyads, prior_sd, NULL, aplsm_control())
  spec <- model_spec(data, request)
  layout <- parameter_layout(data, spec, exact)
  theta <- rnorm(layout$size, sd = 0.3)
  theta[unlist(layout$positions)] <- rnorm(
    sum(lengths(layout$positions)),
    sd = 1.3 / sqrt(dim)
  )
  for (places in layout$covariances) {
    root <- diag(-1.2, dim) + rnorm(dim^2, sd = 0.1)
    theta[places] <- root[lower.tri(root, diag = TRUE)]
  }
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
