"""Every tuned number of the engine, with its unit and its reason.

None of them bears on which solutions there are. *Work* is counted, never timed, and one unit of it
is roughly a nanosecond of one core. Those marked "fixes shards" must be the same on all machines
that share a job, so they change only with the version.
"""

# Budgets

MEMORY = 1 << 30  # bytes for a block's diagram, unless the user says otherwise
REACH = 600 * 10**9  # work; a longer job should be the user's own decision
BATCH_WORDS = 1 << 17  # words; 1 MiB hides a Python call, and still stays in cache
WORK_PER_CALL = 20_000_000  # work in one call of a kernel, which Ctrl-C has to wait for
ARRAY_EDGES = 3000  # edges; from here on, NumPy finds blocks and forests sooner than plain Python

# The truth table

TABLE_GRAPH_BITS = 1 << 24  # rows x colourings; Python's integers finish before Numba has loaded
TABLE_LINEAR_BITS = 1 << 25  # rows x assignments x rank; the same, where lanes need elimination
TABLE_ELIMINATION_STEPS = 1 << 22  # rows x rank^2; each is a Python step, however few the lanes
TABLE_CYCLES = 8  # independent cycles; with fewer, sets of dropped rows can be tried one by one
TABLE_DROPPED_STEPS = 4_000_000  # such sets x rows; the most that stays quicker than compiling
TABLE_CONFLICT_CYCLES = 14  # independent cycles; a graph with more is worth a compiled search
TABLE_KEPT_WORDS = 1 << 13  # words; a larger table is made again, so many blocks fill no memory
TABLE_KEPT_BATCHES = 16  # batches; the same for a table that is spread over a whole problem's rows
MANY_GRAPHS_VERTICES = 16  # vertices; a larger graph fills the arrays by itself
MANY_GRAPHS_LANES = 1 << 20  # graphs x colourings counted together, so that arrays stay in cache
MANY_GRAPHS_AT_ONCE = 2048  # graphs; enough to hide NumPy's calls
WINDOW_GRAPHS = 8192  # lines grouped by order; each order gets many, and output still flows
WINDOW_LANES = 1 << 23  # graphs x colourings; the same, where the graphs are larger
WINDOW_LINE = 1 << 16  # letters; a longer line ends its window, which keeps the memory flat
FEW_LANES = 32  # lanes; up to here, elimination goes faster one lane at a time

# Orders of vertices and pivots (fixes shards)

ORDER_TRIES = 48  # candidates; there are hardly more corners, sides and starts to try
ORDER_EDGE_VISITS = 400_000  # edges x candidates; so that a large graph gets few tries
ORDER_STATES_PER_VISIT = 100  # states of a diagram that cost as much as visiting an edge here
ORDER_SEARCH_GAIN_BITS = 8  # bits; a bit-sliced search does 2^8 colourings in the time of a state
ORDER_EARLY_TRIES = 12  # candidates; these can halve the frontier, and later ones gain far less
ORDER_HALVABLE_COST = 4**34  # states; past this, even half the frontier is too wide
ORDER_USABLE_COST = 4**22  # states; past this, a small gain will not make a diagram fit
BEAM_VERTICES = range(
    33, 301
)  # vertices; a search by cubes does fewer, and the beam is slow on more
BEAM_LEAST_COST = 3_000_000  # states; a smaller diagram is built sooner than improved
BEAM_PREFIXES = 12_000  # width x vertices; keeps the beam to a fraction of a second
BEAM_STATES_PER_WIDTH = 400_000  # states that one more prefix in the beam must be able to save
PIVOT_SEARCH_STEPS = 2_000_000  # rows x free bits; past this, pivots are taken as they come
SPARSE_ROW = 16  # variables in a row; with more, the graph of those that meet shows no order

# Tree decompositions

