"""The dynamic program on the edges that branch and cut has left, and with its duals.

A row is then dropped once it has lost more than the relaxation's gap, so far wider graphs are in
reach. Faults of the relaxation in different regions cost a sum here, and a product in a tree.
"""

import math

from longway import _kernel
from longway._kernel import NO_PATH, Control
from longway._presolve.edge_subset import for_dynamic_program
from longway._presolve.stack import Presolved
from longway._techniques import tuning
from longway._techniques.part import Part
from longway._techniques.passes import Passes
from longway._techniques.technique import Duals, Relaxed, Report, Situation, Technique, Turn


def leads(situation: Situation) -> bool:
    """Whether it is likely to finish before the plain dynamic program."""
    duals = situation.relaxed and situation.relaxed.duals
    if not duals or situation.incumbent is None:
        return False
    history = situation.histories[HandOver.name]
    plain_gap = situation.histories["dynamic_program"].own_bound - situation.cutoff
    is_tighter = duals.bound - situation.cutoff < tuning.HAND_OVER_LEAD * plain_gap
    return is_tighter and (not history.steps or history.forecast < math.inf)


class HandOver(Technique):
    name = "hand_over"

    def __init__(self, part: Part, memory: int) -> None:
        super().__init__(part, memory)
        self._passes = Passes(part, memory // 2)
        self._presolved: Presolved | None = None
        self._edge_count = math.inf
        self._decomposition: _kernel.Decomposition | None = None
        #: The bound of the duals in the latest pass.
        self._top = 0
        #: How far under that the last pass to run out of memory aimed.
        self._too_deep = math.inf
        self._annealed = 0

    @staticmethod
    def supports(part: Part) -> bool:
        return part.problem.rule == "simple" and part.edge_count <= tuning.DP_MOST_EDGES

    @staticmethod
    def share(situation: Situation) -> float:
        if not leads(situation):
            # Better duals, or fewer edges, may yet bring it within reach.
            has_duals = situation.relaxed is not None and situation.relaxed.duals is not None
            has_failed = has_duals and situation.histories[HandOver.name].steps > 0
            return tuning.HAND_OVER_LEAST_SHARE * has_failed
        has_gained = situation.histories[HandOver.name].bound is not None
        share = tuning.HAND_OVER_SHARES[has_gained] * situation.momentum(HandOver.name)
        return max(share, tuning.HAND_OVER_LEAST_SHARE)

    def run(self, turn: Turn, control: Control) -> Report:
        passes, relaxed = self._passes, turn.relaxed
        passes.heed(turn)
        if relaxed is None or (duals := relaxed.duals) is None or passes.cutoff == NO_PATH:
            return Report(steps=turn.effort, ran=False)
        aim = max(passes.aim, passes.cutoff)
        if duals.bound - aim < tuning.HAND_OVER_RENEWAL * (self._top - aim):
            passes.current = None
        steps, is_viable = 0, True
        while steps < turn.effort and passes.is_open and is_viable and not control.stopped:
            if passes.current is None:
                spent, is_viable = self._start_pass(relaxed, duals, control)
            else:
                assert self._presolved is not None
                spent, is_too_large = passes.go_on(self._presolved, turn.effort - steps, control)
                if is_too_large:
                    self._too_deep = self._top - passes.aim
            steps += spent
        # Nothing foretells its cost, so it says only whether there is hope.
        forecast = tuning.DP_HOPELESS_STEPS if is_viable else math.inf
        ran = passes.aim != NO_PATH
        return Report(passes.best, passes.own_bound, (), max(steps, turn.effort), 0, forecast, ran)

    def _start_pass(self, relaxed: Relaxed, duals: Duals, control: Control) -> tuple[int, bool]:
        """Returns the steps taken, and whether there is hope. It may only get nearer to a start."""
        passes, steps = self._passes, 0
        if len(relaxed.usable_edges) < tuning.HAND_OVER_FEWER_EDGES * self._edge_count:
            steps += self._decompose(relaxed, control)
        decomposition = self._decomposition
        if decomposition is None or decomposition.steps == math.inf:
            return steps, False
        if not passes.last_steps:
            gap = min(passes.bound - passes.cutoff, self.part.typical_weight)
            passes.stride = max(tuning.HAND_OVER_FIRST_STRIDE * gap, 1)
        aim = passes.ambitious_aim()
        depth = max(duals.bound - aim, 1)
        has_tried = self._annealed > tuning.HAND_OVER_MOST_NARROWING * self._edge_count
        is_too_wide = has_tried and not decomposition.fits
        if is_too_wide or depth > tuning.HAND_OVER_RENEWAL * self._too_deep:
            return steps, False
        sweeps = tuning.WINDOW_SWEEPS
        multipliers = _kernel.Multipliers(decomposition, sweeps, control, duals.prices)
        decomposition.weigh(multipliers, tuning.HAND_OVER_TEMPERATURE * depth)
        steps += self._anneal(decomposition, control)
        if decomposition.fits:
            self._top = duals.bound
            passes.start(decomposition, multipliers, aim)
        return steps + int(tuning.WINDOW_STEPS_PER_EDGE * self._edge_count), True

    def _anneal(self, decomposition: _kernel.Decomposition, control: Control) -> int:
        """One that is still too wide gets as many steps as it has had so far."""
        earned = tuning.HAND_OVER_ANNEALING_PER_PASS * self._passes.last_steps
        least = tuning.HAND_OVER_ANNEALING_PER_EDGE * self._edge_count
        steps = int(max(least, earned if decomposition.fits else self._annealed))
        self._annealed += steps
        decomposition.refine(steps, (self.part.seed + self._annealed) % 2**64, control)
        return steps

    def _decompose(self, relaxed: Relaxed, control: Control) -> int:
        self._presolved = for_dynamic_program(self.part.problem, relaxed.usable_edges)
        self._edge_count, self._annealed = len(relaxed.usable_edges), 0
        self._decomposition = None
        if self._presolved.reduced is not None:
            circuit = _kernel.Circuit(self._presolved.reduced.native)
            self._decomposition = _kernel.Decomposition(circuit, control, tuning.HAND_OVER_WIDEST)
        return tuning.WINDOW_STEPS_PER_EDGE * len(relaxed.usable_edges)
