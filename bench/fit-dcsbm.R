# fit_dcsbm() on internet_full, beside graph-tool.
# LINKLIMIT_GRAPH_TOOL names a Python that has graph_tool; without it, that row is left out.
source("bench/common.R")

# Each partition is judged by both programs' objectives. Ours is the log posterior of Riolo,
# Cantwell, Reinert and Newman (2017), up to a constant.
log_posterior <- function(graph, group) {
  n <- igraph::vcount(graph)
  group <- match(group, unique(group))
  member <- Matrix::sparseMatrix(seq_len(n), group, x = 1)
  m <- as.matrix(Matrix::crossprod(member, igraph::as_adjacency_matrix(graph) %*% member))
  p <- sum(m) / n^2
  size <- tabulate(group)
  degrees <- rowSums(m)
  inside <- diag(m) / 2
  between <- lfactorial(m) - (m + 1) * log(p * outer(size, size) + 1)
  sum(degrees * log(size) + lfactorial(size - 1) - lfactorial(size + degrees - 1)) +
    sum(lfactorial(inside) - (inside + 1) * log(p * size^2 / 2 + 1)) + sum(between[upper.tri(m)]) +
    lfactorial(max(group)) - max(group) * log(n - 2) + sum(lfactorial(size))
}

# With a `group`, graph-tool's description length. Else its seconds, and then its own groups.
graph_tool <- function(graph, group = NULL) {
  files <- c(withr::local_tempfile(), if (!is.null(group)) withr::local_tempfile())
  links <- igraph::as_edgelist(graph, names = FALSE) - 1
  utils::write.table(links, files[[1]], row.names = FALSE, col.names = FALSE)
  if (!is.null(group)) writeLines(as.character(match(group, unique(group)) - 1), files[[2]])
  arguments <- shQuote(c("bench/graph_tool_blocks.py", files))
  as.double(system2(Sys.getenv("LINKLIMIT_GRAPH_TOOL"), arguments, stdout = TRUE))
}

timed_fit <- function(graph) {
  seconds <- system.time(model <- suppressWarnings(fit_dcsbm(graph)))[["elapsed"]]
  list(seconds = seconds, group = tidy(model)$group)
}

run_parts(list(internet = function() {
  graph <- withr::with_seed(1, bench_network("internet_full"))
  has_peer <- nzchar(Sys.getenv("LINKLIMIT_GRAPH_TOOL"))
  fits <- list(linklimit = remembered("dcsbm", timed_fit(graph)))
  if (has_peer) {
    answer <- remembered("graph-tool", graph_tool(graph))
    fits$`graph-tool` <- list(seconds = answer[[1]], group = answer[-1])
  }
  rows(names(fits), function(program) {
    group <- fits[[program]]$group
    data.frame(
      program, seconds = fits[[program]]$seconds, groups = length(unique(group)),
      log_posterior = format(round(log_posterior(graph, group))),
      description_length = format(if (has_peer) round(graph_tool(graph, group)) else NA)
    )
  })
}))
