# Times read_network() on five million links.
source("bench/common.R")

links <- 5e6
nodes <- links / 10

# It runs in a fresh process, whose memory holds no other strings.
clock <- function(file) {
  time <- system.time(graph <- suppressMessages(linklimit::read_network(file)))[["elapsed"]]
  edges <- as.double(t(igraph::as_edgelist(graph, names = FALSE)))
  c(
    seconds = time, links = igraph::ecount(graph),
    in_igraph = system.time(igraph::make_graph(edges, directed = FALSE))[["elapsed"]]
  )
}

run_parts(list(edge_lists = function() {
  from <- sample.int(nodes, links, replace = TRUE)
  to <- sample.int(nodes, links, replace = TRUE)
  distinct <- sum(from != to & !duplicated(pmin(from, to) * nodes + pmax(from, to)))
  names <- paste0("user_", seq_len(nodes))
  cases <- list(
    "numbers, tabs" = function() paste(from, to, sep = "\t"),
    "names and weights, CSV" = function() {
      c("Source,Target,Weight", sprintf("%s,%s,%.15g", names[from], names[to], stats::runif(links)))
    }
  )
  rows(names(cases), function(case) {
    file <- withr::local_tempfile()
    writeLines(cases[[case]](), file)
    ours <- callr::r(clock, list(file))
    stopifnot(ours[["links"]] == distinct)
    data.frame(case, t(ours[-2]))
  })
}))
