test_that("the reading of two values is stated", {
  expect_told(read_attr(six_matrix + 1), "two_values", "2 as yes and 1 as no")
})

test_that("tick boxes with blanks are pointed out", {
  table <- cbind(six_table, swims = c("x", "", "", "x", "", ""))
  expect_told(read_attr(table), "no_zeros", "column \"swims\"")
})

test_that("codes for missing among numbers are pointed out", {
  for (x in list(c(0, 1, 1, 9), c(20, 31, 45, 999), c(20, 31, 45, -9))) {
    expect_told(read_attr(cbind(x)), "missing_code", paste("Read", x[[4]]))
  }
  for (x in list(c(2, 9, 7, 4), c(60, 99, 75, 4), c(-1, 0, 1, 1))) {
    expect_silent(read_attr(cbind(x)))
  }
})

test_that("attributes with no value at all are refused", {
  expect_refusal(read_attr(six_matrix * NA), "no_data", "no column with any")
  expect_refusal(read_attr(six_table["id"]), "no_data", "apart from ids")
  expect_refusal(read_attr(six_matrix[, 0]), "no_data", "no column with any")
})
