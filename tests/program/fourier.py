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


def solve_plane(u, length, width, end, alpha, beta, gamma, delta, speed=0, steps=2000):
    """u[y, x], doubly periodic, by Runge and Kutta's method with an integrating factor."""
    k = 2 * np.pi * np.fft.rfftfreq(u.shape[1], length / u.shape[1])
    rotation = gamma + delta * (2 * np.pi * np.fft.fftfreq(len(u), width / len(u))[:, None]) ** 2
    step = end / steps
    half = np.exp(-0.5j * step * (beta * k**3 + speed * k + rotation * np.r_[0, 1 / k[1:]]))

    def push(modes):
        return -0.5j * step * alpha * k * np.fft.rfft2(np.fft.irfft2(modes) ** 2)

    modes = np.fft.rfft2(u)
    modes[:, :1] *= np.abs(rotation) < 1e-12
    for _ in range(steps):
        a = push(modes)
        b = push(half * (modes + a / 2))
        c = push(half * modes + b / 2)
        d = push(half * (half * modes + c))
        modes = half * (half * (modes + a / 6) + (b + c) / 3) + d / 6
    return np.fft.irfft2(modes)
