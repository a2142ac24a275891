"""The dynamic program with the relaxation's duals: its credits, and its widest states."""

import random

import networkx as nx
import pytest
from brute_force import Question
from techniques.support import case_of, small_cases

from longway import _kernel
from longway._portfolio.switches import switched_off
from longway._techniques import tuning
from longway._techniques.hand_over import HandOver
from longway._techniques.part import Part
from longway._techniques.technique import Duals, Relaxed, Turn

CONTROL = _kernel.Control(600)


def larger_cases():
    """Large enough for cuts of every kind, with optima from the plain dynamic program."""
    for seed in range(250):
        rng = random.Random(seed)
        graph = nx.convert_node_labels_to_integers(nx.grid_2d_graph(6, 9))
        graph.add_edges_from(rng.sample(range(54), 2) for _ in range(rng.choice([0, 3])))
        graph.remove_edges_from(rng.sample(list(graph.edges), rng.choice([0, 15])))
        if seed % 3 == 0:
            graph = nx.DiGraph(arc for arc in graph.to_directed().edges if rng.random() < 0.8)
        lightest, heaviest = rng.choice([(1, 2), (1, 100), (-60, 100), (1, 10**12)])
        weights = {edge: rng.randint(lightest, heaviest) for edge in graph.edges}
        nx.set_edge_attributes(graph, weights, "weight")
        ends = rng.choice([(), (10,), (10, 40)])
        is_closed = len(ends) < 2 and rng.random() < 0.5
        case = case_of(Question(graph, *ends, weight="weight", cycle=is_closed))
        decomposition = _kernel.Decomposition(_kernel.Circuit(case.reduced.native), CONTROL)
        multipliers = _kernel.Multipliers(decomposition, 0, CONTROL)
        whole = _kernel.DynamicProgram.create(decomposition, multipliers, _kernel.NO_PATH, 2**30, 0)
        whole.run(2**40, CONTROL)
        if whole.best is not None:
            yield case, whole.best[0]


def relaxed_after(problem, cutoff, rounds):
    relaxation = _kernel.Relaxation(_kernel.Circuit(problem.native), [], [], 2**30, 0)
    for _ in range(rounds):
        if not relaxation.tighten(cutoff, 10**7, CONTROL):
            break
    return Relaxed([], relaxation.usable_edges(), Duals(relaxation.bound, relaxation.duals()))


def scrambled(prices, rng):
    cuts, vertices = prices
    cuts = [(price * 3 * rng.random() + rng.random(), *cut) for price, *cut in cuts]
    return cuts, [
        (vertex, out + rng.random(), into - rng.random()) for vertex, out, into in vertices
    ]


@pytest.mark.parametrize("cases", [small_cases, larger_cases])
def test_every_bound_on_the_way_holds_and_the_optimum_survives_any_prices(cases):
    rng, with_cuts, with_skips = random.Random(0), 0, 0
    for case, optimum in cases():
        cutoff = optimum - rng.choice([1, 1, 3, 1 + abs(optimum) // 20])
        _, usable, duals, _ = relaxed_after(case.reduced, cutoff, rng.choice([2, 4, 100]))
        kept = case.reduced.with_only(usable) if rng.random() < 0.5 else case.reduced
        for prices in duals.prices, scrambled(duals.prices, rng):
            decomposition = _kernel.Decomposition(_kernel.Circuit(kept.native), CONTROL)
            multipliers = _kernel.Multipliers(decomposition, 5, CONTROL, prices)
            assert multipliers.bound >= optimum
            decomposition.weigh(multipliers, 1 + abs(optimum) / 50)
            decomposition.refine(5000, 0, CONTROL)
            least_split_rows = rng.choice([1, 10, 2**30])
            program = _kernel.DynamicProgram.create(
                decomposition, multipliers, cutoff, 2**30, least_split_rows
            )
            while not program.finished:
                program.run(rng.choice([1, 2000]), CONTROL)
                assert program.bound >= optimum
            assert program.best[0] == program.bound == optimum
        cuts = [literals for _, _, literals in duals.prices[0] if len(literals) > 3]
        with_cuts += bool(cuts)
        with_skips += any(-1 in literals[1::3] for literals in cuts)
    assert with_cuts > 100 and with_skips > 30


@pytest.mark.parametrize("cases", [small_cases, larger_cases])
def test_its_passes_come_down_to_the_optimum(cases):
    narrowed = 0
    for case, optimum in cases():
        relaxed = relaxed_after(case.reduced, optimum - 2, 3)
        turn = Turn(10**9, None, _kernel.Cutoff(optimum - 2), relaxed.duals.bound, (), relaxed)
        report = HandOver(Part(case.reduced), 2**30).run(turn, CONTROL)
        assert case.length(report.walk) == report.bound == optimum
        narrowed += len(relaxed.usable_edges) < len(case.reduced.tails)
    assert narrowed > 50


def weighted_grid(side, seed):
    rng, graph = random.Random(seed), nx.grid_2d_graph(side, side)
    nx.set_edge_attributes(graph, {edge: rng.randint(1, 100) for edge in graph.edges}, "weight")
    return Question(graph, weight="weight")


def test_it_spares_most_of_the_branching_on_weighted_grids():
    nodes = {"with": 0, "without": 0}
    for seed in range(4):
        question = weighted_grid(19, seed)
        with switched_off("dynamic_program"):
            helped = question.solve(threads=1)
            with switched_off("hand_over"):
                alone = question.solve(threads=1)
        assert (helped.status, helped.length) == ("optimal", alone.length)
        nodes["with"] += helped.stats.expansions
        nodes["without"] += alone.stats.expansions
    assert 2 * nodes["with"] < nodes["without"]


@pytest.mark.parametrize("directed", [False, True])
def test_a_boundary_may_hold_over_forty_vertices(directed):
    """Every decomposition of a complete graph has a join of all its vertices."""
    for seed in range(4):
        rng, graph = (
            random.Random(seed),
            nx.complete_graph(45, nx.DiGraph if directed else nx.Graph),
        )
        weights = {edge: rng.randint(1, 10**4) for edge in graph.edges}
        nx.set_edge_attributes(graph, weights, "weight")
        question = Question(graph, weight="weight", cycle=seed % 2 == 1)
        with switched_off("hand_over", "dynamic_program"):
            optimum = question.solve().length
        case = case_of(question)
        prices = relaxed_after(case.reduced, optimum - 1, 100).duals.prices
        circuit = _kernel.Circuit(case.reduced.native)
        decomposition = _kernel.Decomposition(circuit, CONTROL, tuning.HAND_OVER_WIDEST)
        multipliers = _kernel.Multipliers(decomposition, 5, CONTROL, prices)
        program = _kernel.DynamicProgram.create(decomposition, multipliers, optimum - 1, 2**30, 10)
        program.run(2**40, CONTROL)
        assert case.length(program.best) == program.bound == optimum
