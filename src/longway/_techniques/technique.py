"""The protocol of a technique. CONTRIBUTING.md shows how to add one."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, ClassVar, NamedTuple

from longway._kernel import UNBOUNDED, Control, Cutoff
from longway._model.walk import Walk
from longway._runtime.frontier import Frontier
from longway._runtime.work import Piece
from longway._techniques import tuning
from longway._techniques.part import Part


class Duals(NamedTuple):
    """The prices of the relaxation's cuts and vertices, at the root."""

    #: What they prove.
    bound: int
    #: As the kernel writes and reads them.
    prices: Any


class Relaxed(NamedTuple):
    """What a solved relaxation has to tell the other techniques."""

    #: How much its latest solutions use each edge, from 0 to 1.
    values: Sequence[float]
    #: No walk longer than the cutoff uses any other edge.
    usable_edges: Sequence[int]
    duals: Duals | None = None
    #: The edges that its very latest solution uses at all.
    support: Sequence[int] = ()


class Turn(NamedTuple):
    """All that a technique is told. An effort of 0 asks for its first look."""

    effort: int
    incumbent: Walk | None
    #: Only longer walks matter. It is this turn's own, and may rise while the turn lasts.
    cutoff: Cutoff
    bound: int
    #: The pieces of its tree to explore, if it has a tree.
    work: Sequence[Piece] = ()
    #: The latest that any technique reported.
    relaxed: Relaxed | None = None
    #: What the technique's `errand` drew from the coordinator's notes.
    errand: Any = None


class Report(NamedTuple):
    """All that a technique has to say."""

    #: Its best walk, unless that is no longer than the cutoff.
    walk: Walk | None = None
    #: No walk of the whole part is longer than both this and the cutoff.
    bound: int = UNBOUNDED
    #: What is left of the turn's pieces.
    work: Sequence[Piece] = ()
    #: The steps taken. More than the effort is a debt, which later rounds pay off.
    steps: int = 0
    expansions: int = 0
    #: Estimated steps to a proof.
    forecast: float = math.inf
    #: False if it only looked, and should not be named in `stats.techniques`.
    ran: bool = True
    relaxed: Relaxed | None = None
    #: For the technique's `remember` to put in the coordinator's notes.
    finds: Sequence[Any] = ()


@dataclass
class History:
    """What came of one technique's turns on one part."""

    #: The last bound that it was the first to prove.
    bound: int | None = None
    #: The least bound that it reported, whether or not another had done better.
    own_bound: int = UNBOUNDED
    forecast: float = math.inf
    steps: int = 0
    #: Its steps when it last found a longer walk.
    steps_at_gain: int = 0
    #: Its steps when it was last the first to prove a bound.
    steps_at_bound: int = 0


class Situation(NamedTuple):
    """What a technique may weigh when it asks for its share of a round."""

    part: Part
    #: What the round's effort would be, had it kept doubling: about all that was spent so far.
    horizon: int
    incumbent: Walk | None
    cutoff: int
    bound: int
    histories: defaultdict[str, History]
    memory: int
    relaxed: Relaxed | None = None

    def freshness(self, name: str, grace_per_vertex: int = tuning.IDLE_GRACE_PER_VERTEX) -> float:
        """Falls from 1 as a heuristic spends more since its last gain than it had spent before."""
        history = self.histories[name]
        grace = grace_per_vertex * self.part.problem.vertex_count
        fruitful = (history.steps_at_gain + grace) / (history.steps + grace)
        return max(math.pow(fruitful, tuning.IDLE_POWER), tuning.LEAST_IDLE_FACTOR)

    def momentum(self, name: str) -> float:
        """Falls from 1 as a technique spends far more since its last bound than it had before."""
        history = self.histories[name]
        grace = tuning.MERIT_GRACE_PER_EDGE * self.part.edge_count
        return (
            min(tuning.MOMENTUM_REACH * (history.steps_at_bound + grace) / (history.steps + 1), 1)
            ** 2
        )

    def merit(self, name: str) -> float:
        """Falls from 1 as a technique's own bound lags behind the best."""
        history = self.histories[name]
        is_new = history.steps < tuning.MERIT_GRACE_PER_EDGE * self.part.edge_count
        is_judged = self.incumbent is not None and history.own_bound < UNBOUNDED and not is_new
        if not is_judged or history.bound == self.bound:
            return 1
        lead = (self.bound - self.cutoff) / max(history.own_bound - self.cutoff, 1)
        return min(max(math.pow(lead, tuning.MERIT_POWER), tuning.LEAST_MERIT), 1)

    @property
    def is_near_proof(self) -> bool:
        """Whether some technique expects to finish within a few rounds."""
        forecast = min((each.forecast for each in self.histories.values()), default=math.inf)
        return forecast < tuning.DP_NEAR * self.horizon


class Technique:
    """Works on one part, a turn at a time, and keeps what it likes between turns.

    It sees only its turns and answers only with reports, so it can run on any thread or machine.
    A report may be lost, and the next turn may go to a new instance.
    """

    #: As in `stats.techniques`.
    name: ClassVar[str]
    #: Whether it can prove an answer alone.
    is_exact: ClassVar[bool] = False
    #: Whether several instances at once get more done than one.
    is_parallel: ClassVar[bool] = False
    #: Whether it heeds a problem's limits. If not, it is never shown a problem that has any.
    takes_limits: ClassVar[bool] = False
    #: Files its open work in checkpoints, so it changes whenever the meaning of a move does.
    tree_name: ClassVar[str | None] = None

    def __init__(self, part: Part, memory: int) -> None:
        self.part, self.memory = part, memory

    @classmethod
    def accepts(cls, part: Part) -> bool:
        return (cls.takes_limits or not part.problem.limits) and cls.supports(part)

    @staticmethod
    def supports(part: Part) -> bool:
        """Whether its walks and bounds are valid for this kind of problem."""
        return True

    @staticmethod
    def first_look(part: Part) -> int | None:
        """Its place in the order of first looks, which come before the rounds. None skips it."""
        return None

    @staticmethod
    def share(situation: Situation) -> float:
        return 0

    @staticmethod
    def root(part: Part) -> Piece:
        """The whole of its tree."""
        raise NotImplementedError

    @staticmethod
    def take_work(frontier: Frontier, hands: int) -> list[Piece]:
        """A turn's pieces, where `hands` workers may want some."""
        frontier.split_into(hands)
        return frontier.take(1)

    @classmethod
    def errand(cls, part: Part, notes: dict[str, Any]) -> Any:
        """What a turn needs of the notes, which checkpoints hold. It runs on the calling thread."""
        return None

    @classmethod
    def remember(cls, finds: Sequence[Any], notes: dict[str, Any]) -> None:
        """Puts a report's finds in the notes, as plain JSON. It runs on the calling thread."""

    def run(self, turn: Turn, control: Control) -> Report:
        """Works for about the turn's effort, or until `control` says to stop."""
        raise NotImplementedError
