test_that("cross-validation finds the true dimension", {
  withr::local_seed(1)
  for (truth in 1:3) {
    picks <- replicate(5, {
      fit <- quick_fit(
        simulate_aplsm(100, 30, truth),
        control = list(starts = 3)
      )
      attr(cross_validate(fit, dim = 1:4), "best_dim")
    })
    expect_gte(mean(picks == truth), 0.8)
  }
})

test_that("held-out scores of pure noise are those of chance", {
  withr::local_seed(2)
  noise <- list(
    network = random_network(60, density = 0.3),
    attributes = normal_matrix(60, 8)
  )
  fit <- quick_fit(noise, 4)
  means <- summary(cross_validate(fit, dim = 4))
  expect_gt(
    auc(
      predict(fit)[upper.tri(noise$network)],
      noise$network[upper.tri(noise$network)]
    ), 0.65
  )
  expect_lt(abs(means$auc[[1]] - 0.5), 0.06)
  expect_equal(means$rmse, c(NA, 1), tolerance = 0.15)
})

test_that("the scores print, summarise, plot and subset", {
  scores <- seeded(cross_validate(mixed_fit(), dim = 2:1, folds = 3))
  expect_identical(dim(scores), c(12L, 7L))
  losses <- scores$log_loss[scores$dim == 2 & scores$block == "network"]
  expect_equal(summary(scores)$log_loss_se[[2]], sd(losses) / sqrt(3))
  expect_output(print(scores), "Recommended dimension: [12]")
  expect_identical(
    nlevels(ggplot2::ggplot_build(plot(scores))$layout$layout$PANEL), 5L
  )
  expect_identical(class(scores[1:2, ]), "data.frame")
})

test_that("bad requests are refused, and unfinished refits warn", {
  fit <- seeded(mixed_fit())
  expect_error(
    cross_validate(fit, dim = 0), "dim",
    class = "aplsm_error_argument"
  )
  expect_error(
    cross_validate(fit, folds = 1), "folds",
    class = "aplsm_error_argument"
  )
  expect_error(
    cross_validate(fit, folds = 500), "too many",
    class = "aplsm_error_folds"
  )
  expect_warning(
    cross_validate(fit, 1, control = list(max_iter = 2)), "5 of 5",
    class = "aplsm_warning_not_converged"
  )
})

test_that("groups, relations, non-respondents and covariates are served", {
  withr::local_seed(1)
  problem <- random_problem(
    40, c("ordinal", "categorical"),
    network_family = c("binary", "poisson"), directed = c(TRUE, FALSE),
    model = "survey", groups = 2, covariates = c("match", "cells"), silent = 1:3
  )
  fit <- fit_model(problem$data, problem$spec, aplsm_control(starts = 1))
  scores <- cross_validate(fit, 1:2, folds = 2)
  cells <- tapply(scores$cells, scores[c("block", "dim")], sum)[, 1]
  expect_equal(sum(cells), nobs(fit))
  expect_true(all(is.finite(scores$log_loss)))
  panels <- ggplot2::ggplot_build(plot(scores))$layout$layout$panel
  expect_match(as.character(panels[[1]]), "^Ties: a\n")
})

test_that("a resumed fit is cross-validated from as many starts as any other", {
  fit <- plain_case()$lsm
  resumed <- update(fit, init = fit, control = list(starts = 1))
  expect_equal(refit_control(resumed)$starts, 5)
  expect_equal(refit_control(update(fit, init = fit))$starts, 5)
  expect_equal(refit_control(fit)$starts, 2)
})

test_that("only a whole table of several dimensions recommends one", {
  scores <- seeded(cross_validate(plain_case()$lsm, 1:2, folds = 2))
  expect_match(printed(scores), "Recommended")
  parts <- list(
    scores[1, ], head(scores, 3), subset(scores, dim == 1),
    rbind(scores, scores), seeded(cross_validate(plain_case()$lsm, 2, 2))
  )
  for (part in parts) expect_no_match(printed(part), "Recommended")
  expect_length(drawn(plot(parts[[5]]), "GeomVline"), 0)
  skip_if_not_installed("dplyr")
  expect_null(attr(dplyr::filter(scores, fold == 1), "best_dim"))
  expect_no_match(printed(dplyr::slice(scores, 1)), "Recommended")
})
