"""A stronger relaxation for simple cycles in planar digraphs, such as most maps of one-way streets.

A simple cycle parts the plane in two, and has the same side on its left all the way round. So give
each face a potential: 1 if it is on the cycle's left, else 0. An arc in use has 1 on its left and
0 on its right, and the faces beside an unused street are equal. This rules out the fractional
solutions that turn clockwise here and anticlockwise there, which no cut on a few vertices sees.
"""

from collections import defaultdict
from typing import NamedTuple

from longway._model.reduced import ReducedProblem
from longway._techniques.faces import Drawing, circuit_arcs


class Row(NamedTuple):
    """Its terms add up to at most `limit`, or to exactly that."""

    #: Variables and their factors. The circuit's edges are numbered first, and then the faces.
    terms: list[tuple[int, int]]
    limit: int
    is_equation: bool


def face_rows(problem: ReducedProblem, drawing: Drawing) -> tuple[int, list[Row]]:
    """The number of faces, and the rows."""
    arcs = circuit_arcs(problem)
    links: defaultdict[tuple[int, int], list[tuple[int, int]]] = defaultdict(list)
    for number, (tail, head) in enumerate(arcs):
        links[min(tail, head), max(tail, head)].append((number, 1 if tail < head else -1))
    rows = []
    for low, high, *faces in drawing:
        crossing, (left, right) = links[low, high], (len(arcs) + face for face in faces)
        rows.append(Row([*crossing, (left, -1), (right, 1)], 0, True))
        forward = [term for term in crossing if term[1] > 0]
        # The equation implies these for a one-way street, and the same for the other direction.
        if 0 < len(forward) < len(crossing):
            rows += [Row([*forward, (left, -1)], 0, False), Row([*forward, (right, 1)], 1, False)]
    return 1 + max(max(faces) for _, _, *faces in drawing), rows
