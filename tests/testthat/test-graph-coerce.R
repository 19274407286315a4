link_names <- function(graph) {
  ends <- igraph::as_edgelist(graph)
  sort(paste(pmin(ends[, 1], ends[, 2]), pmax(ends[, 1], ends[, 2])))
}

test_that("every kind of input gives the same graph", {
  links <- data.frame(from = c("a", "b", "c"), to = c("b", "c", "d"))
  graph <- igraph::graph_from_data_frame(links, directed = FALSE)
  sparse <- igraph::as_adjacency_matrix(graph)
  dense <- as.matrix(sparse)
  inputs <- list(
    links, as.matrix(links), graph, sparse, dense, dense > 0, as.data.frame(dense), dense[, 4:1],
    Matrix::forceSymmetric(sparse), methods::as(sparse, "nMatrix"),
    data.frame(id = 1:3, Target = links$to, Source = factor(links$from))
  )
  for (x in inputs) {
    expect_silent(simple <- as_simple_graph(x))
    expect_equal(link_names(simple), c("a b", "b c", "c d"))
  }
  skip_if_not_installed("tidygraph")
  skip_if_not_installed("network")
  for (x in list(tidygraph::as_tbl_graph(graph), network::network(dense, directed = FALSE))) {
    expect_equal(link_names(as_simple_graph(x)), c("a b", "b c", "c d"))
  }
})

test_that("one message says what was dropped", {
  graph <- igraph::make_graph(c(1, 2, 2, 1, 1, 2, 3, 3, 2, 3), n = 4)
  igraph::E(graph)$weight <- 1:5
  igraph::V(graph)$side <- c("l", "l", "r", "r")
  messages <- gsub("\\s+", " ", capture_messages(simple <- as_simple_graph(graph)))
  expect_length(messages, 1)
  expect_match(messages, "direction of 4 links .*, 1 loop and 2 repeated links")
  expect_equal(igraph::E(simple)$weight, c(1 + 2 + 3, 5))
  expect_equal(link_names(simple), c("1 2", "2 3"))
  expect_equal(igraph::V(simple)$side, c("l", "l", "r", "r"))
  expect_message(as_simple_graph(matrix(c(0, 0, 1, 2, 0, 0, 0, 1, 0), 3)), "direction of 3 links")
})

test_that("numeric labels stay labels", {
  graph <- as_simple_graph(data.frame(from = c(10, 100000), to = c(2, 2)))
  expect_equal(igraph::V(graph)$name, c("2", "10", "100000"))
  expect_equal(score_links(graph, data.frame(from = 1e5, to = 10), "cn")$score, 1)
  expect_refused(score_links(graph, data.frame(from = 1, to = 2), "cn"), "unknown node \"1\"")
})

test_that("node order follows the names, so it cannot reveal links", {
  numbers <- igraph::V(as_simple_graph(karate))$name
  expect_equal(igraph::V(as_simple_graph(data.frame(lapply(karate, as.character))))$name, numbers)
  graph <- as_simple_graph(data.frame(from = c("d", "b"), to = c("a", "c")))
  expect_equal(igraph::V(graph)$name, letters[1:4])
  mixed <- data.frame(from = c(1e5, 2e5), to = factor(c(2e5, 3e5)))
  expect_equal(igraph::V(as_simple_graph(mixed))$name, c("100000", "200000", "300000"))
})

test_that("an adjacency matrix in a data frame is not taken for an edge list", {
  graph <- as_simple_graph(karate)
  adjacency <- as.matrix(igraph::as_adjacency_matrix(graph))
  file <- withr::local_tempfile()
  utils::write.csv(adjacency, file)
  for (x in list(
    utils::read.csv(file), utils::read.csv(file, row.names = 1),
    as.data.frame(unname(2 * adjacency))
  )) {
    expect_equal(dense_adjacency(quietly(as_simple_graph(x))), unname(adjacency))
  }
  expect_refused(as_simple_graph(as.data.frame(adjacency[, 1:5])), "square")
  expect_refused(as_simple_graph(rbind(1:2, 2:3)), "two links or an adjacency matrix")
})

