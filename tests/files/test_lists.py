import json

import pandas as pd
import pytest

from fvsviz import files
from fvsviz.errors import InputError
from fvsviz.graph.network import Network

NETWORK = Network.from_edges(["1", "2", "3", "4", "Old Mill", "Mill, upper", "#x", "id"], [0, 0, 2], [1, 2, 3])


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("1\r\n\r\n Old Mill \r\n# a remark\r\n#x\r\n", ["1", "Old Mill", "#x"]),
        ("Mill, upper\n", ["Mill, upper"]),
        ('"Mill, upper"\n2\n', ["Mill, upper", "2"]),
        ("1, 2, 3\n", ["1", "2", "3"]),
        ("Label\n1\nNew Mill\n", ["1", "New Mill"]),
        ("id\n1\n", ["id", "1"]),
        ('["1", 2]', ["1", "2"]),
        ('{"removed": ["3"]}', ["3"]),
    ],
)
def test_labels(text, expected):
    assert files.read_labels(text.encode(), NETWORK) == expected


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("1 2 3\n3 4\n", [["1", "2", "3"], ["3", "4"]]),
        ('1,Old Mill,"Mill, upper"\n2,3\n', [["1", "Old Mill", "Mill, upper"], ["2", "3"]]),
        ("1 2\n3 4\n", [["1", "2"], ["3", "4"]]),
        ("2 1\n3 1\n", [["2", "1"], ["3", "1"]]),
        ("1 2\n3 unknown\n", [["1", "2"], ["3", "unknown"]]),
        ("1,red\n2,blue\n3,red\n", [["1", "3"], ["2"]]),
        ("1 1\n2 1\n3 2\n4 2\n", [["1", "2"], ["3", "4"]]),
        ("Community;Node\n7;1\n7;2\n8;2\n;3\n", [["1", "2"], ["2"]]),
        ("Id,Label,modularity_class\nn0,1,0\nn1,2,0\n", [["1", "2"]]),
        ("node,target\n1,0\n2,0\n", [["1", "2"]]),
        ('{"1": "a", "2": "a"}', [["1", "2"]]),
        ("*Vertices 8\n1\n1\n1\n1\n1\n1\n2\n2\n", [list(NETWORK.labels[:6]), ["#x", "id"]]),
    ],
)
def test_clusters(text, expected):
    assert files.read_clusters(text.encode(), NETWORK) == expected


@pytest.mark.parametrize(
    "text",
    [
        "1,2.5\nOld Mill,3\n",
        "1 2,5\nOld Mill 3\n",
        "Town;Euros\n1;2,5\nOld Mill;3\n",
        "cost\tage\tvertex\n2.5\t9\t1\n3\t9\tOld Mill\n",
        '{"1": 2.5, "Old Mill": 3}',
    ],
)
def test_costs(text):
    assert files.read_costs(text.encode("utf-16"), NETWORK) == {"1": 2.5, "Old Mill": 3}


@pytest.mark.parametrize("text", ["1,2\n2,-1\n", "1,2\n2,x\n", "1,2\n1,3\n", "1,2\n2\n"])
def test_a_bad_cost_is_named_by_its_line(text):
    with pytest.raises(InputError, match="Line 2"):
        files.read_costs(text.encode(), NETWORK)


@pytest.mark.parametrize(
    ("text", "remedy"),
    [
        ("vertex,cost\n1,2,5\n2,3\n", "as in 2.5"),
        ('1,950\n2,"1,200"\n', "1200 or 1.200"),
        ("1\t950\n2\t1,200\n", "1200 or 1.200"),
        ("1;2,5\n2;1.200\n", "1200 or 1,200"),
    ],
)
def test_a_cost_that_could_be_two_numbers_is_refused(text, remedy):
    with pytest.raises(InputError, match=f"Line 2 .*{remedy}"):
        files.read_costs(text.encode(), NETWORK)


@pytest.mark.parametrize("text", ["1;1,250\n", "1;1.250\n", "1\t1,250\n2\t0,5\n", "vertex,cost\n1,1.250,a remark\n"])
def test_a_cost_that_the_file_explains_is_accepted(text):
    assert files.read_costs(text.encode(), NETWORK)["1"] == 1.25


NUMBERED = Network.from_edges(["3", "1", "2", "4", "5", "6"], [0, 1, 1, 0, 3, 4, 3], [1, 2, 0, 3, 4, 5, 5])
NAMED = Network.from_edges(list("abcdef"), [0, 1], [1, 2])
HALVES = [["1", "2", "3"], ["4", "5", "6"]]
MEMBERSHIP = pd.Series([0, 0, 0, 1, 1, 1], index=range(1, 7))


def r_table(names, rows, separator=" "):
    """As R's write.table writes a frame: text in quotes, and nothing above the row names."""
    lines = [names, *rows]
    return "".join(separator.join(f'"{x}"' if isinstance(x, str) else str(x) for x in row) + "\n" for row in lines)


