evenly_spaced <- function(count, among) round(seq.int(1, among, length.out = count))

# `range` is the least and the greatest value.
clamp <- function(x, range) pmin(pmax(x, range[[1]]), range[[2]])
