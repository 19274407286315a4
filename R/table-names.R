# What the name of a column says about it.

# "userId", "Lab Gene ID" and "n_visits" as their words in lower case.
name_words <- function(name) {
  parted <- gsub("(?<=[a-z])(?=[A-Z])", " ", name, perl = TRUE)
  words <- setdiff(strsplit(tolower(parted), "[^a-z]+")[[1]], c("", NA))
  sub("(?<=...)ids?$", "", words, perl = TRUE)
}

has_word <- function(name, words) any(name_words(name) %in% c(words, paste0(words, "s")))

count_words <- c("count", "freq", "frequency", "n", "visit", "abundance", "occurrence")
mark_words <- c(
  "label", "link", "linked", "edge", "tie", "y", "class", "present", "presence", "exist",
  "connected", "observed", "interaction", "interact", "truth", "positive", "friend"
)
# Nothing with such a name is a node, and its zeros are no reason to drop a row.
context_words <- c(
  "time", "timestamp", "t", "date", "datetime", "when", "year", "month", "day", "hour", "week",
  "duration", "layer", "relation", "relationship", "predicate", "type", "kind", "sign", "directed",
  "rating", "distance", "length", "cost", "delay", "stop", "site", "plot", "wave", "season",
  "same", "mutual", "reciprocal", "reciprocated"
)
amount_words <- c(
  "weight", "w", "value", "score", "amount", "strength", "probability", "confidence", "quantity"
)

key_words <- c("attribute", "key", "field", "variable")

is_mark_name <- function(name) {
  words <- setdiff(name_words(name), c("is", "has", "true", "ground"))
  length(words) > 0 && all(words %in% c(mark_words, paste0(mark_words, "s")))
}

is_value_name <- function(name) {
  words <- setdiff(name_words(name), c("id", "name", "no"))
  last <- utils::tail(words, 1)
  has_word(last[1], c(count_words, context_words, amount_words, "label", "interaction", "record"))
}

# Columns that are named for two of these kinds hold different nodes, whatever their ids.
node_kinds <- list(
  person = c(
    "user", "customer", "person", "people", "author", "actor", "member", "student", "director",
    "reviewer", "voter", "player", "employee", "investor", "buyer", "patient", "listener"
  ),
  work = c(
    "item", "movie", "film", "product", "book", "song", "track", "album", "game", "anime", "joke",
    "paper", "article", "page", "document", "video", "recipe", "question", "course", "post"
  ),
  artist = "artist", place = c("business", "venue", "place", "poi", "location", "restaurant"),
  body = c("group", "company", "board", "club", "organization", "organisation"), event = "event",
  word = c("tag", "word", "term", "keyword"), host = "host",
  plant = c("plant", "flower", "hostplant", "foodplant"),
  visitor = c(
    "pollinator", "insect", "visitor", "animal", "parasite", "parasitoid", "disperser", "bird",
    "butterfly", "herbivore", "frugivore"
  ),
  drug = c("drug", "chemical", "compound"), disease = "disease", gene = c("gene", "protein")
)

# NA unless the name's last word, apart from "id" and the like, is of a kind.
node_kind <- function(name) {
  neutral <- c("id", "idx", "index", "name", "no", "species", "sp", "genus", "taxon", "code")
  last <- utils::tail(setdiff(name_words(name), neutral), 1)
  c(names(Filter(function(words) has_word(last[1], words), node_kinds)), NA)[[1]]
}

name_two_kinds <- function(names) {
  kinds <- vapply(names, node_kind, NA_character_)
  length(kinds) == 2 && isTRUE(kinds[[1]] != kinds[[2]])
}

is_node_name <- function(name) {
  !is.na(node_kind(name)) || has_word(name, c(
    "node", "vertex", "i", "j", "u", "v", "source", "target", "from", "to", "subject", "object",
    "recipient", "sender", "receiver", "species"
  ))
}

is_weight_name <- function(name) grepl("^(weights?|value|w)$", header_key(name))

weight_columns <- function(names) {
  keys <- header_key(names)
  c(which(is_weight_name(names)), which(keys %in% c(count_words, paste0(count_words, "s"))))
}
