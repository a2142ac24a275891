"""Lagrangian splitting and the beam, forced on tables of any size."""

import random

import networkx as nx
import pytest
from brute_force import Question, random_question
from techniques.support import case_of, small_cases

from longway import _kernel
from longway._kernel import NO_PATH
from longway._portfolio.switches import switched_off
from longway._techniques import tuning

CONTROL = _kernel.Control(600)
NEVER = 2**30


def new_pass(case, cutoff, least_split_rows, width=0):
    decomposition = _kernel.Decomposition(_kernel.Circuit(case.reduced.native), CONTROL)
    multipliers = _kernel.Multipliers(decomposition, 5, CONTROL)
    return _kernel.DynamicProgram.create(
        decomposition, multipliers, cutoff, 2**30, least_split_rows, width
    )


def larger_cases():
    """With optima from a pass without pruning. Some weights are so heavy that charges round."""
    for seed in range(120):
        rng = random.Random(seed)
        graph = nx.convert_node_labels_to_integers(nx.grid_2d_graph(6, 7))
        graph.add_edges_from(rng.sample(range(42), 2) for _ in range(3))
        if seed % 2:
            graph = nx.DiGraph(arc for arc in graph.to_directed().edges if rng.random() < 0.8)
        heaviest = rng.choice([2, 100, 10**13])
        nx.set_edge_attributes(graph, {e: rng.randint(1, heaviest) for e in graph.edges}, "weight")
        ends = rng.choice([(), (8,), (8, 30)])
        is_closed = len(ends) < 2 and rng.random() < 0.5
        case = case_of(Question(graph, *ends, weight="weight", cycle=is_closed))
        whole = new_pass(case, NO_PATH, NEVER)
        whole.run(2**40, CONTROL)
        if whole.best is not None:
            yield case, whole.best[0]


@pytest.mark.parametrize("cases", [small_cases, larger_cases])
def test_every_bound_on_the_way_holds_and_the_optimum_survives(cases):
    rng, count, truncated = random.Random(0), 0, 0
    for case, optimum in cases():
        for width in 0, rng.choice([1, 4, 30]):
            first_cutoff = optimum - rng.choice([1, 3, 1 + abs(optimum) // 20])
            program = new_pass(case, first_cutoff, rng.choice([1, 3, 10]), width)
            while not program.finished:
                program.run(rng.choice([1, 2000]), CONTROL)
                assert program.bound >= optimum
                if rng.random() < 0.05:
                    program.raise_cutoff(optimum - 1)
            assert case.length(program.best) <= optimum
            if program.is_exact:
                assert program.best[0] == program.bound == optimum
            assert program.is_exact or width
            truncated += not program.is_exact
        count += 1
    assert count > 100 and truncated > 30


def test_splitting_spares_most_of_a_proof():
    rng, graph = random.Random(1), nx.Graph(nx.hexagonal_lattice_graph(9, 9).edges)
    nx.set_edge_attributes(graph, {edge: rng.randint(1, 99) for edge in graph.edges}, "weight")
    question = Question(graph, weight="weight")
    optimum, steps = question.solve().length, []
    for least_split_rows in tuning.SPLIT_LEAST_ROWS, NEVER:
        program = new_pass(case_of(question), optimum, least_split_rows)
        program.run(2**40, CONTROL)
        assert program.bound == optimum
        steps.append(program.steps)
    assert 3 * steps[0] < steps[1]


def test_the_beam_alone_gives_valid_walks_and_bounds(monkeypatch):
    for name in "DP_TRIVIAL", "BEAM_DELAY_PER_EDGE", "SPLIT_LEAST_ROWS":
        monkeypatch.setattr(tuning, name, 0)
    monkeypatch.setattr(tuning, "BEAM_FIRST_WIDTH", 2)
    ran = 0
    with switched_off("dynamic_program", "branch_and_cut", "annealing", "patching"):
        for seed in range(600):
            question = random_question(seed, constraints=["simple"], size=(10, 22))
            result = question.solve(threads=1)
            question.check(result)
            ran += "beam" in result.stats.techniques
    assert ran > 20
