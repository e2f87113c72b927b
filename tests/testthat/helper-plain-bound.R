# The bound in plain R, on dense matrices and straight from the equations. It
# shares no code with the engine. NA marks a cell that is left out.

softplus <- function(x) pmax(x, 0) + log1p(exp(-abs(x)))

# (x_i - y_j)' a (x_i - y_j) for all pairs.
plain_quadratic <- function(x, y, a) {
  outer(rowSums((x %*% a) * x), rowSums((y %*% a) * y), "+") -
    2 * x %*% a %*% t(y)
}

# The moments of offset - |x - y|^2 when x - y has the covariance s.
plain_moments <- function(x, y, offset, s) {
  one <- diag(ncol(x))
  list(
    mean = offset - plain_quadratic(x, y, one) - sum(diag(s)),
    xi = offset - log(det(one + 2 * s)) / 2 -
      plain_quadratic(x, y, solve(one + 2 * s)),
    variance = 2 * sum(diag(s %*% s)) + 4 * plain_quadratic(x, y, s)
  )
}

plain_terms <- function(family, y, m, noise) {
  switch(family,
    binary = y * m$mean - softplus(m$xi),
    poisson = y * m$mean - exp(m$xi) - lfactorial(y),
    gaussian = -log(2 * pi * noise) / 2 -
      ((y - m$mean)^2 + m$variance) / (2 * noise),
    zip = ifelse(
      y > 0, (y + 1) * m$mean - exp(m$xi) - lfactorial(y),
      softplus(m$mean - exp(m$xi))
    ) - softplus(m$xi)
  )
}

plain_divergence <- function(x, covariance, sd) {
  (sum(x^2) / sd^2 + nrow(x) * (
    sum(diag(covariance)) / sd^2 - ncol(x) + ncol(x) * log(sd^2) -
      log(det(covariance))
  )) / 2
}

plain_dense <- function(cells) {
  y <- matrix(0, cells$dim[1], cells$dim[2])
  y[cbind(cells$i + 1, rep(seq_len(ncol(y)), diff(cells$p)))] <- cells$x
  y
}

plain_values <- function(block, groups = NULL) {
  y <- plain_dense(block$cells)
  y[block$absent, ] <- NA
  if (block$kind == "network") {
    y[, block$absent] <- NA
    y[block$silent, if (block$directed) TRUE else block$silent] <- NA
    if (!is.null(groups)) y[outer(groups, groups, "!=")] <- NA
  }
  y
}

plain_sum <- function(terms, y, block) {
  weight <- if (is.null(block$zero_weight)) 1 else block$zero_weight
  sum((terms * ifelse(y == 0, weight, 1))[!is.na(y)])
}

# The sum of those of some estimates that there are.
any_of <- function(e, names, otherwise = 0) {
  Reduce(`+`, e[intersect(names, names(e))], otherwise)
}

plain_covariate <- function(covariate) {
  x <- covariate$values
  switch(covariate$type,
    match = outer(x, x, "=="),
    absdiff = abs(outer(x, x, "-")),
    both = outer(x, x, "+"),
    sender = outer(x, 0 * x, "+"),
    receiver = outer(0 * x, x, "+"),
    cells = plain_dense(covariate$cells)
  )
}

# A network's estimates, under the names that they have in a fit of one.
relation_estimates <- function(e, what, directed) {
  effects <- if (directed) c("sender", "receiver") else "sociality"
  suffix <- sub("network", "", what)
  own <- e[endsWith(names(e), suffix) & !names(e) %in% effects]
  names(own) <- substr(names(own), 1, nchar(names(own)) - nchar(suffix))
  c(own, e[intersect(effects, names(e))])
}

# All of a network's eta but the distance.
plain_levels <- function(data, own) {
  none <- numeric(length(data$persons))
  level <- own$alpha_network + outer(
    any_of(own, c("sociality", "sender"), none),
    any_of(own, c("sociality", "receiver"), none), "+"
  )
  for (x in data$covariates) level <- level + own[[x$name]] * plain_covariate(x)
  if (is.null(own$group)) level else level + own$group[data$groups]
}

plain_network <- function(data, what, spec, e) {
  network <- data$blocks[[what]]
  own <- relation_estimates(e, what, network$directed)
  y <- plain_values(network, data$groups)
  diag(y) <- NA
  if (!network$directed && spec$dyads == "unordered") y[lower.tri(y)] <- NA
  scale <- if (is.null(own$network_scale)) 1 else own$network_scale
  u <- scale * e$persons
  s <- 2 * scale^2 * e$covariance_persons
  level <- plain_levels(data, own)
  if (!is.null(own$mutual) || !is.null(own$far_ties)) {
    return(plain_ties(y, level, u, s, own, network))
  }
  terms <- plain_terms(
    network$family, (y - network$center) / network$scale,
    plain_moments(u, u, level, s), own$variance_network
  )
  plain_sum(terms, y, network)
}

