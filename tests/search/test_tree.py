"""The kernel's loop as a tree: its stronger bounds, and work that is sliced, split or lost."""

import pickle
from dataclasses import replace

import networkx as nx
import pytest
from brute_force import Question, random_question
from search.support import PLAIN, WEIGHTED, core_of, problem_of, run_in_pieces, run_whole

from longway import _kernel
from longway._core import reduce_to_core
from longway.search.settings import Settings
from longway.search.tree import DepthFirstTree, strongest_tree

NOTHING = dict.fromkeys(["colours", "degrees", "matching", "table", "parity", "snake_head"], False)
NOTHING |= {"pattern": None, "bitsets": False}
ALONE = {name: NOTHING | {name: "y" if name == "pattern" else True} for name in NOTHING}
SWITCHES = {
    "all": {},
    "none": NOTHING,
    **ALONE,
    "bitset degrees": ALONE["degrees"] | {"bitsets": True},
    "bitset pattern": ALONE["pattern"] | {"bitsets": True},
    "one way": {"policy": "forward"},
}


def middling_cores(seeds, **kinds):
    sizes = {"simple": (15, 26), "induced": (26, 55), "trail": (8, 13)}
    for seed in seeds:
        constraint = list(sizes)[seed % 3]
        question = random_question(seed, constraints=[constraint], size=sizes[constraint], **kinds)
        if core := core_of(question):
            yield core


def papers_tree(core, **settings):
    bound = Settings(**settings).with_bound(None, induced=core.rule == "induced")
    return DepthFirstTree(core, bound.with_dead_ends(core))


@pytest.mark.parametrize("name", SWITCHES)
def test_each_technique_agrees_with_brute_force(name):
    first = 1000 * list(SWITCHES).index(name)
    for seed in range(first, first + 150):
        question = random_question(seed, weights=["unit", "unit", "positive", "signed"])
        problem = problem_of(question)
        reduction = reduce_to_core(problem)
        lengths = [reduction.short_walk.length if reduction.short_walk else _kernel.NO_PATH]
        if reduction.core:
            lengths.append(run_whole(strongest_tree(reduction.core, **SWITCHES[name]))[0])
        best = None if max(lengths) == _kernel.NO_PATH else problem.weights.length(max(lengths))
        assert best == question.optimum(), question


@pytest.mark.parametrize("kinds", [{}, PLAIN, WEIGHTED], ids=["any", "plain", "weighted"])
def test_each_technique_agrees_with_the_paper_beyond_brute_force(kinds):
    for core in middling_cores(range(120), **kinds):
        expected, _ = run_whole(papers_tree(core))
        for name, switches in SWITCHES.items():
            assert run_whole(strongest_tree(core, **switches))[0] == expected, (name, core)


def test_bitsets_change_no_count():
    for core in middling_cores(range(90), kinds=[nx.Graph], weights=["unit"]):
        for settings in ({}, {"policy": "greedy"}, {"front_to_end": True}):
            with_bitsets = run_whole(papers_tree(core, **settings))
            assert with_bitsets == run_whole(papers_tree(core, bitsets=False, **settings)), core


def test_slices_change_no_count():
    for core in middling_cores(range(60)):
        for tree in (papers_tree(core), strongest_tree(core, table=False)):
            assert run_whole(tree, budget=1) == run_whole(tree, budget=7) == run_whole(tree), core


def test_without_pruning_split_work_visits_exactly_the_whole_tree():
    for seed in range(60):
        if core := core_of(random_question(seed, size=(8, 12))):
            for tree in (papers_tree(core, prune=False), strongest_tree(core, prune=False)):
                assert run_in_pieces(tree, seed) == run_whole(tree), core


def test_the_table_survives_work_that_is_split_lost_and_repeated():
    for seed, core in enumerate(middling_cores(range(150))):
        expected, _ = run_whole(strongest_tree(core, table=False))
        assert run_in_pieces(strongest_tree(core), seed, losing=0.3)[0] == expected, core


def test_shares_add_up_until_a_branch_is_done():
    tree = papers_tree(core_of(Question(nx.complete_graph(7))), prune=False)
    floor, control = _kernel.Floor(_kernel.NO_PATH), _kernel.Control(60)
    left = tree.explorer(0).explore(tree.root(), floor, 2, control).left
    assert sum(share for *_, share in left.branches) == pytest.approx(1)


def test_a_tree_that_has_run_can_be_pickled():
    tree = strongest_tree(core_of(Question(nx.petersen_graph(), cycle=True)))
    assert run_whole(tree) == run_whole(pickle.loads(pickle.dumps(tree)))


@pytest.mark.parametrize("order", [100, 200, 400])
def test_wide_bitsets_agree_with_lists(order):
    graph = nx.random_labeled_tree(order, seed=order)
    graph.add_edges_from(nx.gnm_random_graph(order, 7, seed=order).edges)
    core = core_of(Question(graph, constraint="induced"))
    for variant in (core, replace(core, closed=True), replace(core, source=0, target=1)):
        assert (
            run_whole(strongest_tree(variant))[0]
            == run_whole(strongest_tree(variant, bitsets=False))[0]
        )
