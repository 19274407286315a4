# What the files of numeric arrays share.

adjacency_names <- paste0(
  "(^|[.])(net|network|web|a|adj|adjacency|adj_?matrix|g|graph|w|edges|edge_index)",
  "([{][0-9]+[}])?$"
)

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
  matrices <- which(vapply(arrays, function(array) sum(array$dim > 1) > 1, TRUE))
  if (length(matrices) == 0) abort_reading(reading, "it holds no matrix of numbers.")
  chosen <- matrices[chosen_network(reading, names[matrices])]
  if (length(chosen) == 0) chosen <- matrices[[likely_array(reading, arrays[matrices])]]
  if (length(arrays[[chosen]]$dim) > 2) {
    abort_reading(
      reading, "its array %s has more than two dimensions.", describe_text(names[[chosen]]),
      hint = "Save the layer that you want as a matrix."
    )
  }
  chosen
}

likely_array <- function(reading, arrays) {
  names <- vapply(arrays, `[[`, "", "name")
  dims <- lapply(arrays, `[[`, "dim")
  square <- vapply(dims, anyDuplicated, 1L) > 0
  named <- grepl(adjacency_names, tolower(names))
  # A cell or a third dimension may as well hold results, unless its name says otherwise.
  plain <- square & lengths(dims) == 2 & !endsWith(names, "}")
  tiers <- lapply(list(named & plain, named & square, named, plain), which)
  likely <- Find(length, tiers) %||% seq_along(arrays)
  if (length(likely) > 1) {
    abort_reading(
      reading, "it holds several matrices: %s.", list_names(names[likely]),
      hint = "Choose one with `network`."
    )
  }
  # SciPy's own files give their matrix no name.
  if (!identical(arrays[[likely]]$prefix, "")) {
    others <- sprintf(" out of %s; `network` chooses another", list_names(names))
    note_assumption(
      reading, "Read the matrix %s%s.", describe_text(names[[likely]]),
      if (length(names) > 1) others else ""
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
