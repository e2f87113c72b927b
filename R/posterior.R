#' Draw from the posterior
#'
#' Runs Hamiltonian Monte Carlo on the model's posterior, without the
#' approximation that the fit makes. Use it when ellipses or intervals have to
#' mean what they say: the fit's own ellipses are too small; see
#' [vcov()][vcov.aplsm]. It serves every model, with any covariates, groups and
#' relations.
#'
#' The chains start near the fit. In the warm-up, the no-U-turn sampler finds
#' each chain's step size and how many steps a draw takes. The draws then take
#' somewhat more, and in the survey model up to 128, which lets persons move
#' between circles of friends. Chains seldom reach a quite different map, so
#' give the fit enough `starts`. They run on the `future` plan; see
#' [aplsm_control()].
#'
#' @section Priors:
#' The priors are those of the fit, with any estimated `prior_sd` held at its
#' estimate. Where the fit has none, a weak normal prior with mean 0 is added.
#' Its standard deviation is 10 for an intercept, 10 for the effect of one
#' standard deviation of a covariate, and 5 for a log residual variance. The
#' prior of each loading is multiplied by a normal density with standard
#' deviation 5, which keeps it finite when the map separates a column's answers
#' perfectly. The fit's soft limit on `far_ties` is a strict one here.
#'
#' Persons' effects have a standard deviation of 1. Where they differ much less
#' and each has few ties, as in small classes, covariates' coefficients run
#' high. So does that of an `edgecov()` which follows the map, and you get a
#' warning; [aplsm()] has the remedy.
#'
#' With `dyads = "ordered"` an undirected tie counts twice here too, and the
#' posterior is then too narrow: fit with `dyads = "unordered"`.
#'
#' @section Alignment:
#' The map can turn and shift freely, so each draw is turned and shifted onto
#' the fit's persons (Procrustes). The attributes move with it, and no
#' prediction changes. The traits are aligned on their own. In a fit with groups
#' and no attributes, so is each group that has more persons than the map has
#' dimensions.
#'
#' @section Mixing:
#' Draws are judged as Stan judges them. The rank-normalised R-hat should be at
#' most 1.05, and the effective sample sizes of the bulk and of the tails at
#' least 100 for each chain. You get a warning when a coefficient, a residual
#' variance, a loading or a threshold fails, and for divergent transitions and
#' trajectories that were cut short.
#'
#' When only positions or effects fail, you get a message instead. That is
#' common, because a person who fits in two places moves between them rarely.
#' Of the positions and effects, the 20 on which the chains agree least are
#' checked, and of the loadings and thresholds 100. [tidy()][tidy.aplsm_draws]
#' gives the diagnostics of all.
#'
#' @param fit An `aplsm` fit.
#' @param draws Whole number. How many draws each chain keeps.
#' @param chains Whole number. How many chains.
#' @param warmup Whole number. How many iterations each chain spends on tuning.
#' @param acceptance Number. The mean acceptance rate to tune for. Raise it if
#'   there are divergent transitions.
#' @param max_hours Number. Work that is expected to take longer on one core is
#'   refused at once.
#' @inheritParams aplsm
#' @return A list of class `"aplsm_draws"`; see [aplsm_draws] for how to read
#'   it.
#' @references Vehtari, A., Gelman, A., Simpson, D., Carpenter, B. and Bürkner,
#'   P.-C. (2021). Rank-normalization, folding, and localization: an improved
#'   R-hat for assessing convergence of MCMC. *Bayesian Analysis*, 16, 667-718.
#' @examples
#' set.seed(1)
#' fit <- lsm(campus$network, dyads = "unordered")
#' draws <- sample_posterior(fit, draws = 500, chains = 2, warmup = 200)
#' draws
#' @export
sample_posterior <- function(fit, draws = 1000, chains = 4, ..., warmup = 500,
                             acceptance = 0.8, max_hours = 12) {
  check_dots(...)
  fit <- check_fit(fit)
  chains <- check_count(chains)
  sampling <- list(
    draws = check_count(draws, min = 10),
    warmup = check_count(warmup, min = 20),
    acceptance = check_number(acceptance, 0.5, 0.999)
  )
  job <- posterior_engine(fit)
  check_affordable(
    job$model, sampling, chains, check_number(max_hours, min = 0)
  )
  settings <- c(resolve_control(fit$control, 1), sampling)
  runs <- run_tasks(chains, run_chain, job, settings, "chain")
  collect <- function(name) unlist(lapply(runs, `[[`, name), use.names = FALSE)
  result <- structure(
    list(
      fit = fit, layout = job$layout, chains = chains,
      theta = do.call(cbind, lapply(runs, `[[`, "draws")),
      log_posterior = collect("log_posterior"),
      sampler = data.frame(
        step_size = collect("step_size"),
        mean_steps = collect("steps") / sampling$draws,
        divergent = collect("divergent"), cut_short = collect("cut_short")
      )
    ),
    class = "aplsm_draws"
  )
  # The diagnostics need the memory that the chains' own copies hold.
  rm(runs)
  result$mixing <- mixing_diagnostics(result)
  warn_of_poor_sampling(result)
  warn_of_edgecovs_on_map(fit)
  result
}

