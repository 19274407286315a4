# The members of a stack that is given none.

# A member may take about ten seconds.
member_budget <- 1e10
# Up to this size, SPM can afford five perturbations in training.
nodes_for_more_perturbations <- 400
# With less clustering, S1 predicts no better than the degrees do.
clustering_for_s1 <- 0.15

# The `final` members score the observed graph itself, once, and so can afford more perturbations.
standard_members <- function(net, size, final) {
  affordable <- function(member) is_within_steps(member$spec, size, member_budget)
  spm <- predictor_spm(perturbations = if (size$roles$n <= nodes_for_more_perturbations) 5 else 2)
  if (final && affordable(predictor_spm())) spm <- predictor_spm()
  spectral <- list(spm = spm, truncated = predictor_spm(perturbations = 2, rank = 16))
  dcsbm <- list(dcsbm = predictor_dcsbm(draws = 16, effort = 0.2))
  lowrank <- list(lowrank = predictor_lowrank(draws = 32, effort = 0.3))
  s1 <- function() {
    if (mean_clustering(net) > clustering_for_s1) list(s1 = predictor_s1(draws = 50, effort = 0.2))
  }
  Filter(affordable, as_predictors(switch(network_kind(net),
    one_mode = c(
      list(
        "cn", "aa", "ra", "ch", "cma", "fbm", "jaccard", "l3", "ch2_l2", "ch3_l2", "ch2_l3",
        "ch3_l3", "rwr"
      ),
      spectral, resemblances(), dcsbm, s1()
    ),
    two_mode = c(two_mode_indices(), spectral, dcsbm, lowrank, s1()),
    ordered = c(directed_indices(), spectral, lowrank)
  )))
}

# Without the samplers, a stack has nearly its full precision in a fraction of the time.
quick_members <- function(net) {
  spm <- list(spm = predictor_spm(perturbations = 2))
  as_predictors(switch(network_kind(net),
    one_mode = c(
      list("ra", "ch", "cma", "jaccard", "l3", "ch2_l2", "ch2_l3", "ch3_l3", "rwr"), spm,
      resemblances()
    ),
    two_mode = c(two_mode_indices(), spm),
    ordered = c(directed_indices(), spm)
  ))
}

resemblances <- function() list(alike = resemblance(1), twins = resemblance(3))

two_mode_indices <- function() c(list("cma", "l3", "ch2_l3", "ch3_l3", "rwr"), resemblances())

directed_indices <- function() {
  c(
    as.list(setdiff(default_methods(list(space = ordered_space())), "spm")),
    list("cma", "ra", "jaccard", "ch2_l2", "rwr"),
    lapply(c(list(l3 = "l3", ch2_l3 = "ch2_l3"), resemblances()), on_roles)
  )
}
