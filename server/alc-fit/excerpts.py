"""Small files cut out of damaged ontologies, since a young ontology has few peers to go by."""

from __future__ import annotations

import random
from collections import defaultdict
from collections.abc import Iterable, Iterator

from versions import DECLARED, NAME, statements

LONGEST = 80
MOST_BYSTANDERS = 8


def excerpts(jobs: Iterable[dict]) -> Iterator[dict]:
    """For each question about a consequence: what is said of its concepts, at any remove, and of a few bystanders."""
    rng = random.Random(0)
    for job in jobs:
        cases = [case for case in job["cases"] if case["asked"] != "direct"]
        lines = job["text"].splitlines() if cases else []
        about, users = statements(lines), defaultdict(list)
        for owner, own in about.items():
            for name in {name for line in own for name in NAME.findall(line)} - {owner}:
                users[name].append(owner)
        concepts = {found[1] for found in map(DECLARED.fullmatch, lines) if found and found[0].startswith("concept")}
        others = [line for line in lines if line.startswith(("role ", "transitive ", "disjoint ")) and not line.endswith(">")]
        for case in cases:
            seeds = set(NAME.findall(" ".join([case["question"], *case["added"]])))
            near = sorted({it for name in reached(seeds, about) for it in users[name][:MOST_BYSTANDERS]})
            names = reached(seeds | set(rng.sample(near, min(len(near), rng.randint(0, MOST_BYSTANDERS)))), about)
            said = sorted(line for name in names for line in about.get(name, ()))
            said += [line for line in others if names.issuperset(NAME.findall(line)[1:])]
            if len(said) <= LONGEST:
                declared = [f"concept {name}" for name in sorted(seeds & concepts)]
                yield {"text": "\n".join(declared + said), "cases": [case]}


def reached(seeds: set[str], about: dict[str, set[str]]) -> set[str]:
    found, due = set(seeds), sorted(seeds)
    while due and len(found) <= 2 * LONGEST:
        new = {name for line in about.get(due.pop(), ()) for name in NAME.findall(line)} - found
        found |= new
        due += sorted(new)
    return found
