# The speed of the classic predictors, each beside its baseline.
#
# LINKLIMIT_LINKPRED may name a program built on the LinkPred library. Called as
# `PROGRAM METHOD EDGES K` (METHOD is ra, ch or fbm), it prints the seconds that LinkPred takes to
# find the best K pairs, reading aside.
source("bench/common.R")

linkpred_seconds <- function(method, graph, k) {
  program <- Sys.getenv("LINKLIMIT_LINKPRED")
  if (!nzchar(program)) {
    return(NA)
  }
  file <- tempfile()
  utils::write.table(
    igraph::as_edgelist(graph, names = FALSE), file, row.names = FALSE, col.names = FALSE
  )
  stats::median(
    replicate(3, as.double(system2(program, c(method, shQuote(file), k), stdout = TRUE)))
  )
}

ra_by_matrix <- function(graph, k) {
  adjacency <- igraph::as_adjacency_matrix(graph)
  scores <- adjacency %*% Matrix::Diagonal(x = 1 / igraph::degree(graph)) %*% adjacency
  scores <- Matrix::triu(scores, 1)
  entries <- Matrix::summary(scores - scores * adjacency)
  entries[order(entries$x, decreasing = TRUE)[seq_len(k)], ]
}

top_links <- function() {
  rows(c("internet_full", "music"), function(name) {
    graph <- bench_network(name)
    k <- igraph::ecount(graph) %/% 10
    rows(c("ra", "ch"), function(method) {
      ours <- seconds(predict_links(graph, method, k), 21)
      linkpred <- linkpred_seconds(method, graph, k)
      matrix <- if (method == "ra") seconds(ra_by_matrix(graph, k), 3) else NA
      data.frame(
        name, method, ours, linkpred, matrix, faster = linkpred / ours, than_matrix = matrix / ours
      )
    })
  })
}

protocol <- function() {
  rows(c("scm", "s1", "dcsbm"), function(family) {
    methods <- c("os", "cn", "aa", "ra", "ch", "cma")
    data.frame(family, measured(evaluate_predictors(paper_ensemble(family), methods)))
  })
}

# R's eigen() uses another LAPACK routine, so the baseline calls dsyevd itself.
bare_eigen <- function() {
  withr::local_envvar(PKG_LIBS = "$(LAPACK_LIBS) $(BLAS_LIBS)")
  Rcpp::cppFunction(includes = "#include <R_ext/Lapack.h>", '
    void bare(std::vector<double> a, int n) {
      int size = 1 + 70 * n + 2 * n * n + 8192, count = 3 + 5 * n, status;
      std::vector<double> values(n), work(size);
      std::vector<int> indices(count);
      F77_CALL(dsyevd)("V", "L", &n, a.data(), &n, values.data(), work.data(), &size,
                       indices.data(), &count, &status FCONE FCONE);
    }')
}

spm <- function() {
  graph <- sample_network(paper_ensemble("s1"))
  matrices <- replicate(10, simplify = FALSE, {
    as.matrix(igraph::as_adjacency_matrix(remove_links(graph, 0.1)$observed))
  })
  decompose <- bare_eigen()
  rows(1:2, function(threads) {
    ours <- seconds(predict_links(graph, "spm", threads = threads), 5)
    linklimit:::cpp_set_blas_threads(threads)
    bare <- seconds(lapply(matrices, decompose, 1000), 5)
    data.frame(threads, ours, bare, ratio = ours / bare)
  })
}

truncated_spm <- function() {
  rows(c("florida", "wtw", "drosophila", "music"), function(name) {
    graph <- bench_network(name)
    methods <- list(
      exact = "spm", rank_8 = predictor_spm(rank = 8), rank_32 = predictor_spm(rank = 32)
    )
    reps <- if (igraph::vcount(graph) < 500) 50 else 2
    curve <- evaluate_predictors(graph, methods, 0.1, reps)
    data.frame(name, reps, t(stats::setNames(curve$precision, curve$method)))
  })
}

fbm <- function() {
  graph <- suppressMessages(read_network(shared_file("formats", "USAir97.net")))
  data.frame(
    ours = seconds(predict_links(graph, "fbm"), 21), linkpred = linkpred_seconds("fbm", graph, 236)
  )
}

run_parts(
  list(top = top_links, protocol = protocol, spm = spm, truncated = truncated_spm, fbm = fbm)
)
