import os
import subprocess
from pathlib import Path

import numpy as np
import pandas as pd
import pytest


def pytest_configure(config):
    config.addinivalue_line("filterwarnings", "error::fatpart.Note")
    config.addinivalue_line("filterwarnings", "error::RuntimeWarning")
    config.addinivalue_line("filterwarnings", "error::pytest.PytestUnraisableExceptionWarning")


@pytest.fixture
def command():
    """Runs the command of the C build, and returns what it wrote."""

    def run(*words, input=None):
        words = [os.environ["FATPART"], *map(str, words), "--quiet"]
        return subprocess.run(
            words, input=input, stdout=subprocess.PIPE, check=True, text=True
        ).stdout

    return run


@pytest.fixture
def sample():
    return Path(os.environ["FATPART_SAMPLE"])


@pytest.fixture
def world():
    random = np.random.default_rng(1)
    return pd.DataFrame(
        {
            "region": random.choice(["north", "south", "east", "west"], 40),
            "country": [f"land {i}" for i in range(40)],
            "people": random.lognormal(10, 1.5, 40),
            "income": random.normal(500, 100, 40),
        }
    )
