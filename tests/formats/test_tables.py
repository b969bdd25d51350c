"""Edge lists, CSV and adjacency matrices: what is read unasked, and what needs an option."""

import random
from typing import Any

import pytest

from exactwalk._formats import draft
from tests.formats.support import Files, drawn, shape

PATH = "a~b b~c"
NUMBERED = "1~2 2~3"


@pytest.mark.parametrize(
    ("text", "picture"),
    [
        ("1 2\n2 3\n", NUMBERED),
        ("1\t2\t\n2\t3\t\n", NUMBERED),
        ("1, 2\n2, 3\n", NUMBERED),
        ("1 2 # first\n2 3\n", NUMBERED),
        ("# Nodes: 9 Edges: 2\n# FromNodeId\tToNodeId\n10\t20\n20\t7\n", "10~20 20~7"),
        ("01 1\n1 2\n", "01~1 1~2"),
        ("3\n1 2\n", "1~2 3"),
        ("3 3 2\n1 2\n2 3\n", NUMBERED),
        ("u v\n1 2\n2 3\n", NUMBERED),
        ("u v\nv w\n", "u~v v~w"),
        ("a b {'weight': 3, 'kind': 'x y'}\nb c {}\n", PATH),
        ("a;b;1,5\nb;c;2,5\n", PATH),
        ("sep=;\nfrom;to\na;b\nb;c\n", PATH),
        ("Links,,\n,,\n SOURCE , target ,Weight\na , b,1\n,,\nb,c,\n", PATH),
        (",,\n,from,to\n,a,b\n,b,c\n", PATH),
        ("weight,target,source\n1,b,a\n2,c,b\n", PATH),
        ('"","from","to"\n"1","a","b"\n"2","b","c"\n', PATH),
        ("from,to\na,b\nfrom,to\nb,c\n", PATH),
        ("Gene A,Gene B\na,b\nb,c\n", PATH),
        ("left right score\na b 400\nb c 200\n", PATH),
        ('from,to\n"a, x","b ""y"""\n', 'a,_x~b_"y"'),
        ("New York\tParis\nParis\tSan José\n", "New_York~Paris Paris~San_José"),
        ("011\n100\n100\n", "0~1 0~2"),
        ("3\n0 1 0\n1 0 0\n0 0 0\n", "0~1 2"),
        ("0.0,2.5,0.0\n2.5,0.0,1.0\n0.0,1.0,0.0\n", "0~1 1~2"),
        ("a,b,c\n0,1,0\n1,0,1\n0,1,0\n", PATH),
        (";a;b;c\na;;1;\nb;1;;1\nc;;1;\n", PATH),
        (",0,1,2\n0,0,1,1\n1,1,0,0\n2,1,0,0\n", "0~1 0~2"),
        (",D,C,B,A\na,0,0,1,0\nb,0,1,0,1\nc,0,0,1,0\nd,0,0,0,0\n", PATH + " d"),
    ],
)
def test_read_without_options(files: Files, text: str, picture: str) -> None:
    assert shape(files.read(text).graph) == drawn(picture)


