# Feeds damaged files to read_network() for some minutes. Anything but a graph or the package's own
# error is a finding, and its file is kept in .build/fuzz. To run it under the sanitizers:
#   tools/sanitize address "$PWD/tools/fuzz.R" MINUTES [SEED]
library(linklimit)
arguments <- as.numeric(c(commandArgs(trailingOnly = TRUE), 1))
set.seed(arguments[[2]])
root <- Sys.getenv("LINKLIMIT_ROOT", ".")
kept <- file.path(root, ".build", "fuzz")
dir.create(kept, showWarnings = FALSE, recursive = TRUE)
options(linklimit.max_links = 1e6)
slow_seconds <- 20

bytes_of <- function(path) readBin(path, "raw", file.size(path))
paths <- list.files(
  file.path(root, "tests/testthat/fixtures", c("faults", "tables", "arrays")),
  full.names = TRUE
)
paths <- grep("(index.csv|[.]py)$", paths, value = TRUE, invert = TRUE)
samples <- c(lapply(stats::setNames(paths, basename(paths)), bytes_of), lapply(list(
  a.net = "*Vertices 4 2\n1 \"a b\"\n2 c\n*Arcs\n1 3 2\n*Edgeslist\n2 3 4\n*Matrix\n1 0\n0 1\n",
  a.mtx = "%%MatrixMarket matrix coordinate real symmetric\n% x\n4 4 3\n2 1 1\n3 2 0.5\n4 1 2\n",
  b.mtx = "%%MatrixMarket matrix array real general\n2 3\n1\n0\n0\n1\n1\n1\n",
  a.gexf = "<gexf><graph><nodes count='2'><node id='1' label='a'/><node id='2'/></nodes>
    <edges><edge source='1' target='2' weight='3'/></edges></graph></gexf>",
  a.dot = "digraph g { node [shape=box]; a:p -> {b c} -> subgraph s { d, e } [weight=2];
    \"x\" + \"y\" [label=<<b>z</b>>] /* c */ }",
  a.dl = "dl nr=2 nc=3 nm=2\nrow labels: a,b\ncol labels embedded\ndata:\nx y z\n1 0 1 0 1 0
    x y z 0 0 1 1 1 0",
  b.dl = "DL n=3 format=nodelist1 labels embedded data:\na b c\nb c\n!\nc a\n",
  c.dl = "dl n=3 format=lowerhalf diagonal=absent labels: a b c data: 1 0 1",
  a.json = "{\"elements\": {\"nodes\": [{\"data\": {\"id\": 1, \"x\": [2]}}, {\"id\": 2}],
    \"edges\": [{\"data\": {\"source\": 1, \"target\": {\"id\": 2}, \"weight\": NaN}}, [0, 1]]}}",
  b.json = "{\"nodes\": {\"a\": {}, \"b\": {}}, \"adjacency\": [[{\"id\": \"b\"}], []]}",
  a.graph = "3 2 111 1\n1 9 2 5\n1 9 1 5 3 7\n% x\n1 9 2 7\n",
  a.txt = "# Nodes: 4 Edges: 3\n# from\tto\n0\t1\n1\t2\n\"2\"\t3\n"
), charToRaw))

words <- c(
  "0", "1", "-1", "2147483648", "1e308", "1e999", "99999999999999999999", "0.5", "NA", "NaN", "",
  "\"", "'", "\\", ",", ";", "\t", "\n", "\r", " ", "#", "%", "{", "}", "[", "]", "[]", "{}",
  "null", "--", "->", "=", ":", "!", "<", ">", "Total", "from", "to", "data:", "\u00e9", "\uff11",
  "%s%s%s%n", "{x}"
)

# Text is changed by tokens and lines too, or few mutants would get past the first check.
mutate <- function(bytes) {
  count <- length(bytes)
  if (count < 2) {
    return(c(bytes, sample(samples, 1)[[1]]))
  }
  at <- sample.int(count, 1)
  pieces <- function(breaks) split(bytes, cumsum(breaks))
  separator <- bytes %in% charToRaw(" \t\n,;=:")
  tokens <- pieces(c(TRUE, diff(separator) != 0))
  lines <- pieces(c(TRUE, bytes[-count] == 10))
  one <- function(x) sample.int(length(x), 1)
  word <- charToRaw(enc2utf8(sample(words, 1)))
  changed <- switch(sample.int(11, 1),
    replace(bytes, at, as.raw(sample(0:255, 1))),
    replace(bytes, at, as.raw(sample(c(0, 1, 127, 128, 255), 1))),
    utils::head(bytes, at),
    bytes[-(at:min(at + stats::rgeom(1, 0.2), count))],
    append(bytes, word, at),
    replace(tokens, one(tokens), list(word)),
    replace(tokens, one(tokens), tokens[one(tokens)]),
    lines[-one(lines)],
    append(lines, lines[one(lines)], one(lines)),
    lines[sample(seq_along(lines), one(lines))],
    c(utils::head(bytes, at), utils::tail(sample(samples, 1)[[1]], 60))
  )
  as.raw(unlist(changed, use.names = FALSE))
}

some_arguments <- function() {
  all <- list(
    format = sample(names(linklimit:::text_formats()), 1), header = stats::runif(1) < 0.5,
    columns = sample(4, sample(2:3, 1)), two_mode = stats::runif(1) < 0.7, directed = TRUE,
    strict = FALSE, skip = 1, network = 2, sep = sample(c(" ", ","), 1)
  )
  all[stats::runif(length(all)) < c(0.08, 0.03, 0.03, 0.1, 0.1, 0.25, 0.02, 0.02, 0.02)]
}

# NULL, or what went wrong.
trouble <- function(path, arguments) {
  own <- function(condition) inherits(condition, c("linklimit_error", "linklimit_warning"))
  describe <- function(condition) {
    if (!own(condition)) paste(deparse(conditionCall(condition))[[1]], conditionMessage(condition))
  }
  start <- Sys.time()
  found <- tryCatch(
    {
      graph <- suppressMessages(suppressWarnings(
        do.call(read_network, c(path, arguments)), classes = "linklimit_warning"
      ))
      names <- igraph::vertex_attr(graph, "name")
      if (!igraph::is_simple(graph) || anyNA(names) || anyDuplicated(names)) "an unsound graph"
    },
    error = describe, warning = describe
  )
  if (difftime(Sys.time(), start, units = "secs") > slow_seconds) "slow" else found
}

deadline <- Sys.time() + 60 * arguments[[1]]
findings <- character()
runs <- 0
while (Sys.time() < deadline) {
  name <- sample(names(samples), 1)
  bytes <- samples[[name]]
  for (step in 0:stats::rgeom(1, 0.5)) bytes <- mutate(bytes)
  # A crash leaves its file here.
  path <- file.path(kept, paste0("current-", arguments[[2]], "-", name))
  writeBin(bytes, path)
  given <- some_arguments()
  found <- trouble(path, given)
  if (!is.null(found) && !substr(found, 1, 70) %in% findings) {
    findings <- c(findings, substr(found, 1, 70))
    copy <- sub("current", paste0("finding", length(findings)), path)
    file.copy(path, copy, overwrite = TRUE)
    cat(basename(copy), deparse(given, 500), found, "\n")
  }
  unlink(path)
  runs <- runs + 1
}
cat(runs, "files were tried, with", length(findings), "kinds of finding.\n")
quit(status = as.integer(length(findings) > 0))
