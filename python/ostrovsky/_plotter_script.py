"""What ostrovsky-plot starts. It takes the plotter without the package around it, which would load
the solver."""

import importlib
import sys

try:
    command = importlib.import_module("plotter.command")
except ImportError as error:
    print(f"{error}. Install python3-matplotlib and python3-netcdf4.", file=sys.stderr)
    sys.exit(4)

sys.exit(command.main())
