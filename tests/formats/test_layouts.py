"""Each layout of a table: when it alone fits, when it has a rival, and when it is damaged. `/` ends a line."""

import pytest

from tests.formats.support import drawn, shape

PATH, NUMBERED, STAR = "a~b b~c", "1~2 2~3", "0~1 0~2"


def typed(lines):
    return lines.replace("/", "\n") + "\n"


@pytest.mark.parametrize(
    ("lines", "layout", "picture"),
    [
        ("0,1/a,b/b,c", "under a header", PATH),
        ("0\t1\t2/a\tb\t0.5/b\tc\t2", "under a header", PATH),
        ("0,1/0,1/0,2", "under a header", STAR),
        (",0,1/0,1,2/1,2,3", "columns 2,3", NUMBERED),
        ('"","V1","V2"/"1",1,2/"2",2,3/"4",3,2', "columns 2,3", NUMBERED),
        ('"p" "q"/"1" "a" "b"/"2" "b" "c"', "columns 2,3", PATH),
        ("0,a,b/1,b,c", "columns 2,3", PATH),
        ("a,eats,b/b,eats,c", "columns 1,3", PATH),
        ("1 -- 2/2 -- 3", "columns 1,3", NUMBERED),
        ("1-2/2-3", "edges", NUMBERED),
        ("| p | q |/|:--|--:|/| a | b |/| b | c |", "under a header", PATH),
        ("+---+---+/| p | q |/+---+---+/| 1 | 2 |/| 2 | 3 |/+---+---+", "under a header", NUMBERED),
        ("p  q/-- --/a  b/b  c", "under a header", PATH),
        ("(1, 2)/(2, 3)", "edges", NUMBERED),
        ("edge(a,b)./edge(b,c).", "edges", PATH),
        ("[('a', 'b'), ('b', \"c\")]", "edges", PATH),
        ("0 0\t0 1 a/0 1 a\t1 1", "edges", "0_0~0_1_a 0_1_a~1_1"),
        ("% bip unweighted/% 3 2 2/1 1/1 2/2 1", "bipartite", "L1~R1 L1~R2 L2~R1"),
        ("0 1/1 2/2 3/3 0//0 2", "edges", "0~1 1~2 2~3 3~0 0~2"),
        ("# path/1 2/2 3", "edges", NUMBERED),
        ("from,to,directed/a,b,False/b,c,False/c,d,False/d,e,False", "edges", PATH + " c~d d~e"),
        ("4/2/1 2/2 3", "size", NUMBERED + " 4"),
        ("2/1 2/2 3", "their number", NUMBERED),
        ("3 2/a b/b c", "size", PATH),
        ("2 4/1 2 0.5/2 3 0.5", "size", NUMBERED + " 4"),
        ("Graph 1, order 4./4 2/0 1  0 2", "pairs", STAR + " 3"),
        ("1 ash tree/2 elm/3 fir/4 oak/#/1 2 shades/2 3", "vertices above", NUMBERED + " 4"),
        ("4/1 1/2 2/3 1/4 0/1 2/2 3", "vertices above", NUMBERED + " 4"),
        ("3 2/1 0.5 0.1/2 0.7 0.2/3 0.1 0.9/1 2/2 3", "vertices above", NUMBERED),
        ("id,label/1,a/2,b/3,c/4,d/source,target/1,2/2,3", "vertices above", NUMBERED + " 4"),
        ("nodedef>name,size/a,1/b,2/c,3/edgedef>node1,node2/a,b/b,c", "vertices above", PATH),
        ("a/b/c/d/a b/b c", "vertices above", PATH + " d"),
        ("# a/b/# c/b/# d", "LGL", PATH + " d"),
        ("# a/b 1/# b/c 2", "LGL", PATH),
        ("0 2/1 {}/2 {'weight': 1}/1 0/2 0", "multiline", STAR),
        ("  0 : 1 2;/  1 : 0;/  2 : 0;", "neighbours", STAR),
        ("a: b c, d/b c: d/e:", "neighbours", "a~b_c a~d b_c~d e"),
        ("0 1 2/1 0/2 0/3", "neighbours", STAR + " 3"),
        ("3 3/0 1 1/1 0 0/1 0 0", "matrix", STAR),
        ("3/2/0 5 2/5 0 0/2 0 0", "matrix", STAR),
        ("[0 1 1]/[1 0 0]/[1 0 0]", "matrix", STAR),
        ("{{0,1,1},{1,0,0},{1,0,0}}", "matrix", STAR),
        ("array([[0., 1., 1.],/  [1., 0., 0.],/  [1., 0., 0.]])", "matrix", STAR),
        ("False True True/True False False/True False False", "matrix", STAR),
        ("- 1 0/1 - 1/0 1 -", "matrix", "0~1 1~2"),
        (",a,b,c/a,NA,1,0/b,1,NA,1/c,0,1,NA", "matrix", PATH),
        (",a,b,c/a,,x,/b,x,,x/c,,x,", "matrix", PATH),
        ("\ta\tb\tc/a\t\tx\t/b\tx\t\tx/c\t\tx\t", "matrix", PATH),
        ('"V1" "V2" "V3"/"1" 0 1 0/"2" 1 0 1/"3" 0 1 0', "matrix", NUMBERED),
        (",a,b,c/0,0,1,0/1,1,0,1/2,0,1,0", "matrix", PATH),
        ("7,5,9/0,2,3/2,0,0/3,0,0", "matrix", "7~5 7~9"),
        ("1 .5 0 0/.5 1 0 0/0 0 1 0/0 0 0 1", "matrix", "0~1 2 3"),
    ],
)
def test_one_fit_is_read(files, lines, layout, picture):
    loaded = files.read(typed(lines))
    assert shape(loaded.graph) == drawn(picture) and layout in loaded.layout


