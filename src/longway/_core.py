"""The one place where every question becomes the core problem that the engines solve."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from longway import _kernel
from longway._lazy import lazy
from longway._problem import Problem, Rule
from longway._work import Walk


@dataclass(frozen=True)
class Core:
    """The longest walk of one edge or more, with whole weights.

    Fixed ends differ. Only trails have self-loops and parallel edges; other cycles have three edges
    or more. A cycle passes through its source, if it has one.
    """

    vertex_count: int
    tails: Sequence[int]
    heads: Sequence[int]
    weights: Sequence[int]
    directed: bool
    rule: Rule
    source: int | None
    target: int | None
    closed: bool

    @lazy
    def native(self) -> _kernel.Graph:
        edges, ends = (self.tails, self.heads, self.weights), (self.source, self.target)
        return _kernel.Graph(
            self.vertex_count, *edges, self.directed, self.rule, *ends, self.closed
        )

    def __getstate__(self) -> dict[str, Any]:
        return {name: value for name, value in vars(self).items() if name != "native"}


@dataclass
class Reduction:
    """The answer is the longer of `short_walk` and the core's answer, lifted."""

    problem: Problem
    core: Core | None
    #: The best of the walks that the core leaves out: one vertex, a self-loop or two edges.
    short_walk: Walk | None
    #: The problem's number for each edge of the core, where they differ.
    origins: list[int] | None = None
    #: Where a digraph became undirected, the arc opposite to each origin.
    opposites: list[int] | None = None

    def lift(self, walk: Walk) -> Walk:
        if self.origins is None:
            return walk
        if self.opposites is None:
            return walk._replace(edges=[self.origins[edge] for edge in walk.edges])
        network = self.problem.network
        vertex, arcs = walk.start, []
        for edge in walk.edges:
            forward = network.tails[self.origins[edge]] == vertex
            arcs.append(self.origins[edge] if forward else self.opposites[edge])
            vertex = network.heads[arcs[-1]]
        return walk._replace(edges=arcs)


def reduce_to_core(problem: Problem) -> Reduction:
    rule = problem.constraint
    assert isinstance(rule, str), "an exclusion function has no core"
    network, weights = problem.network, problem.weights.whole
    tails, heads, directed = network.tails, network.heads, network.directed
    source, target, closed = problem.source, problem.target, problem.closed

    short_walk = None
    if not closed and network.labels and (source is None or target is None or source == target):
        short_walk = Walk(0, source if source is not None else target or 0, [])
    if not closed and source is not None and source == target:
        if rule != "trail":
            return Reduction(problem, None, short_walk)
        target, closed = None, True

    origins = opposites = None
    if rule != "trail" and (directed or network.keys is not None or network.count_loops()):
        heaviest, short_cycle = _simplify(problem)
        short_walk = short_cycle if closed else short_walk
        if directed and _is_symmetric(heaviest, weights):
            directed = False
            origins = [arc for (tail, head), arc in heaviest.items() if tail < head]
            opposites = [heaviest[heads[arc], tails[arc]] for arc in origins]
        else:
            origins = list(heaviest.values())
        tails, heads, weights = ([column[e] for e in origins] for column in (tails, heads, weights))

    core = Core(len(network.labels), tails, heads, weights, directed, rule, source, target, closed)
    return Reduction(problem, core if tails else None, short_walk, origins, opposites)


def _simplify(problem: Problem) -> tuple[dict[tuple[int, int], int], Walk | None]:
    """The heaviest edge between each two vertices, and the best cycle of one or two edges.

    A walk that repeats no vertex loses nothing by taking the heaviest of parallel edges, and meets
    a self-loop or a second parallel edge only as a whole cycle.
    """
    network, weights, through = problem.network, problem.weights.whole, problem.source
    heaviest: dict[tuple[int, int], int] = {}
    cycles: list[Walk] = []
    for edge, (tail, head) in enumerate(zip(network.tails, network.heads, strict=True)):
        pair = (tail, head) if network.directed or tail < head else (head, tail)
        if problem.closed and (through is None or through in pair):
            back = heaviest.get((head, tail) if network.directed else pair)
            if tail == head:
                cycles.append(Walk(weights[edge], tail, [edge]))
            elif back is not None:
                start, order = (head, [back, edge]) if through == head else (tail, [edge, back])
                cycles.append(Walk(weights[edge] + weights[back], start, order))
        if tail != head and weights[edge] > weights[heaviest.setdefault(pair, edge)]:
            heaviest[pair] = edge
    return heaviest, max(cycles, key=lambda cycle: cycle.length, default=None)


def _is_symmetric(arcs: dict[tuple[int, int], int], weights: Sequence[int]) -> bool:
    return all(
        (head, tail) in arcs and weights[arcs[head, tail]] == weights[arc]
        for (tail, head), arc in arcs.items()
    )
