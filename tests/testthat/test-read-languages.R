path <- c("a~b", "b~c")
numbered <- c("1~2", "2~3")

directed_links <- function(content, ...) {
  ends <- igraph::as_edgelist(read_reporting(content, directed = TRUE, ...)$graph)
  sort(paste(ends[, 1], ends[, 2], sep = ">"))
}

test_that("JSON is read as each library writes it", {
  json <- function(text) chartr("'", "\"", text)
  links <- "[{'source': 'a', 'target': 'b', 'weight': NaN}, {'source': 'b', 'target': 'c'}]"
  nodes <- "[{'id': 'a'}, {'id': 'b'}, {'id': 'c'}, {'id': 'z'}]"
  wrap <- function(items) gsub("[}]", "}}", gsub("[{]", "{'data': {", items))
  for (text in c(
    sprintf("{'directed': false, 'graph': {}, 'nodes': %s, 'links': %s}", nodes, links),
    sprintf("{'elements': {'nodes': %s, 'edges': %s}}", wrap(nodes), wrap(links)),
    sprintf("{'nodes': %s, 'edges': %s}", gsub("id", "key", nodes), links),
    sprintf(
      "{'nodes': %s, 'edges': %s}", nodes, gsub("target", "to", gsub("source", "from", links))
    ),
    sprintf("{'graph': {'nodes': {'a': {}, 'b': {}, 'c': {}, 'z': {}}, 'edges': %s}}", links),
    sprintf("{'nodes': %s, 'adjacency': [[{'id': 'b'}], [{'id': 'c'}], [], []]}", nodes),
    sprintf("{'nodes': %s, 'links': [[0, 1], [1, 2]]}", gsub("id", "name", nodes))
  )) {
    expect_network(json(text), path, isolated = "z")
  }
  expect_network(json(links), path)
  by_position <- json(sprintf("{'nodes': %s, 'links': [[0, 1], [1, 2]]}", nodes))
  expect_network(by_position, path, isolated = "z", note = "positions")
  by_number <- json("{'nodes': [{'id': 2}, {'id': 100000}], 'links': [[1e5, 2]]}")
  expect_network(by_number, "2~100000")
  expect_identical(directed_links(json(links)), c("a>b", "b>c"))
  expect_unreadable(json(sprintf("{'nodes': %s, 'links': [['a', 'y']]}", nodes)), "link 1 links to")
  expect_unreadable(json("{'nodes': [1, 2]}"), "without a list")
  expect_unreadable(json(substr(links, 1, 30)), "damaged or cut short")
  expect_unreadable(json("{'a': 1 %s%s%s%s%n%n}"), "damaged or cut short")
  expect_unreadable(paste0(strrep("[", 1e5), strrep("]", 1e5)), "nested more than")
})

test_that("DOT's chains, subgraphs and lists give their links", {
  expect_network(c("/* x -- y */ strict graph \"G\" {", "a -- b -- c // d -- e", "}"), path)
  expect_network(
    "digraph { rankdir=LR; node [shape=box]; a:n -> b:p:s [label=\"x -> y]\"]; b->c; z }", path,
    isolated = "z"
  )
  expect_network(
    "graph { {a; b} -- subgraph s { c -- d } -- e; f, g -- 1.5 }",
    c("a~c", "a~d", "b~c", "b~d", "c~d", "c~e", "d~e", "f~1.5", "g~1.5")
  )
  expect_network(
    "graph { \"x\" + \"y\" -- \"say \\\"hi\\\"\"; \"node\" -- xy [label=<<b>no</b>>] }",
    c("xy~say \"hi\"", "node~xy")
  )
  graph <- expect_network(
    "graph { 1 [label=a, age=3]; 2 [label=b]; 3 [label=c]; 1 -- 2 -- 3 [weight=4][label=no] }", path
  )$graph
  expect_equal(list(igraph::E(graph)$weight, igraph::V(graph)$age), list(c(4, 4), c(3, NA, NA)))
  expect_identical(directed_links("digraph { a -> b; b -> c [dir=both] }"), c("a>b", "b>c", "c>b"))
  expect_network(c("graph { x -- y }", "graph { a -- b -- c }"), path, network = 2)
  expect_unreadable(c("graph {", "a -- b"), "ends at line 2 inside a graph")
  expect_unreadable(c("graph {", "a -- ;", "}"), "line 2 has \"--\"")
  expect_unreadable("graph { a: }", "line 1 has \":\"")
  expect_unreadable(c("graph {", "a -> b", "}"), "line 2 has \"->\"")
  many <- paste0("{", paste0("n", 1:20000, collapse = " "), "}")
  expect_unreadable(sprintf("graph { %s -- %s }", many, many), "400,000,000 links")
})

