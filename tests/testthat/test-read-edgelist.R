named <- c("a~b", "b~c", "c~a")
numbered <- c("1~2", "2~3", "3~1", "3~4")

test_that("every separator gives the same graph", {
  for (sep in c(" ", "   ", "\t", ",", ", ", ";", "|", " \t ", "\t\t")) {
    expect_network(gsub("~", sep, named), named)
    expect_network(gsub("~", sep, numbered), numbered)
  }
  expect_network(c("a b", "b\tc", "c\ta"), named)
  expect_network(c("1 2\t0.5", "2 3\t1", "3 1\t2", "3 4\t2"), numbered)
  expect_network(c("a:b", "b:c", "c:a"), named, sep = ":")
  expect_unreadable(c("a:b", "b:c"), "line 1 .* has one field")
})

test_that("separators inside other columns do not split the ends", {
  expect_network(c("1 2 0,5", "2 3 1,5", "3 1 2,25", "3 4 1,0"), numbered)
  expect_network(c("1, 2, 5", "2, 3, 1", "3, 1, 2", "3, 4, 1"), numbered)
  expect_network(c("1;2;0,5", "2;3;1,5", "3;1;2,25", "3;4;1,0"), numbered)
  expect_network(c("a\tb\t0,5", "b\tc\t1,5", "c\ta\t2"), named)
  expect_network(c("a b {'w': 1, 'x': 2}", "b c {}", "c a {'w': 1, 'x': 3}"), named)
  expect_network(c("a,b,x;y", "b,c,z", "c,a,z"), named)
  expect_network(c("from,to,tags", "a,b,x;y", "b,c,y;z", "c,a,x;z"), named)
  expect_network(
    c("New York,San Jose", "San Jose,Las Vegas"), c("New York~San Jose", "San Jose~Las Vegas")
  )
  expect_network(c("Room 1 2,Room 3", "Room 3,Room 4"), c("Room 1 2~Room 3", "Room 3~Room 4"))
  expect_network(c("Lee, A\tKim, B", "Kim, B\tRay, C"), c("Lee, A~Kim, B", "Kim, B~Ray, C"))
  expect_network(c("Lee, A;Kim, B", "Kim, B;Ray, C"), c("Lee, A~Kim, B", "Kim, B~Ray, C"))
  expect_network(c("a,b;c", "a,b;d"), c("a,b~c", "a,b~d"), note = "commas would also do")
})

test_that("quotes protect names", {
  links <- c("Lee, A~Kim B", "Kim B~say \"hi\" now")
  expect_network(c('"Lee, A","Kim B"', '"Kim B","say ""hi"" now"'), links)
  expect_network(c('"Lee, A" "Kim B"', '"Kim B" "say \\"hi\\" now"'), links)
  expect_network(c("'Lee A' 'Kim B'", "'Kim B' Ray"), c("Lee A~Kim B", "Kim B~Ray"))
  expect_network(
    c("O'Neil,5\" disk", "O'Neil,\"Al\" Ray"), c("O'Neil~5\" disk", "O'Neil~\"Al\" Ray")
  )
  expect_network(c('"C:\\","b"', '"b","c"'), c("C:\\~b", "b~c"))
  expect_network(c("from,to,note", 'a,b,"one', 'two"', "b,c,x", "c,a,y"), named)
  expect_unreadable(c("a,b", 'b,"c', "c,a"), "line 2 opens a quote")
  expect_unreadable(c("a,b", 'b,"c', 'c,a"'), "from line 2 into the next")
})

test_that("names stay text", {
  links <- c("007~7", "7~100000", "100000~12345678901234567890", "12345678901234567891~7")
  expect_network(sub("~", ",", links), links)
  expect_network(c("NA,ZA", "ZA,TRUE", "NULL,NA"), c("NA~ZA", "ZA~TRUE", "NULL~NA"))
  expect_network(c("{a},{stop()}", "{a},%s"), c("{a}~{stop()}", "{a}~%s"))
  expect_network(c("a\u00a0,b", " b ,c", "c,\u00a0a"), named)
  expect_network(c("e\u0301,b", "c,\u00e9"), c("\u00e9~b", "c~\u00e9"))
  expect_network(c("a,b", "B,a"), c("a~b", "a~B"), note = "\"B\" on line 2 and \"b\" are different")
  expect_network(c("1,2.0", "2,3.0"), c("1~2.0", "2~3.0"), note = "are different nodes")
  expect_identical(graph_names(read_reporting(c("10 9", "9 2"))$graph), c("2", "9", "10"))
  expect_identical(graph_names(read_reporting(c("z b", "b a"))$graph), c("a", "b", "z"))
})

