# NumPy's .npy arrays, and .npz archives of them such as SciPy's sparse matrices. The R packages for
# these need Python, or read only some types and trust the declared shape.

npy_signature <- c(0x93, utf8ToInt("NUMPY"))

read_npy <- function(reading, bytes) {
  array <- npy_array(reading, bytes)
  if (length(array$dim) != 2) {
    abort_reading(reading, "its array has %s, not two.", count_of(length(array$dim), "dimension"))
  }
  c(array_links(reading, npy_values(reading, array)), format = "NumPy array")
}

# `members` are the bytes of each array, by its name, and `bytes` those of the archive.
read_npz <- function(reading, members, bytes) {
  arrays <- lapply(members, npy_array, reading = reading)
  values <- function(name) {
    if (is.null(arrays[[name]])) {
      abort_reading(reading, "it lacks the array %s.", describe_text(name))
    }
    npy_values(reading, arrays[[name]])
  }
  # Graph benchmarks keep several sparse matrices in one file, as "adj_shape" and "attr_shape".
  prefixes <- sub("shape$", "", grep("(^|[._])shape$", names(arrays), value = TRUE))
  sparse <- lapply(prefixes, function(prefix) {
    dim <- values(paste0(prefix, "shape"))
    if (length(dim) != 2 || !isTRUE(all(dim >= 0 & dim == round(dim)))) {
      abort_reading(reading, "its sparse array does not have two dimensions.")
    }
    list(name = if (nzchar(prefix)) sub(".$", "", prefix) else "matrix", dim = dim, prefix = prefix)
  })
  dense <- Filter(function(name) length(arrays[[name]]$dim) >= 2, names(arrays))
  if ("" %in% prefixes) dense <- NULL
  found <- c(sparse, lapply(dense, function(name) list(name = name, dim = arrays[[name]]$dim)))
  chosen <- found[[chosen_array(reading, found)]]
  if (is.null(chosen$prefix)) {
    return(c(array_links(reading, values(chosen$name)), format = "NumPy array"))
  }
  check_node_count(reading, max(chosen$dim), bytes)
  has <- function(part) paste0(chosen$prefix, part) %in% names(arrays)
  x <- scipy_matrix(reading, chosen$dim, has, function(part) values(paste0(chosen$prefix, part)))
  c(array_links(reading, x), format = "SciPy sparse matrix")
}

scipy_matrix <- function(reading, dim, has, part) {
  layout <- if (has("format")) part("format") else if (has("row")) "coo" else "csr"
  if (!isTRUE(layout %in% c("csr", "csc", "coo"))) {
    abort_reading(
      reading, "its sparse matrix is stored as %s.", describe_text(toString(layout)),
      hint = "Save it after `.tocsr()`."
    )
  }
  weight <- part("data")
  check_link_count(reading, length(weight) / 2, "has")
  cells <- if (layout != "coo") {
    counts <- diff(part("indptr"))
    if (!is.numeric(counts) || !isTRUE(all(counts >= 0) && sum(counts) == length(weight))) {
      abort_reading(reading, "its sparse matrix is damaged.")
    }
    outer_first <- list(rep(seq_along(counts) - 1, counts), part("indices"))
    if (layout == "csr") outer_first else rev(outer_first)
  } else if (has("coords")) {
    asplit(part("coords"), 1)
  } else {
    list(part("row"), part("col"))
  }
  or_unreadable(reading, "its sparse matrix is damaged", {
    stopifnot(lengths(cells) == length(weight))
    Matrix::sparseMatrix(
      as.vector(cells[[1]]), as.vector(cells[[2]]), x = as.double(weight), dims = dim,
      index1 = FALSE
    )
  })
}

# What the header of a .npy file says, with the file's `bytes` and where its data `start`.
npy_array <- function(reading, bytes) {
  long <- length(bytes) > 6 && bytes[[7]] > 1
  after <- if (long) 12 else 10
  size <- little_endian(bytes[9:after])
  if (!has_signature(bytes, npy_signature) || after + size > length(bytes)) {
    abort_reading(reading, "its NumPy header is damaged or cut short.")
  }
  header <- c_string(byte_range(bytes, after, size))
  entry <- function(key, value) find_all(header, sprintf("'%s': *%s", key, value))$text[1]
  shape <- entry("shape", "[(]\\K[0-9L, ]*[)]")
  if (is.na(shape)) abort_reading(reading, "its NumPy header gives no shape.")
  list(
    type = entry("descr", "'\\K[<>|=][a-zA-Z][0-9]{1,4}(?=')"), bytes = bytes, start = after + size,
    by_column = !is.na(entry("fortran_order", "True")),
    dim = as.numeric(find_all(shape, "[0-9]+")$text)
  )
}

npy_sizes <- list(b = 1, i = c(1, 2, 4, 8), u = c(1, 2, 4, 8), f = c(4, 8), S = 3, U = 3)

npy_values <- function(reading, array) {
  kind <- substr(array$type, 2, 2)
  size <- as.integer(substring(array$type, 3))
  if (!size %in% unlist(npy_sizes[kind])) {
    abort_reading(
      reading, "its array holds Python objects or another type than plain numbers.",
      hint = "Save an array of numbers with `numpy.save()`, or use `scipy.sparse.save_npz()`."
    )
  }
  count <- prod(array$dim)
  needed <- count * size * if (kind == "U") 4 else 1
  if (!isTRUE(array$start + needed <= length(array$bytes)) || any(array$dim > 2^31 - 1)) {
    abort_reading(reading, "it declares %s, but is cut short.", count_of(count, "cell"))
  }
  bytes <- byte_range(array$bytes, array$start, needed)
  if (kind %in% c("S", "U")) {
    return(printable_names(rawToChar(bytes[bytes != 0])))
  }
  endian <- if (startsWith(array$type, ">")) "big" else "little"
  values <- if (kind == "f") {
    readBin(bytes, "double", count, size, endian = endian)
  } else {
    npy_integers(bytes, size, kind == "i", endian)
  }
  if (length(array$dim) != 2) {
    values
  } else {
    matrix(values, array$dim[[1]], array$dim[[2]], !array$by_column)
  }
}

# R's own integers lack the widest types, so those are put together from pairs of bytes.
npy_integers <- function(bytes, size, signed, endian) {
  if (size <= 2) {
    return(readBin(bytes, "integer", length(bytes), size, signed, endian))
  }
  digits <- matrix(readBin(bytes, "integer", length(bytes) / 2, 2, FALSE, endian), size / 2)
  order <- seq_len(nrow(digits))
  if (endian == "little") order <- rev(order)
  values <- digits[order[[1]], ]
  if (signed) values <- values - 2^16 * (values >= 2^15)
  for (place in order[-1]) values <- values * 2^16 + digits[place, ]
  values
}
