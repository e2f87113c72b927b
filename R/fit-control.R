#' Settings of the optimiser
#'
#' A fit improves its map step by step, by raising a score called the bound
#' ([elbo()]). The defaults are chosen from the size of the data, and seldom
#' need changing.
#'
#' * If a fit warns that it has not converged, go on from where it stopped with
#'   `update(fit, init = fit)`, or raise `max_iter`.
#' * If two seeds give different maps, or `summary()` says that only one start
#'   reached the best bound, raise `starts`.
#' * For a quick first look at large data, set `starts = 1`.
#'
#' @section Methods:
#' * `"lbfgs"` (quasi-Newton) visits every pair of persons in each step.
#' * `"sampled"` uses every tie but only a sample of the non-ties, drawn afresh
#'   in each step, and likewise for the attributes' zeros. Its time grows with
#'   the numbers of persons and ties, not of pairs. [elbo()] is then an
#'   estimate.
#' * `"vbem"` is the variational EM algorithm of Wang, Paul and De Boeck, with
#'   safeguards. It is slower, and serves only the classic model with binary
#'   data, without covariates, groups or several relations.
#' * `"auto"` goes by the size of the data:
#'
#' | persons, about | pairs | what `"auto"` does |
#' |---|---|---|
#' | up to 2,000 | up to 2 million | `"lbfgs"` |
#' | up to 10,000 | up to 50 million | `"sampled"` early on, then `"lbfgs"` |
#' | more | more | `"sampled"` |
#'
#' The numbers of persons on this page are for one undirected network with few
#' attributes. What counts is the pairs: those of two persons in one group, in
#' each relation, and those of a person and an attribute. A directed network
#' without reciprocity counts each pair twice.
#'
#' @section When a fit stops:
#' With `"lbfgs"` and `"vbem"`, a fit has converged when ten steps in a row have
#' together raised the bound by less than `10 * tol` times its size, or when no
#' step can raise it. For example, with a bound near -5,000 and `tol = 1e-6`, it
#' stops once ten steps gain less than 0.05. A smaller `tol` is stricter.
#'
#' With `"sampled"` the bound is noisy, so the fit watches its average over 20
#' steps:
#'
#' 1. It goes on until that average rises by less than `20 * tol` times its size
#'    from one 20 steps to the next. That ends a round.
#' 2. It starts another round with steps about a third as long, which lowers the
#'    noise.
#' 3. It has converged when a whole round, the fourth or a later one, has gained
#'    less than `100 * tol` times the bound's size.
#'
#' A fit that reaches `max_iter` first stops there, with a warning.
#' `plot(fit, "trace")` shows whether the bound was still rising.
#'
#' @section The search for the best map:
#' A fit can settle on a map that no small step improves, although a better one
#' exists. So it tries several `starts`, and keeps the one with the highest
#' bound. The first is a rough map computed from the data; the others are noisy
#' copies of that, or random. With `groups`, each group is then started again
#' and keeps its own best map, unless the method is `"sampled"`.
#'
#' With `"lbfgs"`, whether you or `"auto"` chose it, the search goes further:
#'
#' * Up to about 5,500 persons, a few starts, the first among them, begin in
#'   more dimensions and are flattened step by step. That lets clusters get past
#'   each other.
#' * Up to about 2,000 persons, if few starts agree on the best map, that map is
#'   shaken again and again: clusters change places, and everyone settles anew.
#'   It is skipped with five `starts` or fewer, with `groups`, and for fewer
#'   than 50 persons.
#' * Up to about 7,000 persons, once the best start has converged, single
#'   persons and small circles of friends are tried in other places. They stay
#'   there if the bound rises.
#'
#' **A `max_iter` under 100 switches all three off**, and the early sampled
#' steps of `"auto"` too. A fit that is resumed from `init`, with its one start,
#' does not search either.
#'
#' @section Working in parallel:
#' One fit uses `threads` threads. Independent fits (starts, the folds of
#' [cross_validate()] and the chains of [sample_posterior()]) also run on the
#' plan set with `future::plan()`, with one thread for each worker. The work of
#' a worker that dies is redone in the main process, with a warning. A seed
#' gives the same result with any number of threads and under any plan;
#' processors with other instruction sets round differently. For several
#' machines write `plan(future::cluster, ...)` in full, since this package has a
#' [cluster()] too.
#'
#' @param method String: `"auto"`, `"vbem"`, `"lbfgs"` or `"sampled"`.
#' @param starts Whole number or `NULL`. How many starts to try. The default is
#'   40 for a few dozen persons, 8 for a thousand and 1 from about 18,000, and
#'   at most 3 with `"sampled"`. With `groups` it is at most 3 for the whole fit
#'   and 12 for each group. With `init` it is 1; if you ask for more, `init` is
#'   the first.
#' @param max_iter Whole number or `NULL`. The most steps in one run, of which
#'   the search may make several. The default is 3,000, or 10,000 for `"vbem"`.
#' @param tol Number or `NULL`. How small a gain counts as none, as a share of
#'   the bound. The default rises from 1e-11 for up to about 150 persons to 1e-6
#'   from about 2,500, and with `groups` is at least 1e-8. With `"sampled"` it
#'   is 2.5e-5.
#' @param threads Whole number or `NULL`. The default is the option
#'   `aplsm.threads`, or else 2.
#' @param progress Logical or `NULL`. Show a progress bar during long work? By
#'   default, only in interactive use.
#' @return A list of class `"aplsm_control"`.
#' @examples
#' set.seed(1)
#' lsm(campus$network, control = aplsm_control(method = "vbem", starts = 2))
#' @export
aplsm_control <- function(method = c("auto", "vbem", "lbfgs", "sampled"),
                          starts = NULL, max_iter = NULL, tol = NULL,
                          threads = NULL, progress = NULL) {
  control <- list(
    method = check_choice(method, c("auto", "vbem", "lbfgs", "sampled")),
    starts = check_count(starts, null = TRUE),
    max_iter = check_count(max_iter, min = 0, null = TRUE),
    tol = check_number(tol, min = 0, null = TRUE),
    threads = check_count(threads, max = 1024, null = TRUE),
    progress = check_flag(progress, null = TRUE)
  )
  structure(control, class = "aplsm_control")
}

