"""Reads the history of one ontology, and finds what its curators changed between the versions."""

from __future__ import annotations

import json
import lzma
import random
import re
from collections import Counter, defaultdict
from collections.abc import Iterator
from itertools import pairwise
from pathlib import Path

WORD = r"'(?:[^'\\]|\\.)*'|\w[\w:-]*"
NAME = re.compile(WORD)
DECLARED = re.compile(rf"(?:concept|role) ({WORD}) <(.*)>")
STATEMENT = re.compile(rf"({WORD}) [⊑≐] (.*)")
# More than this about one term is a new design, and no fix.
MOST_STATEMENTS = 3
# Whole families move at once, and count no more than this many terms.
MOST_ALIKE = 2
AUDITED_VERSIONS = 4


class History:
    def __init__(self, folder: Path) -> None:
        self.index = json.loads((folder / "cases.json").read_text(encoding="utf-8"))
        self.versions: dict[str, list[str]] = {}
        before: list[str] = []
        with lzma.open(folder / "versions.json.xz") as file:
            for commit, pieces in json.load(file):
                now: list[str] = []
                for piece in pieces:
                    now += before[piece[0] : piece[1]] if isinstance(piece, list) else [piece]
                self.versions[commit] = before = now

    def text(self, commit: str) -> str:
        return "\n".join(self.versions[commit])

    def cases(self) -> Iterator[dict]:
        """The questions that come with it."""
        for commit in self.versions:
            if own := [case for case in self.index["cases"] if case["old"] == commit]:
                yield {"text": self.text(commit), "cases": own}

    def audit(self) -> dict:
        span = self.index["detect"]
        return {"text": self.text(span["old"]), "later": self.text(span["new"])}

    def changes(self) -> Iterator[dict]:
        """Each version with what the next says otherwise. A few also come with a much later one."""
        commits = list(self.versions)
        for at, (old, new) in enumerate(pairwise(commits)):
            is_audited = at % (len(commits) // AUDITED_VERSIONS) == 0 and at < 0.8 * len(commits)
            later = self.text(commits[min(at + len(commits) // 2, len(commits) - 1)]) if is_audited else None
            yield {"text": self.text(old), "fixes": list(fixes(self.versions[old], self.versions[new])), "later": later}


def ids(lines: list[str]) -> dict[str, str]:
    """By name, the last part of its IRI."""
    return {found[1]: found[2].rsplit("/")[-1] for found in map(DECLARED.fullmatch, lines) if found}


def statements(lines: list[str]) -> dict[str, set[str]]:
    about = defaultdict(set)
    for found in filter(None, map(STATEMENT.fullmatch, lines)):
        about[found[1]].add(found[0])
    return about


def fixes(old: list[str], new: list[str]) -> Iterator[dict]:
    """One for each term whose statements change a little, and in the old version's names alone."""
    old_names = {id: name for name, id in ids(old).items()}
    renamed = {name: old_names.get(id, "?") for name, id in ids(new).items()}
    before, after = statements(old), statements(new)
    alike: Counter[tuple[str, ...]] = Counter()
    for name in random.Random(0).sample(sorted(after), len(after)):
        owner = renamed.get(name, "?")
        now = {NAME.sub(lambda word: renamed.get(word[0], word[0]), line) for line in after[name]}
        added, removed = sorted(now - before[owner]), sorted(before[owner] - now)
        is_known = all("?" not in NAME.sub("", line) for line in added) and owner != "?"
        if is_known and 0 < max(len(added), len(removed)) <= MOST_STATEMENTS:
            said = tuple(line.removeprefix(owner) for line in added or removed)
            alike[said] += 1
            if alike[said] <= MOST_ALIKE:
                yield {"added": added, "removed": removed}