test_that("a header names the ends in any order and case", {
  expect_network(c("Weight,TARGET,Type,source", "1,b,x,a", "2,c,x,b", "1,a,x,c"), named)
  expect_network(c("id,node_1,node_2", "7,a,b", "8,b,c", "9,c,a"), named)
  expect_network(c("year;Source ID;Target ID", "1;a;b", "1;b;c", "2;c;a"), named)
  expect_network(c("score protein1 protein2", "1 a b", "1 b c", "2 c a"), named)
  expect_network(c("# weight, source, target", "9,1,2", "9,2,3", "9,3,1", "9,3,4"), numbered)
  expect_network(c("x,y,z", "p,a,b", "p,b,c", "q,c,a"), named, columns = c("y", "Z"))
  expect_network(c("p,a,b", "p,b,c", "q,c,a"), named, columns = 2:3)
  expect_unreadable(c("x,y", "a,b"), "names \"z\", but the header has", columns = c("x", "z"))
  expect_unreadable(c("a,b", "b,c"), "only columns 1 to 2", columns = c(1, 3))
  expect_unreadable(c("Id,Label", "1,a", "2,b"), "table of nodes")
})

test_that("unfamiliar headers are told from links", {
  expect_network(c("p q", gsub("~", " ", numbered)), numbered)
  expect_network(c("foo,bar,baz", "a,b,1", "b,c,2", "c,a,1"), named, note = "for the ends")
  expect_network(c("Person,Friend", "a,b", "b,c", "c,a"), named, note = "for a header")
  expect_network(c("V1,V2", "a,b", "b,c", "c,a"), named, note = "for a header")
  chain <- paste(state.name[1:40], state.name[2:41], sep = "~")
  expect_network(c("Caller,Callee", sub("~", ",", chain)), chain, note = "for a header")
  expect_network(c("0,1", "a,b", "b,c", "c,a"), named)
  expect_network(c("x,y", "a,b", "b,c", "c,a"), c("x~y", named), note = "for a link.*header = TRUE")
  expect_network(c("x,y", "a,b", "b,c", "c,a"), named, header = TRUE)
  expect_network(c("node1,node2", "node2,node3"), c("node1~node2", "node2~node3"))
  expect_network(
    c("node1,node2", "node3,node4"), c("node1~node2", "node3~node4"),
    note = "for a link"
  )
  expect_network(c("from,to", "to,be"), c("from~to", "to~be"), header = FALSE)
  expect_network(c("from,to", "to,be"), "to~be", note = "header = FALSE")
  expect_network(c("go,to", "to,be", "from,to"), c("go~to", "to~be", "from~to"))
  expect_network(
    c("from,to", "a,b", "from,to", "b,c", "c,a"), named,
    note = "line 3, which repeats"
  )
})

test_that("row numbers written by R and pandas are not an end", {
  ends <- data.frame(V1 = c(1, 2, 3, 3, 4) + 10, V2 = c(2, 3, 1, 4, 5) + 10, V3 = 0.5)
  links <- paste(ends$V1, ends$V2, sep = "~")
  for (write in list(utils::write.csv, utils::write.csv2, utils::write.table)) {
    expect_network(utils::capture.output(write(ends[1:2])), links)
    expect_network(
      utils::capture.output(write(ends)), links,
      note = "\"V1\" and \"V2\" for the ends"
    )
    expect_network(utils::capture.output(write(stats::setNames(ends[1:2], c("from", "to")))), links)
  }
  expect_network(c(",0,1", paste(0:4, ends$V1, ends$V2, sep = ",")), links)
})

test_that("titles, empty rows and trailing separators are passed over", {
  expect_network(
    c("Friends, 2020, by me", ",,", "Source,Target,", "a,b,", "", "b,c,", ",,", "c,a,"), named
  )
  expect_network(c("sep=;", "from;to", "a;b", "b;c", "c;a"), named)
  expect_network(c(",,", ",from,to", ",a,b", ",b,c", ",c,a"), named)
  expect_network(c("Friends", "a,b", "b,c", "c,a"), named, note = "Skipped line 1")
  expect_network(
    c("My small network", "foo bar", gsub("~", " ", numbered)), numbered,
    note = "title"
  )
  expect_network(c("Some friends", "foo bar", gsub("~", " ", numbered)), numbered, note = "title")
  expect_network(c("A list of my friends", "a b", "b c", "c a"), named, note = "title")
  expect_network(c("Three good friends", "a b", "b c", "c a"), named, note = "title")
  weighted <- paste(gsub("~", " ", numbered), 9)
  expect_network(c("Source Node Target Node Weight", weighted), numbered, note = "title")
  expect_network(c("Links from A to B", "from,to", "a 1,b 1"), "a 1~b 1")
  expect_network(c("a,z", "a,b", "b,c", "c,a"), named, skip = 1)
})

