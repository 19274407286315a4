# Objects and files alike first give "links", a list of
#
# * `net`, without a space, and perhaps with loops and repeats. Sides are in its node attributes;
# * `weight`, of any type, or NULL;
# * `both_ways`: for all links or for each, whether it has no direction;
# * `directed`: whether the source says that it has directions, so that dropping them is reported;
# * `by_columns`: whether the links are the rows of a table, whose two columns may be two sides;
# * `listed`: the net of all those rows, if some were no links;
# * `mirror`: for the entries of a symmetric matrix, the position of each one's mirror image;
# * `layout`: what was settled of a table's columns; see graph-layout.R;
# * `marked`: the kind that this package has recorded on a graph;
# * `untested`: which of the `listed` rows have no result;
# * the `absent` pairs that a graph remembers;
# * a matrix's `unobserved` pairs, phrases for what was `dropped`, and `notes` for the user.
#
# All but `net` may be absent. settle_kind() makes the net of them.

# A two-mode net from links that run from positions in `left` to positions in `right`.
join_sides <- function(left, right, from, to) {
  nodes <- c(left, right)
  type <- rep(c(FALSE, TRUE), c(length(left), length(right)))
  if (anyDuplicated(nodes)) {
    renamed <- !has_homonyms(left, right) | nodes %in% intersect(left, right)
    nodes <- make.unique(replace(nodes, renamed, paste0(side_prefixes[1 + type], nodes)[renamed]))
  }
  new_net(length(nodes), from, to + length(left), nodes, list(type = type))
}

# Whether two sides share only the odd name, as "Unknown" or a genus of both plants and butterflies.
# The two ends of one-mode links mostly share far more than a tenth of their names, and one name
# among three or fewer shows nothing.
has_homonyms <- function(left, right) {
  shared <- intersect(left, right)
  smaller <- min(length(left), length(right))
  smaller > 3 && length(shared) %in% seq_len(1 + smaller %/% 10) && !any(is_number(shared))
}

describe_shared <- function(names) {
  if (length(names) == 0) "have no name in common" else paste("share only", list_names(names))
}

# Here and below, `entries` are the `row`, `column` and `value` of a matrix's links.
sided_entry_links <- function(rows, columns, entries) {
  unobserved <- entries$unobserved
  list(
    net = join_sides(rows, columns, entries$row, entries$column), both_ways = FALSE,
    weight = unless_all_one(entries$value),
    unobserved = list(from = unobserved$from, to = unobserved$to + length(rows))
  )
}

# In a symmetric matrix the two entries of a pair are one link. A triangular one has directions only
# if they are asked for.
entry_links <- function(n, entries, nodes = NULL) {
  row <- entries$row
  column <- entries$column
  upper <- row < column
  lower <- row > column
  codes <- list(
    as.double(row[upper]) * n + column[upper], as.double(column[lower]) * n + row[lower]
  )
  symmetric <- sum(upper) == sum(lower) && identical(sort(codes[[1]]), sort(codes[[2]]))
  weight <- if (any(entries$value[row != column] != 1, na.rm = TRUE)) entries$value
  links <- list(
    net = new_net(n, row, column, nodes), weight = weight, both_ways = FALSE,
    directed = !symmetric && any(upper) && any(lower)
  )
  if (symmetric) links$mirror <- match(as.double(column) * n + row, as.double(row) * n + column)
  links
}

unless_all_one <- function(weight) if (any(weight != 1, na.rm = TRUE)) weight
