# A fit of 400 simulated persons and 50 attributes, against the tests' plain R
# bound and gradient under optim(), from the same start. A resumed fit makes no
# search for a better map.

source("inst/benchmarks/helpers.R")
plain <- new.env(parent = internal)
for (file in c("helper-plain-bound.R", "helper-plain-gradient.R")) {
  sys.source(file.path("tests/testthat", file), plain)
}

data <- seeded(simulate_aplsm(400, 50, 2, 0.5, 0))
fit_with <- function(...) seeded(aplsm(data$network, data$attributes, ...))
first <- suppressWarnings(fit_with(control = list(starts = 1, max_iter = 0)))
fit <- fit_with(init = first)
ours <- seconds(function() fit_with(init = first), 11)

start <- internal$fitted_engine(first)
last <- NULL
at <- function(theta) {
  if (!identical(theta, last$theta)) {
    last <<- c(list(theta = theta), plain$plain_value_and_gradient(
      theta, data$network, data$attributes, start$layout
    ))
  }
  last
}
theirs <- timed(optim(
  start$theta, function(theta) at(theta)$value,
  function(theta) at(theta)$gradient,
  method = "L-BFGS-B", control = list(fnscale = -1, maxit = 5000)
))
record("plain-r", data.frame(
  fitter = c("plain R under optim()", "aplsm()"),
  seconds = round(c(theirs$seconds, ours), 3),
  bound = round(c(theirs$value$value, elbo(fit)), 2),
  `times slower` = round(c(theirs$seconds / ours, 1)), check.names = FALSE
))
