web <- rbind(
  sage = c(bee = 3, fly = 0, moth = 1, wasp = 2, ant = 0), thyme = c(1, 2, 0, 1, 0),
  clover = c(4, 0, 0, 1, 5)
)
web_table <- local({
  at <- which(web > 0, arr.ind = TRUE)
  data.frame(plant = rownames(web)[at[, 1]], insect = colnames(web)[at[, 2]], weight = web[at])
})

# Its links as they are written, with their weights.
written <- function(graph) {
  net <- as_net(graph)
  sort(trimws(paste(node_labels(net, net$from), node_labels(net, net$to), net$weight)))
}
web_links <- sort(do.call(paste, web_table))

expect_web <- function(graph) {
  expect_identical(written(graph), web_links)
  expect_identical(igraph::V(graph)$type, igraph::V(graph)$name %in% colnames(web))
}

test_that("sides and weights survive from every kind of object", {
  expect_message(expect_web(as_simple_graph(web)), "sides of a two-mode")
  expect_web(as_simple_graph(Matrix::Matrix(web, sparse = TRUE), two_mode = TRUE))
  expect_message(graph <- as_simple_graph(web_table), "share no name")
  expect_web(graph)
  expect_silent(expect_web(as_simple_graph(graph)))
  numbered <- igraph::set_vertex_attr(graph, "type", value = 0 + igraph::V(graph)$type)
  expect_web(as_simple_graph(numbered))
  skip_if_not_installed("network")
  expect_web(as_simple_graph(
    network::network(
      web,
      bipartite = 3, directed = FALSE, matrix.type = "bipartite", ignore.eval = FALSE,
      names.eval = "weight"
    )
  ))
})

test_that("a table is one-mode if it is said to be, or is too small to tell", {
  expect_null(igraph::V(expect_silent(as_simple_graph(web_table, two_mode = FALSE)))$type)
  expect_null(igraph::V(expect_silent(as_simple_graph(web_table[1:6, ])))$type)
  expect_null(igraph::V(expect_silent(as_simple_graph(data.frame(from = 0, to = 1:20))))$type)
  tiny <- as_simple_graph(web_table[1:2, ], two_mode = TRUE)
  expect_identical(igraph::V(tiny)$type, c(TRUE, FALSE, FALSE))
  expect_null(igraph::V(as_simple_graph(quietly(as_simple_graph(web)), two_mode = FALSE))$type)
})

test_that("a name on both sides is two nodes, unless the rows are only turned round", {
  ratings <- data.frame(user = c(1, 1, 2), film = c(1, 2, 1))
  expect_message(graph <- as_simple_graph(ratings, two_mode = TRUE), "two nodes")
  expect_identical(written(graph), c("left_1 right_1", "left_1 right_2", "left_2 right_1"))
  grid <- igraph::as_data_frame(igraph::make_lattice(c(5, 5)))
  expect_equal(igraph::vcount(as_simple_graph(grid, two_mode = TRUE)), 25)
})

test_that("a graph with many cycles and no odd one gets a hint that works", {
  grid <- igraph::make_lattice(c(5, 5))
  expect_message(as_simple_graph(grid), "16 independent cycles.*two_mode = TRUE")
  expect_equal(igraph::V(as_simple_graph(grid, two_mode = TRUE))$type, 1:25 %% 2 == 0)
  expect_silent(remove_links(as_simple_graph(grid, two_mode = FALSE), 0.1))
  expect_silent(as_simple_graph(igraph::make_ring(20)))
  twice <- igraph::disjoint_union(grid, grid)
  expect_message(as_simple_graph(twice), "attribute `type`")
  expect_refused(as_simple_graph(twice, two_mode = TRUE), "not connected")
  expect_refused(as_simple_graph(igraph::make_ring(5), two_mode = TRUE), "odd length")
  typed <- igraph::set_vertex_attr(igraph::make_ring(4), "type", value = 1:4 > 2)
  expect_message(as_simple_graph(typed), "2 links join nodes of the same")
})

