# The examples of a training graph that lacks tests or whole nodes. Unlike the other unlinked pairs,
# the hidden ones are a fair sample of what is to be predicted, so their links give the level too.

# The learner takes the odds that an example is a hidden link for this ratio times a probability.
# With a huge one they have no bound, and it does a plain logistic regression.
listed_ratio <- exp(20)

# Of all training graphs together. With some 200 features they take 250 MB.
most_listed_non_links <- 3e5

listed_examples <- function(plan, request, hiding, course) {
  net <- request$net
  split <- hide(net, hiding)
  ends <- if (any(course$new)) ends_in_course(request, hiding$nodes, course$new)
  in_course <- function(pairs) {
    pairs <- pairs[c("from", "to")]
    if (is.null(ends)) pairs else lapply(pairs, `[`, run_between(net, pairs, ends))
  }
  links <- thinned_pairs(in_course(split$targets), course$share * most_links_to_learn_from)
  most <- course$share * most_listed_non_links
  others <- if (request$from_tests) {
    thinned_pairs(in_course(split$negatives), most)
  } else {
    non_links_between(net, ends, most)
  }
  listed <- list(
    from = c(links$from, others$from), to = c(links$to, others$to), removed = length(links$from),
    rate = others$kept / links$kept
  )
  thinned <- request_without(request, split)
  recipe <- stack_recipe(plan, thinned, proposing = FALSE)
  key <- draw_key()
  examples <- run_native(function(runtime) {
    cpp_stack_listed_examples(thinned$net, recipe, listed, key, runtime)
  }, request$threads)
  c(examples, list(ratio = listed_ratio))
}

# The positions of at most `most` of `count` things, and the share of them that is `kept`.
thinned_rows <- function(count, most) {
  most <- ceiling(most)
  list(
    rows = if (count > most) sample.int(count, most) else seq_len(count),
    kept = min(most / count, 1)
  )
}

thinned_pairs <- function(pairs, most) {
  sample <- thinned_rows(length(pairs$from), most)
  c(lapply(pairs, `[`, sample$rows), sample["kept"])
}

run_between <- function(net, pairs, ends) {
  runs <- function(from, to) from %in% ends$from & to %in% ends$to
  runs(pairs$from, pairs$to) | (is.null(net$space) & runs(pairs$to, pairs$from))
}

# The `ends` are the same nodes, or have none in common.
non_links_between <- function(net, ends, most) {
  rows <- length(ends$from)
  cells <- thinned_rows(as.double(rows) * length(ends$to), most)
  pairs <- list(
    from = ends$from[(cells$rows - 1) %% rows + 1], to = ends$to[(cells$rows - 1) %/% rows + 1]
  )
  twice <- is.null(net$space) & identical(ends$from, ends$to) & pairs$from > pairs$to
  c(lapply(pairs, `[`, in_space(net, pairs) & !twice & !are_links(net, pairs)), cells["kept"])
}
