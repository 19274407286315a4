#' Read a network from a file
#'
#' Reads an edge list, a matrix, or a file in one of the formats below as a simple graph. The format
#' is recognised from the content. One line reports the format, the numbers of nodes and links, and
#' what was dropped: direction unless you ask for it, loops and repeated links. Each assumption
#' about an ambiguous file adds a line, and a doubtful one is a warning. Most files need no argument
#' but `file`. An argument that cannot apply to the format is refused.
#'
#' @section Formats:
#' * **Edge lists** have a link a row, split by spaces, tabs, commas, semicolons, bars or `::`, or
#'   are a sheet of an Excel workbook. They may have titles, a header, a row of units, comments,
#'   empty rows, quoted names, further columns and a closing row of totals. The sizes in the
#'   comments of SNAP and KONECT files are checked. KONECT's `bip` makes a two-mode network, and its
#'   `dynamic` gives the links that are left at the end. The columns of GloBI and PSI-MI TAB are
#'   known, and so is Cytoscape's table of edges, with names such as `a (pp) b`.
#' * **Matrices** are laid out in the same ways, with or without names for rows and columns. Every
#'   entry but zero or an empty cell is a link, and `NA`, `?` or the like is a pair that was not
#'   observed. Columns are paired with rows by name. The header may have several rows, the names of
#'   the rows may stand in any column, and totals, remarks and measures of effort such as
#'   "Number of hosts sampled" are left out.
#' * **Adjacency lists** have a node and all its neighbours on each line. They are known by the
#'   extension `.adjlist`, or by lines of many lengths that name the same nodes. Cytoscape's **SIF**
#'   is known by its extension, and **LGL** by its lines `# node`.
#' * **Matrix Market** files may be coordinate or array files, with one `%` or two in the banner.
#'   Entries of zero are not links. A matrix that is not square is a two-mode network.
#' * **Pajek** `.net` and `.paj` files may have `*Arcs`, `*Edges`, `*Arcslist`, `*Edgeslist` and
#'   `*Matrix` sections, and one mode or two. Several relations are merged.
#' * **GML, GraphML and GEXF** files give their nodes and edges, nested ones included. Times are
#'   ignored and hyperedges are refused.
#' * **JSON** has lists of nodes and links, as networkx, D3, Cytoscape.js, graphology and vis.js
#'   write them.
#' * **UCINET DL** files may be full or half matrices, edge lists or node lists, with one mode or
#'   two. **GDF**, **DOT**, **DIMACS** and **METIS** files give their nodes and links.
#' * **MATLAB** `.mat` files of versions 5 to 7, **NumPy** `.npy` and `.npz` files and SciPy's
#'   sparse matrices hold a matrix, or a link in each row or column. Among several, the one with a
#'   name such as `net` or `adj` is read, or else the only square one. Matrices in cells and
#'   structures count too.
#'
#' `.rds`, `.RData` and pickle files are refused, since loading one can run code.
#'
#' Any of these may be packed with gzip, bzip2 or xz, or lie in a zip or tar archive beside
#' descriptions and pictures. A table of nodes that comes with the links, such as Netzschleuder's
#' `nodes.csv` beside `edges.csv` or a sheet called "Nodes", supplies labels and isolated nodes.
#'
#' Text may be UTF-8, UTF-16, UTF-32 with a byte-order mark, or Windows-1252, with any line ends.
#'
#' @section The ends of an edge list:
#' They are the columns with names such as `source` and `target`, `from` and `to`, or `node1` and
#' `node2`, in any order and letter case. Without such names, every pair of columns is weighed. Ends
#' draw on one set of names, or on two; they seldom hold the same node twice; and they are no time,
#' measure, record id, or relation with a few values. The first two columns have a head start. The
#' choice is reported if it is another or a close one, and reading stops with the options if it is
#' unclear. A graph of only isolated links, of leaves around hubs, or with hubs called 0 and 1 draws
#' a warning, which `columns` ends.
#'
#' Two columns may number their nodes separately, so that user 1 is not film 1. They are kept apart
#' if their names are of two kinds, or if their ids start together, end apart and make about as many
#' loops as chance would. Weaker signs draw a warning, which `two_mode` ends.
#'
#' @section Node names:
#' Names are text: `007` is not `7`, and `NA` is a node. Spaces around a name are removed, and a
#' letter and its accent are joined (Unicode NFC). Spreadsheet errors such as `#N/A` are missing
#' ends. In an edge list, nodes are sorted by name, and whole numbers by size.
#'
#' Where a file gives ids and labels, the labels become the names and the ids the node attribute
#' `id`. Nodes that share a label stay apart, as in `"Paris (3)"` and `"Paris (8)"`. Nodes that are
#' declared but have no links are kept. A matrix without names gives a graph without names.
#'
#' Weights become the edge attribute `weight`. One that is absent or no number is `NA`, and the
#' message says so. GML, GraphML, GEXF and a table of nodes also give their node attributes.
#'
#' A two-mode network has the logical node attribute `type`; see [as_simple_graph()]. If its sides
#' use the same names, they become `"left_1"`, `"right_1"` and so on. If they share only the odd
#' name, up to one and a tenth of the smaller side, only those nodes get the prefix.
#'
#' @section Assumptions:
#' Each of these is reported when it is made.
#'
#' | A file that | is read as having | Argument |
#' |---|---|---|
#' | starts with two unique names that are unlike the rest | a header | `header` |
#' | starts with the only isolated link of more than 30 | a header | `header` |
#' | starts with two other unique names | no header | `header` |
#' | starts with numbers that match its size | a line of counts | `header` |
#' | starts with lines that do not fit the table | a title | `skip` |
#' | has a column of only 0 and 1, or of counts | no link where that is 0 | `columns` |
#' | has results, as "active" and "inactive" | no link where negative | `absent`, `columns` |
#' | has a flag, as `isNegated` or `Negative` | no link where set | `absent`, `columns` |
#' | has only "positive" and "negative" | links with a sign, and a warning | `absent` |
#' | lists every pair, some with the value 0 | no link for those | `columns` |
#' | has another weight that is sometimes 0 | a link for each row | `columns` |
#' | is an edge list whose two columns share no name | two modes | `two_mode` |
#' | is a matrix whose rows and columns share no name | two modes | `two_mode` |
#' | is such a matrix but for the odd name | two modes | `two_mode` |
#' | is such a list but for the odd name | two modes if its header says so | `two_mode` |
#' | has `1,250` and no other kind of comma | thousands, unless split at `;` | `dec` |
#' | has times in a third column without a name | no weights | `columns` |
#' | is a matrix without names that is not square | two modes | `two_mode` |
#' | is a small square, symmetric or with an empty diagonal | a matrix | `format` |
#' | has names that start with `#` or `%` | comments only before a space | `comment` |
#' | is not valid UTF-8 | Windows-1252 text | `encoding` |
#' | has several sheets, networks or DL matrices | its first as the network | `network` |
#'
#' Reading stops, with the line, at a link with a missing end or an undeclared node, at a row with
#' more fields than the table has, and at the end of a file that is shorter than it declares. It
#' also stops at damaged compressed data, at an archive with several networks, and at a table of
#' ids, attributes and values. Before an error advises `strict`, `format` or `two_mode`, the file is
#' read with that argument, and the error says how many nodes and links it gives. A plain edge list
#' that declares no size and was cut between two rows cannot be told from a whole one.
#'
#' @section Limits:
#' At most `getOption("linklimit.max_links")` links are read: 200 million unless you raise it. The
#' other limits rise with that number, `L`, and declared sizes are checked before they are
#' allocated.
#' * A file may have `64 * L` bytes. A packed file may grow to `L` bytes or a hundredfold,
#'   whichever is more.
#' * A file may declare `L / 100` nodes or one for each of its bytes, whichever is more.
#' * A mostly empty sheet may span `L / 10` cells.
#'
#' GML, XML, JSON, DL, DOT and zip files, and text in other encodings than UTF-8 and Windows-1252,
#' are read up to 2 GB. XML may have ten million nodes and as many edges. It is read without network
#' access, and a file that defines entities is refused.
#'
#' @param file A string: the path of the file.
#' @param ... Must be empty.
#' @param format `NULL` to detect the format, or one of `"edgelist"`, `"matrix"`, `"adjlist"`,
#'   `"sif"`, `"mtx"`, `"pajek"`, `"gml"`, `"graphml"`, `"gexf"`, `"json"`, `"dl"`, `"gdf"`,
#'   `"dot"`, `"dimacs"`, `"metis"` and `"lgl"`. Files of arrays are always recognised.
#' @param header `TRUE` or `FALSE`: whether a table's first row names its columns. `NULL` detects
#'   it.
#' @param columns Two column names or numbers that hold the ends of an edge list, or `NULL`. With
#'   a third, rows that have 0 in that column are not links; with two, every row is one.
#' @param sep One character that splits a table's fields, or `NULL`. A space stands for any run of
#'   spaces and tabs.
#' @param skip A whole number of lines above a table, or `NULL` to detect titles.
#' @param comment A character vector of marks that start a comment line in a table, `""` for none,
#'   or `NULL` for `#` and `%`.
#' @param two_mode `TRUE` or `FALSE`: whether the two ends of an edge list, or the rows and columns
#'   of a matrix, are different kinds of node. `NULL` follows the file.
#' @param encoding A string from [iconvlist()], or `NULL`. A byte-order mark overrules it.
#' @param network A name or a number: the member of an archive, the sheet of a workbook, or the
#'   network or matrix of a file that holds several. `NULL` looks for it.
#' @param strict `TRUE` or `FALSE`. With `FALSE`, links with a missing end are left out, undeclared
#'   nodes are added and a short file is read as far as it goes, each with a message.
#' @param directed `TRUE` to keep the direction of the links: from the first end to the second, or
#'   from a matrix's row to its column. In a file that has both kinds, a link without a direction
#'   runs both ways. `NULL` and `FALSE` drop it.
#' @param dec `"."` or `","`: the decimal mark in a table. With `"."`, commas group thousands.
#'   `NULL` tells it from the numbers.
#' @inheritParams as_simple_graph
#' @return An igraph graph without loops or repeated links.
#' @seealso [as_simple_graph()] for networks that are already in R, and [paper_network()].
#' @export
#' @examples
#' read_network(system.file("extdata", "karate.csv", package = "linklimit"))
#'
#' # Users and items are numbered separately here, so user 1 is not item 1.
#' file <- tempfile()
#' writeLines(c("rating;user;item", "4,5;1;1", "3,0;1;2", "5,0;2;1"), file)
#' read_network(file)
#' unlink(file)
read_network <- function(file, ..., format = NULL, header = NULL, columns = NULL, sep = NULL,
                         skip = NULL, comment = NULL, two_mode = NULL, encoding = NULL,
                         network = NULL, strict = TRUE, directed = NULL, absent = NULL,
                         dec = NULL) {
  reading <- file_reading(
    file, ..., format = format, header = header, columns = columns, sep = sep, skip = skip,
    comment = comment, two_mode = two_mode, encoding = encoding, network = network, strict = strict,
    directed = directed, dec = dec
  )
  reading$absent <- absent
  links_to_graph(reading, read_links(reading))
}

