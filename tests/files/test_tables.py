"""Rows and columns as people type and save them."""

import random

import pytest

from fvsviz.errors import InputError
from fvsviz.files.reading import source
from fvsviz.files.reading.formats import edgelist
from tests.files.helpers import assert_is, load

PATH = "a-b b-c"


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        *(
            (f"a{sign}b\nb{sign}c\n", PATH)
            for sign in (",", ", ", " , ", ";", "\t", "|", " ", "   ", "\xa0", " -> ", "--", " - ", "-", ":")
        ),
        ("SOURCE , TARGET \n a , b \n\n,\nb,c,\n", PATH),
        ("Friends in 2020\n\nfrom;to;weight\na;b;0,5\nb;c;1,5\n", PATH),
        ("Report,,\nExported,2020-01-01,\n,,\nWeight,Target,Source\n1,b,a\n2,c,b\n", PATH),
        ("sep=;\nSource;Target\na;b\nb;c\n", PATH),
        ("a b 0,5\nb c 1,5\n", PATH),
        ('a,b,"0,5"\nb,c,"1,5"\n', PATH),
        ("'a','b'\n'b','c'\n", PATH),
        ("a b # first\n// second\nb c\n", PATH),
        ("| Source | Target |\n|---|---|\n| a | b |\n| b | c |\n", PATH),
        ("(a, b)\n(b, c)\n", PATH),
        ("Person,Friend\na,b\nb,c\n", PATH),
        ("id,Gene A,Gene B,score\n1,a,b,1\n2,b,c,1\n", PATH),
        ("#node1\tnode2\tscore\na\tb\t0.9\nb\tc\t0.4\n", PATH),
        ("year,source_airport,target_airport\n2020,a,b\n2020,b,c\n", PATH),
        ("Visual,,Labels\nVertex 1,Vertex 2,Label\na,b,x\nb,c,y\n", PATH),
        ('"","V1","V2"\n"1","a","b"\n"2","b","c"\n', PATH),
        ('"V1" "V2"\n"1" "a" "b"\n"2" "b" "c"\n', PATH),
        (",0,1\n0,a,b\n1,b,c\n", PATH),
        ("a knows b\nb likes c\n", PATH),
        ("2020-01-01,a,b\n2020-01-02,b,c\n", PATH),
        (",x,y,z\na,1,0,0\nb,1,1,0\n", "a-x b-x b-y z"),
        (",Ann.Lee,X7,c\nAnn Lee,0,1,0\n7,1,0,1\nc,0,1,0\n", "Ann_Lee-7 7-c"),
        ("id,age,f1,f2,f3\na,9,b,c,d\nb,9,c,NA,NA\nc,8,d,a,NA\nd,9,NA,NA,NA\n", "a-b a-c a-d b-c c-d"),
        ("w,from,to\n#DIV/0!,a,b\n0.5,b,c\n", PATH),
        ("friend1,friend2,friend3,id\nb,c,d,a\nc,,,b\nd,a,,c\na,,,d\n", "a-b a-c a-d b-c c-d"),
        ("a pp b\nb pp c\n", PATH),
        ("u,v,weight\na,b,1\nb,c,2\n", PATH),
        ("7,8,9\n0,1,0\n1,0,1\n0,1,0\n", "7-8 8-9"),
        ("7,0,1,0\n8,1,0,1\n9,0,1,0\n", "7-8 8-9"),
        ("x y\n1 2\n2 3\n", "1-2 2-3"),
        ("1 2\t0.5\n2 3\t0.5\n", "1-2 2-3"),
        ("1,2,5\n2,3,6\n3,1,7\n", "1-2 2-3 1-3"),
        ("0 1\n1 0\n", "0-1"),
        ("node1,node2\nnode2,node3\n", "node1-node2 node2-node3"),
        ("Team A,Team B\nTeam C,Team D\n", "Team_A-Team_B Team_C-Team_D"),
        ("source a\na target\n", "source-a a-target"),
        ("source a\nsource b\na sink\nsource sink\n", "source-a source-b a-sink source-sink"),
        ("Mill, upper;Pier\nPier;Gate, old\n", "Mill,_upper-Pier Pier-Gate,_old"),
        ("Mill, upper\tPier\nPier\tGate\n", "Mill,_upper-Pier Pier-Gate"),
        ("Old Mill   Pier\nPier       North Gate West\n", "Old_Mill-Pier Pier-North_Gate_West"),
        ('"Mill, old" "Pier, new"\n"Pier, new" "Gate, old"\n', "Mill,_old-Pier,_new Pier,_new-Gate,_old"),
        ('"Old Mill" Pier\nPier Gate\n', "Old_Mill-Pier Pier-Gate"),
        ('"Big" Joe,O\'Neil\nO\'Neil,5" disk\n', '"Big"_Joe-O\'Neil O\'Neil-5"_disk'),
        ("#a,#b\n#b,c\n# a remark\n", "#a-#b #b-c"),
        ("tag,user\n#a,bob\n#b,bob\n", "#a-bob #b-bob"),
        ("'=a,b\nb,c\n", "'=a-b b-c"),
        ("(0, 0) (0, 1) {}\n(0, 1) (1, 1) {}\n", "(0,_0)-(0,_1) (0,_1)-(1,_1)"),
        ("1 2 3 4\n2 1 3 4\n3 1 2 4\n4 1 2 3\n", "1-2 1-3 1-4 2-3 2-4 3-4"),
        ("a: [b]\nb: [a, c]\n", PATH),
        ("4\r\n0: 1 2 \r\n1: 0 \r\n2: 0 \r\n3: \r\n", "0-1 0-2 3"),
        ("3 2\na -> b\nb -> a, c\nc -> b\n", PATH),
        ("source,target\nAct 1: a,b\nAct 2: a,b\nAct 3: a,c\n", "Act_1:_a-b Act_2:_a-b Act_3:_a-c"),
        ("a b c\na 0 1 0\nb 1 0 1\nc 0 1 0\n", PATH),
        ("Ties\nname;c;a;b\na;;;x\nb;x;x;\nc;;;x\n", PATH),
        (",a,b,c,note\na,0,1,0,new\nb,1,0,1,old\nc,0,1,0,old\n", PATH),
        ("a,0,1,0\nb,1,0,1\nc,0,1,0\n", PATH),
        ("0\n1 0\n0 1 0\n0 0 1 0\n", "1-2 2-3 3-4"),
    ],
)
def test_plain_cases_are_read_without_a_warning(text, expected):
    network, report = load(text)
    assert_is(network, expected)
    assert report.warnings == []


