"""Every tuned number of the engine, with its unit and its reason.

None of them bears on which solutions there are. *Work* is counted, never timed, and one unit of it
is roughly a nanosecond of one core. A number that *fixes shards* must be the same on all machines
that share a job, so it changes only with the version. The choices that rest on these numbers are
explained where they are made, most of them in `planner/`.
"""

# -- Budgets ---------------------------------------------------------------------------------------

# The bytes that one block's diagram may take, unless the user says otherwise.
MEMORY = 1 << 30

# An exact job with more work than REACH is refused, since it should be the user's own decision. A
# job with more than WARNING_WORK is announced before it starts.
REACH = 600 * 10**9
WARNING_WORK = 60 * 10**9

# The words in a batch. 1 MiB hides the cost of a Python call, and still stays in the cache.
BATCH_WORDS = 1 << 17

# The work in one call of a kernel, which Ctrl-C has to wait for.
WORK_PER_CALL = 20_000_000

# From this many edges on, NumPy finds blocks and forests sooner than plain Python does.
ARRAY_EDGES = 3000

# -- The truth table -------------------------------------------------------------------------------

# Up to these sizes, Python's integers test all assignments before Numba would have loaded. A
# formula also needs an elimination, whose steps cost Python's time however few the lanes are.
TABLE_GRAPH_BITS = 1 << 24  # rows x colourings
TABLE_LINEAR_BITS = 1 << 25  # rows x assignments x rank
TABLE_ELIMINATION_STEPS = 1 << 22  # rows x rank^2

# With fewer independent cycles than this, the sets of dropped rows can be tried one by one, as long
# as that stays quicker than compiling.
TABLE_CYCLES = 8
TABLE_DROPPED_STEPS = 4_000_000  # sets of dropped rows x rows

# From this many independent cycles on, a graph's conflicts are worth a compiled search.
TABLE_CONFLICT_CYCLES = 14

# A larger table is made again when it is needed, so that many blocks do not fill the memory.
TABLE_KEPT_WORDS = 1 << 13
TABLE_KEPT_BATCHES = 16  # for a table that is spread over the rows of a whole problem

# A census counts small graphs side by side. It takes enough of them to hide NumPy's calls, and few
# enough for the arrays to stay in the cache. A graph with more vertices fills the arrays by itself.
MANY_GRAPHS_VERTICES = 16
MANY_GRAPHS_LANES = 1 << 20  # graphs x colourings
MANY_GRAPHS_AT_ONCE = 2048

# A census reads a window of lines and groups them by order. The window gives each order many
# graphs, while the output still flows. A very long line ends its window, which keeps the memory
# flat.
WINDOW_GRAPHS = 8192
WINDOW_LANES = 1 << 23  # graphs x colourings, which is the limit when the graphs are larger
WINDOW_LINE = 1 << 16  # letters

# Up to this many lanes, elimination is faster when it takes one lane at a time.
FEW_LANES = 32

# -- Orders of vertices and pivots. All of these fix shards. ---------------------------------------

# The most orders to try. There are hardly more corners, sides and starts than this, and a large
# graph gets fewer tries.
ORDER_TRIES = 48
ORDER_EDGE_VISITS = 400_000  # edges x orders

# The tries must cost less than the job that they speed up. Visiting an edge costs as much as 100
# states of a diagram, and a bit-sliced search tests 2^8 colourings in the time of one state.
ORDER_STATES_PER_VISIT = 100
ORDER_SEARCH_GAIN_BITS = 8

# The early tries can halve the frontier, and later ones gain far less. So the early tries end if
# even half the frontier would be too wide, and the later ones if a small gain would not make a
# diagram fit.
ORDER_EARLY_TRIES = 12
ORDER_HALVABLE_COST = 4**34  # states
ORDER_USABLE_COST = 4**22  # states

# The beam search improves the best order. With fewer vertices a search by cubes does the job, and
# with more the beam is slow. A diagram below the least cost is built sooner than it is improved.
BEAM_VERTICES = range(33, 301)
BEAM_LEAST_COST = 3_000_000  # states

