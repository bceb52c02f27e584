"""Fits the weights of the one list, and scores each ontology with weights that have not seen it.

    fit_list.py HISTORY WORK [--damage FILE.alc ...]

HISTORY has a folder for each ontology, with `cases.json` and `versions.json.xz`; docs/ranking.md
describes them. The measures go into WORK and are read from there the next time. Needs numpy, and
`cargo build --release -p alc-fit`.
"""

from __future__ import annotations

import argparse
import json
import lzma
import subprocess
from collections import Counter
from dataclasses import dataclass
from pathlib import Path
from typing import Iterable, Iterator

import numpy as np
from numpy.typing import NDArray

ROOT = Path(__file__).resolve().parents[2]
ASKED = ("direct", "downstream", "move", "unwanted", "damage")
# As in alc-rank's order.rs.
FIRST_FEW, PLAINLY_WORSE, PLAIN_TIER = 5, 4.0, 2
# Of the measures of a pair, those that count again beside the verdict of the model of pairs.
OF_PAIRS = """sub_is_root sub_is_defined sub_like_parents sub_votes_for_parents sup_is_leaf sup_children sup_is_defined
new_ancestors replaces_a_parent similarity same_head sup_covered sup_alien has_pattern like_a_child mirrors nearest
votes votes_below meets_all""".split()
DECAY = 30.0
START = {"odds": 0.7, "promise": 0.5}
# Added after the fit. They are good practice, which the history's curators did not always keep: let
# definitions classify, and add to a statement rather than overwrite it.
PRACTICE = {"bypasses_definition": -1.25, "links_definitions": -1.75, "restricts": 0.3, "replaces": -0.75}
# The history asks more often about the curators' own relation than about a consequence of it.
WEIGHTS = {"direct": 1.2, "downstream": 1.5, "move": 0.5, "unwanted": 2.0, "damage": 1.0}
Floats = NDArray[np.float64]


@dataclass
class Question:
    ontology: str
    asked: str
    entries: list[dict]
    measures: Floats
    is_right: Floats

    def twins(self) -> list[tuple[int, int]]:
        """Each move, with the entry that only adds its new parent: the two have the same measures of that pair."""
        pairs = [(entry["kind"], row[: len(OF_PAIRS)].tobytes()) for entry, row in zip(self.entries, self.measures)]
        return [(at, pairs.index(("is-a", pair))) for at, (kind, pair) in enumerate(pairs) if kind == "move" and ("is-a", pair) in pairs]


def history_jobs(folder: Path) -> Iterator[str]:
    """A version is a list of lines, and of ranges of the lines of the version before it."""
    cases, before = json.loads((folder / "cases.json").read_text(encoding="utf-8"))["cases"], []
    with lzma.open(folder / "versions.json.xz") as file:
        versions = json.load(file)
    for commit, pieces in versions:
        now = []
        for piece in pieces:
            now += before[piece[0] : piece[1]] if isinstance(piece, list) else [piece]
        before = now
        if own := [case for case in cases if case["old"] == commit]:
            yield json.dumps({"text": "\n".join(now), "cases": own}) + "\n"


def measure(tool: Path, jobs: Iterable[str], rows: Path) -> None:
    partial = rows.with_suffix(".part")
    with partial.open("w") as out, subprocess.Popen([tool, "lists"], stdin=subprocess.PIPE, stdout=out, text=True) as run:
        run.stdin.writelines(jobs)
    if run.returncode:
        raise SystemExit(f"measuring {rows.stem} failed")
    partial.rename(rows)


def damage_jobs(tool: Path, path: Path) -> Iterator[str]:
    yield subprocess.run([tool, "mistakes", path], check=True, stdout=subprocess.PIPE, text=True).stdout


def questions(rows: Path, columns: list[int]) -> Iterator[Question]:
    for row in map(json.loads, rows.read_text(encoding="utf-8").splitlines()):
        entries = row["entries"]
        measures = np.array([[entry["measures"][at] for at in columns] for entry in entries])
        is_right = np.array([entry["is_right"] for entry in entries], float)
        ontology = rows.name.split(".")[0]
        yield Question(ontology, row["asked"], entries, measures, is_right)
        # Where the curators replaced a parent, it is also asked whether the old one goes.
        if row["case"]["kind"] == "moved is_a" and row["asked"] != "unwanted":
            yield Question(ontology, "move", entries, measures, is_right * [entry["takes_away"] for entry in entries])


def for_fitting(question: Question) -> Question:
    """A right move would take the credit of its twin, which alc puts before it. Moves have questions of their own."""
    spare = [adding if question.asked == "move" else moving for moving, adding in question.twins() if question.is_right[moving]]
    kept = [at for at in range(len(question.entries)) if at not in spare]
    return Question(question.ontology, question.asked, [question.entries[at] for at in kept], question.measures[kept], question.is_right[kept])


