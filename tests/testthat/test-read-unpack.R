rows <- c("from,to", "Jos\u00e9,Zo\u00eb", "Zo\u00eb,\u20ac5")
links <- c("Jos\u00e9~Zo\u00eb", "Zo\u00eb~\u20ac5")

encoded <- function(lines, encoding) {
  iconv(list(text_bytes(lines)), "UTF-8", encoding, toRaw = TRUE)[[1]]
}

test_that("encodings and line ends give the same names", {
  marked <- c(paste0("\ufeff", rows[[1]]), rows[-1])
  for (encoding in c("UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE")) {
    expect_network(encoded(marked, encoding), links)
  }
  for (encoding in c("UTF-16LE", "UTF-16BE")) expect_network(encoded(rows, encoding), links)
  expect_network(encoded(rows, "CP1252"), links, note = "Line 2 .* Windows-1252")
  expect_network(c(text_bytes(rows[1:2]), encoded(rows[[3]], "CP1252")), links, note = "Line 3")
  expect_network(encoded(rows, "ISO-8859-15"), links, encoding = "ISO-8859-15")
  for (eol in c("\r\n", "\r")) {
    expect_network(text_bytes(rows, eol), links)
    expect_unreadable(text_bytes(c(rows, "x,"), eol), "line 4 ")
  }
  expect_network(utils::head(text_bytes(rows), -1), links)
  expect_network(c(text_bytes(rows), as.raw(0x1a)), links)
  expect_unreadable(utils::head(encoded(marked, "UTF-16LE"), -1), "not valid text")
  expect_unreadable(rows, "encoding \"nonsense\"", encoding = "nonsense")
  expect_unreadable(encoded(rows, "CP1252"), "line 2 is not valid UTF-8", encoding = "UTF-8")
})

test_that("XML is read in the encoding that it has", {
  xml <- '<?xml version="1.0" encoding="%s"?><graphml><graph><node id="\u20ac"/></graph></graphml>'
  expect_network(
    encoded(sprintf(xml, "ISO-8859-15"), "ISO-8859-15"), character(),
    isolated = "\u20ac"
  )
  expect_network(encoded(sprintf(xml, "UTF-16"), "UTF-16"), character(), isolated = "\u20ac")
  expect_network(sprintf(xml, "UTF-16"), character(), isolated = "\u20ac")
})

test_that("long text is decoded in blocks of whole lines", {
  blocks <- line_blocks(charToRaw("abc\r\nde\nfghij"), size = 3)
  expect_identical(vapply(blocks, rawToChar, ""), c("abc\r\n", "de\n", "fghij"))
})

test_that("compressed files are read whole or not at all", {
  long <- paste(1:3000, 2:3001)
  for (connect in list(gzfile, bzfile, xzfile)) {
    expect_network(packed_bytes(rows, connect), links)
    expect_network(c(packed_bytes(rows[1:2], connect), packed_bytes(rows[[3]], connect)), links)
    packed <- packed_bytes(long, connect)
    expect_unreadable(utils::head(packed, length(packed) %/% 2), "damaged or cut short")
    packed[[200]] <- xor(packed[[200]], as.raw(0x55))
    expect_unreadable(packed, "damaged or cut short")
  }
})

test_that("an archive gives its one network", {
  konect <- list(
    "x/README.x" = "About this", "x/meta.x" = "name: x", "x/ent.x.name" = c("a", "b"),
    "x/out.x" = c("% sym unweighted", "1 2", "2 3")
  )
  expect_network(packed_bytes(archive_bytes(konect, "tar"), bzfile), c("1~2", "2~3"))
  expect_network(
    archive_bytes(list(data.txt = rows, readme.html = "x", "__MACOSX/._data.txt" = "x")), links
  )
  expect_network(
    archive_bytes(list(x.gml = "graph [ node [ id 1 ] ]", x.txt = "About")), character(),
    isolated = "1"
  )
  twice <- archive_bytes(list(x.net = c("*Vertices 2", "*Edges", "1 2"), x.paj = "*Vertices 0"))
  expect_network(twice, "1~2", note = "first of 2 networks")
  two <- archive_bytes(list(a.csv = rows, "more/b.csv" = c("1,2", "2,3")))
  expect_unreadable(two, "several networks: \"a.csv\" and \"more/b.csv\"")
  expect_network(two, c("1~2", "2~3"), network = "b.csv")
  expect_unreadable(utils::head(two, -30), "damaged")
  tar <- archive_bytes(konect[4], "tar")
  expect_unreadable(utils::head(tar, grepRaw("2 3", tar) - 1), "cut short")
  stored <- archive_bytes(list(a.csv = rows), level = 0)
  stored[[grepRaw("Jos", stored)]] <- charToRaw("K")
  expect_unreadable(stored, "damaged")
})