#' Check a `control` argument; a plain list of settings serves too
#'
#' @param control Any object.
#' @noRd
check_control <- function(control) {
  known <- names(formals(aplsm_control))
  if (!is.list(control) || !all(rlang::names2(control) %in% known)) {
    abort_argument("control", "a list from aplsm_control()", control)
  }
  do.call(aplsm_control, unclass(control))
}

# The kernel's work, in pairs, up to which an exact pass is the default.
exact_pair_limit <- 5e7

# The work from which sampled steps reach an optimum's neighbourhood sooner.
sampled_first_limit <- 2e6

# The work up to which a start may descend from more dimensions.
descent_limit <- 1.5e7

# How many partners a node meets in one sample of the pairs.
sampled_partners <- 128

#' Fill in the settings that a control leaves open
#'
#' @param control List, from `aplsm_control()`.
#' @param pairs Number. The pairs in one exact pass over the data.
#' @return The settings that the C++ entry points read.
#' @noRd
resolve_control <- function(control, pairs) {
  method <- control$method
  if (method == "auto") {
    method <- if (pairs <= exact_pair_limit) "lbfgs" else "sampled"
  }
  sampled <- method == "sampled"
  # Small data has the most local optima that matter, and starts cost least.
  starts <- floor(40 * (1000 / pairs)^0.25)
  starts <- control$starts %||% clamp(starts, 1, if (sampled) 3 else 40)
  tol <- if (sampled) 2.5e-5 else clamp(1e-11 * (pairs / 1e4)^2, 1e-11, 1e-6)
  # Whoever asks for a few steps wants to see just those.
  searching <- method == "lbfgs" && !isTRUE(control$max_iter < 100)
  list(
    method = method,
    sampled_first = searching && control$method == "auto" &&
      pairs > sampled_first_limit,
    trial_steps = ceiling(1e8 / pairs),
    descend = searching && pairs <= descent_limit,
    sweeps = searching * min(floor(2.5e7 / pairs), 20),
    # Few starts, as a fold's refit has, ask for a quick fit.
    shakes = (searching && starts > 5) *
      min(floor(4e6 / pairs), 4 * (starts - 1), 60),
    starts = starts,
    max_iter = control$max_iter %||% if (method == "vbem") 10000 else 3000,
    tol = control$tol %||% tol,
    threads = control$threads %||%
      check_count(getOption("aplsm.threads", 2), arg = "aplsm.threads"),
    progress = control$progress %||% rlang::is_interactive(),
    partners = if (sampled) sampled_partners else 0
  )
}