test_that("DL files are read in each layout", {
  dl <- function(header, ...) c(paste("DL n=3", header), "data:", ...)
  labels <- "labels: a, b c"
  expect_network(dl("", "0 1 0 1", "0 1 0 1 0"), numbered)
  expect_network(dl(paste("diagonal = absent", labels), "1 0", "1 1", "0 1"), path)
  expect_network(dl(paste("format=lowerhalf diagonal absent", labels), "1", "0 1"), path)
  expect_network(dl(paste("format = upperhalf", labels), "0 1 0", "0 1", "0"), path)
  expect_network(dl("labels embedded", "c a b", "a 0 0 1", "b 1 1 0", "c 0 0 1"), path)
  expect_network(dl(paste("format=edgelist1", labels), "1,2", "2 3 0.5", "1 3 0"), path)
  expect_network(dl("format=el1 labels embedded:", "a b", "B c"), path)
  expect_network(dl(paste("format=nodelist1", labels), "2 1 3"), path)
  expect_network(dl("labels:\n\"a 1\"\n\"n=2\"\nc", "0 1 0 0 0 0 0 0 0"), "a 1~n=2", isolated = "c")
  sided <- c("dl nr=2, nc=3", "row labels: a b", "col labels: x y z")
  expect_network(c(sided, "data:", "1 0 1", "0 1 0"), c("a~x", "a~z", "b~y"))
  expect_network(c(sided, "format=nodelist2 data:", "1 1 3", "2 2"), c("a~x", "a~z", "b~y"))
  several <- dl("nm=2 level labels: kin work", "0 0 1 0 0 0 0 0 0", "0 1 0 1 0 1 0 1 0")
  expect_network(several, "1~3", isolated = "2", note = "first of 2")
  expect_network(several, numbered, network = "work")
  expect_network(dl("nm=2 format=edgelist1", "1 3", "!", "1 2", "2 3"), numbered, network = 2)
  expect_unreadable(dl("", "0 1 0", "1 0"), "declares 9 values, but 5")
  expect_unreadable(dl("format=edgelist1", "1 2", "2 4"), "line 4 links to \"4\"")
  expect_unreadable(dl("format=blockmatrix", "1"), "\"blockmatrix\"")
  expect_unreadable(c("dl n=900000000", "data:"), "declares 900,000,000 nodes")
})

test_that("GDF gives labels, attributes and directions", {
  gdf <- c(
    "nodedef> name VARCHAR, label VARCHAR, age INT", "n1,'a',3", "n2,'b, jr',4", "n3,c,5",
    "edgedef> node1 VARCHAR, node2 VARCHAR, weight DOUBLE, directed BOOLEAN", "n1,n2,2.5,true",
    "n2,n3,1,false"
  )
  graph <- expect_network(gdf, c("a~b, jr", "b, jr~c"))$graph
  expect_equal(list(igraph::V(graph)$age, igraph::E(graph)$weight), list(3:5, c(2.5, 1)))
  expect_identical(directed_links(gdf), c("a>b, jr", "b, jr>c", "c>b, jr"))
  expect_unreadable(c(gdf, "n1,n9,1,true"), "line 8 links to \"n9\"")
  expect_unreadable(gdf[1:4], "edgedef")
})

