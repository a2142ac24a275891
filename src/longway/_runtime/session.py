"""One solve from start to finish: its limits, coordinators, progress and statistics."""

from __future__ import annotations

import math
import time
from collections.abc import Callable, Iterator
from contextlib import closing, contextmanager
from os import PathLike
from typing import TYPE_CHECKING, Any

from longway._kernel import NO_PATH, UNBOUNDED, Control
from longway._model.options import Options, parse_size
from longway._model.problem import Problem
from longway._model.result import Progress
from longway._model.walk import Walk
from longway._runtime.coordinator import Coordinator
from longway._runtime.machine import default_memory, usable_cores
from longway._runtime.signals import stopping_on_signals
from longway._runtime.subproblems import Subproblems

if TYPE_CHECKING:
    from longway._runtime.checkpoint import Checkpoint

_PROGRESS_SECONDS = 0.2
#: Collecting, verifying and labelling the answer takes at most about this long for each edge of the
#: graph and each step of the walk, and saving it as long again.
_FINISHING_SECONDS_PER_EDGE, _FINISHING_SECONDS_PER_STEP = 0.3e-6, 1.4e-6
#: The statistics that carry on from one run of a checkpoint to the next.
_SAVED_STATISTICS = ("expansions", "expansions_at_best", "engine", "techniques", "meeting_index")