WIDEST_TREE = 8  # neighbours of a vertex when it is eliminated; the tables of more are too large
NARROW_TREE = 4  # the same; up to here, the joins take less time than an order for a diagram,
QUICKLY_ORDERED = 200  # unless the block has no more vertices than this
NARROW_FRONTIER = 7  # vertices; a diagram with no wider frontier is small
MINOR_FROM_EDGES = 20_000  # edges; on more, a small minor is tried first, to fail quickly
MINOR_VERTICES = 400  # vertices of that minor
TREE_PAIRS = 1_500_000  # pairs of states that the distinct joins may have; a few seconds,
TREE_PAIRS_PER_ROW = 1500  # and so many more for each row
PAIR_WORK = 1500  # work for one such pair
PAIR_BYTES = 120  # bytes for it, while its join is worked out
NUMBER_BYTES = 40  # bytes of an entry of a table, besides its digits

# The decision diagram

NODE_BYTES = 24  # bytes a node: two arcs, a weight for sampling, and room to move
NUMPY_NODES = 3_000_000  # nodes; NumPy builds them in the time that loading a kernel takes
NUMPY_LEVEL_NODES = 600  # nodes that its calls for one level cost as much as
WIDE_PREFIX = 1500  # vertices; on a larger block, a look at so many can save finding an order
WIDE_FRONTIER = 100  # vertices; no other order will bring such a frontier within reach
NODE_WORK = 100  # work to build a node
STATE_BYTES_PER_NODE = 4  # bytes of a level's states that count as a node, as a step copies them
FORECAST_STATES = 1000  # states; a smaller level says nothing of the wider ones to come
QUICK_NODES = 20_000  # nodes; built in the time of a short trial, so nothing else is worth a look
QUICK_NODES_PER_ROW = 200  # nodes more for each row, since any solver has to set each row up
LISTING_NODES = 3_000_000  # nodes; a larger diagram would keep the first solution waiting
LISTING_NODES_PER_ROW = 500  # nodes more for each row, for the same reason as above
COLOURINGS_PER_NODE = (
    1024  # colourings that a bit-sliced search does in the time of building a node
)
ASSIGNMENTS_PER_NODE = 128  # the same for the assignments of a linear block
DIAGRAM_SHARE = 4  # a diagram that may not fit gets 1 / this of the work of a full pass
EXHAUSTIBLE_BITS = 45  # free bits; no pass gets through more, so the diagram gets its whole budget
SUFFIX_LEVELS = 256  # levels in the suffix tables; each costs a pass over them to set up
SUFFIX_BATCHES = 2  # batches of suffixes; so that the tables stay in cache
SUFFIX_LONG_RUN = 100  # suffixes a node; shorter runs cost more than cache misses do,
SUFFIX_GROWTH = 12  # and so the tables may then be this many times as large

# Counting by size

SIZES_BUDGETS = 2  # memory budgets that the long numbers of `sizes` may take, by a high estimate
FOURIER_DIGITS = 4864  # digits; `decimal` multiplies by a shorter factor in the schoolbook way,
DIGIT_PAIRS_PER_WORK = 75  # with so many pairs of digits for each unit of work,
FOURIER_COST_PER_DIGIT = 40  # and otherwise takes this work for each digit of the product
WIDENING_COST_PER_DIGIT = 8  # work to write a packed polynomial again with a wider field
CONVERSION_COST = 0.3  # work for digits^1.6, to turn a coefficient into an `int`
TERM_COST = 1000  # work of the Python around the product with one term
ADDITION_COST_PER_BYTE = 1  # work to shift and add the polynomials of a diagram
MULTIPARTITE_STEP_COST = 300  # work for each step that a multipartite graph may need, and its bytes
SPARE_POLYNOMIALS = 16  # polynomials whose memory a product takes for its transforms and texts

# Search by cubes

