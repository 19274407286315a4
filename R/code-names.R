# Which names a piece of code may look up outside itself. codetools walks the code. Its own
# findGlobals() is not used, because it takes any name that is assigned somewhere for a local one;
# here a name is local only after an assignment that is sure to have run.

# With these, code can reach variables that it does not name.
opaque_names <- c(
  "get", "get0", "mget", "dynGet", "exists", "eval", "evalq", "eval.parent", "eval_tidy",
  "eval_bare", "source", "globalenv", ".GlobalEnv", "environment", "parent.env", "parent.frame",
  "as.environment", "topenv", "sys.frame", "as.formula", "reformulate", "parse", "str2lang"
)
# So can these, if their first argument is computed.
naming_functions <- c("do.call", "match.fun", "exec")

# Returns a list of
# * `variables` and `functions`: the names that are read, and those that are called;
# * `qualified`: the names that follow `::`;
# * `opaque`: whether it may reach variables that it does not name;
# * `counters`: the names that are counted up, as in `calls <<- calls + 1`, which is not a reading;
# * `strings`: the literal text, apart from that of messages;
# * `options`: the names given to getOption(), with NA for one that is computed;
# * `objects`: functions, lists and environments that were spliced into the code.
outside_names <- function(code) {
  found <- rlang::env(local = character(), objects = list(), in_message = FALSE, opaque = FALSE)
  codetools::walkCode(code, codetools::makeCodeWalker(
    handler = function(name, walker) special_forms[[name]], call = walk_call, leaf = walk_leaf,
    found = found
  ))
  if (any(c(found$variables, found$functions, found$qualified) %in% opaque_names)) {
    found$opaque <- TRUE
  }
  as.list(found)
}

note_names <- function(walker, kind, names) {
  found <- walker$found
  found[[kind]] <- union(found[[kind]], names)
}

walk_leaf <- function(code, walker) {
  found <- walker$found
  if (is.symbol(code)) {
    name <- sub("^[.][.][0-9]+$", "...", as.character(code))
    note_names(walker, "variables", setdiff(name, found$local))
  } else if (is.character(code)) {
    if (!found$in_message) note_names(walker, "strings", code)
  } else if (!is.atomic(code) && !is.null(code)) {
    found$objects <- c(found$objects, list(code))
  }
}

# Each of the `parts` may never run, so what it assigns is not local afterwards.
walk_optional <- function(parts, walker, assigned = character()) {
  found <- walker$found
  before <- found$local
  for (i in seq_along(parts)) {
    found$local <- union(before, assigned)
    if (!rlang::is_missing(parts[[i]])) codetools::walkCode(parts[[i]], walker)
  }
  found$local <- before
}

walk_call <- function(code, walker) {
  found <- walker$found
  head <- code[[1]]
  if (rlang::is_call(head, c("::", ":::"))) {
    codetools::walkCode(head, walker)
    head <- head[[3]]
  } else if (is.symbol(head) || is.character(head)) {
    # A local variable does not hide an outside function, so a call always counts.
    note_names(walker, "functions", as.character(head))
  } else {
    walk_optional(list(head), walker)
  }
  arguments <- as.list(code)[-1]
  if (is.symbol(head)) note_lookups(as.character(head), arguments, walker)
  outer <- found$in_message
  found$in_message <- rlang::is_symbol(head, c("stop", "warning", "message", "cat"))
  walk_optional(arguments, walker)
  found$in_message <- outer
}

# Calls that look something up by a name that is their argument.
note_lookups <- function(called, arguments, walker) {
  found <- walker$found
  first <- if (length(arguments) > 0 && !rlang::is_missing(arguments[[1]])) arguments[[1]]
  if (called == "getOption" || (called == "options" && length(arguments) == 0)) {
    note_names(walker, "options", if (is.character(first)) first else NA_character_)
  } else if (called %in% naming_functions && is.call(first)) {
    if (!rlang::is_call(first, c("::", ":::", "function"))) found$opaque <- TRUE
  } else if (startsWith(called, "...")) {
    walk_leaf(quote(...), walker)
  }
}

walk_assignment <- function(code, walker) {
  codetools::walkCode(code[[3]], walker)
  target <- code[[2]]
  if (is.call(target)) {
    # `x$a <- 1` reads x, and calls `$<-`.
    note_names(walker, "functions", paste0(all.names(target), "<-"))
    codetools::walkCode(target, walker)
  } else if (!rlang::is_call(code, "<<-")) {
    note_names(walker, "local", as.character(target))
  }
}

# The name that a statement counts up, or NULL: `x <<- x + 1` or `x$n <- x$n + 1`.
counted_name <- function(code) {
  if (!rlang::is_call(code, c("<-", "<<-", "=")) || !rlang::is_call(code[[3]], "+", n = 2)) {
    return(NULL)
  }
  target <- code[[2]]
  holder <- if (rlang::is_call(code, "<<-")) target
  if (rlang::is_call(target, "$")) holder <- target[[2]]
  if (is.symbol(holder) && identical(code[[3]][[2]], target) && is.numeric(code[[3]][[3]])) {
    as.character(holder)
  }
}

walk_block <- function(code, walker) {
  for (i in seq_along(code)[-1]) {
    # The value of the last statement is used.
    counter <- if (i < length(code)) counted_name(code[[i]])
    if (is.null(counter)) codetools::walkCode(code[[i]], walker)
    note_names(walker, "counters", counter)
  }
}

walk_object <- function(code, walker) codetools::walkCode(code[[2]], walker)

walk_qualified <- function(code, walker) note_names(walker, "qualified", as.character(code[[3]]))

special_forms <- list(
  "{" = walk_block, "<-" = walk_assignment, "=" = walk_assignment, "<<-" = walk_assignment,
  "$" = walk_object, "@" = walk_object,
  "::" = walk_qualified, ":::" = walk_qualified,
  "for" = function(code, walker) {
    codetools::walkCode(code[[3]], walker)
    walk_optional(list(code[[4]]), walker, as.character(code[[2]]))
  },
  "function" = function(code, walker) {
    walk_optional(c(as.list(code[[2]]), list(code[[3]])), walker, names(code[[2]]))
  }
)
