visits <- data.frame(
  plant = c("sage", "sage", "thyme", "sage", "thyme", "mint"),
  insect = c("bee", "fly", "bee", "bee", "moth", "fly"),
  date = as.Date("2024-05-13") + c(0, 0, 0, 7, 7, 21), visits = c(3, 1, 2, 1, 1, 4)
)
tallied <- function(records) {
  events <- tidy(records)
  sort(paste(events$from, events$to, match(events$round, records$rounds), events$count))
}
by_round <- sort(paste(visits$plant, visits$insect, c(1, 1, 1, 2, 2, 3), visits$visits))
read <- function(x, ..., two_mode = TRUE) quietly(link_records(x, ..., two_mode = two_mode))
as_file <- function(table, ..., frame = parent.frame()) {
  file <- withr::local_tempfile(fileext = ".csv", .local_envir = frame)
  utils::write.table(table, file, ..., row.names = FALSE)
  file
}

test_that("counts, events, files and lists of webs give the same records", {
  events <- visits[rep(1:6, visits$visits), 1:3]
  webs <- lapply(split(visits, visits$date), \(day) stats::xtabs(visits ~ plant + insect, day))
  graph <- igraph::graph_from_data_frame(transform(visits, date = format(date)), directed = FALSE)
  igraph::V(graph)$type <- igraph::V(graph)$name %in% visits$insect
  forms <- list(
    visits, visits[6:1, c(3, 4, 1, 2)], events, as_file(visits, sep = ","),
    as_file(events[c(3, 1, 2)], sep = ";"), as_file(visits, col.names = FALSE, quote = FALSE),
    rev(webs), lapply(webs, unclass), split(visits[-3], visits$date), graph,
    stats::xtabs(visits ~ plant + insect + date, visits)
  )
  for (form in forms) {
    records <- read(form)
    expect_identical(tallied(records), by_round)
    expect_identical(records$rounds, unique(visits$date))
    expect_true(records$ordered)
  }
  expect_message(link_records(visits), "\"visits\"\\s+for\\s+the\\s+counts")
  expect_equal(tallied(read(tidy(read(visits)))), by_round)
})

test_that("named columns are taken, and can be declined", {
  odd <- rlang::set_names(visits, c("plant", "insect", "a", "b"))
  expect_identical(tallied(read(odd, count = "b", round = "a")), by_round)
  expect_identical(tallied(read(as_file(odd, sep = ","), count = "b", round = "a")), by_round)
  expect_equal(sum(tidy(read(visits, count = FALSE))$count), 6)
  expect_equal(round_count(read(visits, round = FALSE)), 1)
  expect_refused(read(visits, count = "{x}"), "[{]x[}].*\"visits\"")
  expect_refused(read(cbind(visits, count = 1)), "counts could be")
  expect_refused(read(cbind(visits[-3], survey = 1:2, year = 2001:2003)), "rounds could be")
  expect_equal(
    round_count(read(cbind(visits[-3], year = rep(2001:2002, each = 3), survey = 1:6))), 6
  )
  expect_identical(tallied(read(as_file(visits, sep = "!"), sep = "!")), by_round)
  expect_refused(read(visits, sep = ","), "only serves a file")
})

test_that("a matrix holds counts, and the two cells of a symmetric one are one link", {
  counts <- rbind(a = c(a = 0, b = 2, c = 1), b = c(2, 0, 0), c = c(1, 0, 0))
  expect_identical(tallied(read(counts, two_mode = NULL)), c("a b 1 2", "a c 1 1"))
  expect_equal(sum(tidy(read(counts, two_mode = NULL, directed = TRUE))$count), 6)
  unnamed <- read(list(rbind(c(1, 0, 2), 0), matrix(0, 2, 3), rbind(0, c(0, 0, 5))))
  expect_equal(round_count(unnamed), 3)
  expect_equal(tidy(unnamed)[c("row", "col", "round", "count")], tibble::tibble(
    row = c(1L, 1L, 2L), col = c(1L, 3L, 3L), round = c(1L, 1L, 3L), count = c(1, 2, 5)
  ))
})

test_that("direction is kept on request, and loops and zeros are no events", {
  mail <- data.frame(from = c(1, 2, 1, 3, 3), to = c(2, 1, 2, 3, 1), n = c(1, 1, 2, 5, 0))
  expect_identical(tallied(read(mail, two_mode = NULL)), "1 2 1 4")
  expect_identical(tallied(read(mail, two_mode = NULL, directed = TRUE)), c("1 2 1 3", "2 1 1 1"))
})

