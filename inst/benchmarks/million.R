# Default fits of 100,000 to ten million simulated persons, with mean degree 20
# and 100 attributes, on one thread. Each size has a process of its own, whose
# peak memory includes the simulation. The largest needs 12 GB.

source("inst/benchmarks/helpers.R")
options(aplsm.threads = 1, aplsm.max_gb = 12)

measure <- function(n) {
  data <- seeded(simulate_aplsm(n, 100, 2, log(100 / n), -1, directed = FALSE))
  run <- processor_timed(aplsm(data$network, data$attributes))
  some <- sample(n, 3000)
  c(
    persons = n, iterations = run$value$iterations, seconds = run$seconds,
    `peak GB` = peak_gb(),
    `distances' correlation` = cor(
      dist(positions(run$value)[some, ]), dist(data$truth$persons[some, ])
    )
  )
}

arguments <- commandArgs(trailingOnly = TRUE)
if (length(arguments) > 0) {
  dput(measure(as.numeric(arguments)))
} else {
  table <- as.data.frame(t(sapply(c(1e5, 1e6, 1e7), function(n) {
    printed <- system2(
      file.path(R.home("bin"), "Rscript"), c("inst/benchmarks/million.R", n),
      stdout = TRUE
    )
    message(printed)
    eval(parse(text = printed))
  })))
  table$`time against the size before` <- c(NA, exp(diff(log(table$seconds))))
  table[-(1:2)] <- signif(table[-(1:2)], 3)
  table$persons <- as.integer(table$persons)
  record("million", table)
}
