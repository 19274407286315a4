# Writes data/karate.rda from igraph's built-in Zachary graph. Run from the package root.
ends <- igraph::as_edgelist(igraph::make_graph("Zachary"))
karate <- tibble::tibble(from = as.integer(ends[, 1]), to = as.integer(ends[, 2]))
save(karate, file = "data/karate.rda", compress = "xz", version = 2)
