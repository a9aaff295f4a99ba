"""Results as pandas tables."""

from dataclasses import replace

import numpy as np
import pandas as pd

from fvsviz.dismantling.result import Dismantling
from fvsviz.files.writing.annotated import making_room, with_results
from fvsviz.run.task import Task


def vertex_frame(result: Dismantling) -> pd.DataFrame:
    network = result.network
    protected = np.isinf(Task(network, result.options).costs)
    costs = Task(network, replace(result.options, protected=())).costs
    found = with_results(replace(network, attributes={}), result.factor_graph, result).attributes
    columns = {"degree": network.degrees.astype(np.int64), "cost": costs, "protected": protected}
    columns |= {
        name: np.array(values, np.bool_) if name == "removed" else pd.array(values, "Int64")
        for name, values in found.items()
    }
    own = {name: values for name, values in network.attributes.items() if (name, result.options.cost) != _GIVEN_COSTS}
    columns |= making_room(replace(network, attributes=own), columns)
    index = pd.Index(network.named(np.arange(network.n_vertices)), name="vertex", tupleize_cols=False)
    return pd.DataFrame(columns, index)


_GIVEN_COSTS = ("cost", "attribute:cost")  # already in the column of that name
