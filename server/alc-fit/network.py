"""A linear model with a hidden layer beside it, and how it is fitted."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float32]
Gradient = Callable[[Floats, Floats, list[int]], Floats]
# A hidden unit with this bias never reaches zero, and so is linear.
ALWAYS_ON = 100.0
BATCH, RATE = 24, 0.01


@dataclass
class Group:
    """The candidates for one question, or some leads of detection."""

    measures: Floats
    is_right: Floats
    weight: float = 1.0


@dataclass
class Network:
    inputs: Floats
    bias: Floats
    output: Floats
    linear: Floats
    offset: Floats

    def parts(self) -> list[Floats]:
        return [self.inputs, self.bias, self.output, self.linear, self.offset]

    def scores(self, measures: Floats) -> Floats:
        return np.maximum(measures @ self.inputs + self.bias, 0) @ self.output + measures @ self.linear + self.offset

    def text(self, names: list[str]) -> str:
        rows = [*zip(names, np.c_[self.linear, self.inputs])]
        rows += [("bias", np.r_[ALWAYS_ON, self.bias]), ("output", np.r_[1, self.output]), ("offset", self.offset - ALWAYS_ON)]
        lines = (f"{name:24}" + "".join(f" {weight:6.3f}" for weight in row) + "\n" for name, row in rows)
        return "# Written by alc-fit/fit.py: a line for each measure, a column for each unit. The first is linear.\n" + "".join(lines)


def against_each_other(scores: Floats, is_right: Floats, sizes: list[int], none: float = -np.inf) -> Floats:
    """The gradient of a softmax over each group, towards its right rows. `none` is the score of no row."""
    starts = np.cumsum([0, *sizes[:-1]])

    def each(reduce: np.ufunc, values: Floats) -> Floats:
        return np.repeat(reduce.reduceat(values, starts), sizes)

    highest = np.maximum(each(np.maximum, scores), none)
    odds = np.exp(scores - highest) + np.float32(1e-12)
    right = (odds * is_right).astype(np.float32)
    gradient = odds / (each(np.add, odds) + np.exp(none - highest)) - right / (each(np.add, right) + 1e-30)
    return gradient.astype(np.float32)


def against_none(scores: Floats, is_right: Floats, sizes: list[int]) -> Floats:
    return against_each_other(scores, is_right, sizes, none=0.0)


def each_alone(scores: Floats, is_right: Floats, _sizes: list[int]) -> Floats:
    """The gradient of the logistic loss."""
    return 1 / (1 + np.exp(-scores.clip(-30, 30))) - is_right


@dataclass
class Recipe:
    gradient: Gradient
    units: int
    steps: int
    decay: float
    dropout: float

    def fit(self, groups: list[Group], seed: int = 0) -> Network:
        """Adam with weight decay. A group is drawn by its weight."""
        rng = np.random.default_rng(seed)
        chance = np.array([group.weight for group in groups])
        rows = np.concatenate([group.measures[:: 1 + len(group.measures) // 20] for group in groups])
        mean, spread, width = rows.mean(0), rows.std(0) + np.float32(0.15), rows.shape[1]

        def normal(*shape: int) -> Floats:
            return (rng.standard_normal(shape) / max(shape[0], 1) ** 0.5).astype(np.float32)

        def zeros(count: int) -> Floats:
            return np.zeros(count, np.float32)

        net = Network(normal(width, self.units) * (rows.std(0) > 0)[:, None], zeros(self.units), normal(self.units), zeros(width), zeros(1))
        moments = [(np.zeros_like(part), np.zeros_like(part)) for part in net.parts()]
        for step, drawn in enumerate(rng.choice(len(groups), (self.steps, BATCH), p=chance / chance.sum()), 1):
            batch = [groups[at] for at in drawn]
            x = (np.concatenate([group.measures for group in batch]) - mean) / spread
            is_right, sizes = np.concatenate([group.is_right for group in batch]), [len(group.is_right) for group in batch]
            # Whole groups lose the same measures, as an ontology without IRIs or prose does.
            x *= np.repeat((rng.random((BATCH, width), np.float32) >= self.dropout) / np.float32(1 - self.dropout), sizes, 0)
            hidden = np.maximum(x @ net.inputs + net.bias, 0)
            scores = hidden @ net.output + x @ net.linear + net.offset
            error = self.gradient(scores, is_right, sizes) / BATCH
            back = np.outer(error, net.output) * (hidden > 0)
            slopes = [x.T @ back, back.sum(0), error @ hidden, error @ x, error.sum(keepdims=True)]
            pace = RATE * min(step / 50, 1 - step / self.steps)
            for part, slope, (first, second) in zip(net.parts(), slopes, moments):
                first += 0.1 * (slope - first)
                second += 0.01 * (slope**2 - second)
                part -= pace * first / (np.sqrt(second / (1 - 0.99**step)) + 1e-8)
            for part in (net.inputs, net.output, net.linear):
                part *= 1 - pace * self.decay
        inputs, linear = net.inputs / spread[:, None], net.linear / spread
        return Network(inputs, net.bias - mean @ inputs, net.output, linear, net.offset - mean @ linear)
