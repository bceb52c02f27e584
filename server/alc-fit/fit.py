"""Fits the ranking's weights on a folder of .alc files, and measures them on ontologies left out.

    fit.py prepare FOLDER WORK [--tests SETS]   draw cases and write their measures
    fit.py validate FOLDER WORK [--tests SETS]  leave each ontology out, and print tables
    fit.py write FOLDER WORK                    fit on all, into alc-rank/weights

SETS is a folder of NAME.json in the format of `alc-fit cases`. Their causes are never fitted on, and
an ontology that has one is measured on it. Needs numpy, and `cargo build --release -p alc-fit`.
"""

from __future__ import annotations

import argparse
import json
import subprocess
from dataclasses import dataclass
from pathlib import Path
from typing import Callable

import numpy as np
from numpy.typing import NDArray

ROOT = Path(__file__).resolve().parents[2]
UNITS = 32
MEASURED_ROUNDS = 6
Floats = NDArray[np.float32]


@dataclass
class Group:
    """The candidates of one case, or the leads of some concepts."""

    measures: Floats
    is_cause: Floats


@dataclass
class Network:
    inputs: Floats
    bias: Floats
    output: Floats
    offset: Floats

    def parts(self) -> list[Floats]:
        return [self.inputs, self.bias, self.output, self.offset]

    def text(self, names: list[str]) -> str:
        rows = [*zip(names, self.inputs), ("bias", self.bias), ("output", self.output), ("offset", self.offset)]
        lines = (f"{name:24} " + " ".join(f"{weight:6.3f}" for weight in row) for name, row in rows)
        return "# Written by alc-fit/fit.py: a line for each measure, a column for each hidden unit.\n" + "\n".join(lines) + "\n"


def among_candidates(scores: Floats, is_cause: Floats, sizes: list[int]) -> Floats:
    """The gradient of the cross-entropy of a softmax over each group."""
    starts = np.cumsum([0, *sizes[:-1]])
    odds = np.exp(scores - np.repeat(np.maximum.reduceat(scores, starts), sizes))
    return odds / np.repeat(np.add.reduceat(odds, starts), sizes) - is_cause


def each_alone(scores: Floats, is_cause: Floats, _sizes: list[int]) -> Floats:
    """The gradient of the logistic loss."""
    return 1 / (1 + np.exp(-scores.clip(-30, 30))) - is_cause


@dataclass
class Task:
    name: str
    gradient: Callable[[Floats, Floats, list[int]], Floats]
    steps: int


REPAIR = Task("repair", among_candidates, 2500)
DETECT = Task("detect", each_alone, 1500)


def fit(task: Task, ontologies: list[list[Group]], seed: int = 0, decay: float = 0.4, dropout: float = 0.2) -> Network:
    """Adam with weight decay. An ontology is drawn by the root of its size, so that none dominates."""
    batch, most_rows, rate = 24, 100, 0.01
    rng = np.random.default_rng(seed)
    groups = [group for ontology in ontologies for group in ontology]
    chance = np.array([len(ontology) ** -0.5 for ontology in ontologies for _ in ontology])
    rows = np.concatenate([group.measures[::5] for group in groups])
    mean, spread = rows.mean(0), rows.std(0) + np.float32(0.15)

    def normal(*shape: int) -> Floats:
        return (rng.standard_normal(shape) / shape[0] ** 0.5).astype(np.float32)

    net = Network(normal(len(mean), UNITS) * (rows.std(0) > 0)[:, None], np.zeros(UNITS, np.float32), normal(UNITS), np.zeros(1, np.float32))
    moments = [(np.zeros_like(part), np.zeros_like(part)) for part in net.parts()]
    for step, drawn in enumerate(rng.choice(len(groups), (task.steps, batch), p=chance / chance.sum()), 1):
        picks = [(groups[at], sample(rng, groups[at], most_rows)) for at in drawn]
        x = (np.concatenate([group.measures[pick] for group, pick in picks]) - mean) / spread
        is_cause, sizes = np.concatenate([group.is_cause[pick] for group, pick in picks]), [len(pick) for _, pick in picks]
        # Whole groups lose the same measures, as an ontology without IRIs or definitions does.
        x *= np.repeat((rng.random((batch, len(mean))) > dropout).astype(np.float32) / (1 - dropout), sizes, 0)
        hidden = np.maximum(x @ net.inputs + net.bias, 0)
        error = task.gradient(hidden @ net.output + net.offset, is_cause, sizes) / batch
        back = np.outer(error, net.output) * (hidden > 0)
        slopes = [x.T @ back, back.sum(0), error @ hidden, error.sum(keepdims=True)]
        pace = rate * min(step / 50, 1 - step / task.steps)
        for part, slope, (first, second) in zip(net.parts(), slopes, moments):
            first += 0.1 * (slope - first)
            second += 0.01 * (slope**2 - second)
            part -= pace * first / (np.sqrt(second / (1 - 0.99**step)) + 1e-8)
        for part in (net.inputs, net.output):
            part *= 1 - pace * decay
    inputs = net.inputs / spread[:, None]
    return Network(inputs, net.bias - mean @ inputs, net.output, net.offset)


