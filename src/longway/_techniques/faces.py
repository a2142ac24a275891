"""Draws a planar digraph, such as most maps of one-way streets.

A simple cycle has the same side of the plane on its left all the way round. The relaxation uses
that in `face_potentials.py`, and the dynamic program in `kernel/dp/faces.hpp`.
"""

from typing import TypeAlias

from longway._model.reduced import ReducedProblem

#: For each link: its lower end, its higher end, and the faces to the left and right of that way.
Drawing: TypeAlias = list[tuple[int, int, int, int]]


def may_have_faces(problem: ReducedProblem) -> bool:
    """A path is closed by a link between its ends, so they must be fixed."""
    is_closed = problem.closed or None not in (problem.source, problem.target)
    # A planar graph has under three links for each vertex, and a link at most two arcs.
    is_sparse = len(problem.tails) < 6 * problem.vertex_count
    # Under limits, a cycle may be one street there and back, which encloses nothing.
    is_simple = problem.rule != "trail" and not problem.limits
    return problem.directed and is_simple and is_closed and is_sparse


def circuit_arcs(problem: ReducedProblem) -> list[tuple[int, int]]:
    """In the kernel's order: the problem's, and then those that close a path through the hub."""
    arcs = list(zip(problem.tails, problem.heads, strict=True))
    if not problem.closed:
        assert problem.source is not None and problem.target is not None
        hub = problem.vertex_count
        ends = [(problem.source, (hub, problem.source)), (problem.target, (problem.target, hub))]
        arcs += [arc for _, arc in sorted(ends)]
    return arcs


def drawing_of(problem: ReducedProblem) -> Drawing:
    """Of the circuit of a problem that `may_have_faces`. It is empty unless that is planar."""
    left_of = _left_faces(circuit_arcs(problem))
    sides = (side for side in left_of if side[0] < side[1])
    return [(low, high, left_of[low, high], left_of[high, low]) for low, high in sides]


def _left_faces(arcs: list[tuple[int, int]]) -> dict[tuple[int, int], int]:
    """For both directions of each link, in any one drawing without crossings."""
    import networkx as nx

    is_planar, embedding = nx.check_planarity(nx.Graph(arcs))
    if not is_planar:
        return {}
    assert isinstance(embedding, nx.PlanarEmbedding)
    left_of: dict[tuple[int, int], int] = {}
    face = 0
    for side in embedding.edges():
        if side not in left_of:
            corners = embedding.traverse_face(*side)
            left_of |= dict.fromkeys(zip(corners, corners[1:] + corners[:1], strict=True), face)
            face += 1
    return left_of
