read_frame <- function(table, ...) read_reporting(do.call(paste, c(table, sep = "\t")), ...)

test_that("further columns in any order give the right graph or a clear stop", {
  withr::local_seed(2026)
  cases <- replicate(150, random_table(), simplify = FALSE)
  for (read in list(\(table) read_frame(table)$graph, \(table) quietly(as_simple_graph(table)))) {
    outcomes <- vapply(cases, table_outcome, "", read)
    expect_false("wrong" %in% outcomes)
    # A reader that always stops would pass that.
    expect_gt(mean(outcomes == "right"), 0.9)
  }
})

ring <- data.frame(from = c(1:30, 1:30), to = c(2:30, 1, 3:30, 1:2))
ring_links <- paste(ring$from, ring$to, sep = "~")

test_that("other ends than the first two are named, and `columns` overrules them", {
  lines <- paste(20 * 1:60, ring$from, ring$to)
  expect_network(lines, ring_links, note = "Took the columns 2 and 3")
  expect_network(lines, paste(20 * 1:60, ring$to, sep = "~"), columns = c(1, 3))
  expect_network(paste(ring$from, ring$to, 1:3), ring_links)
  dated <- paste(letters[1:6], rep(c("Acme", "Bolt"), 3), "2001-01-01", "2005-06-30", sep = ",")
  expect_network(
    c("person,company,from,to", dated), paste(letters[1:6], c("Acme", "Bolt"), sep = "~"),
    note = "\"person\" and \"company\""
  )
})

test_that("three columns of the same names stop the reading, with the options", {
  trios <- data.frame(lapply(list(ring$from, ring$to, rev(ring$to)), \(id) paste0("n", id)))
  expect_unreadable(do.call(paste, trios), "could be the columns .*1 and 2 .*, or .*`columns`")
  expect_refused(as_simple_graph(trios), "`from`\\s+and\\s+`to`")
})

test_that("a file too long to weigh whole is sampled all through", {
  withr::local_seed(1)
  links <- unique(data.frame(from = sort(sample(3e4, 15e4, TRUE)), to = sample(3e4, 15e4, TRUE)))
  links <- links[links$from != links$to, ]
  count <- igraph::ecount(igraph::simplify(igraph::graph_from_data_frame(links, FALSE)))
  rating <- sample(1e4, nrow(links), TRUE) %% 5 + 1
  for (table in list(cbind(links, rating, 0.25), cbind(sort(rating), links, 0.25))) {
    expect_equal(igraph::ecount(read_frame(table)$graph), count)
  }
})

test_that("sides that reuse ids stay apart, or draw a warning", {
  sided <- c("left_1~right_2", "left_2~right_1", "left_2~right_3")
  expect_network(c("user,item", "1,2", "2,1", "2,3"), sided, note = "two_mode = FALSE")
  expect_network(c("user,item", "1,2", "2,1", "2,3"), c("1~2", "2~3"), two_mode = FALSE)
  expect_network(c("user,friend", "1,2", "2,3"), c("1~2", "2~3"), note = "two_mode = TRUE")
  withr::local_seed(1)
  ratings <- function(users, films) {
    expand.grid(seq_len(users), seq_len(films))[sample(users * films, users * films / 2), ]
  }
  table <- ratings(40, 90)
  links <- paste0("left_", table[[1]], "~right_", table[[2]])
  expect_network(paste(table[[1]], table[[2]], 5, sep = "::"), links, note = "different nodes")
  expect_equal(igraph::vcount(quietly(as_simple_graph(unname(as.matrix(table))))), 130)
  table <- ratings(40, 40)
  expect_warning(read_frame(table), "same\\s+node", class = "linklimit_warning_reading")
  expect_no_warning(read_frame(table, two_mode = FALSE))
  # Each node of a one-mode list may have a loop.
  expect_network(c(paste(ring$from, ring$to), paste(1:30, 1:30)), ring_links)
})

test_that("zeros that mark or count are no links, and others are", {
  unlinked <- data.frame(from = 1:20, to = 11:30)
  rows <- function(one, zero) {
    c(paste(ring$from, ring$to, one, sep = ","), paste(unlinked$from, unlinked$to, zero, sep = ","))
  }
  all_links <- c(ring_links, paste(unlinked$from, unlinked$to, sep = "~"))
  for (marks in list(c(1, 0), c("1.0", "0.0"), c("TRUE", "FALSE"), c("yes", "no"))) {
    lines <- c("from,to,met", rows(marks[[1]], marks[[2]]))
    expect_network(lines, ring_links, note = "only 0 and 1")
  }
  expect_network(rows(1:6, 0), ring_links, note = "holds counts")
  expect_network(c("from,to,visits", rows(1:6, 0)), ring_links, note = "holds counts")
  expect_network(rows(1, 0), all_links, columns = 1:2)
  expect_network(c("from,to,layer", rows(1, 0)), all_links)
  expect_network(c("from,to,time", rows(1:6, 0)), all_links)
  expect_network(
    c("from,to,weight,at_night", rows("2,1", "2,0")), all_links, note = "Kept the link"
  )
  expect_network(rows(1, -1), all_links, note = "-1 in column 3")
  expect_warning(expect_network(rows("0.5,1", "0.5,0"), ring_links), "only\\s+0\\s+and\\s+1")
})

