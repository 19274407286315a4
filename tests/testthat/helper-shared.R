# Other people's data lies outside the package.
shared_path <- function(...) {
  folder <- Sys.getenv("LINKLIMIT_SHARED", test_path("..", "..", "..", "shared"))
  skip_if_not(dir.exists(folder), "the shared data folder is absent")
  file.path(folder, ...)
}

shared_network <- function(name) {
  as_simple_graph(utils::read.table(shared_path("networks", "clean", paste0(name, ".tsv"))))
}

read_reference <- function(file) utils::read.csv(test_path("fixtures", "reference", file))

expect_refused <- function(object, regexp) {
  expect_error({{ object }}, regexp, class = "linklimit_error")
}

# Absolute, element by element; expect_equal() would average the errors. `expected` and `within`
# have one value, or one for each element.
expect_near <- function(object, expected, within) {
  sizes <- lengths(list(object, expected, within))
  if (sizes[[1]] == 0 || !all(sizes %in% c(1, sizes[[1]]))) {
    return(fail(paste("The three arguments have the lengths", toString(sizes))))
  }
  excess <- max(abs(object - expected) - within)
  expect(isTRUE(excess <= 0), paste("The largest error is beyond its margin by", excess))
}

# What is printed, on one line.
summary_of <- function(result) {
  gsub("\\s+", " ", paste(utils::capture.output(result), collapse = " "))
}

draws_cleanly <- function(plot) {
  withr::local_pdf(NULL)
  expect_silent(print(plot))
}

# How many parts of the shortfall a result's plot shades.
shaded_bands <- function(result) {
  layers <- ggplot2::ggplot_build(autoplot(result))$data
  sum(vapply(layers, function(layer) identical(unique(layer$alpha), 0.9), NA))
}

# Without the work that predictability() adds by default.
plain_report <- function(..., attainable = FALSE) {
  predictability(..., attainable = attainable, refute = FALSE)
}

# Replaces one of the package's own values or functions until the test ends.
local_constant <- function(name, value, frame = parent.frame()) {
  former <- utils::getFromNamespace(name, "linklimit")
  utils::assignInNamespace(name, value, "linklimit")
  withr::defer(utils::assignInNamespace(name, former, "linklimit"), frame)
}

# The last argument is `circular` in igraph 1, and `periodic` in igraph 2.
torus_graph <- function(sides, reach = 1) {
  igraph::make_lattice(sides, NULL, NULL, reach, FALSE, FALSE, TRUE)
}
