# Formats that would otherwise pass for a table of names, by what their first line looks like.
foreign_formats <- c(
  "a web page" = "^<(!doctype html|html)",
  "JSON" = "^(\\{\\s*(\"|$)|\\[\\s*([\\[{\"]|$))",
  "a Graphviz DOT file" =
    "^(strict\\s+)?(di)?graph(\\s+(\"[^\"]*\"|\\w+))?\\s*\\{|^digraph(\\s+\\w+)?$",
  "a UCINET DL file" = "^dl([\\s,]+n[rcm]?\\s*=.*)?$",
  "a GUESS GDF file" = "^nodedef>",
  "a NetDraw VNA file" = "^[*](node|tie) data",
  "a Tulip file" = "^[(]tlp ",
  "a LEDA graph" = "^leda[.]graph",
  "a Git LFS pointer, which stands in for the real file" = "^version https://git-lfs"
)

detect_format <- function(reading, bytes) {
  lines <- tolower(leading_lines(bytes))
  # Comments can be longer than the first lines.
  rows <- split_fields(bytes, new_dialect(), max_rows = max_title_rows)
  if (row_count(rows) == 0 && !any(nzchar(lines))) abort_reading(reading, "it is empty.")
  starts <- tolower(apply(field_matrix(rows, max_columns = 8), 1, paste, collapse = " "))
  first <- c(lines[nzchar(lines) & !grepl("^([#%]|//)", lines)], "")[[1]]
  refuse_foreign_format(reading, first, lines)
  # Without its banner, a Matrix Market file shows only by its name and its line of sizes.
  sizes <- grepl("[.]mtx([.][a-z2]+)?$", tolower(reading$name)) &&
    grepl("^([0-9]+) \\1 [0-9]+ *$", starts[1])
  gml <- "(^|\n)((creator|version) [^\n]*)?graph\\s*\\["
  if (sizes || any(grepl("^%+ *matrixmarket", lines))) {
    "mtx"
  } else if (grepl("^<([?]xml|!--|!doctype|(\\w+:)?(graphml|gexf)\\b)", first, perl = TRUE)) {
    "xml"
  } else if (any(grepl("^[*] ?(vertices *([0-9]|$)|network( |$))", starts))) {
    "pajek"
  } else if (grepl(gml, paste(lines, collapse = "\n"))) {
    "gml"
  } else {
    "table"
  }
}

refuse_foreign_format <- function(reading, first, lines) {
  found <- names(Filter(function(pattern) grepl(pattern, first, perl = TRUE), foreign_formats))
  if (grepl("^[cp]( |$)", first) && any(grepl("^p +[a-z]+ +[0-9]+ +[0-9]+$", lines)) &&
    any(grepl("^[ae] +[0-9]+ +[0-9]+", lines))) {
    found <- "a DIMACS file"
  }
  if (any(grepl("^#.*vertex +inf[.]kappa", lines))) {
    abort_reading(reading, "it is a Mercator map, not a network.", hint = "Use `read_s1_map()`.")
  }
  if (length(found) > 0) {
    abort_reading(
      reading, "it is %s.", found[[1]],
      hint = "Edge lists, matrices, Matrix Market, Pajek, GML, GraphML and GEXF can be read."
    )
  }
}
