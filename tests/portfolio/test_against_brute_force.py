"""Each technique, alone and with the others, agrees with exhaustive search on every variant."""

import random

import networkx as nx
import pytest
from brute_force import Question, random_question

from longway import _kernel
from longway._model.problem import Problem
from longway._model.walk import as_walk
from longway._portfolio import registry
from longway._portfolio.scheduler import Scheduler
from longway._portfolio.switches import ALL, switched_off
from longway._presolve.normal_form import normal_form
from longway._runtime import session
from longway._runtime.pool import Instances
from longway._techniques import tuning
from longway._techniques.local_search import MOVES, native_local_search
from longway._techniques.neighbourhood_search import NeighbourhoodSearch
from longway._techniques.technique import Report, Technique


def only(*names):
    return switched_off(*(set(ALL) - set(names)))


def reduced_problem(question):
    problem = Problem.build(
        question.graph,
        question.source,
        question.target,
        weight=question.weight,
        constraint=question.constraint,
        closed=question.cycle,
    )
    return normal_form(problem).reduced


class GreedyWalk(Technique):
    name = "greedy"

    @staticmethod
    def first_look(part):
        return 0

    def run(self, turn, control):
        return Report(as_walk(native_local_search(self.part, 0).run(0, turn.bound, control)))


class WindowsAtOnce(NeighbourhoodSearch):
    @staticmethod
    def first_look(part):
        return 1

    def run(self, turn, control):
        return super().run(turn._replace(effort=100_000), control)


@pytest.mark.parametrize("batch", range(4))
@pytest.mark.parametrize("shortcut_edges", [0, tuning.SHORTCUT_MOST_EDGES])
def test_auto(monkeypatch, batch, shortcut_edges):
    monkeypatch.setattr(tuning, "SHORTCUT_MOST_EDGES", shortcut_edges)
    for seed in range(1000 * batch, 1000 * (batch + 1)):
        question = random_question(seed)
        question.check(question.solve())


@pytest.mark.parametrize(
    "techniques",
    [
        ["dynamic_program"],
        ["branch_and_cut"],
        ["branch_and_cut", "local_search"],
        ["depth_first"],
        ["depth_first", "blocks"],
        ["depth_first", "acyclic"],
        ["dynamic_program", "blocks", "local_search"],
    ],
    ids="+".join,
)
def test_technique(techniques):
    with only(*techniques):
        for seed in range(5000, 5800):
            question = random_question(seed)
            question.check(question.solve(threads=1))


@pytest.mark.parametrize("with_first_path", [[], ["local_search"]])
def test_dynamic_program_pruned_by_multipliers(monkeypatch, with_first_path):
    monkeypatch.setattr(tuning, "DP_TRIVIAL", 0)
    monkeypatch.setattr(tuning, "DP_WORTH_MULTIPLIERS", 0)
    with only("dynamic_program", "multipliers", "annealed_decomposition", *with_first_path):
        for seed in range(6000, 6800):
            question = random_question(seed, constraints=("simple", "induced"))
            question.check(question.solve(threads=1))


@pytest.mark.parametrize("heuristic", ["local_search", *MOVES])
def test_a_heuristic_that_runs_before_the_proof(monkeypatch, heuristic):
    monkeypatch.setattr(tuning, "DP_TRIVIAL", 0)
    with only("dynamic_program", "local_search", heuristic):
        for seed in range(7000, 7400):
            question = random_question(seed)
            question.check(question.solve(threads=1))


@pytest.mark.parametrize("size", [4, 40])
def test_windows_give_valid_walks_and_the_optimum_if_they_hold_the_graph(monkeypatch, size):
    """They start from one greedy walk."""
    monkeypatch.setattr(registry, "TECHNIQUES", (GreedyWalk, WindowsAtOnce))
    monkeypatch.setattr(Scheduler, "is_unfinished", lambda _: False)
    monkeypatch.setattr(tuning, "WINDOW_FIRST_SIZE", size)
    ran = 0
    for seed in range(600):
        question = random_question(seed, weights=("unit", "positive", "signed"))
        result, optimum = question.solve(threads=1), question.optimum()
        if "windows" in result.stats.techniques and result.length is not None:
            ran += 1
            assert result.length <= optimum <= result.upper_bound, question
            # The dynamic program takes no directed trails, and windows none with self-loops.
            assert size == 4 or question.constraint == "trail" or result.length == optimum, question
    assert ran > 100


