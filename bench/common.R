# Sourced by the benchmarks, which run from the package root after tools/install:
#   R_LIBS=.build/library Rscript bench/NAME.R
library(linklimit)
options(width = 130, pillar.sigfig = 4, cli.progress_show_after = Inf)

shared_file <- function(...) file.path(Sys.getenv("LINKLIMIT_SHARED", "../shared"), ...)

# Several of the paper's networks are sorted by angle, so node order must not reach a method.
shuffled <- function(graph) {
  links <- igraph::as_data_frame(graph)
  nodes <- igraph::vertex_attr(graph, "name") %||% seq_len(igraph::vcount(graph))
  as_simple_graph(links[sample(nrow(links)), 1:2], nodes = sample(nodes), two_mode = FALSE)
}

`%||%` <- rlang::`%||%`

bench_network <- function(name) {
  shuffled(suppressMessages(paper_network(name, dir = shared_file("networks"))))
}

# The ensembles of the paper's Fig. 1.
paper_ensemble <- function(family, n = 1000, beta = 1.5, lambda = 0.5, p = 0.2) {
  kappa <- power_law_degrees(n, mean_degree = 10, gamma = 2.5)
  switch(family,
    er = model_er(n, p),
    scm = model_scm(kappa),
    s1 = model_s1(kappa, beta),
    dcsbm = model_dcsbm(kappa, sample(7, n, replace = TRUE), lambda)
  )
}

# The median of `times` runs.
seconds <- function(code, times = 1) {
  code <- rlang::enquo(code)
  stats::median(replicate(times, {
    start <- Sys.time()
    eval(rlang::quo_get_expr(code), rlang::quo_get_env(code))
    as.double(Sys.time() - start, units = "secs")
  }))
}

# Time, and the whole process's peak memory while `code` runs (Linux only).
measured <- function(code) {
  gc()
  writeLines("5", "/proc/self/clear_refs")
  time <- seconds(force(code))
  peak <- grep("^VmHWM", readLines("/proc/self/status"), value = TRUE)
  data.frame(seconds = round(time, 3), peak_mb = round(as.double(gsub("\\D", "", peak)) / 1024))
}

# Keeps a result under .build/bench/, so that a long benchmark can be stopped and resumed. The
# seed comes from the name, so resuming changes nothing.
remembered <- function(name, code) {
  path <- file.path(".build", "bench", paste0(name, ".rds"))
  if (!file.exists(path)) {
    dir.create(dirname(path), showWarnings = FALSE, recursive = TRUE)
    set.seed(digest::digest2int(name))
    saveRDS(code, paste0(path, ".partial"))
    file.rename(paste0(path, ".partial"), path)
  }
  readRDS(path)
}

# The seconds that another version, in the library $LINKLIMIT_RELEASE, takes for the function named
# `call` on this graph. NA without that variable.
release_seconds <- function(call, graph) {
  library <- Sys.getenv("LINKLIMIT_RELEASE")
  if (!nzchar(library)) {
    return(NA)
  }
  callr::r(function(call, graph, library) {
    f <- getExportedValue(loadNamespace("linklimit", c(library, .libPaths())), call)
    set.seed(1)
    system.time(f(graph))[["elapsed"]]
  }, list(call, graph, library))
}

# The environment variable LINKLIMIT_NETWORKS can name some of the networks, with commas.
chosen <- function(names) {
  wanted <- strsplit(Sys.getenv("LINKLIMIT_NETWORKS"), ",")[[1]]
  if (length(wanted) > 0) intersect(wanted, names) else names
}

# The rows behind a figure that takes hours are kept in bench/figures/, so that its networks can be
# shared out among machines. This computes the chosen() ones, and returns them with the others.
recorded <- function(figure, names, f) {
  table <- rbind(rows(chosen(names), f), recorded_rows(figure))
  table <- table[stats::na.omit(match(names, table$name)), ]
  rounded <- lapply(table, function(column) if (is.double(column)) round(column, 5) else column)
  utils::write.csv(rounded, figure_path(figure), row.names = FALSE, quote = FALSE)
  table
}

figure_path <- function(figure) file.path("bench", "figures", paste0(figure, ".csv"))

recorded_rows <- function(figure) {
  path <- figure_path(figure)
  if (file.exists(path)) utils::read.csv(path, colClasses = c(name = "character"))
}

silently <- function(code) suppressMessages(suppressWarnings(code))

rows <- function(x, f, ...) do.call(rbind, lapply(x, f, ...))

standard_error <- function(x) stats::sd(x) / sqrt(length(x))

# The parts named on the command line, or all of them.
run_parts <- function(parts) {
  wanted <- commandArgs(trailingOnly = TRUE)
  for (name in if (length(wanted) > 0) wanted else names(parts)) {
    cat("\n==", name, "\n")
    set.seed(1)
    print(as.data.frame(parts[[name]]()), digits = 3, row.names = FALSE)
  }
}
