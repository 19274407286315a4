# A predictor first learns from the graph, and then answers a request. One that has been `trained`
# holds the `key` of its streams and what it has `prepared`, and only answers.

# Returns `native(spec, key, runtime)`.
run_predictor <- function(predictor, request, native, key = draw_key()) {
  spec <- predictor$spec
  trained <- predictor$trained
  if (is.null(trained)) {
    check_learnable(predictor, request)
    force(key)
    # An index that is asked about some pairs or nodes scores only those.
    whole <- prepared_in_r(spec) || is_dense(spec) || request$count > 0
    steps <- if (whole) predictor_steps(spec, net_size(request$net)) else 0
    local_progress("Scoring pairs", steps, request$threads)
    trained <- in_span(0, 0.8, learn_under(key, spec, request))
  }
  note_unserved_nodes(predictor, trained$prepared, request)
  if (prepared_in_r(spec)) {
    spec <- in_span(0.8, 0.9, type_of(spec)$answer(trained$prepared, request))
  }
  run_native(function(runtime) native(spec, trained$key, runtime), request$threads)
}

learn_under <- function(key, spec, request) {
  list(key = key, prepared = if (prepared_in_r(spec)) with_key(key, learn(spec, request)))
}

check_learnable <- function(predictor, request) {
  if (request$q0 == 0 && type_of(predictor$spec)$score == "missing") {
    abort_linklimit(
      "{.arg q0} must be above 0 for {.val {predictor$name}}: with 0, no link can be missing."
    )
  }
}

# Says where the predictor cannot serve nodes without links: those that the user has `named`, or
# else those that look new.
note_unserved_nodes <- function(predictor, prepared, request) {
  named <- request[["named"]]
  type <- type_of(predictor$spec)
  if (!is.null(request$records) && type$reads_records) {
    return(note_unseen_nodes(request$records, named))
  }
  account <- type$serves_nodes(prepared)
  if (is.null(named) || type$origin != "built_in") {
    return(invisible())
  }
  known <- known_to(request)
  # A list of pairs asks about such nodes only if each pair has one.
  if (any(known[request$pairs$from] & known[request$pairs$to])) named <- integer()
  if (length(named) == 0 && is.null(account)) {
    return(invisible())
  }
  asked <- !known & (length(named) == 0 | seq_along(known) %in% named)
  served <- account$served %||% FALSE
  matters <- if (length(named) > 0) TRUE else node_novelty(request) > 0.5
  note_new_nodes(predictor$name, request, which(asked & !served & matters), account$left_out)
  note_lost_nodes(request, which(asked & served & account$in_doubt %||% FALSE))
}
