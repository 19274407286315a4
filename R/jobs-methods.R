# The fingerprints by which a checkpoint tells that a method has changed.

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
  # Checkpoints of format 1 hash a function without variables as an empty list with names.
  if (has_function && length(inputs) == 0) names(inputs) <- character()
  substring(fingerprint(inputs, store$bare_null), 1, 8)
}