@pytest.mark.parametrize(
    ("lines", "choices"),
    [
        ("0,1/1,2/2,3", {"--header": NUMBERED, "--no-header": "0~1 " + NUMBERED}),
        ("0,1,2/1,2,3/2,3,2", {"--no-header --columns 2,3": NUMBERED, "--no-header --columns 1,2": "0~1 " + NUMBERED}),
        ("1 pp 2/1 pd 3/2 pp 3", {"--columns 1,3": NUMBERED + " 1~3"}),
        ("edge 1 2/edge 2 3", {"--columns 2,3": NUMBERED}),
        ("2 4/1 2/2 3", {"--header": NUMBERED + " 4", "--format edgelist": NUMBERED + " 2~4"}),
        ("3 5/1 2/2 3", {"--header": NUMBERED}),
        ("4/1 2/2 3/3 2/2 1", {"--header": NUMBERED + " 4"}),
        ("1 a/2 b/3 c/1 2/2 3", {"--format sections": NUMBERED}),
        ("# nodes/1 3/2 1/3 2/# edges/1 2/2 3", {"--format sections": NUMBERED}),
        ("# 0/1 7/2 8", {"--format lgl": STAR, "--format edgelist": "1~7 2~8"}),
        ("1 .5 0/.5 1 .2/0 .2 1", {"--format matrix": "0~1 1~2"}),
        ("0 1 2 3/1 0 1 0/2 1 0 1/3 0 1 0", {"--header": NUMBERED}),
        ("from,to,tie/a,b,yes/a,d,no/b,c,yes", {"--columns 1,2,3": PATH + " d", "--columns 1,2": PATH + " a~d"}),
        ("from,to,tie/a,d,/a,b,x/b,c,x", {"--columns 1,2,3": PATH + " d"}),
        ("a b 2.5/a c 0/b c 3", {"--columns 1,2,3": PATH}),
        ("0 0\t0 1/0 1\t1 1", {"--delimiter tab": "0_0~0_1 0_1~1_1"}),
        ("from,to/a,b;c/b,c", {"--format edgelist": "a~b;c b~c"}),
        ("from,to/a,b c/b,c", {"--format edgelist": "a~b_c b~c"}),
        ("1: 2/2: 1//2: 3/3: 2", {"--format adjlist": NUMBERED}),
        ("a b/b c/source target", {"--format edgelist": PATH + " source~target"}),
        ("a b {}/#b c {}", {"--no-comments": "a~b #b~c"}),
    ],
)
def test_rivals_are_refused_with_the_option_that_picks_each(files, lines, choices):
    message = files.refusal(typed(lines))
    for words, picture in choices.items():
        assert message.startswith(", line ") and words in message
        options = {}
        for name, *value in (option.split() for option in words.split("--")[1:]):
            options[name.removeprefix("no-")] = value[0] if value else not name.startswith("no-")
        assert shape(files.read(typed(lines), **options).graph) == drawn(picture)