LOW_BITS = 17  # free bits below a cube; they repay opening it, and keep its output bounded
BIT_SLICED = 10  # bits tested at once: the 1,024 lanes of `machine.bit_slicing`
BIT_SLICED_FOR_LONG_ROWS = 6  # bits; a batch must hold all lanes, so long solutions get fewer
LONG_ROW_WORDS = 128  # words; 1,024 longer solutions overflow a batch
BIT_SLICED_ELIMINATION_STEPS = 4_000_000  # open rows x rank^2; elimination suits only a few rows
BIT_SLICED_ELIMINATION_RANK = 200  # rank; about the most that the open rows leave unlocked
CUBES_AT_ONCE = 1024  # cubes made in one go, to hide NumPy's calls
CUBE_BYTES = 200_000  # cubes x rows; fewer for a large block, whose first solution would wait
SHORT_TRIAL = 2_000_000  # work; enough wherever solutions are common
LONG_TRIAL = 60_000_000  # work; for when the short one found too few to judge by
TRIAL_OVERRUN = 10  # trials' worth of work at which the very first cube is given up
TRIAL_PENALTY = 1 << 20  # times the work so far that such a cube is taken to need
FAIR_SOLUTIONS = 100  # solutions; fewer make a trial's estimate mere chance
AMPLE_SOLUTIONS = 1000  # solutions; with these, a longer trial would tell nothing new
SOON_OVER = 20 * LONG_TRIAL  # work; a search that ends within this cannot stall for long
CUT_OFF_VERTICES = 20  # vertices that a random colouring cuts off; 1 in e^20 then is a solution
CLASSES_SAVED_BITS = 3  # free bits; saving fewer does not pay for multiplying out
CLASSES_SHRINKING = 2  # times fewer rows, which pays for it too
BACKTRACKING_WORK = 1000  # work a solution, at which plain backtracking is likely to win
FRONTAL_UNRIVALLED = REACH // 100  # work; a shorter elimination is taken with no look at a tableau

# Reverse search and bursts

BURSTS_RANK = 60  # vertices; on fewer, bursts fall back to plain reverse search
REVERSE_WORK_PER_ROW = 100  # work a solution and row of plain reverse search; bursts take about 1
BURST_CUBES = 64  # cubes found in one go; each gives thousands of solutions
RICH_CYCLES = 16  # independent cycles that give the top more solutions than anyone lists
RICH_CYCLES_WITHOUT_LEAVES = 32  # the same where leaves were taken off, which leaves a thin top
RICH_PREFIXES = (1 << 11, 1 << 14)  # vertices; a rich block among these is quicker to find
GREEDY_TRIES = 100  # spanning trees; meeting conditions is NP-hard, so the tries must end
GREEDY_PATIENCE = 10  # such tries with no gain before a fresh start; a large graph needs as many

# Branch and cut

