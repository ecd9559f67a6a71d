"""Drawing whatever a user has: decorated graphs, families, their own labels and rules."""

import warnings

import networkx as nx
import pytest
from matplotlib.figure import Figure
from painted import edges_of_solution, ends, new_axes, on_axes

import redblue as rb
from redblue import draw, proximity

VIEWS = ["graph", "order", "conflict", "camps", "gallery", "frequencies"]
VIEWS += ["move", "solution_graph", "reverse_tree"]
HOUSE = nx.house_graph()


def painted_in(colours, G=HOUSE):
    G = G.copy()
    for (u, v), colour in zip(G.edges, colours, strict=False):
        G.edges[u, v]["color"] = colour
    return G


FOR_NX_DRAW = painted_in(["red", "blue", "blue", "blue", "blue", "red"])


def seen(ax):
    """All that a figure shows, in a form that can be compared."""
    pictures = [on_axes(own) for own in (ax, *ax.child_axes) if own.texts]
    lines = [[(*line[1:4], line.points.round(1).tolist()) for line in p.lines] for p in pictures]
    return ax.get_title(), lines, [[word.text for word in p.words] for p in pictures]


@pytest.mark.parametrize("view", VIEWS)
def test_a_decorated_graph_and_its_family_look_like_the_plain_graph(view):
    def drawn(subject):
        return seen(getattr(draw, view)(subject, ax=new_axes()))

    plain = drawn(HOUSE)
    with pytest.warns(rb.InputWarning, match=r"\(0, 2\) has the color 'gray'.*ordinary") as said:
        assert drawn(painted_in(["red", "gray", "green"] * 2)) == plain
    assert len(said) == 1 and said[0].filename == __file__
    with warnings.catch_warnings(action="error"):
        assert drawn(rb.Solutions.bipartite(FOR_NX_DRAW)) == plain != drawn(FOR_NX_DRAW)


@pytest.mark.parametrize(
    ("colours", "cause"),
    [(["red"], "has no color"), ([(1, 0, 0)] * 6, r"\(1, 0, 0\)"), ([0.5] * 6, "0.5")],
)
def test_other_decorations(colours, cause):
    for use in (draw.sizes, draw.steps, draw.lesson, draw.to_tikz):
        with pytest.warns(rb.InputWarning, match=cause):
            use(painted_in(colours))
    with pytest.raises(rb.InputError, match="must be 'red' or 'blue'"):
        proximity.complete(painted_in(colours))


def test_signs_count_when_the_colours_are_decoration():
    G = painted_in(["green", "red"] * 3)
    nx.set_edge_attributes(G, dict(zip(G.edges, [1, -1, -1, -1, -1, 1], strict=True)), "sign")
    with pytest.warns(rb.InputWarning, match="by its attribute 'sign'"):
        assert on_axes(draw.graph(G)).edges() == edges_of_solution(FOR_NX_DRAW, G.edges)


def test_a_subgraph_keeps_its_own_meaning():
    G = FOR_NX_DRAW
    H, signed = next(rb.maximal_bipartite_subgraphs(G)), next(rb.maximal_red_blue_subgraphs(G))
    with warnings.catch_warnings(action="error"):
        for view in (draw.graph, draw.order, draw.conflict, draw.camps):
            for ax in (view(H), view(G, H=H), view(painted_in(["gray"] * 6), H=H)):
                assert on_axes(ax).edges() == edges_of_solution(HOUSE, H)
    first, second = map(on_axes, draw.gallery(G, solutions=[H, signed]).child_axes)
    assert first.edges() == edges_of_solution(HOUSE, H)
    assert second.edges() == edges_of_solution(G, signed)
    assert draw.steps(G, start=H).captions == draw.steps(HOUSE, start=H).captions
    family = rb.Solutions.bipartite(G)
    assert seen(draw.frequencies(G, family=family)) == seen(draw.frequencies(HOUSE))


def test_the_player_takes_a_family():
    phi = rb.example("triangle")
    assert draw.steps(rb.Solutions.bipartite(FOR_NX_DRAW)).captions == draw.steps(HOUSE).captions
    assert draw.steps(rb.Solutions.maximal(phi)).captions == draw.steps(phi).captions
    with pytest.raises(rb.InputError, match="not minimal signatures"):
        draw.steps(rb.Solutions.minimal(phi))


def test_a_part_of_a_family_is_refused_unless_the_view_is_about_the_part():
    whole = rb.Solutions.bipartite(HOUSE)
    for part in (whole.where(exclude=[(0, 1)]), whole.shard(0, 2)):
        for view in {*VIEWS, "steps", "to_tikz"} - {"frequencies"}:
            with pytest.raises(rb.InputError, match="solutions=family"):
                getattr(draw, view)(part)
    with pytest.raises(rb.InputError, match=r"pass the whole family$"):
        draw.graph(rb.Solutions.maximal(rb.example("triangle")).where(exclude=[0]))
    part = whole.where(exclude=[(2, 4)])
    assert ("100", ends((2, 4))) in on_axes(draw.frequencies(part)).tagged()
    assert draw.sizes(part).get_title() == f"{part.count()} solutions"
    assert len(draw.gallery(HOUSE, solutions=part).child_axes) == part.count()


@pytest.mark.parametrize("view", ["graph", "order", "conflict", "camps", "gallery", "move"])
def test_labels_are_as_in_networkx(view):
    ax = getattr(draw, view)(HOUSE, labels={0: "A", 3: 7.5, "elsewhere": "B"})
    picture = on_axes((ax.child_axes or [ax])[0])
    assert {name for name in picture.vertices if isinstance(name, str)} == {"A", "7.5"}
    assert frozenset(("A", "7.5")) not in {e for e, *_ in picture.edges()}
    assert "BFS" not in ax.get_title()


