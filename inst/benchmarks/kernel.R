# The pair kernel on one thread against a scalar loop: value and gradient for an
# empty binary network of 5,000 persons. Both must give the same numbers.

source("inst/benchmarks/helpers.R")
Rcpp::sourceCpp("inst/benchmarks/scalar-loop.cpp")

n <- 5000
empty <- Matrix::sparseMatrix(integer(), integer(), x = 0, dims = c(n, n))
rows <- list()
for (dim in c(2, 8)) {
  fit <- suppressWarnings(seeded(lsm(
    empty, dim,
    dyads = "unordered", control = aplsm_control(starts = 1, max_iter = 0)
  )))
  u <- matrix(rnorm(n * dim, sd = sqrt(2 / dim)), dim)
  engine <- internal$fitted_engine(fit, exact = TRUE)
  plain <- scalar_loop(u, -1)
  for (set in internal$cpp_instruction_sets()) {
    engine$model$instruction_set <- set
    settings <- list(threads = 1, partners = 0, samples = 10, seed = 1)
    run <- function() internal$cpp_bound(engine$model, c(u, -1), settings)
    stopifnot(
      all.equal(run()$value, plain$value + sum(dnorm(u, log = TRUE))),
      all.equal(run()$gradient[seq_along(u)], plain$gradient - c(u))
    )
    scalar <- seconds(function() scalar_loop(u, -1), 5)
    kernel <- seconds(run, 5) / settings$samples
    rows[[length(rows) + 1]] <- data.frame(
      dim = dim, `instruction set` = set,
      `scalar loop, ns per pair` = round(1e9 * scalar / choose(n, 2), 1),
      `kernel, ns per pair` = round(1e9 * kernel / choose(n, 2), 2),
      `times faster` = round(scalar / kernel, 1), check.names = FALSE
    )
  }
}
record("kernel", do.call(rbind, rows))
