"""Branch and cut over HiGHS, for problems that choose a cheapest set of vertices under very many inequalities."""