# The beam takes a fraction of a second at most, and each prefix in it must be able to save that
# many states.
BEAM_PREFIXES = 12_000  # width x vertices
BEAM_STATES_PER_WIDTH = 400_000

# On a larger block, the pivots are taken as they come.
PIVOT_SEARCH_STEPS = 2_000_000  # rows x free bits

# With more variables in a row than this, the graph of variables that share a row shows no good
# order.
SPARSE_ROW = 16

# -- Tree decompositions ---------------------------------------------------------------------------

# The most neighbours that a vertex may have when it is eliminated. With more, the tables are too
# large.
WIDEST_TREE = 8

# Up to this width, the joins take less time than finding an order for a diagram, provided that the
# block has more than QUICKLY_ORDERED vertices.
NARROW_TREE = 4
QUICKLY_ORDERED = 200

# A diagram is small if no frontier has more vertices than this.
NARROW_FRONTIER = 7

# On a block with more edges, a small minor is tried first, so that a wide block fails quickly.
MINOR_FROM_EDGES = 20_000
MINOR_VERTICES = 400

# The pairs of states that the distinct joins may have together, which take a few seconds. A large
# block is allowed more for each row.
TREE_PAIRS = 1_500_000
TREE_PAIRS_PER_ROW = 1500

# The work for one pair of states, and its memory while its join is worked out.
PAIR_WORK = 1500
PAIR_BYTES = 120

# The memory for an entry of a table, besides its digits.
NUMBER_BYTES = 40

# -- The decision diagram --------------------------------------------------------------------------

# The work to build a node, and its memory: two arcs, a weight for sampling, and room to move.
NODE_WORK = 100
NODE_BYTES = 24

# NumPy builds this many nodes in the time that loading a kernel takes. Its calls for one level cost
# as much as NUMPY_LEVEL_NODES nodes.
NUMPY_NODES = 3_000_000
NUMPY_LEVEL_NODES = 600

# On a block with more than WIDE_PREFIX vertices, we first order only that many. If their frontier
# exceeds WIDE_FRONTIER, no other order will bring it within reach, and none is sought.
WIDE_PREFIX = 1500
WIDE_FRONTIER = 100

# A step copies the states of a level, so this many bytes of them count as a node of the budget.
STATE_BYTES_PER_NODE = 4

# A level with fewer states says nothing about the wider levels to come.
FORECAST_STATES = 1000

# A diagram of this size is built in the time of a short trial, so no other solver is worth a look.
# It may have more nodes for each row, since any solver has to set each row up.
QUICK_NODES = 20_000
QUICK_NODES_PER_ROW = 200

# A larger diagram would keep the first solution of a listing waiting.
LISTING_NODES = 3_000_000
LISTING_NODES_PER_ROW = 500

# In the time of building one node, a search tests this many colourings of a graph, or this many
# assignments of a linear block.
COLOURINGS_PER_NODE = 1024
ASSIGNMENTS_PER_NODE = 128

# A diagram that may not fit is given up after the work of a full pass, divided by this.
DIAGRAM_SHARE = 4

# No pass gets through a block with more free bits, so its diagram gets the whole budget.
EXHAUSTIBLE_BITS = 45

# The most levels in the tables of suffixes. Each level costs a pass over the tables to set up.
SUFFIX_LEVELS = 256

# The tables take this many batches, so that they stay in the cache. While a node has fewer than
# SUFFIX_LONG_RUN suffixes, the short runs cost more than cache misses do, and the tables may be
# SUFFIX_GROWTH times as large.
SUFFIX_BATCHES = 2
SUFFIX_LONG_RUN = 100
SUFFIX_GROWTH = 12

# -- Counting by size ------------------------------------------------------------------------------

# The forecast of memory is a high one, so it may be this many times the user's budget.
SIZES_BUDGETS = 2

# `decimal` multiplies in the schoolbook way if a factor has fewer than FOURIER_DIGITS digits, and
# the work then grows with the pairs of digits. Otherwise it grows with the digits of the product.
FOURIER_DIGITS = 4864
DIGIT_PAIRS_PER_WORK = 75
FOURIER_COST_PER_DIGIT = 40