@pytest.mark.parametrize(
    ("text", "expected", "warning"),
    [
        ("Boss,Minion\na,b\nb,c\nc,a\n", "Boss-Minion a-b b-c a-c", "(--header)"),
        ("My network\na,b\nb,c\n", PATH, "Line 1 skipped: a title"),
        ("4 5\n1 2\n2 3\n3 4\n4 1\n1 3\n", "1-2 2-3 3-4 1-4 1-3", "Line 1 skipped: it counts"),
        ("9\n0: 1 2\n1: 0\n2: 0\n", "0-1 0-2", "Line 1 skipped: it counts"),
        ("Friends, by name\na: b\nb: a c\nc: b\n", PATH, "Line 1 skipped: a title"),
        ("a: b\nb: a c\nd\nc: b\n", "a-b b-c d", "Line 3: no colon"),
        ("3 3 2\n1 2\n2 3\n", "1-2 2-3", "Line 1 skipped: it counts"),
        ("3\n1 2\n2 3\n", "1-2 2-3", "Line 1 skipped: it counts"),
        ("from,to\na,b\nfrom,to\nb,c\n", PATH, "Line 3 skipped: the header again"),
        ("from,to,n\na,b,1\nb,c,1\nTotal,,2\n", PATH, "Line 4 skipped: a row of totals"),
        ("from,to,n\n,,kg\na,b,1\nb,c,1\n", PATH, "Line 2 skipped: both ends"),
        ("a\tb\nb c\nc\ta\n", "a-b b-c a-c", "(--separator tab"),
        ("a,b\nb,c\nc,d, Jr\n", "a-b b-c c-d", "Line 3: more fields"),
        ("a,b\nb,c\n#c,d\n", PATH, "Line 3 skipped: a comment that could be an edge"),
        (
            "a\tb\nb c\nc\ta\nc\td\nd\ta\n",
            "a-b b-c a-c c-d a-d",
            "Line 2: separated otherwise",
        ),
        ("from,to,km\nid,id,km\n1,2,5\n2,3,7\n3,1,4\n", "1-2 2-3 1-3", "Line 2 skipped: units"),
        ("a,b\nb,cc\ncc,-\n", "a-b b-cc", "missing end"),
        ("id,name,parent\n1,Al,NA\n2,Bo,1\n3,Cy,1\n4,Di,2\n", "1-2 1-3 2-4", "'NA' was read as a missing end"),
        ("1,2" + ",0.5" * 8 + "\n", "1-2", "Only two of 10 columns"),
        ("99999,1e+05\n100000,7\n", "99999-100000 100000-7", "R writes"),
        ("a,0.5\nb,0.7\n", "a-0.5 b-0.7", "holds fractions"),
        ("New York Rome\nSan Remo Oslo\n", "New-York San-Remo", "(--columns 1 3)"),
        ("90 1 2\n90 2 3\n91 3 1\n92 1 4\n92 4 2\n", "1-2 2-3 1-3 1-4 2-4", "(--columns 1 2)"),
        ("user,film\n1,2\n2,3\n3,4\n4,5\n5,1\n", "1-2 2-3 3-4 4-5 1-5", "two-mode"),
        ("start,end\nstart,a\na,end\n", "start-a a-end", "(--no-header)"),
        ('from,to\na,b\nb,c\nc,"a, b"\n', "a-b b-c c-a,_b", "seems to list several"),
        ("1 2 3\n2 3\n3 4\n", "1-2 2-3 3-4", "choose adjlist"),
        ("a b c\nb c\nc d\n", "a-b a-c b-c c-d", "(--columns 1 2)"),
        ("1,2.0\n2,3.0\n", "1-2.0 2-3.0", "two vertices"),
        ("Ann,Bob\nann,Bob\n", "Ann-Bob ann-Bob", "two vertices"),
        ("Zoé,a\nZoe\u0301,a\n", "Zoé-a Zoe\u0301-a", "two vertices"),
        ("1.2E+17,5\n5,6\n", "1.2E+17-5 5-6", "has rounded"),
        (",A,B,C,Sum\na,0,1,0,1\nb,1,0,1,2\nc,0,1,0,1\nSum,1,2,1,4\n", PATH, "Line 5 skipped: a row of totals"),
        ("from,to\na,b\nb,NA\n", "a-b b-NA", "missing value"),
        ("1 0 0 1 0\n1 1 0 0 0\n0 0 1 0 1\n", "L1-R1 L1-R4 L2-R1 L2-R2 L3-R3 L3-R5", "two-mode"),
        ("# Nodes: 3 Edges: 3\n1 2\n2 3\n", "1-2 2-3", "cut short"),
        ("Zoé,a\n".encode("cp1252"), "Zoé-a", "read as cp1252"),
        ("Zoé,a\n".encode() + "Zoé,b\n".encode("cp1252"), "Zoé-a Zoé-b", "read as cp1252"),
        ("Москва,Петербург\nМосква,Новгород\n".encode("cp1251"), "Москва-Петербург Москва-Новгород", "read as cp1251"),
    ],
)
def test_doubtful_cases_are_said(text, expected, warning):
    network, report = load(text)
    assert_is(network, expected)
    assert any(warning in said for said in report.warnings), report.warnings