plain_attributes <- function(attributes, e) {
  y <- plain_values(attributes)
  columns <- attributes$columns
  own <- any_of(e, "attribute", numeric(ncol(y)))
  scale <- if (is.null(e$attribute_scale)) 1 else e$attribute_scale
  sum(vapply(seq_len(ncol(y)), function(a) {
    family <- columns$family[a]
    name <- paste0("alpha_attributes_", family)
    if (!name %in% names(e)) name <- "alpha_attributes"
    moments <- plain_moments(
      scale * e$persons, scale * e$attributes[a, , drop = FALSE],
      e[[name]] + own[a] + any_of(e, "response"),
      scale^2 * (e$covariance_persons + e$covariance_attributes)
    )
    terms <- plain_terms(
      family, (y[, a] - columns$center[a]) / columns$scale[a], moments,
      plain_noise(columns, e, a)
    )
    plain_sum(terms, y[, a], attributes)
  }, numeric(1)))
}

plain_noise <- function(columns, e, column) {
  e[["variance"]][match(column, which(columns$family == "gaussian"))]
}

plain_likelihood <- function(data, spec, e) {
  sum(vapply(names(data$blocks), function(what) {
    if (what != "attributes") {
      plain_network(data, what, spec, e)
    } else if (spec$model == "survey") {
      plain_directions(data$blocks$attributes, e)
    } else {
      plain_attributes(data$blocks$attributes, e)
    }
  }, numeric(1)))
}

plain_penalties <- function(spec, e) {
  priors <- c(spec$priors, list(threshold_gap = c(0, 1.5)))
  priors[c("loadings", "trait_loadings")] <- NULL
  kinds <- sub("[.].*", "", names(e))
  sum(vapply(which(kinds %in% names(priors)), function(k) {
    x <- e[[k]]
    if (grepl("_scale|_gap", kinds[k])) x <- log(x)
    if (kinds[k] == "variance") x <- log(x - 1e-4)
    prior <- utils::tail(c(0, priors[[kinds[k]]]), 2)
    sum(dnorm(x, prior[1], prior[2], log = TRUE))
  }, numeric(1)))
}

# What the response levels' variational variance adds, at its best value.
plain_response_variance <- function(data, spec, e) {
  if (is.null(e$response)) {
    return(0)
  }
  block <- data$blocks$attributes
  y <- plain_values(block)
  n <- nrow(y) - length(block$absent)
  known <- colSums(!is.na(y))[block$columns$family == "gaussian"]
  precision <- sum(known / e[["variance"]])
  prior <- spec$priors$response^2
  gain <- function(log_ratio) {
    variance <- prior * exp(log_ratio)
    -(precision * variance + n * (variance / prior - 1 - log_ratio)) / 2
  }
  optimize(gain, c(-20, 1), maximum = TRUE, tol = 1e-10)$objective
}

# What the persons' log prior gains from the covariates' spans, each at its best
# factor. A span is what a covariate adds to a regression on those before it.
plain_spans <- function(data, x, covariance, sd) {
  n <- nrow(x)
  groups <- factor(if (is.null(data$groups)) numeric(n) else data$groups)
  indicators <- function(f) 1 * outer(f, unique(f), "==")
  design <- indicators(groups)
  total <- 0
  for (type in c("match", "absdiff")) {
    for (covariate in Filter(function(x) x$type == type, data$covariates)) {
      before <- qr(design)
      design <- cbind(design, if (type == "match") {
        indicators(interaction(groups, covariate$values))
      } else {
        indicators(groups) * covariate$values
      })
      after <- qr(design)
      rank <- after$rank - before$rank
      squares <- sum((qr.fitted(after, x) - qr.fitted(before, x))^2) +
        rank * sum(diag(covariance))
      density <- function(factor) {
        -(squares / (factor * sd^2) + rank * ncol(x) * log(factor)) / 2
      }
      most <- 1 + n / rank
      inner <- optimize(density, c(1, most), maximum = TRUE, tol = 1e-7)
      total <- total + max(inner$objective, density(c(1, most))) - density(1)
    }
  }
  total
}

plain_bound <- function(data, spec, e) {
  sets <- intersect(c("persons", "attributes", "traits"), names(e))
  divergences <- vapply(sets, function(set) {
    x <- e[[set]]
    covariance <- e[[paste0("covariance_", set)]]
    sd <- c(spec$prior_sd, traits = 1)[[set]]
    if (set == "traits") {
      return(plain_divergence(x, covariance, sd))
    }
    spread <- sqrt(mean(x^2) + mean(diag(covariance)))
    widest <- if (spec$estimate_prior) max(sd, spread) else sd
    if (set == "attributes") {
      return(plain_divergence(x, covariance, widest))
    }
    cost <- function(sd) {
      plain_divergence(x, covariance, sd) - plain_spans(data, x, covariance, sd)
    }
    inner <- if (widest > sd) optimize(cost, c(sd, widest), tol = 1e-7)$minimum
    min(vapply(c(sd, inner, widest), cost, 0)) +
      plain_far_limits(spec, e, widest)
  }, numeric(1))
  plain_likelihood(data, spec, e) + plain_penalties(spec, e) +
    plain_loading_priors(spec, e) + plain_response_variance(data, spec, e) -
    sum(divergences)
}
