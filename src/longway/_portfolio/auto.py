"""`auto`: presolve, split into independent parts, schedule the techniques, postsolve."""

from longway._model.problem import Problem
from longway._model.walk import Walk
from longway._portfolio.run import Run
from longway._portfolio.shortcut import solve_tiny
from longway._presolve.normal_form import normal_form
from longway._runtime.session import Session


def solve_automatically(problem: Problem, session: Session) -> tuple[Walk | None, int]:
    if problem.conditions is not None:
        from longway._portfolio.conditioned import solve_under_conditions

        return solve_under_conditions(problem, session)
    presolved, seed = normal_form(problem), None
    if (start := session.start) is not None:
        seed = problem.vertices_of(start.start, start.edges), start.edges
    elif not session.is_saved and (answer := solve_tiny(presolved, session)) is not None:
        return answer
    run = Run(presolved, session.overall.length, session, seed)
    session.summary, session.best_walk = run.summary, run.best_walk
    run.finish()
    return run.best_walk(), run.summary()[1]
