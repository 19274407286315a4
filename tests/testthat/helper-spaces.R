# A net without links in each kind of pair space, with `pairs`: all its pairs, by enumeration.
empty_nets <- function(n) {
  side <- sample(seq_len(n) > 0.4 * n)
  grid <- expand.grid(from = seq_len(n), to = seq_len(n))
  enumerated <- function(space, kept) {
    list(net = new_net(n, NULL, NULL, space = space), pairs = as.list(grid[kept, ])[1:2])
  }
  list(
    one_mode = enumerated(NULL, grid$from < grid$to),
    two_mode = enumerated(two_mode_space(side), !side[grid$from] & side[grid$to]),
    ordered = enumerated(ordered_space(), grid$from != grid$to)
  )
}

pair_names <- function(pairs) paste(pairs$from, pairs$to)

some_pairs <- function(pairs, rows) list(from = pairs$from[rows], to = pairs$to[rows])

# A net of each kind with random links, its `pairs`, and which of those are `linked`.
random_nets <- function(n = 16, density = 0.35) {
  lapply(empty_nets(n), function(case) {
    weight <- stats::runif(n) * (seq_len(n) > 1)
    chance <- weight[case$pairs$from] * weight[case$pairs$to]
    rows <- sample(length(chance), ceiling(density * length(chance)), prob = chance)
    case$linked <- seq_along(chance) %in% rows
    case$net <- with_links(case$net, some_pairs(case$pairs, rows))
    case
  })
}

# Registers a definition until the test ends.
local_definition <- function(definition, frame = parent.frame()) {
  before <- as.list(registry)
  withr::defer(list2env(before, registry), frame)
  register_definition(definition)
}
