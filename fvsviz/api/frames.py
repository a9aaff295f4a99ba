"""Results as pandas tables."""

from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd

from fvsviz.dismantling.result import Dismantling
from fvsviz.files.writing.annotated import making_room, with_results
from fvsviz.run.task import Task

TYPES = {"removed": "bool", "group": "string"}  # the other results are whole numbers with gaps


def vertex_frame(result: Dismantling) -> pd.DataFrame:
    network, options = result.network, result.options
    columns: dict[str, Any] = {
        "degree": network.degrees.astype(np.int64),
        "cost": Task(network, replace(options, protected=())).costs,
        "protected": np.isinf(Task(network, options).costs),
    }
    found = with_results(replace(network, attributes={}), result.factor_graph, result).attributes
    columns |= {name: pd.array(values, TYPES.get(name, "Int64")) for name, values in found.items()}
    own = dict(network.attributes)
    if options.cost == "attribute:cost":  # already in the column of that name
        del own["cost"]
    columns |= making_room(replace(network, attributes=own), columns)
    return pd.DataFrame(columns, pd.Index(list(network.nodes or network.labels), name="vertex", tupleize_cols=False))
