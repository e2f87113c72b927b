# A whole exact fit of 10,000 simulated persons, on one thread and on two.

source("inst/benchmarks/helpers.R")

data <- seeded(simulate_aplsm(1e4, 100, 2, log(0.01), -1, directed = FALSE))
fit_on <- function(threads) {
  control <- aplsm_control("lbfgs", starts = 1, threads = threads)
  seeded(aplsm(data$network, data$attributes, control = control))
}
stopifnot(identical(positions(fit_on(1)), positions(fit_on(2))))
one <- seconds(function() fit_on(1), 5)
two <- seconds(function() fit_on(2), 5)
record("threads", data.frame(
  `one thread, s` = round(one, 2), `two threads, s` = round(two, 2),
  `times faster` = round(one / two, 2), check.names = FALSE
))
