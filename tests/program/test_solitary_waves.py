import fourier
import numpy as np
import pytest
from harness import relative_distance, run


@pytest.mark.parametrize("sign", [1, -1])
@pytest.mark.parametrize("speed", [-3, 0, 0.9])
def test_a_fourier_solver_moves_the_wave_unchanged_at_its_speed(sign, speed):
    results = run({
        "Equation/alpha": 2, "Equation/beta": sign, "Equation/gamma": sign / 4, "Domain/Right": 80,
        "Domain/Degree": 11, "Initial condition/Type": "solitary wave",
        "Initial condition/Speed": sign * speed, "Initial condition/Position": 10, "Time/End": 1,
        "Time/Step": 0.01, "Output/Points": 768, "Output/Formats": "csv"})
    _, x, u = results.snapshots()
    wavenumbers = 2 * np.pi * np.arange(385) / 80
    moved = np.fft.irfft(np.fft.rfft(u[0]) * np.exp(-1j * wavenumbers * sign * speed))
    independent = fourier.solve(u[0], 80, 1, 2, sign, sign / 4)
    assert x[np.argmin(sign * u[0])] == 10 and np.ptp(u[0]) > 0.1
    assert relative_distance(independent, moved) < 1e-6
    assert relative_distance(u[-1], independent) < 1e-6
    assert results.summary["l2_error"] < 1e-6