# The work of the other operations on polynomials.
WIDENING_COST_PER_DIGIT = 8  # to write a packed polynomial again with a wider field
CONVERSION_COST = 0.3  # times digits^1.6, to turn a coefficient into an `int`
TERM_COST = 1000  # for the Python around the product with one term
ADDITION_COST_PER_BYTE = 1  # to shift and add the polynomials of a diagram
MULTIPARTITE_STEP_COST = 300  # for a step on a multipartite graph, plus 1 for each byte

# A product needs the memory of this many polynomials for its transforms and its texts.
SPARE_POLYNOMIALS = 16

# -- Search by cubes -------------------------------------------------------------------------------

# The free bits below a cube. They repay the work of opening it, and keep its output bounded.
LOW_BITS = 17

# The bits that are tested at once, in the 1,024 lanes of `machine.bit_slicing`. A batch must hold
# all the lanes, so fewer bits are taken if a solution has more than LONG_ROW_WORDS words.
BIT_SLICED = 10
BIT_SLICED_FOR_LONG_ROWS = 6
LONG_ROW_WORDS = 128

# Elimination in lanes suits only a few open rows. The rank in that product is capped at about the
# most slots that the open rows leave unlocked.
BIT_SLICED_ELIMINATION_STEPS = 4_000_000  # open rows x rank^2
BIT_SLICED_ELIMINATION_RANK = 200

# Many cubes are made in one go, to hide NumPy's calls. A large block gets fewer, or its first
# solution would wait.
CUBES_AT_ONCE = 1024
CUBE_BYTES = 200_000  # cubes x rows

# The work of a trial. The short one is enough wherever solutions are common, and the long one
# follows if it found too few to judge by.
SHORT_TRIAL = 2_000_000
LONG_TRIAL = 60_000_000

# The very first cube is given up after this many times the work of the trial. It is then taken to
# need TRIAL_PENALTY times the work done so far.
TRIAL_OVERRUN = 10
TRIAL_PENALTY = 1 << 20

# With fewer than FAIR_SOLUTIONS, a trial's estimate is mere chance. With AMPLE_SOLUTIONS, a longer
# trial would tell nothing new.
FAIR_SOLUTIONS = 100
AMPLE_SOLUTIONS = 1000

# A search that ends within this work cannot stall for long.
SOON_OVER = 20 * LONG_TRIAL

# If a random colouring cuts off this many vertices, only about one in e^20 is a solution.
CUT_OFF_VERTICES = 20

# Expanding series-parallel classes pays if it saves this many free bits, or if it divides the rows
# by CLASSES_SHRINKING.
CLASSES_SAVED_BITS = 3
CLASSES_SHRINKING = 2

# Tableau search is likely to win if frontal elimination takes this much work for each solution.
BACKTRACKING_WORK = 1000

# A frontal elimination with no more work than this is taken without a look at tableau search.
FRONTAL_UNRIVALLED = REACH // 100

# -- Reverse search and bursts ---------------------------------------------------------------------

# On a block with fewer vertices, bursts fall back to plain reverse search.
BURSTS_RANK = 60

# The work of plain reverse search for each row of a solution. Bursts take about 1.
REVERSE_WORK_PER_ROW = 100

# The cubes that are found in one go. Each gives thousands of solutions.
BURST_CUBES = 64

# This many independent cycles give the top more solutions than anyone lists. It takes more if the
# leaves of a BFS tree were taken off, because the top is then thin.
RICH_CYCLES = 16
RICH_CYCLES_WITHOUT_LEAVES = 32

# A rich block is first sought among this many vertices, where it is quicker to find.
RICH_PREFIXES = (1 << 11, 1 << 14)

# Meeting conditions is NP-hard, so only this many spanning trees are tried. The search starts
# afresh after GREEDY_PATIENCE tries with no gain, which is as many as a large graph needs.
GREEDY_TRIES = 100
GREEDY_PATIENCE = 10

# -- The best solution -----------------------------------------------------------------------------

