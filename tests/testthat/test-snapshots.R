# The wording of what is printed. The numbers are from stored results or from formulas, so they do
# not depend on a sampler or a processor.

sentences_of <- function(result) print_sentences(summary_sentences(report_at_hand(result)))

said <- function(code) {
  say <- function(condition) {
    cat(gsub("\\s+", " ", cli::ansi_strip(conditionMessage(condition))), "\n", sep = "")
    tryInvokeRestart(if (inherits(condition, "warning")) "muffleWarning" else "muffleMessage")
  }
  tryCatch(
    invisible(withCallingHandlers(force(code), message = say, warning = say)),
    linklimit_error = function(error) invisible(say(error))
  )
}

# Three families, whose limits are 0.5, 0.3 and 0.01.
made_up_trial <- function(excess, weight = c(0.6, 0.4, 0)) {
  table <- tibble::tibble(model = c("lowrank", "s1", "er"), weight, log_likelihood = -1:-3)
  curves <- tibble::tibble(
    method = table$model, q = 0.1, precision = c(0.5, 0.3, 0.01), lower = 0, upper = 1
  )
  new_trial(table, list(), as.list(excess), tibble::tibble(method = "ra"), curves)
}

made_up_result <- function(precision, q0 = 0, origins = NULL, trial = NULL) {
  table <- tibble::tibble(
    method = names(precision), q = 0.1, precision = unname(precision), sd = 0.02, replicates = 50L
  )
  if (!is.null(trial)) table[c("lower", "upper")] <- list(precision - 0.1, precision + 0.1)
  new_predictability(table, added = NULL, seen = NULL, list(
    model = model_er(500, 0.02), chosen = TRUE, nodes = 500, links = 2500, q0 = q0,
    origins = origins, trial = trial
  ))
}

test_that("summaries keep their wording", {
  limits <- c(os = 0.5, os_posterior = 0.4, attainable = 0.3)
  thinned <- c(os_thinned = 0.35, os_posterior_thinned = 0.3, attainable_thinned = 0.25)
  origins <- c(ra = "built_in", mine = "user", map = "model")
  weak_survivor <- made_up_trial(c(4, 0, 9), c(0.98, 0.02, 0))
  expect_snapshot({
    sentences_of(readRDS(test_path("fixtures", "format-1", "result.rds")))
    sentences_of(made_up_result(c(limits, ra = 0.2)))
    sentences_of(made_up_result(c(limits, ra = 0.2, thinned), q0 = 0.2))
    sentences_of(made_up_result(c(limits[1:2], ra = 0.6, mine = 0.7, map = 0.8), 0, origins))
    sentences_of(made_up_result(c(limits[1:2], ra = 0.2, map = 0.8), 0, origins))
    sentences_of(made_up_result(c(limits[1:2], attainable = 0.42, ra = 0.38)))
    sentences_of(made_up_result(c(limits, ra = 0.45)))
    sentences_of(made_up_result(c(limits, ra = 0.35), trial = made_up_trial(c(-3, 1, 9))))
    sentences_of(made_up_result(c(limits, ra = 0.41), trial = weak_survivor))
    sentences_of(made_up_result(c(limits, ra = 0.86), trial = made_up_trial(c(4, 6, 9))))
  })
})

test_that("models and predictors keep their printed form", {
  expect_snapshot({
    readRDS(test_path("fixtures", "format-1", "models.rds"))
    predictor_spm(rank = 8)
    predictor_dcsbm()
    writeLines(do.call(paste, c(list_predictors(), sep = " | ")))
  })
})

test_that("messages keep their wording", {
  set.seed(1)
  path <- data.frame(from = 1:3, to = 2:4)
  unconverged <- list(converged = FALSE, rhat = 1.5, ess = 4.2, error = 0.021, shortfall = 1.7)
  expect_snapshot({
    said(fit_model(path))
    said(bind_predictor(as_predictor("auto"), as_net(karate)))
    said(predict_links(karate, "nope"))
    said(predict_links(karate, "s1", q0 = 0))
    said(predict_links(igraph::make_ring(50000), "spm"))
    said(predict_links(igraph::make_ring(50000), "katz"))
    said(predict_links(karate, fit_scm(karate), 1))
    said(evaluate_predictors(karate, list(fit = fit_scm(karate)), 0.1, 1))
    said(evaluate_predictors(karate, predictor_spm(sets = karate[1:3, ])))
    said(plain_report(igraph::make_ring(20000), "er", c("cn", "spm"), q = 0.1))
    said(predictor_stack(list(fit_er(karate))))
    said(fit_model(karate, "sbm"))
    said(warn_unconverged(unconverged, "s1", effort = 1))
  })
})
