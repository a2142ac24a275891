"""Every number that steers `auto`, with its reason. None of them can change an answer.

Effort is counted in steps of roughly 10 ns, never read off a clock, so that runs repeat exactly.
A share is the multiple of a round's effort that a technique gets.
"""

# Rounds

#: The first round costs about as much as Python's own overhead, and as a few passes over the graph.
FIRST_EFFORT, FIRST_EFFORT_PER_EDGE = 30_000, 100
#: Rounds stop doubling here, so that shares follow the news several times a second.
MOST_EFFORT = 4_000_000
#: A longer turn would hold up the other workers' news, and lose more when it is interrupted.
MOST_TURN_EFFORT = 16_000_000
#: Turns a turn's effort into the time that a cluster should wait for it, with room for slow steps.
SECONDS_PER_STEP = 3e-8
#: A heuristic's share follows this power of the part of its steps that came before its last gain,
#: but never falls to nothing. So many steps for each vertex count as fruitful from the start.
IDLE_POWER, LEAST_IDLE_FACTOR, IDLE_GRACE_PER_VERTEX = 3, 0.05, 10_000
#: An exact technique's share follows this power of the best gap over its own, down to this floor.
MERIT_POWER, LEAST_MERIT = 3, 0.05
#: A technique may go on for this many times its steps at its last bound before its share falls.
MOMENTUM_REACH = 4
#: Its bound is not judged until it has had this many steps for each edge.
MERIT_GRACE_PER_EDGE = 3000

# The dynamic program

#: Up to this many edges, decomposing is cheaper than a first walk, so it comes first.
DP_FIRST_EDGES = 2000
#: With more edges, the decomposition's set-up alone outlasts its use.
DP_MOST_EDGES = 400_000
#: Steps for each edge. An unpruned pass this cheap beats anything else, and runs at once.
DP_TRIVIAL = 1200
#: With more edges, that pass waits for presolve, which then saves more than it costs.
SHORTCUT_MOST_EDGES = 500
#: Steps for each edge. A pass must cost this much for Lagrangian multipliers to repay their cost.
DP_WORTH_MULTIPLIERS = 4000
#: Sweeps of the multipliers; more no longer lower the bound.
DP_SWEEPS = 60
#: Steps for each edge. This much annealing of the decomposition brings most of its gain.
DP_QUICK_ANNEALING = 300
#: Annealing gets this part of a turn, and in all at most this part of the pass that it speeds up.
DP_ANNEALING_PER_TURN, DP_ANNEALING_PER_PASS = 1 / 4, 1 / 10
#: Each pass should cost this many times the last: all together then cost little more than one.
DP_PASS_GROWTH = 3
#: One that costs this many times the last is given up, for one that aims this part as far down.
DP_OVERSHOOT, DP_RETREAT = 12, 0.25
#: However dear they are, this many passes bring the cutoff down to the incumbent.
DP_MOST_PASSES = 32
#: Pruning has not been seen to bring a dearer decomposition within reach.
DP_HOPELESS_STEPS = 1e14
#: Pruning often saves a factor of a few hundred, and seldom one of 100,000.
DP_NEAR, DP_FAR = 300, 1e5
#: Steps for each edge. A pass often ends with no warning, so for this long its bound is not judged.
DP_TRIAL = 20_000
#: Its shares where a proof is near, in that trial and after it; and where one is possible, and far.
DP_SHARES = 8, 4, 4, 0.2
#: Its bound often lags until just before the end, so merit cuts its share by no more than this.
DP_LEAST_MERIT = 0.7
#: Faces wait for this many steps for each vertex. With more, finding them would hold up a stop.
FACE_DELAY_PER_VERTEX, FACE_MOST_VERTICES = 3000, 20_000
#: Smaller tables are joined sooner than their charges are tuned.
SPLIT_LEAST_ROWS = 200
#: In a pass too cheap for multipliers, they must be this many times larger.
SPLIT_RELUCTANCE = 50
#: A sweep of the multipliers costs this many steps for each edge.
SWEEP_STEPS_PER_EDGE = 20

