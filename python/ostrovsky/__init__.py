"""Long nonlinear waves under rotation: the Ostrovsky, KdV and Gardner equations.

    import numpy as np
    import ostrovsky

    ds = ostrovsky.run({"Equation/alpha": 6, "Equation/beta": -1, "Domain/Right": 40, "Time/End": 2,
                        "Initial condition/Expression": lambda x: 2 / np.cosh(x - 10) ** 2})
    ostrovsky.plot(ds)

`run` solves a case, `Simulation` does so step by step, `coefficients` studies a cast, and `plot`
draws any of them. `EXAMPLES` is the folder of the shipped parameter files.
"""

from pathlib import Path as _Path

from ._coefficients import Coefficients, coefficients
from ._core import version as __version__
from ._errors import ComputationError, Error, InputError, OstrovskyWarning, OutputError
from ._pictures import plot
from ._results import moorings
from ._simulation import Simulation, run

EXAMPLES = _Path(__file__).parent / "examples"

__all__ = ["EXAMPLES", "Coefficients", "ComputationError", "Error", "InputError",
           "OstrovskyWarning", "OutputError", "Simulation", "__version__", "coefficients",
           "moorings", "plot", "run"]