def sample(rng: np.random.Generator, group: Group, most: int) -> NDArray[np.intp]:
    """The causes, and others at random."""
    if len(group.is_cause) <= most:
        return np.arange(len(group.is_cause))
    return np.argpartition(rng.random(len(group.is_cause)) - group.is_cause, most)[:most]


class Study:
    def __init__(self, args: argparse.Namespace) -> None:
        self.tool, self.work, self.tests = args.tool.resolve(), args.work, args.tests
        self.files = {path.stem: path for path in sorted(args.folder.glob("*.alc"))}
        own, of_fit, _ = json.loads(self.run("measures"))
        self.names = {REPAIR.name: own + of_fit, DETECT.name: own}

    def run(self, *arguments: object) -> str:
        return subprocess.run([self.tool, *map(str, arguments)], check=True, stdout=subprocess.PIPE, text=True).stdout

    def test_set(self, name: str) -> Path | None:
        return next(self.tests.glob(f"{name}.json"), None) if self.tests else None

    def prepare(self) -> None:
        self.work.mkdir(parents=True, exist_ok=True)
        for name, path in self.files.items():
            cases, spare = self.work / f"{name}.json", self.test_set(name)
            if not cases.exists():
                cases.write_text(self.run("cases", path, *(["--spare", spare] if spare else [])))
            self.run("rows", path, cases, self.work / f"{name}.repair", self.work / f"{name}.detect")

    def groups(self, task: Task, name: str) -> list[Group]:
        rows = np.fromfile(self.work / f"{name}.{task.name}", "<f4").reshape(-1, 2 + len(self.names[REPAIR.name]))
        rows = rows[:, : 2 + len(self.names[task.name])]
        if task is DETECT:
            parts = np.array_split(np.random.default_rng(0).permutation(rows), len(rows) // 100 + 1)
        else:
            parts = [part for part in np.split(rows, np.flatnonzero(np.diff(rows[:, 0])) + 1) if part[:, 1].any()]
        return [Group(part[:, 2:], part[:, 1]) for part in parts if len(part)]

    def weights(self, task: Task, path: Path, left_out: list[str]) -> Path:
        ontologies = [self.groups(task, name) for name in self.files if name not in left_out]
        path.write_text(fit(task, ontologies).text(self.names[task.name]))
        return path

    def write(self) -> None:
        for task in (REPAIR, DETECT):
            self.weights(task, ROOT / "server" / "alc-rank" / "weights" / f"{task.name}.txt", [])

    def first_rounds(self, name: str) -> Path:
        drawn, path = json.loads((self.work / f"{name}.json").read_text()), self.work / f"{name}.first.json"
        path.write_text(json.dumps({**drawn, "rounds": drawn["rounds"][:MEASURED_ROUNDS]}))
        return path

    def validate(self) -> None:
        print("| Left out | Cases | First | In five | With a parent | First | In five | Detected | Entailed |")
        print("|---|--:|--:|--:|--:|--:|--:|--:|--:|")
        totals: dict[str, list[dict]] = {"test sets": [], "drawn cases": []}
        for name, path in sorted(self.files.items(), key=lambda file: not self.test_set(file[0])):
            # `go-extract` is a part of `go`, so each leaves with the other.
            kin = [other for other in self.files if other.split("-")[0] == name.split("-")[0]]
            repair, detect = (self.weights(task, self.work / f"{name}.{task.name}.txt", kin) for task in (REPAIR, DETECT))
            test = self.test_set(name)
            ranks = map(json.loads, self.run("ranks", path, test or self.first_rounds(name), repair).splitlines())
            cases = [case for case in ranks if case["case"]["kind"] != "direct"]
            totals["test sets" if test else "drawn cases"] += cases
            found = json.loads(self.run("precision", path, detect))
            print(f"| {name} | {hits(cases)} | {found['exact']} of {found['shown']} | {found['true']} |", flush=True)
        for name, cases in totals.items():
            print(f"| all {name} | {hits(cases)} | | |")


def hits(cases: list[dict]) -> str:
    def cells(some: list[dict]) -> list[str]:
        within = (sum((case["rank"] or 99) <= rank for case in some) for rank in (1, 5))
        return [str(len(some)), *(f"{count / len(some):.0%}" if some else "" for count in within)]

    return " | ".join(cells(cases) + cells([case for case in cases if case["has_parent"]]))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("step", choices=["prepare", "validate", "write"])
    parser.add_argument("folder", type=Path)
    parser.add_argument("work", type=Path)
    parser.add_argument("--tests", type=Path, metavar="SETS")
    parser.add_argument("--tool", type=Path, default=ROOT / "target" / "release" / "alc-fit")
    args = parser.parse_args()
    getattr(Study(args), args.step)()


if __name__ == "__main__":
    main()