# Hand-over from branch and cut to the dynamic program

#: The duals come when the root is done, or has taken this many steps for each edge.
DUALS_PATIENCE = 20_000
#: It takes the plain program's place if the duals' gap is under this part of that one's.
HAND_OVER_LEAD = 0.8
#: Its shares before a pass has lowered the bound, as a small tree may end first, and after.
HAND_OVER_SHARES, HAND_OVER_LEAST_SHARE = (1, 8), 0.3
#: Annealing can narrow a decomposition this wide to one that fits, in so many steps for each edge.
HAND_OVER_WIDEST, HAND_OVER_MOST_NARROWING = 100, 10_000
#: It decomposes again once the relaxation has ruled out all but this part of its edges.
HAND_OVER_FEWER_EDGES = 0.85
#: The first pass aims this part of a median edge, or of the gap, below the bound.
HAND_OVER_FIRST_STRIDE = 0.15
#: A pass starts again if new duals leave it under this part of the room to lose.
HAND_OVER_RENEWAL = 0.6
#: An edge counts as decided where going against the duals loses well over this part of that room.
HAND_OVER_TEMPERATURE = 0.4
#: Before each pass, annealing gets this many steps for each edge, or this part of the last pass's.
HAND_OVER_ANNEALING_PER_EDGE, HAND_OVER_ANNEALING_PER_PASS = 700, 0.3

# The Lagrangian relaxation

#: With fewer vertices, the simplex is done about as soon as NumPy is imported.
LAGRANGE_LEAST_VERTICES = 5000
#: Its sweeps, and the first and last smoothing in median weights. More gain under 0.1%.
LAGRANGE_SWEEPS, LAGRANGE_TEMPERATURES = 50, (0.3, 0.01)
#: Both ends of an edge move at once, so each takes only this part of its Newton step.
LAGRANGE_DAMPING = 0.7
#: Keeps the step short at a port whose edges are all decided.
LAGRANGE_LEAST_SLOPE = 0.25

# Local search

#: Each of its own steps costs about this many.
LOCAL_STEP_COST = 3
#: It finds most of what it will in its first turns, and less still on induced walks near a proof.
LOCAL_SHARE, LOCAL_SHARE_NEAR_PROOF = 0.5, 0.15

# Annealing of induced walks

#: It waits for this many steps, in which the easy problems are solved.
ANNEALING_DELAY = 100_000
#: Its share while it gains, and the least, since a long cooling can gain after many that did not.
ANNEALING_SHARE, ANNEALING_LEAST_SHARE = 4, 1
#: Its share where the dynamic program is near a proof, which needs no first path.
ANNEALING_SHARE_NEAR_PROOF = 0.2
#: The shortest cooling takes this many steps for each vertex. It has to grow to that over the first
#: few, so that a huge graph gains early.
ANNEALING_STEPS_PER_VERTEX, ANNEALING_SHORT_COOLINGS = 3000, 15
#: In typical weights. Dense graphs do best from the low end, and graphs with dead ends the high.
ANNEALING_FIRST_TEMPERATURES = 0.5, 1.2
#: Below this the set is frozen.
ANNEALING_LAST_TEMPERATURE = 0.3
#: In typical weights: the first penalty for an extra path, which then adjusts itself
ANNEALING_PENALTY = 3
#: so that the set is one walk for this share of the time.
ANNEALING_ANSWER_SHARE = 0.3
#: The share of moves at the ends of paths, as few others are accepted.
ANNEALING_END_SHARE = 0.9
#: A vertex that joins has at most this many neighbours in the set. Dense graphs need the slower 3.
ANNEALING_MOST_NEIGHBOURS = 2, 3
#: The share of coolings that start from one edge, not the best path, which dead ends can trap.
ANNEALING_RESTART_SHARE = 0.5

# Vertex search

