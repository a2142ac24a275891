"""Passes of the dynamic program, each of which tries to beat a lower length than the last.

A high cutoff prunes most. If nothing beats it, the bound falls, and the next pass aims lower.
"""

import math

from longway import _kernel
from longway._kernel import NO_PATH, UNBOUNDED, Control
from longway._model.walk import Walk
from longway._presolve.stack import Presolved
from longway._techniques import tuning
from longway._techniques.part import Part
from longway._techniques.technique import Turn


class Passes:
    def __init__(self, part: Part, memory: int) -> None:
        self._part, self._memory = part, memory
        self.current: _kernel.DynamicProgram | None = None
        #: What the latest pass tries to beat.
        self.aim = NO_PATH
        #: How far below the bound the next one aims.
        self.stride = 1.0
        #: The steps of the last that finished.
        self.last_steps = 0
        self.best: Walk | None = None
        self.cutoff, self.bound = NO_PATH, UNBOUNDED
        #: What they have shown, without the help of other techniques.
        self.own_bound = UNBOUNDED
        self._steps = 0
        self._has_faces = False

    def heed(self, turn: Turn) -> None:
        self.cutoff, self.bound = max(self.cutoff, turn.cutoff.length), min(self.bound, turn.bound)
        if self.current is None:
            return
        lacks_faces = not self._has_faces and self._part.drawing_after(self._steps)
        if self.bound <= self.aim or lacks_faces:
            self.current = None

    @property
    def is_open(self) -> bool:
        return self.bound > self.cutoff

    def ambitious_aim(self) -> int:
        if self.cutoff != NO_PATH:
            self.stride = max(self.stride, (self.bound - self.cutoff) // tuning.DP_MOST_PASSES)
        return max(self.cutoff, self.bound - round(self.stride))

    def start(
        self,
        decomposition: _kernel.Decomposition,
        multipliers: _kernel.Multipliers,
        aim: int,
        splits: bool = True,
    ) -> None:
        self.aim = aim if aim == NO_PATH else _kernel.futile_up_to(aim, self._part.parity)
        drawing = self._part.drawing_after(self._steps)
        self._has_faces = bool(drawing)
        least_split = tuning.SPLIT_LEAST_ROWS * (1 if splits else tuning.SPLIT_RELUCTANCE)
        self.current = _kernel.DynamicProgram.create(
            decomposition, multipliers, self.aim, self._memory, least_split, 0, drawing
        )

    def go_on(self, presolved: Presolved, effort: int, control: Control) -> tuple[int, bool]:
        """Returns the steps taken, and whether the pass ran out of memory."""
        program = self.current
        assert program is not None
        if self.cutoff != NO_PATH:
            program.raise_cutoff(_kernel.futile_up_to(self.cutoff, self._part.parity))
        steps_before = program.steps
        program.run(effort, control)
        self._steps += program.steps - steps_before
        if (best := program.best) is not None and best[0] > self.cutoff:
            self.best, self.cutoff = presolved.postsolve(Walk(*best)), best[0]
        self.tighten(program.bound)
        if program.out_of_memory:
            self.current = None
        elif program.finished:
            # A walk that survived the pruning is most likely the optimum.
            self.stride = UNBOUNDED if best is not None else self._next_stride(program.steps)
            self.current, self.last_steps = None, program.steps
        elif self._has_overshot(program.steps):
            self.stride = (self.bound - self.aim) * tuning.DP_RETREAT
            self.current, self.last_steps = None, program.steps // tuning.DP_PASS_GROWTH
        return program.steps - steps_before, program.out_of_memory

    def tighten(self, bound: int) -> None:
        bound = bound if bound <= self.cutoff else self._part.rounded(bound)
        self.bound, self.own_bound = min(self.bound, bound), min(self.own_bound, bound)

    def _has_overshot(self, steps: int) -> bool:
        """Whether the pass is far dearer than planned, and there is a much higher aim to try."""
        is_dear = 0 < tuning.DP_OVERSHOOT * self.last_steps < steps
        depth = self.bound - max(self.aim, self.cutoff)
        return is_dear and self.aim != NO_PATH and depth * tuning.DP_RETREAT >= 2

    def _next_stride(self, steps: int) -> float:
        """Aims at a steady growth in cost, so that the last pass overshoots by little."""
        if not self.last_steps:
            return self.stride
        growth = math.log(max(steps / self.last_steps, 1.01), tuning.DP_PASS_GROWTH)
        return max(1, self.stride * min(max(1 / growth, 0.25), 2))
