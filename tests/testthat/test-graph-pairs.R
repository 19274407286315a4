held_out_auc <- function(train, test, method = "out_in", ...) {
  quietly(evaluate_predictors(train, method, missing = test, metrics = "auc", ...))[c("q", "auc")]
}

arcs <- withr::with_seed(1, {
  pairs <- expand.grid(from = 1:30, to = 1:30)
  pairs <- pairs[pairs$from != pairs$to, ]
  pairs[sample(nrow(pairs), 260, prob = pairs$from^2 / pairs$to), ]
})
train <- arcs[1:200, ]
test <- arcs[201:230, ]
unlinked <- arcs[231:260, ]
train <- rbind(train, data.frame(from = 1:29, to = 2:30))
test <- test[test$to != test$from + 1, ]
unlinked <- unlinked[unlinked$to != unlinked$from + 1, ]

layouts <- list(
  by_meaning = function(x) data.frame(receiver = x$to, sender = x$from),
  after_a_week = function(x) data.frame(week = x$to %% 9 + 1, ego = x$from, alter = x$to),
  by_content = function(x) data.frame(stamp = 1.6e9 + seq_len(nrow(x)), a = x$from, b = x$to),
  unnamed = function(x) unname(cbind(1.6e9 + seq_len(nrow(x)), x$from, x$to)),
  index = function(x) unname(t(as.matrix(x)))
)

test_that("every table of pairs is read as the graph's own table is", {
  out_in <- function(pairs) {
    links <- unique(train)
    as.double(tabulate(links$from, 30)[pairs$from] * tabulate(links$to, 30)[pairs$to])
  }
  above <- outer(out_in(test), out_in(unlinked), \(a, b) (a > b) + (a == b) / 2)
  for (lay_out in layouts) {
    graph <- quietly(as_simple_graph(lay_out(train), directed = TRUE))
    expect_equal(quietly(score_links(graph, lay_out(test), "out_in"))$score, out_in(test))
    top <- quietly(predict_links(graph, "out_in", 100, candidates = lay_out(test)))
    expect_setequal(pair_names(top), pair_names(test))
    expect_equal(held_out_auc(graph, lay_out(test), negatives = lay_out(unlinked))$auc, mean(above))
  }
})

test_that("the columns that the graph's reading chose are taken, in any order and from a file", {
  own <- data.frame(caller = train$from, callee = train$to)
  file <- withr::local_tempfile(fileext = ".csv")
  utils::write.csv(cbind(source = 1, target = 2, own), file, row.names = FALSE)
  graphs <- quietly(list(
    as_simple_graph(own, directed = TRUE),
    read_network(file, columns = c("caller", "callee"), directed = TRUE)
  ))
  asked <- data.frame(source = 1, target = 2, callee = test$to, caller = test$from)
  for (graph in graphs) {
    expect_equal(pair_names(score_links(graph, asked, "out_in")), pair_names(test))
    expect_equal(pair_names(link_probability(fit_er(graph), asked)), pair_names(test))
    expect_equal(
      pair_names(score_links(remove_links(graph, 0.1)$observed, asked, "ra")), pair_names(test)
    )
  }
})

test_that("rows marked 0 are the negatives, the others are missing, and all can be asked for", {
  expected <- held_out_auc(train, test, negatives = unlinked, directed = TRUE)
  for (marks in list(1:0, c(TRUE, FALSE), c("yes", "no"))) {
    both <- rbind(cbind(test, label = marks[[1]]), cbind(unlinked, label = marks[[2]]))
    expect_equal(held_out_auc(train, both, negatives = both, directed = TRUE), expected)
    expect_equal(nrow(quietly(score_links(train, both, "ra", directed = TRUE))), nrow(both))
    top <- quietly(predict_links(train, "ra", 99, directed = TRUE, candidates = both))
    expect_equal(nrow(top), nrow(both))
  }
  hard <- cbind(unlinked, hard = seq_len(nrow(unlinked)) %% 2)
  expect_equal(held_out_auc(train, test, negatives = hard, directed = TRUE), expected)
  signed <- rbind(cbind(test, label = "pos"), cbind(unlinked, label = "neg"))
  expect_equal(held_out_auc(train, signed, negatives = signed, directed = TRUE), expected)
  worded <- rbind(cbind(test, label = "real"), cbind(unlinked, label = "fake"))
  expect_warning(
    suppressMessages(evaluate_predictors(train, "ra", missing = worded)), "Write 1 and 0"
  )
  expect_refused(held_out_auc(train, cbind(test, label = 0), directed = TRUE), "none is a link")
})

test_that("zeros that were links in the graph are links in `missing`", {
  weighted <- cbind(train, weight = c(0, seq_len(nrow(train) - 1)))
  later <- cbind(test, weight = seq_len(nrow(test)) %% 2)
  expected <- held_out_auc(train, test, directed = TRUE)
  expect_equal(held_out_auc(weighted, later, directed = TRUE), expected)
  scored <- quietly(score_links(train, test, "reciprocity", directed = TRUE))
  expect_equal(held_out_auc(train, scored, directed = TRUE), expected)
})

ratings <- withr::with_seed(1, expand.grid(user = 1:12, item = 1:15)[sample(180), ])
spelled <- data.frame(from = paste0("u", ratings$user), to = paste0("i", ratings$item))

