# How well default runs of sample_posterior() mix on three real surveys. Each
# seed gives a fit and its draws.

source("inst/benchmarks/helpers.R")

surveys <- read_surveys()
seeds <- 1:3

default_run <- function(seed, survey, model) {
  fit <- seeded(aplsm(survey$network, survey$persons, model = model), seed)
  run <- processor_timed(suppressWarnings(seeded(sample_posterior(fit), seed)))
  draws <- run$value
  list(
    seconds = run$seconds, sampler = draws$sampler, mixing = draws$mixing,
    poor = unique(internal$poorly_mixed(draws)$part)
  )
}

# How many runs pass for one part of the model, and their worst diagnostics.
verdict <- function(runs, part) {
  rows <- do.call(rbind, lapply(runs, `[[`, "mixing"))
  rows <- rows[rows$part == part, ]
  if (nrow(rows) == 0) {
    return("")
  }
  passed <- vapply(runs, function(run) !part %in% run$poor, TRUE)
  sprintf(
    "%d of %d (%.3f, %.0f, %.0f)", sum(passed), length(runs), max(rows$rhat),
    min(rows$ess), min(rows$ess_tail)
  )
}

summarise_runs <- function(name, model) {
  runs <- lapply(seeds, default_run, surveys[[name]], model)
  sampler <- do.call(rbind, lapply(runs, `[[`, "sampler"))
  message(name, ", ", model, ": ", verdict(runs, "coefficients"))
  data.frame(
    data = name, model = model,
    seconds = round(mean(vapply(runs, `[[`, 0, "seconds"))),
    `steps a draw` = round(mean(sampler$mean_steps)),
    divergent = sum(sampler$divergent), `cut short` = sum(sampler$cut_short),
    coefficients = verdict(runs, "coefficients"),
    loadings = verdict(runs, "loadings"),
    positions = verdict(runs, "positions"), check.names = FALSE
  )
}

cases <- expand.grid(
  model = c("extended", "survey"), name = names(surveys),
  stringsAsFactors = FALSE
)
rows <- Map(summarise_runs, cases$name, cases$model)
record("posterior", do.call(rbind, rows))
