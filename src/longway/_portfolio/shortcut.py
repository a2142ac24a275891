"""Solves a tiny narrow graph with one pass of the dynamic program.

Splitting it into parts and setting up their schedule would take longer than that pass.
"""

from longway import _kernel
from longway._kernel import NO_PATH
from longway._model.walk import Walk, as_walk
from longway._portfolio import registry, switches
from longway._presolve.stack import Presolved
from longway._runtime.session import Session
from longway._techniques import tuning
from longway._techniques.dynamic_program import DynamicProgram, trivial_steps
from longway._techniques.part import Part


def solve_tiny(presolved: Presolved, session: Session) -> tuple[Walk | None, int] | None:
    """The proved answer, or None if the problem needs the scheduler."""
    problem, control = presolved.reduced, session.control
    if problem is None or len(problem.tails) > tuning.SHORTCUT_MOST_EDGES or switches.off.get():
        return None
    if not _looks_first(Part(problem)):
        return None
    # A trail with a self-loop gets none, and so goes the long way.
    decomposition = _kernel.Decomposition(_kernel.Circuit(problem.native), control)
    allowed = trivial_steps(len(problem.tails))
    if not (decomposition.steps <= allowed and decomposition.fits):
        return None
    multipliers = _kernel.Multipliers(decomposition, 0, control)
    program = _kernel.DynamicProgram.create(
        decomposition, multipliers, NO_PATH, session.memory // 2, 0
    )
    program.run(2 * allowed, control)
    if not program.finished:
        return None
    session.ran(DynamicProgram.name)
    session.note_record()
    walk = presolved.best_with(as_walk(program.best))
    return walk, NO_PATH if walk is None else walk.length


def _looks_first(part: Part) -> bool:
    """Whether the scheduler would begin with the dynamic program too."""
    place = DynamicProgram.first_look(part)
    for technique in registry.TECHNIQUES:
        other = technique.first_look(part)
        if other is not None and other < place:
            return False
    return DynamicProgram in registry.TECHNIQUES
