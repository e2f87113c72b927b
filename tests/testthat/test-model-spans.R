spans_of <- function(data) {
  spans <- covariate_spans(data, list(priors = common_priors))
  lapply(spans, function(span) plain_dense(span$basis))
}

covariate <- function(type, column, values) {
  kind <- if (type == "match") "nodematch" else type
  list(name = paste0(kind, ".", column), type = type, values = values + 0)
}

test_that("spans are orthonormal and hold their covariates, group by group", {
  withr::local_seed(1)
  n <- 90
  # Enough rooms for the sparse basis, and an office that never varies in one.
  room <- sample(20, n, replace = TRUE)
  covariates <- list(
    covariate("absdiff", "age", rnorm(n, 50)),
    covariate("match", "sex", rbinom(n, 1, 0.5)),
    covariate("match", "office", room %% 3), covariate("match", "room", room)
  )
  for (groups in list(NULL, factor(sample(c(1, rep(2:3, length = n - 1)))))) {
    data <- list(persons = 1:n, groups = groups, covariates = covariates)
    spans <- spans_of(data)
    expect_length(spans, 3)
    basis <- do.call(cbind, spans)
    expect_equal(crossprod(basis), diag(ncol(basis)))
    for (x in covariates) {
      values <- x$values * ((groups %||% 2) == 2)
      expect_equal(drop(basis %*% crossprod(basis, values)), values)
    }
    data$covariates <- rev(covariates)
    expect_identical(spans_of(data), spans)
  }
})

test_that("the bound and gradient hold when a covariate follows the map", {
  withr::local_seed(2)
  for (model in names(presets)) {
    problem <- random_problem(
      n = 30, model = model, covariates = c("match", "absdiff"), family = NULL
    )
    places <- problem$layout$persons$places
    values <- sapply(problem$data$covariates, `[[`, "values")
    problem$theta[places] <- 1.3 * problem$theta[places] +
      t(scale(values)) * c(2, 0.7)
    expect_plain_bound(problem)
    expect_exact_gradient(problem)
  }
})

test_that("a covariate that follows the map takes no credit for distance", {
  withr::local_seed(3)
  estimates <- replicate(10, {
    places <- matrix(rnorm(200), 100)
    side <- places[, 1] + rnorm(100, sd = 0.3) > 0
    eta <- 0.7 * outer(side, side, "==") - as.matrix(dist(places))^2
    ties <- matrix(rbinom(1e4, 1, plogis(eta)), 100) * (1 - diag(100))
    fit <- suppressMessages(lsm(
      ties,
      covariates = ~ nodematch(side), data = data.frame(id = 1:100, side),
      control = list(starts = 1)
    ))
    spec <- fit$spec
    spec$priors$spans <- NULL
    unaware <- fit_model(fit$data, spec, fit$control, fit)
    c(coef(fit)[["nodematch.side"]], coef(unaware)[["nodematch.side"]])
  })
  expect_lt(abs(mean(estimates[1, ]) - 0.7), 0.15)
  expect_gt(mean(estimates[2, ] - estimates[1, ]), 0.1)
})

test_that("a covariate that is also an attribute gets no span", {
  data <- list(
    persons = 1:6, covariates = list(covariate("match", "a.b", rep(1:2, 3)))
  )
  expect_length(spans_of(data), 1)
  data$blocks$attributes$columns <- list(source = c("c", "a.b"))
  expect_length(spans_of(data), 0)
})
