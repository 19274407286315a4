#' How many links will further effort find?
#'
#' Forecasts the new links and nodes that more of the same effort will record, from the links that
#' have been seen only a few times. [backtest()] checks such a forecast on your own records.
#'
#' The numbers of links that were seen in one to four rounds, or that many times, are fitted by a
#' model in which links differ in how easily they are seen. If the rounds follow in time, the latest
#' ones count for half of the expected yield, and the interval allows for change with time. That
#' makes it wide. `vignette("records")` has the formulas, and says when not to trust it.
#'
#' # Warnings
#' * `more` is beyond what the records support: above 2, and above half the logarithm of the number
#'   of events. No method can forecast far beyond that, so the total is given only as a lower bound.
#' * Links that were seen once are absent or too few, as when a published table leaves rare links
#'   out. Any such forecast then says that the network is complete.
#' * No link was seen twice, so nothing shows how soon the new links run out.
#' * There are counts but no rounds. Events come in clumps, so the forecast tends to be too low.
#'
#' @param records A result of [link_records()].
#' @param more A numeric vector of further efforts, as multiples of the effort so far: 1 doubles it.
#'   Effort is the number of rounds if there are several, and else the number of events.
#' @param x,object A result of `completeness()`.
#' @param ... Must be empty.
#' @return A tibble with a row for each of `more`, which prints with a summary:
#' * `new_links`, with its 90% interval from `lower` to `upper`;
#' * `among_known`, those of them between nodes that have been seen, which are the ones that
#'   [predict_links()] can name, with `among_known_lower` and `among_known_upper`;
#' * `new_nodes`.
#'
#' `glance()` gives the numbers of `links`, `events` and `rounds`; the `coverage`, which is the
#' share of further sightings that would be of known links; and `least_total`, a lower bound on all
#' links (Chao1 from counts, Chao2 from rounds). Both take the rounds as interchangeable.
#' `autoplot()` draws the links found against the effort, with the forecast.
#' @references
#' Chao A (1984). Nonparametric estimation of the number of classes in a population. *Scandinavian
#' Journal of Statistics* 11, 265-270. For Chao1.
#'
#' Chao A (1987). Estimating the population size for capture-recapture data with unequal
#' catchability. *Biometrics* 43, 783-791. For Chao2.
#'
#' Chao A and Jost L (2012). Coverage-based rarefaction and extrapolation: standardizing samples by
#' completeness rather than size. *Ecology* 93, 2533-2547. For the coverage.
#'
#' Efron B and Thisted R (1976). Estimating the number of unseen species: how many words did
#' Shakespeare know? *Biometrika* 63, 435-447. For the forecast from counts whose rates are gamma
#' variables.
#'
#' Orlitsky A, Suresh AT and Wu Y (2016). Optimal prediction of the number of unseen species.
#' *Proceedings of the National Academy of Sciences* 113, 13283-13288. For how far a forecast can
#' reach.
#' @export
#' @examples
#' records <- link_records(system.file("extdata", "meadow.csv", package = "linklimit"))
#' result <- completeness(records)
#' result
#' glance(result)
#' autoplot(result)
completeness <- function(records, more = c(0.5, 1, 2)) {
  records <- check_records(records)
  more <- check_more(more)
  doubts <- keep_warnings({
    warn_about_forecast(records, more)
    if (!has_rounds(records)) {
      warn_linklimit(c(
        "From counts alone the forecast tends to be too low, since events come in clumps. The
         interval does not allow for that.",
        i = "Give the day, survey or screen of each event as {.arg round}, if you have it."
      ), class = "linklimit_warning_counts")
    }
  })
  steps <- max(more) * seq_len(points_of_forecast) / points_of_forecast
  forecast <- forecast_finds(records, c(more, steps))
  table <- forecast[seq_along(more), ]
  study <- list(
    rows = table, summary = completeness_summary(records), ordered = records$ordered,
    warnings = doubts$warnings, past = accumulation(records), future = forecast[-seq_along(more), ]
  )
  tibble::new_tibble(
    table, nrow = length(more), format_version = records_format_version, study = study,
    class = "link_completeness"
  )
}

# Enough for the two parts of the plotted curve to look smooth.
points_of_forecast <- 20
points_of_accumulation <- 60

check_more <- function(more, single = FALSE) {
  check_numbers(more, min = 0, max = 1e6, open = c(TRUE, FALSE), single = single)
}

