path <- c("1~2", "2~3")

test_that("Matrix Market coordinates keep isolated nodes", {
  for (mark in c("%%", "%")) {
    banner <- paste0(mark, "MatrixMarket matrix coordinate pattern symmetric")
    expect_network(c(banner, "% note", "4 4 2", "2 1", "3 2"), path, isolated = "4")
  }
  expect_network(c(banner, "% 3 3 2", "2 1", "3 2"), path)
  bannerless <- local_network_file(c("3 3 3", "2 1", "3 2"), "x.mtx")
  expect_refused(read_network(bannerless), "declares\\s+3")
  general <- "%%MatrixMarket matrix coordinate real general"
  read <- expect_network(c(general, "3 3 4", "1 2 .5", "2 3 -1", "1 3 0.0e+00", "3 3 1"), path)
  expect_match(read$report, "1 loop and 1 entry of zero")
  expect_network(
    c(general, "2 3 2", "1 1 1", "2 3 1"), c("left_1~right_1", "left_2~right_3"),
    isolated = "right_2"
  )
  expect_unreadable(c(banner, "3 3 3", "2 1", "3 2"), "line 2 declares 3 .* at line 4")
  expect_unreadable(c(banner, "3 3 2", "2 1", "3"), "line 4 has a link with a missing end")
  expect_unreadable(c(banner, "3 3 2", "2 1", "4 2"), "line 4 .* outside the 3 by 3 matrix")
  expect_unreadable(c(banner, "3 3 2", "0 1", "3 2"), "line 3 .* outside")
  expect_unreadable(c(banner, "2 1", "3 2"), "line 2 should give the numbers")
  expect_network(c(banner, "3 3 1", "2 1", "3 2"), path, note = "although line 2 declares 1")
})

test_that("Matrix Market arrays run down the columns", {
  banner <- "%%MatrixMarket matrix array real"
  expect_network(c(paste(banner, "general"), "3 3", 0, 1, 0, 0, 0, 1, 0, 0, 0), path)
  expect_network(c(paste(banner, "symmetric"), "3 3", 0, 1, 0, 0, 2, 0), path)
  expect_network(c(paste(banner, "skew-symmetric"), "3 3", 1, 0, 2), path)
  expect_network(c(paste(banner, "general"), "1 2", 0, 1), "left_1~right_2", isolated = "right_1")
  expect_unreadable(c(paste(banner, "general"), "3 3", 0, 1), "declares 9")
})

test_that("every kind of Pajek section gives links", {
  vertices <- c("*Vertices 4", '1 "a b" 0.1 0.2', "2 c", '3 "d" ic Red', '4 "e"')
  sections <- list(
    c("*Arcs", "1 2 1 c Blue", "*Edges", "2 3"), c("*arcslist", "2 1 -3", "4"),
    c("*EDGESLIST", "1 2", "3 2"), c("*Matrix", "0 1 0 0", "1 0", "1 0", "0 1 0 0", "0 0 0 0"),
    c("*Edges", '"a b" c', "c d"), c("*Edges 2", "1: 1 2", "2: 2 3")
  )
  for (lines in sections) expect_network(c(vertices, lines), c("a b~c", "c~d"), isolated = "e")
  expect_network(c("*Vertices 4", "*Edges", "1 2", "2 3"), path, isolated = "4")
  expect_network(c("*Vertices 3", '3 "z"', "*Edges", "1 2", "2 3"), c("1~2", "2~z"))
  expect_network(c("*Vertices 2", '0 "a"', '1 "b"', "*Edges", "0 1"), "a~b")
  expect_network(
    c("*Vertices 3", '*Arcs :1 "x"', "1 2", '*Arcs :2 "y"', "2 3"), path,
    note = "Merged 2"
  )
})

test_that("Pajek's modes and repeated labels stay apart", {
  vertices <- c("*Vertices 5 2", paste(1:5, c("a", "b", "x", "y", "z")))
  read <- expect_network(c(vertices, "*Matrix", "1 0 1", "0 1 0"), c("a~x", "a~z", "b~y"))
  expect_identical(igraph::vertex_attr(read$graph, "type"), c(FALSE, FALSE, TRUE, TRUE, TRUE))
  expect_network(
    c("*Vertices 3", "1 a", "2 b", "3 a", "*Edges", "1 2", "2 3"), c("a (1)~b", "b~a (3)"),
    note = "2 nodes share their labels"
  )
})

test_that("a Pajek project gives the network that was asked for", {
  project <- c(
    "*Partition p", "*Vertices 3", 1, 1, 2, "*Network one", "*Vertices 3", "*Edges", "1 2", "2 3",
    "*Vector v", "*Vertices 3", 5, 6, 7, "*Network two", "*Vertices 2", "*Arcs", "2 1"
  )
  expect_network(project[1:15], path)
  expect_network(project, path, note = "first of 2 networks")
  expect_network(project, "1~2", network = "two")
  expect_unreadable(project, "holds \"one\" and \"two\"", network = 3)
})

test_that("damaged Pajek files are refused by line", {
  expect_unreadable(c("*Vertices 2", "*Edges", "1 2", "2 3"), "line 4 links to \"3\"")
  expect_unreadable(c("*Vertices 2", "*Edges", "1 2", "2"), "line 4 has a link with a missing end")
  expect_unreadable(c("*Vertices 3", "1 a", "2 b"), "line 1 declares 3 nodes")
  expect_unreadable(c("*Vertices 3", "1 a", "2 b", "1 2", "2 3"), "line 4 .* repeated")
  expect_unreadable(c("*Vertices 2", "*Matrix", "0 1"), "line 2 declares 4")
  expect_unreadable(c("*Vertices 2", "*Hyperedges", "1 2"), "line 2 starts the unknown section")
  expect_unreadable(c("*Vertices", "1 a"), "line 1 should give the number")
})

