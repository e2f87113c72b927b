# blsm() on a simulated sparse matrix of 14,000 persons by 9,000 attributes. The
# peak memory is that of the whole process, simulation included.

source("inst/benchmarks/helpers.R")

data <- seeded(simulate_aplsm(14000, 9000, 2, -20, -3))
run <- timed(blsm(data$attributes))
record("bipartite", data.frame(
  `non-zero cells` = Matrix::nnzero(data$attributes), method = run$value$method,
  seconds = round(run$seconds, 1), `peak GB` = round(peak_gb(), 2),
  check.names = FALSE
))
