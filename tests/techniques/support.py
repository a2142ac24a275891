"""The kernel's local search on a problem's normal form, with every walk verified."""

from typing import NamedTuple

from brute_force import random_question

from longway._api.pipeline import _verified_vertices
from longway._kernel import NO_PATH, UNBOUNDED
from longway._model.problem import Problem
from longway._model.walk import Walk
from longway._presolve.normal_form import normal_form
from longway._presolve.stack import Presolved
from longway._techniques.local_search import native_local_search
from longway._techniques.part import Part


class Case(NamedTuple):
    problem: Problem
    presolved: Presolved

    @classmethod
    def of(cls, graph, source=None, target=None, **options):
        problem = Problem.build(graph, source, target, **options)
        return cls(problem, normal_form(problem))

    @property
    def reduced(self):
        return self.presolved.reduced

    def local_search(self, seed=0, without=()):
        return native_local_search(Part(self.reduced, switched_off=frozenset(without)), seed)

    def length(self, walk):
        if walk is None:
            return NO_PATH
        walk, reduced = Walk(*walk), self.reduced
        assert len(walk.edges) >= (3 if reduced.closed and reduced.rule != "trail" else 1)
        _verified_vertices(self.problem, self.presolved.postsolve(walk), UNBOUNDED)
        return walk.length


def case_of(question):
    ends = question.source, question.target
    return Case.of(question.graph, *ends, weight=question.weight, closed=question.cycle)


def small_cases():
    """With optima by brute force, leaving out those that presolve sets aside."""
    for seed in range(2500):
        question = random_question(seed, weights=("unit", "signed"), constraints=["simple"])
        case, optimum = case_of(question), question.optimum()
        if case.reduced is not None and optimum is not None:
            optimum //= case.problem.weights.numerator
            if optimum > case.presolved.cutoff:
                yield case, optimum
