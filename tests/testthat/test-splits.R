odd_names <- c(
  "=1+1", "+cmd", "-2", "@sum", "\t=tab", " =space", "'quoted", "a,b", "say \"hi\"", "two\nlines",
  "NA", "007", "\u00e9\u4e2d", "{x}", "$(ls)"
)

# With three isolated nodes.
odd_graph <- function() {
  set.seed(1)
  graph <- igraph::add_vertices(igraph::sample_gnm(20, 60), 3)
  igraph::set_vertex_attr(graph, "name", value = c(paste0("n", 1:8), odd_names))
}

read_csv <- function(...) {
  utils::read.csv(file.path(...), encoding = "UTF-8", na.strings = character(), check.names = FALSE)
}

write_scores <- function(folder, lines, method = "mine", split = "split-001") {
  dir.create(file.path(folder, "scores", method), showWarnings = FALSE)
  writeLines(lines, file.path(folder, "scores", method, paste0(split, ".csv")), useBytes = TRUE)
}

test_that("a Python predictor gets what the same index gets here, on the same removals", {
  python <- Sys.which("python3")
  skip_if(!nzchar(python), "python3 is absent")
  graph <- odd_graph()
  metrics <- c("auc", "hits@5", "mrr")
  for (keep in c("any", "connected")) {
    folder <- withr::local_tempdir()
    set.seed(2)
    quietly(write_splits(graph, folder, c(0.1, 0.3), 3, keep = keep))
    script <- system.file("extdata", "resource_allocation.py", package = "linklimit")
    expect_equal(system2(python, shQuote(c(script, folder))), 0)
    result <- evaluate_splits(folder, c("ra", "fbm"), metrics, summarise = FALSE, negatives = 4)
    expect_equal(result[result$method == "python_ra", -1], result[result$method == "ra", -1])
    set.seed(2)
    direct <- quietly(evaluate_predictors(
      graph, c("ra", "fbm"), c(0.1, 0.3), 3,
      metrics = metrics, summarise = FALSE, negatives = 4, keep = keep
    ))
    expect_equal(result[result$method != "python_ra", ], direct)
  }
})

test_that("many networks, one of them directed, make the round trip in one call each way", {
  python <- Sys.which("python3")
  skip_if(!nzchar(python), "python3 is absent")
  graphs <- list("=odd/.." = odd_graph(), empty = 1)
  graphs$arrows <- as_simple_graph(igraph::sample_gnm(15, 60, directed = TRUE), directed = TRUE)
  folder <- withr::local_tempdir()
  set.seed(2)
  expect_warning(splits <- write_splits(graphs, folder, 0.2, 2), "empty.*failed")
  expect_equal(splits$graph, rep(c("=odd/..", "arrows"), each = 2))
  expect_equal(
    read_csv(folder, "networks.csv"),
    data.frame(folder = c("network-001", "network-003"), graph = c("'=odd/..", "arrows"))
  )
  script <- system.file("extdata", "resource_allocation.py", package = "linklimit")
  expect_equal(system2(python, shQuote(c(script, folder))), 0)
  result <- quietly(evaluate_splits(folder, "ra", "auc", checkpoint = withr::local_tempdir()))
  set.seed(2)
  direct <- quietly(evaluate_predictors(graphs[-2], "ra", 0.2, 2, metrics = "auc"))
  expect_equal(result[result$method == "ra", ], direct)
  expect_equal(result$auc[result$method == "python_ra"], direct$auc)
})

test_that("the files have every node, no removed link, and no name that is a formula", {
  graph <- igraph::set_vertex_attr(odd_graph(), "=role", value = "@work")
  graph <- igraph::set_edge_attr(graph, "weight", value = seq_len(60) / 7)
  folder <- withr::local_tempdir()
  splits <- write_splits(graph, folder, 0.25, 2)
  expect_equal(read_csv(folder, "splits.csv"), as.data.frame(splits))
  nodes <- read_csv(folder, "nodes.csv")
  expect_equal(sub("^'", "", nodes$name), igraph::vertex_attr(graph, "name"))
  expect_no_match(c(names(nodes), unlist(nodes)), "^\\s*[-=+@]")
  observed <- read_csv(folder, "observed", "split-002.csv")
  answers <- read_csv(folder, "answers", "split-002.csv")
  expect_equal(c(nrow(observed), nrow(answers)), c(45, 15))
  expect_false(is.unsorted(100 * observed$from + observed$to))
  both <- rbind(observed, answers)
  expect_equal(
    both[order(both$weight), ], data.frame(igraph::as_edgelist(graph, FALSE), seq_len(60) / 7),
    ignore_attr = TRUE
  )
  expect_refused(write_splits(graph, folder), "not empty")
})

test_that("the answers score 1, also with direction or two sides", {
  set.seed(1)
  arrows <- as_simple_graph(igraph::sample_gnm(12, 60, directed = TRUE), directed = TRUE)
  for (graph in list(arrows, sample_network(model_er(14, 0.5, type = 1:14 > 6)))) {
    folder <- withr::local_tempdir()
    write_splits(graph, folder, 0.2, 1)
    answers <- read_csv(folder, "answers", "split-001.csv")
    write_scores(folder, c("\ufeffScore,from,to", sprintf("inf,%.1f,%d", answers$from, answers$to)))
    expect_equal(evaluate_splits(folder, list(), "mrr")[c("precision", "mrr")],
      list(precision = 1, mrr = 1),
      ignore_attr = TRUE
    )
  }
})

test_that("bad score files are refused by name and line, and absent ones are counted", {
  folder <- withr::local_tempdir()
  expect_refused(evaluate_splits(folder), "not a folder of")
  write_splits(karate, folder, 0.1, 2)
  expect_refused(evaluate_splits(folder), "no scores yet")
  write_scores(folder, "from,to,score", "ra")
  expect_warning(
    expect_warning(result <- evaluate_splits(folder, "ra"), "no scores for 1 of 2 splits"),
    "guessing at random"
  )
  expect_equal(result$method, c("ra", "ra_built_in"))
  expect_equal(result$replicates, 1:2)
  expect_equal(result$precision[[1]], 8 / (561 - 70))
  problems <- list(
    "line 3 does not have two ids" = c("from,to,score", "1,34,1", "0,33,1"),
    "line 2 has no number" = c("from,to,score", "1,34,high"),
    "line 2 has more fields" = c("from,to,score", "1,34,0,5"),
    "must name the columns" = "1,34,0.5",
    "returned NA for the pair" = c("from,to,score", "1,34,nan"),
    "two different scores" = c("from,to,score", "1,34,1", "34,1,2")
  )
  for (problem in names(problems)) {
    write_scores(folder, problems[[problem]], "ra", "split-002")
    expect_refused(quietly(evaluate_splits(folder, list())), paste0("split-002.csv.*", problem))
  }
})

test_that("scores may stand between tabs or semicolons", {
  folder <- withr::local_tempdir()
  write_splits(karate, folder, 0.1, 1)
  answers <- utils::read.csv(file.path(folder, "answers", "split-001.csv"))
  for (sep in c("\t", ";")) {
    lines <- paste(c("score", rep(0.5, 8)), c("from", answers$from), c("to", answers$to), sep = sep)
    write_scores(folder, lines, "knowing")
    expect_equal(evaluate_splits(folder, list())$precision, 1)
  }
})
