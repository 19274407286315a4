library(testthat)
library(linklimit)

test_check("linklimit")