#: It has not been seen to finish on more vertices, and with more edges a node costs milliseconds.
VERTEX_MOST_VERTICES, VERTEX_MOST_EDGES = 500, 12_000
#: It waits for this many steps for each edge, which is about what its cliques and its root cost.
VERTEX_DELAY_PER_EDGE = 1000
#: What each level of its tree takes, for each vertex and edge.
VERTEX_BYTES = 60
#: Up to this many vertices it is usually the first to finish.
VERTEX_USUAL_VERTICES = 300
#: Its share then, and otherwise; and where the dynamic program is on trial and near a proof.
VERTEX_SHARES = 16, 1, 0.3
#: A graph is clustered if this share of its vertices are simplicial and not leaves. Its relaxation
#: is then mostly small cycles, while a growing path soon cuts it to pieces.
CLUSTERED_SHARE = 0.15

# Depth-first search

#: An expansion costs this many steps, and this many more for each edge.
DFS_STEPS, DFS_STEPS_PER_EDGE = 100, 0.5
#: With more edges for each vertex it has more children to bound, unless the walk is induced.
DFS_USUAL_DENSITY = 3
#: Fewer expansions are not worth setting the search up for.
DFS_LEAST_EXPANSIONS = 20
#: With more edges, one expansion takes a noticeable part of a round.
DFS_MOST_EDGES = 60_000
#: There, as the last resort, it waits for this many steps for each edge.
DFS_HUGE_DELAY_PER_EDGE = 5000
#: Search wins on induced walks in small graphs, and in middling ones where the walks are short.
DFS_SMALL_VERTICES, DFS_MIDDLING_VERTICES, DFS_SHORT_WALK = 80, 400, 60
#: On other walks it has not been seen to win with more vertices.
DFS_MOST_VERTICES = 150
#: Its shares in those two cases, and otherwise.
DFS_SHARES = 8, 3, 0.1
#: In the second case, its shares in an undirected graph: if that is clustered, and if vertex search
#: is the better one for it.
DFS_CLUSTERED_SHARE, DFS_SECOND_SHARE = 16, 0.3

# Local search under limits

#: Its first look, in steps for each edge: enough for a walk to grow to its limits.
LIMITED_FIRST_STEPS_PER_EDGE = 50
#: Its share while it keeps finding longer walks, and the factor below which that never decays:
#: a fresh round may still find a better region.
LIMITED_LOCAL_SHARE, LIMITED_LEAST_FRESHNESS = 2, 0.12
#: Exact filling takes over within this part of a median edge of the bound, once turns are long
#: enough for one try. It gains seldom, so its share decays no further than this factor.
FILLING_SLIVER, FILLING_LEAST_EFFORT, FILLING_FRESHNESS = 0.01, 500_000, 0.5
#: Tour moves need shortcuts, so at least this many edges for each vertex, and for each pair of
#: vertices. The second keeps their table within a small multiple of the graph's size.
TOUR_EDGES_PER_VERTEX, TOUR_EDGES_PER_PAIR = 6, 0.02

# Depth-first search under limits

#: Its table of completions may take this many steps to fill, and each cell takes this many bytes.
LIMITED_DFS_TABLE_STEPS, LIMITED_DFS_CELL_BYTES = 4_000_000, 24
#: Its first share with that table, which makes short chains quick, and its least.
LIMITED_DFS_SHARES = 2, 0.05
#: It mostly ends soon or never, so its share has halved after this many steps.
LIMITED_DFS_PATIENCE = 2_000_000

# Symmetry

#: A search first takes this many steps for each point and arc: several times what it costs to see
#: that a graph has no symmetry.
SYMMETRY_DELAY_PER_ITEM = 1000
#: Looking gets this part of the steps so far, and is tried again once they have grown this much.
SYMMETRY_SHARE, SYMMETRY_RETRY_GROWTH = 0.25, 4
#: It never gets more, since it holds a worker up and its generators take room.
SYMMETRY_MOST_EFFORT = 50_000_000
#: Where refinement misleads this often, as in a random regular graph, there is little to find.
SYMMETRY_MOST_DEAD_ENDS = 64
#: With more points and arcs, looking would hold up a stop; so would more steps in one refinement.
SYMMETRY_MOST_ITEMS, SYMMETRY_MOST_REFINING = 50_000, 2_000_000
#: A round of refinement takes a step for each arc, and this many for each point.
SYMMETRY_ROUND_STEPS_PER_POINT = 8
#: Python's steps for each point of a refinement, and for each arc of a verification.
SYMMETRY_STEPS_PER_POINT, SYMMETRY_STEPS_PER_ARC = 40, 15