# With this many free bits, or this many vertices in a greedy frontier, a pass or a diagram ends
# before HiGHS has loaded.
QUICK_PASS_BITS = 22
SMALL_PATHWIDTH = 9

# The same limits once a gap is left. A pass may now take seconds, since branching can take longer.
GAP_PASS_BITS = 30
GAP_PATHWIDTH = 18

# A frontier that is too wide mostly shows within the first vertices, as many as this times the
# width.
PREFIX_PER_WIDTH = 6

# Finding an order for a block with more rows would take too much of a time limit.
PATHWIDTH_ROWS = 200_000

# The work that a ranking may spend on its optimum, before that counts as out of reach.
RANKING_PROOF_WORK = 30 * 10**9

# The bits of the scaled weights' sum. They leave room for halves and dual values, and are exact in
# floats.
SCALED_BITS = 44

# The edges or vertices that plain Python goes through between two pauses.
PYTHON_STEPS_PER_PAUSE = 20_000

# A block with more rows is annealed before its reductions, which are slow.
UNREDUCED_ROWS = 100_000

# Gaps are measured in edges of median weight. Branching closes no gap to a cycle bound that exceeds
# HOPELESS_GAP, and the linear program alone closes a gap below WIDE_GAP quickly.
HOPELESS_GAP = 12
WIDE_GAP = 30

# At first, a ranking makes this many passes for each median weight of loss.
STRIDES_PER_WEIGHT = 4

# The time between two looks of an idle thread for a block to help with, and between two looks at
# the best solution so far.
HELPER_NAP_SECONDS = 0.01
PROGRESS_SECONDS = 0.1

# -- Annealing -------------------------------------------------------------------------------------

# The first run is short, since rounding the linear program does the rest. Later runs grow up to
# MOST_SWEEPS, past which several runs do better than one long one.
FIRST_SWEEPS = 100
MOST_SWEEPS = 20_000

# After this many sweeps at temperature 0, hardly any flip gains.
POLISHING_SWEEPS = 4

# The fewest sweeps in a call of the kernel, which starts by going through all the arcs.
LEAST_SWEEPS = 25

# A run starts a little above the temperature at which a spin glass freezes. At its end, a flip that
# loses one edge happens once in 4,000 tries.
HOT = 0.6  # times the mean weight x sqrt(degree)
COLD = 0.12  # times the mean weight

# The random variates that a run draws for each sweep, so that few sweeps read the same ones.
NOISE = 16

# Annealing gets a small share of the work, since the linear program mostly finds the optimum by
# itself. It gets most of the work when no proof is in sight.
ANNEALING = 0.15
HOPELESS_ANNEALING = 0.9

# The further runs that come before the linear program, if the gap is wide.
EARLY_RUNS = 3

# The share of the work that goes to exchanges of edges, while the best colouring is no solution.
EXCHANGES = 0.5

# These take the place of HOT and FIRST_SWEEPS for exchanges. A tree freezes at a lower temperature
# than single vertices do.
HOT_EXCHANGES = 0.3
FIRST_EXCHANGE_SWEEPS = 30

# The work of the exchanges that come before a large diagram, which gives nothing for many seconds.
EXCHANGES_BEFORE_DIAGRAM = 10**9

# A move may flip this many vertices of average degree, and k times as many once in k moves.
SUBTREE_VERTICES = 4

# -- Bounds ----------------------------------------------------------------------------------------

# The most edges in a path, for each pass of a cycle packing before the last.
PACKED_PATHS = (2, 3, 4, 6)

# The certificate for n vertices takes 8 n^2 bytes, and at this size a second or two.
SEMIDEFINITE_VERTICES = 5000

# The rows that are factorised between two checks, which are enough for a fast matrix product.
CHOLESKY_ROWS = 128

# The coordinates of a vector in the mixing method. The optimum seldom needs more.
MIXING_RANK = 32

# The sweeps before each try at a certificate.
MIXING_SWEEPS = (20, 40, 80, 160, 320, 640, 1280)

# A vector moves this many times the way to its best value. From 2 on, the sweeps would not
# converge.
OVERSHOOT = 1.7

