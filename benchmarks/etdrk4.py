"""The NumPy baseline. It is called like etdrk4.cc, and does the same."""

import sys
import time

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]


def integrate(values: Array, length: float, alpha: float, beta: float, gamma: float, end: float,
              steps: float) -> Array:
    points, step = len(values), end / steps
    k = 2 * np.pi * np.fft.rfftfreq(points, length / points)
    k[-1] = 0
    z = -1j * step * (beta * k**3 + gamma / np.where(k == 0, np.inf, k))
    flux = -0.5j * step * alpha * k
    # Means over a circle avoid cancellation (Kassam and Trefethen 2005).
    r = z[:, None] + np.exp(2j * np.pi * (np.arange(32) + 0.5) / 32)
    whole, half, e = np.exp(z), np.exp(z / 2), np.exp(r)
    to_half = flux * np.mean((np.exp(r / 2) - 1) / r, axis=1)
    first = flux * np.mean((-4 - r + e * (4 - 3 * r + r**2)) / r**3, axis=1)
    middle = flux * np.mean(2 * (2 + r + e * (r - 2)) / r**3, axis=1)
    last = flux * np.mean((-4 - 3 * r - r**2 + e * (4 - r)) / r**3, axis=1)

    forward, backward = np.fft.rfft, np.fft.irfft
    u = forward(values)
    for _ in range(int(steps)):
        drifted = half * u
        at_u = forward(backward(u)**2)
        a = drifted + to_half * at_u
        at_a = forward(backward(a)**2)
        at_b = forward(backward(drifted + to_half * at_a)**2)
        at_c = forward(backward(half * a + to_half * (2 * at_b - at_u))**2)
        u = whole * u + first * at_u + middle * (at_a + at_b) + last * at_c
    return backward(u)


if __name__ == "__main__":
    initial = np.frombuffer(sys.stdin.buffer.read())
    start = time.perf_counter()
    final = integrate(initial, *map(float, sys.argv[1:]))
    sys.stdout.buffer.write(np.append(final, time.perf_counter() - start).tobytes())
