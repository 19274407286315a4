# Where the paper's networks are published. The data are other people's and stay out of the package.

paper_checksums <- c(
  "Music_edgelist.txt" =
    "3fb3252e473504db660dff60ca2ff63882f8873931a9b975b8dda9f87060d6ae",
  "Music_coordinates.txt" =
    "fa99934fc048cbf343bc5fb64144abbff43055e022513d1d3b880d8fdad46d25",
  "Music_parameters.txt" =
    "ebb9035a8e385f237b63775feb5adbbdd66b0eb162ca358b0f401cd23b6790ab",
  "Drosophila_edgelist.txt" =
    "1b173271490c5eb598e7a16b9c3bacce0ea080f9bb1e5468c9758e343bee52d9",
  "Drosophila_coordinates.txt" =
    "f3813a992b6393aeb7319372e439a213a33fe103944c18e52640a17034817503",
  "Drosophila_parameters.txt" =
    "b6813836c815346948582b38be29a46e042a0f520050b1fe3150125ad4aa5f89",
  "2013_edgelist.txt" =
    "ff6802f828d30b1c9fefbd033d97f951c2b5b1ce4255fe3f6bb9315c48080ee2",
  "2013_coordinates.txt" =
    "39d1c22ffd8d360dc213129503b73b6f7a981268f7b5911db350c0bb39095cc7",
  "2013_parameters.txt" =
    "da1e232007e1c79e65f883d70b204eea839874e5f44fda872326bb8aa0403ece",
  "Internet_edgelist.txt" =
    "834cb84f0c0acbd399fb40f9b9e4b007a0115007645820c93ce9d0cadacd761a",
  "Internet_coordinates.txt" =
    "4eace01d236bf8bd9fb0323d2c6e3e355313011567ba5d64148909280015247c",
  "Internet_parameters.txt" =
    "6f3390ad9a933b9142b394645c2c92a3c8eaf5a2cef4bc7e497b282bc39b6613",
  "baywet.paj" =
    "a658aa2473dfd9cad0c426c44f6e1ded4777c53874c9c310b79dfe6266253053",
  "word_adjacencies.gml.zip" =
    "cdf20bfdc99af8b8fb6c575efb73c82191df90989a321376557e055f68cde0a9",
  "polBooks.paj" =
    "f8bac51f1efb7f93560a3f422bc616ecac43a8e82d5a85b4747ae63df8d91180"
)

github_folder <- function(repository, commit, ...) {
  paste("https://raw.githubusercontent.com", repository, commit, ..., sep = "/")
}

# Each network's `files` (links, then coordinates and parameters if it has a map), the `folder`
# that they are downloaded from, and its `authors` and `terms`.
paper_sources <- function() {
  mapped <- function(stem, folder, authors) {
    list(
      files = paste0(stem, c("_edgelist.txt", "_coordinates.txt", "_parameters.txt")),
      folder = github_folder(
        "networkgeometry/geometric-branching-growth", "60ed4db4944ca095c1200e74ca6f54af48eea925",
        "4.Empirical_Data", folder
      ),
      authors = paste0(authors, "; files from Zheng et al., PNAS 118, e2018994118 (2021)"),
      terms = "GPL-3.0, the licence of the repository; the data have none of their own"
    )
  }
  pajek <- function(file, folder, authors) {
    list(
      files = file,
      folder = github_folder(
        "bavla/Nets", "7ec138b740b86f4455687eabfc51ba949b5346cf", "data/Pajek", folder
      ),
      authors = authors,
      terms = paste(
        "CC BY-NC-SA 2.5 (non-commercial) unless the source says otherwise;",
        "cite the authors, and Batagelj and Mrvar's Pajek data sets"
      )
    )
  }
  related <- "Related_network_data"
  list(
    polbooks = pajek("polBooks.paj", "bib/cite", "V. Krebs, unpublished, orgnet.com"),
    words = list(
      files = "word_adjacencies.gml.zip",
      folder = github_folder(
        "gephi/gephi-documentation", "2582e9197be35171ec159229f37601a96463db8c",
        "gephi-desktop/static/datasets"
      ),
      authors = "Newman, Phys. Rev. E 74, 036104 (2006)",
      terms = "no licence is stated; cite the author"
    ),
    florida = pajek(
      "baywet.paj", "bio/FoodWeb",
      "ATLSS, Network Analysis of Trophic Dynamics in South Florida Ecosystems"
    ),
    wtw = mapped("2013", "WTW", "Garc\u00eda-P\u00e9rez et al., Sci. Rep. 6, 33441 (2016)"),
    drosophila = mapped("Drosophila", related, "Takemura et al., Nature 500, 175 (2013)"),
    music = mapped("Music", related, "Serr\u00e0 et al., Sci. Rep. 2, 521 (2012)"),
    internet_full = mapped(
      "Internet", related, "CAIDA, June 2009; Bogu\u00f1\u00e1 et al., Nat. Commun. 1, 62 (2010)"
    )
  )
}

# One file of a network: 1 for its links, 2 and 3 for its map.
paper_source <- function(name, part) {
  source <- paper_sources()[[name]]
  file <- source$files[[part]]
  list(
    file = file, url = paste0(source$folder, "/", file), sha256 = paper_checksums[[file]],
    authors = source$authors, terms = source$terms
  )
}