test_that("comments are told from names that start with their mark", {
  expect_network(c("# a, b", "% c", "1 2 # first", "2 3", "# more", "3 1", "3 4"), numbered)
  expect_network(c("1,2 # first", "2,3", "3,1", "3,4"), numbered)
  expect_network(c("# tags", "#a,#b", "#b,#c"), c("#a~#b", "#b~#c"), note = "Names start with")
  expect_network(c("x,#a", "#a,y", "x,y"), c("x~#a", "#a~y", "x~y"), note = "Names start with")
  expect_network(c("a,b", "#a,z", "b,c", "c,a"), named, note = "line 2 as a comment")
  expect_network(c("a,b", "#a,b"), c("a~b", "#a~b"), comment = "")
  expect_network(c("// x y", "a b", "b c", "c a"), named, comment = "//")
})

test_that("a missing end is reported with its line", {
  expect_unreadable(c("from,to", "a,b", "", "b,", "c,a"), "line 4 has a link with a missing end")
  expect_unreadable(c("a,b,1", ",c,1", "c,a,1", ",a,2"), "line 2 \\(like 1 more\\)")
  expect_unreadable(c("1\t2\t1", "2\t\t5", "3\t1\t1", "3\t4\t1"), "line 2 ")
  expect_unreadable(c("# c", "1 2", "2 3", "3"), "line 4 ")
  expect_unreadable(c("a,", "a,b", "b,c", "c,a"), "line 1 ")
  expect_unreadable(c("a,b", "#N/A,c", "c,a"), "line 2 ")
  expect_unreadable(c("a,b", "b,c", "c,#REF!"), "line 3 ")
  expect_unreadable(c("Target,Weight", "a,1", "b,2"), "one end of the links is missing")
  expect_unreadable(c("9", "1 2", "2 3", "3 1"), "line 1 ")
  expect_unreadable(c("from,to,note", 'a,b,"x', 'y"', "b,,z"), "line 4 ")
  expect_network(c("a,b", "z,", "b,c", "c,a"), named, strict = FALSE, note = "line 2 ")
  expect_network(c("1 2 7", "2 3 7", "3 1", "3 4 7"), numbered, note = "line 3 has 2")
})

test_that("rows with too many fields stop the reading", {
  expect_unreadable(c("from,to", "a,b", "Lee, A,c"), "line 3 has 3 fields where 2")
  expect_unreadable(c("from,to,weight", "a,b,1", "Lee, A,c,1"), "line 3 has 4 fields where 3")
  expect_unreadable(c("a b", "b New York", "c a"), "line 2 has 3 fields")
  lists <- c("1 2 3 4 5", "2 3", "3 4 5", "6")
  expect_unreadable(lists[1:3], "adjlist")
  expect_unreadable(c("1 2 3 4", "2 3", "3 4 5", "4 5", "5 6"), "adjlist")
  expect_network(
    lists, c("1~2", "1~3", "1~4", "1~5", "2~3", "3~4", "3~5"),
    isolated = "6", format = "adjlist"
  )
  expect_network(
    c("from,to,weight", "a,b,0,5", "b,c,1", "c,a,2,5"), named,
    note = "beyond 3 fields"
  )
  expect_network(c("a,b,x", "b,c,", "c,a,"), named)
})

test_that("doubtful rows are kept and named", {
  expect_network(c("a,b,1", "b,c,0.0", "c,a,2"), named, note = "line 2 although its weight is 0")
  expect_network(
    c(paste(1:6, 2:7, sep = ","), "Rest,6"), c(paste(1:6, 2:7, sep = "~"), "Rest~6"),
    note = "\"Rest\" on line 7"
  )
})

test_that("KONECT's header is followed", {
  read <- expect_network(
    c("% asym posweighted", "% 2 4 4", "1 2 5", "2 3 1"), c("1~2", "2~3"),
    isolated = "4"
  )
  expect_match(read$report, "KONECT.*4 nodes, 2 weighted links; dropped the direction")
  read <- expect_network(
    c("% bip unweighted", "% 3 2 3", "1 1", "1 2", "2 1"),
    c("left_1~right_1", "left_1~right_2", "left_2~right_1"),
    isolated = "right_3"
  )
  expect_identical(igraph::vertex_attr(read$graph, "type"), c(FALSE, FALSE, TRUE, TRUE, TRUE))
  expect_network(c("% bip unweighted", "1\t1\t", "2\t1\t"), c("left_1~right_1", "left_2~right_1"))
  short <- c("% sym unweighted", "% 3 3 3", "1 2", "2 3")
  expect_unreadable(short, "line 2 declares 3 links, but only 2 follow up to the end at line 4")
  expect_network(short, c("1~2", "2~3"), strict = FALSE, note = "declares 3 links")
})