test_that("DIMACS files are read with and without their letters", {
  expect_network(c("c x", "p edge 4 2", "e 1 2", "e 2 3"), numbered, isolated = "4")
  expect_network(c("p tw 3 2", "1 2", "c x", "2 3"), numbered)
  expect_identical(directed_links(c("p sp 3 2", "n 1 s", "a 2 1 7", "a 2 3 1")), c("2>1", "2>3"))
  expect_unreadable(c("p edge 3 3", "e 1 2", "e 2 3"), "declares 3 links, but only 2")
  expect_unreadable(c("p edge 3 2", "e 1 2", "e 2 4"), "line 3 links to \"4\"")
  expect_unreadable(c("p edge 900000000 1", "e 1 2"), "declares 900,000,000 nodes")
})

test_that("a METIS file is known by its counts", {
  expect_network(c("% x", "4 2", "2", "1 4", "% y", "", "2"), c("1~2", "2~4"), isolated = "3")
  graph <- expect_network(c("3 2 011 2", "9 9 2 5", "9 9 1 5 3 7", "9 9 2 7"), numbered)$graph
  expect_equal(igraph::E(graph)$weight, c(5, 7))
  square <- c("4 4", "2 4", "1 3", "2 4", "1 3")
  expect_network(square, c("1~2", "2~3", "3~4", "1~4"))
  expect_unreadable(square[1:4], "declares 4 links, but only 3", format = "metis")
  expect_unreadable(c("3 2", "2", "3 3", "2"), "only one of its ends", format = "metis")
})

test_that("lists of neighbours are known by their name or their shape", {
  links <- c("1~2", "1~3", "1~4", "1~5", "2~3", "4~5")
  lists <- c("1 2 3 4 5", "2 1 3", "3 1 2", "6", "4 1 5", "5 1")
  expect_network(lists, links, isolated = "6")
  expect_network(sub("^(.)", "\\1:", lists), links, isolated = "6")
  expect_unreadable(c("1 2,5 3,1", "2 3,4"), "one neighbour", format = "adjlist", sep = " ")
  sif <- c("a b\tbinds\tc\td", "c\tblocks\td", "z")
  expect_network(sif, c("a b~c", "a b~d", "c~d"), isolated = "z", format = "sif")
})

test_that("XML is read with more elements than libxml2 can list", {
  skip_on_cran()
  start <- "<graphml xmlns='urn:x'><graph><node id='a'/><node id='b'/><edge source='a' target='b'/>"
  expect_network(c(start, strrep("<x/>", most_xml_elements * 1.05), "</graph></graphml>"), "a~b")
  local_constant("most_xml_elements", 3)
  file <- local_network_file(c(start, "<node id='c'/><node id='d'/></graph></graphml>"))
  expect_refused(read_network(file), "more than 3 XML elements of one kind")
})

test_that("directions and weights follow each format's specification", {
  arcs <- function(content, ...) {
    links <- igraph::as_data_frame(read_reporting(content, directed = TRUE, ...)$graph)
    sort(trimws(paste(links$from, links$to, links$weight)))
  }
  file <- function(name) readLines(test_path("fixtures", "tables", name), warn = FALSE)
  expect_equal(arcs(file("half.dl")), c("1 2", "1 3", "2 1", "3 1"))
  expect_equal(arcs(file("graphology.json")), c("1 2", "2 3", "3 2"))
  expect_equal(arcs(file("defaults.dot")), c("a b 4", "b a 4", "b c 4", "c b 4"))
  expect_equal(arcs(file("flow.min")), c("1 2 4", "2 3 2"))
  expect_equal(
    arcs(c(
      "digraph { a -> b [weight=1]; edge [weight=2]; { b -> c; edge [weight=3]; c -> d }",
      "{ d -> e } e -> f [dir=back]; edge [weight=5]; f -> g [weight=6]; g -> h }"
    )),
    c("a b 1", "b c 2", "c d 3", "d e 2", "f e 2", "f g 6", "g h 5")
  )
  weights <- function(name) igraph::E(read_reporting(file(name))$graph)$weight
  expect_equal(weights("adjacency.json"), c(3, 5))
  expect_equal(weights("attvalue.gexf"), c(7, 2))
  expect_network(file("tuple-ids.json"), c("(0, 0)~(0, 1)", "(0, 0)~(1, 0)"))
  expect_network(file("missing-value.dl"), "1~2", isolated = "3", note = "1 pair was not observed")
})
