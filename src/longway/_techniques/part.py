"""One independent part of a presolved problem, as a technique is given it."""

from __future__ import annotations

from collections import Counter
from dataclasses import dataclass

from longway import _kernel
from longway._model.lazy import lazy
from longway._model.reduced import ReducedProblem
from longway._techniques import tuning
from longway._techniques.faces import Drawing, drawing_of, may_have_faces


@dataclass
class Part:
    """It never changes, and can be sent to another process."""

    problem: ReducedProblem
    seed: int = 0
    #: Its fraction of the memory limit, since all parts may be open at once.
    memory_share: float = 1.0
    #: Lengths this close count as equal. It is 0 unless the weights are rounded floats.
    tolerance: int = 0
    switched_off: frozenset[str] = frozenset()

    @lazy
    def edge_count(self) -> int:
        return len(self.problem.tails)

    @lazy
    def parity(self) -> int | None:
        """That of every walk's length, if they all have the same."""
        return _kernel.length_parity(self.problem.native)

    @lazy
    def is_weighted(self) -> bool:
        return len(set(self.problem.weights)) > 1

    @property
    def is_undirected_induced(self) -> bool:
        return self.problem.rule == "induced" and not self.problem.directed

    @lazy
    def may_be_symmetric(self) -> bool:
        """A cheap sign of a large symmetry group: equal weights and equal degrees."""
        degrees = Counter([*self.problem.tails, *self.problem.heads])
        return not self.is_weighted and len(set(degrees.values())) == 1

    @lazy
    def is_clustered(self) -> bool:
        """Whether many vertices have two neighbours or more, all joined to one another."""
        problem = self.problem
        around = [{vertex} for vertex in range(problem.vertex_count)]
        for tail, head in zip(problem.tails, problem.heads, strict=True):
            around[tail].add(head)
            around[head].add(tail)
        count = sum(len(near) > 2 and all(near <= around[v] for v in near) for near in around)
        return count >= tuning.CLUSTERED_SHARE * problem.vertex_count

    @lazy
    def typical_weight(self) -> int:
        """The median size, which a few huge penalties or bonuses do not move."""
        sizes = sorted(abs(weight) for weight in self.problem.weights if weight)
        return sizes[len(sizes) // 2] if sizes else 1

    @lazy
    def least_length(self) -> int:
        return sum(weight for weight in self.problem.weights if weight < 0)

    def drawing_after(self, steps: int) -> Drawing:
        """Empty until a technique has spent about what the test of planarity costs."""
        is_due = steps >= tuning.FACE_DELAY_PER_VERTEX * self.problem.vertex_count
        return self._drawing if is_due else []

    @lazy
    def _drawing(self) -> Drawing:
        is_wanted = self.uses("faces") and self.problem.vertex_count <= tuning.FACE_MOST_VERTICES
        return drawing_of(self.problem) if is_wanted and may_have_faces(self.problem) else []

    def uses(self, name: str) -> bool:
        return name not in self.switched_off

    def rounded(self, bound: int) -> int:
        """The greatest length that a walk could have under this bound."""
        if _kernel.NO_PATH < bound < 0 and bound < self.least_length:
            return _kernel.NO_PATH
        return _kernel.round_down(bound, self.parity)
