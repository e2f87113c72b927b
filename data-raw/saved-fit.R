# Saves a fit of simulated data, and what it predicts, for the test that fits in
# every released format still open. Run it once for each new format version;
# never overwrite the file of a released one.

library(aplsm)

set.seed(1)
family <- c(rep("binary", 4), "poisson", "gaussian", "zip")
data <- simulate_aplsm(25, 7, 2, 1, 1.5, family = family)
table <- data.frame(id = sprintf("P%02d", 1:25), data$attributes)
table$group <- cut(data$truth$persons[, 1], 3, c("left", "middle", "right"))
table$A6[2] <- NA
dimnames(data$network) <- list(table$id, table$id)

old <- 1:23
fit <- aplsm(
  data$network[old, old], table[old, ],
  model = "extended", family = c(A5 = "poisson", A7 = "zip")
)
path <- sprintf(
  "tests/testthat/fixtures/simulated-fit-%d.rds", fit$format_version
)
stopifnot(!file.exists(path))
saveRDS(
  list(
    fit = fit, network = predict(fit, "network"),
    attributes = predict(fit, "attributes"),
    covariances = vcov(fit, type = "node"), newdata = table[-old, ],
    new_ties = predict(fit, newdata = table[-old, ])
  ),
  path
)