test_that("sides are found exactly where igraph finds them", {
  set.seed(1)
  for (i in 1:100) {
    graph <- igraph::sample_gnm(12, sample(3:14, 1))
    found <- find_sides(quietly(as_net(graph)))
    expect_equal(!is.null(found), igraph::bipartite_mapping(graph)$res)
    if (!is.null(found)) {
      expect_true(are_sides(found$is_column, quietly(as_net(graph))))
      expect_equal(found$cycles, igraph::ecount(graph) - 12 + igraph::components(graph)$no)
    }
  }
})

test_that("direction is kept only when asked, and then remembered", {
  links <- data.frame(from = c("a", "b", "b", "c"), to = c("b", "a", "c", "a"), weight = 1:4)
  arcs <- c("a b 1", "b a 2", "b c 3", "c a 4")
  graph <- as_simple_graph(links, directed = TRUE)
  expect_true(igraph::is_directed(graph))
  expect_identical(written(graph), arcs)
  expect_true(igraph::is_directed(remove_links(graph, 0.2)$observed))
  matrix <- igraph::as_adjacency_matrix(graph, attr = "weight")
  expect_identical(written(as_simple_graph(matrix, directed = TRUE)), arcs)

  plain <- igraph::graph_from_data_frame(links)
  expect_message(merged <- as_simple_graph(plain), "`directed = TRUE` keeps it.*weights summed")
  expect_identical(written(merged), c("a b 3", "b c 3", "a c 4")[c(1, 3, 2)])
  expect_message(dropped <- as_simple_graph(graph, directed = FALSE), "direction of 4 links and")
  expect_false(igraph::is_directed(dropped))
  expect_identical(
    with(predict_links(plain, "reciprocity", 2, directed = TRUE), sort(paste(from, to))),
    c("a c", "c b")
  )
  expect_refused(as_simple_graph(merged, directed = TRUE), "is undirected")
  expect_refused(as_simple_graph(links, directed = TRUE, two_mode = TRUE), "not both")
  expect_refused(predict_links(links, directed = "yes"), "`directed`")
})

test_that("unobserved pairs are counted, and stay candidates", {
  matrix <- matrix(c(NA, 1, NA, 0, 1, NA, 1, 0, NA, 1, NA, 1, 0, 0, 1, NA), 4)
  expect_message(top <- predict_links(matrix, "cn", 10), "1 pair was not observed")
  expect_setequal(paste(top$from, top$to), c("1 3", "1 4", "2 4"))
  expect_message(as_simple_graph(matrix, directed = TRUE), "2 pairs were not observed")
  expect_message(as_simple_graph(replace(web, 4, NA)), "1 pair was not observed")
  skip_if_not_installed("network")
  ties <- network::network(matrix, directed = FALSE)
  network::set.vertex.attribute(ties, "age", 21:24)
  expect_message(graph <- as_simple_graph(ties), "1 pair was not observed")
  expect_equal(c(igraph::ecount(graph), igraph::V(graph)$age), c(3, 21:24))
})

test_that("a function sees the weights of the observed links, and the nodes' attributes", {
  set.seed(1)
  links <- data.frame(karate, weight = 1:78)
  nodes <- data.frame(name = 34:1, club = rep(c("x", "y"), 17))
  graph <- as_simple_graph(links, nodes = nodes)
  seen <- list()
  spy <- function(graph) {
    seen[[length(seen) + 1]] <<- graph
    igraph::as_adjacency_matrix(graph)
  }
  evaluate_predictors(graph, spy, 0.5, reps = 1)
  split <- remove_links(graph, 0.5)
  evaluate_predictors(split$observed, spy, missing = split$missing)
  for (observed in seen) {
    expect_length(intersect(written(observed), written(graph)), 39)
    expect_identical(igraph::V(observed)$club, nodes$club)
  }
  expect_setequal(c(igraph::E(split$observed)$weight, split$missing$weight), 1:78)
})