@pytest.mark.parametrize(
    ("text", "hint", "options", "picture"),
    [
        ("0 2\n2 0\n", "--format matrix", {"format": "matrix"}, "0~1"),
        ("0 1 1\n1 0 1\n", "--columns 1,2", {"columns": "1,2"}, "0~1"),
        ("4 2\n1 2\n2 3\n", "--header", {"header": True}, NUMBERED + " 4"),
        ("3 1\n1 2\n2 1\n", "--no-header", {"header": False}, "3~1 1~2"),
        ("plant,insect\na,b\nb,c\n", "--header", {"header": True}, PATH),
        ("plant insect\na b\nb c\n", "--no-header", {"header": False}, PATH + " plant~insect"),
        ("source,target\nsource,a\n", "--no-header", {"header": False}, "source~target source~a"),
        ("4 4\n2 4\n1 3\n2 4\n1 3\n", "--format metis", {"format": "metis"}, "1~2 2~3 3~4 4~1"),
        ("1 2 4\n2 1 3\n3 2 4\n4 1 3\n", "adjlist", {"format": "adjlist"}, "1~2 2~3 3~4 4~1"),
        ("1 pp 2\n2 pp 3\n", "--columns 1,3", {"columns": "1,3"}, NUMBERED),
        ("a,x,b\nb,y,c\n", "--columns", {"columns": "1,3"}, PATH),
        ("id,x1,y\n7,a,b\n8,b,c\n", "--columns", {"columns": "x1,Y"}, PATH),
        ("0,0 0,1\n0,1 1,1\n", "--delimiter", {"delimiter": "space"}, "0,0~0,1 0,1~1,1"),
        ("a,#b\n#b,c\n", "--no-comments", {"comments": False}, "a~#b #b~c"),
        ("1 2\n// 3\n2 3\n", "--comments", {"comments": True}, NUMBERED),
        ("1,2.0\n2,3.0\n", "--format edgelist", {"format": "edgelist"}, "1~2.0 2~3.0"),
    ],
)
def test_a_doubt_names_the_option_that_settles_it(
    files: Files, text: str, hint: str, options: dict[str, Any], picture: str
) -> None:
    message = files.refusal(text)
    assert message.startswith(", line ") and hint in message
    assert shape(files.read(text, **options).graph) == drawn(picture)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("1 2\n2 3\n3", "line 3: an edge needs two names"),
        ("from,to\n", "line 1: there is a header but no edge"),
        ('from,to\na,"b\n', "line 2: a quote is opened and never closed"),
        ("# Nodes: 4 Edges: 3\n1 2\n2 3", "line 3: the file is cut short"),
        ("0 1 1 0\n1 0 1 0\n1 1 0 0\n", "line 3: the matrix is cut short"),
        (",a,b,c\na,0,1,0\nb,1,0,1\nc,0,1", "line 4: this row of the matrix is cut short"),
        (",a,b,c,d\na,0,1,0,0\nb,1,0,0,0\nc,0,0,0,0\nz,0,0,0,0\n", "the column 'd' has no row"),
        ("2 3 4\n1 3 4\n1 2 4\n1 2 3\n", "the neighbours of each vertex in turn"),
        (
            "name,a,b,c\na,0,1,0\nb,1,0,1\nz,0,1,0\n",
            "line 2: 'a' is not a finite number, true or false; if it is a label",
        ),
        (
            "a,b,c,name\n0,1,0,a\n1,0,1,b\n0,1,0,c\n",
            "line 2: 'a' is not a finite number, true or false; if it is a label",
        ),
        ("(1, 2)\n(2, 3\n", "line 2: '(2' looks like a badly split name"),
        ('{"nodes": []}', "expected JSON with the lists"),
        ("# nothing\n", "holds no graph"),
        (" \n", "the file is empty"),
    ],
)
def test_refused(files: Files, text: str, message: str) -> None:
    assert message in files.refusal(text)


@pytest.mark.parametrize(
    ("text", "notice"),
    [
        ("a a\na b\n", "dropped 1 loop"),
        ("a b\nb a\na b\n", "merged 2 repeated or opposite edges"),
        ("a b 0\nb c 2\n", "kept 1 edge of weight 0"),
        ("a,b,red\nb,c,blue\n", "ignored further columns"),
        ("0 1 0 0\n0 0 1 0\n0 0 0 1\n0 0 0 0\n", "ignored the directions of edges"),
        ("Oak,Elm\noak,Fir\nElm,Fir\n", "kept 'Oak' and 'oak' apart, though they look alike"),
        ("a,b\nb,NA\n", "took 'NA' as the name of a vertex"),
        ("12 3\n3 1", "line 2 has no line ending, so its last name may be cut short"),
    ],
)
def test_notices(files: Files, text: str, notice: str) -> None:
    assert notice in files.read(text).notices


def test_integers_stay_integers_in_order(files: Files) -> None:
    loaded = files.read("10 2\n2 -3\n")
    assert (loaded.graph.names, loaded.notices) == ([-3, 2, 10], ())


@pytest.mark.parametrize("m", [1, 5, 300])
def test_large_files_are_put_together_like_small_ones(files: Files, monkeypatch: pytest.MonkeyPatch, m: int) -> None:
    rng = random.Random(m)
    text = f"p edge 25 {m}\ne 3 3\n" + "".join(f"e {rng.randint(1, 25)} {rng.randint(2, 25)}\n" for _ in range(m - 1))
    small = files.read(text)
    monkeypatch.setattr(draft, "MANY_EDGES", 0)
    large = files.read(text)
    assert large == small and all(type(v) is int for row in large.graph.neighbors for v in row)
