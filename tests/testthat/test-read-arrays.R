# NumPy and SciPy wrote these, with make.py in their folder.
array_bytes <- function(file) file_bytes(test_path("fixtures", "arrays", file))

stored_links <- c("1~2", "1~3", "2~3", "3~4", "4~6")

test_that("every layout and type of array gives the same graph", {
  notes <- list(
    benchmark.npz = "\"adj\" out of", sparse.mat = "\"net\" out of", dense.mat = "matrix \"A\"",
    struct.mat = "matrix \"Problem.A\""
  )
  for (file in c(
    "float.npy", "big-endian.npy", "columns.npy", "csr.npz", "csc.npz", "coo.npz", "benchmark.npz",
    "sparse.mat", "dense.mat", "struct.mat"
  )) {
    read <- expect_network(array_bytes(file), stored_links, isolated = "5", note = notes[[file]])
    expect_equal(sort(igraph::E(read$graph)$weight), c(1, 1, 1, 1, 2), info = file)
  }
  expect_network(array_bytes("edge-index.npy"), stored_links, note = "each column")
  expect_network(
    packed_bytes(array_bytes("dense.mat")), stored_links, isolated = "5", note = notes$dense.mat
  )
})

test_that("rows send and columns receive", {
  for (file in c("columns.npy", "csc.npz")) {
    ends <- igraph::as_edgelist(read_reporting(array_bytes(file), directed = TRUE)$graph)
    expect_true(all(ends[, 1] < ends[, 2]))
  }
})

test_that("the user chooses among equal candidates", {
  expect_unreadable(array_bytes("two.mat"), "several matrices: \"advice\" and \"kin\"")
  expect_network(array_bytes("two.mat"), stored_links, isolated = "5", network = "advice")
})

test_that("reading a MAT file leaves the search path alone", {
  before <- search()
  read_reporting(array_bytes("sparse.mat"))
  expect_identical(search(), before)
})

test_that("damaged and oversized arrays are refused", {
  for (file in c("float.npy", "csr.npz", "sparse.mat", "dense.mat")) {
    expect_unreadable(utils::head(array_bytes(file), 170), "cut short")
  }
  bytes <- array_bytes("struct.mat")
  expect_unreadable(replace(bytes, length(bytes), !bytes[[length(bytes)]]), "damaged")
  expect_unreadable(replace(bytes, 126, as.raw(2)), "7.3.*-v7")
  edited <- function(from, to) {
    bytes <- array_bytes("float.npy")
    replace(bytes, grepRaw(from, bytes, fixed = TRUE) + seq_len(nchar(to)) - 1, charToRaw(to))
  }
  expect_unreadable(edited("(6, 6)", "(900000, 900000)}"), "810,000,000,000 cells")
  expect_unreadable(edited("'<f8'", "'|O' "), "Python objects")
  withr::local_options(linklimit.max_links = 4)
  for (file in c("float.npy", "csr.npz", "sparse.mat")) {
    expect_unreadable(array_bytes(file), "limit is 4")
  }
  bomb <- memCompress(raw(2^24 + 1), "gzip")
  tag <- writeBin(c(15L, length(bomb)), raw(), endian = "little")
  expect_unreadable(c(bytes[1:128], tag, bomb), "unpacks to at least")
})

test_that("files that can run code are named, not loaded", {
  path <- withr::local_tempfile()
  for (compress in c(TRUE, FALSE)) {
    saveRDS(karate, path, compress = compress)
    expect_unreadable(file_bytes(path), "readRDS")
  }
  expect_unreadable(as.raw(c(0x80, 4, 0x95, 0, 0)), "pickle")
})
