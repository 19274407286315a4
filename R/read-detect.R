# The formats of text files: how each is recognised, and which arguments it takes.

table_arguments <- c("header", "columns", "sep", "skip", "comment", "dec")

# Each has a `title`, and a function to `read` the content. Some show it in the `start` of their
# first line.
text_formats <- function() {
  from_bytes <- function(title, read, start = NULL) {
    list(title = title, read = \(reading, content) read(reading, content$bytes), start = start)
  }
  table <- list(title = "a table", read = read_table, takes = table_arguments)
  lists <- function(title, ...) {
    list(
      title = title, takes = setdiff(table_arguments, c("columns", "dec")),
      read = \(reading, content) read_adjacency_list(reading, content, ...)
    )
  }
  xml <- from_bytes("XML", read_xml_network, "^<([?]xml|!--|!doctype|(\\w+:)?(graphml|gexf)\\b)")
  list(
    edgelist = table, matrix = table, adjlist = lists("an adjacency list"),
    sif = lists("a SIF file", relations = TRUE),
    mtx = from_bytes("a Matrix Market file", read_matrix_market),
    pajek = from_bytes("a Pajek file", read_pajek), gml = from_bytes("GML", read_gml),
    graphml = xml, gexf = xml,
    json = from_bytes("JSON", read_json_network, "^(\\{\\s*(\"|$)|\\[\\s*([\\[{\"]|$))"),
    dl = from_bytes(
      "a UCINET DL file", read_dl,
      sprintf("^dl([\\s,]+(%s\\s*(=|[0-9]+[\\s,]+[a-z])|format).*)?$", dl_size_word)
    ),
    gdf = from_bytes("a GDF file", read_gdf, "^nodedef>"),
    dot = from_bytes("a DOT file", read_dot),
    dimacs = from_bytes("a DIMACS file", read_dimacs),
    metis = from_bytes("a METIS file", read_metis), lgl = from_bytes("an LGL file", read_lgl)
  )
}

# Formats that would otherwise pass for a table of names, by what their first line looks like.
foreign_formats <- c(
  "a web page" = "^<(!doctype html|html)",
  "a NetDraw VNA file" = "^[*](node|tie) data",
  "a Tulip file" = "^[(]tlp ",
  "a LEDA graph" = "^leda[.]graph",
  "a Git LFS pointer, which stands in for the real file" = "^version https://git-lfs"
)

dot_start <- paste0(
  "(?s)^(?:\\s++|//[^\n]*+|#[^\n]*+|/[*].*?[*]/)*+",
  "(strict\\s+)?(di)?graph(\\s+[^\\s{\"\\[]+|\\s*\"[^\"]*\")?\\s*\\{"
)

# A name in text_formats(). "edgelist" stands for any table, and "graphml" for any XML.
detect_format <- function(reading, bytes) {
  lines <- tolower(leading_lines(bytes))
  # Comments can be longer than the first lines.
  rows <- split_fields(bytes, new_dialect(), max_rows = max_title_rows)
  if (row_count(rows) == 0 && !any(nzchar(lines))) abort_reading(reading, "it is empty.")
  starts <- tolower(apply(field_matrix(rows, max_columns = 8), 1, paste, collapse = " "))
  first <- c(lines[nzchar(lines) & !grepl("^([#%]|//)", lines)], "")[[1]]
  refuse_foreign_format(reading, first, lines)
  # Without its banner, a Matrix Market file shows only by its name and its line of sizes.
  sizes <- has_extension(reading, "mtx") && grepl("^([0-9]+) \\1 [0-9]+ *$", starts[1])
  text <- paste(lines, collapse = "\n")
  marked <- Filter(function(format) {
    !is.null(format$start) && grepl(format$start, first, perl = TRUE)
  }, text_formats())
  if (sizes || any(grepl("^%+ *matrixmarket", lines))) {
    "mtx"
  } else if (length(marked) > 0) {
    names(marked)[[1]]
  } else if (grepl(dot_start, text, perl = TRUE)) {
    "dot"
  } else if (any(grepl("^[*] ?(vertices *([0-9]|$)|network( |$))", starts))) {
    "pajek"
  } else if (grepl("(^|\n)((creator|version) [^\n]*)?graph\\s*\\[", text)) {
    "gml"
  } else {
    unmarked_format(reading, bytes, lines)
  }
}