test_that("a table() gives its counts, in either form", {
  plant <- rep(c("sage", "thyme", "mint"), c(4, 3, 4))
  insect <- c("bee", "bee", "fly", "ant", "bee", "moth", "fly", "moth", "ant", "bee", "fly")
  counts <- table(plant, insect)
  for (x in list(counts, as.data.frame(counts))) {
    graph <- quietly(as_simple_graph(x))
    expect_identical(graph_links(graph), unique(sorted_links(plant, insect)))
    expect_equal(sum(igraph::E(graph)$weight), 11)
    expect_true(igraph::is_bipartite(graph))
  }
  graph <- quietly(as_simple_graph(table(c("a", "b", "c"), c("b", "c", "d"))))
  expect_identical(graph_links(graph), c("a~b", "b~c", "c~d"))
})

test_that("KONECT's removals go by their time", {
  rows <- c("2 1 -1 7", "1 2 +1 3", "2 3 +1 4", "2 3 -1 5", "2 3 +1 6")
  expect_network(c("% sym dynamic", rows), "2~3", isolated = "1")
  expect_network(c("% asym dynamic", rows), c("1~2", "2~3"))
})

test_that("a shape that a misreading makes draws a warning", {
  doubted <- function(lines, shape) expect_warning(read_reporting(lines), shape)
  doubted(paste(1:12, month.name), "every\\s+node\\s+has\\s+one\\s+link")
  doubted(paste(month.name, 0:1), "called\\s+0\\s+and\\s+1")
  doubted(paste(month.name, c("wet", "dry", "cold")), "leaves\\s+around\\s+hubs")
  expect_no_warning(read_reporting(paste(1:12, month.name), columns = 1:2))
})

test_that("rows of units and of totals are no links, and wide digits are digits", {
  rows <- paste(ring$from, ring$to, 2, sep = ",")
  expect_network(c("from,to,mass", "id,id,kg", rows), ring_links, note = "describes the columns")
  expect_network(c("from,to,mass", ",,-", rows), ring_links, note = "describes the columns")
  expect_network(c("a,b", "b.,c"), c("a~b", "b.~c"), note = "are different nodes")
  expect_network(c("from,to,mass", rows, "Total,,120"), ring_links, note = "as totals")
  expect_network(c("\uff11,2", "1,\uff13\uff10"), c("1~2", "1~30"))
})

test_that("reading past missing ends is not advised where the ends are in doubt", {
  lines <- paste0(letters[1:8], ",", c("", "z"), ",", 1:8 / 10)
  expect_unreadable(lines, "may not be the columns of the ends")
  named <- c("from,to", paste0(letters[1:8], ",", c("", "z")))
  expect_unreadable(named, "`strict = FALSE`.*5 nodes and 4 links")
})

test_that("other columns leave a list of links as it is", {
  links <- function(...) graph_links(quietly(as_simple_graph(data.frame(...))))
  expected <- sorted_links(paste(ring$from), paste(ring$to))
  expect_identical(links(ring, weight = 1:6, same_class = 0:1, n_errors = 0:2), expected)
  expect_identical(links(ring, time = 1:60, state_label = rep(0:1, c(57, 3))), expected)
  expect_identical(
    links(a = ring$from, b = ring$to, w = 0.5, row.names = paste0("e", 1:60)), expected
  )
  expect_identical(links(stats::setNames(cbind(ring, 1), c("a", "b", NA))), expected)
  expect_network(paste(ring$from, ring$to, 0:4), ring_links, note = "Kept the link")
  pairs <- utils::combn(6, 2)
  linked <- paste(pairs[1, ], pairs[2, ], sep = "~")[c(FALSE, TRUE, TRUE)]
  expect_network(paste(pairs[1, ], pairs[2, ], c(0, 2, 3)), linked, note = "Every pair")
})

test_that("weighted stars, paths and trees keep their first two columns", {
  withr::local_seed(1)
  parents <- vapply(1:40, sample.int, 1L, size = 1)
  for (ends in list(list(1, 2:20), list(1:19, 2:20), list(1:50, c(2:50, 1)), list(2:41, parents))) {
    table <- data.frame(ends, sample(20, max(lengths(ends)), TRUE))
    links <- sorted_links(paste(table[[1]]), paste(table[[2]]))
    expect_identical(graph_links(read_frame(table)$graph), links)
  }
})

test_that("names of ends are doubted where they mean something else", {
  rows <- data.frame(
    drug = paste0("d", ring$from), target = paste0("t", ring$to), source = c("A", "B")
  )
  expect_warning(graph <- suppressMessages(as_simple_graph(rows)), "look\\s+more\\s+like")
  expect_equal(igraph::vcount(graph), 32)
})

test_that("a link may stand in each column", {
  expect_network(vapply(ring, paste, "", collapse = " "), ring_links, note = "each column")
  expect_equal(igraph::ecount(quietly(as_simple_graph(rbind(ring$from, ring$to)))), 60)
})

test_that("a sample of two ranges of ids draws a warning", {
  withr::local_seed(1)
  table <- data.frame(sample(900, 1000, TRUE), sample(1700, 1000, TRUE))
  expect_warning(read_frame(table), class = "linklimit_warning_reading")
})
