test_that("the quick ceiling on a product model's links is the sum of its odds", {
  # Four nodes, and the odds 1/4 for each of their 16 ordered pairs.
  scm <- model_scm(rep(1, 4), mu = 0.25)
  expect_equal(family_of(scm)$link_ceiling(scm), 2)
  withr::local_seed(1)
  kappa <- power_law_degrees(60, 6, 2.5)
  for (type in list(NULL, seq_len(60) > 20)) {
    models <- list(
      model_scm(kappa, type = type), model_dcsbm(kappa, rep(1:3, 20), 0.8, type = type)
    )
    for (model in models) {
      ceiling <- family_of(model)$link_ceiling(model)
      expect_true(is.finite(ceiling))
      expect_gte(ceiling, model_links(model))
    }
  }
})
