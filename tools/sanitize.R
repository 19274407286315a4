# Reaches every part of the C++ on three threads, with ordinary and degenerate input.
library(linklimit)
options(linklimit.threads = 3, cli.progress_show_after = Inf)
set.seed(1)
quietly <- function(code) suppressMessages(suppressWarnings(code, classes = "linklimit_warning"))

ensembles <- function(n) {
  kappa <- c(0, power_law_degrees(n - 1, 8, 2.3))
  list(
    model_er(n, 8 / n), model_scm(kappa), model_scm(round(kappa)), model_s1(kappa, 2),
    model_s1(kappa, 0.7, mean_degree = 5), model_dcsbm(kappa, rep_len(1:3, n), 0.8)
  )
}
for (model in c(
  ensembles(150), ensembles(5200)[c(2, 4, 6)], list(model_matrix(matrix(0.3, 40, 40)))
)) {
  graph <- sample_network(model)
  os_curve_theoretical(model)
  os_curve_observed(model, graph, q0 = 0.1)
  os_expected_precision(model, graph)
  os_curve_simulated(model, graph, c(0.1, 1), reps = 3)
  predict_links(graph, model, 200)
  if (model$n < 1000) logLik(model, graph)
}

methods <- c(
  as.list(setdiff(list_predictors()$method, c("s1", "dcsbm", "stack"))),
  list(
    literal = predictor_fbm(5, "literal"), truncated = predictor_spm(2, rank = 4),
    s1 = predictor_s1(8, 0.1), dcsbm = predictor_dcsbm(8, 0.1),
    stack = predictor_stack(c("ra", "l3"), removals = 2, trees = 5),
    user = function(graph) tcrossprod(igraph::degree(graph)) - 3
  )
)
graphs <- list(
  sample_network(ensembles(120)[[4]]), igraph::make_star(40, "undirected"),
  igraph::make_graph(c(1, 2), 3, directed = FALSE),
  igraph::delete_edges(igraph::make_full_graph(9), 1)
)
for (graph in graphs) {
  evaluate_predictors(graph, methods, c(0.3, 1), reps = 2, metrics = c("auc", "aupr"))
  for (method in methods) predict_links(graph, method, 300)
  structural_consistency(graph, 0.2, reps = 3)
  quietly(list(fit_dcsbm(graph, sweeps = 40), fit_s1(graph, effort = 0.1)))
}
invisible(quietly(fit_s1(sample_network(ensembles(5200)[[4]]), draws = 2, effort = 0.02)))

# The posterior chain of the dc-SBM, also where its blocks are full or empty.
for (graph in c(graphs, list(igraph::make_full_graph(2), karate))) {
  for (q0 in c(0, 0.95)) {
    quietly(linklimit:::posterior_models(linklimit:::as_net(graph), "dcsbm", q0, 3, 0.2, 3))
  }
}

# The other two pair spaces.
for (space in list(linklimit:::two_mode_space(1:150 > 40), linklimit:::ordered_space())) {
  for (model in ensembles(150)) {
    model$space <- space
    net <- linklimit:::sample_net(model, 1, 3)
    logLik(model, net)
    os_curve_observed(model, net)
    evaluate_predictors(net, list(model, "ra", "l3", "katz", "cma", "fbm"), 0.3, 2, metrics = "auc")
    for (method in list(model, "ra", "random")) predict_links(net, method, 4000)
  }
}

file <- tempfile()
for (text in c("a,b\n\"x, \"\"y\",z\n", "1 2\r3 4", "a,\"b\nc", "1\t2\n\n3\n", "\"", "")) {
  writeBin(charToRaw(text), file)
  tryCatch(quietly(read_network(file)), linklimit_error = identity)
}

# An error on the calling thread while the workers run.
setTimeLimit(elapsed = 1)
stopped <- tryCatch(fit_dcsbm(karate, sweeps = 2e5), interrupt = identity, error = identity)
setTimeLimit()
stopifnot(inherits(stopped, "condition"))