def test_branch_and_cut_needs_nothing_but_its_open_nodes(monkeypatch):
    """Each turn goes to a new instance, with another seed."""
    monkeypatch.setattr(Instances, "borrow", lambda *_: None)
    proved = 0
    with only("branch_and_cut"):
        for seed in range(600):
            question = random_question(seed, weights=("unit", "positive", "signed"))
            result = question.solve(threads=1)
            question.check(result)
            proved += "branch_and_cut" in result.stats.techniques
    assert proved > 100


def test_multipliers_bound_every_answer():
    control = _kernel.Control(60)
    for seed in range(600):
        question = random_question(seed, kinds=[nx.Graph], weights=["unit"])
        reduced, optimum = reduced_problem(question), question.optimum()
        if reduced is None or optimum is None or optimum < 3:
            continue
        for part in _kernel.split_into_parts(reduced.native, False, False, control):
            decomposition = _kernel.Decomposition(_kernel.Circuit(part.graph), control)
            if decomposition.fits:
                assert _kernel.Multipliers(decomposition, seed % 7, control).bound >= optimum, (
                    question
                )


def test_parity_is_that_of_the_optimum():
    known = 0
    for seed in range(1500):
        question = random_question(seed, kinds=[nx.Graph], weights=["unit"])
        question.graph.remove_edges_from(list(nx.selfloop_edges(question.graph)))
        reduced = reduced_problem(question)
        parity = None if reduced is None else _kernel.length_parity(reduced.native)
        if parity is not None and (optimum := question.optimum()) is not None:
            assert optimum % 2 == parity, question
            known += 1
    assert known > 100


@pytest.mark.parametrize("constraint", ["simple", "induced", "trail"])
def test_engines_agree_beyond_brute_force(constraint):
    """At this size the relaxation needs its cuts and branches, and the program its joins."""
    for seed in range(60):
        question = random_question(seed, constraints=[constraint], size=(24, 46))
        question.graph.remove_edges_from(list(nx.selfloop_edges(question.graph)))
        lengths = []
        for engine in ("dynamic_program", "branch_and_cut"):
            with only(engine):
                result = question.solve(threads=1)
            assert result.status != "stopped"
            lengths.append(result.length)
        assert lengths[0] == pytest.approx(lengths[1]), question


def test_relabelling_never_changes_the_length():
    for seed in range(300):
        question = random_question(seed, size=(14, 24))
        rng = random.Random(seed)
        names = dict(enumerate(rng.sample([*"abcdefg", *((n, "x") for n in range(7))], 14)))
        edges = [(names[u], names[v], data) for u, v, data in question.graph.edges(data=True)]
        graph = type(question.graph)()
        graph.add_nodes_from(rng.sample(list(names.values()), 14))
        graph.add_edges_from(rng.sample(edges, len(edges)))
        ends = names.get(question.source), names.get(question.target)
        relabelled = Question(graph, *ends, question.weight, question.constraint, question.cycle)
        assert relabelled.solve().length == pytest.approx(question.solve().length), question


@pytest.mark.parametrize(
    "techniques",
    [ALL, ["dynamic_program", "multipliers"], ["branch_and_cut"], ["local_search", "depth_first"]],
    ids=["all", "dynamic_program", "branch_and_cut", "depth_first"],
)
def test_stopping_at_any_poll_brackets_the_optimum(monkeypatch, techniques):
    polls = 0

    def stopping_control(*arguments):
        control = _kernel.Control(*arguments)
        control.stop_after_polls(polls)
        return control

    stopped = 0
    for seed in range(120):
        question = random_question(seed, size=(22, 48))
        optimum = question.solve().length
        with monkeypatch.context() as patch, only(*techniques):
            patch.setattr(session, "Control", stopping_control)
            patch.setattr(tuning, "DP_TRIVIAL", 0)
            patch.setattr(tuning, "DP_WORTH_MULTIPLIERS", 0)
            for polls in (0, 1, 3, 8, 30, 70):  # noqa: B007
                result = question.solve(threads=1)
                stopped += result.status == "stopped"
                if optimum is None:
                    assert result.length is None, question
                    continue
                assert result.length is None or result.length <= optimum + 1e-9, question
                assert optimum <= result.upper_bound + 1e-9, question
    assert stopped > 50