QUICK_PASS_BITS = 22  # free bits; a diagram or a pass ends before HiGHS has loaded
GAP_PASS_BITS = 30  # free bits; a pass takes seconds, and branching over a gap can take longer
SMALL_PATHWIDTH = 9  # vertices in a greedy frontier; the diagram is then sure to be small
GAP_PATHWIDTH = 18  # the same, where it is worth a try since the other choice is to branch
PREFIX_PER_WIDTH = 6  # times that width; so many first vertices mostly show a wider frontier
PATHWIDTH_ROWS = 200_000  # rows; the order of a larger block would take too much of a time limit
RANKING_PROOF_WORK = 30 * 10**9  # work for a ranking's optimum, before it counts as out of reach
SCALED_BITS = 44  # bits of the scaled weights' sum: room for halves and duals, exact in floats
PYTHON_STEPS_PER_PAUSE = (
    20_000  # edges or vertices that plain Python goes through between two pauses
)
FIRST_SWEEPS = 100  # sweeps of the first annealing; rounding the linear program does the rest
MOST_SWEEPS = 20_000  # sweeps; past this, several runs do better than one long one
POLISHING_SWEEPS = 4  # sweeps at temperature 0, after which hardly a flip gains
HOT = 0.6  # times weight x sqrt(degree): a little above where a spin glass freezes
COLD = 0.12  # times the mean weight; a flip that loses one then happens once in 4,000
NOISE = 16  # random variates for each sweep of a run, so that few sweeps read the same ones
LEAST_SWEEPS = 25  # sweeps in a call of the kernel, which starts by going through all arcs
ANNEALING = 0.15  # share of the work; the linear program mostly finds the optimum by itself
HOPELESS_ANNEALING = 0.9  # the same where no proof is in sight
HOPELESS_GAP = 12  # edges of median weight; branching closes no wider gap to a cycle bound
WIDE_GAP = 30  # edges of median weight; the linear program alone closes a narrower one quickly
EARLY_RUNS = 3  # more runs of annealing before the linear program, where the gap is wide
UNREDUCED_ROWS = 100_000  # rows; a larger block is annealed before its reductions, which are slow
EXCHANGES = 0.5  # share of the work that goes to exchanges, while the best colouring is no solution
HOT_EXCHANGES = 0.3  # as HOT; a tree freezes lower than single vertices do
EXCHANGES_BEFORE_DIAGRAM = 10**9  # work; a large diagram gives nothing for many seconds
FIRST_EXCHANGE_SWEEPS = 30  # sweeps of the first run of exchanges
SUBTREE_VERTICES = 4  # average vertices that a move may flip; k times as many, once in k moves
PACKED_PATHS = (2, 3, 4, 6)  # edges in a path, in the passes of a packing before the last
SEMIDEFINITE_VERTICES = 5000  # vertices; the certificate takes 8 n^2 bytes, and a second or two
CHOLESKY_ROWS = 128  # rows factorised between two checks; enough for a fast matrix product
MIXING_RANK = 32  # coordinates of a vector; the optimum seldom needs more
MIXING_SWEEPS = (20, 40, 80, 160, 320, 640, 1280)  # sweeps between two tries at a certificate
OVERSHOOT = 1.7  # times the way to the best vector; from 2 on, the sweeps would not converge
FIRST_MARGIN = 0.02  # share by which y is raised for the first certificate
MARGIN_SHRINKING = 8  # times that the margin shrinks after each that holds
LAST_MARGIN = 1e-5  # share; a tighter bound would not be worth a factorisation
VIOLATION = 1e-3  # share of an edge; less is the solver's noise, or not worth an inequality
HOP_LENGTH = 1e-5  # share of an edge that each step adds to a path, so that short cycles win ties
FIRST_HOP_LENGTH = 0.01  # the same at first: short, much violated cycles keep the program sparse
EDGES_PER_CYCLE = 20  # edges searched for each one found; past this, long cycles are looked for too
CYCLES_AT_ONCE = 4096  # inequalities from one call of the kernel
LITERALS_AT_ONCE = 1 << 16  # and their entries
IDLE_SOLVES = 3  # solves in a row at which an inequality is slack, before it goes
ROOT_PATIENCE = 6  # rounds of inequalities over which the bound has to rise
NODE_PATIENCE = 2  # the same below a branch
STALL = 0.1  # share of the gap by which it has to rise
LP_WORK_PER_CALL = 100_000_000  # work in one call of HiGHS, which factors its basis at each
LEAST_PIVOTS = 50  # pivots in one call, however large the program
CENTRAL_EDGES = 30_000  # edges; the interior-point method cannot pause, and takes long on more
CENTRAL_LOSS = 0.01  # edges of median weight by which its bound may fall short of the simplex's
STRIDES_PER_WEIGHT = 4  # passes of a ranking, at first, for each median weight of loss
HELPER_NAP_SECONDS = 0.01  # seconds between two looks of an idle thread for a block to help with
PROGRESS_SECONDS = 0.1  # seconds between two looks at the best solution so far

# The work that a trial counts

CUBE_COST = 20  # work to make a cube, and 1 more for each of its bits
OPEN_COST_PER_EDGE = 12  # work to colour the top and find its components
DECIDE_COST = 25  # work to put a middle vertex on a side
SURE_LANES_COST = 20  # work for 1,024 colourings that are plainly all connected
LANES_COST = 60  # work to start the test of 1,024 colourings
SPREAD_COST = 6  # work to carry 1,024 lanes over one link
PIVOT_COST = 30  # work for a node of tableau search, beside its tableau
LOAD_COST = 3  # work to put one entry of a vector into 1,024 lanes
ELIMINATE_COST = 2  # work for one entry of the basis in 1,024 lanes
CLASSES_COST = 50  # work to count what one solution of the classes stands for
CYCLE_COST = 50  # work for a vertex in the search that looks ahead of a path
SCAN_COST = 20  # work to start a scan of reverse search
SCAN_COST_PER_ARC = 4  # work for an arc in it
FLIP_COST = 8  # work to consider a flip
ARCS_PER_WORK = 8  # arcs of a sweep for each unit of work, since few vertices flip
EXCHANGE_COST_PER_ARC = 70  # work for each arc of the graph, in a sweep of exchanges
REPORT_COST_PER_ROW = 300  # work that has to pass for each row, between two colourings reported
PATH_COST_PER_ARC = 12  # work for an arc in a search for an inequality
PACKING_COST_PER_ARC = 4  # the same in a search for a cycle to pack
PIVOT_WORK = 10_000  # work for a pivot of the simplex method,
PIVOT_WORK_PER_LITERAL = 5  # and more for each entry of the program
PIVOTS_PER_START = 30  # pivots that starting HiGHS again costs as much as
PLACE_COST = 15  # work for each pair of a vertex, in the search near the optimum
SIZE_COST = 1  # work for each word of a solution, to take its size or its rank
COLUMN_COST = 3  # the same, to add it to the frequencies
SCORE_COST = 8  # the same, to score it in the passes of a ranking

