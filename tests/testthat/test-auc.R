test_that("the AUC counts pairs, with ties as half", {
  withr::local_seed(1)
  score <- round(rnorm(200), 1)
  value <- rbinom(200, 1, plogis(score))
  expect_equal(auc(score, value), pairwise_auc(score, value))
  expect_equal(auc(score, value == 1), pairwise_auc(score, value))
  expect_equal(auc(rep(1, 4), c(0, 1, 1, 0)), 0.5)
  expect_identical(auc(1:3, c(1, 1, 1)), NA_real_)
  expect_identical(auc(numeric(), logical()), NA_real_)
})

test_that("a weight is the same as that many copies", {
  withr::local_seed(1)
  score <- round(rnorm(50), 1)
  value <- rbinom(50, 1, 0.4)
  weight <- sample(4, 50, replace = TRUE)
  expect_equal(
    auc(score, value, weight),
    pairwise_auc(rep(score, weight), rep(value, weight))
  )
})

test_that("the thinned ROC curve runs corner to corner and keeps its area", {
  withr::local_seed(1)
  score <- rnorm(20000)
  value <- rbinom(20000, 1, plogis(score))
  curve <- roc_curve(score, value)
  n <- nrow(curve)
  expect_lte(n, 2002)
  expect_equal(unlist(curve[c(1, n), ], use.names = FALSE), c(0, 1, 0, 1))
  area <- sum(diff(curve$false_positive) * curve$true_positive[-1])
  expect_lt(abs(area - auc(score, value)), 1e-3)
})