# Exclusion functions

#: An expansion costs this many steps, and this many more for each vertex and edge.
EXCLUSION_STEPS, EXCLUSION_STEPS_PER_ELEMENT = 20, 0.25
#: The beams' part of the expansions, and their part once this many in a row have found nothing.
EXCLUSION_BEAM_SHARE, EXCLUSION_BEAM_IDLE_SHARE, EXCLUSION_BEAM_PATIENCE = 0.5, 0.03, 6
#: Choosing a wider beam's next level would hold up a stop.
EXCLUSION_BEAM_MOST_WIDTH = 2**18
#: What each place in a beam takes: for its candidates, and for each level that it could have.
EXCLUSION_BEAM_BYTES, EXCLUSION_BEAM_BYTES_PER_ELEMENT = 400, 8

# Branch and cut

#: Open nodes handed to one turn. More would cost more to pass around than they would be used.
CUT_NODES_PER_TURN = 64
#: A dive goes on while its bound is within this part of the gap from the best open bound.
CUT_DIVE_DEPTH = 0.5
#: Rounding the relaxation's solutions to walks may waste this part of the time. Unless there are
#: limits it may take this part in all, as its small gains would hold up the bound.
CUT_ROUNDING_SHARE, CUT_MOST_ROUNDING = 0.1, 0.15
#: It takes this many steps for each vertex at a time.
CUT_ROUNDING_STEPS_PER_VERTEX = 400
#: It waits while each round of cuts at the root closes more than this part of the gap.
CUT_FAST_FALL = 0.03
#: Under limits, rounding is annealing, which needs this many times as long.
CUT_LIMITED_ROUNDING_FACTOR = 5
#: Smaller areas add rows and decide little. With more edges, finding them would hold up a stop.
AREA_LEAST_VERTICES, AREA_MOST_EDGES = 3, 200_000
#: The root is solved again, with the tree's cuts, each time that the effort has grown this much.
CUT_ROOT_GROWTH = 3
#: If the last time closed this part of the gap, it is due after this much growth instead.
CUT_ROOT_GAIN, CUT_ROOT_QUICK_GROWTH = 0.02, 1.1
#: What the relaxation takes, with its cuts and its factors.
CUT_BYTES_PER_VERTEX, CUT_BYTES_PER_EDGE = 6000, 600
#: Its usual share, and its share when the gap is down to its last step, which only cuts close.
CUT_SHARE, CUT_SHARE_AT_LAST_STEP = 3, 8
#: It seldom proves an induced walk, so there it earns its share by holding the best bound: these
#: are its shares while it does and while it does not. With weights its bound is often far the best.
CUT_INDUCED_SHARES, CUT_WEIGHTED_INDUCED_SHARES = (1, 0.1), (4, 0.5)
CUT_INDUCED_SHARE_NEAR_PROOF = 0.02

# Large neighbourhood search