# The margin is the share by which y is raised for a certificate. It shrinks after each certificate
# that holds, until a tighter bound would not be worth a factorisation.
FIRST_MARGIN = 0.02
MARGIN_SHRINKING = 8
LAST_MARGIN = 1e-5

# A smaller share of an edge is the solver's noise, or is not worth an inequality.
VIOLATION = 1e-3

# Each step adds this share of an edge to the length of a path. The first, larger value finds short
# and much violated cycles, which keep the program sparse. If that finds fewer than one cycle for
# every EDGES_PER_CYCLE edges, the smaller value follows, which only lets short cycles win ties.
FIRST_HOP_LENGTH = 0.01
HOP_LENGTH = 1e-5
EDGES_PER_CYCLE = 20

# The room for the inequalities from one call of a kernel.
CYCLES_AT_ONCE = 4096
LITERALS_AT_ONCE = 1 << 16

# An inequality is removed when it has been slack in this many solves in a row.
IDLE_SOLVES = 3

# Cutting stops unless the bound rises by the share STALL of the gap within this many rounds, at the
# root or below a branch.
ROOT_PATIENCE = 6
NODE_PATIENCE = 2
STALL = 0.1

# HiGHS factors its basis at each call, so a call does this much work, and at least this many pivots
# however large the program is.
LP_WORK_PER_CALL = 100_000_000
LEAST_PIVOTS = 50

# The interior-point method cannot pause, and takes long on more edges than this. Its dual values
# are used unless their bound falls short of the simplex method's by CENTRAL_LOSS.
CENTRAL_EDGES = 30_000
CENTRAL_LOSS = 0.01  # edges of median weight

# -- The work that solvers count -------------------------------------------------------------------

# The bit-sliced search.
CUBE_COST = 20  # to make a cube, plus 1 for each of its bits
OPEN_COST_PER_EDGE = 12  # to colour the top and find its components
DECIDE_COST = 25  # to put a middle vertex on a side
SURE_LANES_COST = 20  # for 1,024 colourings that are plainly all connected
LANES_COST = 60  # to start the test of 1,024 colourings
SPREAD_COST = 6  # to carry 1,024 lanes over one link

# The searches of linear blocks.
PIVOT_COST = 30  # for a node of tableau search, besides its tableau
LOAD_COST = 3  # to put one entry of a vector into 1,024 lanes
ELIMINATE_COST = 2  # for one entry of the basis in 1,024 lanes
CLASSES_COST = 50  # to count what one solution of the classes stands for

# The cycle search and reverse search.
CYCLE_COST = 50  # for a vertex in the search that looks ahead of a path
SCAN_COST = 20  # to start a scan
SCAN_COST_PER_ARC = 4

# Branch and cut.
FLIP_COST = 8  # to consider a flip
ARCS_PER_WORK = 8  # arcs of a sweep for each unit of work, since few vertices flip
EXCHANGE_COST_PER_ARC = 70  # in a sweep of exchanges
REPORT_COST_PER_ROW = 300  # that has to pass between two colourings that are reported
PATH_COST_PER_ARC = 12  # in a search for an inequality
PACKING_COST_PER_ARC = 4  # in a search for a cycle to pack
PIVOT_WORK = 10_000  # for a pivot of the simplex method
PIVOT_WORK_PER_LITERAL = 5  # more for each entry of the program
PIVOTS_PER_START = 30  # pivots that cost as much as starting HiGHS again
PLACE_COST = 15  # for each pair of a vertex, in the search near the optimum

# What a question spends on each word of a solution.
SIZE_COST = 1  # to take its size or its rank
COLUMN_COST = 3  # to add it to the frequencies
SCORE_COST = 8  # to score it in the passes of a ranking

# -- Estimates -------------------------------------------------------------------------------------

# A set has enough annealing runs to judge their spread, and eight workers can share it.
RUNS = 32
RUNS_PER_TASK = 4

# This many runs must end in a solution before their spread is trusted.
LEAST_RUNS = 48

