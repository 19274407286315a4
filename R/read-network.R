#' Read a network from a file
#'
#' Reads an edge list, an adjacency matrix, or a Matrix Market, Pajek, GML, GraphML or GEXF file
#' as a simple graph. The format is recognised from the content. One line reports the format, the
#' numbers of nodes and links, and what was dropped: direction unless you ask for it, loops and
#' repeated links. Each assumption about an ambiguous file adds a line. Most files need no argument
#' but `file`.
#'
#' @section Formats:
#' * **Edge lists** have a link a row, split by spaces, tabs, commas, semicolons or bars, or are a
#'   sheet of an Excel workbook. They may have titles, a header, comments, empty rows, quoted names
#'   and further columns. The ends are the columns with names such as `source` and `target`, `from`
#'   and `to`, or `node1` and `node2`, in any order and letter case; otherwise the first two, after
#'   a column of row numbers. The sizes in the comments of SNAP and KONECT files are checked, and
#'   KONECT's `bip` makes a two-mode network.
#' * **Adjacency matrices** are laid out in the same ways, with or without names for rows and
#'   columns. Every entry but zero or an empty cell is a link, and `NA` or `?` is a pair that was
#'   not observed. Columns are paired with rows by name.
#' * **Adjacency lists** have a node and all its neighbours on each line. They cannot be told from
#'   edge lists with further columns, so they need `format = "adjlist"`.
#' * **Matrix Market** files may be coordinate or array files, with one `%` or two in the banner.
#'   Entries of zero are not links. A matrix that is not square is a two-mode network.
#' * **Pajek** `.net` and `.paj` files may have `*Arcs`, `*Edges`, `*Arcslist`, `*Edgeslist` and
#'   `*Matrix` sections, and one mode or two. Several relations are merged.
#' * **GML, GraphML and GEXF** files give their nodes and edges, nested ones included. Times are
#'   ignored and hyperedges are refused.
#'
#' Any of these may be packed with gzip, bzip2 or xz, or lie in a zip or tar archive beside
#' descriptions and pictures. A table of nodes that comes with the links, such as Netzschleuder's
#' `nodes.csv` beside `edges.csv` or a sheet called "Nodes", supplies labels and isolated nodes.
#'
#' Text may be UTF-8, UTF-16, UTF-32 with a byte-order mark, or Windows-1252, with any line ends.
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
#' Weights become the edge attribute `weight`. GML, GraphML, GEXF and a table of nodes also give
#' their node attributes.
#'
#' A two-mode network has the logical node attribute `type`; see [as_simple_graph()]. If its sides
#' use the same names, they become `"left_1"`, `"right_1"` and so on.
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
#' | has unfamiliar column names | its ends first | `columns` |
#' | lists every pair, some with the value 0 | no link for those | `columns` |
#' | lists only some pairs, some with the value 0 | a link for each | `columns` |
#' | has the same ids under names like `user` and `item` | one mode | `two_mode` |
#' | is an edge list whose two columns share no name | two modes | `two_mode` |
#' | is a matrix whose rows and columns share no name | two modes | `two_mode` |
#' | is a small square, symmetric or with an empty diagonal | a matrix | `format` |
#' | has names that start with `#` or `%` | comments only before a space | `comment` |
#' | is not valid UTF-8 | Windows-1252 text | `encoding` |
#' | has several sheets or networks | its first as the network | `network` |
#'
#' Reading stops, with the line, at a link with a missing end or an undeclared node, at a row with
#' more fields than the table has, and at the end of a file that is shorter than it declares. It
#' also stops at damaged compressed data and at an archive with several networks. A plain edge list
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
#' GML, XML, zip files and text in other encodings than UTF-8 and Windows-1252 are read up to 2 GB.
#' XML is read without network access, and a file that defines entities is refused.
#'
#' @param file A string: the path of the file.
#' @param ... Must be empty.
#' @param format `NULL` to detect the format, or one of `"edgelist"`, `"matrix"`, `"adjlist"`,
#'   `"mtx"`, `"pajek"`, `"gml"`, `"graphml"` and `"gexf"`.
#' @param header `TRUE` or `FALSE`: whether a table's first row names its columns. `NULL` detects
#'   it.
#' @param columns Two column names or numbers that hold the ends of an edge list, or `NULL`. With
#'   a third, rows that have 0 in that column are not links.
#' @param sep One character that splits a table's fields, or `NULL`. A space stands for any run of
#'   spaces and tabs.
#' @param skip A whole number of lines above a table, or `NULL` to detect titles.
#' @param comment A character vector of marks that start a comment line in a table, `""` for none,
#'   or `NULL` for `#` and `%`.
#' @param two_mode `TRUE` or `FALSE`: whether the two ends of an edge list, or the rows and columns
#'   of a matrix, are different kinds of node. `NULL` follows the file.
#' @param encoding A string from [iconvlist()], or `NULL`. A byte-order mark overrules it.
#' @param network A name or a number: the member of an archive, the sheet of a workbook, or the
#'   network of a file that holds several. `NULL` looks for it.
#' @param strict `TRUE` or `FALSE`. With `FALSE`, links with a missing end are left out, undeclared
#'   nodes are added and a short file is read as far as it goes, each with a message.
#' @param directed `TRUE` to keep the direction of the links: from the first end to the second, or
#'   from a matrix's row to its column. In a file that has both kinds, a link without a direction
#'   runs both ways. `NULL` and `FALSE` drop it.
#' @return An igraph graph without loops or repeated links.
#' @seealso [as_simple_graph()] for networks that are already in R, and [paper_network()].
#' @export
#' @examples
#' read_network(system.file("extdata", "karate.csv", package = "linklimit"))
#'
#' # Users and items are numbered separately here, so user 1 is not item 1.
#' file <- tempfile()
#' writeLines(c("rating;user;item", "4,5;1;1", "3,0;1;2", "5,0;2;1"), file)
#' read_network(file, columns = c("user", "item"), two_mode = TRUE)
#' unlink(file)
read_network <- function(file, ..., format = NULL, header = NULL, columns = NULL, sep = NULL,
                         skip = NULL, comment = NULL, two_mode = NULL, encoding = NULL,
                         network = NULL, strict = TRUE, directed = NULL) {
  check_no_dots(...)
  check_kind_arguments(two_mode, directed)
  given <- list(
    header = header, columns = columns, sep = sep, skip = skip, comment = comment, encoding = encoding
  )
  reading <- new_reading(
    check_string(file),
    format = if (!is.null(format)) check_choice(format, names(text_formats())),
    header = if (!is.null(header)) check_flag(header),
    columns = if (!is.null(columns)) check_end_columns(columns),
    sep = if (!is.null(sep)) check_separator(sep),
    skip = if (is.null(skip)) 0 else check_count(skip, min = 0), find_titles = is.null(skip),
    comment = if (!is.null(comment)) check_comment_marks(comment),
    two_mode = two_mode, directed = directed,
    encoding = if (!is.null(encoding)) check_string(encoding),
    network = if (!is.null(network)) check_network_choice(network),
    strict = check_flag(strict), given = names(Filter(Negate(is.null), given))
  )
  links <- read_links(reading)
  links_to_graph(reading, links)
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
  links
}

