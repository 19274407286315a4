# Tells a comma that groups thousands from a decimal comma.

# `numbers` are those of a table that have a comma. Where "1,250" could be either, a table that is
# split at semicolons is taken to come from a country with decimal commas.
groups_thousands <- function(reading, numbers, sep = ",") {
  grouped <- grepl("^[-+]?[1-9][0-9]{0,2}(,[0-9]{3})+([.][0-9]+)?$", numbers, perl = TRUE)
  if (identical(reading$dec, ".") && !all(grouped)) {
    abort_reading(reading, "%s is no number with `dec = \".\"`.", describe(numbers[!grouped][[1]]))
  }
  if (length(numbers) == 0 || !all(grouped) || !is.null(reading$dec)) {
    return(identical(reading$dec, "."))
  }
  # Records hold counts, which have no decimals.
  if (!all(is_number(numbers)) || !is.null(reading$beside_ends)) {
    return(TRUE)
  }
  thousands <- sep != ";"
  warn_assumption(
    reading, "Took %s for %s. %s", describe(numbers[[1]]),
    sub(",", if (thousands) "" else ".", numbers[[1]], fixed = TRUE),
    advice(reading, "`dec` sets the decimal mark.", "Give the columns as numbers to settle it.")
  )
  thousands
}

number_with_comma <- "[-+]?[0-9]+(?:,[0-9]+)+(?:[.][0-9]+)?"

# For a matrix of text.
without_grouping <- function(reading, cells) {
  marked <- grep(paste0("^", number_with_comma, "$"), cells, perl = TRUE)
  if (groups_thousands(reading, cells[marked])) cells[marked] <- gsub(",", "", cells[marked])
  cells
}

# The same for the bytes of a file, whose numbers are converted as it is split.
bytes_without_grouping <- function(reading, bytes, dialect) {
  quoted <- dialect$sep == ","
  needed <- if (quoted) dialect$quote else ","
  if (length(bytes) >= 2^31 || length(grepRaw(needed, bytes, fixed = TRUE)) == 0) {
    return(bytes)
  }
  edge <- paste0(dialect$quote, if (!quoted) sprintf("\\r\\n\\t\\%03o", utf8ToInt(dialect$sep)))
  field <- sprintf("(?<![^%1$s])%2$s(?![^%1$s])", edge, number_with_comma)
  found <- find_all(rawToChar(bytes), field)
  if (length(found$text) == 0 || !groups_thousands(reading, unique(found$text), dialect$sep)) {
    return(bytes)
  }
  inside <- sequence(nchar(found$text), found$start)
  bytes[-inside[bytes[inside] == charToRaw(",")]]
}
