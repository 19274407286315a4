# Small invented files, each like a kind that version 0.1.0 misread. The index has their right
# sizes.
fault <- function(file) test_path("fixtures", "faults", file)

sizes <- function(graph) c(igraph::vcount(graph), igraph::ecount(graph))

refusals <- c(
  baskets.txt = "format = \"adjlist\"`, with `two_mode = TRUE", observations.tsv = "strict = FALSE",
  trees.rds = "readRDS", trees.RData = "load[(]", "web-header-only.csv" = "holds no links"
)

test_that("each file is read right, or refused with advice that works", {
  withr::local_options(cli.condition_width = Inf)
  index <- utils::read.csv(fault("index.csv"))
  for (row in which(!index$file %in% c(names(refusals), "ratings.data"))) {
    graph <- suppressMessages(read_network(fault(index$file[[row]])))
    expect_equal(sizes(graph), c(index$nodes[[row]], index$links[[row]]), info = index$file[[row]])
  }
  for (file in names(refusals)) expect_refused(read_network(fault(file)), refusals[[file]])
  read <- function(file, ...) sizes(suppressMessages(read_network(fault(file), ...)))
  expect_equal(read("baskets.txt", format = "adjlist", two_mode = TRUE), c(8, 9))
  expect_equal(read("observations.tsv", strict = FALSE), c(6, 8))
  expect_warning(ratings <- read("ratings.data"), "different nodes.*two_mode = FALSE")
  expect_equal(ratings, c(9, 10))
  expect_refused(read("mesh.graph", format = "adjlist"), "METIS")
})

test_that("one graph in many layouts has the same links", {
  trees <- c("ash", "birch", "cedar", "elm", "fir", "oak")
  links <- sorted_links(trees[c(1, 1, 2, 3, 4, 5, 4, 2)], trees[c(2, 3, 3, 4, 5, 6, 6, 5)])
  for (file in c(
    "relations.sif", "triples.tsv", "contacts-header.tsv", "labelled-pairs.tsv", "trees.dot",
    "trees.gdf", "trees.json", "neighbours.adjlist"
  )) {
    expect_identical(graph_links(quietly(read_network(fault(file)))), links, info = file)
  }
  web <- graph_links(quietly(read_network(fault("web.csv"))))
  for (kind in c("total-row", "two-row-header", "column-order", "extra-column")) {
    file <- fault(paste0("web-", kind, ".csv"))
    expect_identical(graph_links(quietly(read_network(file))), web, info = kind)
    expect_identical(graph_links(quietly(as_simple_graph(utils::read.csv(file)))), web, info = kind)
  }
  expect_message(read_network(fault("web-na-value.csv")), "line 2, in column \"Bee\"")
  expect_setequal(graph_names(quietly(read_network(fault("twokeys.graphml")))), c("7", "bob"))
})

test_that("a table gives the same graph in R as in its file", {
  same <- function(file, x) {
    from_file <- quietly(read_network(fault(file)))
    graph <- quietly(as_simple_graph(x))
    expect_identical(graph_links(graph), graph_links(from_file), info = file)
    expect_identical(igraph::is_bipartite(graph), igraph::is_bipartite(from_file), info = file)
  }
  for (file in c("web.csv", "incidence-frame.csv", "two-mode.csv", "unobserved.csv")) {
    named <- utils::read.csv(fault(file), row.names = 1)
    for (x in list(utils::read.csv(fault(file)), named, as.matrix(named))) same(file, x)
    same(file, as.matrix(utils::read.csv(fault(file), header = FALSE)))
  }
  for (file in c("ratings.csv", "edges-total-row.csv", "web-na-value.csv")) {
    same(file, utils::read.csv(fault(file)))
  }
  for (file in c("contacts-header.tsv", "labelled-pairs.tsv")) {
    same(file, utils::read.delim(fault(file)))
  }
  for (file in c("contacts-tij.dat", "layers.edges", "known-pairs.txt", "triples.tsv")) {
    same(file, utils::read.table(fault(file)))
    same(file, unname(as.matrix(utils::read.table(fault(file)))))
  }
  same("incidence-short-header.txt", utils::read.table(fault("incidence-short-header.txt")))
  expect_equal(
    sizes(quietly(as_simple_graph(utils::read.table(fault("incidence-bare.txt"))))), c(19, 17)
  )
})

test_that("an argument is honoured or refused in every format", {
  index <- utils::read.csv(fault("index.csv"))
  outcome <- function(file, ...) {
    tryCatch(quietly(read_network(fault(file), ...)), linklimit_error = function(error) NULL)
  }
  for (file in index$file) {
    for (two_mode in c(TRUE, FALSE)) {
      graph <- outcome(file, two_mode = two_mode)
      expect_true(is.null(graph) || igraph::is_bipartite(graph) == two_mode, info = file)
    }
    graph <- outcome(file, directed = TRUE)
    expect_true(is.null(graph) || igraph::is_directed(graph), info = file)
  }
  for (file in c("trees.dot", "trees.json", "ids.gml", "twokeys.graphml", "trees.mat")) {
    for (argument in list(list(header = TRUE), list(sep = ","), list(skip = 1))) {
      expect_refused(do.call(read_network, c(fault(file), argument)), "does\\s+not\\s+apply")
    }
  }
  expect_refused(read_network(fault("web.csv"), format = "matrix", columns = 1:2), "not\\s+apply")
  expect_refused(read_network(fault("trees.npy"), encoding = "latin1"), "not\\s+apply")
  expect_refused(read_network(fault("trees.npy"), format = "gml"), "not\\s+GML")
})