test_that("rounds are put in order however they are written", {
  labels <- list(
    c("13/05/2024", "20/05/2024", "03/06/2024"), c("5/13/24", "5/20/24", "6/3/24"),
    c("13 May 2024", "20 May 2024", "3 June 2024"), c(20240513, 20240520, 20240603),
    c("2024-05-13 09:30", "2024-05-20 23:10", "2024-06-03 07:00"),
    as.POSIXct(c("2024-05-13 23:30", "2024-05-20 23:30", "2024-06-03 23:30"), "America/Lima"),
    c("24-05-13", "24-05-20", "24-06-03"), c(45425.4, 45432.9, 45446.1),
    as.double(unique(visits$date)) * 86400 + 500
  )
  with_rounds <- function(own, ...) {
    read(transform(visits, date = own[c(1, 1, 1, 2, 2, 3)])[6:1, ], ...)
  }
  for (own in labels) expect_identical(with_rounds(own)$rounds, unique(visits$date))
  for (own in list(
    c(2, 10, 11), c("day 2", "day 10", "day 11"), c("May", "June", "August"),
    c("2023-W52", "2024-W9", "2024-W10")
  )) {
    expect_false(with_rounds(own)$ordered)
    expect_identical(tallied(with_rounds(own, ordered = TRUE)), by_round)
  }
  expect_refused(with_rounds(c("01/02/2024", "02/01/2024", "03/03/2024")), "either way")
  expect_refused(with_rounds(c("2024-02-30", "2024-03-01", "2024-03-02")), "2024-02-30")
  mixed <- transform(visits, date = c("wet", "dry", "wet", "cold", "dry", "wet"))
  expect_refused(read(mixed, ordered = TRUE), "order of the rounds")
  expect_refused(with_rounds(c(1, NA, 3)), "no round for 2 rows")
  expect_false(link_records(read(visits), ordered = FALSE)$ordered)
})

test_that("weights that are not counts are refused", {
  expect_refused(read(transform(visits, visits = visits / 2)), "\"1.5\", where counts")
  expect_refused(read(transform(visits, visits = -visits)), "\"-3\", where counts")
  expect_refused(read(transform(visits, visits = c(NA, 1:5))), "a gap, where counts")
  expect_refused(read(cbind(visits[1:2], percent = 1:6)), "\"percent\"")
  expect_refused(read(as_file(cbind(visits[1:2], rate = 1:6 / 7), sep = ",")), "\"rate\"")
  expect_refused(read(rbind(a = c(x = 0.2, y = 1), b = c(2, 0))), "where counts")
  expect_refused(
    read(cbind(x = c(a = 33, b = 90, c = 50), y = c(67, 10, 25), z = c(0, 0, 25))), "100"
  )
  expect_refused(read(transform(visits, visits = 0)), "at least one event")
  thousands <- local_network_file(c("from\tto\tcount", "a\tb\t1,250", "a\tc\t2"))
  expect_equal(tidy(read(thousands, two_mode = NULL))$count, c(1250, 2))
})

test_that("records stand for their pooled graph, and a report says what its limit is for", {
  records <- read(visits)
  pooled <- igraph::as_data_frame(as_simple_graph(records))
  expect_setequal(
    do.call(paste, pooled),
    c("bee sage 4", "fly sage 1", "bee thyme 2", "moth thyme 1", "fly mint 4")
  )
  report <- quietly(plain_report(meadow(), "er", "l3", q = 0.1, reps = 2))
  expect_match(
    summary_of(report), "pooled into one graph. This limit is for links that are lost at random"
  )
  expect_refused(completeness(karate), "must come from `link_records")
  expect_refused(completeness(replace(records, "format_version", 99)), "format version 99")
})

test_that("ids, covariates and times are neither counts nor rounds", {
  events <- visits[rep(1:6, visits$visits), 1:2]
  pooled <- tallied(read(visits, round = FALSE))
  others <- list(
    plot_number = 1:3, record_number = 1:12, n_flowers = 3:4, handling_time = 1:12 / 7,
    time = "09:41", male = 0:1, wind_score = 1:4, X = 12:1
  )
  for (name in names(others)) {
    expect_identical(tallied(read(cbind(events, others[name]))), pooled)
  }
  file <- withr::local_tempfile()
  utils::write.csv(
    data.frame(plant = events$plant, pollinator = events$insect, row.names = 12:1), file
  )
  expect_identical(tallied(read(file)), pooled)
  timed <- as_file(cbind(events, 20 * 1:12), col.names = FALSE)
  expect_refused(read(timed), "\"V3\", which may also hold rounds")
  expect_equal(round_count(read(timed, round = "V3")), 12)
  handles <- rlang::set_names(cbind(visits, "en"), c("screen_name", "mention", "date", "n", "lang"))
  expect_identical(tallied(read(handles)), by_round)
  expect_identical(tallied(read(tidy(read(events)))), pooled)
  expect_identical(tallied(read(rbind(visits, list("sage", NA, visits$date[[1]], 0)))), by_round)
})

test_that("a matrix in a data frame is one whatever its names, and a wide sheet is refused", {
  counts <- withr::with_seed(
    1,
    matrix(
      stats::rpois(200, 1), 10,
      dimnames = list(letters[1:10], c(LETTERS[11:26], "Day moth", "Apis sp. n.", "Bombus", "Week"))
    )
  )
  expect_equal(sum(tidy(read(as.data.frame(counts)))$count), sum(counts))
  sheet <- data.frame(
    plant = c("sage", "mint"), date = rep(unique(visits$date), each = 2), counts[1:6, 5:9],
    row.names = NULL
  )
  expect_refused(read(sheet, round = "date"), "look like counts")
  unequal <- rbind(a = c(a = 0, b = 2, c = 1), b = c(4, 0, 0), c = c(1, 0, 0))
  expect_equal(sum(tidy(read(unequal, two_mode = NULL))$count), 8)
})