@pytest.mark.parametrize(
    ("text", "overrides", "expected"),
    [
        ("Boss,Minion\na,b\n", {"header": True}, "a-b"),
        ("source,target\na,b\n", {"header": False}, "source-target a-b"),
        ("p,q,r\na,x,b\n", {"columns": ("P", "r"), "header": True}, "a-b"),
        ("p,q,r\na,x,b\n", {"columns": ("p", "r")}, "a-b"),
        ("a,x,b\n", {"columns": (3, 1)}, "a-b"),
        ("a;b,c\n", {"separator": "comma"}, "a;b-c"),
        ("a<>b\n", {"separator": "<>"}, "a-b"),
        ("x,y\nz,y\na,b\n", {"skip_lines": 2}, "a-b"),
        ("a,b\n#c,d\n", {"comments": "none"}, "a-b #c-d"),
        ("1 2 3\n2 4\n", {"format": "adjlist"}, "1-2 1-3 2-4"),
        ("0 1 1\n1 0 1\n1 1 0\n", {"format": "edgelist"}, "0-1"),
        ("1 1\n1 2\n", {"bipartite": True}, "L1-R1 L1-R2"),
        ("% bip\n1 2\n", {"bipartite": False}, "1-2"),
        ("Łódź,a\n".encode("cp1250"), {"encoding": "cp1250"}, "Łódź-a"),
    ],
)
def test_every_guess_can_be_overruled(text, overrides, expected):
    network, report = load(text, **overrides)
    assert_is(network, expected)
    assert report.warnings == []