# `columns` says that the file is an edge list.
unmarked_format <- function(reading, bytes, lines) {
  plain <- !any(reading$given %in% table_arguments)
  if (!is.null(reading$columns)) {
    "edgelist"
  } else if (plain && is_dimacs(lines)) {
    "dimacs"
  } else if (plain && is_lgl(lines, has_extension(reading, "lgl"))) {
    "lgl"
  } else if (has_extension(reading, "sif")) {
    "sif"
  } else if (plain && is_metis(bytes, has_extension(reading, "graph|metis"))) {
    "metis"
  } else if (has_extension(reading, "adjlist") || (plain && is_adjacency_list(reading, bytes))) {
    "adjlist"
  } else {
    "edgelist"
  }
}

has_extension <- function(reading, pattern) {
  grepl(sprintf("[.](%s)([.](gz|bz2|xz))?$", pattern), tolower(reading$name))
}

refuse_foreign_format <- function(reading, first, lines) {
  found <- names(Filter(function(pattern) grepl(pattern, first, perl = TRUE), foreign_formats))
  if (any(grepl("^#.*vertex +inf[.]kappa", lines))) {
    abort_reading(reading, "it is a Mercator map, not a network.", hint = "Use `read_s1_map()`.")
  }
  if (length(found) > 0) {
    abort_reading(reading, "it is %s.", found[[1]], hint = "`?read_network` lists the formats.")
  }
}

# Loading some of these can run code, so that is left to the user.
refuse_binary_format <- function(reading, bytes) {
  starts <- function(...) any(vapply(list(...), has_signature, TRUE, bytes = bytes))
  refuse <- function(what, hint) abort_reading(reading, "it is %s.", what, hint = hint)
  trusted <- "If you trust the file, open it with `%s()`, and then use `as_simple_graph()`."
  if (starts("RDX2\n", "RDX3\n", "RDA2\n", "RDA3\n", "RDB2\n", "RDB3\n")) {
    refuse("R data", sprintf(trusted, "load"))
  }
  ascii <- starts("A\n2\n", "A\n3\n") && has_extension(reading, "rds")
  if (ascii || starts(c(0x58, 10, 0, 0, 0), c(0x42, 10, 2, 0, 0), c(0x42, 10, 3, 0, 0))) {
    refuse("R data", sprintf(trusted, "readRDS"))
  }
  if (starts(c(0x80, 2), c(0x80, 3), c(0x80, 4), c(0x80, 5))) {
    refuse("a Python pickle", "Write the network from Python as GraphML or as an edge list.")
  }
  if (starts("PAR1\025", "ARROW1")) {
    refuse(
      "a Parquet or Arrow table", "Read it with the package arrow, and use `as_simple_graph()`."
    )
  }
  if (starts(c(0x89, utf8ToInt("HDF")))) {
    refuse("an HDF5 file", "Export the network as an edge list.")
  }
  if (has_extension(reading, "mat") && starts(c(0, 0, 0, 0), c(2, 0, 0, 0), c(0, 0, 3))) {
    abort_other_mat(reading)
  }
}

# An argument that could have no effect shows a misunderstanding of the file.
refuse_unused <- function(reading, arguments, title) {
  unused <- intersect(reading$given, arguments)
  if (length(unused) > 0) {
    abort_reading(
      reading, "it is %s, so `%s` does not apply.", title, unused[[1]], hint = "Leave it out."
    )
  }
}
