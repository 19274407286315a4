# Times read_network() on five million links against data.table::fread() followed by
# igraph::graph_from_data_frame(). The target is at most twice that time.
# Usage: R_LIBS=.build/library Rscript bench/read-network.R [LINKS] [REPEATS]
library(linklimit)

arguments <- as.numeric(commandArgs(trailingOnly = TRUE))
links <- if (length(arguments) > 0) arguments[[1]] else 5e6
repeats <- if (length(arguments) > 1) arguments[[2]] else 3

set.seed(1)
nodes <- links / 10
from <- sample.int(nodes, links, replace = TRUE)
to <- sample.int(nodes, links, replace = TRUE)
distinct <- sum(from != to & !duplicated(pmin(from, to) * nodes + pmax(from, to)))

cases <- list(
  "numbers, tabs" = function(file) {
    data.table::fwrite(list(from, to), file, sep = "\t", col.names = FALSE)
  },
  "names and weights, CSV" = function(file) {
    names <- paste0("user_", seq_len(nodes))
    table <- list(Source = names[from], Target = names[to], Weight = stats::runif(links))
    data.table::fwrite(table, file)
  }
)

# Processor time as well, since the clock also counts what else the machine is doing.
seconds <- function(code) {
  time <- system.time(code)
  c(clock = time[["elapsed"]], cpu = time[["user.self"]] + time[["sys.self"]])
}

for (case in names(cases)) {
  file <- tempfile()
  cases[[case]](file)
  times <- replicate(repeats, {
    ours <- seconds(graph <- suppressMessages(read_network(file)))
    stopifnot(igraph::ecount(graph) == distinct)
    rm(graph)
    peer <- seconds(igraph::graph_from_data_frame(data.table::fread(file), directed = FALSE))
    cbind(ours, peer)
  })
  best <- apply(times, 1:2, min)
  cat(sprintf(
    "%-24s %-5s read_network %5.2f s, fread and igraph %5.2f s, ratio %.2f\n",
    case, rownames(best), best[, "ours"], best[, "peer"], best[, "ours"] / best[, "peer"]
  ), sep = "")
  unlink(file)
}