class Session:
    control: Control
    #: For the work before a first walk. It runs later, since a short walk is soon finished.
    opening_control: Control
    problem: Problem

    def __init__(self, options: Options) -> None:
        self.options = options
        self.started = time.perf_counter()
        limit = options.memory_limit
        #: Bytes that the tables and open lists of the engines may take together.
        self.memory = default_memory() if limit is None else parse_size(limit)
        self.threads = int(
            options.threads or (usable_cores() if options.algorithm_to_run == "auto" else 1)
        )
        self.expansions = 0
        self.expansions_at_best = 0
        self.seconds_at_best = 0.0
        self.engine = "kernel"
        self.techniques: list[str] = []
        self.stopped_by: str | None = None
        self.meeting_index: int | None = None
        self.fraction_done: float | None = None
        self.subproblems = Subproblems()
        #: The length and upper bound of the whole problem, in whole units, for progress events.
        #: Without it, a lone coordinator speaks for the whole.
        self.summary: Callable[[], tuple[int, int]] | None = None
        #: The best walk so far over the problem's own edges, for checkpoints.
        self.best_walk: Callable[[], Walk | None] | None = None
        #: What is known of the whole problem, from this run and the checkpoint's earlier ones.
        self.overall = Coordinator()
        #: The caller's walk to improve on.
        self.start: Walk | None = None
        self._checkpoint: Checkpoint | None = None
        self._next_progress = _PROGRESS_SECONDS
        self._failure: BaseException | None = None

    @property
    def seconds(self) -> float:
        return time.perf_counter() - self.started

    @property
    def is_saved(self) -> bool:
        return self._checkpoint is not None

    def coordinator(self, key: str, rival_length: int = NO_PATH) -> Coordinator:
        """The coordinator of a subproblem, carried on from the checkpoint if that has its key.

        The caller holds a walk of `rival_length`, and wants only longer ones.
        """
        return self.subproblems.claim(key, rival_length, self.note_record)

    def ran(self, technique: str) -> None:
        if technique not in self.techniques:
            self.techniques.append(technique)

    def note_record(self) -> None:
        self.expansions_at_best, self.seconds_at_best = self.expansions, self.seconds

    def stop(self, reason: str) -> None:
        self.stopped_by = self.stopped_by or reason
        self._stop_controls()

    @contextmanager
    def running(self, problem: Problem) -> Iterator[None]:
        """Within this, `control` stops the engines at the time limit or at a signal, and the
        coordinators are those of the checkpoint, which is kept up to date."""
        self.problem, options = problem, self.options
        if options.client is not None:
            from longway._runtime.dask_client import check_client

            check_client(options.client)
        limit = math.inf if options.time_limit is None else float(options.time_limit)
        saving = options.checkpoint is not None
        self._start_controls(limit - self.seconds, 1 + saving)
        try:
            # With nothing to save, SIGTERM should end the program: process pools rely on that.
            with stopping_on_signals(self.stop, terminate=saving):
                if options.checkpoint is None:
                    yield
                else:
                    yield from self._saving(options.checkpoint)
        finally:
            # A control holds the heartbeat, in a cycle that the collector cannot see.
            del self.control, self.opening_control
            # These are cycles too. Without them, the memory of a solve is freed as it returns.
            self.subproblems, self.summary, self.best_walk = Subproblems(), None, None
        if self._failure is not None:
            raise self._failure

    def answer(
        self,
        search: Callable[[Problem, Session], tuple[Walk | None, int]],
        start: Walk | None = None,
    ) -> tuple[Walk | None, int]:
        """Run the search, unless the checkpoint has its proof. No run does worse than the last, or
        than `start`."""
        if self._checkpoint is None and start is None:
            return search(self.problem, self)
        answer, meeting_index, self.start = self.overall, self.meeting_index, start
        answer.offer(start)
        if not answer.settled:
            walk, bound = search(self.problem, self)
            self.best_walk = None
            answer.offer(walk)
            answer.tighten(bound)
            if answer.walk != walk:
                self.meeting_index = meeting_index
        return answer.walk, answer.upper_bound

    def report_progress(self) -> None:
        if self.options.on_progress is None:
            return
        length, bound = self._length_and_bound()
        weights = self.problem.weights
        self.options.on_progress(
            Progress(
                None if length == NO_PATH else weights.length(length),
                weights.upper_bound(bound) if NO_PATH < bound < UNBOUNDED else None,
                self.expansions,
                self.seconds,
                1.0 if bound <= length else self.fraction_done,
            )
        )

    def heed_gap(self) -> None:
        """Stops the run if it is as near to its bound as the caller asked."""
        if self.options.gap is None:
            return
        length, bound = self._length_and_bound()
        if NO_PATH < length < bound < UNBOUNDED:
            weights = self.problem.weights
            most = weights.upper_bound(bound)
            if most and (most - weights.length(length)) / abs(most) <= self.options.gap:
                self.stop("gap")

    def _length_and_bound(self) -> tuple[int, int]:
        length, bound = (self.summary or self._lone_summary)()
        length = max(length, self.overall.cutoff)
        return length, max(length, min(bound, self.overall.upper_bound))

    def _start_controls(self, seconds: float, copies: int) -> None:
        """Sets time aside to finish the given copies of the answer."""
        network, constraint = self.problem.network, self.problem.constraint
        steps = network.most_steps(constraint not in ("simple", "induced"))
        seconds -= _FINISHING_SECONDS_PER_EDGE * len(network.tails) * copies
        self.opening_control = Control(seconds, self._heartbeat)
        seconds -= _FINISHING_SECONDS_PER_STEP * steps * copies
        self.control = Control(seconds, self._heartbeat)

    def _stop_controls(self) -> None:
        self.control.stop()
        self.opening_control.stop()

    def _lone_summary(self) -> tuple[int, int]:
        if len(self.subproblems.claimed) != 1:
            return NO_PATH, UNBOUNDED
        (coordinator,) = self.subproblems.claimed.values()
        return coordinator.length, coordinator.upper_bound

    def _heartbeat(self) -> None:
        try:
            if self._checkpoint is not None:
                self._checkpoint.save_if_due(self._snapshot)
            self.heed_gap()
            if self.seconds >= self._next_progress:
                self.report_progress()
                self._next_progress = self.seconds + _PROGRESS_SECONDS
        except KeyboardInterrupt:
            self.stop("interrupt")
        except BaseException as failure:
            # Raised once the kernel has returned.
            self._failure = self._failure or failure
            self._stop_controls()

    def _saving(self, path: str | PathLike[str]) -> Iterator[None]:
        from longway._runtime.checkpoint import Checkpoint
        from longway._runtime.fingerprint import fingerprint

        identity = fingerprint(self.problem, self.options)
        with closing(Checkpoint(path, identity)) as checkpoint:
            if (saved := checkpoint.load()) is not None:
                self._restore(saved)
            self._checkpoint = checkpoint
            try:
                yield
            except BaseException:
                # A mistyped option must not leave a file that refuses the corrected command.
                if self.expansions:
                    checkpoint.save(self._snapshot())
                raise
            checkpoint.save(self._snapshot())

    def _snapshot(self) -> dict[str, Any]:
        """Consistent at any poll, since only the polling thread ever changes a coordinator.

        It holds the whole problem's walk and bound, which outlive any change to presolve.
        """
        if self.best_walk is not None and self.summary is not None:
            length, bound = self.summary()
            if length > self.overall.cutoff:
                self.overall.offer(self.best_walk())
            self.overall.tighten(bound)
        return {
            "answer": self.overall.snapshot(),
            "statistics": {name: getattr(self, name) for name in _SAVED_STATISTICS},
            "subproblems": self.subproblems.snapshot(),
        }

    def _restore(self, snapshot: dict[str, Any]) -> None:
        self.overall.restore(snapshot["answer"])
        for name in _SAVED_STATISTICS:
            setattr(self, name, snapshot["statistics"][name])
        self.subproblems.restore(snapshot["subproblems"])
