# Held-out AUC for ties, with default settings: fit on 85% of the ties with all
# other pairs as non-ties, and score the other 15% against as many non-ties.

source("inst/benchmarks/helpers.R")

rows <- list()
for (name in c("cora", "twitch_pt")) {
  data <- read_reference(name)
  for (dim in c(2, 8)) {
    fits <- list(
      classic = seeded(aplsm(data$network, data$attributes, dim)),
      extended = seeded(
        aplsm(data$network, data$attributes, dim, model = "extended")
      ),
      `extended, network alone` = seeded(
        lsm(data$network, dim, model = "extended")
      )
    )
    aucs <- lapply(fits, function(fit) round(held_out_auc(fit, data), 3))
    rows[[length(rows) + 1]] <- data.frame(
      data = name, dim = dim, aucs, check.names = FALSE
    )
  }
}
record("accuracy", do.call(rbind, rows))
