# Leaves 10% of Cora's persons out of an extended fit, places them from their
# attributes alone, and scores all their pairs with the other persons.

source("inst/benchmarks/helpers.R")

data <- read_reference("cora")
ties <- data$network
held <- as.matrix(data$test[data$test$tie == 1, c("from", "to")])
ties[rbind(held, held[, 2:1])] <- 1

rows <- lapply(c(2, 8), function(dim) {
  aucs <- vapply(1:5, function(split) {
    new <- seeded(sample(nrow(ties), round(nrow(ties) / 10)), split)
    fit <- seeded(
      aplsm(ties[-new, -new], data$attributes[-new, ], dim, model = "extended")
    )
    predicted <- predict(fit, newdata = data$attributes[new, ], type = "link")
    internal$auc(
      c(predicted[, rownames(ties)[-new]]), as.vector(ties[new, -new])
    )
  }, numeric(1))
  data.frame(
    dim = dim, `mean AUC of 5 splits` = round(mean(aucs), 3),
    lowest = round(min(aucs), 3), check.names = FALSE
  )
})
record("new-persons", do.call(rbind, rows))
