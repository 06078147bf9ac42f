"""Random ordinary cases whose answer is known: exactly, or from a Fourier solution."""

from dataclasses import dataclass
from typing import Callable

import numpy as np
from scipy.special import erf

POINTS = 4096


@dataclass
class Known:
    parameters: dict
    answer: Callable  # u at the end, on the given points.
    free_until: float = np.inf  # Where the sponge starts.


def spread(random, low, high):
    """Evenly in the logarithm, and with few digits."""
    return float(f"{np.exp(random.uniform(np.log(low), np.log(high))):.3g}")


def sech(z):
    return 1 / np.cosh(np.minimum(np.abs(z), 300))


def periodic_distance(x, length):
    return (x + length / 2) % length - length / 2


def wavenumbers(length, points=POINTS):
    return 2 * np.pi * np.fft.rfftfreq(points, length / points)


def etdrk4(initial, length, end, steps, alpha, beta, gamma, cubic):
    """Cox and Matthews' method, with its coefficients as means over a circle."""
    k = wavenumbers(length, len(initial))
    step = end / steps
    z = -1j * step * (beta * k**3 + gamma / np.where(k == 0, np.inf, k))
    r = z[:, None] + np.exp(2j * np.pi * (np.arange(32) + 0.5) / 32)
    q, f1, f2, f3 = (step * f.mean(axis=1) for f in (
        (np.exp(r / 2) - 1) / r, (-4 - r + np.exp(r) * (4 - 3 * r + r * r)) / r**3,
        (2 + r + np.exp(r) * (r - 2)) / r**3, (-4 - 3 * r - r * r + np.exp(r) * (4 - r)) / r**3))
    whole, half = np.exp(z), np.exp(z / 2)

    def flux(w):
        u = np.fft.irfft(w)
        return -1j * k * np.fft.rfft(u * u * (alpha / 2 + cubic / 3 * u))

    w = np.fft.rfft(initial)
    for _ in range(steps):
        n_w = flux(w)
        a = half * w + q * n_w
        n_a = flux(a)
        n_b = flux(half * w + q * n_a)
        n_c = flux(half * a + q * (2 * n_b - n_w))
        w = whole * w + f1 * n_w + 2 * f2 * (n_a + n_b) + f3 * n_c
    return np.fft.irfft(w, POINTS) * POINTS / len(initial)


def soliton_on_a_background(random):
    alpha, beta = random.choice([-1, 1]) * spread(random, 0.5, 6), -spread(random, 0.1, 2)
    width = spread(random, 0.3, 3)
    length = round(width * spread(random, 30, 350), 1)
    height = -12 * beta / alpha / width**2
    background = height * random.choice([0, 0.5, -0.2, 3])
    # The advection takes the background's own speed away, or leaves it.
    advection = -alpha * background * random.choice([0, 1, 1])
    speed = advection + alpha * (background + height / 3)
    end = float(f"{min(spread(random, 0.1, 5) * length, 700 * width) / abs(speed):.3g}")
    return Known(
        {"Equation/alpha": alpha, "Equation/beta": beta, "Equation/Advection speed": advection,
         "Domain/Right": length, "Time/End": end, "Initial condition/Expression":
         f"{background} + {height}*sech((x - {length / 2})/{width})^2"},
        lambda x: background + height * sech(
            periodic_distance(x - length / 2 - speed * end, length) / width)**2)