read_text <- function(reading, content) {
  if (isTRUE(content$sheet)) {
    refuse_unused(reading, c("sep", "encoding"), "a workbook")
  } else {
    refuse_binary_format(reading, content$bytes)
    content$bytes <- with_tabs_for_colons(reading, decode_text(reading, content$bytes))
  }
  format <- text_formats()[[
    reading$format %||% if (isTRUE(content$sheet)) "edgelist" else detect_format(reading, content$bytes)
  ]]
  refuse_unused(reading, setdiff(table_arguments, format$takes), format$title)
  format$read(reading, content)
}

links_to_graph <- function(reading, links) {
  settled <- settle_kind(
    links, reading$two_mode, reading$directed,
    fail = function(problem) abort_reading(reading, "its graph %s", problem)
  )
  net <- settled$net
  summary <- sprintf(
    "Read %s (%s%s): %s, %s%s.", describe(reading$name),
    if (is.null(net$space)) "" else paste0(kind_title(net), " "), links$format,
    count_of(net$n, "node"),
    count_of(link_count(net), if (is.null(net$weight)) "link" else "weighted link"),
    if (length(settled$dropped) > 0) paste("; dropped", join_words(settled$dropped)) else ""
  )
  # Not through cli, which would break the line.
  rlang::inform(
    paste(c(summary, reading$notes, settled$notes), collapse = "\n"), class = "linklimit_message"
  )
  graph_for_user(net, reading$two_mode)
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