file_reading <- function(file, ..., format = NULL, header = NULL, columns = NULL, sep = NULL,
                         skip = NULL, comment = NULL, two_mode = NULL, encoding = NULL,
                         network = NULL, strict = TRUE, directed = NULL, dec = NULL) {
  check_no_dots(...)
  arguments <- as.list(environment())
  check_kind_arguments(two_mode, directed)
  given <- list(
    header = header, columns = columns, sep = sep, skip = skip, comment = comment,
    encoding = encoding, dec = dec
  )
  new_reading(
    check_string(file),
    format = if (!is.null(format)) check_choice(format, names(text_formats())),
    header = if (!is.null(header)) check_flag(header),
    columns = if (!is.null(columns)) check_end_columns(columns),
    sep = if (!is.null(sep)) check_separator(sep),
    skip = if (is.null(skip)) 0 else check_count(skip, min = 0), find_titles = is.null(skip),
    comment = if (!is.null(comment)) check_comment_marks(comment),
    two_mode = two_mode, directed = directed, arguments = arguments,
    dec = if (!is.null(dec)) check_choice(dec, c(".", ",")),
    encoding = if (!is.null(encoding)) check_string(encoding),
    network = if (!is.null(network)) check_network_choice(network),
    strict = check_flag(strict), given = names(Filter(Negate(is.null), given))
  )
}

