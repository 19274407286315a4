# What predict_links() and score_links() assume of the links that a graph lacks: that a share `q0`
# is missing at random, that untested pairs are like the tested ones or, for records, that `more`
# effort is to come.

# A list of `q0`, the `sentence` that says it, and those fields of a request that concern it. For
# records, `q0` is the share that the forecast among known nodes would make up.
assumed_loss <- function(graph, net, q0, more, given) {
  if (!is_records(graph)) {
    if (given[["more"]]) {
      abort_linklimit(
        "{.arg more} needs the result of {.fn link_records}. A graph takes {.arg q0}."
      )
    }
    by_tests <- if (given[["q0"]]) is.null(q0) && has_absent(net) else is_from_tests(net)
    return(if (by_tests) loss_of_tests(net) else random_loss(net, check_q0(q0)))
  }
  if (given[["q0"]]) {
    abort_linklimit(c(
      "Records need no {.arg q0}: give the further effort as {.arg more}.",
      i = "For links that are missing at random, use {.code as_simple_graph(records)}."
    ))
  }
  more <- check_more(more, single = TRUE)
  warn_about_forecast(graph, more)
  loss_of_records(graph, more)
}

random_loss <- function(net, q0) {
  list(q0 = q0, from_tests = is_from_tests(net), sentence = paste0(
    random_loss_sentence(q0),
    if (has_absent(net) && !is_from_tests(net)) {
      " If the links and the absences come from the same tests, say `q0 = NULL`."
    }
  ))
}

loss_of_tests <- function(net) {
  hit_rate <- link_count(net) / (link_count(net) + absent_count(net))
  expected <- hit_rate * max(unlinked_count(net), 1)
  list(
    q0 = expected / (expected + link_count(net)), from_tests = TRUE, is_implied = TRUE,
    sentence = sprintf(
      paste(
        "Probabilities assume that the links and the absences come from the same tests, of which",
        "%s%% found a link, and that untested pairs are like tested ones. If not, give `q0`."
      ),
      signif(100 * hit_rate, 2)
    )
  )
}

request_for <- function(net, loss, threads, ...) {
  new_request(
    net, loss$q0, threads, ...,
    records = loss$records, from_tests = isTRUE(loss$from_tests),
    is_implied = isTRUE(loss$is_implied)
  )
}

loss_of_records <- function(records, more) {
  forecast <- forecast_finds(records, more)
  # With none or all of the candidates to come, their order would be lost.
  expected <- clamp(forecast$among_known, c(1e-6, max(0.999 * candidate_count(records$net), 1e-6)))
  list(
    q0 = expected / (expected + link_count(records$net)), records = records, forecast = forecast,
    sentence = paste0(
      sprintf(
        "Each probability is that %s records the pair. They add up to the forecast, %s.",
        describe_more(more),
        with_range(forecast$among_known, forecast$among_known_lower, forecast$among_known_upper)
      ),
      if (!has_rounds(records)) " From counts alone that tends to be too low."
    )
  )
}

random_loss_sentence <- function(q0) {
  sprintf(
    "Probabilities assume that %s%% of the links are missing, at random; see ?link_records.",
    signif(100 * q0, 3)
  )
}

uneven_tests_caveat <-
  " This method takes all nodes to be tested alike, so they are too low where one was tested less."

# A table that prints what its probabilities assume, and keeps what expected_hits() must know.
with_assumption <- function(table, net, loss, predictor) {
  if (!"probability" %in% names(table)) {
    return(table)
  }
  blind <- isTRUE(loss$is_implied) && !type_of(predictor$spec)$reads_absent
  sentence <- paste0(loss$sentence, if (blind) uneven_tests_caveat)
  structure(
    table,
    assumption = sentence, is_undirected = !is_ordered(net), forecast_error = forecast_error(loss),
    class = c("link_probabilities", class(table))
  )
}

# The standard deviation of the log of the forecast that the probabilities add up to, if there is
# one.
forecast_error <- function(loss) {
  ends <- unlist(loss$forecast[c("among_known_lower", "among_known_upper")], use.names = FALSE)
  if (!is.null(ends)) diff(log(ends + 0.5)) / (2 * stats::qnorm(0.95))
}

#' @export
print.link_probabilities <- function(x, ...) {
  if ("probability" %in% names(x) && !is.null(attr(x, "assumption"))) {
    print_sentences(attr(x, "assumption"))
  }
  print(plain_table(x), ...)
  invisible(x)
}

note_unseen_nodes <- function(records, nodes) {
  unseen <- unique(nodes[!known_nodes(records)[nodes]])
  if (length(unseen) > 0) {
    inform_linklimit(
      "The records have no event of {.val {node_labels(records$net, unseen)}}, so the stack cannot
       name their links, and gives them 0. {.fn completeness} counts such links with the new nodes."
    )
  }
}
