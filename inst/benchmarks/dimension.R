# How often cross_validate() recommends the true dimension, on simulated data of
# 100 persons and 30 attributes with the intercepts 0.5 and 0.

source("inst/benchmarks/helpers.R")

rows <- lapply(1:3, function(truth) {
  picks <- vapply(1:20, function(replicate) {
    data <- seeded(simulate_aplsm(100, 30, truth, 0.5, 0), replicate)
    fit <- aplsm(data$network, data$attributes)
    attr(cross_validate(fit, dim = 1:4), "best_dim")
  }, integer(1))
  counts <- setNames(as.list(tabulate(picks, 4)), paste("picked", 1:4))
  data.frame(`true dimension` = truth, counts, check.names = FALSE)
})
record("dimension", do.call(rbind, rows))
