# The 25 personality items of psychTools' bfi, without a network, in five
# dimensions and from two starts. Each of ten splits hides a tenth of the
# answers.

source("inst/benchmarks/helpers.R")

items <- psychTools::bfi[1:25]

# An item's scale is the first letter of its name.
on_own_scale <- function(fit) {
  loadings <- positions(align(fit, "varimax"), "attributes")
  strongest <- max.col(abs(loadings))
  scales <- substr(rownames(loadings), 1, 1)
  own <- tapply(strongest, scales, function(x) which.max(tabulate(x)))
  stopifnot(!anyDuplicated(own))
  sum(strongest == own[scales])
}

one_split <- function(seed) {
  hidden <- seeded(matrix(runif(prod(dim(items))) < 0.1, nrow(items)), seed)
  seen <- replace(items, hidden, NA)
  rmse <- function(predicted) {
    sqrt(mean((items - predicted)[hidden]^2, na.rm = TRUE))
  }
  fits <- sapply(c("survey", "extended"), simplify = FALSE, function(model) {
    seeded(blsm(seen, 5, model = model, control = list(starts = 2)))
  })
  errors <- sapply(fits, function(fit) rmse(predict(fit, "attributes")))
  c(
    errors,
    `column means` = rmse(matrix(colMeans(seen, TRUE), nrow(seen), 25, TRUE)),
    `survey's gain, %` = 100 * (1 - errors[["survey"]] / errors[["extended"]]),
    `items on their own scale` = on_own_scale(fits$survey)
  )
}

splits <- sapply(1:10, one_split)
print(round(splits, 3))
record("items", data.frame(
  `of ten splits` = c("mean", "lowest", "highest"),
  round(apply(splits, 1, function(x) c(mean(x), range(x))), 3),
  check.names = FALSE
))
