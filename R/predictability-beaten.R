# What the verdict does not cover: the other q, and models that may have seen the removed links. The
# level is 5% over all comparisons together.
beaten_sentences <- function(report) {
  rows <- report$rows
  name <- quoted_limit(rows, report$q0)
  limit <- rows[rows$method == name, ]
  rows <- rows[rows$kind == "predictor", ]
  origins <- origin_of(report, rows$method)
  limit <- limit[match(rows$q, limit$q), ]
  excess <- excess_over_value(rows, limit$precision, limit_errors(limit, report$q0), report$links)
  untried <- origins == "model" | (rows$q != report$trial$q & report$trial$verdict == "holds")
  beats <- untried & excess > stats::qnorm(1 - 0.05 / max(nrow(rows), 10))
  unlist(lapply(intersect(names(beaten_conclusions), origins[beats]), function(origin) {
    own <- which(beats & origins == origin)
    most <- own[[which.max(excess[own])]]
    sprintf(
      paste(
        "Warning: the limit is beaten by more than sampling error, by %s (%s has %s against %s at",
        "q = %s). %s"
      ),
      join_words(unique(rows$method[own])), rows$method[[most]], two_digits(rows$precision[[most]]),
      two_digits(limit$precision[[most]]), signif(rows$q[[most]], 3), beaten_conclusions[[origin]]
    )
  }))
}

# A map from a file, or scores from other software, do not say what they were fitted to.
beaten_conclusions <- c(
  built_in = "The model misses structure in this network, so its limit is too low there.",
  user = paste(
    "If that function knows only the graph that it is given, the model misses structure in this",
    "network, and its limit is too low there."
  ),
  model = paste(
    "A model that was made from this graph has seen the removed links, and then this says nothing",
    "about the limit."
  )
)

# The challengers have no entry, and nor has any method in a result of version 0.1.0.
origin_of <- function(report, methods) {
  origins <- c(report$origins, character())[methods]
  unname(ifelse(is.na(origins), "built_in", origins))
}