test_that("GML is read by its structure, not by its layout", {
  gml <- c(
    'Creator "me [x]"', "# edge [ source 1 target 3 ]", "graph", "[ directed 1",
    'node [ graphics [ id 9 label "no" ] id 1 label "Jos&#233; &amp; ]" ]',
    'node[id 2 label "two', 'lines"]', 'node [ id "x" ] node [ id 4 label "#4" ]',
    'edge [ target 2 source 1 value 2 ] edge [ source 2 target "x" ] ]'
  )
  read <- expect_network(
    gml, c("Jos\u00e9 & ]~two\nlines", "two\nlines~x"),
    isolated = "#4", note = "^The weight of 1 link is NA.*\"x\".$"
  )
  expect_match(read$report[[1]], "2 weighted links; dropped the direction of 2 links")
  expect_identical(igraph::vertex_attr(read$graph, "id"), c("1", "2", "x", "4"))
  nodes <- "graph [ node [ id 1 ] node [ id 2 ]"
  expect_network(c(nodes, "]"), character(), isolated = c("1", "2"))
  expect_unreadable(c(nodes, "edge [ source 1 target 2 ]"), "ends at line 2 inside an open list")
  expect_unreadable(c(nodes, "edge [ source 1 ] ]"), "line 2 has a link with a missing end")
  expect_unreadable(c(nodes, "edge [ source 1 target ] ]"), "line 2 has \"]\"")
  expect_unreadable(c(nodes, "edge [ source 1 target 3 ] ]"), "line 2 links to \"3\"")
  expect_network(
    c(nodes, "edge [ source 1 target 3 ] ]"), "1~3",
    isolated = "2", strict = FALSE, note = "line 2"
  )
  expect_network(c(nodes, "node [ id 2 ] ]"), character(), isolated = c("1", "2"), note = "same id")
  expect_unreadable(c(nodes, "node [ id 2 label 7 ] ]"), "two nodes have the id \"2\"")
})

test_that("GraphML takes its names from the right key", {
  graphml <- c(
    '<?xml version="1.0"?><graphml xmlns="http://graphml.graphdrawing.org/xmlns">',
    '<key id="e" for="edge" attr.name="name"/><key id="k" for="node" attr.name="name"/>',
    '<graph edgedefault="directed"><!-- <edge source="n0" target="n2"/> -->',
    '<node id="n0"><data key="k">a &amp; b</data></node><node id="n1"/>',
    '<node id="n2"><graph><node id="n3"><data key="k">inner</data></node></graph></node>',
    '<edge source="n0" target="n1"/>', '<edge source="n1" target="n3"/>', "</graph></graphml>"
  )
  expect_network(graphml, c("a & b~n1", "n1~inner"), isolated = "n2")
  expect_unreadable(sub(' target="n3"', "", graphml), "line 7 has a link with a missing end")
  expect_unreadable(graphml[1:6], "ends at line 6, is damaged or cut short")
  expect_unreadable(append(graphml, "<hyperedge/>", 7), "hyperedges")
})

test_that("GEXF is read with its labels and counts", {
  gexf <- c(
    '<gexf xmlns="http://www.gexf.net/1.2draft"><graph><nodes count="3">',
    '<node id="0" label="a"/><node id="1" label="b"/><node id="2" label="c"/></nodes>',
    '<edges count="1">', '<edge source="0" target="1" weight="2"/></edges></graph></gexf>'
  )
  expect_match(expect_network(gexf, "a~b", isolated = "c")$report, "GEXF.*1 weighted link")
  expect_unreadable(sub('count="1"', 'count="2"', gexf), "line 3 declares 2 links")
})

test_that("XML never reads another file", {
  secret <- local_network_file("secret")
  body <- '<graphml><graph><node id="&x;"/></graph></graphml>'
  entity <- sprintf('<!ENTITY x SYSTEM "file://%s">', secret)
  expect_unreadable(c(sprintf("<!DOCTYPE graphml [%s]>", entity), body), "defines XML entities")
  definitions <- local_network_file('<!ENTITY x "secret">')
  doctype <- sprintf('<!DOCTYPE graphml SYSTEM "file://%s">', definitions)
  body <- c(
    '<graphml><key id="k" attr.name="name"/>',
    '<graph><node id="1"><data key="k">a&x;</data></node></graph></graphml>'
  )
  expect_network(c(doctype, body), character(), isolated = "a")
})

test_that("other formats are refused by name", {
  expect_unreadable(c("<!DOCTYPE html>", "<p>Not found</p>"), "a web page")
  expect_unreadable(c("version https://git-lfs.github.com/spec/v1", "size 12"), "Git LFS")
  expect_unreadable('<?xml version="1.0"?><svg/>', "root \"svg\"")
  expect_unreadable(as.raw(c(0x89, 0x50, 0, 0, 0, 1, 2, 3, 4, 5)), "binary data")
  expect_unreadable(
    c("%%MatrixMarket matrix coordinate real symmetric", "2 1 1", "2 1 1"), "square"
  )
  expect_unreadable(raw(), "empty")
  expect_unreadable("# only a comment", "no links")
  expect_unreadable("from,to", "no links")
})
