test_that("radii make the disc's hyperbolic distance give the model's probability", {
  for (beta in c(0.5, 2)) {
    model <- model_s1(c(1, 2, 3), beta, theta = c(0, 1, 2.5), mu = 0.01, radius = 50)
    points <- ggplot2::layer_data(plot_s1_disc(model), 2)
    r <- sqrt(points$x^2 + points$y^2)
    expect_equal(atan2(points$y, points$x), model$theta)
    distance <- r[[2]] + r[[3]] + 2 * log(1.5 / 2)
    expect_equal(
      stats::plogis(beta / 2 * (r[[1]] - distance)),
      link_probability(model, data.frame(2, 3))$probability
    )
  }
})

test_that("links join their nodes", {
  model <- model_s1(c(3, 1, 2), 2, theta = c(0, 1, 2), mu = 0.01)
  plot <- plot_s1_disc(with_fit(model, new_net(3, c(1, 1), c(2, 3)), df = 6))
  links <- ggplot2::layer_data(plot, 2)
  expect_equal(atan2(links$y, links$x), c(0, 0))
  expect_equal(atan2(links$yend, links$xend), c(1, 2))
  expect_null(plot$labels$caption)
})

test_that("a huge graph shows some of its links, and says so", {
  set.seed(1)
  net <- as_net(igraph::make_full_graph(200))
  plot <- plot_s1_disc(with_fit(model_s1(rep(5, 200), 2), net, df = 400))
  expect_identical(nrow(ggplot2::layer_data(plot, 2)), 10000L)
  expect_match(plot$labels$caption, "10,000 of 19,900 links")
})

test_that("extreme hidden degrees stay inside the disc", {
  radii <- hyperbolic_radii(model_s1(c(0, 1, 1e6), 2, theta = 1:3, mu = 100))
  expect_identical(radii, c(1, 1, 0))
})
