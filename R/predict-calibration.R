#' Can a method's probabilities be trusted on this graph?
#'
#' Removes links at random, lets the method state a probability for its best pairs, and counts how
#' many of those are removed links. The method learns anew from each removal, and sees none of the
#' removed links. [autoplot()][linklimit_plots] draws the result.
#'
#' If the graph's links and `absent` pairs come from the same tests (see [predict_links()]), a share
#' `q` of both is hidden, and only those pairs are ranked.
#'
#' Each removal gives the best three pairs for each removed link. They are pooled, and cut into bins
#' by their stated probability. The same pairs recur from one removal to the next, so the interval
#' of a bin counts each of its pairs once.
#'
#' @inheritParams remove_links
#' @inheritParams predict_links
#' @param method A string or predictor that gives probabilities: `"stack"` or a posterior mean.
#' @param q A number in (0, 1), the share of links to remove.
#' @param reps An integer, the number of removals.
#' @return A list of two tibbles, with a `print()` and an `autoplot()` method.
#'   * `bins` has a row for each bin: the mean `stated` probability, the share `achieved`, its 90%
#'     interval from `lower` to `upper`, and the number of `pairs`.
#'   * `removals` has a row for each `replicate`: the `stated` and the `achieved` precision of as
#'     many guesses as there were removed links.
#' @export
#' @examples
#' check <- check_calibration(karate, predictor_stack(list(), removals = 10), reps = 5)
#' check
#' autoplot(check)
check_calibration <- function(graph, method = "stack", q = 0.1, reps = 10,
                              threads = getOption("linklimit.threads", 2), directed = NULL) {
  net <- check_has_links(as_tested_net(graph, directed = directed))
  count <- removal_count(net, check_share(q))
  reps <- check_count(reps)
  threads <- check_count(threads)
  if (count == link_count(net)) {
    abort_linklimit("With {.arg q} = {q}, no link would be left to predict from.")
  }
  predictor <- bind_predictor(as_predictor(method), net)
  note_blindness(predictor, net)
  if (type_of(predictor$spec)$score != "missing") {
    abort_linklimit(c(
      "{.arg method} must learn its probabilities from the graph, which {.val {predictor$name}}
       does not.",
      i = "Use {.val stack} or a posterior mean. For a fitted model there is {.fn check_fit}."
    ))
  }
  keys <- derive_key(draw_key(), seq_len(reps))
  local_progress("Removing links", reps * predictor_steps(predictor$spec, net_size(net)), threads)
  guesses <- map_with_progress(seq_len(reps), label = "Removing links", function(i) {
    guesses <- with_key(keys[[i]], stated_guesses(predictor, net, count, threads))
    cbind(guesses, replicate = i)
  })
  guesses <- do.call(rbind, guesses)
  top <- guesses[guesses$rank <= count, ]
  structure(class = "link_calibration", list(
    bins = calibration_bins(guesses),
    removals = tibble::tibble(
      replicate = seq_len(reps), stated = means_by(top$stated, top$replicate),
      achieved = means_by(top$hit, top$replicate)
    ),
    method = predictor$name, q = q
  ))
}

guesses_for_each_link <- 3

stated_guesses <- function(predictor, net, count, threads) {
  if (is_from_tests(net)) {
    hiding <- hidden_links(removed_rows(net, count, draw_key()))
    absent <- absent_count(net)
    hiding$absent <- sample.int(absent, max(round(absent * count / link_count(net)), 1))
    split <- hide(net, hiding)
    request <- request_for(split$observed, loss_of_tests(split$observed), threads)
    hidden <- Map(c, split$missing[c("from", "to")], split$negatives)
    hidden$group <- rep(1L, length(hidden$from))
  } else {
    split <- split_net(net, count, draw_key())
    request <- new_request(split$observed, count / link_count(net), threads)
    hidden <- NULL
  }
  question <- new_question(split$observed, guesses_for_each_link * count, request$q0)
  question$candidates <- hidden
  top <- suppressMessages(best_pairs(predictor, question, request), "linklimit_message_convergence")
  data.frame(
    stated = missing_probabilities(predictor, top$scores, split$observed, request["q0"]),
    hit = are_links(split$missing, top$pairs), rank = seq_along(top$scores),
    code = pair_codes(net, top$pairs)
  )
}

means_by <- function(values, group) as.vector(tapply(values, group, mean))

most_bins <- 10
hits_in_bin <- 15

# Each bin expects about as many hits, so that few probable pairs do not drown among many others.
calibration_bins <- function(guesses) {
  guesses <- guesses[order(guesses$stated), ]
  expected <- cumsum(guesses$stated) - guesses$stated / 2
  total <- max(sum(guesses$stated), 1e-300)
  bin <- floor(clamp(floor(total / hits_in_bin), c(1, most_bins)) * expected / total)
  achieved <- means_by(guesses$hit, bin)
  distinct <- as.vector(tapply(guesses$code, bin, \(codes) length(unique(codes))))
  # Jeffreys' interval.
  bound <- function(level) {
    stats::qbeta(level, distinct * achieved + 0.5, distinct * (1 - achieved) + 0.5)
  }
  tibble::tibble(
    stated = means_by(guesses$stated, bin), achieved, lower = pmin(bound(0.05), achieved),
    upper = pmax(bound(0.95), achieved), pairs = as.vector(table(bin))
  )
}

describe_calibration <- function(check) {
  removals <- check$removals
  error <- stats::sd(removals$achieved - removals$stated) / sqrt(nrow(removals))
  sprintf(
    "Over %s of %s%% of the links, %s stated a precision of %.2f and achieved %.2f%s.",
    count_of(nrow(removals), "removal"), format(100 * check$q), check$method,
    mean(removals$stated), mean(removals$achieved),
    if (is.na(error)) "" else sprintf(" (standard error of the difference %.2f)", error)
  )
}

#' @export
print.link_calibration <- function(x, ...) {
  print_sentences(c(
    describe_calibration(x),
    "This tests links that are missing at random; backtest() tests those that a study missed."
  ))
  print(x$bins, ...)
  invisible(x)
}
