read_file_bytes <- function(reading) {
  file <- reading$file
  if (!file.exists(file) || dir.exists(file)) {
    problem <- if (dir.exists(file)) "%s is a folder." else "there is no file %s."
    hint <- if (grepl("^[a-z]+://", file)) "Download the file first."
    abort_reading(reading, problem, describe(file), hint = hint)
  }
  size <- file.size(file)
  check_byte_count(reading, size, max_bytes(), "has")
  connection <- open_bytes(file)
  if (is.null(connection)) {
    abort_reading(reading, "it cannot be opened: you may lack permission, or it may be locked.")
  }
  on.exit(close(connection))
  readBin(connection, "raw", size)
}

# Turns another reader's complaint into the package's error.
or_unreadable <- function(reading, problem, code) {
  result <- tryCatch(code, error = identity, warning = identity)
  if (inherits(result, "linklimit_error")) stop(result)
  if (inherits(result, "condition")) {
    abort_reading(reading, "%s (%s).", problem, trimws(conditionMessage(result)))
  }
  result
}

has_signature <- function(bytes, signature, offset = 0) {
  signature <- if (is.character(signature)) charToRaw(signature) else as.raw(signature)
  length(bytes) >= offset + length(signature) &&
    identical(bytes[offset + seq_along(signature)], signature)
}

container_kind <- function(bytes) {
  if (has_signature(bytes, c(0x1f, 0x8b))) {
    "gz"
  } else if (has_signature(bytes, "BZh") && has_signature(bytes, "1AY&SY", 4)) {
    "bz2"
  } else if (has_signature(bytes, c(0xfd, 0x37, 0x7a, 0x58, 0x5a, 0))) {
    "xz"
  } else if (has_signature(bytes, "PK\003\004") || has_signature(bytes, "PK\005\006")) {
    "zip"
  } else if (has_signature(bytes, "ustar", 257) && any(bytes[1:257] == 0)) {
    "tar"
  } else if (has_signature(bytes, c(0xd0, 0xcf, 0x11, 0xe0))) {
    "xls"
  } else {
    "none"
  }
}

# Peels off compression and archives. Returns the network's `bytes`, those of a `node_table` that
# came with it, and whether they were a `sheet`. A NumPy archive gives its `arrays`.
unpack <- function(reading, bytes) {
  # One allowance for all layers, or nesting would multiply it.
  limit <- max_unpacked_bytes(length(bytes))
  content <- list(bytes = bytes)
  for (layer in 1:5) {
    kind <- container_kind(content$bytes)
    if (kind == "none" || !is.null(content$arrays)) {
      return(content)
    }
    content <- utils::modifyList(content, switch(kind,
      zip = open_zip(reading, content$bytes, limit),
      tar = archive_network(reading, tar_members(reading, content$bytes)),
      xls = workbook_network(reading, local_copy(content$bytes), readxl::read_xls),
      list(bytes = decompress(reading, content$bytes, kind, limit))
    ))
  }
  abort_reading(reading, "it is packed more than four times over.")
}

# A temporary file that lasts as long as the calling function.
local_copy <- function(bytes, env = caller_env()) {
  path <- withr::local_tempfile(.local_envir = env)
  writeBin(bytes, path)
  path
}

decompress <- function(reading, packed, kind, limit) {
  path <- local_copy(packed)
  damaged <- sprintf("its %s data are damaged or cut short", kind)
  bytes <- or_unreadable(reading, damaged, read_connection(reading, gzfile(path, "rb"), limit))
  # R's connections take a broken gz or bz2 stream for a shorter file.
  if (kind == "gz" && !gzip_is_whole(packed, bytes)) abort_reading(reading, "%s.", damaged)
  if (kind == "bz2") or_unreadable(reading, damaged, verify_bzip2(packed))
  bytes
}

read_connection <- function(reading, connection, limit, read = readBin) {
  force(connection)
  on.exit(close(connection))
  chunks <- list(raw())
  size <- 0
  while (length(chunk <- read(connection, "raw", 2^22)) > 0) {
    size <- size + length(chunk)
    check_byte_count(reading, size, limit, "unpacks to at least")
    chunks[[length(chunks) + 1]] <- chunk
  }
  do.call(c, chunks)
}

little_endian <- function(bytes) sum(as.integer(bytes) * 256^(seq_along(bytes) - 1))

crc32 <- function(bytes) {
  as.numeric(paste0("0x", digest::digest(bytes, "crc32", serialize = FALSE)))
}

# A gz file ends with the checksum and the size of its last part.
gzip_is_whole <- function(packed, bytes) {
  if (length(packed) < 18) {
    return(FALSE)
  }
  trailer <- packed[length(packed) - 7:0]
  size <- little_endian(trailer[5:8])
  # Past 4 GB the size has wrapped around.
  if (length(bytes) >= 2^32) {
    return(size == length(bytes) %% 2^32)
  }
  last_part <- if (size < length(bytes)) utils::tail(bytes, size) else bytes
  size <= length(bytes) && crc32(last_part) == little_endian(trailer[1:4])
}

# memDecompress() does report damage, but reads one stream only and has no limit of its own.
verify_bzip2 <- function(packed) {
  starts <- grepRaw("1AY&SY", packed, fixed = TRUE, all = TRUE) - 4
  starts <- Filter(function(start) has_signature(packed, "BZh", start - 1), starts)
  ends <- c(starts[-1] - 1, length(packed))
  for (stream in seq_along(starts)) memDecompress(packed[starts[stream]:ends[stream]], "bzip2")
}
