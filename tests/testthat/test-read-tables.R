# Small invented files like those of ecologists and biologists. The index has their right sizes.
table_file <- function(file) test_path("fixtures", "tables", file)

read_quietly <- function(file, ...) silent(read_network(table_file(file), ...))

silent <- function(code) suppressMessages(suppressWarnings(code, classes = "linklimit_warning"))

counts_of <- function(graph) c(igraph::vcount(graph), igraph::ecount(graph))

weights_of <- function(graph) igraph::E(graph)$weight

web <- c("Vole,30,0,2,0", "Shrew,0,4,0,0", "Mouse,7,9,0,1", "Rat,0,0,3,0", "Mole,1,0,0,6")

test_that("each file has its counts, or is refused with the cause", {
  withr::local_options(cli.condition_width = Inf)
  refusals <- c(
    "long-attributes.csv" = "not links, but give the attributes",
    "blank-ends.tsv" = "`strict = FALSE`.*6 nodes and 8 links", cell.mat = "A[{]1[}].*`network`"
  )
  index <- utils::read.csv(table_file("index.csv"))
  for (row in which(!index$file %in% names(refusals))) {
    expect_equal(
      counts_of(read_quietly(index$file[[row]])), c(index$nodes[[row]], index$links[[row]]),
      info = index$file[[row]]
    )
  }
  for (file in names(refusals)) expect_refused(read_quietly(file), refusals[[file]])
  expect_equal(counts_of(read_quietly("cell.mat", network = "A{1}")), c(34, 78))
})

test_that("such a table gives the same graph in R as in its file", {
  for (file in c(
    "effort-column.csv", "homonym-list.csv", "homonym-matrix.csv", "cytoscape-edges.csv",
    "web-thousands.csv", "globi-columns.tsv", "id-and-name-matrix.txt"
  )) {
    sep <- if (endsWith(file, "csv")) "," else "\t"
    frame <- utils::read.csv(table_file(file), sep = sep, check.names = FALSE)
    graph <- silent(as_simple_graph(frame))
    expect_identical(graph_links(graph), graph_links(read_quietly(file)), info = file)
    expect_equal(sort(weights_of(graph)), sort(weights_of(read_quietly(file))), info = file)
  }
  expect_refused(as_simple_graph(utils::read.csv(table_file("long-attributes.csv"))), "attributes")
  renamed <- utils::read.csv(table_file("effort-column.csv"), row.names = 1)
  expect_equal(counts_of(silent(as_simple_graph(renamed))), c(9, 9))
})

test_that("sampling effort is no species, in a column or a row", {
  read <- function(lines) counts_of(silent(read_network(local_network_file(lines))))
  with_column <- function(name) paste0(c(",ab,bc,cd,de", web), ",", c(name, 14, 5, 61, 8, 2))
  for (name in c("Num. of hosts sampled", "Numbers of flowers", "NumHosts", "N")) {
    expect_equal(read(with_column(name)), c(9, 9), info = name)
    expect_equal(read(c(",ab,bc,cd,de", paste0(name, ",9,31,4,12"), web)), c(9, 9), info = name)
  }
  for (name in c("N. fasciatus", "Numida meleagris", "No name", "Total nitrogen")) {
    expect_equal(read(with_column(name)), c(10, 14), info = name)
  }
})

test_that("a name on both sides is two nodes, which answer to that name", {
  links <- utils::read.csv(table_file("homonym-list.csv"))
  graph <- silent(as_simple_graph(links))
  expect_setequal(setdiff(graph_names(graph), unlist(links)), c("left_Unknown", "right_Unknown"))
  pairs <- data.frame(plant = c("Unknown", "Thyme"), pollinator = c("Grey fly", "Unknown"))
  scored <- silent(score_links(graph, pairs, "pa"))
  expect_equal(scored$score, c(1 * 3, 2 * 1))
  expect_equal(as.data.frame(scored[names(pairs)]), pairs, ignore_attr = TRUE)

  read <- function(names, ...) {
    suppressMessages(as_simple_graph(rlang::set_names(links, names), ...))
  }
  for (names in list(c("from", "to"), c("tf", "gene"))) {
    expect_warning(one_mode <- read(names), "Unknown.*two_mode\\s=\\sTRUE")
    expect_equal(counts_of(one_mode), c(12, 17))
  }
  expect_equal(counts_of(read(c("Hostplant genus", "Lepidoptera"))), c(13, 17))
  expect_equal(counts_of(read(c("from", "to"), two_mode = TRUE)), c(13, 17))
  expect_equal(counts_of(read(names(links), two_mode = FALSE)), c(12, 17))
})

