path <- c("a~b", "b~c")

test_that("a matrix is read with or without names", {
  body <- c("0,1,0", "1,0,1", "0,1,0")
  labelled <- paste0(c("a", "b", "c"), ",", body)
  for (sep in c(",", ";", "\t", " ")) {
    expect_network(gsub(",", sep, body), c("1~2", "2~3"))
    expect_network(gsub(",", sep, c("a,b,c", body)), path)
    for (header in list(NULL, ",a,b,c", "a,b,c", "id,a,b,c")) {
      expect_network(gsub(",", sep, c(header, labelled)), path)
    }
  }
  expect_null(igraph::vertex_attr(read_reporting(body)$graph, "name"))
  expect_network(c("Who knows whom", ",a,b,c,", paste0(labelled, ",")), path, note = "title")
  expect_network(c("id1,id2,id3", body), c("id1~id2", "id2~id3"))
})

test_that("numbers can be the names", {
  body <- c("0,1,0", "1,0,1", "0,1,0")
  expect_network(c(",5,007,7", paste0(c("5", "007", "7"), ",", body)), c("5~007", "007~7"))
  expect_network(c("0,1,2", body), c("0~1", "1~2"))
  expect_network(c("10,20,30", body), c("10~20", "20~30"))
  expect_network(c("id,10,20,30", paste0(1:3 * 10, ",", body)), c("10~20", "20~30"))
  expect_network(c(",X1,X2,X3", paste0(1:3, ",", body)), c("1~2", "2~3"))
  expect_network(c(",V1,V2,V3", paste0(1:3, ",", body)), c("1~2", "2~3"), note = "by position")
  expect_network(c(",a,b,c", paste0(1:3, ",", body)), path, note = "by position")
})

test_that("columns are paired with rows by name", {
  expect_network(c(",c,a,b", "a,0,0,1", "b,1,1,0", "c,0,0,1"), path)
  expect_network(c(",C,A,B", "a,0,0,1", "b,1,1,0", "c,0,0,1"), path)
  expect_unreadable(
    c(",a,b,x", "a,0,1,0", "b,1,0,1", "c,0,1,0"), "\"c\" names a row .* but no column"
  )
  expect_unreadable(c(",a,b,b", "a,0,1,0", "b,1,0,1", "b,0,1,0"), "name \"b\" twice")
})

test_that("cells may be weights, logical or empty", {
  read <- expect_network(c(";a;b;c", "a;0;0,5;0", "b;0;0;-2", "c;0,0;1;0"), path)
  expect_match(read$report, "2 weighted links.*direction of 3 links.*1 repeated link")
  expect_network(c(",a,b,c", "a,-,1,", "b,1,NA,1", "c,,1,x"), path)
  expect_network(c(",a,b,c", "a", "b,1", "c,0,1"), path)
  expect_network(c("a,b,c", "FALSE,TRUE,FALSE", "TRUE,FALSE,TRUE", "FALSE,TRUE,FALSE"), path)
  expect_network(c("0 0,5 0", "0,5 0 1,5", "0 1,5 0"), c("1~2", "2~3"), note = "adjacency matrix")
  expect_unreadable(c(",a,b,c", "a,0,1,x", "b,1,0,1", "c,0,1,0"), "line 2 has \"x\"")
})

test_that("a matrix that is cut short is not taken for an edge list", {
  rows <- c("0,1,0,0,1", "1,0,1,0,0", "0,1,0,1,0", "0,0,1,0,1", "1,0,0,1,0")
  expect_unreadable(rows[1:4], "5 columns but ends at line 4 after 4 rows")
  expect_unreadable(c("a,b,c,d,e", rows[1:3]), "ends at line 4 after 3 rows")
  expect_unreadable(c(",a,b,c,d,e", paste0(letters[1:4], ",", rows[1:4])), "after 4 rows")
  expect_unreadable(c(rows[1:4], "1,0,0"), "line 5 has 3 fields")
  expect_unreadable(gsub("1", "7", rows[1:4]), "after 4 rows")
})

test_that("an incidence matrix is a two-mode network", {
  expect_network(c(",x,y,z", "a,1,0,1", "b,0,1,0"), c("a~x", "a~z", "b~y"), note = "two kinds")
  expect_network(c("who,x,y,z", "a,1,0,1", "b,0,1,0"), c("a~x", "a~z", "b~y"), note = "two kinds")
  expect_network(
    c("1,0,1", "0,1,0"), c("left_1~right_1", "left_1~right_3", "left_2~right_2"),
    two_mode = TRUE
  )
})

test_that("a small square says how it was read, and `format` settles it", {
  square <- c("1 2 5", "2 3 1", "3 1 2")
  expect_network(square, c("1~2", "2~3", "3~1"), note = "for an edge list")
  expect_network(c("a,b,0.5", "b,c,2", "a,c,1"), c("a~b", "b~c", "a~c"))
  hollow <- c("0 2 5", "4 0 0", "3 0 0")
  expect_network(hollow, c("1~2", "1~3"), note = "for an adjacency matrix")
  expect_network(hollow, c("0~2", "4~0", "3~0"), format = "edgelist", note = "weight is 0")
  expect_network(c("0 1", "1 2"), c("0~1", "1~2"))
})

test_that("a matrix larger than the sample of first rows is read whole", {
  ring <- matrix(0, 230, 230)
  ring[cbind(1:230, c(2:230, 1))] <- 1
  links <- paste(1:230, c(2:230, 1), sep = "~")
  expect_network(apply(ring, 1, paste, collapse = " "), links)
  dimnames(ring) <- list(1:230, 1:230)
  expect_network(utils::capture.output(utils::write.csv(ring)), links)
  expect_network(utils::capture.output(utils::write.table(ring)), links)
})

test_that("the first row and column of a symmetric matrix are not its names", {
  pairs <- utils::combn(7, 2)
  links <- paste(pairs[1, ], pairs[2, ], sep = "~")
  distances <- abs(outer(1:7, 1:7, "-"))
  expect_network(apply(distances, 1, paste, collapse = ","), links)
  expect_network(chartr(".", ",", apply(distances / 4, 1, paste, collapse = " ")), links)
})

test_that("a matrix of tests is read whole, with or without names, however much is untested", {
  withr::local_seed(1)
  for (untested in c(0.1, 0.5, 0.8)) {
    tests <- matrix(stats::rbinom(14 * 9, 1, 0.4), 14)
    dimnames(tests) <- list(paste0("drug", 1:14), paste0("target", 1:9))
    tests[stats::runif(length(tests)) < untested] <- NA
    for (names in list(c(FALSE, FALSE), c(FALSE, TRUE), c(TRUE, FALSE), c(TRUE, TRUE))) {
      lines <- utils::capture.output(
        utils::write.table(tests, sep = ",", row.names = names[[1]], col.names = names[[2]])
      )
      graph <- read_reporting(lines, absent = TRUE)$graph
      expect_equal(
        unname(igraph::degree(graph)),
        unname(c(rowSums(tests, na.rm = TRUE), colSums(tests, na.rm = TRUE)))
      )
      expect_identical(absent_count(as_tested_net(graph)), sum(tests %in% 0))
    }
  }
})