test_that("sides, weights, directions and attributes survive from files", {
  graph <- igraph::set_vertex_attr(quietly(as_simple_graph(web)), "size", value = 1:8 / 2)
  read_as <- function(graph, format, ...) {
    path <- withr::local_tempfile()
    # igraph warns that GML has no logical type, and its version 2.3.4 fails without ids.
    ids <- if (format == "gml") list(id = seq_len(igraph::vcount(graph)))
    suppressWarnings(rlang::exec(igraph::write_graph, graph, path, format, !!!ids))
    quietly(read_network(path, ...))
  }
  for (format in c("gml", "graphml")) {
    expect_web(read_as(graph, format))
    expect_equal(igraph::V(read_as(graph, format))$size, 1:8 / 2)
    expect_null(igraph::V(read_as(graph, format, two_mode = FALSE))$type)
    expect_refused(read_as(graph, format, directed = TRUE), "is undirected")
  }
  expect_web(read_as(igraph::set_vertex_attr(graph, "id", value = igraph::V(graph)$name), "pajek"))
  expect_web(read_reporting(utils::capture.output(utils::write.csv(web)))$graph)
  read <- read_reporting(c("plant,insect,weight", do.call(paste, c(web_table, sep = ","))))
  expect_web(read$graph)
  expect_match(read$report[[1]], "two-mode edge list.*9 weighted links")
  konect <- read_reporting(c("% bip positive", "1 1 2", "1 2 0.5", "2 1 7"))$graph
  expect_identical(written(konect), c("left_1 right_1 2", "left_1 right_2 0.5", "left_2 right_1 7"))

  arcs <- c("1 2 5", "2 3 2", "3 2 2")
  directed <- function(...) written(read_reporting(c(...), directed = TRUE)$graph)
  expect_identical(directed(arcs), arcs)
  expect_identical(directed("*Vertices 3", "*Arcs", "1 2 5", "*Edges", "2 3 2"), arcs)
  expect_identical(directed("%%MatrixMarket matrix coordinate real general", "3 3 3", arcs), arcs)
  expect_identical(directed("0 5 0", "0 0 2", "0 2 0"), arcs)
  expect_identical(directed(
    "<gexf><graph defaultedgetype='directed'>",
    "<nodes><node id='1'/><node id='2'/><node id='3'/></nodes>",
    "<edges><edge source='1' target='2' weight='5'/>",
    "<edge source='2' target='3' weight='2' type='undirected'/></edges></graph></gexf>"
  ), arcs)
  expect_unreadable(c("% sym unweighted", "1 2", "2 3"), "is undirected", directed = TRUE)
})

test_that("GEXF and a table of nodes give their attributes", {
  graph <- read_reporting(c(
    "<gexf><graph><attributes class='node'><attribute id='0' title='old'><default>false</default>",
    "</attribute><attribute id='1' title='code'/></attributes><nodes><node id='a'><attvalues>",
    "<attvalue for='1' value='007'/></attvalues></node><node id='b'><attvalues>",
    "<attvalue for='0' value='true'/></attvalues></node></nodes>",
    "<edges><edge source='a' target='b'/></edges></graph></gexf>"
  ))$graph
  expect_identical(
    igraph::vertex_attr(graph)[c("old", "code")], list(old = c(FALSE, TRUE), code = c("007", NA))
  )
  archive <- archive_bytes(
    list(edges.csv = c("source,target", "1,2"), nodes.csv = c("id,mass", "2,0.5", "1,3"))
  )
  expect_identical(igraph::V(read_reporting(archive)$graph)$mass, c(0.5, 3))
})

test_that("a file's unobserved cells are counted", {
  lines <- c(",a,b,c,d", "a,NA,1,NA,0", "b,1,NA,1,0", "c,NA,1,NA,1", "d,0,0,1,NA")
  expect_network(lines, c("a~b", "b~c", "c~d"), note = "1 pair was not observed")
})
