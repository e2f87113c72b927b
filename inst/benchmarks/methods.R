# The two exact optimisers on simulated data, from the same start. This is what
# `method = "auto"` rests on. A resumed fit makes no search for a better map.

source("inst/benchmarks/helpers.R")

rows <- lapply(c(30, 300, 3000), function(n) {
  data <- seeded(simulate_aplsm(n, 30, 2, log(50 / n), 0))
  fit_with <- function(...) seeded(aplsm(data$network, data$attributes, ...))
  start <- suppressWarnings(fit_with(control = list(starts = 1, max_iter = 0)))
  runs <- lapply(c(vbem = "vbem", lbfgs = "lbfgs"), function(method) {
    run <- function() fit_with(init = start, control = aplsm_control(method))
    list(bound = elbo(run()), seconds = seconds(run, 5))
  })
  data.frame(
    persons = n,
    `vbem, s` = round(runs$vbem$seconds, 3),
    `lbfgs, s` = round(runs$lbfgs$seconds, 3),
    `vbem's bound` = round(runs$vbem$bound, 1),
    `lbfgs's bound` = round(runs$lbfgs$bound, 1), check.names = FALSE
  )
})
record("methods", do.call(rbind, rows))