#' The engine's view of the posterior, with priors for all parameters
#'
#' @param fit An `aplsm` fit.
#' @return A list, as from `fitted_engine()`, whose model also has a `chart`.
#' @noRd
posterior_engine <- function(fit) {
  engine <- fitted_engine(fit, exact = TRUE)
  layout <- engine$layout
  # When the map separates a column's answers, its likelihood stays level as the
  # loadings grow, and only the far tail of their t prior would hold them.
  for (name in names(select_parameters(layout, "loadings"))) {
    layout[[name]]$weak_prior <- c(0, 5)
  }
  engine$model$penalties <- engine_penalties(layout, weak = TRUE)
  engine$model$chart <- posterior_chart(engine, data_of(fit))
  engine
}

#' Refuse a run that would take too long or too much memory
#'
#' @param model List, from `engine_model()`.
#' @param sampling List of `draws` and `warmup`.
#' @param chains Whole number.
#' @param max_hours Number. The user's limit.
#' @noRd
check_affordable <- function(model, sampling, chains, max_hours) {
  # A draw takes up to about 100 gradients. In one, a pair takes about a
  # nanosecond, and a cell that is visited on its own 40.
  pairs <- pair_count(model)
  slow <- model
  slow$distances <- Filter(function(block) block$dense, model$distances)
  nanoseconds <- (0.8 + 0.1 * model$sets[[1]]$dim) *
    (pairs + 40 * pair_count(slow))
  iterations <- (as.numeric(sampling$draws) + sampling$warmup) * chains
  hours <- iterations * 100 * nanoseconds / 3.6e12
  if (hours > max_hours) {
    abort_aplsm("too_large", c(
      "Sampling would take about {format_count(signif(hours, 2))} hours.",
      i = "Every step of the sampler visits all {format_count(round(pairs))}
           pairs, and a draw takes up to about 100 steps.",
      i = 'Use {.code vcov(fit, type = "node")}, or raise {.arg max_hours}.'
    ))
  }
  # Joining the chains doubles them, and judging them copies some rows again. A
  # running chain is copied as it is handed over and aligned, and a stage of its
  # warm-up also has gradients to study.
  rows <- 2 * model$size + 3 * min(model$size, 150)
  running <- max(3 * sampling$draws, 8 * max(warmup_shares) * sampling$warmup)
  check_size(
    rows * sampling$draws * chains + model$size * running,
    "Sampling",
    'Lower {.arg draws}, {.arg warmup} or {.arg chains}, or use
     {.code vcov(fit, type = "node")}.'
  )
}
