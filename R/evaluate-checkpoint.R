# A checkpoint folder, format 1. Each file is an RDS list of `format_version`, `name` and `value`,
# written under another name and then renamed.
#
# * manifest.rds: the key of the random streams, and a fingerprint of each setting.
# * batch-<method>-<code>-<inputs>-<tasks>.rds: precision, AUC and AUPR of each task of a batch.
#   The parts are fingerprints of the method's name, its definition, what else its results depend
#   on, and the tasks. The attribute `unconverged`, if any, counts tasks whose chains disagreed.
# * step-<name>.rds: one step of predictability(). Those of a fold are deleted once they are part
#   of a larger one.
# * step-<name>-piece-<print>.rds: a part of a step that is under way; see R/evaluate-pieces.R.
checkpoint_format_version <- 1L

# Returns the store: `folder` (NULL without a checkpoint) and the `key` to run with.
open_checkpoint <- function(folder, settings, predictors, key = draw_key()) {
  store <- list(folder = NULL, key = key)
  if (is.null(folder)) {
    return(store)
  }
  folder <- check_string(folder, arg = "checkpoint")
  if (!dir.exists(folder) && !suppressWarnings(dir.create(folder, recursive = TRUE))) {
    abort_linklimit("The checkpoint folder {.file {folder}} cannot be created.")
  }
  store$folder <- normalizePath(folder)
  manifest <- read_checkpoint(store, "manifest")
  # Every manifest of version 0.1.0 has a setting that is NULL.
  store$bare_null <- fingerprint(NULL, bare_null = TRUE) %in% manifest$settings
  # A setting that only the folder has was left out of this call as a default.
  settings[setdiff(names(manifest$settings), names(settings))] <- list(NULL)
  prints <- vapply(settings, fingerprint, character(1), store$bare_null)
  if (is.null(manifest)) {
    check_unused_folder(folder)
    write_checkpoint(store, "manifest", list(key = store$key, settings = prints))
    return(store)
  }
  saved <- manifest$settings[names(prints)]
  # A setting that is newer than the folder is NULL by default.
  saved[is.na(saved)] <- fingerprint(NULL, store$bare_null)
  names(saved) <- names(prints)
  changed <- names(prints)[saved != prints]
  if ("graph" %in% changed &&
    saved[["graph"]] %in% released_prints(settings$graph, manifest, store)) {
    if (is_two_mode(settings$graph) && is_first_release(manifest)) {
      return(open_beside_one_mode(folder, settings, predictors, store$key))
    }
    changed <- setdiff(changed, "graph")
    store$graph <- prints[["graph"]]
  }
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
  store$resumed <- TRUE
  store
}

# Version 0.1.0 had checkpoints only for studies, and those had no setting `keep`.
is_first_release <- function(manifest) {
  "reps" %in% names(manifest$settings) && !"keep" %in% names(manifest$settings)
}

# The fingerprints that the release which wrote the `manifest` may have given the net.
released_prints <- function(net, manifest, store) {
  if (is.null(net)) {
    return(character())
  }
  # Both 0.1.0 and 0.2.0 kept only the codes of a factor.
  coded <- net
  is_factor <- vapply(net$attributes, is.factor, NA)
  if (any(is_factor)) coded$attributes[is_factor] <- lapply(net$attributes[is_factor], as.integer)
  c(
    fingerprint(coded, store$bare_null),
    if (is_first_release(manifest) && !is_ordered(net)) first_release_prints(net, store)
  )
}

# Version 0.1.0 dropped weights, sides and some sources' node attributes.
first_release_prints <- function(net, store) {
  names <- names(net$attributes)
  kept <- list(names, NULL, "id", c("id", "type"), "type")
  # Its links were not turned to start from the rows either.
  ends <- list(net, canonical_pairs(new_net(net$n, NULL, NULL), net))
  unlist(lapply(ends, function(pairs) {
    lapply(kept, function(own) {
      attributes <- net$attributes[intersect(own, names)]
      fingerprint(new_net(net$n, pairs$from, pairs$to, net$nodes, attributes), store$bare_null)
    })
  }))
}

open_beside_one_mode <- function(folder, settings, predictors, key) {
  inner <- file.path(folder, "two-mode")
  inform_linklimit(
    "The work in {.file {folder}} took this network for one-mode, and is left as it is. This run
     uses {.file {inner}}."
  )
  open_checkpoint(inner, settings, predictors, key)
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
  prints <- definition_prints(predictor, store)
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

# Of the method's name, and of its definition.
definition_prints <- function(predictor, store = NULL) {
  prints <- c(fingerprint(predictor$name), fingerprint(predictor$spec, store$bare_null))
  substring(prints, 1, c(6, 8))
}

inputs_print <- function(predictor, store) {
  needs <- function_needs(predictor$spec, in_doubt = TRUE)
  if (needs$unknowable) {
    inform_linklimit(
      "Method {.val {predictor$name}} depends on something that cannot be watched for changes,
       such as an external pointer, so its saved results will not be used again."
    )
  }
  has_function <- length(rapply(predictor$spec, list, "function")) > 0
  # A file name that is new each time leaves R's random numbers alone.
  inputs <- c(
    needs$watched, type_of(predictor$spec)$revision, if (needs$unknowable) tempfile(),
    # Such a method sees data that the folder's manifest does not cover.
    if (has_function || type_of(predictor$spec)$reads_data(predictor$spec)) store$graph
  )
  # So version 0.1.0 has it for a function without variables.
  if (has_function && length(inputs) == 0) names(inputs) <- character()
  substring(fingerprint(inputs, store$bare_null), 1, 8)
}

batch_prefix <- function(predictor, store) {
  definition <- paste(c("batch", definition_prints(predictor, store)), collapse = "-")
  prefix <- paste(definition, inputs_print(predictor, store), sep = "-")
  saved <- list.files(store$folder, paste0("^", definition))
  if (length(saved) > 0 && !any(startsWith(saved, prefix))) {
    inform_linklimit(
      "Redoing {.val {predictor$name}}: its variables, or linklimit's code for it, have changed."
    )
  }
  prefix
}

batch_files <- function(store, study, batches) {
  if (is.null(store$folder)) {
    return(character(length(batches)))
  }
  prefixes <- lapply(study$predictors, batch_prefix, store)
  # Posterior draws can be redone, and are not among the settings.
  models <- study$subject$models
  draws <- if (length(models) > 1) fingerprint(models, store$bare_null)
  # Up to version 0.2.0, such models gave other networks for the same key.
  if (length(models) > 0 && cpp_is_lopsided(models[[1]])) draws <- c(draws, "lopsided")
  if (length(models) > 0 && has_roles(models[[1]])) draws <- c(draws, "dyads")
  vapply(batches, function(batch) {
    tasks <- c(study$key, batch$network, round(batch$q, 9), batch$replicate)
    tasks <- fingerprint(if (is.null(draws)) tasks else list(tasks, draws))
    paste(prefixes[[batch$method]], tasks, sep = "-")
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

# For work that a later step has taken up.
drop_checkpoints <- function(store, names) {
  if (!is.null(store$folder)) unlink(checkpoint_path(store, names), expand = FALSE)
}

# Runs `code` on a random stream of its own, unless the store has a `usable` value for it.
checkpoint_step <- function(store, name, stream, code, usable = function(value) TRUE) {
  file <- paste0("step-", name)
  value <- read_checkpoint(store, file)
  if (!is.null(value) && usable(value)) {
    return(value)
  }
  value <- saving_pieces(store, name, with_key(derive_key(store$key, stream), code))
  write_checkpoint(store, file, value)
  drop_pieces(store, name)
  value
}
