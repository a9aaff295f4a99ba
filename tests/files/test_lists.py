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
