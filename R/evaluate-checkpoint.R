# A checkpoint folder, format 1. Each file is an RDS list of `format_version`, `name` and `value`,
# written under another name and then renamed.
#
# * manifest.rds: the key of the random streams, and a fingerprint of each setting.
# * batch-<method>-<code>-<inputs>-<tasks>.rds: precision, AUC and AUPR of each task of a batch.
#   The parts are fingerprints of the method's name, its definition, the variables that a user's
#   function reads, and the tasks.
# * step-<name>.rds: one step of predictability().
checkpoint_format_version <- 1L

# Returns the store: `folder` (NULL without a checkpoint) and the `key` to run with.
open_checkpoint <- function(folder, settings, predictors) {
  store <- list(folder = NULL, key = draw_key())
  if (is.null(folder)) {
    return(store)
  }
  folder <- check_string(folder, arg = "checkpoint")
  if (!dir.exists(folder) && !suppressWarnings(dir.create(folder, recursive = TRUE))) {
    abort_linklimit("The checkpoint folder {.file {folder}} cannot be created.")
  }
  store$folder <- normalizePath(folder)
  prints <- vapply(settings, fingerprint, character(1))
  manifest <- read_checkpoint(store, "manifest")
  if (is.null(manifest)) {
    check_unused_folder(folder)
    write_checkpoint(store, "manifest", list(key = store$key, settings = prints))
    return(store)
  }
  saved <- manifest$settings[names(prints)]
  changed <- names(prints)[is.na(saved) | saved != prints]
  if (length(changed) > 0) {
    abort_linklimit(c(
      "The checkpoint folder {.file {folder}} belongs to another run: it differs in
       {.field {changed}}.",
      i = "Use another folder, or delete this one."
    ))
  }
  for (predictor in predictors) check_same_method(store, predictor)
  inform_linklimit("Resuming from {.file {folder}}, with the random streams of its first run.")
  store$key <- manifest$key
  store
}

check_unused_folder <- function(folder) {
  if (length(list.files(folder, "^(batch|step)-.*[.]rds$")) > 0) {
    abort_linklimit(
      "The checkpoint folder {.file {folder}} has results but no readable {.file manifest.rds}, so
       it is not known what they belong to."
    )
  }
}

check_same_method <- function(store, predictor) {
  prints <- method_prints(predictor)
  prefix <- paste0("batch-", prints[[1]], "-")
  files <- list.files(store$folder, paste0("^", prefix, ".*[.]rds$"))
  if (!all(startsWith(files, paste0(prefix, prints[[2]])))) {
    abort_linklimit(c(
      "The checkpoint folder {.file {store$folder}} has results of another definition of the
       method {.val {predictor$name}}.",
      i = "To redo that method alone, delete the files whose names start with {.file {prefix}}."
    ))
  }
}

# Depends on values alone, not on how R holds them or on its version.
fingerprint <- function(x) {
  # The first 14 bytes hold R's version.
  bytes <- serialize(plain_value(x), NULL, version = 2)[-(1:14)]
  substr(digest::digest(bytes, "sha256", serialize = FALSE), 1, 12)
}

# Environments are followed only so deep, as they can hold themselves.
plain_value <- function(x, depth = 0) {
  if (is.language(x) || is.function(x)) {
    x <- gsub("\\s", "", paste(deparse(x, control = "digits17"), collapse = ""))
  } else if (igraph::is_igraph(x)) {
    x <- list(igraph::as_edgelist(x), igraph::vertex_attr(x), igraph::edge_attr(x))
  } else if (is.environment(x)) {
    depth <- depth + 1
    x <- if (depth <= 3 && !nzchar(environmentName(x))) sort_by_name(as.list.environment(x))
  } else if (isS4(x)) {
    x <- attributes(x)
  }
  labels <- attributes(x)[intersect(c("names", "dim", "dimnames", "levels"), names(attributes(x)))]
  values <- if (is.list(x)) {
    lapply(unname(unclass(x)), plain_value, depth)
  } else if (is.character(x)) {
    list(charToRaw(paste(enc2utf8(x), collapse = "\r")), which(is.na(unname(x))))
  } else if (is.atomic(x)) {
    if (is.complex(x)) as.vector(x) else as.double(unclass(x))
  }
  c(list(values), lapply(unname(labels), plain_value))
}

# Variables that a function itself assigns to are its counters, not its settings.
method_prints <- function(predictor) {
  inputs <- function_needs(list(predictor))$globals
  if (length(inputs) > 0) {
    code <- paste(deparse(predictor$spec$score), collapse = ";")
    target <- "[[:alnum:]._]+(?= <<- |[$][[:alnum:]._]+ <?<- )"
    assigned <- regmatches(code, gregexpr(target, code, perl = TRUE))[[1]]
    inputs <- sort_by_name(inputs[!names(inputs) %in% assigned])
  }
  substring(vapply(list(predictor$name, predictor$spec, inputs), fingerprint, ""), 1, c(6, 8, 8))
}

batch_files <- function(store, study, batches) {
  if (is.null(store$folder)) {
    return(character(length(batches)))
  }
  prefixes <- lapply(study$predictors, function(p) paste(method_prints(p), collapse = "-"))
  vapply(batches, function(batch) {
    tasks <- fingerprint(c(study$key, batch$network, round(batch$q, 9), batch$replicate))
    paste("batch", prefixes[[batch$method]], tasks, sep = "-")
  }, character(1))
}

checkpoint_path <- function(store, name) file.path(store$folder, paste0(name, ".rds"))

# NULL for a file that is absent or damaged, so that its work is redone.
read_checkpoint <- function(store, name) {
  if (is.null(store$folder) || !file.exists(checkpoint_path(store, name))) {
    return(NULL)
  }
  unreadable <- function(condition) NULL
  saved <- tryCatch(readRDS(checkpoint_path(store, name)), error = unreadable, warning = unreadable)
  if (!is.list(saved) || !identical(saved$name, name)) {
    return(NULL)
  }
  check_format_version(saved$format_version, checkpoint_format_version, "checkpoint")
  saved$value
}

write_checkpoint <- function(store, name, value) {
  if (!is.null(store$folder)) {
    path <- checkpoint_path(store, name)
    saved <- list(format_version = checkpoint_format_version, name = name, value = value)
    write_atomically(path, function(partial) saveRDS(saved, partial), fail = function(problem) {
      abort_linklimit("Could not save {.file {path}}: {problem}")
    })
  }
  value
}

# Runs `code` on a random stream of its own, unless the store has its value.
checkpoint_step <- function(store, name, stream, code) {
  name <- paste0("step-", name)
  value <- read_checkpoint(store, name)
  value %||% write_checkpoint(store, name, with_key(derive_key(store$key, stream), code))
}
