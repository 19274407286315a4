# From whatever link_records() takes to "events": a list of
#
# * `net`, for its nodes and its space;
# * `pairs` of that space, which may repeat, with a `count` and one of the `rounds` for each;
# * phrases for what was `dropped`, and `notes`.
#
# `asked` has the arguments of link_records().
read_events <- function(x, asked, arg = "x") {
  if (rlang::is_bare_list(x) || (is.character(x) && is.null(dim(x)) && length(x) > 1)) {
    return(events_of_rounds(as.list(x), asked))
  }
  if (is.character(x) && is.null(dim(x))) {
    kind <- asked[c("two_mode", "directed")]
    reading <- do.call(file_reading, c(list(check_string(x, arg)), kind, asked$reader))
    reading$beside_ends <- function(names) tally_columns(names, asked)
    links <- read_links(reading)
  } else {
    if (length(asked$reader) > 0) {
      abort_linklimit("{.arg {names(asked$reader)}} only serves a file, which {.arg {arg}} is not.")
    }
    reading <- object_reading(arg, asked$two_mode, asked$directed)
    reading$beside_ends <- function(names) tally_columns(names, asked)
    links <- links_with_columns(reading, x, asked)
  }
  events_of_links(reading, links, asked)
}

# The links of graph-links.R, with the further `columns` of their rows.
links_with_columns <- function(reading, x, asked) {
  if (is.matrix(x) && is_edge_table(x) && !is_edge_index(x)) x <- frame_of_matrix(x)
  if (is.array(x) && length(dim(x)) > 2) x <- as.table(x)
  if (is_long_table(x)) x <- as.data.frame(x, stringsAsFactors = FALSE, responseName = "count")
  if (!is.data.frame(x)) {
    links <- object_links(x, object_reading(reading$arg, asked$two_mode, asked$directed), NULL)
    return(c(links, list(columns = link_attributes(x))))
  }
  x <- rlang::set_names(as.data.frame(x), rlang::names2(x))
  is_matrix <- !any(vapply(asked[c("count", "round")], is.character, NA)) &&
    !is.null(matrix_in_frame(object_reading(reading$arg), x))
  if (is_matrix || is_framed_index(x)) {
    return(tabular_links(reading, x))
  }
  if (!any(nzchar(names(x)))) names(x) <- default_names(ncol(x))
  beside <- reading$beside_ends(names(x))
  own <- if (ncol(x) - length(beside) < 2) seq_along(x) else setdiff(seq_along(x), beside)
  x <- without_empty_surveys(x)
  links <- table_links(reading, x[own])
  links$columns <- lapply(x[-own[links$ends]], `[`, links$rows)
  links
}

# A survey that saw nothing may have a row with a count of 0 and no partner.
without_empty_surveys <- function(x) {
  counts <- Find(is.numeric, x[vapply(names(x), is_count_name, NA)])
  empty <- counts %in% 0
  if (any(empty)) x[!empty | stats::complete.cases(Filter(is_plain_column, x)), ] else x
}

link_attributes <- function(x) {
  if (igraph::is_igraph(x)) {
    igraph::edge_attr(x)
  } else if (inherits(x, "network")) {
    seen <- !statnet_values(x, "na") %in% TRUE
    names <- setdiff(network::list.edge.attributes(x), "na")
    lapply(rlang::set_names(names), function(name) statnet_values(x, name)[seen])
  }
}

events_of_links <- function(reading, links, asked) {
  columns <- Filter(is_plain_column, links[["columns"]])
  round <- round_column(reading, columns, asked)
  count <- event_counts(
    reading, links, columns[setdiff(seq_along(columns), round)],
    if (!is.null(round)) columns[[round]], asked
  )
  if (any(count != count[links$mirror %||% TRUE])) {
    # The two cells of a pair then count different events.
    links$mirror <- NULL
    links$directed <- TRUE
  }
  # As weights, the rows' numbers follow the links wherever those are turned or doubled.
  links$weight <- if (is.null(round)) count else seq_along(count)
  if (length(links$absent$from) > 0) {
    note_assumption(reading, "Records cannot use absences, and leave the graph's absent pairs out.")
  }
  links[c("unobserved", "absent")] <- NULL
  settled <- settle_reading(reading, links)
  listed <- keep_links(settled$listed, settled$listed$from != settled$listed$to)
  rounds <- one_round(link_count(listed))
  loops <- sum(settled$listed$from == settled$listed$to)
  if (!is.null(round)) {
    rounds <- as_rounds(reading, columns[[round]], names(columns)[[round]], asked$ordered)
    rounds$index <- rounds$index[listed$weight]
  }
  count <- as.double(if (is.null(round)) listed$weight else count[listed$weight])
  list(
    net = settled$net, pairs = listed[c("from", "to")], count = count, rounds = rounds,
    dropped = c(settled$direction, if (loops > 0) count_of(loops, "loop")),
    notes = union(reading$notes, settled$notes)
  )
}