@pytest.mark.parametrize(
    "text",
    [
        MEMBERSHIP.to_csv(),
        MEMBERSHIP.to_csv(sep="\t"),
        MEMBERSHIP.to_csv(index=False),
        MEMBERSHIP.to_csv(header=False),
        MEMBERSHIP.to_json(),
        MEMBERSHIP.to_json(orient="values"),
        MEMBERSHIP.rename("louvain").to_csv(),
        MEMBERSHIP.rename("louvain").rename_axis("gene").to_csv(),
        MEMBERSHIP.reset_index().to_csv(),
        MEMBERSHIP.reset_index(drop=True).to_csv(),
        MEMBERSHIP.rename("community").rename_axis("node").reset_index().to_csv(),
        r_table(["", "x"], [[str(v), c + 1] for v, c in MEMBERSHIP.items()], ","),
        r_table(["x"], [[str(v), c + 1] for v, c in MEMBERSHIP.items()]),
        r_table(["name", "membership"], [[str(v + 10), v, c] for v, c in MEMBERSHIP.items()]),
        "1\n1\n1\n2\n2\n2\n",
        "1 1 1 2 2 2\n",
    ],
)
def test_clusters_from_pandas_and_r(text):
    assert files.read_clusters(text.encode(), NUMBERED) == HALVES


@pytest.mark.parametrize("nothing", ["NA", "", "nan", "-1"])
def test_a_vertex_may_have_no_cluster(nothing):
    text = f"vertex,cluster\n1,1\n2,1\n3,1\n4,{nothing}\n5,{nothing}\n"
    assert files.read_clusters(text.encode(), NUMBERED) == HALVES[:1]


@pytest.mark.parametrize("text", ["1\n1\n1\n2\n2\n2\n", MEMBERSHIP.to_csv()])
def test_values_without_labels_are_refused_for_named_vertices(text):
    for read in (files.read_clusters, files.read_costs):
        with pytest.raises(InputError, match="which vertex"):
            read(text.encode(), NAMED)


COSTS = pd.Series([5, 1, 2, 3, 6, 4], index=range(1, 7))


@pytest.mark.parametrize(
    "text",
    [
        COSTS.to_csv(),
        COSTS.to_csv(index=False),
        COSTS.rename("degree").to_csv(),
        COSTS.rename("cost").rename_axis("name").reset_index().to_csv(),
        COSTS.set_axis(COSTS.index.astype(float)).to_csv(),
        r_table(["x"], [[str(v), c] for v, c in COSTS.items()]),
        r_table(["", "x"], [[str(v), c] for v, c in COSTS.items()], ";"),
    ],
)
def test_costs_from_pandas_and_r(text):
    assert files.read_costs(text.encode(), NUMBERED) == {str(v): cost for v, cost in COSTS.items()}


@pytest.mark.parametrize(
    "text",
    [
        pd.Series([3, 5]).to_csv(),
        pd.Series([3.0, 5.0]).to_csv(),
        pd.Series([3, 5], index=[2, 4]).to_csv(),
        pd.Series([3, 5]).to_csv(index=False),
        pd.Series([3, 5]).to_json(),
        pd.Series([0.4, 0.2], index=[3, 5]).to_csv(),
        pd.Series([v in (3, 5) for v in range(1, 7)], index=range(1, 7)).to_csv(),
        "vertex,protected\n1,0\n3,1\n5,1\n",
        r_table(["", "x"], [["1", 3], ["2", 5]], ","),
        r_table(["x"], [["1", 3], ["2", 5]]),
        r_table(["x"], [[3], [5]]),
    ],
)
def test_labels_from_pandas_and_r(text):
    assert files.read_labels(text.encode(), NUMBERED) == ["3", "5"]


def test_the_shared_lists(shared):
    folder = shared / "tables" / "lists"
    network = files.read(folder / "net.csv")
    for path in folder.glob("clusters-*"):
        assert files.read_clusters(path, network) == HALVES[: 1 if path.name == "clusters-na.csv" else 2], path.name
    assert files.read_labels(folder / "protect-pandas.csv", network) == ["3", "5"]
    assert list(files.read_costs(folder / "costs-pandas-series.csv", network).values()) == [5, 1, 9, 1, 9, 1]


def test_clusters_from_hif_and_with_names():
    incidences = [{"edge": group, "node": v} for group, members in zip("pq", HALVES, strict=True) for v in members]
    assert files.read_clusters(json.dumps({"incidences": incidences}).encode(), NUMBERED) == HALVES
    named = "factor,vertex,name\n" + "".join(f"{c + 1},{v},Club {c}\n" for v, c in MEMBERSHIP.items())
    assert files.read_clusters(named.encode(), NUMBERED) == HALVES