test_that("a row that is only written the other way round makes no second node", {
  links <- utils::read.csv(table_file("homonym-list.csv"))[1:15, ]
  links[16, ] <- c("Blue moth", "Fennel")
  expect_equal(counts_of(suppressMessages(as_simple_graph(links))), c(12, 16))
})

test_that("a comma before three digits is settled, and never silently", {
  weights <- function(lines, ...) {
    sort(weights_of(suppressMessages(read_network(local_network_file(lines), ...))))
  }
  tabbed <- c("a\tb\t1,250", "b\tc\t3", "c\ta\t12")
  expect_warning(expect_equal(weights(tabbed), c(3, 12, 1250)), "1,250.*`dec`")
  expect_equal(weights(tabbed, dec = ","), c(1.25, 3, 12))
  semicolons <- gsub("\t", ";", tabbed)
  expect_warning(expect_equal(weights(semicolons), c(1.25, 3, 12)), "`dec`")
  expect_equal(weights(semicolons, dec = "."), c(3, 12, 1250))
  expect_equal(weights(c(tabbed, "c\td\t0,5")), c(0.5, 1.25, 3, 12))
  expect_equal(weights(c(tabbed, "c\td\t2,000,000")), c(3, 12, 1250, 2e6))
  expect_equal(weights(c("1,250,7", "250,300,8", "300,1,9", "2,1,5")), c(5, 7, 8, 9))
  expect_unreadable(c(tabbed, "c\td\t0,5"), "\"0,5\" is no number", dec = ".")
  remarked <- c("from\tto\tweight\tnote", paste0(tabbed, "\tsee refs 3,4"))
  expect_equal(weights(remarked, dec = "."), c(3, 12, 1250))
  expect_network(c("PCB 1,200\tb", "PCB 1200\tb"), c("PCB 1,200~b", "PCB 1200~b"))
})

test_that("times are no weights unless they are asked for", {
  expect_null(weights_of(read_quietly("time-as-weight.txt")))
  expect_equal(min(weights_of(read_quietly("time-as-weight.txt", columns = 1:3))), 1600002931)
})

test_that("a graph without links does not pass quietly", {
  same <- c("kind,left,right", paste0("x,", letters[1:8], ",", letters[1:8]))
  expect_unreadable(same, "every row links a node to itself")
  expect_warning(read_reporting("graph { a; b }"), "has\\s+no\\s+links")
})

test_that("a matrix in long form is no table of attributes", {
  long <- expand.grid(host = c("vole", "rat", "mole"), variable = c("flea", "tick", "mite"))
  long$value <- c(1, 0, 2, 0, NA, 1, 4, 0, 0)
  expect_equal(counts_of(silent(as_simple_graph(long)))[[1]], 6)
})

test_that("the ends of Cytoscape's edges may have brackets", {
  names <- c("a (x) (pp) b", "b (pd) c (y)")
  lines <- c("SUID,interaction,name,weight", paste(1:2, c("pp", "pd"), names, c(0.5, 2), sep = ","))
  read <- expect_network(lines, c("a (x)~b", "b~c (y)"), note = "ends from column \"name\"")
  expect_equal(sort(weights_of(read$graph)), c(0.5, 2))
  expect_unreadable(c(lines, "3,pp,Edge 7,1"), "edge 3 has the name \"Edge 7\"")
})

test_that("LGL is read as igraph writes it, and an edge list in parts is not taken for it", {
  graph <- igraph::set_vertex_attr(igraph::make_graph("Zachary"), "name", value = paste0("n", 1:34))
  igraph::E(graph)$weight <- 1:78
  file <- withr::local_tempfile()
  igraph::write_graph(graph, file, "lgl", names = "name", weights = "weight")
  read <- suppressMessages(read_network(file))
  expect_identical(graph_links(read), graph_links(graph))
  expect_equal(igraph::strength(read)[paste0("n", 1:34)], igraph::strength(graph))
  expect_network(c("# 1", "1 2", "2 3", "# 2", "3 4", "4 1"), c("1~2", "2~3", "3~4", "1~4"))
  seasons <- c("# spring", "a 1", "b 1", "b 2", "# summer", "a 2", "c 1", "c 3")
  expect_equal(counts_of(read_reporting(seasons)$graph), c(6, 6))
  expect_unreadable(c("# a", "b c d"), "line 2 is no line of an LGL", format = "lgl")
})

