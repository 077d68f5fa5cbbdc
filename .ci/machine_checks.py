"""Checks of machines in DOT and AT&T text, some by OpenFst and Graphviz: machine_checks.py FUNCTORGEN [MACHINES].

MACHINES is the folder of shared files.
"""
import json
import random
import subprocess
import sys
import tempfile
from pathlib import Path

TOOL = sys.argv[1]
MINIMAL = {"TCP": 15, "mqtt": 18}


def run(*command, text=None):
    return subprocess.run(list(map(str, command)), input=text, capture_output=True, text=True)


def random_acceptor(rng):
    size, letters = rng.randint(1, 25), rng.randint(1, 3)
    arcs = [f"{state} {rng.randrange(size)} {letter}" for state in range(size) for letter in range(1, letters + 1) if rng.random() < 0.7]
    finals = [f"{state}" for state in range(size) if rng.random() < 0.2]
    rng.shuffle(arcs)
    return "".join(f"{line}\n" for line in arcs + finals)


def as_openfst(work):
    """Minimizing by language gives what fstminimize gives."""
    source, ours = work / "source.att", work / "ours.att"
    for seed in range(100):
        source.write_text(random_acceptor(random.Random(seed)))
        steps = [
            run(TOOL, "minimize", source, "-e", "language", "--reachable", "-o", ours),
            run("fstcompile", "--acceptor", source, work / "source.fst"),
            run("fstcompile", "--acceptor", ours, work / "ours.fst"),
            run("fstminimize", work / "source.fst", work / "theirs.fst"),
            run("fstisomorphic", work / "ours.fst", work / "theirs.fst"),
        ]
        yield f"acceptor {seed} as fstminimize: {''.join(step.stderr for step in steps)}", not any(step.returncode for step in steps)


def shared_files(folder, work):
    for path in sorted(folder.iterdir()):
        quotient = work / path.name.removesuffix(".xz")
        done = run(TOOL, "minimize", path, "-o", quotient, "--stats-json")
        yield f"{path.name} opens: {done.stderr}", done.returncode == 0
        yield f"{path.name} is like its quotient", run(TOOL, "compare", path, quotient).returncode == 0
        if quotient.suffix == ".dot":
            yield f"Graphviz reads the quotient of {path.name}", run("nop", quotient).returncode == 0
        for size in (size for name, size in MINIMAL.items() if name in path.name):
            found = json.loads(done.stderr.splitlines()[-1])
            yield f"{path.name} is minimal with {size} states", found["states"] == found["blocks"] == size

    def compare(other):
        return run(TOOL, "compare", folder / "aalpy_mqtt_ActiveMQ.dot", folder / f"aalpy_mqtt_{other}.dot")

    yield "ActiveMQ is like emqtt", compare("emqtt").returncode == 0
    yield "ActiveMQ and mosquitto differ on 5 inputs", "after 5 inputs" in compare("mosquitto").stdout


with tempfile.TemporaryDirectory() as name:
    results = [*as_openfst(Path(name)), *(result for folder in sys.argv[2:] for result in shared_files(Path(folder), Path(name)))]
failed = [what for what, passed in results if not passed]
for what in failed:
    print(f"FAILED {what}")
print(f"{len(results) - len(failed)} passed, {len(failed)} failed")
sys.exit(1 if failed else 0)
