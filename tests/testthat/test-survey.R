# The survey model as users meet it. Its terms are in test-model-engine.R.

test_that("the survey model recovers positions, loadings and reciprocity", {
  withr::local_seed(1)
  family <- rep(c("binary", "ordinal", "categorical"), 4)
  data <- survey_data(300, family = family, traits = 1)
  fit <- quick_fit(data, model = "survey")
  expect_gt(distance_recovery(fit, data), 0.9)
  expect_gte(choices_of(fit)$traits, 1)
  expect_equal(coef(fit)[["mutual"]], 2, tolerance = 0.2)
  single <- paste0("A", which(family != "categorical"))
  loadings <- estimates_of(align(fit, data$truth$persons))$loadings
  loadings <- loadings[match(single, node_names(fit$data, "attributes")), ]
  expect_gt(cor(c(loadings), c(data$truth$loadings[single, ])), 0.9)
  expect_equal(elbo(fit), plain_bound(fit$data, fit$spec, fit$estimates))
})

test_that("a column that follows the map is a long arrow, and noise a short", {
  withr::local_seed(2)
  data <- simulate_aplsm(150, 0, alpha_network = 0)
  truth <- data$truth$persons
  data$attributes <- data.frame(
    age = 40 + 8 * truth[, 1] + rnorm(150, sd = 2), noise = rnorm(150),
    side = ifelse(truth[, 2] + rlogis(150, 0, 0.3) > 0, "north", "south")
  )
  age <- data$attributes$age
  data$attributes$age[1:30] <- NA
  fit <- align(quick_fit(data, model = "survey"), truth)
  expect_identical(choices_of(fit)$traits, 0L)
  predicted <- predict(fit, "attributes")
  expect_lt(mean((predicted[1:30, "age"] - age[1:30])^2), 0.25 * var(age))
  expect_equal(unname(rowSums(predicted[, 3:4])), rep(1, 150))
  places <- positions(fit, "attributes")
  expect_gt(places["age", 1], 5 * abs(places["age", 2]))
  expect_gt(places["age", 1], 4 * sqrt(sum(places["noise", ]^2)))
  north <- data$attributes$side == "north"
  expect_equal(places["side: north", ], colMeans(positions(fit)[north, ]))
})

test_that("`traits` is checked, and taken as given", {
  data <- seeded(survey_data(40))
  fit <- seeded(quick_fit(data, model = "survey", traits = 3))
  expect_identical(dim(fit$estimates$traits), c(40L, 3L))
  expect_error(quick_fit(data, traits = 1), class = "aplsm_error_traits")
  expect_error(vcov(fit, "attributes"), class = "aplsm_error_absent_part")
  expect_error(
    simulate_aplsm(10, 2, family = "ordinal"), "survey",
    class = "aplsm_error_argument"
  )
})

test_that("the other models name the survey model when it would serve better", {
  withr::local_seed(3)
  data <- simulate_aplsm(80, 8, alpha_attributes = 1.5)
  advice <- function(attributes, ...) {
    control <- list(starts = 1)
    told <- capture_messages(
      aplsm(data$network, attributes, ..., control = control)
    )
    grep('model = "survey"', told, value = TRUE)
  }
  expect_length(advice(data$attributes), 0)
  with_age <- cbind(data$attributes, age = rnorm(80, 40, 8))
  expect_match(advice(with_age, model = "extended"), "age is a measurement")
  expect_length(advice(with_age), 1)
  expect_length(advice(with_age, model = "survey"), 0)
  expect_match(
    advice(cbind(data$attributes, coin = rbinom(80, 1, 0.8))), "coin.* worse"
  )
  expect_length(advice(cbind(data$attributes, everyone = 1)), 0)
})

test_that("far ties do not take over a small network, and leave it no map", {
  for (seed in 1:4) {
    data <- seeded(simulate_aplsm(25, 0, alpha_network = 0), seed)
    fit <- seeded(suppressMessages(
      lsm(data$network, model = "survey", control = list(starts = 4))
    ))
    expect_lt(coef(fit)[["prior_sd_persons"]], 3)
    expect_gt(distance_recovery(fit, data), 0.4)
  }
})
