import os
import shutil
import subprocess
import sys
from pathlib import Path

import ringspell

CALLEE = "from ringspell.arrays.compiled import compiled\n@compiled\ndef step(x):\n    return x + {}\n"
CALLER = (
    "from ringspell.arrays.compiled import compiled\nfrom ringspell.callee import step\n"
    "@compiled\ndef twice(x):\n    return step(step(x))\n"
)


def test_kept_code_is_used_for_its_own_signature_until_a_loop_that_it_calls_changes(tmp_path):
    engine = tmp_path / "ringspell"
    shutil.copytree(Path(ringspell.__file__).parent, engine, ignore=shutil.ignore_patterns("__pycache__"))
    (engine / "caller.py").write_text(CALLER)

    def twice(*arguments):
        code = "from ringspell.caller import twice; print(twice({}), len(twice.stats.cache_hits))"
        environment = os.environ | {"PYTHONDONTWRITEBYTECODE": "1"}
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
    assert twice(1, 0.5) == [[b"3", b"0"], [b"2.5", b"0"]]
    assert twice(1, 0.5) == [[b"3", b"1"], [b"2.5", b"1"]]
    (engine / "callee.py").write_text(CALLEE.format(10))
    assert twice(1) == [[b"21", b"0"]]
