"""How much work is allowed, in moves, in seconds or both."""

import math
import time
from collections.abc import Callable, Iterator

STEPS = 200  # of a schedule, at least
MOST_MOVES_PER_STEP = 50_000


class Budget:
    """Spent when either limit is reached, or when `halted` says so. With moves alone, the clock decides nothing."""

    def __init__(self, moves: float, seconds: float, halted: Callable[[], bool]) -> None:
        self.moves, self.seconds, self.halted = moves, seconds, halted
        self.made = 0
        self._began = time.perf_counter()

    @property
    def elapsed(self) -> float:
        return time.perf_counter() - self._began

    @property
    def spent(self) -> float:
        """The share that is used up."""
        return max(self.made / self.moves, self.elapsed / self.seconds)

    def steps(self, until: float) -> Iterator[tuple[float, int]]:
        """Until that share is spent: how far this stretch has come, from 0 to 1, and the moves to make next."""
        start = self.spent
        while (spent := self.spent) < until and not self.halted():
            moves = min(MOST_MOVES_PER_STEP, self.moves / STEPS, 100 + self.made / STEPS)
            yield (spent - start) / (until - start), math.ceil(moves)


def between(first: float, last: float, along: float) -> float:
    """A geometric schedule."""
    return first * (last / first) ** along
