stage_with <- function(step_size, steps = 0) {
  seeded(untuned_stage(grouped_draws()$fit, 3, step_size, steps))
}

test_that("steps far too long diverge, and steps far too short are cut short", {
  expect_identical(stage_with(50)$divergent, 3L)
  expect_identical(stage_with(1e-5)$cut_short, 3L)
})

test_that("a fixed number of steps is taken, and is not cut short", {
  for (step_size in c(1e-5, 0.1)) {
    stage <- stage_with(step_size, steps = 20)
    expect_identical(stage$steps, 3 * 20)
    expect_identical(stage$cut_short, 0L)
  }
})

test_that("a fixed trajectory that diverges is counted, and leaves the chain", {
  stage <- stage_with(50, steps = 20)
  expect_identical(stage$divergent, 3L)
  expect_equal(stage$last, posterior_engine(grouped_draws()$fit)$theta)
})

test_that("trajectories outlast the warm-up's, most of all with far ties", {
  steps <- function(fit, turning, draws = 100) {
    stage <- list(draws = matrix(0, 1, draws), steps = turning * draws)
    trajectory_steps(stage, posterior_engine(fit)$model)
  }
  plain <- grouped_draws()$fit
  expect_identical(steps(plain, 20), 30)
  expect_identical(steps(plain, 100), most_steps)
  expect_identical(steps(survey_draws()$fit, 20), most_steps)
  # These are left to the no-U-turn sampler.
  expect_identical(steps(plain, 500), 0)
  expect_identical(steps(plain, 20, draws = 10), 0)
})
