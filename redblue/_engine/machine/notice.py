"""The one line that tells a terminal why a first run pauses, and the time that compiling took."""

import sys
import time
from dataclasses import dataclass, field


@dataclass
class Notice:
    """Times the compiler, and tells a terminal once why the run has paused."""

    wanted: bool = True
    _spent: float = 0
    _starts: list[float] = field(default_factory=list)  # a kernel's, and then its helpers'

    def compiling(self) -> None:
        """Note that a function starts to compile, and print the notice if it is still wanted."""
        self._starts.append(time.perf_counter())
        if self.wanted and sys.stderr and sys.stderr.isatty():
            self.wanted = False
            print("\rredblue: compiling kernels, which later runs will reuse", file=sys.stderr)

    def compiled(self) -> None:
        """Note that the function that started last has been compiled."""
        start = self._starts.pop()
        if not self._starts:
            self._spent += time.perf_counter() - start

    def took_most_of(self, seconds: float) -> bool:
        """Say whether compiling took more than half of a run of `seconds` seconds."""
        return self._spent > seconds / 2


NOTICE = Notice()
