# Draws the README's picture, and prints the output of its example. Run from the package root.
library(linklimit)
set.seed(1)
result <- predictability(karate)
print(result)
print(predict_links(karate, n = 3))
ggplot2::ggsave("man/figures/karate.png", autoplot(result), width = 6.5, height = 3.8, dpi = 120)