read_links <- function(reading) {
  content <- unpack(reading, read_file_bytes(reading))
  arrays <- !is.null(content$arrays) || has_signature(content$bytes, npy_signature) ||
    has_signature(content$bytes, "MATLAB ") && any(utils::head(content$bytes, 128) == 0)
  links <- if (arrays) read_arrays(reading, content) else read_text(reading, content)
  # A choice that nothing took up must be of the only network.
  chosen_network(reading, basename(reading$name))
  check_link_count(reading, link_count(links$net), "has")
  if (links$net$n == 0) abort_reading(reading, "it holds no links.")
  links$untested <- reading$untested
  links
}

read_text <- function(reading, content) {
  if (isTRUE(content$sheet)) {
    refuse_unused(reading, c("sep", "encoding"), "a workbook")
  } else {
    refuse_binary_format(reading, content$bytes)
    content$bytes <- with_tabs_for_colons(reading, decode_text(reading, content$bytes))
  }
  name <- reading$format %||%
    if (isTRUE(content$sheet)) "edgelist" else detect_format(reading, content$bytes)
  format <- text_formats()[[name]]
  refuse_unused(reading, setdiff(table_arguments, format$takes), format$title)
  format$read(reading, content)
}

links_to_graph <- function(reading, links) {
  settled <- settle_reading(reading, links)
  net <- settled$net
  if (link_count(net) == 0) warn_assumption(reading, "The graph has no links.")
  summary <- sprintf(
    "Read %s (%s%s): %s, %s%s.", describe(reading$name),
    if (is.null(net$space)) "" else paste0(kind_title(net), " "), links$format,
    count_of(net$n, "node"),
    count_of(link_count(net), if (is.null(net$weight)) "link" else "weighted link"),
    if (length(settled$dropped) > 0) paste("; dropped", join_words(settled$dropped)) else ""
  )
  # Not through cli, which would break the line.
  lines <- c(summary, reading$notes, settled$notes, absent_weights_note(net))
  rlang::inform(paste(lines, collapse = "\n"), class = "linklimit_message")
  graph_for_user(with_given_absent(net, reading$absent), reading$two_mode)
}