one_round <- function(rows) list(index = rep(1L, rows), labels = NA_integer_, ordered = FALSE)

# Records that are read again may be given another order.
events_of_records <- function(records, asked) {
  if (length(unlist(asked[names(asked) != "ordered"])) > 0) {
    abort_linklimit("Of records, only {.arg ordered} can be changed. Read {.code tidy(x)} anew.")
  }
  list(
    net = records$net, pairs = tally_pairs(records), count = records$tally$count,
    rounds = list(
      index = records$tally$round, labels = records$rounds,
      ordered = asked$ordered %||% records$ordered
    )
  )
}

# A list of webs becomes one table, so that its nodes and its kind are settled on all of them.
events_of_rounds <- function(webs, asked) {
  if (length(webs) == 0) abort_expected("x", "a list with a web for each round", "empty")
  if (is.character(asked$round)) {
    abort_linklimit("{.arg round} does not go with a list, whose elements are the rounds.")
  }
  each <- lapply(seq_along(webs), function(i) {
    if (is.data.frame(webs[[i]]) && nrow(webs[[i]]) == 0) {
      return(NULL)
    }
    read_events(webs[[i]], replace(asked, "round", FALSE), sprintf("x[[%d]]", i))
  })
  nets <- Filter(function(net) link_count(net) > 0, lapply(each, `[[`, "net"))
  if (length(nets) == 0) {
    return(list(count = 0))
  }
  check_unnamed_webs(nets)
  tables <- Map(
    function(read, i) if (length(read$count) > 0) table_of_round(read, i), each, seq_along(each)
  )
  table <- do.call(rbind, tables)
  ends <- layout_ends(nets[[1]])
  if (length(setdiff(ends, c("count", "round"))) == 2) names(table)[1:2] <- ends
  # A small table may look two-mode or not by chance, which a matrix does not.
  sided <- vapply(nets, is_two_mode, NA)
  tabled <- all(vapply(webs, function(web) is.character(web) || is_edge_table(web), NA))
  if (all(sided) || (any(sided) && !tabled)) asked$two_mode <- TRUE
  if (all(vapply(nets, is_ordered, NA))) asked$directed <- TRUE
  reading <- object_reading("x", asked$two_mode, asked$directed)
  reading$columns <- 1:2
  links <- table_links(reading, table[1:2])
  links$columns <- as.list(table[links$rows, c("count", "round")])
  read <- events_of_links(
    reading, links, replace(asked, c("count", "round"), list("count", "round"))
  )
  rounds <- rounds_of_list(reading, webs, asked$ordered)
  rounds$index <- rounds$index[read$rounds$labels[read$rounds$index]]
  turned <- any(grepl("^the direction", unlist(lapply(each, `[[`, "dropped"))))
  dropped <- if (turned) "the direction of the links (`directed = TRUE` keeps it)"
  own_notes <- grep(
    "^Took column .* for the counts", unlist(lapply(each, `[[`, "notes")), value = TRUE
  )
  c(
    list(rounds = rounds, notes = unique(c(own_notes, rounds$note))),
    read[c("net", "pairs", "count")], list(dropped = dropped)
  )
}

table_of_round <- function(read, round) {
  ends <- id_columns(read$net, read$pairs, NULL) %||% lapply(read$pairs, node_labels, x = read$net)
  data.frame(from = as_labels(ends[[1]]), to = as_labels(ends[[2]]), count = read$count, round)
}

check_unnamed_webs <- function(nets) {
  shapes <- lapply(nets, function(net) if (is.null(net$nodes)) tabulate(node_sides(net), 2))
  if (length(unique(shapes)) > 1) {
    abort_linklimit(
      "The webs in {.arg x} must all have names for their nodes, or else all have the same size."
    )
  }
}

# Names that are dates give the order. Else the list's own order holds.
rounds_of_list <- function(reading, webs, ordered) {
  names <- rlang::names2(webs)
  named <- all(nzchar(names)) && !anyDuplicated(names)
  labels <- if (!named) {
    seq_along(webs)
  } else if (all(grepl(date_pattern, names))) {
    names
  } else {
    factor(names, names)
  }
  reading$notes <- character()
  c(as_rounds(reading, labels, NULL, ordered), list(note = reading$notes))
}
