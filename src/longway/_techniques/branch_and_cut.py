"""Branch and cut on the degree relaxation: best bound first, with dives."""

from __future__ import annotations

import heapq
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from longway import _kernel
from longway._kernel import NO_PATH, UNBOUNDED, Control, Cutoff
from longway._model.walk import Walk, as_walk
from longway._runtime.frontier import Frontier
from longway._runtime.work import Piece
from longway._techniques import tuning
from longway._techniques.areas import areas_of
from longway._techniques.face_potentials import face_rows
from longway._techniques.faces import Drawing
from longway._techniques.hand_over import HandOver
from longway._techniques.limited_local_search import native_limited_search
from longway._techniques.local_search import native_local_search
from longway._techniques.part import Part
from longway._techniques.technique import Duals, Relaxed, Report, Situation, Technique, Turn

_ROOT = -1
#: Huge weights that the best walk avoids, such as penalties, must not widen the tolerance.
_RELATIVE_TOLERANCE_BITS = 32


class _Node(NamedTuple):
    """A move bounds one variable of the relaxation."""

    bound: int
    moves: tuple[int, ...]
    share: float

    def __lt__(self, other: tuple[object, ...]) -> bool:
        assert isinstance(other, _Node)
        return (self.bound, len(self.moves)) > (other.bound, len(other.moves))

    def as_piece(self) -> Piece:
        *trunk, move = self.moves or (_ROOT,)
        return Piece(trunk, [(len(trunk), move, self.bound, self.share)])


def _nodes_of(pieces: Sequence[Piece]) -> Iterator[_Node]:
    for trunk, branches in pieces:
        for depth, move, bound, share in branches:
            yield _Node(bound, () if move == _ROOT else (*trunk[:depth], move), share)


