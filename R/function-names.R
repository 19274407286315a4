# Which names a piece of code may look up outside itself. codetools walks the code. Its own
# findGlobals() is not used, because it takes any name that is assigned somewhere for a local one;
# here a name is local only after an assignment that is sure to have run.

# With these, code can reach variables that it does not name.
opaque_names <- c(
  "get", "get0", "mget", "dynGet", "exists", "eval", "evalq", "eval.parent", "eval_tidy",
  "eval_bare", "source", "globalenv", ".GlobalEnv", "environment", "parent.env", "parent.frame",
  "as.environment", "topenv", "sys.frame"
)

# Returns a list of
# * `variables` and `functions`: the names that are read, and those that are called;
# * `counters`: the names that are counted up, as in `calls <<- calls + 1`, which is not a reading;
# * `strings`: the literal text, apart from that of messages;
# * `options`: the names given to getOption();
# * `objects`: functions, lists and environments that were spliced into the code.
outside_names <- function(code) {
  found <- rlang::env(local = character(), objects = list(), in_message = FALSE)
  codetools::walkCode(code, codetools::makeCodeWalker(
    handler = function(name, walker) special_forms[[name]], call = walk_call, leaf = walk_leaf,
    found = found
  ))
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
    head <- head[[3]]
    note_names(walker, "functions", intersect(as.character(head), opaque_names))
  } else if (is.symbol(head) || is.character(head)) {
    # A local variable does not hide an outside function, so a call always counts.
    note_names(walker, "functions", as.character(head))
  } else {
    walk_optional(list(head), walker)
  }
  arguments <- as.list(code)[-1]
  if (identical(head, quote(getOption))) {
    note_names(walker, "options", unlist(Filter(is.character, arguments)))
  }
  outer <- found$in_message
  found$in_message <- rlang::is_symbol(head, c("stop", "warning", "message", "cat"))
  walk_optional(arguments, walker)
  found$in_message <- outer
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

special_forms <- list(
  "{" = walk_block, "<-" = walk_assignment, "=" = walk_assignment, "<<-" = walk_assignment,
  "$" = walk_object, "@" = walk_object,
  "::" = function(code, walker) NULL, ":::" = function(code, walker) NULL,
  "for" = function(code, walker) {
    codetools::walkCode(code[[3]], walker)
    walk_optional(list(code[[4]]), walker, as.character(code[[2]]))
  },
  "function" = function(code, walker) {
    walk_optional(c(as.list(code[[2]]), list(code[[3]])), walker, names(code[[2]]))
  }
)