# Estimates

RUNS = 32  # annealing runs in a set; enough to judge their spread
RUNS_PER_TASK = 4  # runs; so that eight workers can share a set
LEAST_RUNS = 48  # runs that end in a solution, before their spread is trusted
FIRST_STEPS = 16  # steps of the first runs, which only find where the variance is
LAST_ROOTS = 0.05  # roots expected in the whole block at the last step, at first
LEAST_CONNECTED = 0.85  # share of runs; if fewer end connected, the schedule goes lower
AIMED_VARIANCE = 0.45  # of the log weights; it falls in proportion as the steps rise
FAR_FROM_EVEN = 7  # times that variance, past which it is too rough to aim by
SCHEDULE_KNOTS = 33  # points at which a schedule is fitted; more would fit noise
EVEN_STEPS = 0.15  # evenly spaced steps for each that is spaced by variance
WEIGHT_VARIANCE = 1.0  # relative, of the runs' weights; half of the runs then count
AGREEMENT = 3  # standard errors within which runs must match those with fewer steps
HUB_DEGREE = 10  # edges; a vertex with fewer still flips late enough in a run
LINK_EDGES = 5  # edges between two hubs' regions; fewer cannot hide many solutions
MOST_LINKS = 256  # pairs of hubs that are watched, since the triples grow with their square
PROBE_RUNS = 4  # runs that give the order of magnitude of an arrangement that no run has reached
STEADY_SPREAD = 2  # between the quartiles of the log weights; with more, a probe would tell nothing
RARE_ONE_IN = 8  # runs; an arrangement that more of them reach needs no stratum of its own
SUSPECT = 0.5  # of the share that makes a stratum; a probe that finds more gets a whole set of runs
MISSED_RUNS = 6  # runs that should have reached a part; chance explains that once in 400 times
NEGLIGIBLE_SHARE = 0.02  # of the solutions; a larger unreached part holds up convergence
NEGLIGIBLE_ERRORS = 0.5  # standard errors; a bias of so few costs an interval little coverage
# The logarithm of an estimate that has just converged is too low, on average, by up to about this
# multiple of its variance. On twelve graphs with known counts, the multiple was between 0 and 2.2.
SELECTION_BIAS = 2
SAMPLE_SETS = 4  # sets of runs from whose ends a large sample starts
FORGETTING = 16  # times the sweeps between unrelated states, for a sample to forget its start
CHAIN_LOOKS = 256  # solutions taken from each run's chain, for frequencies
RUN_COST_PER_VERTEX = 70  # work for one step of a run,
RUN_COST_PER_EDGE = 25  # and more for each edge
ROUNDS = 4  # rounds of random assignments between two looks at their share
ROUND_COST = 4000  # work in one for each row, and in general XOR for each row and variable
PILOT_HITS = 25  # solutions among random assignments, which tell how many draws are needed
LEAST_HITS = 100  # solutions that those draws should give, so that their share can be trusted
REFUSAL_WORK = 2 * 10**9  # work for the quick estimate in a refusal, which is then repeatable
REFUSAL_SECONDS = 2.5  # for the same, as planning and cache misses are not counted as work
SUMMED_BINOMIALS = 2000  # terms; the time to sum them exactly grows with their square
WARNING_WORK = 60 * 10**9  # work; an exact answer that takes longer is announced
ESTIMATE_TREE_STEPS = 500_000  # rows x rank; the tableau's tree is sampled in plain Python

