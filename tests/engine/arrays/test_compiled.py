import os
import shutil
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest

import ringspell
from ringspell.arrays.compiled import compiled

CALLEE = "from ringspell.arrays.compiled import compiled\n@compiled\ndef step(x):\n    return x + {}\n"
CALLER = (
    "from ringspell.arrays.compiled import compiled\nfrom ringspell.callee import step\n"
    "@compiled\ndef twice(x):\n    return int(10 * step(step(x)))\n"
)
COMPILING = [b"llvmlite", b"numba"]
LOADING = [] if sys.platform == "linux" and shutil.which("ld", path=os.defpath) else [b"llvmlite"]


def test_kept_code_is_used_for_its_own_signature_until_a_loop_that_it_calls_changes(tmp_path):
    engine = tmp_path / "ringspell"
    shutil.copytree(Path(ringspell.__file__).parent, engine, ignore=shutil.ignore_patterns("__pycache__"))
    (engine / "caller.py").write_text(CALLER)

    def twice(*arguments):
        code = "import sys; from ringspell.caller import twice; print(twice({}), "
        code += "*sorted({{'numba', 'llvmlite'}} & sys.modules.keys()))"
        environment = os.environ | {"PYTHONDONTWRITEBYTECODE": "1", "NUMBA_CACHE_DIR": str(tmp_path / "kept")}
        started = [
            subprocess.Popen(
                [sys.executable, "-c", code.format(each)],
                cwd=tmp_path,
                env=environment,
                stdout=subprocess.PIPE,
            )
            for each in arguments
        ]
        return [process.communicate()[0].split() for process in started]

    (engine / "callee.py").write_text(CALLEE.format(1))
    assert twice(1, 0.5) == [[b"30", *COMPILING], [b"25", *COMPILING]]
    assert twice(1, 0.5) == [[b"30", *LOADING], [b"25", *LOADING]]
    (engine / "callee.py").write_text(CALLEE.format(10))
    assert twice(1) == [[b"210", *COMPILING]]
    for suffix, imported in ((".so", [b"llvmlite"]), (".o", COMPILING)):
        for kept in (tmp_path / "kept").glob(f"*{suffix}"):
            kept.write_bytes(kept.read_bytes()[:500])
        assert twice(1) == [[b"210", *imported]]
    assert len(list((tmp_path / "kept").glob("*.o"))) == 1


@compiled
def corner(table, double):
    return table[len(table) - 1, table.shape[1] - 1] * (2 if double else 1) + table[1, 0]


def test_a_loop_reads_arrays_of_any_layout_and_type():
    table = np.arange(12).reshape(3, 4)
    assert corner(table, False) == 11 + 4
    assert corner(table.T, False) == 11 + 1
    assert corner(table[::2, :2].astype(np.uint8), True) == 2 * 9 + 8


@compiled
def strict(number):
    if number:
        raise ValueError


def test_a_loop_that_may_raise_is_refused():
    with pytest.raises(TypeError, match="may raise"):
        strict(1)
