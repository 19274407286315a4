# Time and peak memory at 10^4, 10^5 and 10^6 nodes, and on hard shapes.
source("bench/common.R")

at_size <- function(n) {
  rows(c("er", "scm", "s1", "dcsbm"), function(family) {
    model <- paper_ensemble(family, n, p = 10 / n)
    graph <- NULL
    sampled <- measured(graph <- sample_network(model))
    times <- rbind(
      sample = sampled,
      theoretical = measured(os_curve_theoretical(model)),
      observed = measured(os_curve_observed(model, graph, q0 = 0.1)),
      ra = if (family == "s1") measured(predict_links(graph, "ra", igraph::ecount(graph) %/% 10)),
      sample_gnp = if (family == "er") measured(igraph::sample_gnp(n, 10 / n))
    )
    data.frame(n, family, work = rownames(times), times)
  })
}

hard_shapes <- function() {
  star <- igraph::make_star(100001, "undirected")
  sparse <- igraph::add_vertices(igraph::make_graph("Zachary"), 1e6)
  equal <- model_scm(rep(10, 1e6))
  times <- rbind(
    star_ra = measured(predict_links(star, "ra")),
    star_ch = measured(predict_links(star, "ch")),
    star_cma = measured(predict_links(star, "cma")),
    star_spm_refused = measured(try(predict_links(star, "spm"), silent = TRUE)),
    isolated_ra = measured(evaluate_predictors(sparse, "ra", 0.5, reps = 2, metrics = "auc")),
    isolated_spm = measured(predict_links(sparse, "spm", 1000)),
    equal_curve = measured(os_curve_theoretical(equal)),
    equal_pairs = measured(predict_links(sparse, model_er(igraph::vcount(sparse), 1e-5), 1e5))
  )
  data.frame(work = rownames(times), times)
}

# Both graphs have 16,000 nodes, and the same hidden degrees and expected links.
two_mode <- function() {
  kappa <- power_law_degrees(16000, 10, 2.5)
  types <- list(one_mode = NULL, two_mode = seq_along(kappa) > 7000)
  rows(chosen(names(types)), function(kind) {
    graph <- sample_network(model_s1(kappa, 1.5, mean_degree = 10, type = types[[kind]]))
    times <- rbind(
      l3 = measured(predict_links(graph, "l3", 100)),
      default = measured(silently(predict_links(graph, n = 100)))
    )
    data.frame(kind, links = igraph::ecount(graph), method = rownames(times), times)
  })
}

run_parts(list(
  small = function() rbind(at_size(1e4), at_size(1e5)), million = function() at_size(1e6),
  shapes = hard_shapes, two_mode = two_mode
))
