stacking_weights <- function(pooled, floor = 0.25, lean = 0) {
  k <- ncol(pooled$likelihood)
  if (k == 1) return(1)
  cost <- lean * (seq_len(k) - 1)
  softmax <- function(x) exp(x - max(x)) / sum(exp(x - max(x)))
  value <- function(x) {
    w <- softmax(x)
    sum(cost * w) - floor * sum(log(w)) - sum(pooled$weight * log(pooled$likelihood %*% w))
  }
  gradient <- function(x) {
    w <- softmax(x)
    slope <- w * (cost - drop(crossprod(pooled$likelihood, pooled$weight / (pooled$likelihood %*% w)))) - floor
    slope - w * sum(slope)
  }
  softmax(stats::optim(numeric(k), value, gradient, method = "L-BFGS-B", lower = -20, upper = 20)$par)
}

hopeless_families <- function(folds, families) {
  pooled <- pooled_folds(folds, families)
  weights <- stacking_weights(pooled)
  gains <- pooled$weight * (pooled$likelihood / drop(pooled$likelihood %*% weights) - 1)
  families[colSums(gains) < -3 * sqrt(colSums(gains^2))]
}
