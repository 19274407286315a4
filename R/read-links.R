# A reader returns "links": a `net` that may hold loops and repeats, the `format`, whether it was
# `directed` or `weighted`, further `dropped` phrases and node `attributes`.

# Links between nodes that the file lists. `lines(rows)` finds links in the file, for messages.
declared_links <- function(reading, ids, labels, from, to, lines) {
  if (anyNA(ids)) abort_reading(reading, "node number %d has no id.", which(is.na(ids))[[1]])
  again <- duplicated(ids)
  if (any(again)) {
    # Gephi lists a node once for each period that it exists in.
    differs <- paste(labels[again]) != paste(labels[match(ids[again], ids)])
    if (any(differs)) {
      report_damage(reading, "two nodes have the id %s.", describe_text(ids[again][differs][[1]]))
    }
    note_assumption(
      reading, "Took nodes with the same id, such as %s, for one.", describe_text(ids[again][[1]])
    )
    labels <- labels[!again]
    ids <- ids[!again]
  }
  missing <- is.na(from) | is.na(to) | (!"" %in% ids & (from == "" | to == ""))
  if (any(missing)) report_missing_ends(reading, lines(which(missing)))
  unknown <- which(!missing & !(from %in% ids & to %in% ids))
  if (length(unknown) > 0) {
    added <- setdiff(c(rbind(from[unknown], to[unknown])), ids)
    report_damage(
      reading, "%s links to %s, which is not among the nodes.",
      describe_lines(lines(unknown)), describe_text(added[[1]])
    )
    labels <- c(labels, added)
    ids <- c(ids, added)
  }
  names <- node_names(reading, ids, labels)
  list(
    net = new_net(length(ids), match(from[!missing], ids), match(to[!missing], ids), names),
    attributes = if (!identical(names, ids)) list(id = ids)
  )
}

# Labels, or ids where there are none. Nodes that share a label stay apart.
node_names <- function(reading, ids, labels) {
  names <- labels
  blank <- is.na(labels) | !nzchar(labels)
  names[blank] <- ids[blank]
  shared <- names %in% names[duplicated(names)]
  if (any(shared)) {
    names[shared] <- paste0(names[shared], " (", ids[shared], ")")
    names <- make.unique(names)
    note_assumption(
      reading, "%s share their labels and were kept apart by adding their ids, as in %s.",
      count_of(sum(shared), "node"), describe_text(names[shared][[1]])
    )
  }
  names
}

# A two-mode network from links that run from positions in `left` to positions in `right`.
join_sides <- function(left, right, from, to) {
  nodes <- c(left, right)
  type <- rep(c(FALSE, TRUE), c(length(left), length(right)))
  if (anyDuplicated(nodes)) nodes <- paste0(ifelse(type, "right_", "left_"), nodes)
  list(net = new_net(length(nodes), from, to + length(left), nodes), attributes = list(type = type))
}

# Links from the entries of a square matrix that are not zero. In a symmetric matrix the two
# entries of a pair are one link, and in a triangular one nothing has a direction.
entry_links <- function(n, row, column, nodes = NULL) {
  upper <- row < column
  lower <- row > column
  symmetric <- sum(upper) == sum(lower) && identical(
    sort(as.double(row[upper]) * n + column[upper]), sort(as.double(column[lower]) * n + row[lower])
  )
  kept <- !symmetric | !lower
  list(
    net = new_net(n, row[kept], column[kept], nodes),
    directed = !symmetric && any(upper) && any(lower)
  )
}