@pytest.mark.parametrize(
    ("name", "lines", "message"),
    [
        ("g.adjlist", "(0, 0) (1, 0)/(0, 1) (1, 1)", "line 1: '(0' looks like a badly split name"),
        ("g.adjlist", "1 2 2 3/2 1 3/3 0", "line 1: the second column may count the neighbours"),
        ("g.adjlist", "3/0 1 2/1 2/2", "line 1: this could be a list or the size"),
        ("g", "#cmd/# GMT now/# /a b c/b c", "line 4: 'c' has no row of its own"),
        ("g", "#cmd/# GMT now/# /Room 1 1/1", "line 4: 'Room 1' could be one name"),
        ("g", "0 3/1 {}/2 {}", "line 1: the file is cut short"),
        ("g.sif", "a pp b/b pp", "line 2: the relation has no vertex"),
        ("g.tgf", "1 a/2 b/#/1 2/2 3", "line 5: this edge ends at '3'"),
        ("g.tgf", "1 a/2 b", "line 2: no edges follow"),
        ("g.lgl", "# a/b c", "line 2: expected '# VERTEX'"),
        ("g", "5 2/a b/b c", "line 1: this line promises 5 vertices"),
        ("g", ",p,q,r,s/a,0,1,1,0/b,1,0,0,0/c,1,0,0,0/d,0,0,0,0", "line 1: the column 'p' has no row"),
        ("g", ",a,b,c/a,0,x,1/b,x,0,0/c,1,0,0", "line 2: among numbers, a mark"),
        ("g", "5 5 6 7/6 7 7 8", "an edge in each column"),
        ("g", '"","V1","V2"', "a header but no edge"),
        ("g", "<html>", "a web page"),
    ],
)
def test_no_fit_is_refused_with_the_line(files, name, lines, message):
    assert message in files.refusal(typed(lines), name)


def test_sif_by_its_name(files):
    assert shape(files.read("a\tis like\tb\tc d\ne\n", "g.sif").graph) == drawn("a~b a~c_d e")


@pytest.mark.parametrize("comment", ["# Nodes: 9 Edges: 2", "% 9 vertices, 2 edges", "# vertices = 9"])
def test_a_comment_that_promises_more_vertices_gets_a_notice(files, comment):
    assert "promises 9 vertices, but the edges name 3" in files.read(f"{comment}\n1 2\n2 3\n").notices[0]
    assert files.read(f"{comment.replace('9', '3')}\n1 2\n2 3\n").notices == ()


def test_the_whole_file_decides_and_not_its_first_rows(files):
    cycle = "".join(f"{v} {(v + 1) % 500} {v % 7 + 1}\n" for v in range(500))
    assert "--columns 2,3" in files.refusal(cycle)
    assert files.read(cycle + "0 2 1\n").graph.m == 501
    assert "--columns 1,2,3" in files.refusal("".join(f"a v{v} {int(v < 499)}\n" for v in range(500)))
