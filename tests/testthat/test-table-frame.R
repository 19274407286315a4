web <- rbind(
  Aster = c(Bee = 9, Fly = 2, Moth = 3, Wasp = 0, Ant = 1, Gnat = 0), Broom = c(4, 0, 1, 0, 0, 2),
  Clover = c(2, 1, 0, 1, 0, 0), Daisy = c(1, 0, 0, 0, 5, 0), Elder = c(0, 0, 2, 0, 0, 0)
)
links_of <- function(rows, columns) {
  sorted_links(rows[row(web)[web > 0]], columns[col(web)[web > 0]])
}
web_links <- links_of(rownames(web), colnames(web))
as_lines <- function(cells) apply(cells, 1, paste, collapse = ",")
plain <- rbind(c("Plant", colnames(web)), cbind(rownames(web), web))

expect_web <- function(cells, note, links = web_links) {
  expect_network(as_lines(cells), links, note = note)
  frame <- utils::read.csv(text = as_lines(cells), check.names = FALSE)
  expect_identical(graph_links(quietly(as_simple_graph(frame))), links)
}

test_that("totals are left out, by their name or by their sums", {
  for (name in c("Total", "SUM", "All insects", "")) {
    totals <- stats::addmargins(web)
    cells <- rbind(c("Plant", colnames(web), "Visits"), cbind(c(rownames(web), name), totals))
    expect_web(cells, "Left out row .*Left out column \"Visits\"")
  }
  expect_identical(graph_links(quietly(as_simple_graph(stats::addmargins(web)))), web_links)
  square <- stats::addmargins(matrix(1 - diag(4), 4, dimnames = list(letters[1:4], letters[1:4])))
  expect_equal(igraph::vcount(read_reporting(utils::capture.output(write.csv(square)))$graph), 4)
  expect_equal(igraph::vcount(as_simple_graph(matrix(0, 5, 5))), 5)
  # A plant that every insect visits is no total, even if each visits one other.
  nested <- rbind(c(1, 1, 0, 0), c(0, 0, 1, 0), c(0, 0, 0, 1), 1)
  expect_equal(igraph::ecount(quietly(as_simple_graph(nested, two_mode = TRUE))), 8)
})

test_that("names and remarks may stand anywhere around the values", {
  expect_web(plain[, c(2:7, 1)], "names of the rows from column \"Plant\"")
  expect_web(cbind(plain, c("Notes", "", "dry year", "", "x", "")), "left out \"Notes\"")
  expect_web(cbind(c("No", 1:5), plain), "left out \"No\"")
  expect_web(rbind(c("", rep(c("Day", "Night"), 3)), plain), "down to line 2")
  expect_web(rbind(plain[1, ], c("", rep("(visits)", 6)), plain[-1, ]), "down to line 2")
  expect_network(c(as_lines(plain), "Counted in May"), web_links, note = "below the matrix")
})

test_that("a genus and a species make one name", {
  genus <- c("Apis", "Apis", "Bombus", "Bombus", "Vespa", "Vespa")
  species <- c("alba", "sp.", "alba", "sp.", "alba", "sp.")
  cells <- rbind(c("", genus), c("Plant", species), plain[-1, ])
  links <- links_of(rownames(web), paste(genus, species))
  expect_network(as_lines(cells), links, note = "header of the matrix")
})

test_that("numbered rows are names, and equal names stay apart", {
  numbered <- replace(plain, 2:6, 101:105)
  expect_web(numbered, "two kinds", links_of(paste(101:105), colnames(web)))
  twins <- read_reporting(as_lines(replace(plain, 3, "Aster")))
  expect_match(twins$report, "same name apart", all = FALSE)
  expect_equal(igraph::vcount(twins$graph), 11)
})

test_that("a bare rectangle is two-mode, even with an unknown cell", {
  for (values in list(web, t(web), (web > 0) + 0, replace(web, 5, NA))) {
    read <- read_reporting(as_lines(values))
    expect_match(read$report[[1]], "two-mode adjacency matrix\\): 11 nodes, 13 ")
    expect_equal(igraph::ecount(quietly(as_simple_graph(as.data.frame(unname(values))))), 13)
  }
})

test_that("an edge list with columns of counts is no matrix", {
  links <- data.frame(a = c("p", "p", "q", "r", "s"), b = c("q", "r", "r", "s", "t"))
  lines <- c("one,other,may,june,july", paste(links$a, links$b, 1:5, c(0, 2), c(3, 0), sep = ","))
  expect_network(lines, paste(links$a, links$b, sep = "~"), note = "for the ends")
})

test_that("a web is the same in R's other containers", {
  for (x in list(
    stats::addmargins(as.table(web)), stats::ftable(as.table(web)),
    data.frame(species = rownames(web), web), data.frame(web, Degree = rowSums(web > 0))
  )) {
    expect_identical(graph_links(quietly(as_simple_graph(x))), web_links)
  }
  expect_equal(igraph::ecount(quietly(as_simple_graph(web[, 2:3]))), 5)
  expect_network(as_lines(plain[, c(1, 3, 4)]), grep("Fly|Moth", web_links, value = TRUE),
    isolated = "Daisy", note = "two kinds"
  )
  years <- replace(plain, row(plain) == 1 & col(plain) > 1, 2001:2006)
  expect_web(years, "two kinds", links_of(rownames(web), paste(2001:2006)))
  withr::local_seed(1)
  expect_equal(igraph::vcount(quietly(as_simple_graph(matrix(stats::rpois(60, 6), 12)))), 17)
})

test_that("a one-mode matrix is not split for its spelling or its shape", {
  adjacency <- dense_adjacency(as_simple_graph(karate))
  dimnames(adjacency) <- list(paste0("member ", 1:34), paste0("m", 1:34))
  expect_equal(igraph::vcount(quietly(as_simple_graph(adjacency))), 34)
  expect_equal(
    igraph::vcount(read_reporting(utils::capture.output(write.csv(adjacency)))$graph), 34
  )
  expect_refused(as_simple_graph(utils::read.csv(text = as_lines(adjacency))), "header = FALSE")
  pairs <- utils::combn(12, 2)
  expect_warning(as_simple_graph(Matrix::sparseMatrix(pairs[1, ], pairs[2, ])), "square")
})
