awkward_network <- function(n) {
  y <- random_network(n, "binary", runif(1) < 0.5, sample(c(0, 0.1, 0.5, 1), 1))
  if (runif(1) < 0.3) y <- y * outer(seq_len(n) %% 3, seq_len(n) %% 3, "==")
  if (runif(1) < 0.3) y[1, ] <- y[, 1] <- 0
  if (runif(1) < 0.2) y[n, -n] <- NA
  y
}

awkward_attributes <- function(n, family) {
  m <- sample(c(1, 2, 6), 1)
  x <- matrix(random_values(family, n * m, sample(c(0, 0.3, 1), 1)), n)
  if (runif(1) < 0.3) x[, 1] <- sample(0:1, 1)
  if (runif(1) < 0.3) x[1, ] <- sample(0:1, 1)
  if (runif(1) < 0.3) x[2, ] <- x[3, ]
  if (runif(1) < 0.2) x[, m] <- x[, 1]
  if (runif(1) < 0.2) x[sample(n * m, 2)] <- NA
  x
}

awkward_fit <- function() {
  n <- sample(c(3, 4, 7, 15), 1)
  method <- sample(c("auto", "vbem", "sampled"), 1, prob = c(3, 1, 1))
  plain <- method == "vbem"
  family <- if (plain) "binary" else sample(tie_families, 1)
  shared <- list(
    dim = sample(c(1, 2, 3, 5, 16), 1),
    model = if (plain) "classic" else sample(c("classic", "extended"), 1),
    prior_sd = sample(list(NULL, "estimate", c(0.3, 4)), 1)[[1]],
    control = aplsm_control(method, starts = 2, max_iter = 500)
  )
  network <- list(
    network = awkward_network(n),
    network_family = sample(c("binary", family), 1)
  )
  attributes <- list(
    attributes = awkward_attributes(n, family), family = family
  )
  switch(sample(3, 1),
    do.call(aplsm, c(network, attributes, shared)),
    do.call(lsm, c(network, shared)),
    do.call(blsm, c(attributes, shared))
  )
}

test_that("awkward inputs end in a finite fit, unless no column is left", {
  refused <- 0
  for (seed in 1:200) {
    fit <- tryCatch(
      suppressMessages(
        suppressWarnings(seeded(awkward_fit(), seed), classes = "aplsm_warning")
      ),
      # Constant columns are dropped, which may leave a table with none.
      aplsm_error_no_data = function(error) NULL
    )
    if (is.null(fit)) {
      refused <- refused + 1
      next
    }
    predicted <- lapply(blocks_of(fit$data), function(what) {
      values <- predict(fit, what)
      values[what == "attributes" | row(values) != col(values)]
    })
    numbers <- c(
      elbo(fit, trace = TRUE), coef(fit), positions(fit), vcov(fit),
      vcov(fit, type = "node"), unlist(predicted)
    )
    rising <- fit$method == "sampled" || all(diff(elbo(fit, trace = TRUE)) >= 0)
    expect_true(all(is.finite(numbers)) && rising, label = paste("seed", seed))
  }
  expect_lt(refused, 20)
})

test_that("a fit's bound is the plain R bound at its estimates", {
  withr::local_seed(1)
  for (model in c("classic", "extended")) {
    fit <- mixed_fit(model, directed = model == "classic")
    expect_equal(
      elbo(fit), plain_bound(fit$data, fit$spec, fit$estimates),
      tolerance = 1e-8
    )
  }
})

test_that("the seed decides the fit, and the number of threads does not", {
  data <- seeded(simulate_aplsm(700, 20, alpha_network = -2))
  for (method in c("lbfgs", "sampled")) {
    fits <- lapply(1:2, function(threads) {
      seeded(
        quick_fit(data, control = aplsm_control(method, 1, threads = threads))
      )
    })
    expect_identical(fits[[1]]$estimates, fits[[2]]$estimates)
  }
})

test_that("the best start is kept", {
  fit <- seeded(
    lsm(campus$network, dim = 1, control = aplsm_control(starts = 12))
  )
  expect_gt(diff(range(fit$start_bounds)), 1)
  expect_identical(elbo(fit), max(fit$start_bounds))
})

test_that("a fit that stops early warns, and says what to do", {
  for (method in c("lbfgs", "vbem", "sampled")) {
    expect_warning(
      fit <- lsm(
        campus$network,
        control = aplsm_control(method, 1, max_iter = 3)
      ),
      "init = fit",
      class = "aplsm_warning_not_converged"
    )
    expect_false(fit$converged)
    expect_length(elbo(fit, trace = TRUE), 4)
  }
})

test_that("a block without variation warns", {
  expect_warning(lsm(matrix(0, 4, 4)), "is 0", class = "aplsm_warning_constant")
  expect_warning(
    blsm(matrix(1, 4, 2)), "is 1",
    class = "aplsm_warning_constant"
  )
})

test_that("values that overflow the bound, and vast models, are refused", {
  huge <- cbind(a = c(1e200, -1e200, 3, 4))
  expect_error(blsm(huge, standardise = FALSE), class = "aplsm_error_overflow")
  withr::local_options(aplsm.max_gb = 1e-6)
  expect_error(lsm(campus$network), "fewer", class = "aplsm_error_too_large")
})

test_that("more than 2^31 pairs are counted right", {
  n <- 70000
  ring <- Matrix::sparseMatrix(1:n, c(2:n, 1), x = 1)
  fit <- suppressWarnings(
    lsm(ring + Matrix::t(ring), control = list(max_iter = 1))
  )
  expect_identical(fit$method, "sampled")
  expect_identical(nobs(fit), n * (n - 1))
  expect_true(is.finite(elbo(fit)))
  expect_error(predict(fit), "pairs", class = "aplsm_error_too_large")
  expect_error(residuals(fit), "pairs", class = "aplsm_error_too_large")
  expect_length(predict(fit, pairs = cbind(1, n)), 1)
})

test_that("a fit is plain data, and the same after saving", {
  fit <- seeded(mixed_fit())
  kinds <- rapply(fit[names(fit) != "call"], typeof, how = "unlist")
  expect_setequal(kinds, c("double", "integer", "character", "logical"))
  file <- withr::local_tempfile()
  saveRDS(fit, file)
  expect_identical(readRDS(file), fit)
})

test_that("work that would take hours is announced before it starts", {
  slow <- function(...) {
    tryCatch(lsm(...), aplsm_message_slow = conditionMessage)
  }
  expect_match(slow(campus$network, control = list(starts = 1e6)), "starts")
  n <- 5e5
  ring <- Matrix::sparseMatrix(1:n, c(2:n, 1), x = 1)
  expect_match(slow(ring, control = list(method = "lbfgs")), "sampled")
  expect_s3_class(slow(campus$network, control = list(starts = 1)), "aplsm")
})

test_that("a row of NA and `nonrespondents` give the same fit", {
  y <- seeded(simulate_aplsm(40, 0, alpha_network = 1))$network
  fit <- function(...) {
    seeded(lsm(..., model = "extended", control = list(starts = 1)))
  }
  by_rows <- fit(replace(y, row(y) <= 5, NA))
  by_ids <- fit(replace(y, row(y) <= 5, 0), nonrespondents = 1:5)
  expect_identical(by_ids$estimates, by_rows$estimates)
  expect_false(anyNA(block_of(by_rows, "network")$cells$x))
  expect_equal(nobs(by_rows), 35 * 39)
  expect_equal(
    elbo(by_rows), plain_bound(by_rows$data, by_rows$spec, by_rows$estimates)
  )
})
