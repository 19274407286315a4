define_family_s1 <- function() {
  new_family(
    "s1", "S1 model",
    kinds = network_kinds,
    plot = plot_s1_disc, node_places = disc_places, node_parameters = c("kappa", "theta"),
    link_ceiling = s1_link_ceiling,
    parameters = function(model) model[c("beta", "mu", "radius")],
    describe = function(model) {
      paste0(
        sprintf("with beta = %.2f", model$beta),
        sprintf(" (the posterior mean is %.2f)", model$fit$details$beta_mean)
      )
    },
    fitter = new_fitter(
      complexity = 4, stream = 4, kinds = network_kinds, fit = fit_s1,
      cost = chain_steps,
      draws = function(net, q0, draws, effort, threads) {
        s1_draws(net, s1_posterior(net, q0, draws, effort, threads), draws)
      },
      draws_from_fit = function(model, q0, draws, threads) {
        kept <- model$fit$posterior
        if (isTRUE(kept$q0 == q0)) s1_draws(model$fit$net, kept, draws)
      },
      in_paper = TRUE, later_kinds = "ordered"
    )
  )
}

#' @rdname link_model
#' @order 4
#' @export
model_s1 <- function(kappa, beta, theta = NULL, mu = NULL, radius = NULL, mean_degree = NULL,
                     type = NULL) {
  nodes <- check_node_names(names(kappa), "kappa")
  kappa <- check_hidden_degrees(kappa)
  n <- length(kappa)
  beta <- check_positive(beta)
  if (beta <= 1 && is.null(mu) && is.null(mean_degree)) {
    abort_expected("beta", "above 1 unless `mu` or `mean_degree` is given", describe(beta))
  }
  theta <- per_node(theta %||% stats::runif(n, 0, 2 * pi), nodes, n, "theta")
  model <- new_link_model(
    "s1", n, nodes,
    kappa = kappa, theta = check_numbers(theta) %% (2 * pi), beta = beta,
    radius = check_positive(radius %||% (n / (2 * pi)), arg = "radius")
  )
  model <- with_type(model, type)
  shape <- if (beta > 1) beta * sin(pi / beta) / (2 * pi) else 1 / n
  typical <- if (is_two_mode(model)) partners_total(model, kappa) / n else mean(kappa)
  set_mu(model, mu, mean_degree, default = shape / typical)
}

check_s1_model <- function(model) {
  if (model$family != "s1") {
    abort_expected("model", "an S1 model", paste("the", family_title(model$family)))
  }
  if (is_ordered(model)) abort_linklimit("A map file cannot hold a directed model.")
  if (is_two_mode(model)) {
    inform_linklimit("A map file does not hold the sides, so it is read back as a one-mode model.")
  }
}

s1_draws <- function(net, posterior, draws) {
  lapply(unique(evenly_spaced(draws, length(posterior$beta))), s1_draw, net, posterior)
}

s1_draw <- function(draw, net, posterior) {
  s1_of_map(lapply(posterior[-1], \(all) if (is.matrix(all)) all[, draw] else all[[draw]]), net)
}

# From the sampler's Coordinates; see src/families/s1/fit.h.
s1_of_map <- function(map, net) {
  model <- new_link_model(
    "s1", length(map$kappa), net$nodes,
    kappa = map$kappa, theta = map$theta %% (2 * pi), beta = map$beta, radius = net$n / (2 * pi),
    mu = map$mu
  )
  if (is_ordered(net)) {
    new_directed(model, net, map$reciprocity, map$echo)
  } else {
    with_space_of(model, net)
  }
}

# Spares a large sparse S1 model the sum over its pairs: the links expected with uniform angles on
# an endless circle, with a generous factor for crowded ones.
s1_link_ceiling <- function(model) {
  if (model$beta <= 1) {
    return(Inf)
  }
  # The most nodes on an arc that should hold a hundred, in hundreds.
  crowding <- max(tabulate(1 + floor(model$theta / (2 * pi) * model$n / 100))) / 100
  reach <- model$mu / (model$radius * model$beta * sin(pi / model$beta))
  max(crowding, 10) * reach * sum(model$kappa)^2 / 2
}
