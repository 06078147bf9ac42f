"""No layout of a cast is silently misread. OSTROVSKY_SEED and OSTROVSKY_CASES draw others."""

import json
import os
import subprocess
from pathlib import Path

from cast_layouts import draw, is_right, warnings_in
from harness import command

SEED = int(os.environ.get("OSTROVSKY_SEED", 1))
COUNT = int(os.environ.get("OSTROVSKY_CASES", 100))


def test_random_layouts():
    wrong, not_read = [], []
    for seed in range(SEED * 10000, SEED * 10000 + COUNT):
        Path("cast.txt").write_bytes(draw(seed))
        done = subprocess.run(command("coefficients", "cast.txt", "--json"), capture_output=True,
                              text=True, timeout=60)
        assert done.returncode in (0, 2), seed
        if done.returncode == 2 or not is_right(json.loads(done.stdout)):
            told = done.returncode == 2 or warnings_in(done.stderr)
            (not_read if told else wrong).append((seed, done.stderr))
    assert wrong == []
    assert len(not_read) <= COUNT // 10, not_read
