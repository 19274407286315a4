# Points the cache at an empty folder, and returns the path that it would have.
local_cache <- function(env = parent.frame()) {
  withr::local_envvar(
    R_USER_CACHE_DIR = withr::local_tempdir(.local_envir = env), .local_envir = env
  )
  withr::local_options(cli.condition_width = Inf, .local_envir = env)
  tools::R_user_dir("linklimit", "cache")
}

# A file that holds "abc"; the checksum is the example in the SHA-256 standard, FIPS 180-2.
abc_source <- function(url) {
  list(
    file = "abc.txt", url = url, authors = "A. {Author}", terms = "some terms",
    sha256 = "ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad"
  )
}

local_url <- function(text, env = parent.frame()) {
  path <- local_network_file(charToRaw(text), "abc.txt", env = env)
  paste0("file://", normalizePath(path, winslash = "/"))
}

all_files <- function(folder) list.files(folder, all.files = TRUE, no.. = TRUE)

# Skips unless every file is at hand, so that no test can start a real download.
published_folder <- function() {
  folder <- shared_path("networks")
  skip_if_not(all(file.exists(file.path(folder, names(paper_checksums)))), "files are missing")
  folder
}

test_that("a download shows its terms and is cached", {
  cache <- local_cache()
  source <- abc_source(local_url("abc"))
  expect_message(path <- paper_file(source, withr::local_tempdir()), "A. [{]Author[}].*some terms")
  expect_identical(path, file.path(cache, "abc.txt"))
  expect_identical(all_files(cache), "abc.txt")
  expect_silent(paper_file(source, NULL))
  writeLines("damaged", path)
  expect_message(paper_file(source, NULL), "Downloading")
  expect_identical(file_bytes(path), charToRaw("abc"))
})

test_that("a file in `dir` comes first, and must be the published one", {
  cache <- local_cache()
  source <- abc_source(local_url("abc"))
  path <- local_network_file(charToRaw("abc"), "abc.txt")
  expect_identical(paper_file(source, dirname(path)), path)
  writeLines("abd", path)
  expect_refused(paper_file(source, dirname(path)), "not the published file")
  expect_false(dir.exists(cache))
})

test_that("a failed download leaves nothing and says which file to put where", {
  cache <- local_cache()
  fetch <- function(url) suppressMessages(paper_file(abc_source(url), NULL))
  expect_refused(fetch(local_url("abd")), "wrong SHA-256")
  absent <- paste0(local_url("abc"), ".absent")
  error <- expect_refused(fetch(absent), "Could not download abc.txt")
  expect_match(conditionMessage(error), absent, fixed = TRUE)
  expect_match(conditionMessage(error), encodeString(file.path(cache, "abc.txt")), fixed = TRUE)
  expect_identical(all_files(cache), character())
})

test_that("a transfer that breaks off is not kept", {
  skip_on_cran()
  skip_if_not_installed("callr")
  skip_if_not_installed("httpuv")
  cache <- local_cache()
  withr::local_envvar(no_proxy = "127.0.0.1")
  server <- callr::r_bg(function() {
    port <- httpuv::randomPort(host = "127.0.0.1")
    httpuv::startServer("127.0.0.1", port, list(call = function(request) {
      short <- list("Content-Length" = "3", Connection = "close")
      switch(request$PATH_INFO,
        "/whole" = list(status = 200L, body = "abc"),
        "/short" = list(status = 200L, headers = short, body = "a"),
        list(status = 404L, body = "abc")
      )
    }))
    cat(paste0(port, "\n"))
    httpuv::service(0)
  })
  withr::defer(server$kill())
  server$poll_io(20000)
  port <- as.integer(server$read_output_lines())
  expect_length(port, 1)
  fetch <- function(page) {
    suppressMessages(paper_file(abc_source(sprintf("http://127.0.0.1:%d/%s", port, page)), NULL))
  }
  expect_refused(withr::with_options(list(timeout = 1), fetch("short")), "Could not download")
  expect_refused(fetch("absent"), "404")
  expect_identical(all_files(cache), character())
  expect_identical(file_bytes(fetch("whole")), charToRaw("abc"))
})

test_that("karate needs no file, and unknown names are refused", {
  expect_identical(graph_links(paper_network("karate")), graph_links(igraph::make_graph("Zachary")))
  expect_refused(paper_network("dolphins"), "polbooks")
  expect_refused(paper_network("karate", dir = 1), "`dir` must")
  expect_refused(paper_map("florida"), "published map")
})

test_that("addresses and checksums are those of the index", {
  index <- utils::read.csv(shared_path("networks", "index.csv"))
  parts <- match(index$role, c("edges", "map", "map_parameters"))
  sources <- unname(Map(paper_source, index$network, parts))
  for (field in c("file", "url", "sha256")) {
    expect_identical(vapply(sources, `[[`, "", field), index[[field]])
  }
})

test_that("the networks are those of the clean edge lists", {
  local_cache()
  degrees <- function(graph) sort(unname(igraph::degree(graph)))
  for (name in c("polbooks", "words", "florida", "wtw", "drosophila", "music", "internet_full")) {
    expect_identical(
      degrees(paper_network(name, published_folder())), degrees(shared_network(name))
    )
  }
  internet <- paper_network("internet", published_folder())
  expect_identical(graph_links(internet), graph_links(shared_network("internet")))
})

test_that("the maps match the networks by name", {
  local_cache()
  folder <- published_folder()
  # The log-likelihood of the published map, computed outside the package.
  wtw <- as_net(paper_network("wtw", folder))
  expect_near(model_log_likelihood(align_model(paper_map("wtw", folder), wtw), wtw), -805, 0.5)
  expect_message(part <- paper_map("internet", folder), "badly")
  expect_setequal(part$nodes, graph_names(shared_network("internet")))
  pairs <- data.frame(from = part$nodes[1:50], to = part$nodes[51:100])
  expect_equal(
    link_probability(part, pairs), link_probability(paper_map("internet_full", folder), pairs)
  )
})