absent_weights_note <- function(net) {
  if (anyNA(net$weight)) {
    absent <- which(is.na(net$weight))
    ends <- c(net$from[[absent[[1]]]], net$to[[absent[[1]]]])
    sprintf(
      "The weight of %s is NA, as the file has no number for it; the first joins %s.",
      count_of(length(absent), "link"), list_names(as_labels(net$nodes[ends] %||% ends))
    )
  }
}

check_end_columns <- function(columns) {
  if (!is.character(columns)) {
    columns <- check_numbers(columns, min = 1, max = 1000, whole = TRUE)
  }
  if (!length(columns) %in% 2:3 || anyNA(columns) || anyDuplicated(columns)) {
    abort_expected("columns", "two or three different column names or numbers", describe(columns))
  }
  columns
}

check_separator <- function(sep) {
  if (nchar(check_string(sep), "bytes") != 1 || sep %in% c("\"", "\n", "\r")) {
    abort_expected("sep", "one ASCII character other than a quote or a line end", describe(sep))
  }
  sep
}

check_comment_marks <- function(comment) {
  if (!is.character(comment) || anyNA(comment)) {
    abort_expected("comment", "a character vector", describe(comment))
  }
  comment
}

check_network_choice <- function(network) {
  if (is.character(network)) check_string(network) else check_count(network)
}
