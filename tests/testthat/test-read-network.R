test_that("one line says what was read and dropped", {
  read <- read_reporting(c("from,to,weight,kind", "a,b,1,x", "b,a,2,x", "c,c,1,x", "b,c,1,y"))
  expect_identical(read$report, paste(
    "Read \"network\" (edge list): 3 nodes, 2 weighted links; dropped 1 loop,",
    "1 repeated link (weights summed) and 1 other column."
  ))
  expect_false(igraph::is_directed(read$graph))
})

test_that("the example file is Zachary's graph", {
  graph <- suppressMessages(
    read_network(system.file("extdata", "karate.csv", package = "linklimit"))
  )
  expect_identical(graph_links(graph), graph_links(igraph::make_graph("Zachary")))
})

test_that("a file's name is only a name", {
  names <- c("my {stop()} %s $(x).gml", if (l10n_info()$`UTF-8`) "r\u00e9seau social.xlsx")
  for (name in names) {
    expect_message(read_network(local_network_file(c("a b", "b c"), name)), name, fixed = TRUE)
    expect_refused(read_network(local_network_file("a", name)), "one field")
  }
  expect_refused(read_network(file.path(tempdir(), "{absent}")), "no\\s+file")
  expect_refused(read_network(tempdir()), "is\\s+a\\s+folder")
})

test_that("arguments are checked by name", {
  bad <- list(
    format = "csv", header = NA, columns = 1, columns = c(2, 2), sep = "ab", skip = -1, comment = 1,
    two_mode = "yes", encoding = 1, network = 0, strict = NULL
  )
  for (i in seq_along(bad)) {
    expect_refused(do.call(read_network, c("file", bad[i])), paste0("`", names(bad)[[i]], "` must"))
  }
  expect_refused(read_network(1), "`file` must")
  expect_refused(read_network("file", directed = 1), "directed")
  expect_refused(read_network("file", weighted = TRUE), "weighted")
})

test_that("public files give the counts in their index", {
  for (folder in c("formats", "networks")) {
    index <- utils::read.csv(shared_path(folder, "index.csv"))
    index <- index[!is.na(index$links) & !grepl("_(coordinates|parameters)", index$file), ]
    for (row in seq_len(nrow(index))) {
      graph <- suppressMessages(read_network(shared_path(folder, index$file[[row]])))
      expect_equal(
        c(igraph::vcount(graph), igraph::ecount(graph)), c(index$nodes[[row]], index$links[[row]]),
        info = index$file[[row]]
      )
    }
  }
})

# Writers of the links `from`-`to` among `names`. Those in `listing` also keep isolated nodes.
quote_csv <- function(text) paste0("\"", gsub("\"", "\"\"", text), "\"")

edge_writers <- list(
  csv = function(names, from, to) {
    c("Source,Target", paste0(quote_csv(names[from]), ",", quote_csv(names[to])))
  },
  semicolons = function(names, from, to) {
    c(
      "Title", "weight;to;from;",
      paste0("0,5;", quote_csv(names[to]), ";", quote_csv(names[from]), ";")
    )
  },
  tabs = function(names, from, to) c("# comment", paste(names[from], names[to], 1.5, sep = "\t")),
  spaces = function(names, from, to) paste(quote_csv(names[from]), quote_csv(names[to])),
  xlsx = function(names, from, to) {
    workbook_bytes(list(a = c(list(list("from", "to")), unname(Map(list, names[from], names[to])))))
  }
)

by_igraph <- function(format, attribute) {
  function(names, from, to) {
    graph <- igraph::make_graph(c(rbind(from, to)), n = length(names), directed = FALSE)
    path <- withr::local_tempfile()
    igraph::write_graph(igraph::set_vertex_attr(graph, attribute, value = names), path, format)
    readLines(path, encoding = "UTF-8")
  }
}

