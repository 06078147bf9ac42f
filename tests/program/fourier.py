"""An independent solver: Fourier collocation with an integrating factor and SciPy's DOP853."""

import numpy as np
from scipy.integrate import solve_ivp


def solve(initial, length, end, alpha, beta, gamma, speed=0, cubic=0):
    k = 2 * np.pi * np.fft.rfftfreq(len(initial), length / len(initial))
    rate = -1j * (speed * k + beta * k**3 + gamma / np.where(k == 0, np.inf, k))

    def slope(t, w):
        phase = np.exp(rate * t)
        u = np.fft.irfft(phase * w)
        return -1j * k * np.fft.rfft(alpha * u**2 / 2 + cubic * u**3 / 3) / phase

    start = np.fft.rfft(initial)
    w = solve_ivp(slope, (0, end), start, "DOP853", t_eval=[end], rtol=1e-10,
                  atol=1e-11 * np.abs(start).max()).y[:, 0]
    return np.fft.irfft(np.exp(rate * end) * w)
