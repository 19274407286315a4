# Other people's data and the reference values lie outside the package.
shared_path <- function(...) {
  folder <- Sys.getenv("LINKLIMIT_SHARED", test_path("..", "..", "..", "shared"))
  skip_if_not(dir.exists(folder), "the shared data folder is absent")
  file.path(folder, ...)
}

shared_network <- function(name) {
  as_simple_graph(utils::read.table(shared_path("networks", "clean", paste0(name, ".tsv"))))
}

expect_refused <- function(object, regexp) {
  expect_error({{ object }}, regexp, class = "linklimit_error")
}

# Absolute, element by element; expect_equal() would average the errors.
expect_near <- function(object, expected, within) {
  expect_length(object, max(length(expected), length(object), 1))
  expect_lte(max(abs(object - expected) - within), 0)
}

draws_cleanly <- function(plot) {
  withr::local_pdf(NULL)
  expect_silent(print(plot))
}