def fit(questions: list[Question], start: Floats) -> Floats:
    """A softmax over each list, with the mass of its right entries maximised, by Adam. Decay pulls towards `start`."""
    lists = [it for it in map(for_fitting, questions) if it.is_right.any()]
    sizes = [len(it.entries) for it in lists]
    starts = np.cumsum([0, *sizes[:-1]])
    x, is_right = np.concatenate([it.measures for it in lists]), np.concatenate([it.is_right for it in lists])
    bonus = np.array([entry["bonus"] for it in lists for entry in it.entries])
    weight = np.repeat([WEIGHTS[it.asked] for it in lists], sizes)
    spread = x.std(0) + 0.2
    x, start = x / spread, start * spread
    weights, first, second = start.copy(), np.zeros_like(start), np.zeros_like(start)
    for step in range(1, 301):
        scores = x @ weights + bonus
        odds = np.exp(scores - np.repeat(np.maximum.reduceat(scores, starts), sizes)) + 1e-12
        of_all, of_right = (part / np.repeat(np.add.reduceat(part, starts), sizes) for part in (odds, odds * is_right))
        slope = (weight * (of_all - of_right)) @ x + DECAY * (weights - start)
        first += 0.1 * (slope - first)
        second += 0.01 * (slope**2 - second)
        weights -= 0.05 * (1 - step / 301) * first / (np.sqrt(second / (1 - 0.99**step)) + 1e-8)
    return weights / spread


def rank(question: Question, weights: Floats) -> int | None:
    """The place of the first right entry in the list that alc makes of these entries."""
    entries = question.entries
    if not entries:
        return None
    scores = question.measures @ weights + [entry["bonus"] for entry in entries]
    for moving, adding in question.twins():
        scores[moving] = min(scores[moving], scores[adding] - 1e-6)
    order = sorted(range(len(entries)), key=lambda at: (entries[at]["tier"], -scores[at]))
    for itself in (at for at in order[:] if entries[at]["is_itself"]):
        is_kept = [it["has_grounds"] or it["tier"] < PLAIN_TIER or score >= scores[itself] - PLAINLY_WORSE for it, score in zip(entries, scores)]
        order = [at for at in order if is_kept[at]]
        place = order.index(itself)
        order.insert(min(place, FIRST_FEW - 1), order.pop(place))
    return next((place for place, at in enumerate(order, 1) if question.is_right[at]), None)


def print_table(ranks: list[tuple[Question, int | None]]) -> None:
    print(f"| Left out | {' | '.join(ASKED)} |\n|---|{'--:|' * len(ASKED)}")
    for name in [*Counter(it.ontology for it, _ in ranks), "all"]:
        columns = ([place or 99 for it, place in ranks if it.asked == asked and name in (it.ontology, "all")] for asked in ASKED)
        cells = (f"{len(it)}: {np.mean(np.array(it) == 1):.0%}, {np.mean(np.array(it) <= 5):.0%}" if it else "" for it in columns)
        print(f"| {name} | {' | '.join(cells)} |")


def fitted(questions: list[Question], names: list[str]) -> Floats:
    start, practice = (np.array([given.get(name, 0.0) for name in names]) for given in (START, PRACTICE))
    return fit(questions, start) + practice


def left_out(every: list[Question], names: list[str]) -> list[tuple[Question, int | None]]:
    ranks = []
    for name in Counter(it.ontology for it in every):
        weights = fitted([it for it in every if it.ontology != name], names)
        ranks += [(it, rank(it, weights)) for it in every if it.ontology == name]
    return ranks


def text(names: list[str], weights: Floats) -> str:
    """As a network whose one unit never reaches zero, and so is linear."""
    rows = [*zip(names, weights), ("bias", 100), ("output", 1), ("offset", -100)]
    return "# Written by alc-fit/fit_list.py: the weight of each measure.\n" + "".join(f"{name:24} {weight:8.3f}\n" for name, weight in rows)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("history", type=Path)
    parser.add_argument("work", type=Path)
    parser.add_argument("--damage", type=Path, nargs="*", default=[], metavar="FILE")
    parser.add_argument("--tool", type=Path, default=ROOT / "target" / "release" / "alc-fit")
    args = parser.parse_args()
    args.work.mkdir(parents=True, exist_ok=True)
    sources = {f"{it.parent.name}.history": history_jobs(it.parent) for it in sorted(args.history.glob("*/cases.json"))}
    sources |= {f"{it.stem}.damage": damage_jobs(args.tool, it) for it in args.damage}
    files = [args.work / f"{name}.jsonl" for name in sources]
    for rows, jobs in zip(files, sources.values()):
        if not rows.exists():
            measure(args.tool, jobs, rows)

    of_pair, _, of_change = json.loads(subprocess.check_output([args.tool, "measures"]))
    names = OF_PAIRS + of_change
    columns = [(of_pair + of_change).index(name) for name in names]
    every = [it for rows in files for it in questions(rows, columns)]
    print("Each cell: questions, first, in five.\n")
    print_table(left_out(every, names))
    (ROOT / "server" / "alc-rank" / "weights" / "change.txt").write_text(text(names, fitted(every, names)))


if __name__ == "__main__":
    main()
