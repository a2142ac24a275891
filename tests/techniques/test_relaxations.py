"""Faces, in the relaxation and the dynamic program, and the Lagrangian bound."""

import random
from itertools import pairwise

import networkx as nx
import pytest
from brute_force import Question, random_question
from techniques.support import Case

from longway import _kernel
from longway._model.reduced import ReducedProblem
from longway._portfolio.switches import ALL, switched_off
from longway._techniques import tuning
from longway._techniques.face_potentials import face_rows
from longway._techniques.faces import drawing_of
from longway._techniques.lagrangian import Lagrangian
from longway._techniques.part import Part
from longway._techniques.technique import Turn

CONTROL = _kernel.Control(600)


def only(*names):
    return switched_off(*(set(ALL) - set(names)))


def one_way_map(rng, rows, columns, lightest=1):
    """A grid with some diagonals, whose streets run one way or both."""
    streets = nx.grid_2d_graph(rows, columns)
    corners = [(row, column) for row in range(rows - 1) for column in range(columns - 1)]
    streets.add_edges_from(((r, c), (r + 1, c + 1)) for r, c in corners if rng.random() < 0.3)
    graph = nx.DiGraph()
    graph.add_nodes_from(range(rows * columns))
    for u, v in nx.convert_node_labels_to_integers(streets).edges:
        for arc in rng.choice([[(u, v)], [(v, u)], [(u, v), (v, u)]]):
            graph.add_edge(*arc, weight=rng.randint(lightest, 20))
    return graph


def first_turn():
    return Turn(0, None, _kernel.Cutoff(_kernel.NO_PATH), _kernel.UNBOUNDED)


def test_every_simple_cycle_has_face_potentials():
    count = 0
    for seed in range(30):
        graph = one_way_map(random.Random(seed), 3, 4)
        arcs = list(graph.edges)
        columns = *zip(*arcs, strict=True), [1] * len(arcs)
        problem = ReducedProblem(12, *columns, True, "simple", None, None, True)
        _, rows = face_rows(problem, drawing_of(problem))
        for cycle in (cycle for cycle in nx.simple_cycles(graph) if len(cycle) > 2):
            used = set(pairwise([*cycle, cycle[0]]))
            values = {number: arc in used for number, arc in enumerate(arcs)}
            equations = [row.terms for row in rows if row.is_equation]
            # Start from any arc in use, and go from face to face.
            for *crossing, (left, _), (right, _) in equations * len(equations):
                flow = sum(factor * values[arc] for arc, factor in crossing)
                if flow:
                    values.setdefault(left, int(flow > 0))
                if left in values:
                    values.setdefault(right, values[left] - flow)
                elif right in values:
                    values[left] = values[right] + flow
            assert set(values.values()) == {0, 1}
            for terms, limit, is_equation in rows:
                total = sum(factor * values[variable] for variable, factor in terms)
                assert total == limit if is_equation else total <= limit
            count += 1
    assert count > 100


@pytest.mark.parametrize(
    "techniques",
    [["branch_and_cut"], ["dynamic_program"], ["dynamic_program", "multipliers", "local_search"]],
    ids="+".join,
)
def test_faces_agree_with_brute_force(monkeypatch, techniques):
    for name in "DP_TRIVIAL", "DP_WORTH_MULTIPLIERS", "SPLIT_LEAST_ROWS":
        monkeypatch.setattr(tuning, name, 0)
    monkeypatch.setattr(tuning, "FACE_DELAY_PER_VERTEX", 0)
    for seed in range(400):
        rng = random.Random(seed)
        graph = one_way_map(rng, 3, rng.choice([3, 4]), rng.choice([1, -8]))
        ends = rng.sample(list(graph), rng.randrange(3))
        constraint = rng.choice(["simple", "simple", "induced"])
        question = Question(
            graph, *ends, weight="weight", constraint=constraint, cycle=len(ends) < 2
        )
        with only(*techniques, "faces", *["blocks"] * (seed % 2)):
            question.check(question.solve(threads=1))


def test_faces_spare_most_of_the_branching_on_one_way_maps(monkeypatch):
    monkeypatch.setattr(tuning, "FACE_DELAY_PER_VERTEX", 0)
    nodes = {True: 0, False: 0}
    for seed in range(6):
        question = Question(one_way_map(random.Random(seed), 9, 9), weight="weight", cycle=True)
        optimum = question.solve().length
        for has_faces in nodes:
            with only("branch_and_cut", "blocks", *["faces"] * has_faces):
                result = question.solve(threads=1)
            assert (result.status, result.length) == ("optimal", optimum)
            nodes[has_faces] += result.stats.expansions
    assert 2 * nodes[True] < nodes[False]


def pass_over(problem, edges, cutoff, drawing):
    """With splitting from the first table on."""
    circuit = _kernel.Circuit(problem.with_only(edges).native)
    decomposition = _kernel.Decomposition(circuit, CONTROL)
    multipliers = _kernel.Multipliers(decomposition, 5, CONTROL)
    program = _kernel.DynamicProgram.create(
        decomposition, multipliers, cutoff, 2**30, 1, 0, drawing
    )
    program.run(2**40, CONTROL)
    return program


def test_faces_keep_the_optimum_and_spare_steps_when_streets_are_missing():
    steps, count = {True: 0, False: 0}, 0
    for seed in range(40):
        rng = random.Random(seed)
        ends = rng.choice([(), (rng.randrange(81),), (1, 5)])
        case = Case.of(one_way_map(rng, 9, 9), *ends, weight="weight", closed=len(ends) < 2)
        problem, drawing = case.reduced, drawing_of(case.reduced)
        edges = [edge for edge in range(len(problem.tails)) if rng.random() < 0.95]
        if (best := pass_over(problem, edges, _kernel.NO_PATH, []).best) is None:
            continue
        for has_faces in steps:
            program = pass_over(problem, edges, best[0] - 40, drawing * has_faces)
            assert program.best[0] == program.bound == best[0], seed
            steps[has_faces] += program.steps
        count += bool(drawing)
    assert count > 25 and steps[True] < steps[False]


@pytest.mark.parametrize("scale", [1, 10**15])
def test_the_lagrangian_bounds_every_answer(scale):
    count = 0
    for seed in range(300):
        question = random_question(seed, weights=["positive", "signed"], constraints=["simple"])
        for *_, data in question.graph.edges(data=True):
            data["weight"] = scale * data["weight"] + seed % 2
        ends = question.source, question.target
        case = Case.of(question.graph, *ends, weight="weight", closed=question.cycle)
        if case.reduced is not None and (optimum := question.optimum()) is not None:
            bound = Lagrangian(Part(case.reduced), 2**30).run(first_turn(), CONTROL).bound
            assert max(bound, case.presolved.cutoff) * case.problem.weights.numerator >= optimum
            count += 1
    assert count > 100


@pytest.mark.parametrize("directed", [False, True])
def test_the_lagrangian_is_near_the_simplex(directed):
    rng, graph = random.Random(0), nx.gnm_random_graph(300, 1500, 0, directed)
    nx.set_edge_attributes(graph, {edge: rng.randint(1, 999) for edge in graph.edges}, "weight")
    part = Part(Case.of(graph, weight="weight").reduced)
    bound = Lagrangian(part, 2**30).run(first_turn(), CONTROL).bound
    optimum = Question(graph, weight="weight").solve().length
    assert optimum <= bound < 1.04 * optimum