def hump(random):
    beta, gamma = random.choice([-1, -1, 1]), random.choice([0, spread(random, 0.003, 0.3)])
    cubic = random.choice([0, 0, -0.05, 0.05])
    height, width = random.choice([-1, 1]) * spread(random, 0.3, 8), spread(random, 1.5, 6)
    length, end = round(spread(random, 60, 700)), spread(random, 1, 20)
    mean = height * width * np.sqrt(np.pi) / length

    def answer(_):
        x = np.arange(2048) * length / 2048
        points = int(min(2048, 2**np.ceil(np.log2(5 * length))))
        initial = (height * np.exp(-((x - length / 2) / width)**2) - mean)[::2048 // points]
        return etdrk4(initial, length, end, int(100 + 25 * end * max(abs(height), 2)), 1, beta,
                      gamma, cubic)

    return Known(
        {"Equation/alpha": 1, "Equation/beta": beta, "Equation/gamma": gamma,
         "Equation/Cubic coefficient": cubic, "Domain/Right": length, "Time/End": end,
         "Initial condition/Expression": f"{height}*exp(-((x - {length / 2})/{width})^2) - {mean}"},
        answer)


def pulse_in_time(random, start, duration):
    """As an expression in t, and as a function."""
    kinds = [
        (f"if({start} < t < {start + duration}, 1, 0)",
         lambda t: 1.0 * (t > start) * (t < start + duration)),
        (f"exp(-(4*(t - {start})/{duration} - 2)^2*4)",
         lambda t: np.exp(-(4 * (t - start) / duration - 2)**2 * 4)),
        (f"sqrt(max(0, (t - {start})*({start + duration} - t)))/{duration}",
         lambda t: np.sqrt(np.maximum(0, (t - start) * (start + duration - t))) / duration),
        (f"max(0, 1 - abs(2*(t - {start})/{duration} - 1))",
         lambda t: np.maximum(0, 1 - np.abs(2 * (t - start) / duration - 1))),
    ]
    return kinds[random.integers(len(kinds))]


def source_pulse(random):
    length, end = 60, spread(random, 3, 30)
    speed, beta = random.choice([0, 1]), -spread(random, 0.01, 0.3)
    start = round(random.choice([0, random.uniform(0, 0.8)]) * end, 3)
    duration, width = end * spread(random, 1e-6, 0.1), spread(random, 0.8, 4)
    formula, pulse = pulse_in_time(random, start, duration)

    def answer(x):
        k = wavenumbers(length)[:512]
        t = start + duration * (np.arange(2000) + 0.5) / 2000
        response = np.exp(-1j * np.outer(speed * k + beta * k**3, end - t)) @ pulse(t)
        profile = np.fft.rfft(np.exp(-((x - 30) / width)**2))[:512]
        return np.fft.irfft(profile * response * duration / 2000, POINTS)

    return Known({"Equation/beta": beta, "Equation/Advection speed": speed, "Domain/Right": length,
                  "Time/End": end, "Equation/Source": f"{formula}*exp(-((x - 30)/{width})^2)"},
                 answer)


def narrow_feature(random):
    """A spike on a hump, or a damping that the hump passes, in pure advection."""
    place, width = round(random.uniform(45, 55), 3), spread(random, 0.02, 4)
    size, end = spread(random, 0.1, 2), spread(random, 36, 46)
    case = {"Equation/Advection speed": 1, "Domain/Right": 100, "Time/End": end}
    spike = f"{size}*exp(-((x - {place})/{width})^2)"

    def wave(x):
        return np.exp(-(periodic_distance(x - 30, 100) / 4)**2)

    if random.random() < 0.5:
        return Known({**case, "Initial condition/Expression": f"exp(-((x - 30)/4)^2) + {spike}"},
                     lambda x: wave(x - end) + size * np.exp(
                         -(periodic_distance(x - end - place, 100) / width)**2))
    return Known({**case, "Initial condition/Expression": "exp(-((x - 30)/4)^2)",
                  "Equation/Damping": f"{spike}/({width}*sqrt(pi))"},
                 lambda x: wave(x - end) * np.exp(
                     -size / 2 * (erf((x - place) / width) - erf((x - end - place) / width))))


def inflow(random):
    """A soliton that enters at the left, or a train of waves that runs through and out."""
    length = round(spread(random, 60, 400))
    case = {"Domain/Boundary": "bounded", "Domain/Right": length}
    if random.random() < 0.5:
        period, end = spread(random, 1, 30), round(length * random.uniform(0.5, 2))
        background = random.choice([0, 100])
        return Known({**case, "Equation/Advection speed": 1, "Time/End": end,
                      "Initial condition/Expression": background,
                      "Boundary data/Left value": f"{background} + sin(pi*t/{period})^4"},
                     lambda x: background + np.sin(np.pi * np.maximum(end - x, 0) / period)**4)
    width, advection = spread(random, 0.5, 3), random.choice([0, 2, 20])
    height, speed = 2 / width**2, advection + 4 / width**2
    end = float(f"{(10 * width + random.uniform(0.2, 0.45) * length) / speed:.3g}")
    return Known({**case, "Equation/alpha": 6, "Equation/beta": -1, "Time/End": end,
                  "Equation/Advection speed": advection, "Boundary data/Right sponge": length / 4,
                  "Boundary data/Left value": f"{height}*sech(10 - {speed / width}*t)^2"},
                 lambda x: height * sech((x - speed * end) / width + 10)**2, 0.75 * length)


FAMILIES = [soliton_on_a_background, hump, source_pulse, narrow_feature, inflow]


def draw(seed, count):
    random = np.random.default_rng(seed)
    return [FAMILIES[index % len(FAMILIES)](random) for index in range(count)]
