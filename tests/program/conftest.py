import os
import sys
from pathlib import Path

import pytest

pytest.register_assert_rewrite("harness")
os.environ["MPLBACKEND"] = "Agg"
sys.path.insert(0, str(Path(os.environ.get("OSTROVSKY_BUILD", Path(__file__).parents[2] / "build"),
                            "python")))


@pytest.fixture(autouse=True)
def in_empty_directory(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
