# A reader returns the links of graph-links.R, with the name of its `format`.

# Links between nodes that the file lists. `lines(rows)` finds links in the file, for messages.
# `attributes` are the nodes', as text. `of_links` holds any `weight` and `both_ways`, for each
# link.
declared_links <- function(reading, ids, labels, from, to, lines, attributes = list(),
                           of_links = list(), unit = "line") {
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
    attributes <- lapply(attributes, `[`, !again)
  }
  missing <- is.na(from) | is.na(to) | (!"" %in% ids & (from == "" | to == ""))
  if (any(missing)) report_missing_ends(reading, lines(which(missing)), unit = unit)
  unknown <- which(!missing & !(from %in% ids & to %in% ids))
  if (length(unknown) > 0) {
    added <- setdiff(c(rbind(from[unknown], to[unknown])), ids)
    report_damage(
      reading, "%s links to %s, which is not among the nodes.",
      describe_lines(lines(unknown), unit), describe_text(added[[1]])
    )
    labels <- c(labels, added)
    ids <- c(ids, added)
  }
  names <- node_names(reading, ids, labels)
  attributes <- c(
    if (!identical(names, ids)) list(id = ids),
    typed_attributes(lapply(attributes, `[`, seq_along(ids)))
  )
  ends <- lapply(list(from, to), function(end) match(end[!missing], ids))
  c(
    list(net = new_net(length(ids), ends[[1]], ends[[2]], names, attributes)),
    lapply(Filter(Negate(is.null), of_links), `[`, !missing)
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

# NULL if no link has one.
given_weights <- function(text) if (!all(is.na(text))) parse_numbers(text)

# "007" and "+7" as "7", where a format says that ids are numbers.
whole_ids <- function(text) sub("^[+]?0*([0-9]+)$", "\\1", text, perl = TRUE)

# The ids of `count` nodes, from 1 or from 0. Without a count, those that are `used`.
numbered_ids <- function(reading, count, used, bytes) {
  if (is.null(count) || !isTRUE(count >= 0 && count == round(count))) {
    return(sort_labels(setdiff(used, "")))
  }
  check_node_count(reading, count, bytes)
  as.character(seq_len(count) - ("0" %in% used))
}

note_nameless <- function(reading, declared, named) {
  note_assumption(
    reading, "The file declares %s but names only %s; the nameless ones are left out.",
    count_of(declared, "node"), format_count(named)
  )
}