# The steps of the first runs, which serve only to find where the variance is.
FIRST_STEPS = 16

# At first, the schedule ends where this many roots are expected in the whole block. It goes lower
# if the share of the runs that end connected is below LEAST_CONNECTED.
LAST_ROOTS = 0.05
LEAST_CONNECTED = 0.85

# The variance of the log weights falls in proportion as the steps rise, which tells how many steps
# reach the aim. At more than FAR_FROM_EVEN times the aim, the variance is too rough to go by.
AIMED_VARIANCE = 0.45
FAR_FROM_EVEN = 7

# The points at which a schedule is fitted. More of them would fit the noise.
SCHEDULE_KNOTS = 33

# The evenly spaced steps for each step that is spaced by variance.
EVEN_STEPS = 0.15

# The largest relative variance of weights that count as even. Half of the runs are then effective.
WEIGHT_VARIANCE = 1.0

# Runs must match those with fewer steps within this many standard errors.
AGREEMENT = 3

# A vertex of lower degree still flips late enough in a run.
HUB_DEGREE = 10

# Fewer edges than this between the regions of two hubs cannot hide many solutions.
LINK_EDGES = 5

# Only this many pairs of hubs are watched, since the triples grow with the square of that.
MOST_LINKS = 256

# This many runs give the order of magnitude of an arrangement that no run has reached.
PROBE_RUNS = 4

# If the quartiles of the log weights are further apart, a probe would tell nothing.
STEADY_SPREAD = 2

# An arrangement needs no stratum of its own if more than one in this many runs reach it.
RARE_ONE_IN = 8

# A part becomes a stratum if this many runs should have reached it, which chance explains once in
# 400 times. A probe that finds the share SUSPECT of that is confirmed by a whole set of runs.
MISSED_RUNS = 6
SUSPECT = 0.5

# An unreached part with a larger share of the solutions holds up convergence.
NEGLIGIBLE_SHARE = 0.02

# A bias of this many standard errors costs an interval little of its coverage.
NEGLIGIBLE_ERRORS = 0.5

# The logarithm of an estimate that has just converged is too low, on average, by up to about this
# multiple of its variance. On twelve graphs with known counts, the multiple was between 0 and 2.2.
SELECTION_BIAS = 2

# A large sample starts from the ends of this many sets of runs.
SAMPLE_SETS = 4

# To forget its start, a sample takes this many times the sweeps between unrelated states.
FORGETTING = 16

# The solutions that are taken from each run's chain, for frequencies.
CHAIN_LOOKS = 256

# The work for one step of a run.
RUN_COST_PER_VERTEX = 70
RUN_COST_PER_EDGE = 25

# The rounds of random assignments between two looks at their share, and the work of a round for
# each row. In general XOR, that work is for each row and variable.
ROUNDS = 4
ROUND_COST = 4000

# A pilot goes on until it has found PILOT_HITS solutions. That tells how many draws give
# LEAST_HITS, which is enough for their share to be trusted.
PILOT_HITS = 25
LEAST_HITS = 100

# The quick estimate in a refusal is limited by work, so that it is repeatable. It also has a time
# limit, because planning and cache misses are not counted as work.
REFUSAL_WORK = 2 * 10**9
REFUSAL_SECONDS = 2.5

# The most binomials that are summed exactly. The time grows with the square of their number.
SUMMED_BINOMIALS = 2000

# The tree of tableau search is sampled in plain Python, and so only up to this size.
ESTIMATE_TREE_STEPS = 500_000  # rows x rank

# -- Sides and orbits ------------------------------------------------------------------------------

# NumPy turns this much into sides before a kernel is loaded.
INTERPRETED_SIDES = 5_000_000  # solutions x rows

# The kernel's tables for a larger graph would not stay in the cache.
TABLED_SIDES = 1 << 19  # rows x vertices

# NumPy compares this much before a kernel is loaded. It takes several calls for each automorphism
# and batch, so a larger group goes to the kernel at once.
INTERPRETED_ORBITS = 700_000  # solutions x classes
INTERPRETED_GROUP = 2000

