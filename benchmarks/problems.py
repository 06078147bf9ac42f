"""The five speed problems, independently of the solver."""

from dataclasses import dataclass
from typing import Any, Callable

import numpy as np
from numpy.typing import NDArray

from etdrk4 import Array


def sech(x: Array) -> Array:
    return 1 / np.cosh(np.clip(x, -300, 300))


def resample(values: Array, points: int) -> Array:
    """By the Fourier series."""
    return np.fft.irfft(np.fft.rfft(values)[:-1], points) * points / len(values)


def solitary_wave(x: Array) -> Array:
    """Petviashvili's iteration for α = 2, β = 1, γ = ¼ and the speed −0.75, centred at 40."""
    k = 2 * np.pi * np.fft.rfftfreq(len(x), x[1])
    k[0] = 1e-100
    symbol = -0.75 - k**2 - 0.25 / k**2
    wave: NDArray[Any] = np.fft.rfft(-np.exp(-(x - 40)**2))
    wave[0] = 0
    for _ in range(300):
        square = np.fft.rfft(np.fft.irfft(wave)**2)
        ratio = np.vdot(wave, symbol * wave).real / np.vdot(wave, square).real
        wave = ratio**2 * square / symbol
        wave[0] = 0
    return np.fft.irfft(wave)


@dataclass(frozen=True)
class Problem:
    name: str
    length: float
    alpha: float
    beta: float
    gamma: float
    end: float
    initial: Callable[[Array], Array]
    # Of the converged reference, which is good to 1e-9.
    fine_points: int
    fine_steps: int
    samples: int = 4096
    # Whether its parameter file has a mesh and steps that were tuned by hand.
    is_tuned: bool = True

    def initial_values(self) -> Array:
        return self.initial(self.length * np.arange(self.samples) / self.samples)


PROBLEMS = [
    Problem("solitary", 80, 2, 1, 0.25, 20, solitary_wave, 640, 120_000),
    Problem("decay", 200, 1, -1, 0.1, 20, lambda x: 12 / np.cosh(x - 100)**2 - 0.12, 1536, 120_000),
    Problem("recurrence", 2, 1, -0.022**2, 0, 3.6 / np.pi, lambda x: np.cos(np.pi * x),
            384, 40_000),
    Problem("sparse", 2048, 1, -1, 0, 15,
            lambda x: 12 * sech(x - 100)**2 + 3 * sech((x - 120) / 2)**2, 16384, 80_000, 32768,
            False),
    Problem("bore", 32, 6, -1e-4, 0, 0.4, lambda x: -sech(x - 16)**2, 24576, 40_000, 32768, False),
]
