"""From a feedback set to a dismantling: tree breaking, reinsertion and the final order."""
