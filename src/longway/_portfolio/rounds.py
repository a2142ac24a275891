"""Shares one part's time out among the techniques, and passes their reports to its coordinator."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import partial
from typing import NamedTuple

from longway._kernel import Cutoff
from longway._model.lazy import lazy
from longway._portfolio import registry
from longway._runtime.coordinator import Coordinator
from longway._runtime.frontier import Frontier
from longway._runtime.pool import Worker
from longway._runtime.session import Session
from longway._runtime.work import Piece
from longway._techniques import tuning
from longway._techniques.part import Part
from longway._techniques.technique import History, Relaxed, Report, Situation, Technique, Turn


class Order(NamedTuple):
    part_number: int
    technique: type[Technique]
    turn: Turn


class Rounds:
    """Each round credits every technique with its share of an effort, which it spends in turns."""

    def __init__(
        self,
        number: int,
        part: Part,
        coordinator: Coordinator,
        session: Session,
        techniques: Sequence[type[Technique]] = (),
    ) -> None:
        """Given `techniques` take the place of the registry's, its last resort included."""
        self._has_last_resort = not techniques
        self._number, self._part, self._session = number, part, session
        self.coordinator = coordinator
        self._candidates = techniques or registry.TECHNIQUES
        self._horizon = (tuning.FIRST_EFFORT + tuning.FIRST_EFFORT_PER_EDGE * part.edge_count) // 2
        self._histories: defaultdict[str, History] = defaultdict(History)
        self._credits: dict[type[Technique], float] = {}
        #: What each was given in the last round.
        self._grants: dict[type[Technique], float] = {}
        self._frontiers: dict[type[Technique], Frontier] = {}
        self._running: list[Order] = []
        self._relaxed: Relaxed | None = None
        #: The process that holds the working memory of each technique that is not parallel.
        self._homes: dict[type[Technique], str] = {}

    def first_looks(self) -> Iterator[Order]:
        """Each is to be absorbed before the next is asked for."""
        places = {
            technique: place
            for technique in self._candidates
            if (place := technique.first_look(self._part)) is not None
        }
        for technique in sorted(places, key=places.__getitem__):
            if self.coordinator.settled:
                return
            # Even a stopped run looks for a first walk.
            is_wanted = self.coordinator.walk is None or not self._session.control.stopped
            if is_wanted and self._is_fit(technique):
                yield self._order(technique, 0, [])

    def begin_round(self) -> None:
        coordinator, part = self.coordinator, self._part
        self._horizon += self._effort
        memory = int(self._session.memory * part.memory_share)
        known = coordinator.walk, coordinator.cutoff, coordinator.bound
        situation = Situation(part, self._horizon, *known, self._histories, memory, self._relaxed)
        shares = {technique: technique.share(situation) for technique in self._techniques}
        hopeful = (self._is_hopeful(each) for each in shares if shares[each] and each.is_exact)
        is_huge = part.edge_count > tuning.DFS_MOST_EDGES and any(shares.values())
        may_wait = is_huge and self._horizon < tuning.DFS_HUGE_DELAY_PER_EDGE * part.edge_count
        if self._has_last_resort and not any(hopeful) and not may_wait:
            last_resort = next(each for each in registry.LAST_RESORTS if each.accepts(part))
            shares[last_resort] = max(shares.get(last_resort, 0), 1)
        self._grants = {each: share * self._effort for each, share in shares.items() if share}
        # Debts carry over. Credit does not pile up while a technique waits for a worker.
        for technique, credit in self._credits.items():
            self._credits[technique] = min(credit, 0)
        for technique, grant in self._grants.items():
            self._credits[technique] = self._credits.get(technique, 0) + grant

    def next_order(self, worker: Worker, processes: set[str], hands: int) -> Order | None:
        """None once the round has nothing more for this worker, of `hands` in these processes."""
        for technique in self._grants:
            if (credit := self._credits[technique]) < 1 or not self._may_run(
                technique, worker, processes
            ):
                continue
            work = []
            if technique.tree_name is not None:
                work = technique.take_work(self._frontier(technique), hands)
                if not work:
                    continue
            effort = int(min(credit, tuning.MOST_TURN_EFFORT))
            self._credits[technique] -= effort
            self._homes[technique] = worker.process
            return self._order(technique, effort, work)
        return None

    def absorb(self, order: Order, report: Report | None) -> None:
        """The report is None if the turn was lost."""
        technique, turn = order.technique, order.turn
        self._running = [other for other in self._running if other is not order]
        if report is None:
            if turn.work:
                self._frontiers[technique].put_back(turn.work, turn.work)
            return
        session, coordinator = self._session, self.coordinator
        history, bound_before = self._histories[technique.name], coordinator.bound
        if report.ran:
            session.ran(technique.name)
        session.expansions += report.expansions
        history.steps += report.steps
        # The walk goes in before its piece is closed, so that no snapshot can lack both.
        if coordinator.offer(report.walk):
            history.steps_at_gain = history.steps
            self.share_cutoff()
        if turn.work:
            self._frontiers[technique].put_back(turn.work, report.work)
            session.fraction_done = self._frontiers[technique].publish()
        coordinator.tighten(report.bound)
        if coordinator.cutoff < coordinator.bound < bound_before:
            coordinator.tighten(self._part.rounded(coordinator.bound))
            history.bound, history.steps_at_bound = coordinator.bound, history.steps
        technique.remember(report.finds, coordinator.notes)
        self._relaxed = report.relaxed or self._relaxed
        history.forecast = report.forecast
        history.own_bound = min(history.own_bound, report.bound)
        if turn.effort:
            self._credits[technique] += turn.effort - max(report.steps, turn.effort // 16, 1)

    def share_cutoff(self) -> None:
        for order in self._running:
            order.turn.cutoff.raise_to(self.coordinator.cutoff)

    @lazy
    def _techniques(self) -> list[type[Technique]]:
        """Most small parts are settled by a first look, and never ask."""
        return list(filter(self._is_fit, self._candidates))

    def _is_fit(self, technique: type[Technique]) -> bool:
        return self._part.uses(technique.name) and technique.accepts(self._part)

    @property
    def _effort(self) -> int:
        return min(self._horizon, max(tuning.MOST_EFFORT, self._first_effort))

    @property
    def _first_effort(self) -> int:
        return tuning.FIRST_EFFORT_PER_EDGE * self._part.edge_count

    def _is_hopeful(self, technique: type[Technique]) -> bool:
        forecast = self._histories[technique.name].forecast
        return technique.tree_name is not None or forecast < tuning.DP_HOPELESS_STEPS

    def _may_run(self, technique: type[Technique], worker: Worker, processes: set[str]) -> bool:
        if technique.is_parallel:
            return True
        home = self._homes.get(technique)
        is_at_home = home == worker.process or home not in processes
        return is_at_home and all(order.technique is not technique for order in self._running)

    def _frontier(self, technique: type[Technique]) -> Frontier:
        if technique not in self._frontiers:
            assert technique.tree_name is not None
            root = partial(technique.root, self._part)
            self._frontiers[technique] = Frontier(self.coordinator, technique.tree_name, root)
            self._frontiers[technique].publish()
        return self._frontiers[technique]

    def _order(self, technique: type[Technique], effort: int, work: list[Piece]) -> Order:
        coordinator = self.coordinator
        known = coordinator.walk, Cutoff(coordinator.cutoff), coordinator.bound
        turn = Turn(
            effort, *known, work, self._relaxed, technique.errand(self._part, coordinator.notes)
        )
        self._running.append(Order(self._number, technique, turn))
        return self._running[-1]
