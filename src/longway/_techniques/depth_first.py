"""BiXDFBnB with its strongest bounds. It takes any part in any memory."""

from __future__ import annotations

from typing import TYPE_CHECKING

from longway._kernel import Control
from longway._runtime.work import Explorer, Piece
from longway._techniques import tuning
from longway._techniques.part import Part
from longway._techniques.technique import Report, Situation, Technique, Turn
from longway._techniques.vertex_search import VertexSearch

if TYPE_CHECKING:
    from longway._techniques.dfs_tree import DepthFirstTree


def _tree(part: Part) -> DepthFirstTree:
    # Most small problems never get this far, and a whole command is mostly its imports.
    from longway._techniques.dfs_tree import strongest_tree

    return strongest_tree(part.problem)


def _expansion_steps(part: Part) -> int:
    problem = part.problem
    density = 1 if problem.rule == "induced" else part.edge_count / problem.vertex_count
    children = max(density / tuning.DFS_USUAL_DENSITY, 1)
    return int(children * (tuning.DFS_STEPS + tuning.DFS_STEPS_PER_EDGE * part.edge_count))


class DepthFirst(Technique):
    name = "depth_first"
    is_exact = is_parallel = True
    tree_name = "depth-first-1"

    def __init__(self, part: Part, memory: int) -> None:
        super().__init__(part, memory)
        from longway._techniques.symmetry import SymmetricExplorer

        tree = _tree(part)
        self._explorer: Explorer = (
            SymmetricExplorer(tree, memory // 4, _expansion_steps(part))
            if part.uses("symmetry")
            else tree.explorer(memory // 4)
        )

    @staticmethod
    def share(situation: Situation) -> float:
        part, walk = situation.part, situation.incumbent
        small, middling, share = tuning.DFS_SHARES
        if part.problem.rule == "induced":
            is_short = walk is None or len(walk.edges) <= tuning.DFS_SHORT_WALK
            if part.problem.vertex_count <= tuning.DFS_SMALL_VERTICES:
                return small
            if part.problem.vertex_count <= tuning.DFS_MIDDLING_VERTICES and is_short:
                if not VertexSearch.accepts(part) or part.may_be_symmetric:
                    return middling
                return tuning.DFS_CLUSTERED_SHARE if part.is_clustered else tuning.DFS_SECOND_SHARE
        elif part.problem.vertex_count > tuning.DFS_MOST_VERTICES:
            return 0
        is_due = share * situation.horizon >= tuning.DFS_LEAST_EXPANSIONS * _expansion_steps(part)
        return share if is_due and part.edge_count <= tuning.DFS_MOST_EDGES else 0

    @staticmethod
    def root(part: Part) -> Piece:
        return _tree(part).root()

    def run(self, turn: Turn, control: Control) -> Report:
        (piece,), each = turn.work, _expansion_steps(self.part)
        budget = max(1, turn.effort // each)
        best, left, expansions, _ = self._explorer.explore(piece, turn.cutoff, budget, control)
        return Report(best, work=[left], steps=max(expansions, 1) * each, expansions=expansions)
