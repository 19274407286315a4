# MAT files of version 5 to 7. R.matlab decodes the chosen matrix. It trusts every declared size and
# unpacks without a limit, so the file's elements are measured here first.

mat_header_bytes <- 128
mat_types <- c(matrix = 14, compressed = 15)
mat_classes <- list(cell = 1, struct = 2, sparse = 5, numeric = 6:15)
# The `Problem` of the SuiteSparse collection holds its matrix two levels down at most.
deepest_mat_field <- 2

read_matlab <- function(reading, bytes) {
  # The version is 0x0100, and the letters "MI" show the order of its bytes.
  marks <- list(little = c(0, 1, 0x49, 0x4d), big = c(1, 0, 0x4d, 0x49))
  endian <- names(Filter(function(mark) has_signature(bytes, mark, 124), marks))
  if (length(endian) == 0) abort_other_mat(reading)
  file <- list(reading = reading, endian = endian)
  allowance <- max_unpacked_bytes(length(bytes))
  arrays <- list()
  for (element in mat_elements(file, bytes, mat_header_bytes)) {
    if (element$type == mat_types[["compressed"]]) {
      unpacked <- inflate_zlib(reading, element$data, allowance)
      allowance <- allowance - length(unpacked)
      element <- mat_elements(file, unpacked)[1][[1]]
    }
    arrays <- c(arrays, mat_arrays(file, element))
  }
  array <- arrays[[chosen_array(reading, arrays)]]
  check_node_count(reading, if (array$sparse) max(array$dim) else 0, bytes)
  c(array_links(reading, decode_mat_array(file, bytes, array)), format = "MATLAB matrix")
}

abort_other_mat <- function(reading) {
  abort_reading(
    reading, "it is a MATLAB file of another version than 5 to 7, such as 7.3.",
    hint = "Load it in MATLAB or Octave, and save it with `-v7`."
  )
}

abort_damaged_mat <- function(file) {
  abort_reading(file$reading, "the MAT file is damaged or cut short.")
}

mat_integers <- function(file, bytes) {
  readBin(bytes, "integer", length(bytes) %/% 4, endian = file$endian)
}

# The `type` and `data` of each element after the first `at` bytes.
mat_elements <- function(file, bytes, at = 0) {
  elements <- list()
  while (at < length(bytes)) {
    tag <- mat_integers(file, bytes[at + 1:8])
    if (anyNA(tag[[1]]) || tag[[1]] <= 0) abort_damaged_mat(file)
    # Up to four bytes of data share the tag's eight.
    small <- tag[[1]] >= 2^16
    size <- if (small) tag[[1]] %/% 2^16 else tag[[2]]
    start <- at + if (small) 4 else 8
    if (!isTRUE(size >= 0 && start + size <= length(bytes))) abort_damaged_mat(file)
    type <- tag[[1]] %% 2^16
    elements[[length(elements) + 1]] <- list(type = type, data = byte_range(bytes, start, size))
    at <- start + size
    if (type != mat_types[["compressed"]]) at <- at + (-size - 4 * small) %% 8
  }
  elements
}

# The matrices of numbers in a variable, each with its `name`, `dim`, and the `data` of its element.
mat_arrays <- function(file, element, name = NULL, depth = 0) {
  if (!isTRUE(element$type == mat_types[["matrix"]]) || length(element$data) < 24) {
    return(list())
  }
  class <- mat_integers(file, element$data[9:12]) %% 256
  if (!class %in% unlist(mat_classes)) {
    return(list())
  }
  parts <- mat_elements(file, element$data)
  if (length(parts) < 3) abort_damaged_mat(file)
  dim <- as.double(mat_integers(file, parts[[2]]$data))
  name <- name %||% c_string(parts[[3]]$data)
  if (length(parts) < 4 || length(dim) < 2 || !isTRUE(all(dim > 0))) {
    list()
  } else if (!class %in% mat_classes[c("cell", "struct")]) {
    sparse <- class == mat_classes$sparse
    if (sparse) check_link_count(file$reading, length(parts[[4]]$data) / 8, "has")
    list(list(name = name, dim = dim, sparse = sparse, data = element$data))
  } else if (depth < deepest_mat_field) {
    members <- if (class == mat_classes$cell) {
      rlang::set_names(parts[-(1:3)], sprintf("%s{%d}", name, seq_len(length(parts) - 3)))
    } else {
      mat_fields(parts, name, prod(dim))
    }
    do.call(c, unname(Map(mat_arrays, list(file), members, names(members), depth + 1)))
  }
}

# The fields of an array of `count` structures, under their names in MATLAB.
mat_fields <- function(parts, owner, count) {
  fields <- parts[-(1:5)]
  each <- length(fields) %/% count
  if (each == 0) {
    return(list())
  }
  width <- length(parts[[5]]$data) %/% each
  name_at <- function(after) c_string(byte_range(parts[[5]]$data, after, width))
  names <- vapply((seq_len(each) - 1) * width, name_at, "")
  owners <- if (count > 1) sprintf("%s(%d)", owner, seq_len(count)) else owner
  rlang::set_names(fields[seq_len(each * count)], paste0(rep(owners, each = each), ".", names))
}

decode_mat_array <- function(file, bytes, array) {
  tag <- writeBin(as.integer(c(mat_types[["matrix"]], length(array$data))), raw(), 4, file$endian)
  # R.matlab attaches Matrix to the user's search path.
  if (!"Matrix" %in% .packages()) {
    withr::defer(if ("Matrix" %in% .packages()) detach("package:Matrix", force = TRUE))
  }
  read <- R.matlab::readMat
  or_unreadable(file$reading, "the MAT file is damaged", suppressPackageStartupMessages(
    read(c(bytes[seq_len(mat_header_bytes)], tag, array$data))[[1]]
  ))
}

# memDecompress() has no limit, so the stream is read as the body of a gz file.
inflate_zlib <- function(reading, packed, limit) {
  if (length(packed) < 7) abort_reading(reading, "its compressed data are cut short.")
  body <- byte_range(packed, 2, length(packed) - 6)
  # The stream has a checksum of its own, and not the one that would end a gz file.
  path <- local_copy(c(as.raw(c(0x1f, 0x8b, 8, rep(0, 7))), body))
  bytes <- read_connection(reading, gzfile(path, "rb"), limit, function(...) {
    tryCatch(suppressWarnings(readBin(...)), error = function(error) raw())
  })
  if (cpp_adler32(bytes) != little_endian(rev(utils::tail(packed, 4)))) {
    abort_reading(reading, "its compressed data are damaged or cut short.")
  }
  bytes
}
