# Random edge tables with further columns, whose graph is known.

random_links <- function(two_mode) {
  sizes <- if (two_mode) c(sample(8:60, 1), sample(8:120, 1)) else rep(sample(10:150, 1), 2)
  pairs <- expand.grid(from = seq_len(sizes[[1]]), to = seq_len(sizes[[2]]))
  if (!two_mode) pairs <- pairs[pairs$from < pairs$to, ]
  weights <- lapply(sizes, function(size) stats::rexp(size)^stats::runif(1, 0, 1.5))
  count <- min(round(max(sizes) * stats::runif(1, 2, 6)), nrow(pairs) %/% 2)
  chances <- weights[[1]][pairs$from] * weights[[2]][pairs$to]
  links <- pairs[sample(nrow(pairs), count, prob = chances), ]
  if (stats::runif(1) < 0.5) links <- links[order(links$from, links$to), ]
  spell <- sample(list(
    words = function(id, side) paste0(c("oak", "bee")[[side]], "_", id),
    numbers = function(id, side) id + 5000 * (side - 1),
    codes = function(id, side) (id * 7919 + 40000 * side) %% 90001 + 1e5 * side
  ), 1)[[1]]
  data.frame(from = spell(links$from, 1), to = spell(links$to, 1 + two_mode))
}

# Each gives a list of columns for the `links`.
extra_columns <- list(
  seconds = function(links) list(1.6e9 + sort(sample(1e7, nrow(links)))),
  steps = function(links) list(20 * sort(sample(nrow(links) %/% 2, nrow(links), TRUE))),
  date = function(links) list(format(as.Date("2020-01-01") + sample(900, nrow(links), TRUE))),
  relation = function(links) list(sample(c("binds", "blocks", "feeds"), nrow(links), TRUE)),
  layer = function(links) list(sort(sample(3, nrow(links), TRUE))),
  record = function(links) list(seq_len(nrow(links)) * sample(3, 1) + sample(c(0, 9e5), 1)),
  ticket = function(links) list(paste0("T", sample(1e5, nrow(links)))),
  weight = function(links) list(round(stats::runif(nrow(links), 0.01, 9), 2)),
  count = function(links) list(1 + stats::rgeom(nrow(links), 0.3)),
  constant = function(links) list(rep("x", nrow(links))),
  roles = function(links) {
    nodes <- unique(unlist(links))
    role <- sample(c("nurse", "doctor", "patient"), length(nodes), TRUE)
    lapply(unname(links), function(end) role[match(end, nodes)])
  }
)

# The `table` has its columns in any order, and no names.
random_table <- function(two_mode = stats::runif(1) < 0.4) {
  links <- random_links(two_mode)
  kinds <- sample(names(extra_columns), sample(3, 1))
  columns <- c(as.list(links), do.call(c, lapply(extra_columns[kinds], \(make) make(links))))
  columns <- lapply(sample(columns), as_labels)
  list(
    table = as.data.frame(unname(columns), col.names = paste0("V", seq_along(columns))),
    links = sorted_links(as_labels(links$from), as_labels(links$to)), columns = names(columns),
    two_mode = two_mode
  )
}

# "right", "wrong", or "stopped" with the options named.
table_outcome <- function(case, read) {
  tryCatch(
    if (identical(graph_links(read(case$table)), case$links)) "right" else "wrong",
    linklimit_error = function(error) {
      if (grepl("could\\s+be\\s+the\\s+columns", conditionMessage(error))) {
        "stopped"
      } else {
        stop(error)
      }
    }
  )
}
