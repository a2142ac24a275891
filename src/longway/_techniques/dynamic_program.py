"""Steers the dynamic program: how long to decompose, and what length each pass tries to beat."""

import math
from collections.abc import Sequence

from longway import _kernel
from longway._kernel import NO_PATH, UNBOUNDED, Control
from longway._model.walk import Walk
from longway._presolve.edge_subset import for_dynamic_program
from longway._techniques import tuning
from longway._techniques.part import Part
from longway._techniques.technique import Duals, Relaxed, Report, Situation, Technique, Turn


def _narrower(
    part: Part, relaxed: Relaxed | None, edge_count: float = math.inf
) -> Sequence[int] | None:
    """The edges that a longer walk can use, if they are far fewer than those in hand."""
    if relaxed is None or part.problem.rule == "induced" or not part.uses("hand_over"):
        return None
    most = tuning.DP_HAND_OVER * min(edge_count, part.edge_count)
    return relaxed.usable_edges if len(relaxed.usable_edges) <= most else None


class DynamicProgram(Technique):
    name = "dynamic_program"
    is_exact = True

    def __init__(self, part: Part, memory: int) -> None:
        super().__init__(part, memory)
        self._presolved = for_dynamic_program(part.problem)
        self._edge_count = part.edge_count
        self._decomposition: _kernel.Decomposition | None = None
        #: The estimated steps of a pass over the present decomposition, without pruning.
        self._estimate = math.inf
        self._annealed = self._annealing_credit = 0.0
        self._multipliers: _kernel.Multipliers | None = None
        self._duals: Duals | None = None
        self._pass: _kernel.DynamicProgram | None = None
        self._pass_cutoff, self._pass_estimate = NO_PATH, math.inf
        #: The estimate of the last pass that ran out of memory.
        self._too_large = math.inf
        self._last_pass_steps = 0
        self._stride = 1.0
        self._best: Walk | None = None
        self._cutoff, self._bound = NO_PATH, UNBOUNDED
        #: What its passes have shown, without the help of other techniques.
        self._own_bound = UNBOUNDED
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
            relaxed = situation.relaxed
            has_news = relaxed is not None and relaxed.duals is not None
            return far if has_news or _narrower(situation.part, relaxed) is not None else 0
        reach = history.forecast / situation.horizon
        if reach < tuning.DP_NEAR and history.steps < tuning.DP_TRIAL * situation.part.edge_count:
            return sure
        share = near if reach < tuning.DP_NEAR else possible if reach < tuning.DP_FAR else far
        return share * max(situation.merit(DynamicProgram.name), tuning.DP_LEAST_MERIT)

    def run(self, turn: Turn, control: Control) -> Report:
        usable = _narrower(self.part, turn.relaxed, self._edge_count)
        if usable is not None:
            self._hand_over(usable)
        if turn.relaxed is not None and turn.relaxed.duals is not None:
            self._consider(turn.relaxed.duals, turn.cutoff.length)
        if self._presolved.reduced is None:
            return Report(self._best, turn.cutoff.length)
        if self._decomposition is None:
            circuit = _kernel.Circuit(self._presolved.reduced.native)
            widest = () if self._duals is None else (tuning.DUALS_WIDEST,)
            self._decomposition = _kernel.Decomposition(circuit, control, *widest)
        self._update_estimate(self._decomposition)
        self._cutoff, self._bound = turn.cutoff.length, min(self._bound, turn.bound)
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
        return Report(self._best, self._own_bound, (), steps, 0, forecast, self._has_run)

    def _hand_over(self, usable: Sequence[int]) -> None:
        """Starts again on the edges that the relaxation has left."""
        self._presolved = for_dynamic_program(self.part.problem, usable)
        self._edge_count = len(usable)
        self._decomposition = self._multipliers = self._pass = None
        self._annealed, self._last_pass_steps, self._too_large = 0, 0, math.inf

    def _consider(self, duals: Duals, cutoff: int) -> None:
        """Takes duals that are much better than those in use, and drops the pass."""
        if cutoff == NO_PATH:
            return
        in_use = self._own_bound if self._duals is None else self._duals.bound
        if duals.bound - cutoff >= tuning.DUALS_RENEWAL * (in_use - cutoff):
            return
        if self._estimate == math.inf and self._duals is None:
            self._decomposition = None
        self._duals, self._multipliers, self._pass = duals, None, None
        self._last_pass_steps, self._too_large, self._stride = 0, math.inf, 1

    def _update_estimate(self, decomposition: _kernel.Decomposition) -> None:
        self._estimate = decomposition.steps
        if self._duals is not None:
            self._estimate **= tuning.DUALS_POWERS[not self.part.is_weighted]

    @property
    def _is_viable(self) -> bool:
        is_affordable = self._estimate < min(self._too_large / 2, tuning.DP_HOPELESS_STEPS)
        return is_affordable and self._decomposition is not None and self._decomposition.fits

    def _run_if_trivial(self, decomposition: _kernel.Decomposition, control: Control) -> None:
        allowed = tuning.DP_TRIVIAL * (self.part.edge_count + 100)
        if self._estimate <= allowed and decomposition.fits:
            self._start_pass(decomposition, control)
            # The estimate can be far off, so even this has a budget.
            self._continue_pass(2 * allowed, control)

    def _run_passes(
        self, decomposition: _kernel.Decomposition, effort: int, control: Control
    ) -> None:
        part = self.part
        effort -= self._anneal(decomposition, effort, control)
        if self._pass is not None and self._pass_is_outdated():
            self._pass = None
        while effort > 0 and self._bound > self._cutoff and self._is_viable and not control.stopped:
            if self._pass is None:
                is_large = self._estimate > tuning.DP_WORTH_MULTIPLIERS * part.edge_count
                prices = self._duals and self._duals.prices
                if (is_large or prices) and self._multipliers is None and part.uses("multipliers"):
                    self._multipliers = _kernel.Multipliers(
                        decomposition, tuning.DP_SWEEPS, control, prices
                    )
                    self._tighten(max(self._multipliers.bound, self._cutoff))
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
        self._update_estimate(decomposition)
        return spent

    def _pass_is_outdated(self) -> bool:
        lacks_cutoff = self._multipliers is not None and self._pass_cutoff == NO_PATH < self._cutoff
        superseded = self._bound <= self._pass_cutoff or self._estimate < self._pass_estimate / 2
        return lacks_cutoff or superseded

    def _start_pass(self, decomposition: _kernel.Decomposition, control: Control) -> None:
        self._has_run = True
        multipliers = self._multipliers or _kernel.Multipliers(decomposition, 0, control)
        cutoff = self._cutoff if self._multipliers is None else self._ambitious_cutoff()
        if cutoff != NO_PATH:
            cutoff = _kernel.futile_up_to(cutoff, self.part.parity)
        self._pass_cutoff, self._pass_estimate = cutoff, self._estimate
        self._pass = _kernel.DynamicProgram.create(
            decomposition, multipliers, cutoff, self.memory // 2, tuning.SPLIT_LEAST_ROWS
        )

    def _ambitious_cutoff(self) -> int:
        """A high cutoff prunes most. If nothing beats it, the bound falls and the next is lower."""
        if self._cutoff != NO_PATH:
            self._stride = max(self._stride, (self._bound - self._cutoff) // tuning.DP_MOST_PASSES)
        return max(self._cutoff, self._bound - round(self._stride))

    def _continue_pass(self, effort: int, control: Control) -> int:
        program = self._pass
        assert program is not None
        if self._cutoff != NO_PATH:
            program.raise_cutoff(_kernel.futile_up_to(self._cutoff, self.part.parity))
        steps_before = program.steps
        program.run(effort, control)
        if (best := program.best) is not None and best[0] > self._cutoff:
            self._best, self._cutoff = self._presolved.postsolve(Walk(*best)), best[0]
        self._tighten(program.bound)
        if program.out_of_memory:
            self._pass, self._too_large = None, self._pass_estimate
        elif program.finished:
            # A walk that survived the pruning is most likely the optimum.
            self._stride = UNBOUNDED if best is not None else self._next_stride(program.steps)
            self._pass, self._last_pass_steps = None, program.steps
        return program.steps - steps_before

    def _tighten(self, bound: int) -> None:
        bound = bound if bound <= self._cutoff else self.part.rounded(bound)
        self._bound, self._own_bound = min(self._bound, bound), min(self._own_bound, bound)

    def _next_stride(self, steps: int) -> float:
        """Aims at a steady growth in cost, so that the last pass overshoots by little."""
        if not self._last_pass_steps:
            return self._stride
        growth = math.log(max(steps / self._last_pass_steps, 1.01), tuning.DP_PASS_GROWTH)
        return max(1, self._stride * min(max(1 / growth, 0.25), 2))