test_that("Netzschleuder's nodes give names and isolated nodes", {
  members <- list(
    edges.csv = c("# source, target, weight", "0,1,2", "1,2,1"),
    nodes.csv = c(
      "# index, name, _pos", paste0(0:3, ",", c("a", '"b, c"', "#d", "e"), ',"array([1, 2])"')
    ),
    gprops.csv = c("# prop_name, value", "name,x")
  )
  expect_network(archive_bytes(members), c("a~b, c", "b, c~#d"), isolated = "e")
})

test_that("a sheet is read like a table", {
  sheet <- list(
    list("My network"), list(), list(NA, "Weight", "Target", "Source"),
    list(NA, 0.5, 100000, "007"), list(NA, 1, "NA", 100000), list(NA, 1, "NA", "a \"b\", c")
  )
  expected <- c("007~100000", "100000~NA", "NA~a \"b\", c")
  expect_network(workbook_bytes(list(Data = sheet)), expected)
  nodes <- lapply(c("Id", "007", "100000", "NA", "a \"b\", c", "alone"), list)
  expect_network(workbook_bytes(list(Nodes = nodes, Edges = sheet)), expected, isolated = "alone")
  expect_unreadable(workbook_bytes(list(Data = c(sheet, list(list(NA, 1, "x"))))), "line 7 ")
  matrix <- list(list(NA, "a", "b", "c"), list("a", NA, 1), list("b", 1, 0, 1), list("c", NA, 1))
  book <- workbook_bytes(
    list(Empty = list(), First = matrix, Second = list(list(1, 2), list(2, 3)))
  )
  expect_network(book, c("a~b", "b~c"), note = "sheet \"First\"")
  expect_network(book, c("1~2", "2~3"), network = "Second")
})

test_that("absurd sizes are refused before they are allocated", {
  banner <- "%%MatrixMarket matrix coordinate pattern general"
  expect_unreadable(c(banner, "5 5 9000000000000", "1 2"), "declares 9,000,000,000,000 links")
  expect_unreadable(c(banner, "150000000 150000000 1", "1 2"), "declares 150,000,000 nodes")
  expect_unreadable(c("*Vertices 99999999999", "*Edges", "1 2"), "linklimit.max_links")
  expect_unreadable(c("% sym unweighted", "% 1 2000000000 2000000000", "1 2"), "limit is")
  expect_unreadable(c("# Nodes: 2 Edges: 999999999999", "1 2"), "limit is 200,000,000")
  zip <- archive_bytes(list(a.csv = rows))
  zip[grepRaw("PK\001\002", zip, fixed = TRUE) + 24:27] <- as.raw(c(0, 0, 0, 0x7f))
  expect_unreadable(zip, "declares 2,130,706,432 bytes")
  far <- '<row r="1048576"><c r="XFD1048576"><v>1</v></c></row>'
  expect_unreadable(workbook_bytes(list(a = list(list(1, 2))), far), "spans 17,179,869,184 cells")
})

test_that("the limit on links is the user's to set", {
  lines <- c("from to", paste(1:5, 2:6))
  withr::local_options(linklimit.max_links = 4)
  expect_unreadable(lines, "limit is 4")
  expect_unreadable(lines[-1], "limit is 4")
  expect_unreadable(c("*Vertices 6", "*Edges", lines[-1]), "limit is 4")
  expect_unreadable(packed_bytes(raw(2^24 + 1)), "unpacks to at least")
  withr::local_options(linklimit.max_links = 5)
  expect_network(lines, paste(1:5, 2:6, sep = "~"))
})
