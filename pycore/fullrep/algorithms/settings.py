"""What an algorithm needs to know beyond the election."""

import math
import time

from fullrep.options import whole_number
from fullrep.randomness import check_seed

MAX_BEAM_WIDTH = 1_000
MAX_SAMPLES = 10_000_000


class Settings:
    def __init__(self, seed: int = 0, beam_width: int = 15, samples: int = 100) -> None:
        self.seed = check_seed(seed)
        self.beam_width = whole_number(beam_width, "The beam width", least=1, most=MAX_BEAM_WIDTH)
        self.samples = whole_number(samples, "The number of samples", least=1, most=MAX_SAMPLES)
        self.deadline = math.inf

    def seconds_left(self) -> float:
        """For a solver that cannot pause between steps, and so must be told when to stop."""
        return max(self.deadline - time.perf_counter(), 0.0)
