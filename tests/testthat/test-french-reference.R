french_joint <- once(function() {
  french <- french_elite(reference_path("french_elite", "french.RData"))
  c(french, list(fit = aplsm(french$network, french$attributes)))
})

attribute_sets <- function(clusters) {
  sets <- split(names(clusters$attributes), clusters$attributes)
  vapply(sets, function(x) toString(sort(x)), "")
}

# The median tie probability between the clusters of two attributes.
median_ties <- function(clusters, one, other) {
  ties <- summary(clusters)$ties
  ends <- cbind(clusters$attributes[one], clusters$attributes[other])
  keys <- paste(apply(ends, 1, min), apply(ends, 1, max))
  ties$median[match(keys, paste(ties$from, ties$to))]
}

test_that("two clusters of the French elite are the paper's", {
  withr::local_seed(1)
  two <- cluster(french_joint()$fit, 2)
  expect_setequal(attribute_sets(two), c(
    toString(sort(c(
      "Socialist", "InspectionGenerale", "ENA", "Cabinet", "University",
      "Polytechnique", "Center"
    ))),
    "Age, FatherStatus, Particule, Right, SciencePo, SocialRegister"
  ))
  found <- median_ties(two, c("ENA", "Age", "ENA"), c("ENA", "Age", "Age"))
  expect_lt(max(abs(found - c(0.29, 0.22, 0.05))), 0.01)
})

test_that("three clusters of the French elite are the paper's", {
  withr::local_seed(1)
  three <- cluster(french_joint()$fit, 3)
  expect_setequal(attribute_sets(three), c(
    "Cabinet, ENA, InspectionGenerale, SciencePo, Socialist, University",
    "Age, FatherStatus, Particule, Right, SocialRegister",
    "Center, Polytechnique"
  ))
  found <- median_ties(
    three, c("Age", "ENA", "Center", "Age", "Age", "ENA"),
    c("Age", "ENA", "Center", "Center", "ENA", "Center")
  )
  expect_lt(max(abs(found - c(0.36, 0.32, 0.36, 0.06, 0.02, 0.11))), 0.01)
  expect_equal(round(three$explained, 3), 0.639)
})

test_that("the French fit has its reference diagnostics", {
  withr::local_seed(1)
  french <- french_joint()
  found <- assess(french$fit)
  expect_equal(round(found$auc, 3), c(network = 0.882, attributes = 0.890))
  expect_equal(unname(round(found$spearman, 2)), c(-0.53, -0.86, -0.75))
  expect_equal(round(found$distances$median, 2), c(0.67, 1.59, 0.93, 1.80))
  alone <- list(lsm(french$network), blsm(french$attributes))
  expect_equal(round(sapply(alone, congruence, french$fit), 2), c(0.86, 0.71))
  expect_no_match(printed(french$fit), "unexplained")
})
