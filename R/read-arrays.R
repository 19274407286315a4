# What the files of numeric arrays share.

adjacency_names <- "(^|[.])(net|network|a|adj|adjacency|adj_?matrix|g|graph|w|edges|edge_index)$"

read_arrays <- function(reading, content) {
  refuse_unused(reading, c(setdiff(table_arguments, "columns"), "encoding"), "a file of arrays")
  if (!all(reading$format %in% c("edgelist", "matrix"))) {
    abort_reading(
      reading, "it is a file of arrays, not %s.", text_formats()[[reading$format]]$title
    )
  }
  reading$unit <- "row"
  if (!is.null(content$arrays)) {
    read_npz(reading, content$arrays, content$bytes)
  } else if (has_signature(content$bytes, npy_signature)) {
    read_npy(reading, content$bytes)
  } else {
    read_matlab(reading, content$bytes)
  }
}

# The position of the network among `arrays`, which each have a `name` and a `dim`.
chosen_array <- function(reading, arrays) {
  names <- vapply(arrays, `[[`, "", "name")
  matrices <- which(vapply(arrays, function(array) min(array$dim) > 1, TRUE))
  if (length(matrices) == 0) abort_reading(reading, "it holds no matrix of numbers.")
  asked <- chosen_network(reading, names[matrices])
  if (!is.null(asked)) {
    return(matrices[[asked]])
  }
  square <- Filter(function(i) diff(arrays[[i]]$dim) == 0, matrices)
  named <- intersect(matrices, grep(adjacency_names, tolower(names)))
  likely <- Find(length, list(intersect(named, square), named, square, matrices))
  if (length(likely) > 1) {
    abort_reading(
      reading, "it holds several matrices: %s.", list_names(names[likely]),
      hint = "Choose one with `network`."
    )
  }
  if (length(matrices) > 1) {
    note_assumption(
      reading, "Read the matrix %s out of %s; `network` chooses another.",
      describe_text(names[[likely]]), list_names(names[matrices])
    )
  }
  likely
}

array_links <- function(reading, x) {
  if (is.complex(x)) abort_reading(reading, "its matrix holds complex numbers.")
  tabular_links(reading, x)
}

byte_range <- function(bytes, after, size) {
  if (size > 0) bytes[(after + 1):(after + size)] else raw()
}

# Up to the first zero.
c_string <- function(bytes) printable_names(rawToChar(bytes[cumsum(bytes == 0) == 0]))