listing_writers <- list(
  matrix = function(names, from, to) {
    adjacency <- matrix(0, length(names), length(names))
    adjacency[cbind(c(from, to), c(to, from))] <- 1
    rows <- apply(adjacency, 1, paste, collapse = ",")
    c(paste(c("", quote_csv(names)), collapse = ","), paste(quote_csv(names), rows, sep = ","))
  },
  pajek = function(names, from, to) {
    c(
      paste("*Vertices", length(names)), sprintf('%d "%s"', seq_along(names), names), "*Edges",
      paste(from, to)
    )
  },
  gml = function(names, from, to) {
    nodes <- sprintf('node [ id %d label "%s" ]', seq_along(names), escape_markup(names))
    c("graph [", nodes, sprintf("edge [ source %d target %d ]", from, to), "]")
  },
  graphml = by_igraph("graphml", "name"),
  gexf = function(names, from, to) {
    c(
      "<gexf><graph><nodes>",
      sprintf('<node id="%d" label="%s"/>', seq_along(names), escape_markup(names)),
      "</nodes><edges>", sprintf('<edge source="%d" target="%d"/>', from, to),
      "</edges></graph></gexf>"
    )
  }
)

numbered_writers <- list(
  mtx = function(names, from, to) {
    path <- withr::local_tempfile()
    Matrix::writeMM(Matrix::sparseMatrix(from, to, dims = rep(length(names), 2)), path)
    readLines(path)
  },
  konect = function(names, from, to) {
    c("% sym unweighted", paste("%", length(from), length(names), length(names)), paste(from, to))
  },
  pajek = by_igraph("pajek", "unused")
)

savers <- list(
  text_bytes, function(lines) text_bytes(lines, "\r\n"), function(lines) text_bytes(lines, "\r"),
  function(lines) c(as.raw(c(0xef, 0xbb, 0xbf)), text_bytes(lines)),
  function(lines) iconv(list(text_bytes(lines)), "UTF-8", "UTF-16", toRaw = TRUE)[[1]],
  packed_bytes, function(lines) packed_bytes(lines, bzfile),
  function(lines) archive_bytes(list(x = lines))
)

test_that("random graphs survive every form", {
  withr::local_seed(2020)
  awkward <- c(
    "007", "7", "NA", "100000", "Lee, A", "a;b", "Zo\u00eb", "O'Neil", "a b c", "x&<y>",
    "\u6771\u4eac"
  )
  for (trial in 1:12) {
    n <- sample(6:40, 1)
    pairs <- utils::combn(n, 2)[, sample(choose(n, 2), sample(n:(2 * n), 1))]
    for (writers in c("edge_writers", "listing_writers", "numbered_writers")) {
      names <- sample(if (trial %% 3 == 0) paste(1:1000) else c(awkward, paste0("v", 1:30)), n)
      if (writers == "numbered_writers") names <- as.character(seq_len(n))
      for (form in names(get(writers))) {
        content <- get(writers)[[form]](names, pairs[1, ], pairs[2, ])
        if (!is.raw(content)) content <- sample(savers, 1)[[1]](content)
        graph <- read_reporting(content)$graph
        expect_identical(
          list(graph_links(graph), sort(graph_names(graph))),
          list(
            sorted_links(names[pairs[1, ]], names[pairs[2, ]]),
            sort(if (writers == "edge_writers") names[unique(c(pairs))] else names)
          ),
          info = paste(form, "in trial", trial)
        )
      }
    }
  }
})

test_that("damaged files give a graph or the package's error, and nothing else", {
  withr::local_seed(7)
  writers <- c(edge_writers[1:4], listing_writers, numbered_writers)
  noise <- charToRaw("\"\n,; \t#%*[]<>-09x")
  for (form in seq_along(writers)) {
    whole <- text_bytes(writers[[form]](letters[1:5], c(1, 1, 2, 3), c(2, 3, 4, 5)))
    for (trial in 1:12) {
      bytes <- if (trial %% 2 == 0) utils::head(whole, sample(length(whole), 1)) else whole
      bytes[sample(length(bytes), 2, replace = TRUE)] <- sample(noise, 2)
      result <- tryCatch(read_reporting(bytes)$graph, condition = identity)
      expect_true(inherits(result, c("igraph", "linklimit_error")), info = rawToChar(bytes))
    }
  }
})
