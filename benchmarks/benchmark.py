"""The entry point of scripts/benchmark."""

import argparse
from pathlib import Path
from typing import Callable

import against_fourier
import automatic_mesh
import automatic_steps
import from_python
import scaling
import two_dimensions

PARTS: dict[str, Callable[[], None]] = {
    "speed": against_fourier.print_table,
    "curves": lambda: against_fourier.draw_curves(Path("output/benchmark/error_against_time.png")),
    "mesh": automatic_mesh.print_table,
    "steps": automatic_steps.print_table,
    "python": from_python.print_table,
    "scaling": scaling.print_table,
    "plane": two_dimensions.print_speed,
    "large-plane": two_dimensions.print_scaling,
}

parser = argparse.ArgumentParser(prog="scripts/benchmark")
parser.add_argument("parts", nargs="*", help=f"any of {', '.join(PARTS)}; by default all")
chosen = parser.parse_args().parts or list(PARTS)
if unknown := set(chosen) - set(PARTS):
    parser.error(f"there is no part {unknown.pop()}")
for part in chosen:
    PARTS[part]()
    print()
