# Short runs of the sampler, for tests that are not about mixing.

short_draws <- function(fit, draws = 50, chains = 2, warmup = 40, ...) {
  suppressMessages(suppressWarnings(
    sample_posterior(fit, draws, chains, warmup = warmup, ...),
    classes = "aplsm_warning"
  ))
}

# A fit of random data, which has whatever `random_problem()` is asked for.
problem_fit <- function(..., model = "extended", traits = 0) {
  data <- random_problem(..., model = model, traits = traits)$data
  request <- fit_request(
    model, 2,
    control = aplsm_control(starts = 1), traits = if (traits > 0) traits
  )
  suppressMessages(fit_for_user(data, request, quote(aplsm())))
}

# A function that gives some draws, which are made when first asked for.
draws_once <- function(make_fit) {
  lazily(function() withr::with_seed(1, short_draws(make_fit())))
}

mixed_draws <- draws_once(function() mixed_fit())

# The survey model, with traits, covariates, groups and two relations.
survey_draws <- draws_once(function() {
  problem_fit(
    24, c("binary", "ordinal", "categorical", "gaussian", "poisson"),
    network_family = c("binary", "poisson"), directed = c(TRUE, TRUE),
    model = "survey", traits = 2, groups = 2, missing = 0.05,
    covariates = c("match", "sender")
  )
})

# Groups and no attributes. The last group has two persons.
grouped_draws <- draws_once(function() problem_fit(11, NULL, groups = 4))

# Draws with a given step size and steps, and one scale for all parameters.
untuned_stage <- function(fit, draws, step_size, steps) {
  engine <- posterior_engine(fit)
  state <- list(
    theta = engine$theta, done = 0, step_size = step_size, fixed_steps = steps,
    curvature = rep(10, length(engine$theta))
  )
  settings <- list(acceptance = 0.8, threads = 1, report = function(...) NULL)
  run_stage(engine, state, draws, FALSE, settings)
}
