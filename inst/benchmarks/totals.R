# Do predicted ties add up to the real ones? In sample, and for a fifth of the
# persons at a time who are left out: as new persons placed by their attributes,
# as absent ones of whom nothing is known, and as non-respondents.

source("inst/benchmarks/helpers.R")

# Predicted and real totals for each way of leaving out one fold.
fold_totals <- function(out, data, model, dim) {
  y <- data$network
  fit <- function(fitter, ...) {
    seeded(fitter(..., dim = dim, model = model, control = list(starts = 1)))
  }
  old <- fit(aplsm, y[!out, !out], data$persons[!out, ])
  new <- suppressMessages(predict(old, newdata = data$persons[out, ]))
  real <- c(
    `in sample` = sum(y[!out, !out]), new = sum(y[out, !out]),
    absent = sum(y[out, !out]), `non-respondent` = sum(y[out, !out])
  )
  ids <- rownames(y)
  pairs <- expand.grid(from = ids[out], to = ids[!out])
  total <- function(...) sum(predict(fit(...), pairs = pairs))
  y[out, ] <- 0
  directed <- !Matrix::isSymmetric(data$network)
  silent <- if (directed) total(lsm, y, nonrespondents = ids[out]) else NA
  y <- as.matrix(y)
  y[out, ] <- y[, out] <- NA
  rbind(real, predicted = c(
    sum(predict(old), na.rm = TRUE), sum(new), total(lsm, y), silent
  ))
}

ratios <- function(name, data, model, dim = 2) {
  fold <- seeded(sample(rep_len(1:5, nrow(data$network))))
  totals <- Reduce(`+`, lapply(1:5, function(k) {
    fold_totals(fold == k, data, model, dim)
  }))
  row <- data.frame(
    data = name, model, dim, t(round(totals[2, ] / totals[1, ], 2)),
    check.names = FALSE
  )
  print(row)
  row
}

surveys <- read_surveys()
simulated <- seeded(simulate_aplsm(300, 20, 2, -1, 0, effect_sd = 0.5))
surveys$simulated <- list(
  network = simulated$network, persons = simulated$attributes
)
cora <- read_reference("cora")
cora$persons <- cora$attributes
rows <- list()
for (name in names(surveys)) {
  for (model in c("classic", "extended", "survey")) {
    rows <- c(rows, list(ratios(name, surveys[[name]], model)))
  }
}
for (dim in c(2, 8)) {
  rows <- c(rows, list(ratios("cora", cora, "extended", dim)))
}
record("totals", do.call(rbind, rows))
