# What must hold for every family that is registered, in every kind of pair space.

test_that("every family has a reference, with a prior if it can be fitted", {
  expect_setequal(names(references), names(registry$families))
  for (family in fitted_families()) expect_type(references[[family]]$prior, "closure")
})

for (family in names(registry$families)) {
  test_that(paste("sums, rankings and curves are those of enumeration for", family), {
    set.seed(1)
    for (case in empty_nets(24)[family_definition(family)$kinds]) {
      for (example in references[[family]]$examples(24)) {
        model <- align_model(example, case$net)
        p <- dense_probabilities(model)[do.call(cbind, case$pairs)]
        net <- sample_net(model, draw_key(), 2)
        linked <- pair_names(case$pairs) %in% pair_names(net)
        expect_equal(sum(linked), link_count(net))
        expect_near(pair_probability(model, case$pairs), p, 1e-12)
        expect_equal(model_links(model), sum(p))
        degrees <- tidy(model)[["expected_degree"]]
        if (!is.null(degrees)) expect_equal(sum(degrees), 2 * sum(p))
        expect_equal(as.double(logLik(model, net)), sum(stats::dbinom(linked, 1, p, log = TRUE)))

        top <- predict_links(net, model, 25)
        expect_near(top$score, sort(p[!linked], TRUE)[1:25], 1e-12)
        expect_length(intersect(pair_names(top), pair_names(case$pairs)[!linked]), 25)
        expect_equal(
          os_curve_theoretical(model, 0.3)$precision,
          dense_recursion(p, 0.3 * p, 1 - 0.7 * p, 0.3 * sum(p))
        )
        expect_equal(
          os_curve_observed(model, net, 0.3)$precision,
          dense_recursion(p, 0.3 * linked, 1 - 0.7 * linked, 0.3 * sum(linked))
        )
      }
    }
  })

  test_that(paste("each pair of the space is drawn with its probability by", family), {
    set.seed(1)
    for (case in empty_nets(10)[family_definition(family)$kinds]) {
      model <- align_model(references[[family]]$examples(10)[[1]], case$net)
      p <- dense_probabilities(model)[do.call(cbind, case$pairs)]
      drawn <- vapply(1:400, function(i) {
        pair_names(case$pairs) %in% pair_names(sample_net(model, draw_key(), 1))
      }, logical(length(p)))
      ends <- lapply(c(1e-6, 1 - 1e-6), stats::qbinom, 400, p)
      expect_true(all(rowSums(drawn) >= ends[[1]] & rowSums(drawn) <= ends[[2]]))
      # Pairs are independent, the two directions of one too.
      expect_near(stats::var(colSums(drawn)) / sum(p * (1 - p)), 1, 4.5 * sqrt(2 / 400))
    }
  })

  test_that(paste("models are aligned by name, summarised and plotted for", family), {
    set.seed(1)
    model <- references[[family]]$examples(12)[[1]]
    model$nodes <- letters[1:12]
    order <- sample(12)
    aligned <- align_model(model, with_space_of(new_net(12, NULL, NULL, letters[order]), model))
    expect_equal(dense_probabilities(aligned), dense_probabilities(model)[order, order])
    expect_equal(tidy(aligned), tidy(model)[order, ])
    expect_equal(glance(model)$model, family)
    draws_cleanly(autoplot(model))
  })
}

for (family in fitted_families()) {
  test_that(paste("the fit and the draws of", family, "follow the seed and not the threads"), {
    set.seed(1)
    for (case in random_nets(30, 0.15)[family_definition(family)$fitter$kinds]) {
      run <- function(threads) {
        withr::with_seed(1, quietly({
          model <- fit_model(case$net, family, threads = threads)
          list(model = model, draws = fit_draws(model, 0.2, 6, threads))
        }))
      }
      found <- run(1)
      expect_identical(run(2), found)
      expect_true(is_fitted_to(found$model, case$net))
      expect_length(found$draws, 6)
      # The links that were seen are nearly Poisson, and the mean of six draws is closer still.
      links <- mean(vapply(found$draws, model_links, numeric(1)))
      expect_near(0.8 * links, link_count(case$net), 2 * sqrt(link_count(case$net)))
    }
  })
}
