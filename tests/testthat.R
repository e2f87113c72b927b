library(testthat)
library(aplsm)

test_check("aplsm")
