# A sheet becomes tab-separated text with a line a row, so it is read as any other table is.
workbook_network <- function(reading, path, read_sheet) {
  damaged <- "the workbook is damaged"
  names <- or_unreadable(reading, damaged, readxl::excel_sheets(path))
  sheet_bytes <- function(position) {
    sheet_to_bytes(reading, or_unreadable(reading, damaged, read_sheet(
      path, position,
      range = readxl::cell_limits(c(1, 1), c(NA, NA)), col_names = FALSE, col_types = "list",
      progress = FALSE, .name_repair = "minimal"
    )))
  }
  position <- chosen_network(reading, names)
  nodes <- grep(node_table_pattern, tolower(names))
  if (is.null(position)) {
    sheets <- lapply(seq_along(names), sheet_bytes)
    filled <- which(lengths(sheets) > 0)
    headed <- Filter(function(sheet) has_named_ends(sheets[[sheet]]), filled)
    titled <- intersect(filled, grep("edge|link|matrix|adjacency|network", tolower(names)))
    candidates <- Find(length, list(headed, titled, setdiff(filled, nodes), filled, 1L))
    position <- candidates[[1]]
    if (length(setdiff(filled, c(position, nodes))) > 0) {
      note_assumption(
        reading, "Read the sheet %s out of %s; `network` chooses another.",
        describe(names[[position]]), list_names(names[filled])
      )
    }
    bytes <- sheets[[position]]
  } else {
    bytes <- sheet_bytes(position)
  }
  nodes <- setdiff(nodes, position)
  list(bytes = bytes, sheet = TRUE, node_table = if (length(nodes) == 1) sheet_bytes(nodes))
}

has_named_ends <- function(bytes) {
  cells <- field_matrix(split_fields(bytes, new_dialect("\t"), max_rows = max_title_rows))
  any(vapply(seq_len(nrow(cells)), function(row) !is.null(named_ends(cells[row, ])), logical(1)))
}

sheet_to_bytes <- function(reading, sheet) {
  columns <- lapply(unname(as.list(sheet)), function(cells) {
    text <- character(length(cells))
    numeric <- vapply(cells, is.numeric, logical(1))
    text[numeric] <- as_labels(as.double(unlist(cells[numeric])))
    text[!numeric] <- vapply(cells[!numeric], as.character, character(1))
    text[is.na(text)] <- ""
    text <- compose_accents(gsub("[\r\n\t]+", " ", text))
    quoted <- grepl("\"", text, fixed = TRUE)
    text[quoted] <- paste0("\"", gsub("\"", "\"\"", text[quoted], fixed = TRUE), "\"")
    text
  })
  if (!any(nzchar(unlist(columns)))) {
    return(raw())
  }
  charToRaw(enc2utf8(paste(do.call(paste, c(columns, sep = "\t")), collapse = "\n")))
}

# readxl allocates the whole rectangle up to the farthest cell, and trusts the archive.
check_workbook_parts <- function(reading, archive) {
  for (position in grep("[.](xml|rels)$", archive$names)) {
    bytes <- archive$read(position)
    if (!grepl("worksheets/[^/]*$", archive$names[[position]])) next
    text <- rawToChar(bytes[bytes != 0])
    # Cells that are only formatted close themselves and do not count.
    pattern <- "<(?:\\w+:)?c\\s[^>]*?\\br=[\"']\\K[A-Z]+[0-9]+(?=[^>]*[^/>]>)"
    cells <- find_all(text, pattern)$text
    letters <- strsplit(unique(sub("[0-9]+", "", cells)), "")
    columns <- vapply(letters, function(x) sum(match(x, LETTERS) * 26^(rev(seq_along(x)) - 1)), 1)
    size <- max(columns, 0) * max(as.numeric(sub("[A-Z]+", "", cells)), 0)
    limit <- max(max_links() / 10, 1e4, length(cells))
    if (size > limit) {
      abort_too_large(reading, paste("a sheet spans", count_of(size, "cell")), limit)
    }
  }
}
