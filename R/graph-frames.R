# Tells whether a data frame or a matrix lists links or is a matrix of them, as files are told.

tabular_links <- function(reading, x, nodes = NULL) {
  if (inherits(x, "ftable")) x <- as.table(x)
  if (is_framed_index(x)) x <- unname(as.matrix(x))
  if (is_edge_index(x) && !identical(reading$format, "matrix")) {
    note_assumption(reading, "Took each column of the two rows for a link.")
    x <- t(unname(x))
  }
  if (is_long_table(x)) {
    if (length(dim(x)) == 2) reading$columns <- 1:3
    x <- as.data.frame(x, stringsAsFactors = FALSE)
  }
  listed <- !is.null(nodes) || !is.null(reading$columns) || identical(reading$format, "edgelist")
  if (is.matrix(x) && !identical(reading$format, "matrix") && (listed || is_edge_table(x))) {
    x <- frame_of_matrix(x)
  }
  if (is.data.frame(x)) x <- prepared_frame(reading, x)
  matrix <- if (!is.data.frame(x)) x else if (!listed) matrix_in_frame(reading, x)
  if (is.null(matrix)) {
    return(table_links(reading, x, nodes))
  }
  if (listed) abort_reading(reading, "it is a sparse matrix, not a table of links.")
  matrix_links(reading, matrix)
}

prepared_frame <- function(reading, x) {
  names(x)[is.na(names(x))] <- ""
  cytoscape_links(reading, x) %||% x
}

# PyTorch Geometric has a link in each column.
is_edge_index <- function(x) {
  is.matrix(x) && is.numeric(x) && nrow(x) == 2 && ncol(x) > 4 && is.null(colnames(x)) &&
    isTRUE(all(x >= 0 & x == round(x)) && mean(x == 0) < 0.25) && !has_chance_ties(x[1, ], x[2, ])
}

# The same as read.table() gives it.
is_framed_index <- function(x) {
  is.data.frame(x) && nrow(x) == 2 && identical(names(x), default_names(ncol(x))) &&
    is_edge_index(unname(as.matrix(x)))
}

# Two rows of counts often agree, and then repeat their other columns too. Loops are few, or were
# added to every node, or stand among many links that are all different.
has_chance_ties <- function(from, to) {
  loop <- from == to
  on_every_node <- function() !anyDuplicated(from[loop]) && all(c(from, to) %in% from[loop])
  among_links <- function() {
    sum(!loop) >= 4 * fewest_telling_rows && !anyDuplicated(ordered_codes(from, to)[!loop])
  }
  mean(loop) >= 0.1 && !on_every_node() && !among_links()
}

# A table() is a matrix if its sides have the same names or none in common. Else it counts links.
is_long_table <- function(x) {
  if (!is.table(x) || length(dim(x)) < 2) {
    return(FALSE)
  }
  kinds <- unique(stats::na.omit(vapply(names(dimnames(x)), node_kind, NA_character_)))
  shared <- !is_total_name(intersect(rownames(x), colnames(x)))
  length(dim(x)) > 2 || (any(shared) &&
    (!setequal(rownames(x), colnames(x)) || length(kinds) == 2))
}

# Whether a matrix holds something else than the entries of a network. A data frame may.
is_edge_table <- function(x) {
  if (!is.matrix(x) || is.table(x) || ncol(x) < 2) {
    return(is.data.frame(x))
  }
  if (is.character(x)) {
    return(TRUE)
  }
  if (ncol(x) == 2) {
    return(is_pair_matrix(x))
  }
  is.numeric(x) && nrow(x) != ncol(x) && all(is_number(rownames(x))) &&
    (!is.null(named_ends(colnames(x))) || (nrow(x) > ncol(x) && has_columns_of_ids(x)))
}

# Two columns of zeros and ones, or of counts beside names, are entries.
is_pair_matrix <- function(x) {
  counts <- !all(is_number(rownames(x))) && all(colMeans(x == 0, na.rm = TRUE) >= common_zeros)
  nrow(x) != 2 && !all(x %in% 0:1) && !isTRUE(counts)
}

has_columns_of_ids <- function(x) {
  if (is_matrix_like(utils::head(x, sample_rows), corner = FALSE)) {
    return(FALSE)
  }
  if (nrow(x) < 2 * fewest_telling_rows) {
    return(TRUE)
  }
  rows <- spread_rows(nrow(x), most_weighed_cells / ncol(x))
  pairs <- weigh_pairs(frame_cells(frame_of_matrix(x), rows), NULL)
  # In a matrix of counts all columns are alike.
  pairs$score[[1]] > needed_lead && (ncol(x) == 3 || mean(pairs$one_set > 0.5) < 0.75)
}

frame_of_matrix <- function(x) {
  frame <- as.data.frame(x, stringsAsFactors = FALSE)
  names(frame) <- colnames(x) %||% character(ncol(x))
  frame
}