test_that("sides that share their ids are asked by those ids, and results join back", {
  seen <- 1:90
  graph <- quietly(as_simple_graph(ratings[seen, ]))
  expected <- quietly(score_links(spelled[seen, ], spelled[-seen, ], "l3"))$score
  asked <- ratings[-seen, ]
  for (table in list(asked, asked[2:1], data.frame(movie = asked$item, person = asked$user))) {
    scored <- score_links(graph, table, "l3")
    expect_equal(scored$score, expected)
    expect_identical(as.list(scored[c("user", "item")]), as.list(asked)[1:2])
  }
  expect_equal(score_links(graph, scored, "l3"), scored)
  later <- quietly(as_simple_graph(asked[1:20, ]))
  for (missing in list(asked[1:20, 2:1], later, quietly(as_simple_graph(asked[1:20, 2:1])))) {
    expect_equal(
      held_out_auc(graph, missing, "l3"), held_out_auc(spelled[seen, ], spelled[91:110, ], "l3")
    )
  }
  expect_message(top <- predict_links(graph, "l3", 2, nodes = 3), "for ids of user")
  expect_identical(top$user, c(3L, 3L))
  for (nodes in list(list(item = 3), data.frame(item = 3, note = "x"), c(item = 3), "right_3")) {
    expect_identical(predict_links(graph, "l3", 2, nodes = nodes)$item, c(3L, 3L))
  }
  expect_identical(predict_links(graph, "l3", 1, nodes = 15)$item, 15L)
  expect_named(remove_links(graph, 0.1)$missing, c("from", "to", "user", "item"))
  expect_refused(score_links(graph, data.frame(user = 13, item = 1), "l3"), "unknown node \"13\"")
})

test_that("a new user who has the id of an item is no item", {
  seen <- data.frame(user = ratings$user, item = ratings$item + 20)[1:90, ]
  open <- ratings[91:92, ]
  later <- data.frame(
    user = c(open$user[[1]], open$item[[2]] + 20), item = c(open$item[[1]] + 20, open$user[[2]])
  )
  expect_equal(held_out_auc(seen, later, "l3")$q, 1 / 91)
})

test_that("a matrix without names is asked by row and column, or by the numbers of its results", {
  web <- withr::with_seed(1, matrix(stats::rbinom(96, 1, 0.4), 8))
  paths <- (web / sqrt(colSums(web))[col(web)]) %*% t(web) %*% (web / sqrt(rowSums(web)))
  graph <- quietly(as_simple_graph(web))
  cells <- which(web == 0, arr.ind = TRUE)
  for (asked in list(cells, cells[, 2:1], unname(cells))) {
    scored <- quietly(score_links(graph, asked, "l3"))
    expect_equal(scored$score, paths[cells])
    expect_equal(cbind(row = scored$row, col = scored$col), cells)
  }
  expect_equal(expect_silent(score_links(graph, scored[1:2], "l3")), scored)
  expect_warning(score_links(graph, data.frame(from = 2, to = 5), "l3"), "`row` and `col`")
  expect_warning(score_links(graph, cbind(2, 10), "l3"), "columns start at 9")
  expect_identical(predict_links(graph, "l3", 1, nodes = list(col = 5))$col, 5L)
  mask <- replace(0 * web, cells[1:9, ], 1)
  expected <- held_out_auc(graph, cells[1:9, ], "l3")
  expect_equal(expected$q, 9 / (9 + sum(web)))
  expect_equal(held_out_auc(graph, mask, "l3"), expected)
  expect_refused(held_out_auc(graph, t(mask), "l3"), "8 rows and 12 columns")
  expect_refused(predict_links(graph, "l3", nodes = list(cols = 3)), "one side")
  dimnames(web) <- dimnames(mask) <- list(letters[1:8], LETTERS[1:12])
  expect_equal(held_out_auc(web, as.data.frame(mask), "l3"), expected)
})

test_that("nodes are found as a file had them: by id, with spaces, and with leading zeros", {
  gml <- c(
    "graph [", sprintf("node [ id %d label \"%s\" ]", 7:9, letters[1:3]),
    "edge [ source 7 target 8 ]", "edge [ source 8 target 9 ]", "]"
  )
  graph <- quietly(read_network(local_network_file(gml)))
  expect_equal(pair_names(score_links(graph, cbind(7, 9), "cn")), "a c")
  expect_equal(pair_names(score_links(graph, cbind("a ", " c"), "cn")), "a c")
  expect_equal(predict_links(graph, "cn", nodes = 7)$to, "c")
  padded <- quietly(read_network(local_network_file(c("001 002", "002 003"))))
  expect_equal(pair_names(score_links(padded, cbind(1, 3), "cn")), "001 003")
})

test_that("a table's column names do not change a checkpoint's graph", {
  net <- function(names) as_net(rlang::set_names(karate, names))
  expect_identical(fingerprint(net(c("a", "b"))), fingerprint(net(c("from", "to"))))
})

test_that("a table of nodes may have its names in any place, and cannot part two sides' ids", {
  nodes <- data.frame(team = c("x", "y", "x"), id = c("b", "a", "c"))
  graph <- as_simple_graph(data.frame(from = "a", to = "b"), nodes = nodes)
  expect_identical(igraph::vertex_attr(graph), list(name = nodes$id, team = nodes$team))
  expect_warning(suppressMessages(as_simple_graph(ratings, nodes = 1:15)), "the same one")
})
