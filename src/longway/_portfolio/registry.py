"""What `auto` is made of. A new technique or reduction is one more line here."""

from longway._presolve.line_digraph import LINE_DIGRAPH
from longway._presolve.reach import REACH
from longway._presolve.stack import Reduction
from longway._techniques.acyclic import Acyclic
from longway._techniques.beam import Beam
from longway._techniques.branch_and_cut import BranchAndCut
from longway._techniques.clause_learning import ClauseLearning
from longway._techniques.depth_first import DepthFirst
from longway._techniques.dynamic_program import DynamicProgram
from longway._techniques.hand_over import HandOver
from longway._techniques.induced_annealing import InducedAnnealing
from longway._techniques.lagrangian import Lagrangian
from longway._techniques.limited_depth_first import LimitedDepthFirst
from longway._techniques.limited_local_search import LimitedLocalSearch
from longway._techniques.local_search import LocalSearch
from longway._techniques.neighbourhood_search import NeighbourhoodSearch
from longway._techniques.technique import Technique
from longway._techniques.vertex_search import VertexSearch

#: In the order of their turns within a round.
TECHNIQUES: tuple[type[Technique], ...] = (
    Acyclic,
    Lagrangian,
    LocalSearch,
    LimitedLocalSearch,
    ClauseLearning,
    InducedAnnealing,
    BranchAndCut,
    Beam,
    DynamicProgram,
    HandOver,
    DepthFirst,
    VertexSearch,
    LimitedDepthFirst,
    NeighbourhoodSearch,
)

#: One takes a part on which no other exact technique wants a share, even if it is switched off.
LAST_RESORTS: tuple[type[Technique], ...] = (DepthFirst, LimitedDepthFirst)

#: Applied in this order, after the normal form and before the split into blocks.
REDUCTIONS: tuple[Reduction, ...] = (LINE_DIGRAPH, REACH)
