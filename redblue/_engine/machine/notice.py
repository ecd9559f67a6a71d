"""The one line that tells a terminal why a first run pauses: kernels are being compiled."""

import sys
from dataclasses import dataclass


@dataclass
class Notice:
    wanted: bool = True

    def compiling(self) -> None:
        if self.wanted and sys.stderr and sys.stderr.isatty():
            self.wanted = False
            print("\rredblue: compiling kernels, which later runs will reuse", file=sys.stderr)


NOTICE = Notice()
