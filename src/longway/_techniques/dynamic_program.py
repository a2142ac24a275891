"""Steers the dynamic program: how long to decompose, and when to run a pass."""

import math

from longway import _kernel
from longway._kernel import NO_PATH, Control
from longway._presolve.edge_subset import for_dynamic_program
from longway._techniques import hand_over, tuning
from longway._techniques.part import Part
from longway._techniques.passes import Passes
from longway._techniques.technique import Report, Situation, Technique, Turn


def trivial_steps(edge_count: int) -> int:
    """A pass this cheap needs no pruning."""
    return tuning.DP_TRIVIAL * (edge_count + 100)


class DynamicProgram(Technique):
    name = "dynamic_program"
    is_exact = True

    def __init__(self, part: Part, memory: int) -> None:
        super().__init__(part, memory)
        self._presolved = for_dynamic_program(part.problem)
        self._decomposition: _kernel.Decomposition | None = None
        #: The estimated steps of a pass over the present decomposition, without pruning.
        self._estimate = math.inf
        self._annealed = self._annealing_credit = 0.0
        self._multipliers: _kernel.Multipliers | None = None
        self._passes = Passes(part, memory // 2)
        #: The estimates of the latest pass, and of the last that ran out of memory.
        self._pass_estimate = self._too_large = math.inf
        self._has_run = False

    @staticmethod
    def supports(part: Part) -> bool:
        is_directed_trail = part.problem.rule == "trail" and part.problem.directed
        return not is_directed_trail and part.edge_count <= tuning.DP_MOST_EDGES

    @staticmethod
    def first_look(part: Part) -> int:
        return 1 if part.edge_count <= tuning.DP_FIRST_EDGES else 3

    @staticmethod
    def share(situation: Situation) -> float:
        history = situation.histories[DynamicProgram.name]
        sure, near, possible, far = tuning.DP_SHARES
        if history.forecast == math.inf:
            return 0
        if hand_over.leads(situation):
            return far
        reach = history.forecast / situation.horizon
        if reach < tuning.DP_NEAR and history.steps < tuning.DP_TRIAL * situation.part.edge_count:
            return sure
        share = near if reach < tuning.DP_NEAR else possible if reach < tuning.DP_FAR else far
        return share * max(situation.merit(DynamicProgram.name), tuning.DP_LEAST_MERIT)

    def run(self, turn: Turn, control: Control) -> Report:
        passes = self._passes
        if self._presolved.reduced is None:
            return Report(bound=turn.cutoff.length)
        if self._decomposition is None:
            circuit = _kernel.Circuit(self._presolved.reduced.native)
            self._decomposition = _kernel.Decomposition(circuit, control)
            self._estimate = self._decomposition.steps
        passes.heed(turn)
        if turn.effort == 0:
            self._run_if_trivial(self._decomposition, control)
        elif self._estimate < math.inf:
            self._run_passes(self._decomposition, turn.effort, control)
        forecast = self._estimate
        if not self._is_viable:
            # More annealing may yet bring it within reach, but is worth little time.
            could_narrow = self._annealed < tuning.DP_ANNEALING_PER_PASS * forecast - 1
            forecast = max(forecast, tuning.DP_HOPELESS_STEPS) if could_narrow else math.inf
        steps = turn.effort if self._estimate < math.inf else 0
        return Report(passes.best, passes.own_bound, (), steps, 0, forecast, self._has_run)

    @property
    def _is_viable(self) -> bool:
        is_affordable = self._estimate < min(self._too_large / 2, tuning.DP_HOPELESS_STEPS)
        return is_affordable and self._decomposition is not None and self._decomposition.fits

    def _run_if_trivial(self, decomposition: _kernel.Decomposition, control: Control) -> None:
        allowed = trivial_steps(self.part.edge_count)
        if self._estimate <= allowed and decomposition.fits:
            self._start_pass(decomposition, control)
            # The estimate can be far off, so even this has a budget.
            self._continue_pass(2 * allowed, control)

    def _run_passes(
        self, decomposition: _kernel.Decomposition, effort: int, control: Control
    ) -> None:
        part, passes = self.part, self._passes
        effort -= self._anneal(decomposition, effort, control)
        lacks_cutoff = self._multipliers is not None and passes.aim == NO_PATH < passes.cutoff
        if lacks_cutoff or self._estimate < self._pass_estimate / 2:
            passes.current = None
        while effort > 0 and passes.is_open and self._is_viable and not control.stopped:
            if passes.current is None:
                is_large = self._estimate > tuning.DP_WORTH_MULTIPLIERS * part.edge_count
                if is_large and self._multipliers is None and part.uses("multipliers"):
                    self._multipliers = _kernel.Multipliers(
                        decomposition, tuning.DP_SWEEPS, control
                    )
                    passes.tighten(self._multipliers.bound)
                self._start_pass(decomposition, control)
            effort -= self._continue_pass(effort, control)

    def _anneal(self, decomposition: _kernel.Decomposition, effort: int, control: Control) -> int:
        if not self.part.uses("annealed_decomposition"):
            return 0
        self._annealing_credit += effort * tuning.DP_ANNEALING_PER_TURN
        # Each run of annealing is longer than the last, as many short ones would gain little.
        if self._annealing_credit < self._annealed / 2:
            return 0
        least = 0 if self._annealed else tuning.DP_QUICK_ANNEALING * self.part.edge_count
        most = self._estimate * tuning.DP_ANNEALING_PER_PASS - self._annealed
        spent = int(min(max(self._annealing_credit, least), most))
        if spent <= 0:
            return 0
        decomposition.refine(spent, (self.part.seed + int(self._annealed)) % 2**64, control)
        self._annealed, self._annealing_credit = self._annealed + spent, 0
        self._estimate = decomposition.steps
        return spent

    def _start_pass(self, decomposition: _kernel.Decomposition, control: Control) -> None:
        self._has_run, self._pass_estimate, passes = True, self._estimate, self._passes
        if self._multipliers is None:
            passes.start(
                decomposition,
                _kernel.Multipliers(decomposition, 0, control),
                passes.cutoff,
                splits=False,
            )
        else:
            passes.start(decomposition, self._multipliers, passes.ambitious_aim())

    def _continue_pass(self, effort: int, control: Control) -> int:
        steps, is_too_large = self._passes.go_on(self._presolved, effort, control)
        if is_too_large:
            self._too_large = self._pass_estimate
        return steps
