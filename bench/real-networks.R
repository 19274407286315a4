# The real networks of the benchmarks, and the precision of each predictor on them.
source("bench/common.R")

corpus_index <- function() utils::read.csv(shared_file("corpus", "index.csv"))

# At most two networks from a source. Samplers and weights are tuned on its odd rows.
distinct_corpus <- function() {
  index <- corpus_index()
  index[stats::ave(index$id, substr(index$name, 1, 14), FUN = seq_along) <= 2, ]
}

corpus_network <- function(file) {
  shuffled(as_simple_graph(utils::read.table(shared_file("corpus", file)), two_mode = FALSE))
}

# The other files of that folder repeat one of these, or one of the paper's networks.
format_files <- c(
  lesmis = "out.moreno_lesmis_lesmis", grqc = "CA-GrQc.txt", dolphins = "soc-dolphins.mtx",
  polblogs = "web-polblogs.mtx", usair = "USAir97.net", celegans = "celegansneural.gml",
  thrones = "got-edges.csv", class555 = "class555_matrix.csv"
)
paper_names <- c("karate", "polbooks", "florida", "words", "wtw", "drosophila", "music", "internet")

corpus_names <- function(index = distinct_corpus()) sprintf("%03d", index$id)

real_names <- function() c(corpus_names(), names(format_files), paper_names)

tuning_names <- function() corpus_names()[c(TRUE, FALSE)]

# Always in the same random order.
real_network <- function(name) {
  withr::with_seed(digest::digest2int(name), {
    if (name %in% paper_names) {
      bench_network(name)
    } else if (name %in% names(format_files)) {
      shuffled(suppressMessages(read_network(shared_file("formats", format_files[[name]]))))
    } else {
      corpus_network(sprintf("edges/%s.tsv", name))
    }
  })
}

# All methods get the first of the same removals: 30, or for costly ones 2 to 10, which hide some
# 300 links in all.
fresh_reps <- function(graph, method) {
  links <- igraph::ecount(graph)
  listed <- list_predictors()
  costly <- listed$family[listed$method == method] %in% c("model", "learned") || links > 2000
  if (costly) min(max(ceiling(3000 / links), if (links > 4000) 2 else 3), 10) else 30
}

# A row of a curve at q = 0.1, or NULL for a method that refuses the graph.
fresh_precision <- function(name, method) {
  remembered(paste("fresh", name, method, sep = "-"), {
    graph <- real_network(name)
    reps <- fresh_reps(graph, method)
    set.seed(digest::digest2int(paste("fresh", name)))
    tryCatch(
      silently(evaluate_predictors(graph, method, 0.1, reps)),
      linklimit_too_costly = function(error) NULL
    )
  })
}