#: A smaller part is as quickly solved whole.
WINDOW_LEAST_EDGES = 300
#: Its share while it keeps finding longer walks.
WINDOW_SHARE = 3
#: It waits until local search has had this many steps for each edge.
WINDOW_DELAY_PER_EDGE = 300
#: The vertices of the first window, and of the least that could gain.
WINDOW_FIRST_SIZE, WINDOW_LEAST_SIZE = 40, 4
#: Windows grow and shrink by these factors, so that most of them fit their budget.
WINDOW_GROWTH, WINDOW_SHRINKAGE = 1.08, 0.89
#: The kinds of window, by the least value in the relaxation of the edges that they free.
WINDOW_LEAST_VALUES = 0, 0.1, 0.003
#: A window is tried if pruning by this factor would fit it in, and given up at this many budgets.
WINDOW_MOST_PRUNING, WINDOW_OVERRUN = 1000, 3
#: The part of its budget that goes to annealing its decomposition.
WINDOW_ANNEALING = 0.2
#: Building and decomposing a window costs about this many steps for each of its edges.
WINDOW_STEPS_PER_EDGE = 250
#: Choosing it costs this many for each edge of its vertices.
WINDOW_CHOICE_STEPS = 2
#: A window's first budget: a few times the cost of building it.
WINDOW_FIRST_BUDGET = 150_000
#: A dearer window would keep its worker from the news for seconds.
WINDOW_MOST_BUDGET = 40_000_000
#: The budget doubles once windows have covered the graph this many times without a gain.
WINDOW_IDLE_COVERS = 3
#: Sweeps of Lagrangian multipliers, for a window whose pass costs enough to repay them.
WINDOW_SWEEPS = 20

# The beam

#: It waits for this many steps for each edge, by which time the easy problems are proved.
BEAM_DELAY_PER_EDGE = 300
#: Steps for each vertex that count as fruitful from the start: about its first two passes.
BEAM_GRACE_PER_VERTEX = 30_000
#: With more edges for each vertex, only a core can be narrow.
BEAM_MOST_DENSITY = 6
#: Picking out a core costs this many steps for each edge.
BEAM_CHOICE_STEPS = 5
#: Its share while it keeps finding longer walks.
BEAM_SHARE = 4
#: While the gap is over this part of the bound, each new solution of the relaxation is worth
#: rounding, and its share decays no further than this factor.
BEAM_WIDE_GAP, BEAM_LEAST_FRESHNESS = 0.01, 0.5
#: The rows that a table keeps in the first pass, and their growth from one pass to the next.
BEAM_FIRST_WIDTH, BEAM_GROWTH = 300, 3
#: Passes that round are each on new edges, so their width grows slowly, and only to this.
BEAM_ROUNDING_GROWTH, BEAM_ROUNDING_WIDTH = 1.3, 1000
#: Annealing gets this many steps for each edge, or as many as the last pass took. The width says
#: little about those, as a good incumbent prunes most tables far below it.
BEAM_LEAST_ANNEALING = 1500
#: Annealing has not been seen to bring a dearer decomposition within reach.
BEAM_MOST_FIRST_ESTIMATE = 1e20
#: The least value of the first core's edges, and its factor when a core is too wide or too easy.
BEAM_CORE_VALUE, BEAM_CORE_SHRINKAGE = 0.001, 10

# Clause learning

#: It waits until the others have taken this many steps, and this many more for each edge: by then
#: they have closed the easy problems, which are spared its import and its clauses.
SAT_DELAY, SAT_DELAY_PER_EDGE = 50_000_000, 3000
#: With more edges, merging one cover takes long enough to hold up a stop.
SAT_MOST_EDGES = 200_000
#: Clauses count badly, so the bound may leave out only this many vertices.
SAT_MOST_SKIPPED = 4
#: Its share where the bound leaves out none, which is enough to keep one worker to itself; and
#: where it leaves out some, or another proof is near.
SAT_SHARE, SAT_SMALL_SHARE = 12, 0.5
#: What the graph and the clauses take, for each edge and each vertex.
SAT_BYTES_PER_EDGE = 3000
#: Up to this many edges at a vertex or across a cut, their subsets are listed, with no counter.
SAT_MOST_LISTED = 8
#: The solver comes back after about this many propagations, so that a stop is prompt.
SAT_SLICE_PROPAGATIONS = 300_000
#: Steps for a propagation, for handing over a clause, and for each edge when a cover is merged.
SAT_STEPS_PER_PROPAGATION, SAT_STEPS_PER_CLAUSE, SAT_STEPS_PER_COVER_EDGE = 15, 300, 100
