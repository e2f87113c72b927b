test_that("bad settings are refused by name", {
  bad <- list(
    method = "newton", starts = 0, max_iter = -1, tol = -1, tol = "small",
    threads = 0.5, progress = NA
  )
  for (k in seq_along(bad)) {
    expect_error(
      do.call(aplsm_control, bad[k]), names(bad)[k],
      class = "aplsm_error_argument"
    )
  }
})

test_that("open settings follow the size of the data, and given ones stay", {
  small <- resolve_control(aplsm_control(), 500)
  large <- resolve_control(aplsm_control(), 5e11)
  expect_identical(c(small$method, large$method), c("lbfgs", "sampled"))
  expect_identical(c(small$starts, large$starts), c(40, 1))
  given <- aplsm_control("lbfgs", 3, 7, 0.1, 1, TRUE)
  expect_identical(resolve_control(given, 5e11)[names(given)], unclass(given))
})
