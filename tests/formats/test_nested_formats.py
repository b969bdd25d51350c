"""GML, GraphML, GEXF, Pajek and DOT, which describe vertices as well as edges."""

import networkx as nx
import pytest

from tests.formats.support import Files, drawn, shape, weights_of

AB = '<node id="a"/><node id="b"/>'


def graphml(body: str, keys: str = "") -> str:
    return f"<graphml>{keys}<graph>\n{body}\n</graph></graphml>"


@pytest.mark.parametrize(
    ("text", "picture"),
    [
        ('Creator "x"\ngraph\n[\nnode [ id 4 ] node [ id 7 ] edge [ source 4 target 7 ] ]', "4~7"),
        ("graph [ directed 1 edge [ source 1 target 2 ] edge [ source 1 target 2 ] node [id 1] node [id 2] ]", "1~2"),
        ('graph [ node [ id 1 label "x" ] node [ id 2 label "x" ] ]', "1 2"),
        ('graph [ # note\n node [ id 1 graphics [ id 9 label "y" ] label "&eacute;&#35;]&amp;&x" ] ]', "é#]&&x"),
        (graphml('<edge source="a" target="b" directed="true"/>' + AB), "a~b"),
        (graphml(f'<node id="g"><graph>{AB}<edge source="a" target="b"/></graph></node>'), "a~b g"),
        (graphml('<node id="a"><data key="x"><node id="no"/></data></node>'), "a"),
        (graphml('<node id="n0"><data key="k">oak</data></node>', '<key id="k" for="node" attr.name="name"/>'), "oak"),
        (graphml('<node id="n0"><data key="k"><y:A><y:NodeLabel>elm<y:B/></y:NodeLabel></y:A></data></node>'), "elm"),
        (graphml('<node id="a"><data key="label">oak</data></node>'), "a"),
        ('<!DOCTYPE graphml SYSTEM "graphml.dtd">' + graphml(AB), "a b"),
        ('<gexf><graph><nodes><node id="0" label="x"/><node id="1" label="x"/></nodes></graph></gexf>', "0 1"),
        ('*Vertices 3\n1 "a b" 0.1 0.2\n2 c\n*Arcs :1 "r"\n1 2 1.5 c Blue\n*Edges\n', "a_b~c 3"),
        ("*Network n\n*Vertices 4\n*Arcslist\n1 2 3\n*Edgeslist\n4 1 2\n3\n", "1~2 1~3 4~1 4~2"),
        ('*Vertices 2\n1 "x"\n2 "x"\n*Edges\n1 2\n*Partition p\n*Vertices 2\n1\n1\n', "1~2"),
        ("*Vertices 3\n*Matrix\n0 1 0\n1 0 0\n0 2 0\n", "1~2 2~3"),
        ("*Vertices 3 1\n*Matrix\n0 1\n", "1~3 2"),
        ('strict graph "g" { graph [name="x"]; size=3 a -- b -- c [len=2.5][w=1]; d }', "a~b b~c d"),
        ("digraph{a->{b c}->d;1->-2}", "a~b a~c b~d c~d 1~-2"),
        ("graph { subgraph s { a -- b } subgraph s { c } -- d }", "a~b a~d b~d c~d"),
        ("graph { subgraph s { a } subgraph t { subgraph s { b } -- c } }", "a b~c"),
        ("graph { a, b -- c:port:n }", "a~c b~c"),
        ('/* a -- z */ graph { // b -- z\n# 1 "f"\n"a" + "b" -- "c\\"\\\nd" [label=<<b>e -- f</b>>] }', 'ab~c"d'),
        ('graph { "node" -- "//" ; "1" -- 1.0 }', "node~// 1~1.0"),
    ],
)
def test_read(files: Files, text: str, picture: str) -> None:
    assert shape(files.read(text).graph) == drawn(picture)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("graph [\nnode [ id 1 ]\nnode [ id 1 ] ]", "line 3: a second node has the id '1'"),
        ("graph [ node [ id 1 ]\nedge [ source 1 target 2 ] ]", "line 2: this edge ends at '2'"),
        ("graph [ node [ id 1 ] ]\nnode [ id 2 ]", "line 2: this node is in the wrong list"),
        ("graph [ node [ id 1 id 2 ] ]", "line 1: this node has a second id"),
        ("graph [ ]\ngraph [ ]", "line 2: a second graph"),
        (graphml(AB + '<edge source="a"/>'), "line 2: this edge needs a source and a target"),
        (graphml("<hyperedge/>"), "line 2: a <hyperedge> cannot be read"),
        (graphml("</graph><graph>"), "line 2: a second graph"),
        (graphml("<node id=a/>"), "line 2: the XML is damaged"),
        ('<?xml version="1.0"?>\n<svg/>', "line 2: this XML is neither GraphML nor GEXF"),
        ('*Vertices 2\n1 "a"\n2 "b"\n', "line 3: there is no line '*Edges' or '*Arcs'"),
        ('*Vertices 2\n1 "a\n*Edges\n', "line 2: expected a number and a label"),
        ('*Vertices 12\n1 "a"\n12 "b\n*Edges\n', "line 3: expected a number and a label: a closing quote is missing"),
        ("*Network a\n*Vertices 1\n*Edges\n*Network b\n*Vertices 2\n*Edges\n", "choose one with --part: 'a', 'b'"),
        ("*Vertices 2\n*Edges\n1 3\n", "line 3: vertex '3' is out of range"),
        ("*Vertices 4\n*Edges\n1 2 3 4\n", "line 3: expected two vertices and one weight"),
        ("*Vertices 2\n*Matrix\n0 1\n", "line 3: the matrix is cut short"),
        ("*Vertices 1\n*Edges\n*Vertices 1\n", "line 3: a second network"),
        ("graph {\na -- 1b }", "line 2: expected a name"),
        ("graph {\na-1 }", "line 2: expected a name"),
        ("graph { a }\ngraph { b }", "line 2: a second graph"),
        ("graph { a /* b }", "line 1: the file is cut short"),
    ],
)
def test_refused(files: Files, text: str, message: str) -> None:
    assert message in files.refusal(text)


