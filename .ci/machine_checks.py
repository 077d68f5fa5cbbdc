"""Checks of the shared machines, some by Graphviz and AALpy: machine_checks.py FUNCTORGEN [MACHINES].

MACHINES is the folder of shared files. If the variable AALPY gives the folder of a copy of AALpy, that judges the quotients
of the machines there and of generated ones.
"""
import contextlib
import io
import json
import os
import random
import subprocess
import sys
import tempfile
from collections import Counter
from pathlib import Path

TOOL = sys.argv[1]
MINIMAL = {"TCP": 15, "mqtt": 18}
KINDS = {"a DFA": "dfa", "a Mealy machine": "mealy", "a Moore machine": "moore", "a Markov chain": "mc", "an MDP": "mdp", "a stochastic Mealy machine": "smm"}


def run(*command):
    return subprocess.run(list(map(str, command)), capture_output=True, text=True)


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


def random_machine(kind, rng):
    """A small machine in which much can merge, with labels that a tidy reader would change."""
    size = rng.randint(2, 8)
    output = lambda: rng.choice(["x", "x", " x", "y z"] if kind in ("mealy", "smm", "mdp") else ["x", "y"])
    node = lambda n: {"dfa": f'"s{n}"' + rng.choice(["", ", shape=doublecircle"]), "moore": f'"{output()}"', "mc": f'"{output()}"', "mdp": f'"{output()}"'}.get(kind, f'"s{n}"')
    labels = {
        "dfa": lambda: ["a", "b "], "moore": lambda: ["a", "1"], "mealy": lambda: [f"a /{output()}", "b/ack:1"], "mc": lambda: ["0.25", "0.750"],
        "mdp": lambda: ["a :0.5", "a :0.5", "b:1"], "smm": lambda: [f"a/{output()}:0.5", "a/x:0.5"],
    }[kind]
    lines = [f"s{n} [label={node(n)}];" for n in range(size)]
    lines += [f's{n} -> s{rng.randrange(size)} [label="{label}"];' for n in range(size) for label in labels()]
    return "\n".join(["digraph g {", *lines, "__start0 -> s0;", "}", ""])


def behaviour(state, kind, block):
    """What AALpy has of a state, with each successor as its block."""
    if kind in ("dfa", "moore", "mealy"):
        own = state.is_accepting if kind == "dfa" else state.output if kind == "moore" else frozenset(state.output_fun.items())
        return own, frozenset((letter, block[id(target)]) for letter, target in state.transitions.items())
    totals = Counter()
    for letter, steps in [(None, state.transitions)] if kind == "mc" else state.transitions.items():
        for target, *output, probability in steps:
            totals[letter, *output, block[id(target)]] += probability
    return getattr(state, "output", None), frozenset((step, round(total, 9)) for step, total in totals.items() if total)


def are_alike(left, right, kind):
    states = left.states + right.states
    block, count = {id(state): 0 for state in states}, 0
    while len(set(block.values())) > count:
        count, numbers = len(set(block.values())), {}
        block = {id(state): numbers.setdefault((block[id(state)], behaviour(state, kind, block)), len(numbers)) for state in states}
    return block[id(left.initial_state)] == block[id(right.initial_state)]


def judged_by_aalpy(folder, work):
    sys.path.insert(0, folder)
    from aalpy.utils import load_automaton_from_file

    def load(path, kind):
        with contextlib.redirect_stdout(io.StringIO()):
            return load_automaton_from_file(path, kind)

    machines = [(path, None) for path in sorted(Path(folder).rglob("*.dot"))]
    for seed in range(120):
        kind = list(KINDS.values())[seed % len(KINDS)]
        machines.append((work / f"{kind}{seed}.dot", kind))
        machines[-1][0].write_text(random_machine(kind, random.Random(seed)))
    for path, known in machines:
        done = run(TOOL, "minimize", path, "-o", work / "quotient.dot")
        kind = known or next((kind for words, kind in KINDS.items() if f"read as {words};" in done.stderr), None)
        try:
            original = load(path, kind)
        except Exception:
            print(f"AALpy does not read {path.name} as {kind}")
            continue
        yield f"AALpy finds {path.name} like its quotient", done.returncode == 0 and are_alike(original, load(work / "quotient.dot", kind), kind)


with tempfile.TemporaryDirectory() as name:
    results = [result for folder in sys.argv[2:] for result in shared_files(Path(folder), Path(name))]
    results += judged_by_aalpy(os.environ["AALPY"], Path(name)) if os.environ.get("AALPY") else []
failed = [what for what, passed in results if not passed]
for what in failed:
    print(f"FAILED {what}")
print(f"{len(results) - len(failed)} passed, {len(failed)} failed")
sys.exit(1 if failed else 0)