@pytest.mark.parametrize(
    "overrides",
    [
        {"columns": (1, 9)},
        {"columns": (1, 1)},
        {"format": "x"},
        {"encoding": "x"},
        {"skip_lines": -1},
        {"member": "x"},
        {"sheet": "x"},
    ],
)
def test_an_override_that_cannot_apply_is_refused(overrides):
    with pytest.raises(InputError):
        load("a,b\n", **overrides)


def test_the_report_counts_every_change():
    _, report = load("Title\nid,from,to,weight\n1,a,b,1\n2,b,a,1\n3,a,b,1\n4,c,c,1\n5,,,1\n")
    record = report.to_json()
    assert (record["separator"], record["header_line"], record["columns"]) == (",", 2, [2, 3])
    assert (record["directions_merged"], record["repeats"], record["self_loops"]) == (1, 1, 1)
    assert record["weights_ignored"]
    assert [finding["lines"] for finding in record["skipped"]] == [[1], [7]]


@pytest.mark.parametrize("separator", [" ", "\t", ",", ", ", "  "])
@pytest.mark.parametrize("weighted", [False, True])
def test_the_quick_way_and_the_careful_way_agree(separator, weighted, monkeypatch):
    """Blocks are made small, so that plain ones alternate with those that have a comment, a gap or a long label."""
    rng = random.Random(separator)
    names = [*map(str, range(900)), "007", "é", "東京", "12345678", "123456789", "a-rather-long-label", "a/b#c", "50%"]
    pairs = [(rng.choice(names), rng.choice(names)) for _ in range(3000)]
    extras = ["\n", "# remark\n", " \n", *[""] * 300]
    lines = [
        separator.join([u, rng.choice([v, f'"{v}"']), *["0.5"] * weighted]) + "\n" + rng.choice(extras)
        for u, v in pairs
    ]
    text = "".join(lines) + "alone\n"
    block_end, plain_edges, quick_blocks = source.Source.block_end, edgelist.plain_edges, []
    monkeypatch.setattr(source.Source, "block_end", lambda self, start, size: block_end(self, start, min(size, 300)))
    monkeypatch.setattr(edgelist, "plain_edges", lambda *given: quick_blocks.append(1) or plain_edges(*given))
    quick, quick_report = load(text)
    monkeypatch.setattr(edgelist, "plain_fields", lambda *_: None)
    careful, careful_report = load(text)
    assert len(quick_blocks) > 30
    assert (quick.key, quick_report) == (careful.key, careful_report)
    assert quick.labels == (*dict.fromkeys(label for pair in pairs for label in pair), "alone")
    assert {frozenset(quick.named(edge)) for edge in quick.edges} == {frozenset(p) for p in pairs if p[0] != p[1]}
    assert f"Line {text.count(chr(10))}: a row without a target" in "".join(quick_report.warnings)
