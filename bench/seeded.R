# Shows that a change leaves seeded results as they are. Run it with the package from before the
# change, which records FILE, and then with the one from after, which compares:
#   R_LIBS=LIBRARY Rscript bench/seeded.R FILE
source("bench/common.R")
record <- commandArgs(trailingOnly = TRUE)[[1]]

set.seed(1)
kappa <- stats::setNames(power_law_degrees(150, 8, 2.5), paste0("n", 1:150))
models <- list(
  er = model_er(150, 0.05), scm = model_scm(round(kappa)), s1 = model_s1(kappa, 2),
  dcsbm = model_dcsbm(kappa, rep(1:3, 50), 0.8), matrix = model_matrix(tcrossprod(1:150 / 400))
)
graph <- igraph::permute(sample_network(models$s1), sample(150))
large <- sample_network(paper_ensemble("scm", 2300))
pairs <- igraph::as_data_frame(sample_network(models$scm))[1:60, ]
methods <- c(as.list(rlang::set_names(list_predictors()$method)), models, list(
  truncated = predictor_spm(rank = 6), literal = predictor_fbm(5, "literal"),
  lp_2 = predictor_lp(0.1), katz_2 = predictor_katz(0.9), rwr_2 = predictor_rwr(0.5),
  s1_2 = predictor_s1(10, 0.2), dcsbm_2 = predictor_dcsbm(10, 0.2),
  dense = function(graph) tcrossprod(igraph::degree(graph) - 3),
  sparse = function(graph) Matrix::crossprod(igraph::as_adjacency_matrix(graph)),
  stack_2 = predictor_stack(c("ra", "l3"), 2, 10)
))
names(methods) <- make.unique(names(methods))
cheap <- methods[!names(methods) %in% c("s1", "dcsbm", "stack")]
families <- rlang::set_names(c("er", "scm", "dcsbm", "s1"))
metrics <- c("auc", "aupr")
drawn <- function(x) ggplot2::ggplot_build(autoplot(x))$data
summaries <- function(x) list(tidy(x), glance(x), utils::capture.output(x), drawn(x))
report <- function(x) list(x, utils::capture.output(x), fitted_model(x), drawn(x))

calls <- alist(
  models = lapply(models, summaries),
  sample_network = lapply(models, function(model) igraph::as_edgelist(sample_network(model))),
  link_probability = lapply(models[2:4], link_probability, pairs),
  log_likelihood = lapply(models, logLik, graph),
  theoretical = lapply(models, os_curve_theoretical),
  observed = lapply(models, os_curve_observed, graph, q0 = 0.1),
  simulated = lapply(models, os_curve_simulated, reps = 2, networks = 2),
  expected = lapply(models, os_expected_precision, graph),
  remove_links = remove_links(graph, 0.2)$missing,
  list_predictors = list_predictors(),
  predict_links = lapply(methods, predict_links, graph = graph, n = 40),
  long_lists = lapply(cheap, predict_links, graph = graph, n = 9000),
  predict_auto = predict_links(karate),
  score_links = lapply(methods, score_links, graph = graph, pairs = pairs),
  evaluate = evaluate_predictors(graph, cheap, c(0.1, 1), 2, NULL, metrics, summarise = FALSE),
  evaluate_model = evaluate_predictors(models$dcsbm, c("os", "ra", "fbm"), 0.3, 2, 3),
  evaluate_missing = with(remove_links(graph, 0.2), {
    evaluate_predictors(observed, cheap, missing = missing)
  }),
  consistency = structural_consistency(graph, c(0.1, 0.5), 2),
  fits = lapply(list(fit_er, fit_scm, fit_dcsbm, fit_s1), \(fit) summaries(fit(graph))),
  fit_model = lapply(c(families, "auto"), fit_model, graph = karate),
  compare_models = list(compare_models(karate), compare_models(large, families[1:3])),
  check_fit = lapply(families, \(family) check_fit(fit_model(karate, family), networks = 5)),
  check_large = check_fit(fit_scm(large), networks = 2),
  predictability = report(predictability(karate, q = c(0.1, 0.5))),
  thinned = lapply(families, function(family) {
    report(predictability(karate, family, "ra", 0.2, 0.1, 3, attainable = family != "dcsbm"))
  }),
  checkpoint = {
    folder <- tempfile()
    predictability(karate, "scm", cheap[c("ra", "spm", "dense")], 0.2, 0.1, 3, folder, TRUE)
    evaluate_predictors(models$s1, list("os", "s1"), 0.2, 1, 2, checkpoint = file.path(folder, "a"))
    lapply(rlang::set_names(list.files(folder, recursive = TRUE)), function(file) {
      value <- readRDS(file.path(folder, file))$value
      if (endsWith(file, "manifest.rds")) value$settings[sort(names(value$settings))] else value
    })
  },
  files = {
    file <- tempfile()
    write_s1_map(models$s1, file)
    network <- read_network(system.file("extdata", "karate.csv", package = "linklimit"))
    list(read_s1_map(file), igraph::as_edgelist(as_simple_graph(network)))
  },
  paper = list(
    paper_map("wtw", dir = shared_file("networks")), igraph::as_edgelist(bench_network("wtw"))
  )
)

results <- lapply(calls, function(call) {
  set.seed(2)
  said <- character()
  note <- function(condition) {
    said <<- c(said, conditionMessage(condition))
    tryInvokeRestart(if (inherits(condition, "warning")) "muffleWarning" else "muffleMessage")
  }
  value <- withCallingHandlers(eval(call), message = note, warning = note)
  list(value = value, said = gsub("file[0-9a-f]+|Rtmp\\w+", "", said), seed = .Random.seed)
})

if (!file.exists(record)) {
  saveRDS(results, record)
  cat("Recorded", length(results), "groups of calls.\n")
} else {
  before <- readRDS(record)
  differing <- names(results)[!mapply(identical, before[names(results)], results)]
  for (name in differing) {
    differences <- all.equal(before[[name]], results[[name]], tolerance = 0)
    cat("==", name, utils::head(differences, 6), sep = "\n")
  }
  cat(length(results) - length(differing), "of", length(results), "groups are identical.\n")
  quit(status = as.integer(length(differing) > 0))
}
