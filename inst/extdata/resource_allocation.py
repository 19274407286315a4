"""Scores the splits of linklimit's write_splits() by resource allocation.

Usage: python3 resource_allocation.py FOLDER
"""
import csv
import sys
from collections import defaultdict
from itertools import combinations
from pathlib import Path


def read_rows(path: Path) -> list[dict[str, str]]:
    with path.open(newline="", encoding="utf-8") as file:
        return list(csv.DictReader(file))


def score_pairs(ids: list[int], links: list[dict[str, str]]) -> dict[tuple[int, int], float]:
    neighbours: dict[int, set[int]] = {node: set() for node in ids}
    for link in links:
        neighbours[int(link["from"])].add(int(link["to"]))
        neighbours[int(link["to"])].add(int(link["from"]))
    scores: dict[tuple[int, int], float] = defaultdict(float)
    for around in neighbours.values():
        for pair in combinations(sorted(around), 2):
            scores[pair] += 1 / len(around)
    return scores


def score_folder(folder: Path) -> None:
    ids = [int(node["id"]) for node in read_rows(folder / "nodes.csv")]
    results = folder / "scores" / "python_ra"
    results.mkdir(exist_ok=True)
    for split in read_rows(folder / "splits.csv"):
        name = split["split"] + ".csv"
        with (results / name).open("w", newline="", encoding="utf-8") as file:
            writer = csv.writer(file)
            writer.writerow(["from", "to", "score"])
            for (a, b), score in score_pairs(ids, read_rows(folder / "observed" / name)).items():
                writer.writerow([a, b, score])
                if split["directed"] == "TRUE":
                    writer.writerow([b, a, score])


if __name__ == "__main__":
    # Many networks have a subfolder each.
    for index in Path(sys.argv[1]).rglob("splits.csv"):
        score_folder(index.parent)