test_that("SNAP's header and a line of counts are followed", {
  snap <- c("# Undirected graph", "# Nodes: 4 Edges: 2", "# FromNodeId\tToNodeId", "0\t1", "1\t3")
  expect_network(snap, c("0~1", "1~3"), isolated = "2")
  expect_network(c(snap[1:4], "1\t30"), c("0~1", "1~30"), note = "declares 4 nodes")
  expect_unreadable(snap[1:4], "line 2 declares 2 links")
  rows <- c(gsub("~", " ", numbered), "4 1")
  expect_network(c("4 5", rows), c(numbered, "4~1"), note = "numbers of nodes and links")
  expect_network(c("6 6 5", rows), c(numbered, "4~1"), isolated = c("5", "6"), note = "numbers of")
  expect_network(c("4 5", rows), c(numbered, "4~1", "4~5"), header = FALSE)
})

test_that("a matrix in long form has no link where it has 0", {
  pairs <- expand.grid(ego = 1:4, alter = 1:4)
  tie <- as.integer(paste(pairs$ego, pairs$alter, sep = "~") %in% numbered)
  lines <- c(
    "ego,alter,advice,kin", paste(pairs$ego, pairs$alter, tie, c(0, 1, rep(0, 14)), sep = ",")
  )
  expect_network(lines, numbered, note = "Every pair is listed.*columns \"advice\" and \"kin\"")
  expect_network(lines, "1~2", isolated = c("3", "4"), columns = c("ego", "alter", "kin"))
  expect_network(lines, c(numbered, "1~4", "2~4"), columns = 1:2)
  expect_unreadable(c("id,pick1,pick2,pick3", "a,b,c,d", "b,a,c,d"), "lists a node's neighbours")
})

test_that("weights are read to the last bit, in any number of rows", {
  set.seed(1)
  text <- c(
    sprintf("%.*f", sample(0:8, 500, TRUE), stats::runif(500, 1, 1e6)), "0.1", ".5", "5.",
    "9007199254740991", "9007199254740993", "0.00000000000000000001", "1e3", "-2.5"
  )
  file <- withr::local_tempfile(lines = c(
    "from,to,weight", paste0("n", seq_along(text), ",n", seq_along(text) + 1, ",", text)
  ))
  # jsonlite reads numbers with the C library, which rounds correctly. R's own reader need not.
  exact <- jsonlite::fromJSON(sprintf("[%s]", toString(sub("^[.]", "0.", paste0(
    text, ifelse(grepl("[.]$", text), "0", ifelse(grepl("[.e]", text), "", ".0"))
  )))))
  expect_identical(igraph::edge_attr(quietly(read_network(file)), "weight"), exact)
})

test_that("names of any length stay apart, however many there are", {
  set.seed(1)
  # They differ only in their last letters, or in their length.
  names <- unique(c(strrep("a", 1:30), paste0(strrep("b", rep(1:20, 150)), rep(1:150, each = 20))))
  from <- sample(names)
  to <- c(from[-1], from[[1]])
  graph <- read_reporting(c("from,to", paste(from, to, sep = ",")))$graph
  expect_setequal(graph_names(graph), names)
  expect_identical(graph_links(graph), sorted_links(from, to))
})

test_that("a NUL or a byte beyond ASCII is found at any place", {
  plain <- charToRaw(strrep("a", 19))
  expect_identical(cpp_survey_bytes(plain), list(ascii = TRUE, nul = FALSE))
  for (place in seq_along(plain)) {
    survey <- function(byte) unlist(cpp_survey_bytes(replace(plain, place, as.raw(byte))))
    expect_identical(survey(0), c(ascii = TRUE, nul = TRUE))
    expect_identical(survey(128), c(ascii = FALSE, nul = FALSE))
  }
})

test_that("a weight that is no number is reported", {
  lines <- c("from,to,weight", "a,b,2", "b,c,about 3", "c,a,1", "c,d,", "d,e,4", "e,a,2")
  read <- read_reporting(lines)
  expect_identical(igraph::edge_attr(read$graph, "weight"), c(2, NA, 1, NA, 4, 2))
  expect_match(read$report[[2]], "weight of 2 links is NA.*\"b\".*\"c\"")
})