def test_labels_of_other_things():
    def words(ax):
        return {word.text for word in on_axes(ax).words}

    letters = dict(enumerate("ABCDE"))
    assert "{A}" in draw.to_tikz(HOUSE, labels=letters)
    assert draw.move(HOUSE, step=2, labels=letters).get_title().endswith("e = D–E")
    assert words(draw.reverse_tree(HOUSE, labels=letters)) & set("ABCDE")
    assert words(draw.solution_graph(HOUSE, labels={proximity.complete(HOUSE): "S"})) == {"S"}
    with pytest.warns(rb.InputWarning, match="labels is ignored.*'0'"):
        assert words(draw.graph(HOUSE, labels={"0": "A"})) == set("01234")


@pytest.mark.parametrize("view", [*VIEWS, "sizes", "steps", "lesson", "to_tikz"])
@pytest.mark.parametrize("wrong", [proximity.complete(HOUSE), list(HOUSE.edges), "a = b", 3])
def test_a_wrong_subject_is_told_what_to_pass(view, wrong):
    with pytest.raises(TypeError, match="expected a NetworkX graph") as error:
        getattr(draw, view)(wrong)
    assert ("H=edges" in str(error.value)) == isinstance(wrong, frozenset | list)


@pytest.mark.parametrize(
    ("call", "advice"),
    [
        (lambda: draw.graph(HOUSE, proximity.complete(HOUSE)), "H=H"),
        (lambda: draw.graph(HOUSE, H=3), "collection of edges"),
        (lambda: draw.graph(HOUSE, H=rb.Solutions.bipartite(HOUSE)), "Subgraph"),
        (lambda: draw.graph(HOUSE, labels=list("ABCDE")), "a dict"),
        (lambda: draw.graph(HOUSE, ax=Figure()), "matplotlib axes"),
        (lambda: draw.move(HOUSE, ax=Figure()), "matplotlib axes"),
        (lambda: draw.frequencies(HOUSE, family=[]), "Solutions.bipartite"),
        (lambda: draw.hasse(HOUSE), "to_formula"),
        (lambda: draw.move(HOUSE, complete=[]), "must be a function"),
    ],
)
def test_another_wrong_argument_is_told_what_to_pass(call, advice):
    with pytest.raises(TypeError, match=advice):
        call()


def at_one_end(G, e, H):
    return [{f for f in H if e[0] in f[:2]}]


def backwards(G, H):
    return proximity.complete(G, H, order=reversed(list(G.edges)))


def test_a_move_follows_a_users_rules():
    def everything(G, e, H):
        return [H]

    step = next(proximity.steps(HOUSE, complete=backwards, removables=everything))
    assert proximity.complete(HOUSE) != step.H
    cells = draw.move(HOUSE, complete=backwards, removables=everything).child_axes
    for cell, H in zip(cells, (step.H, step.H, step.partial, step.completion), strict=True):
        assert on_axes(cell).edges() == edges_of_solution(HOUSE, H)
    assert cells[1].get_title() == "Removable K"
    with pytest.raises(rb.InputError, match="condition 2"):
        draw.move(HOUSE, complete=lambda G, H: H)


def arcs_shown(ax):
    """The arcs of a solution graph with thumbnails, by the numbers of their ends from 0."""
    picture = on_axes(ax)
    cards = picture.shapes[: len(picture.words)]

    def card_at(z):
        (i,) = (i for i, card in enumerate(cards) if card.covers(0.9 * z + 0.1 * card.centre))
        return i

    arrows = (line for line in picture.lines if line.colour in ("dark", "grey"))
    return len(cards), {(card_at(line.points[0]), card_at(line.points[-2])) for line in arrows}


@pytest.mark.parametrize("limit", [None, 1, 2, 4, 5, 99])
@pytest.mark.parametrize("rules", [{}, {"complete": backwards, "removables": at_one_end}])
def test_a_solution_graph_has_the_first_solutions_under_a_users_rules(rules, limit):
    D = nx.convert_node_labels_to_integers(proximity.solution_graph(HOUSE, check=False, **rules))
    first = D.subgraph(range(limit or len(D)))
    ax = draw.solution_graph(HOUSE, limit=limit, check=False, **rules)
    assert arcs_shown(ax) == (len(first), set(first.edges))
    assert ("the first " + str(limit) in ax.get_title()) == (len(first) < len(D))


@pytest.mark.parametrize("limit", [None, 2])
def test_rules_that_miss_a_solution_are_drawn_only_without_the_check(limit):
    rules = {"removables": lambda G, e, H: [], "limit": limit}
    with pytest.raises(rb.InputError, match="missed at least one"):
        draw.solution_graph(HOUSE, **rules)
    ax = draw.solution_graph(HOUSE, check=False, **rules)
    assert f"{(limit or 5) - 1} cannot be reached" in " ".join(ax.get_title().split())


def test_the_limit_draws_a_graph_with_too_many_solutions(run, tmp_path):
    command = "draw", "--example", "karate", "--show", "solution-graph", "-o", tmp_path / "a.svg"
    code, _, err = run(*command)
    assert code == 1 and "--limit 30" in err
    assert run(*command, "--limit", 3)[0] == 0
    assert "the first 3 solutions" in (tmp_path / "a.svg").read_text("utf-8")
    with pytest.raises(ValueError, match="limit must be"):
        draw.solution_graph(HOUSE, limit=0)