test_that("an edge table can declare isolated nodes", {
  graph <- as_simple_graph(data.frame(from = "a", to = "b"), nodes = c("z", "b", "a"))
  expect_equal(igraph::degree(graph), c(z = 0, b = 1, a = 1))
})

test_that("bad input is refused with its cause", {
  expect_refused(
    as_simple_graph(data.frame(from = c(1, NA), to = 2:3)), "NA or empty node in row 2"
  )
  expect_refused(as_simple_graph(matrix(0, 2, 3), two_mode = FALSE), "square")
  expect_refused(as_simple_graph(matrix(0, 0, 3)), "a row and a column")
  expect_refused(as_simple_graph("links.csv"), "read_network")
  expect_refused(as_simple_graph(data.frame(a = 1)), "two columns")
  twins <- igraph::set_vertex_attr(igraph::make_ring(3), "name", value = c("a", "a", "b"))
  expect_refused(as_simple_graph(twins), "unique")
})

test_that("names are never run as templates", {
  expect_error(
    score_links(karate, data.frame(from = "{stop('x')}", to = 1), "cn"), "{stop('x')}",
    fixed = TRUE, class = "linklimit_error"
  )
})

test_that("remove_links() takes round(qE) links, uniformly, and keeps the nodes", {
  set.seed(1)
  split <- remove_links(karate, 0.3)
  expect_equal(c(igraph::vcount(split$observed), nrow(split$missing)), c(34, 23))
  expect_setequal(
    c(link_names(split$observed), link_names(as_simple_graph(split$missing))),
    link_names(as_simple_graph(karate))
  )
  expect_equal(nrow(remove_links(karate, 0.001)$missing), 1)
  expect_equal(igraph::ecount(remove_links(karate, 1)$observed), 0)

  path <- igraph::make_ring(6, circular = FALSE)
  sets <- table(replicate(600, toString(remove_links(path, 0.4)$missing$from)))
  expect_length(sets, choose(5, 2))
  expect_gt(stats::chisq.test(sets)$p.value, 1e-4)
  expect_refused(remove_links(karate, 0), "`q` must be .* in \\(0, 1\\]")
  expect_refused(remove_links(igraph::make_empty_graph(3, FALSE), 0.5), "no links")
})

test_that("factors, dates and times stay what they are as node attributes", {
  nodes <- data.frame(
    name = letters[1:3], team = factor(c("y", "x", "y")), born = as.Date("2000-01-01") + 1:3,
    size = ordered(c("small", "big", NA), c("small", "big")),
    seen = as.POSIXct("2020-01-01 10:30", tz = "Asia/Tokyo") + 1:3
  )
  graph <- as_simple_graph(data.frame(from = c("a", "b"), to = c("b", "c")), nodes = nodes)
  for (kept in list(graph, as_simple_graph(graph), remove_links(graph, 0.5)$observed)) {
    expect_identical(igraph::vertex_attr(kept), as.list(nodes))
  }
  folder <- withr::local_tempdir()
  write_splits(graph, folder, 0.5, reps = 1)
  written <- utils::read.csv(file.path(folder, "nodes.csv"))
  expect_identical(written$team, c("y", "x", "y"))
  expect_identical(written$born, c("2000-01-02", "2000-01-03", "2000-01-04"))
  expect_identical(joined_values(list(NA, nodes$born[[2]])), nodes$born[c(NA, 2)])
})

test_that("an edge index may have loops, and two rows of counts are still a web", {
  links <- unname(t(as.matrix(as.data.frame(lapply(karate, as.integer)))))
  for (loops in list(1:34, 1:17, c(1:34, 1:5))) {
    graph <- quietly(as_simple_graph(cbind(links, rbind(loops, loops, deparse.level = 0))))
    expect_identical(graph_links(graph), graph_links(as_simple_graph(karate)))
  }
  path <- quietly(as_simple_graph(rbind(c(1:3, 1:4), c(2:4, 1:4))))
  expect_identical(graph_links(path), c("1~2", "2~3", "3~4"))
  counts <- withr::with_seed(1, matrix(1 + stats::rpois(80, 1), 2))
  expect_equal(igraph::vcount(quietly(as_simple_graph(counts))), 42)
})
