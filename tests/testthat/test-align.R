test_that("align undoes a turn and a mirror, covariances too", {
  fit <- plain_case()$fit
  turn <- cbind(c(cos(1), sin(1)), c(sin(1), -cos(1)))
  target <- 3 * positions(fit) %*% turn + 5
  turned <- align(fit, target[30:5, ])
  for (type in c("persons", "attributes")) {
    expect_equal(
      positions(turned, type), positions(fit, type) %*% turn,
      ignore_attr = TRUE
    )
    expect_equal(
      vcov(turned, type), t(turn) %*% vcov(fit, type) %*% turn,
      ignore_attr = TRUE
    )
  }
  expect_equal(predict(turned), predict(fit))
  expect_equal(positions(align(turned, fit)), positions(fit))
  expect_equal(congruence(fit, unname(target)), 1)
})

test_that("congruence is Tucker's coefficient after centring and turning", {
  case <- plain_case()
  x <- scale(positions(align(case$lsm, case$fit)), scale = FALSE)
  y <- scale(positions(case$fit), scale = FALSE)
  expected <- sum(x * y) / sqrt(sum(x^2) * sum(y^2))
  expect_equal(congruence(case$lsm, case$fit), expected)
  expect_equal(congruence(case$fit, case$lsm), expected)
})

test_that("maps may differ in their number of dimensions", {
  fit <- plain_case()$fit
  places <- positions(fit)
  expect_equal(positions(align(fit, cbind(-places, 1:30))), -places)
  expect_equal(
    congruence(fit, places[, 1]),
    sqrt(sum(cov(places, places[, 1])^2)) /
      sqrt(sum(diag(cov(places))) * var(places[, 1]))
  )
})

test_that("a target must be numbers for the same persons", {
  fit <- plain_case()$fit
  for (to in list("a", matrix(NA_real_, 30, 2), NULL)) {
    expect_error(align(fit, to), "finite", class = "aplsm_error_argument")
  }
  strangers <- matrix(1:4, 2, dimnames = list(c("x", "y"), NULL))
  for (to in list(strangers, unname(strangers))) {
    expect_error(congruence(fit, to), class = "aplsm_error_no_overlap")
  }
  expect_error(align(1, fit), class = "aplsm_error_argument")
})