class BranchAndCut(Technique):
    name = "branch_and_cut"
    is_exact = is_parallel = takes_limits = True
    tree_name = "branch and cut 2"

    def __init__(self, part: Part, memory: int) -> None:
        super().__init__(part, memory)
        seed = part.seed % 2**64
        circuit, limits = _kernel.Circuit(part.problem.native), part.problem.limits
        self._relaxation = _kernel.Relaxation(circuit, limits, areas_of(part.problem), memory, seed)
        rounder = native_limited_search if limits else native_local_search
        self._rounder = rounder(part, seed) if part.uses("local_search") else None
        #: All the steps of rounding, and those that found no longer walk.
        self._rounding_steps = self._vain_steps = 0
        #: The node that the relaxation is in, and whether it has had all its cuts.
        self._moves: tuple[int, ...] | None = None
        self._is_tight = False
        self._root_bound = self._last_root_bound = UNBOUNDED
        #: The steps at which the root is due to be solved again.
        self._root_due = 0
        self._has_news = False
        self._duals: Duals | None = None
        self._support: Sequence[int] = ()
        self._best: Walk | None = None
        self._cutoff = Cutoff(NO_PATH)
        self._reported_steps = 0
        self._has_faces = False
        self._gives_duals = part.uses(HandOver.name) and HandOver.accepts(part)
        #: The root's bound when it last had all its cuts.
        self._tight_bound = UNBOUNDED

    @staticmethod
    def share(situation: Situation) -> float:
        part = situation.part
        needed = tuning.CUT_BYTES_PER_EDGE * part.edge_count
        if needed + tuning.CUT_BYTES_PER_VERTEX * part.problem.vertex_count > situation.memory:
            return 0
        if part.problem.rule != "induced":
            at_last_step = situation.bound - situation.cutoff <= 2 and not situation.is_near_proof
            share = tuning.CUT_SHARE_AT_LAST_STEP if at_last_step else tuning.CUT_SHARE
            return share * situation.merit(BranchAndCut.name)
        if situation.is_near_proof and not part.is_weighted:
            return tuning.CUT_INDUCED_SHARE_NEAR_PROOF
        holding, other = (
            tuning.CUT_WEIGHTED_INDUCED_SHARES if part.is_weighted else tuning.CUT_INDUCED_SHARES
        )
        return holding if situation.histories[BranchAndCut.name].bound == situation.bound else other

    @staticmethod
    def root(part: Part) -> Piece:
        return _Node(UNBOUNDED, (), 1.0).as_piece()

    @staticmethod
    def take_work(frontier: Frontier, hands: int) -> list[Piece]:
        return frontier.take_best(tuning.CUT_NODES_PER_TURN, hands)

    def run(self, turn: Turn, control: Control) -> Report:
        # The relaxation has fixed variables by its own best walk, whose report may have been lost.
        turn.cutoff.raise_to(self._cutoff.length)
        self._cutoff = turn.cutoff
        last_step = self._steps + turn.effort
        nodes, expansions = sorted(_nodes_of(turn.work)), 0
        if not self._has_faces and (drawing := self.part.drawing_after(self._steps)):
            self._add_faces(drawing)
        if self._steps >= self._root_due:
            self._solve_root(last_step, control)
        # A dive that the last turn cut short goes on.
        node = next((node for node in nodes if node.moves == self._moves), None)
        if node is not None:
            nodes.remove(node)
        while (node or nodes) and self._steps < last_step and not control.poll():
            node = self._expand(node or heapq.heappop(nodes), nodes, last_step, control)
            expansions += 1
        left = [each for each in (*nodes, node) if each and each.bound > self._futile]
        relaxed = None
        if self._has_news:
            values = self._relaxation.mean_edge_values()[: self.part.edge_count]
            relaxed = Relaxed(values, self._relaxation.usable_edges(), self._duals, self._support)
            self._has_news = False
        steps, self._reported_steps = self._steps - self._reported_steps, self._steps
        bound = self._root_bound if self._root_bound > self._futile else self._cutoff.length
        work = [each.as_piece() for each in left]
        return Report(self._best, bound, work, steps, expansions, relaxed=relaxed)

    @property
    def _steps(self) -> int:
        return self._relaxation.steps + self._rounding_steps

    @property
    def _futile(self) -> int:
        """The greatest bound under which nothing is worth finding."""
        length = self._cutoff.length
        if length == NO_PATH:
            return length
        tolerance = min(self.part.tolerance, abs(length) >> _RELATIVE_TOLERANCE_BITS)
        return _kernel.futile_up_to(length + tolerance, self.part.parity)

    def _add_faces(self, drawing: Drawing) -> None:
        self._relaxation.extend(*face_rows(self.part.problem, drawing))
        self._has_faces, self._moves, self._root_due = True, None, 0
        # The faces' duals are not handed over, and the rest are weak without them.
        self._gives_duals, self._duals = False, None

    def _solve_root(self, last_step: int, control: Control) -> None:
        """Every instance does so for itself, as the root's cuts and fixings serve all nodes."""
        if self._moves != () or self._is_tight:
            self._enter(())
        self._root_bound = self._tighten(self._root_bound, last_step, control)
        if self._is_tight:
            self._root_due = int(self._root_growth() * self._steps)
        is_slow = self._steps > tuning.DUALS_PATIENCE * self.part.edge_count
        is_open = self._root_bound > self._futile and not control.stopped
        if self._gives_duals and is_open and (self._is_tight or is_slow):
            self._duals = Duals(self._relaxation.bound, self._relaxation.duals())
            self._has_news = True

    def _root_growth(self) -> float:
        """The cost of the passes that it hands over grows steeply with the root's gap."""
        gain, self._tight_bound = self._tight_bound - self._root_bound, self._root_bound
        pays = gain > tuning.CUT_ROOT_GAIN * (self._root_bound - self._futile)
        is_quick = pays and self._gives_duals
        return tuning.CUT_ROOT_QUICK_GROWTH if is_quick else tuning.CUT_ROOT_GROWTH

    def _enter(self, moves: tuple[int, ...]) -> bool:
        relaxation, futile = self._relaxation, self._futile
        is_child = bool(moves) and moves[:-1] == self._moves
        is_open = (
            relaxation.descend(moves[-1], futile) if is_child else relaxation.enter(moves, futile)
        )
        self._moves, self._is_tight = moves if is_open else None, False
        return is_open

    def _tighten(self, bound: int, last_step: int, control: Control) -> int:
        """Rounds of cuts on the present node. Returns its bound."""
        relaxation = self._relaxation
        while not self._is_tight and bound > self._futile:
            goes_on = relaxation.tighten(self._futile, last_step - self._steps, control)
            bound = min(bound, self.part.rounded(relaxation.bound))
            self._offer(as_walk(relaxation.best))
            if relaxation.is_solved and bound > self._futile:
                self._has_news = True
                if not (goes_on and self._is_falling_fast(bound)):
                    self._support = relaxation.support()
                    self._round_solution(bound, control)
            self._is_tight = not goes_on
            if self._steps >= last_step or control.poll():
                break
        return bound

    def _expand(
        self, node: _Node, others: list[_Node], last_step: int, control: Control
    ) -> _Node | None:
        """Returns the node to go on with, if there is one. Other children join the heap."""
        bound = min(node.bound, self._root_bound)
        if bound <= self._futile or (node.moves != self._moves and not self._enter(node.moves)):
            return None
        bound = self._tighten(bound, last_step, control)
        if bound <= self._futile:
            self._moves = None
            return None
        if not self._is_tight or control.stopped:
            return node._replace(bound=bound)
        moves = self._relaxation.branch(self._futile, control)
        children = [_Node(bound, (*node.moves, move), node.share / len(moves)) for move in moves]
        best_bound = others[0].bound if others else bound
        lag = tuning.CUT_DIVE_DEPTH * (best_bound - self._futile)
        child = children.pop() if children and best_bound - bound <= lag else None
        for other in children:
            heapq.heappush(others, other)
        if child is None or not self._enter(child.moves):
            self._moves = None
            return None
        return child

    def _offer(self, walk: Walk | None) -> None:
        if walk is not None and self._cutoff.raise_to(walk.length):
            self._best = walk

    def _is_falling_fast(self, bound: int) -> bool:
        """Whether the root's next solutions will be much better guides than this one."""
        if self._moves != () or self._cutoff.length == NO_PATH:
            return False
        fall, self._last_root_bound = self._last_root_bound - bound, bound
        return fall > tuning.CUT_FAST_FALL * (bound - self._cutoff.length)

    def _round_solution(self, bound: int, control: Control) -> None:
        most = 1 if self.part.problem.limits else tuning.CUT_MOST_ROUNDING
        is_wasteful = self._vain_steps > tuning.CUT_ROUNDING_SHARE * self._steps
        if self._rounder and not is_wasteful and self._rounding_steps <= most * self._steps:
            steps_before, length_before = self._rounding_steps, self._cutoff.length
            effort = tuning.CUT_ROUNDING_STEPS_PER_VERTEX * self.part.problem.vertex_count
            effort *= tuning.CUT_LIMITED_ROUNDING_FACTOR if self.part.problem.limits else 1
            guide = self._relaxation.guide(0)
            self._offer(as_walk(self._rounder.guided(guide, effort, bound, control)))
            self._rounding_steps = tuning.LOCAL_STEP_COST * self._rounder.steps
            if self._cutoff.length == length_before:
                self._vain_steps += self._rounding_steps - steps_before