warn_about_forecast <- function(records, more) {
  counts <- records$net$weight
  times <- link_times(records)
  # New finds can be forecast up to about log n times the sample (Orlitsky, Suresh and Wu 2016).
  reach <- max(log(sum(counts)) / 2, 2)
  if (max(more) > reach) {
    warn_linklimit(
      "These records support a forecast only up to about {signif(reach, 2)} times the effort so far,
       and {.arg more} is {max(more)}.",
      class = "linklimit_warning_reach"
    )
  }
  if (all(times == 1)) {
    warn_linklimit(
      "No link was seen {if (has_rounds(records)) 'in two rounds' else 'twice'}, so the records
       cannot support a forecast: nothing shows how soon new links run out.",
      class = "linklimit_warning_reach"
    )
  } else if (lacks_singletons(counts, is_presence = has_rounds(records) && all(counts == times))) {
    warn_linklimit(
      "The records have {count_of(sum(counts == 1), 'singleton')} (links seen once) beside
       {count_of(sum(counts == 2), 'link')} seen twice. If rare links were filtered out,
       the forecast is far too low.",
      class = "linklimit_warning_singletons"
    )
  }
}

# Whatever the links' rates, Poisson counts have at least 2 f2^2 / (3 f3) singletons on average.
# Fewer than half of that, if well beyond chance, means that rare links were filtered out. Mere
# presence in rounds has no such bound.
lacks_singletons <- function(counts, is_presence) {
  f <- rare_frequencies(counts)
  least <- if (is_presence) 0 else min(2 * f[[2]]^2 / (3 * (f[[3]] + 1)), f[[2]])
  f[[1]] == 0 || (f[[1]] < least / 2 && stats::ppois(f[[1]], least) < 1e-3)
}

completeness_summary <- function(records) {
  times <- link_times(records)
  f <- rare_frequencies(times)
  size <- effort_size(records)
  tibble::tibble(
    links = length(times), events = sum(records$net$weight), rounds = round_count(records),
    coverage = sample_coverage(f, size, sum(times)),
    least_total = length(times) + chao_unseen(f, size)
  )
}

# The `links` that each share of the `effort` found: in the order of time, or else on average.
accumulation <- function(records) {
  times <- link_times(records)
  size <- effort_size(records)
  # The curve bends most at its start.
  taken <- unique(round(size * seq(0, 1, length.out = points_of_accumulation)^2))
  links <- if (records$ordered) {
    by_round <- order(records$tally$round)
    first <- records$tally$round[by_round][!duplicated(records$tally$link[by_round])]
    findInterval(taken, first)
  } else {
    classes <- rle(sort(as.double(times)))
    vapply(taken, function(part) {
      sum(classes$lengths * -expm1(lchoose(size - classes$values, part) - lchoose(size, part)))
    }, numeric(1))
  }
  tibble::tibble(effort = taken / size, links)
}

# NULL unless the rows at hand are the result's own.
study_at_hand <- function(x) {
  check_format_version(attr(x, "format_version") %||% 0, records_format_version, "x")
  study <- attr(x, "study")
  columns <- names(study$rows)
  own <- !is.null(study) && all(columns %in% names(x)) && !anyNA(match_report(x, study, columns))
  if (own) study
}

checked_study <- function(x, maker) {
  study_at_hand(x) %||% abort_linklimit(
    "The table no longer holds the rows that {.fn {maker}} gave."
  )
}

#' @rdname completeness
#' @export
glance.link_completeness <- function(x, ...) checked_study(x, "completeness")$summary

#' @export
print.link_completeness <- function(x, ...) {
  study <- study_at_hand(x)
  if (!is.null(study) && nrow(x) > 0) {
    print_sentences(completeness_sentences(x[which.min(abs(log(x$more))), ], study))
    cat("\n")
  }
  print(plain_table(x), ...)
  invisible(x)
}

whole_count <- function(x) format_count(round(x))

with_range <- function(value, lower, upper) {
  sprintf("%s (%s to %s)", whole_count(value), whole_count(lower), whole_count(upper))
}

describe_more <- function(more) {
  if (more == 1) "as much effort again" else paste(signif(more, 3), "times the effort so far")
}

completeness_sentences <- function(row, study) {
  summary <- study$summary
  c(
    sprintf(
      "So far: %s, from %s.", count_of(summary$links, "link"),
      describe_effort(summary$events, summary$rounds, study$ordered)
    ),
    sprintf(
      "With %s, expect %s (%s interval %s to %s) and %s.", describe_more(row$more),
      count_of(round(row$new_links), "new link"), percent(interval_level), whole_count(row$lower),
      whole_count(row$upper), count_of(round(row$new_nodes), "new node")
    ),
    sprintf(
      "Of those links, %s would join nodes that you have seen; predict_links() ranks them.",
      with_range(row$among_known, row$among_known_lower, row$among_known_upper)
    ),
    sprintf(
      "The coverage is %s, and there are at least %s in all.", two_digits(summary$coverage),
      count_of(round(summary$least_total), "link")
    ),
    study$warnings
  )
}