# The most automorphisms besides those of twins. Every one of them is stored and tried.
LARGEST_GROUP = 2_000_000

# Up to these sizes, a refusal can afford the exact order of the group. With more vertices, the
# factorials of the twins take too long.
EXACT_ORDER_STEPS = 100_000  # bases x arcs
EXACT_ORDER_VERTICES = 10_000

# A vector is a way to split the classes of twins. FEW_VECTORS of them are always tried, and up to
# MOST_VECTORS if that beats a listing. Testing one takes as long as listing SOLUTIONS_PER_VECTOR.
FEW_VECTORS = 100_000
MOST_VECTORS = 10**9
SOLUTIONS_PER_VECTOR = 30

# The vectors x classes that are tested together, and the vectors x vertices that are written.
VECTORS_AT_ONCE = 1 << 19

# -- Induced subgraphs -----------------------------------------------------------------------------

# NumPy tries all colourings of this many vertices before a kernel would have loaded.
INDUCED_TABLE_VERTICES = 13

# A census counts graphs with more vertices faster one by one.
MANY_INDUCED_VERTICES = 14

# The solutions that fit in a component's first store, which then doubles.
INDUCED_FIRST_ROOM = 256

# The size of a batch.
INDUCED_BATCH_BITS = 1 << 20  # solutions x vertices

# -- Questions -------------------------------------------------------------------------------------

# The opening gives a screenful of solutions, at little more than the cost of one. It is also used
# when there are more than OPENING_BLOCKS small blocks, whose tables would keep the first solution
# waiting.
OPENING = 32
OPENING_BLOCKS = 64

# A block with more solutions is worth leading a listing by itself.
SHORT_TABLE = 1024

# The words in a batch of a block that turns slowly. There may be thousands of such blocks.
WHEEL_WORDS = 256

# A task of a listing gives this many batches, which bounds the memory in flight. A task of a count
# has a small result, so it covers many such tasks.
TASK_BATCHES = 8
LISTING_TASKS_PER_COUNTING_TASK = 64

# The work of a task, which is long beside the Python around it and short beside the wait for
# Ctrl-C.
TASK_WORK = 50_000_000

# Each job gets at least this many tasks, so that the workers finish together.
TASKS_PER_JOB = 4

# The tasks in flight for each job: one that runs, and one that waits.
TASKS_AHEAD = 2

# A failed task is tried again, since Dask fails a task whose worker dies just after finishing it.
TASK_RETRIES = 2

# A worker keeps this many solvers, so that a task needs to carry only its block.
REBUILT_SOLVERS = 4

# A family whose solutions fit in this many words is ranked with no compiler.
RANKED_OUTRIGHT_WORDS = 1 << 18

# Most users want only the first few solutions of a ranking, so its first buffer is small. The
# buffer then grows fast, so that the passes add up to little, up to a size that keeps the memory
# flat.
RANK_FIRST_BUFFER = 256  # solutions
RANK_GROWTH = 8
RANK_BUFFER_WORDS = 1 << 21

# The next stride is longer if a pass adds less than this share of the solutions listed so far.
RANK_LEAST_GAIN = 0.3

# A walk's first batch has only this many solutions, so that the slack can shrink early.
RANK_FIRST_ROOM = 128

# The most that rounded weights may leave to be compared exactly.
NEAR_TIE_BITS = 1 << 26  # solutions x rows

# A round draws many assignments at once, to hide Python's steps, but within a bound on its memory.
REJECTION_LANES = range(64, (1 << 14) + 1)
REJECTION_BITS = 1 << 25  # rows x lanes

# On a larger block, the lanes of a round are tested one at a time.
REJECTION_ELIMINATION_STEPS = 1 << 23  # rows x rank^2

# With fewer solutions in a trial round, a sample could wait for long.
REJECTION_HITS = 4

# -- Shards. Both of these fix shards. -------------------------------------------------------------

# With 2^9 patterns of the key rows each, the shards come out even.
SHARD_PATTERN_BITS = 9

# The bits of choice that an independent cycle is taken to give.
SHARD_BITS_PER_CYCLE = 2
