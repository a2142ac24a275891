"""What turns a relaxation that is full of ties into a walk."""

import random

import networkx as nx
from brute_force import random_question
from techniques.support import Case

from longway import _kernel
from longway._model.walk import as_walk
from longway._techniques.beam import Beam
from longway._techniques.part import Part
from longway._techniques.technique import Relaxed, Turn

CONTROL = _kernel.Control(600)


def root_of(problem, cutoff):
    relaxation = _kernel.Relaxation(_kernel.Circuit(problem.native), [], [], 2**30, 0)
    rounds = 1
    while relaxation.tighten(cutoff, 10**9, CONTROL):
        rounds += 1
    return relaxation, rounds


def test_the_beam_finds_the_best_walk_on_the_support_of_a_dense_graph():
    """The graph is too dense for its other passes."""
    fractional = 0
    for seed in range(30):
        rng, graph = random.Random(seed), nx.complete_graph(60, nx.DiGraph)
        weights = {arc: rng.randint(1, 10**4) for arc in graph.edges}
        nx.set_edge_attributes(graph, weights, "weight")
        case = Case.of(graph, weight="weight")
        relaxation, _ = root_of(case.reduced, 0)
        support = relaxation.support()
        decomposition = _kernel.Decomposition(
            _kernel.Circuit(case.reduced.with_only(support).native), CONTROL
        )
        multipliers = _kernel.Multipliers(decomposition, 0, CONTROL)
        exact = _kernel.DynamicProgram.create(decomposition, multipliers, _kernel.NO_PATH, 2**30, 0)
        exact.run(2**40, CONTROL)
        relaxed = Relaxed([0] * len(weights), [], None, support)
        turn = Turn(10**7, None, _kernel.Cutoff(0), _kernel.UNBOUNDED, (), relaxed)
        walk = Beam(Part(case.reduced), 2**30).run(turn, CONTROL).walk
        assert case.length(walk) == exact.best[0] and set(walk.edges) <= set(support)
        fractional += len(support) > len(graph)
    assert fractional > 3


def test_local_cuts_stay_once_ties_dodge_them():
    case = Case.of(nx.barabasi_albert_graph(4000, 2, seed=2))
    relaxation, _ = root_of(case.reduced, 0)
    _, rows = relaxation.program()
    assert sum(len(terms) == 2 for terms, *_ in rows) > 4000


def test_the_root_bounds_every_answer_among_ties():
    whole = 0
    for seed in range(600):
        question = random_question(seed, [nx.Graph], ["unit"], constraints=["simple"])
        ends = question.source, question.target
        case, optimum = Case.of(question.graph, *ends, closed=question.cycle), question.optimum()
        if case.reduced is not None and optimum is not None and optimum > case.presolved.cutoff:
            relaxation, _ = root_of(case.reduced, optimum - 1)
            assert relaxation.bound >= optimum, question
            whole += case.length(as_walk(relaxation.best)) == optimum
    assert whole > 100
