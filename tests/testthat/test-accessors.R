test_that("accessors carry the data's names", {
  fit <- seeded(mixed_fit())
  expect_identical(
    dimnames(positions(fit)), list(as.character(1:30), c("dim1", "dim2"))
  )
  expect_identical(rownames(positions(fit, "attributes")), paste0("A", 1:12))
  expect_named(coef(fit), c(
    "alpha_network", "alpha_attributes",
    paste0("alpha_attributes_", c("poisson", "gaussian", "zip")),
    "attribute_scale", "prior_sd_persons", "prior_sd_attributes"
  ))
  expect_identical(nobs(fit), 30 * 29 - 2 + 30 * 12 - 12)
  expect_identical(elbo(fit), tail(elbo(fit, trace = TRUE), 1))
})

test_that("a part that the fit lacks is an error", {
  alone <- seeded(lsm(campus$network))
  expect_error(
    positions(alone, "attributes"), "no attributes",
    class = "aplsm_error_absent_part"
  )
  table <- seeded(blsm(campus$attributes))
  expect_error(
    predict(table, "network"), "no network",
    class = "aplsm_error_absent_part"
  )
  expect_identical(predict(table), predict(table, "attributes"))
  expect_error(positions(1), "a fit", class = "aplsm_error_argument")
})