test_that("an error offers only arguments that work, and says what they give", {
  withr::local_options(cli.condition_width = Inf)
  files <- c(
    list.files(table_file(""), full.names = TRUE),
    list.files(test_path("fixtures", "faults"), full.names = TRUE)
  )
  followed <- 0
  for (file in grep("[.](csv|tsv|txt|dat)$", files, value = TRUE)) {
    lines <- readLines(file)
    last <- length(lines)
    for (damaged in list(lines, lines[-last], replace(lines, last, substr(lines[[last]], 1, 2)))) {
      path <- local_network_file(damaged)
      message <- tryCatch(silent(read_network(path)), linklimit_error = conditionMessage)
      if (!is.character(message)) next
      offer <- "`(strict = FALSE|two_mode = \\w+|format = \"\\w+\")`.*?gives (\\d+) \\w+ and (\\d+)"
      for (found in regmatches(message, gregexpr(offer, message, perl = TRUE))[[1]]) {
        parts <- regmatches(found, regexec(offer, found, perl = TRUE))[[1]]
        graph <- silent(eval(str2lang(sprintf("read_network(path, %s)", parts[[2]]))))
        expect_equal(counts_of(graph), as.numeric(parts[3:4]), info = file)
        followed <- followed + 1
      }
    }
  }
  expect_gt(followed, 10)

  advice <- function(lines, ...) tryCatch(read_reporting(lines, ...), error = conditionMessage)
  expect_no_match(advice(c("from,to", "a,", "b,")), "strict")
  expect_no_match(advice(readLines(table_file("blank-ends.tsv")), columns = 2:3), "`columns`")
  sparse <- c("x,,,1,0", "p,2,0,0,1", "q,3,1,0,0", "r,4,0,2,0", "s,5,0,0,0")
  expect_no_match(advice(sparse, format = "edgelist", columns = 1:2), "matrix")
})

test_that("a matrix whose columns go by the alphabet is no list of links", {
  values <- outer(1:12, 1:10, function(row, column) (row * column) %% 4)
  frame <- data.frame(site = month.name, `colnames<-`(values, LETTERS[1:10]))
  expect_equal(counts_of(silent(as_simple_graph(frame))), c(22, sum(values > 0)))
})

test_that("rows that refute a link, or leave it open, are no links", {
  pairs <- c("a,b", "b,c", "c,d", "d,a")
  read <- function(name, values, ...) {
    graph_links(read_reporting(c(paste0("from,to,", name), paste0(pairs, ",", values)), ...)$graph)
  }
  kept <- c("a~b", "a~d")
  expect_equal(read("outcome", c("Active", "Inactive", "Inconclusive", "Active")), kept)
  expect_equal(read("is_negative", c("N", "Y", "Y", "N")), kept)
  words <- paste0("https://en.wiktionary.org/wiki/", c("support", "refute", "refute", "support"))
  expect_equal(read("argumentTypeId", words), kept)
  mixed <- c("agonist", "inactive", "inactive", "blocker")
  expect_warning(expect_equal(read("effect", mixed), kept), "\"inactive\"")
  expect_length(read("native", c("N", "Y", "Y", "N")), 4)
  edges <- paste0("pp,", sub(",", " (pp) ", pairs), ",", c(FALSE, TRUE, TRUE, FALSE))
  expect_equal(graph_links(read_reporting(c("interaction,name,isNegated", edges))$graph), kept)
  mitab <- utils::read.delim(table_file("negated-mitab.txt"), header = FALSE)
  expect_equal(counts_of(silent(as_simple_graph(mitab))), c(6, 8))
})

test_that("a list of two kinds of node with several counts is no matrix", {
  links <- utils::read.csv(table_file("homonym-list.csv"))[1:15, ]
  links[c("spring", "summer", "autumn")] <- list(1:15 %% 2, 1:15 %% 3, 1:15 %% 4 + 1)
  expect_equal(counts_of(silent(as_simple_graph(links))), c(11, 15))
})

test_that("a count of 1,250 in records is beyond doubt", {
  for (sep in c("\t", ";")) {
    lines <- gsub(" ", sep, c("from to count", "a b 1,250", "b c 1", "c d 2", "d a 1"))
    expect_no_warning(records <- suppressMessages(link_records(local_network_file(lines))))
    expect_equal(sum(tidy(records)$count), 1254)
  }
})
