"""Fits all weights of the ranking, and scores each ontology with weights that have not seen it.

    fit.py HISTORY WORK [--damage FILE.alc ...] [--drop FILE.alc ...]

docs/ranking.md describes the input. Each step leaves its result in WORK, and is skipped while that
is there. Needs numpy, and `cargo build --release -p alc-fit`.
"""

from __future__ import annotations

import argparse
import json
import os
import random
import shutil
import subprocess
from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from pathlib import Path

import numpy as np
from excerpts import excerpts
from network import Group, Recipe, against_each_other, against_none, each_alone
from versions import History

SERVER = Path(__file__).resolve().parents[1]
RECIPES = {
    "repair": Recipe(against_none, units=31, steps=1500, decay=2.0, dropout=0.15),
    "change": Recipe(against_each_other, units=0, steps=1200, decay=0.2, dropout=0.0),
    "detect": Recipe(each_alone, units=31, steps=1000, decay=0.5, dropout=0.2),
}
# By model, how much a question counts: by where it is from, and if it asks for a consequence of its fix.
# Who asks for the very relation that is to be added finds it among the first five anyway.
SOURCES = {
    "repair": {"cases": 1.5, "changes": 1.5, "mistakes": 0.4, "rounds": 0.3, "excerpts": 0.3},
    "change": {"cases": 2.0, "changes": 2.0, "mistakes": 1.4, "rounds": 0.5, "excerpts": 1.0},
    "detect": {"changes": 1.0, "rounds": 0.5},
}
DOWNSTREAM = {"repair": 3.0, "change": 1.3}
# A lacking or wrong is-a between fillers is rare among the kinds of damage, though it is what definitions are for.
BETWEEN_FILLERS = {"repair": 2.0, "change": 5.0}
# A question that no is-a answers teaches the model of pairs little about their order.
UNANSWERED = 0.15
FIXES_PER_VERSION, MISTAKES_PER_KIND, ROUNDS = 20, 6, 6
# Of one set, for the model of changes. A list takes far longer than the rows of its pairs.
MOST_LISTED = {"changes": 240, "rounds": 25, "excerpts": 120}
# The share of the wrong leads that detection is fitted on. Nearly all are wrong.
WRONG_LEADS = 0.1
# The lists that the model of changes is fitted on are longer than usual, and chosen by this one.
FITTED_SUGGESTIONS, FIRST_GUESS = 6, "odds 1\nbias 100\noutput 1\noffset -100\n"
ASKED = ("direct", "downstream", "move", "unwanted", "damage")
ALL = "all"


def lines(path: Path) -> Iterator[dict]:
    with path.open(encoding="utf-8") as file:
        yield from map(json.loads, file)


def side_by_side(work: Callable[[str], object], names: Iterable[str]) -> None:
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        list(pool.map(work, names))


