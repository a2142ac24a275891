"""The dynamic program as a heuristic: each table keeps only its most promising rows.

Unlike a window it sees the whole graph at once, so it can change a walk's overall shape. Passes
alternate between all the edges, the core that the relaxation and the incumbent favour, and the
support of the relaxation's latest solution, which is narrow even in a wide graph.
"""

from collections.abc import Sequence
from dataclasses import dataclass

from longway import _kernel
from longway._kernel import UNBOUNDED, Control
from longway._model.walk import Walk
from longway._presolve.edge_subset import for_dynamic_program
from longway._presolve.stack import Presolved
from longway._techniques import tuning
from longway._techniques.part import Part
from longway._techniques.technique import Report, Situation, Technique, Turn


@dataclass
class _Series:
    """Passes of growing width. The core's are over the edges with at least this value."""

    least_value: float
    width: int = tuning.BEAM_FIRST_WIDTH
    steps: int = 0
    last_pass_steps: int = 0
    is_over: bool = False


@dataclass
class _Pass:
    series: _Series
    presolved: Presolved
    program: _kernel.DynamicProgram


class Beam(Technique):
    name = "beam"

    def __init__(self, part: Part, memory: int) -> None:
        super().__init__(part, memory // 4)
        self._whole, self._core = _Series(0), _Series(tuning.BEAM_CORE_VALUE)
        self._rounding = _Series(0)
        #: The support that it last rounded, and whether the incumbent's edges are to join the next.
        self._support: Sequence[int] = ()
        self._recombines = False
        self._whole.is_over = part.edge_count > tuning.BEAM_MOST_DENSITY * part.problem.vertex_count
        self._pass: _Pass | None = None
        self._best: Walk | None = None
        self._bound = UNBOUNDED

    @staticmethod
    def supports(part: Part) -> bool:
        """Only the rows of simple walks are ranked."""
        return part.problem.rule == "simple" and part.edge_count <= tuning.DP_MOST_EDGES

    @staticmethod
    def share(situation: Situation) -> float:
        part = situation.part
        edges = min(part.edge_count, tuning.BEAM_MOST_DENSITY * part.problem.vertex_count)
        is_due = situation.horizon > tuning.BEAM_DELAY_PER_EDGE * edges
        if not is_due or situation.incumbent is None:
            return 0
        freshness = situation.freshness(Beam.name, tuning.BEAM_GRACE_PER_VERTEX)
        is_far = situation.bound - situation.cutoff > tuning.BEAM_WIDE_GAP * abs(situation.bound)
        has_support = situation.relaxed is not None and bool(situation.relaxed.support)
        return tuning.BEAM_SHARE * max(
            freshness, tuning.BEAM_LEAST_FRESHNESS * (is_far and has_support)
        )

    def run(self, turn: Turn, control: Control) -> Report:
        steps_before = self._steps
        while (effort := steps_before + turn.effort - self._steps) > 0 and not control.poll():
            if self._pass is not None:
                self._pass.program.raise_cutoff(turn.cutoff.length)
                self._continue(self._pass, effort, control)
                continue
            open_series = [self._whole, self._core] if turn.relaxed else [self._whole]
            if turn.relaxed and turn.relaxed.support != self._support:
                open_series.insert(0, self._rounding)
            open_series = [series for series in open_series if not series.is_over]
            if not open_series or self._bound <= turn.cutoff.length:
                break
            self._start(min(open_series, key=lambda series: series.steps), turn, control)
        steps = self._steps - steps_before
        return Report(self._best, self._bound, steps=steps, ran=self._best is not None)

    @property
    def _steps(self) -> int:
        return self._whole.steps + self._core.steps + self._rounding.steps

    def _start(self, series: _Series, turn: Turn, control: Control) -> None:
        presolved = for_dynamic_program(self.part.problem, self._edges_of(series, turn))
        if presolved.reduced is None:
            series.is_over = series is not self._rounding
            return
        edge_count = len(presolved.reduced.tails)
        decomposition = _kernel.Decomposition(_kernel.Circuit(presolved.reduced.native), control)
        series.steps += tuning.WINDOW_STEPS_PER_EDGE * (edge_count + self.part.problem.vertex_count)
        series.steps += tuning.BEAM_CHOICE_STEPS * self.part.edge_count
        if decomposition.steps < tuning.BEAM_MOST_FIRST_ESTIMATE:
            annealing = max(tuning.BEAM_LEAST_ANNEALING * edge_count, series.last_pass_steps)
            decomposition.refine(annealing, (self.part.seed + self._steps) % 2**64, control)
            series.steps += annealing
        if not decomposition.fits or decomposition.steps > tuning.DP_HOPELESS_STEPS:
            series.least_value *= tuning.BEAM_CORE_SHRINKAGE
            series.is_over = series is not self._rounding and not 0 < series.least_value < 1
            return
        duals = turn.relaxed.duals if turn.relaxed and series is self._rounding else None
        prices = duals and duals.prices
        multipliers = _kernel.Multipliers(decomposition, tuning.WINDOW_SWEEPS, control, prices)
        series.steps += tuning.SWEEP_STEPS_PER_EDGE * tuning.WINDOW_SWEEPS * edge_count
        if self._best is not None:
            turn.cutoff.raise_to(self._best.length)
        program = _kernel.DynamicProgram.create(
            decomposition,
            multipliers,
            turn.cutoff.length,
            self.memory,
            tuning.SPLIT_LEAST_ROWS,
            series.width,
            self.part.drawing_after(self._steps),
        )
        self._pass = _Pass(series, presolved, program)

    def _edges_of(self, series: _Series, turn: Turn) -> list[int] | None:
        if series is self._whole or turn.relaxed is None:
            return None
        if series is self._rounding:
            joining = turn.incumbent.edges if turn.incumbent and self._recombines else ()
            self._support, self._recombines = turn.relaxed.support, not self._recombines
            return sorted({*self._support, *joining})
        values = enumerate(turn.relaxed.values)
        core = {edge for edge, value in values if value >= series.least_value}
        return sorted(core.union(turn.incumbent.edges if turn.incumbent else ()))

    def _continue(self, current: _Pass, effort: int, control: Control) -> None:
        series, program = current.series, current.program
        steps_before = program.steps
        program.run(effort, control)
        series.steps += program.steps - steps_before
        if series is self._whole:
            self._bound = min(self._bound, program.bound)
        if (best := program.best) is not None and (not self._best or best[0] > self._best.length):
            self._best = current.presolved.postsolve(Walk(*best))
        if program.finished or program.out_of_memory:
            self._pass, series.is_over = None, program.out_of_memory
            series.last_pass_steps = program.steps
            if series is self._rounding:
                widths = tuning.BEAM_ROUNDING_GROWTH * series.width, tuning.BEAM_ROUNDING_WIDTH
                series.width = int(min(widths))
            elif not program.is_exact:
                series.width *= tuning.BEAM_GROWTH
            elif series is self._core:
                series.least_value /= tuning.BEAM_CORE_SHRINKAGE