# Sides and orbits

INTERPRETED_SIDES = 5_000_000  # solutions x rows that NumPy turns into sides before a kernel loads
TABLED_SIDES = 1 << 19  # rows x vertices; the tables for more would not stay in the cache
INTERPRETED_ORBITS = 700_000  # solutions x classes that NumPy compares before a kernel loads
INTERPRETED_GROUP = 2000  # automorphisms; each takes NumPy several calls for every batch
LARGEST_GROUP = 2_000_000  # automorphisms besides those of twins; every one is stored and tried
EXACT_ORDER_STEPS = 100_000  # bases x arcs; up to here, a refusal can afford the group's order
EXACT_ORDER_VERTICES = 10_000  # vertices; with more, the twins' factorials take too long for that
FEW_VECTORS = 100_000  # ways to split the classes of twins, which are all tried without more ado
MOST_VECTORS = 10**9  # the same, where they beat the listing
SOLUTIONS_PER_VECTOR = 30  # solutions that can be listed in the time of testing one such way
VECTORS_AT_ONCE = 1 << 19  # ways x classes that are tested together, or ways x vertices written

# Induced subgraphs

INDUCED_TABLE_VERTICES = 13  # vertices; NumPy tries all their colourings before a kernel has loaded
MANY_INDUCED_VERTICES = 14  # vertices; a census counts larger graphs faster one by one
INDUCED_FIRST_ROOM = 256  # solutions in a component's first store, which then doubles
INDUCED_BATCH_BITS = 1 << 20  # solutions x vertices in a batch

# Questions

OPENING = 32  # solutions before any planning; a screenful, at little more than the cost of one
OPENING_BLOCKS = 64  # blocks; the tables of more would keep the first solution waiting
SHORT_TABLE = 1024  # solutions; a block with more is worth leading a listing by itself
WHEEL_WORDS = 256  # words in a batch of a block that turns slowly; there may be thousands of them
TASK_BATCHES = 8  # batches that a listing's task gives, which bounds the memory in flight
LISTING_TASKS_PER_COUNTING_TASK = 64  # such tasks in one task of a count, whose result is small
TASK_WORK = 50_000_000  # work; long beside the Python around it, short beside the wait for Ctrl-C
TASKS_PER_JOB = 4  # tasks at least, so that workers finish together
TASKS_AHEAD = 2  # tasks in flight for each job: one that runs, and one that waits
TASK_RETRIES = 2  # tries more; Dask fails a task whose worker dies just after finishing it
REBUILT_SOLVERS = 4  # solvers that a worker keeps, so that a task can carry its block alone
RANKED_OUTRIGHT_WORDS = 1 << 18  # words; a family this small is ranked with no compiler
RANK_FIRST_BUFFER = 256  # solutions; most users want only the first few
RANK_GROWTH = 8  # times that the buffer grows a round, so that the passes add up to little
RANK_LEAST_GAIN = 0.3  # share of those listed; a pass that adds fewer makes the next stride longer
RANK_BUFFER_WORDS = 1 << 21  # words; where it stops growing, to keep memory flat
RANK_FIRST_ROOM = 128  # solutions in a walk's first batch, so that the slack can shrink early
NEAR_TIE_BITS = 1 << 26  # solutions x rows; rounded weights may leave so many to compare exactly
REJECTION_LANES = range(64, (1 << 14) + 1)  # assignments drawn at once, to hide Python's steps
REJECTION_BITS = 1 << 25  # rows x lanes; bounds the memory of a round
REJECTION_ELIMINATION_STEPS = 1 << 23  # rows x rank^2; past this, lanes go one at a time
REJECTION_HITS = 4  # solutions in a trial round; with fewer, a sample could wait for long
SHARD_PATTERN_BITS = 9  # bits; with 2^9 patterns each, shards even out (fixes shards)
SHARD_BITS_PER_CYCLE = 2  # bits of choice that a cycle is taken to give (fixes shards)