class Study:
    """A set of jobs is called ONTOLOGY.SOURCE. The weights that leave an ontology out are in WORK/ONTOLOGY."""

    def __init__(self, tool: Path, work: Path) -> None:
        self.tool, self.work = tool, work
        self.names = dict(json.loads(subprocess.check_output([tool, "measures"])))
        self.sets: list[str] = []

    def step(self, result: str, *arguments: object, jobs: Path | Callable[[], Iterable[dict]] | None = None) -> Path:
        path, unfinished = self.work / result, self.work / f"{result}.part"
        if path.exists():
            return path
        with unfinished.open("wb") as out, subprocess.Popen([self.tool, *map(str, arguments)], stdin=subprocess.PIPE, stdout=out) as run:
            assert run.stdin
            if isinstance(jobs, Path):
                with jobs.open("rb") as file:
                    shutil.copyfileobj(file, run.stdin)
            elif jobs:
                run.stdin.writelines(f"{json.dumps(job)}\n".encode() for job in jobs())
        if run.returncode:
            raise SystemExit(f"making {result} failed")
        return unfinished.rename(path)

    def add(self, name: str, jobs: Path | Callable[[], Iterable[dict]]) -> None:
        self.step(f"{name}.jobs", "questions", FIXES_PER_VERSION, jobs=jobs)
        self.sets.append(name)

    def lists(self, name: str, result: str, weights: Path, suggestions: int) -> list[dict]:
        def jobs() -> Iterator[dict]:
            every, source = list(lines(self.work / f"{name}.jobs")), name.split(".")[1]
            # The model of pairs has learnt from the missing relations of the rounds.
            cases = [it for job in every for it in job["cases"] if it["asked"] == "unwanted" or source != "rounds"]
            drawn = set(map(id, random.Random(0).sample(cases, min(len(cases), MOST_LISTED.get(source, len(cases))))))
            return (job | {"cases": [it for it in job["cases"] if id(it) in drawn], "later": None} for job in every)

        return list(lines(self.step(f"{name}.{result}", "lists", suggestions, "--weights", weights, jobs=jobs)))

    def groups(self, model: str, name: str) -> list[Group]:
        if model == "change":
            return [it for row in lines(self.work / f"{name}.change") for it in choices(row)]
        rows = np.fromfile(self.work / f"{name}.{model}", "<f4").reshape(-1, 2 + len(self.names[model]))
        if model == "detect":
            rng = np.random.default_rng(0)
            rows = rng.permutation(rows[(rows[:, 1] > 0) | (rng.random(len(rows)) < WRONG_LEADS)])
            parts = np.array_split(rows, len(rows) // 100 + 1)
        else:
            parts = np.split(rows, np.flatnonzero(np.diff(rows[:, 0])) + 1)
        return [Group(part[:, 2:], part[:, 1]) for part in parts if len(part)]

    def emphasis(self, model: str, group: Group) -> float:
        right = dict(zip(self.names[model], group.measures[group.is_right > 0].T))
        if model == "change":
            is_between = any((right["adds_is_a"] + right["has_old"] > 0) & (right["owner_above_a"] + right["owner_is_b"] == 0))
            return BETWEEN_FILLERS[model] if is_between else 1
        if model == "detect" or any(right["is_missing_itself"]):
            return 1
        return DOWNSTREAM[model] * (UNANSWERED if not any(group.is_right) else 1 if all(right["sub_above_a"]) else BETWEEN_FILLERS[model])

    def weighed(self, model: str, sets: list[str]) -> dict[str, list[Group]]:
        """By ontology. A set counts by the root of its size, so that none dominates."""
        every = defaultdict[str, list[Group]](list)
        for name in sets:
            (ontology, source), groups = name.split("."), self.groups(model, name)
            for group in groups:
                group.weight *= self.emphasis(model, group) * SOURCES[model].get(source, 0) / len(groups) ** 0.5
            every[ontology] += groups
        return every

    def fit(self, model: str, sets: list[str], folds: list[str]) -> None:
        due = [fold for fold in folds if not (self.work / fold / f"{model}.txt").exists()]
        every = self.weighed(model, sets) if due else {}

        def without(fold: str) -> None:
            network = RECIPES[model].fit([it for ontology, groups in every.items() if ontology != fold for it in groups])
            (self.work / fold).mkdir(exist_ok=True)
            (self.work / fold / f"{model}.txt").write_text(network.text(self.names[model]))

        side_by_side(without, due)


def choices(row: dict) -> Iterator[Group]:
    """Two questions: which change is right, and whether the old parent goes too."""
    entries, weight = row["entries"], DOWNSTREAM["change"] if row["case"]["asked"] == "downstream" else 1.0
    is_move = np.array([it["kind"] == "move" for it in entries], bool)
    measures, is_right = (np.array([it[key] for it in entries], np.float32) for key in ("measures", "is_right"))
    if is_right[~is_move].any():
        yield Group(measures[~is_move], is_right[~is_move], weight)
    if is_move.any() and is_right.any():
        yield Group(measures, is_right * is_move if is_right[is_move].any() else is_right, weight / 2)


def places(row: dict, source: str) -> Iterator[tuple[str, int]]:
    """Where the first right entry stands, from 0, for each kind of question that the case counts as."""
    right = [it for it in row["entries"] if it["is_right"] and it["place"] is not None]
    asked = "damage" if source == "mistakes" else row["case"]["asked"]
    yield asked, min((it["place"] for it in right), default=99)
    if row["case"]["kind"] == "moved is_a" and asked != "unwanted":
        yield "move", min((it["place"] for it in right if it["takes_away"]), default=99)


def print_table(found: dict[str, list[tuple[str, int]]], detected: Counter[str]) -> None:
    print(f"Each cell: questions, first, in five.\n\n| Left out | {' | '.join(ASKED)} | detected |\n|---|{'--:|' * (len(ASKED) + 1)}")
    for name, own in [*found.items(), (ALL, [it for rows in found.values() for it in rows])]:
        columns = (np.array([place for kind, place in own if kind == asked]) for asked in ASKED)
        cells = (f"{len(it)}: {np.mean(it < 1):.0%}, {np.mean(it < 5):.0%}" if len(it) else "" for it in columns)
        later = f"{detected.total()} of {50 * len(detected)}" if name == ALL else f"{detected[name]} of 50" if name in detected else ""
        print(f"| {name} | {' | '.join(cells)} | {later} |")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("history", type=Path)
    parser.add_argument("work", type=Path)
    parser.add_argument("--damage", type=Path, nargs="*", default=[], metavar="FILE", help="damage these in every way")
    parser.add_argument("--drop", type=Path, nargs="*", default=[], metavar="FILE", help="only drop and swap their parents")
    parser.add_argument("--tool", type=Path, default=SERVER.parent / "target" / "release" / "alc-fit")
    args = parser.parse_args()
    args.work.mkdir(parents=True, exist_ok=True)
    study = Study(args.tool, args.work)

    histories = {it.parent.name: History(it.parent) for it in sorted(args.history.glob("*/cases.json"))}
    for name, history in histories.items():
        study.add(f"{name}.cases", history.cases)
        study.add(f"{name}.changes", history.changes)
    for path in args.damage:
        study.add(f"{path.stem}.mistakes", study.step(f"{path.stem}.mistakes.drawn", "mistakes", path, MISTAKES_PER_KIND))
    latest = {name: args.work / f"{name}.alc" for name in histories}
    for name, path in latest.items():
        path.write_text(histories[name].audit()["later"], encoding="utf-8")
    for name, path in ({it.stem: it for it in args.damage + args.drop} | latest).items():
        study.add(f"{name}.rounds", study.step(f"{name}.rounds.drawn", "rounds", path, ROUNDS * (1 + (name in latest))))

    for name in dict.fromkeys(it.split(".")[0] for it in study.sets):
        damaged = [args.work / f"{it}.jobs" for it in (f"{name}.mistakes", f"{name}.rounds") if it in study.sets]
        study.add(f"{name}.excerpts", partial(excerpts, (job for path in damaged for job in lines(path))))

    listed = [name for name in study.sets if name.split(".")[0] not in [it.stem for it in args.drop]]
    folds = [*dict.fromkeys(name.split(".")[0] for name in listed), ALL]
    side_by_side(lambda name: study.step(f"{name}.repair", "repairs", jobs=args.work / f"{name}.jobs"), study.sets)
    study.fit("repair", study.sets, folds)
    # The verdicts of the model of pairs are measured on ontologies that it has not seen.
    for fold in folds:
        guess = shutil.copytree(args.work / fold, args.work / f"{fold}.guess", dirs_exist_ok=True)
        (guess / "change.txt").write_text(FIRST_GUESS)
        (guess / "detect.txt").write_text("")
    side_by_side(lambda name: study.lists(name, "change", args.work / f"{name.split('.')[0]}.guess", FITTED_SUGGESTIONS), listed)
    study.fit("change", listed, folds)
    side_by_side(lambda name: study.step(f"{name}.detect", "leads", jobs=args.work / f"{name}.jobs"), study.sets)
    study.fit("detect", study.sets, folds)
    shutil.copytree(args.work / ALL, SERVER / "alc-rank" / "weights", dirs_exist_ok=True)

    found, detected = defaultdict[str, list[tuple[str, int]]](list), Counter[str]()
    scored = [name for name in listed if name.endswith(("cases", "mistakes"))]
    side_by_side(lambda name: study.lists(name, "scored", args.work / name.split(".")[0], 5), scored)
    for name in scored:
        ontology, source = name.split(".")
        found[ontology] += [it for row in lines(args.work / f"{name}.scored") for it in places(row, source)]
    for name, history in histories.items():
        count = study.step(f"{name}.detected", "detections", "--weights", args.work / name, jobs=partial(map, History.audit, [history]))
        detected[name] = int(count.read_text())
    print_table(found, detected)


if __name__ == "__main__":
    main()
