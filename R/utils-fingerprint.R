# Checkpoints of format 1 hold these fingerprints, so they must never change.

# Depends on values alone, not on how R holds them or on its version. Version 0.1.0 did depend
# on it: from R 4.4 on, where NULL is not atomic, it gave the fingerprints of `bare_null`.
fingerprint <- function(x, bare_null = FALSE) {
  # The first 14 bytes hold R's version.
  bytes <- serialize(plain_value(x, isTRUE(bare_null)), NULL, version = 2)[-(1:14)]
  substr(digest::digest(bytes, "sha256", serialize = FALSE), 1, 12)
}

hashed_attributes <- c("names", "dim", "dimnames", "levels")

# Environments are followed only so deep, as they can hold themselves.
plain_value <- function(x, bare_null, depth = 0) {
  if (is.language(x) || is.function(x)) {
    x <- gsub("\\s", "", paste(deparse(x, control = "digits17"), collapse = ""))
  } else if (igraph::is_igraph(x)) {
    x <- list(igraph::as_edgelist(x), igraph::vertex_attr(x), igraph::edge_attr(x))
  } else if (is.environment(x)) {
    depth <- depth + 1
    x <- if (depth <= 3 && !nzchar(environmentName(x))) sort_by_name(as.list.environment(x))
  } else if (inherits(x, "linklimit_net")) {
    # How its table was laid out changes no result.
    x$layout <- NULL
  } else if (isS4(x)) {
    x <- attributes(x)
  }
  labels <- attributes(x)[intersect(hashed_attributes, names(attributes(x)))]
  values <- if (is.list(x)) {
    lapply(unname(unclass(x)), plain_value, bare_null, depth)
  } else if (is.character(x)) {
    list(charToRaw(paste(enc2utf8(x), collapse = "\r")), which(is.na(unname(x))))
  } else if (is.null(x)) {
    if (!bare_null) double()
  } else if (is.atomic(x)) {
    if (is.complex(x)) as.vector(x) else as.double(unclass(x))
  }
  c(list(values), lapply(unname(labels), plain_value, bare_null))
}

sort_by_name <- function(x) x[order(rlang::names2(x), method = "radix")]
