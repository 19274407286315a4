layer_of <- function(plot, geom) {
  found <- which(vapply(plot$layers, function(layer) inherits(layer$geom, geom), NA))
  ggplot2::layer_data(plot, found[[length(found)]])
}

panel_count <- function(plot) nrow(ggplot2::ggplot_build(plot)$layout$layout)

test_that("the limit to quote is the thickest line, and alone has a ribbon among many", {
  set.seed(1)
  result <- plain_report(karate, "scm", c("ra", "ch"), c(0.2, 0.4), reps = 10)
  limit <- result[result$method == "os_posterior", ]
  plot <- autoplot(result)
  lines <- layer_of(plot, "GeomLine")
  expect_setequal(lines$y, result$precision)
  expect_equal(lines$y[lines$linewidth == max(lines$linewidth)], limit$precision)
  expect_equal(lines$y[lines$colour == "black"], limit$precision)
  expect_equal(layer_of(plot, "GeomRibbon")$ymax, limit$upper)
  expect_setequal(
    layer_of(autoplot(result, ribbons = TRUE), "GeomRibbon")$ymax,
    replace(result$precision + result$sd, 3:4, limit$upper)
  )
  expect_equal(
    plot$scales$get_scales("colour")$labels,
    c("Limit", "Optimal strategy (os)", "Resource allocation", "Cannistraci-Hebb")
  )
  draws_cleanly(plot)

  dots <- autoplot(result[result$q == 0.2, ])
  expect_equal(layer_of(dots, "GeomVline")$xintercept, limit$precision[[1]])
  expect_equal(layer_of(dots, "GeomRect")$xmin, limit$lower[[1]])
  draws_cleanly(dots)
})

test_that("a single q gives a row for each method, best on top", {
  set.seed(1)
  single <- evaluate_predictors(karate, index_names, 0.1, reps = 2, metrics = "hits@50")
  points <- layer_of(autoplot(single, metric = "hits@50"), "GeomPoint")
  expect_equal(points$x[order(points$y)], sort(single$hits_50))
  analytic <- os_curve_theoretical(model_er(34, 0.1))
  for (curve in list(analytic, analytic[1, ], single, rbind(analytic, single[1:2, 1:5]))) {
    draws_cleanly(autoplot(curve))
  }
  expect_refused(autoplot(analytic, metric = "auc"), "`metric`")
  expect_refused(autoplot(analytic[0, ]), "empty")
})

test_that("networks get panels, however their curves were bound", {
  set.seed(1)
  many <- evaluate_predictors(list(a = karate, b = karate), "ra", c(0.1, 0.2), 2)
  renamed <- new_curve(rlang::set_names(plain_table(many), replace(names(many), 1, "source")))
  for (curve in list(many, renamed, many[-1], many[c(1, 3), ], many[c(1, 4), ])) {
    expect_equal(panel_count(autoplot(curve)), 2)
    draws_cleanly(autoplot(curve))
  }
  expect_equal(panel_count(autoplot(many[1:2, ])), 1)
})

test_that("three panels wrap a long name, and show a share that `keep` caps only once", {
  set.seed(1)
  graphs <- list(a = karate, b = karate, zachary_karate_club_1977 = karate)
  curve <- quietly(evaluate_predictors(graphs, "ra", c(0.5, 0.7, 0.9), 2, keep = "connected"))
  plot <- autoplot(curve)
  # A spanning tree keeps 33 of the 78 links.
  expect_equal(plot$data$q, rep(c(39, 45) / 78, 3))
  titles <- plot$facet$params$labeller(list(names(graphs)))[[1]]
  expect_equal(titles, c("a", "b", "zachary_karate_\nclub_1977"))
})

test_that("a legend of every method, or of long names, fits in 7 by 4 inches", {
  withr::local_pdf(NULL, width = 7, height = 4)
  for (methods in list(list_predictors()$method, c(strrep("long", 20), "ra"))) {
    curve <- analytic_curve(rep(methods, each = 2), rep(1:2 / 10, length(methods)), 0.5)
    table <- ggplot2::ggplotGrob(autoplot(curve))
    legend <- table$grobs[[which(table$layout$name %in% c("guide-box", "guide-box-right"))]]
    expect_lt(grid::convertHeight(sum(legend$heights), "in", valueOnly = TRUE), 3.6)
    expect_lt(grid::convertWidth(sum(legend$widths), "in", valueOnly = TRUE), 4.2)
  }
})

test_that("the disc labels nodes where they are, and plot() draws what autoplot() does", {
  model <- model_s1(c("{a}" = 2, "b^2" = 5, c = 3), 2, theta = c(0, 2, 4))
  withr::local_pdf(NULL)
  drawn <- plot(model, labels = "b^2")
  expect_identical(ggplot2::last_plot()$layers, drawn$layers)
  label <- layer_of(drawn, "GeomText")
  expect_equal(label$label, "b^2")
  expect_equal(atan2(label$y, label$x), 2)
  expect_equal(layer_of(autoplot(model, labels = TRUE), "GeomText")$label, c("b^2", "c", "{a}"))
  expect_refused(autoplot(model, labels = "d"), "unknown node")
  expect_refused(autoplot(model_er(5, 0.5), labels = TRUE), "no places")
  own <- ls(asNamespace("linklimit"), pattern = "^autoplot[.]")
  for (class in sub("autoplot.", "", own)) {
    expect_identical(utils::getS3method("plot", class), draw_autoplot)
  }
})

test_that("every model and the check draw", {
  set.seed(1)
  blocks <- fit_dcsbm(karate, groups = rep(1:2, each = 17))
  for (x in c(small_models(), list(fit_er(karate), fit_scm(karate), blocks, check_fit(blocks)))) {
    draws_cleanly(autoplot(x))
  }
  bars <- ggplot2::layer_data(autoplot(model_er(20, 0.5)), 1)
  expect_equal(bars$y, stats::dbinom(bars$x, 19, 0.5))
})