@pytest.mark.parametrize(
    "text",
    [
        'graph [ node [ id 1 label "a" weight 0.1 ] node [ id 2 label "b" weight 3 ] ]',
        graphml(
            '<node id="a"><data key="w"> 0.1 </data></node><node id="b"/>',
            '<key id="w" for="node" attr.name="Weight"><default>3</default></key>'
            '<key id="e" for="edge" attr.name="weight"><default>9</default></key>',
        ),
        '<gexf><graph><attributes class="node"><attribute id="0" title="weight"><default>3</default></attribute>'
        '</attributes><attributes class="edge"><attribute id="0" title="kind"/></attributes><nodes>'
        '<node id="a"><attvalues><attvalue for="0" value="1e-1"/></attvalues></node><node id="b"/>'
        "</nodes></graph></gexf>",
        "graph { a [weight=0.1]; node [weight=3]; { node [weight=9] } a -- b [weight=7] }",
    ],
)
def test_vertex_weights(files: Files, text: str) -> None:
    assert weights_of(files.read(text, weights=True).graph) == {"a": "1/10", "b": "3"}


@pytest.mark.parametrize(
    "text",
    [
        "graph [ directed 1 node [ id 1 ] node [ id 2 ] edge [ source 1 target 2 value 2 ] ]",
        graphml(AB + '<edge source="a" target="b" directed="true"><data key="weight">2</data></edge>'),
        f'<gexf><graph defaultedgetype="directed">{AB}<edge source="a" target="b" weight="2"/></graph></gexf>',
        "*Vertices 2\n*Arcs\n1 2 2\n",
        "digraph { a -> b [weight=2] }",
    ],
)
def test_directions_and_edge_weights_are_dropped_with_a_notice(files: Files, text: str) -> None:
    assert files.read(text).notices == ("ignored the directions of edges", "ignored the edge weights")


@pytest.mark.parametrize(
    "body", ['node [weight=5]; a [weight=""]; a -- b', 'node [weight=5]; b; node [weight=""]; a -- b [weight=""]']
)
def test_an_empty_value_in_dot_is_not_set(files: Files, body: str) -> None:
    loaded = files.read(f"graph {{ {body} }}", weights=True)
    assert weights_of(loaded.graph) == {"a": "1", "b": "5"}
    assert loaded.notices == ("gave the weight 1 to 1 vertex without one",)


@pytest.mark.parametrize("space", ["\u3000", "\xa0", "\u2003", "\x85"])
def test_every_character_past_ascii_is_a_letter_in_dot(files: Files, space: str) -> None:
    assert files.read(f"graph {{ a{space}b -- {space}c }}").graph.names == [f"a{space}b", f"{space}c"]


@pytest.mark.parametrize("value", ["z", 7, [1, 2], {"a": 1}])
@pytest.mark.parametrize("key", ["Source", "Target", "Label", "ID", "value", "weight", "name", "graph", "Node", "Edge"])
def test_gml_keys_are_case_sensitive_and_may_repeat(files: Files, key: str, value: object) -> None:
    G = nx.path_graph("abc")
    G.graph[key] = G.nodes["a"][key] = G.edges["a", "b"][key] = value
    assert shape(files.read("\n".join(nx.generate_gml(G))).graph) == drawn("a~b b~c")


@pytest.mark.parametrize(
    ("text", "notice"),
    [
        ("graph [ node [ id 1 isGroup 1 ] node [ id 2 gid 1 ] ]", "kept each group as a vertex"),
        ('<gexf><graph><nodes><node id="a"/><node id="b" pid="a"/></nodes></graph></gexf>', "each group"),
        ('<gexf><graph><node id="a"/><node id="b"><parents><parent for="a"/></parents></node></graph></gexf>', "group"),
        ('*Vertices 2\n*Edges :1 "likes"\n1 2\n*Edges :2 "hates"\n', "merged the relations"),
        ("*Vertices 2\n*Edges\n2: 1 2\n", "merged the relations"),
        ("*Vertices 2\n*Edges\n1 2 1 [5-10,12-*]\n", "ignored the times"),
        ('*Vertices 2\n1 "a" [3]\n2 "b"\n*Edges\n', "ignored the times"),
    ],
)
def test_groups_relations_and_times_get_a_notice(files: Files, text: str, notice: str) -> None:
    loaded = files.read(text)
    assert loaded.graph.n == 2 and any(notice in given for given in loaded.notices)


def test_one_network_of_a_pajek_project(files: Files) -> None:
    text = '*Network a\n*Vertices 2\n1 "x [3]"\n*Edges\n1 2\n*Network b c\n*Vertices 3\n*Edges\n2 3\n'
    first, second = (files.read(text, part=name) for name in ("a", "b c"))
    assert (shape(first.graph), first.notices, shape(second.graph)) == (drawn("x_[3]~2"), (), drawn("1 2~3"))