# read.csv() leaves a matrix's row names in its first column.
has_label_column <- function(x) {
  ncol(x) == nrow(x) + 1 && nrow(x) > 1 && is.atomic(x[[1]]) &&
    setequal(make.names(as_labels(x[[1]])), make.names(names(x)[-1]))
}

# For a data frame of numbers.
is_adjacency_frame <- function(x) {
  if (ncol(x) < 3 || any(tolower(names(x)) %in% c("from", "source"))) {
    return(FALSE)
  }
  binary <- nrow(x) > 2 && all(x[[1]] %in% 0:1) && all(x[[2]] %in% 0:1)
  if (nrow(x) != ncol(x) || binary) {
    return(binary)
  }
  values <- unname(as.matrix(x))
  identical(make.names(rownames(x)), make.names(names(x))) || identical(values, t(values)) ||
    all(diag(values) %in% 0)
}

# The matrix that a data frame holds, or NULL.
matrix_in_frame <- function(reading, x) {
  if (any(ncol(x) < 2, !is.null(plain_ends(names(x))), !vapply(x, is_plain_column, TRUE))) {
    return(NULL)
  }
  if (has_label_column(x) && !any(vapply(x[-1], is.character, TRUE))) {
    return(`rownames<-`(as.matrix(x[-1]), as_labels(x[[1]])))
  }
  numeric <- all(vapply(x, function(column) is.numeric(column) || is.logical(column), TRUE))
  named_rows <- has_own_row_names(x)
  if (numeric) refuse_numbers_as_names(reading, names(x))
  if (all(numeric, named_rows) && is_adjacency_frame(x)) {
    return(as.matrix(x))
  }
  columns <- c(if (named_rows) list(rownames(x)), as.list(x))
  # R's readers make up these names for an empty corner.
  names(columns)[[1]] <- sub("^(X|[.]{3}1|Unnamed.*)$", "", names(columns)[[1]])
  cells <- rbind(names(columns), frame_cells(columns, seq_len(min(nrow(x), sample_rows))))
  frame <- find_frame(cells)
  if (!is.null(frame)) {
    framed_matrix(reading, columns, cells, frame)
  } else if (numeric && (is_adjacency_frame(x) || is_numeric_matrix(x))) {
    as.matrix(x)
  }
}

has_own_row_names <- function(x) {
  .row_names_info(x) > 0 && !all(is_number(rownames(x))) &&
    !any(vapply(x, function(column) identical(as.character(column), rownames(x)), TRUE))
}

# read.csv() makes "X0", "X1", "X0.1" of a first row of entries.
refuse_numbers_as_names <- function(reading, names) {
  if (length(names) > 3 && all(grepl("^X[0-9.]+$", names)) && "X0.1" %in% names) {
    abort_reading(
      reading, "its names are a first row of numbers.", hint = "Read it with `header = FALSE`."
    )
  }
}

is_plain_column <- function(column) is.atomic(column) && is.null(dim(column))

is_numeric_matrix <- function(x) {
  ncol(x) > 2 && nrow(x) > 1 && is.null(named_ends(names(x))) &&
    is_matrix_like(as.matrix(utils::head(x, sample_rows)), corner = FALSE)
}

# Those rows of a list of columns, as text.
frame_cells <- function(columns, rows, unknown = "") {
  cells <- matrix(
    unlist(lapply(columns, function(column) as_labels(column[rows])), use.names = FALSE),
    length(rows), length(columns)
  )
  replace(printable_names(cells), is.na(cells), unknown)
}

# `cells` are the names of the `columns` and then their first rows.
framed_matrix <- function(reading, columns, cells, frame) {
  note_frame(reading, cells, frame, seq_len(nrow(cells)) - 1)
  rows <- frame$above:length(columns[[1]])
  worded <- Filter(\(at) !is.numeric(columns[[at]]) && !is.logical(columns[[at]]), frame$values)
  words <- if (length(worded) > 0) {
    without_grouping(reading, trimws(frame_cells(columns[worded], rows, unknown = "NA")))
  }
  values <- vapply(frame$values, function(position) {
    if (!position %in% worded) {
      return(as.double(columns[[position]][rows]))
    }
    text <- words[, match(position, worded)]
    numbers <- cell_values(text)
    bad <- which(is.na(numbers) & !toupper(text) %in% c(unobserved_marks, "-"))
    if (length(bad) > 0) {
      abort_reading(
        reading, "%s has %s in column %s, where the matrix needs a number.",
        describe_lines(rows[bad], "row"), describe_text(text[[bad[[1]]]]),
        column_names(position, cells[1, ])
      )
    }
    numbers
  }, numeric(length(rows)))
  values <- matrix(values, length(rows))
  labels <- joined_names(frame_cells(columns[frame$labels], rows))
  dimnames(values) <- list(labels, named_by_ids(
    reading, framed_column_names(cells, frame), labels,
    if (length(frame$remarks) > 0) as_labels(columns[[frame$remarks[[1]]]][rows]),
    function(own) !values[cbind(own, seq_along(own))] %in% c(0, NA)
  ))
  values
}
