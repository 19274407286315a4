# A file that lasts for one test. `content` is lines of text, or bytes.
local_network_file <- function(content, name = "network", eol = "\n", env = parent.frame()) {
  path <- file.path(withr::local_tempdir(.local_envir = env), name)
  writeBin(if (is.raw(content)) content else text_bytes(content, eol), path)
  path
}

text_bytes <- function(lines, eol = "\n") charToRaw(enc2utf8(paste0(lines, eol, collapse = "")))

file_bytes <- function(path) readBin(path, "raw", file.size(path))

# The graph, and the lines of the message.
read_reporting <- function(content, ...) {
  report <- character()
  graph <- withCallingHandlers(
    read_network(local_network_file(content), ...),
    linklimit_message = function(message) {
      report <<- c(report, strsplit(conditionMessage(message), "\n")[[1]])
      invokeRestart("muffleMessage")
    }
  )
  list(graph = graph, report = report)
}

sorted_links <- function(from, to) sort(paste(pmin(from, to), pmax(from, to), sep = "~"))

graph_names <- function(graph) {
  names <- igraph::vertex_attr(graph, "name")
  if (is.null(names)) as.character(seq_len(igraph::vcount(graph))) else names
}

graph_links <- function(graph) {
  ends <- igraph::as_edgelist(graph, names = FALSE)
  sorted_links(graph_names(graph)[ends[, 1]], graph_names(graph)[ends[, 2]])
}

# `links` are written "a~b". `note` matches the assumptions; without it there must be none.
expect_network <- function(content, links, ..., isolated = character(), note = NULL) {
  if (length(links) == 0) {
    expect_warning(read <- read_reporting(content, ...), "no\\s+links")
  } else {
    read <- read_reporting(content, ...)
  }
  ends <- matrix(as.character(unlist(strsplit(links, "~", fixed = TRUE))), nrow = 2)
  label <- if (is.character(content)) paste(utils::head(content, 4), collapse = " / ")
  expect_identical(
    list(links = graph_links(read$graph), nodes = sort(graph_names(read$graph))),
    list(links = sorted_links(ends[1, ], ends[2, ]), nodes = sort(unique(c(ends, isolated)))),
    info = label
  )
  if (is.null(note)) {
    expect_identical(read$report[-1], character(), info = label)
  } else {
    expect_match(paste(read$report[-1], collapse = " "), note, info = label)
  }
  invisible(read)
}

expect_unreadable <- function(content, regexp, ...) {
  withr::local_options(cli.condition_width = Inf)
  expect_refused(read_reporting(content, ...), regexp)
}

packed_bytes <- function(content, connect = gzfile) {
  path <- withr::local_tempfile()
  connection <- connect(path, "wb")
  writeBin(if (is.raw(content)) content else text_bytes(content), connection)
  close(connection)
  file_bytes(path)
}

# `members` are lines of text, named by their paths.
archive_bytes <- function(members, kind = "zip", level = 6) {
  path <- withr::local_tempfile()
  withr::local_dir(withr::local_tempdir())
  for (name in names(members)) {
    dir.create(dirname(name), recursive = TRUE, showWarnings = FALSE)
    writeBin(text_bytes(members[[name]]), name)
  }
  if (kind == "zip") {
    skip_if_not_installed("zip")
    zip::zip(path, names(members), compression_level = level)
  } else {
    utils::tar(path, list.files(), tar = "internal")
  }
  file_bytes(path)
}

escape_markup <- function(text) {
  gsub("\"", "&quot;", gsub("<", "&lt;", gsub("&", "&amp;", text, fixed = TRUE)))
}

# A workbook from named sheets, each a list of rows. Numbers become numeric cells.
workbook_bytes <- function(sheets, last_cell = "") {
  cell <- function(value, column, row) {
    place <- paste0(LETTERS[[column]], row)
    if (is.na(value)) {
      ""
    } else if (is.numeric(value)) {
      sprintf("<c r=\"%s\"><v>%s</v></c>", place, value)
    } else {
      sprintf("<c r=\"%s\" t=\"inlineStr\"><is><t>%s</t></is></c>", place, escape_markup(value))
    }
  }
  parts <- lapply(sheets, function(rows) {
    rows <- vapply(seq_along(rows), function(row) {
      cells <- unlist(Map(cell, rows[[row]], seq_along(rows[[row]]), row))
      sprintf("<row r=\"%d\">%s</row>", row, paste(cells, collapse = ""))
    }, "")
    c("<worksheet><sheetData>", rows, last_cell, "</sheetData></worksheet>")
  })
  ids <- seq_along(sheets)
  names(parts) <- sprintf("xl/worksheets/sheet%d.xml", ids)
  schema <- "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
  relations <- function(type, targets) {
    template <- "<Relationship Id=\"r%d\" Type=\"%s/%s\" Target=\"%s\"/>"
    c(
      "<Relationships>", sprintf(template, seq_along(targets), schema, type, targets),
      "</Relationships>"
    )
  }
  archive_bytes(c(parts, list(
    "_rels/.rels" = relations("officeDocument", "xl/workbook.xml"),
    "xl/_rels/workbook.xml.rels" = relations("worksheet", sub("xl/", "", names(parts))),
    "xl/workbook.xml" = c(
      sprintf("<workbook xmlns:r=\"%s\"><sheets>", schema),
      sprintf("<sheet name=\"%s\" sheetId=\"%d\" r:id=\"r%d\"/>", names(sheets), ids, ids),
      "</sheets></workbook>"
    )
  )))
}
