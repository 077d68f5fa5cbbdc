#!/usr/bin/env python3
"""Lets PRISM judge the files that the tool writes.

usage: prism_round_trip.py FUNCTORGEN PRISM [NAME...]

PRISM is the path of bin/prism, whose distribution has prism-examples. Names choose among the checks.
PRISM checks each example and exports it. The tool minimizes that, directly and by way of Storm's two formats,
and PRISM must find the same probabilities and expected rewards in each quotient. The same goes for UMB, in and out,
and the export as UMB must fall into the same blocks as the explicit files.
"""
import math
import os
import re
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import NamedTuple


class Example(NamedTuple):
    path: str
    constants: str
    goal: str
    bound: int


# Each bound, in steps or time, is one within which the goal may or may not be reached.
EXAMPLES = [
    Example("simple/dice/dice.pm", "", "s=7 & d>2", 4),
    Example("dtmcs/brp/brp.pm", "N=4,MAX=2", "s=5", 30),
    Example("dtmcs/herman/herman5.pm", "", "num_tokens=1", 3),
    Example("dtmcs/leader_sync/leader3_3.pm", "", "s1=3 & s2=3 & s3=3", 8),
    Example("ctmcs/cluster/cluster.sm", "N=2", "left_n+right_n<3", 20),
    Example("ctmcs/polling/poll3.sm", "", "s=2 & a=1", 2),
    Example("ctmcs/kanban/kanban.sm", "t=1", "z4=1", 20),
    Example("ctmcs/fms/fms.sm", "n=1", "P12s=1", 10),
    Example("mdps/consensus/coin2.nm", "K=2", "pc1=3 & pc2=3", 30),
    Example("mdps/csma/csma2_2.nm", "", "s1=4 & s2=4", 90),
    Example("mdps/firewire/abst/firewire.nm", "delay=3,fast=0.5", "s=9", 120),
    Example("mdps/wlan/wlan0.nm", "TRANS_TIME_MAX=10", "s1=12 & s2=12", 60),
]

# Files of the tests, with what PRISM must find in their quotients. The values are worked out by hand.
CASES = {
    "merged.tra": ("dtmc", {"R=? [C<=5]": 4}),
    "trew.tra": ("dtmc", {"R=? [C<=5]": 2}),
    "twoactions.tra": ("dtmc", {"R=? [C<=5]": 2}),
    "tworewards.tra": ("dtmc", {"R=? [C<=5]": 3}),
    "edgereward.tra": ("mdp", {"Rmax=? [C<=5]": 3, 'Pmax=? [F "a"]': 0.5}),
    "pair.tra": ("dtmc", {'R{"time"}=? [C<=5]': 1, 'R{"work"}=? [C<=5]': 2}),
    "thirds.tra": ("mdp", {'Pmax=? [F "a"]': 1 / 3}),
    "exprlabel.drn": ("dtmc", {'P=? [F<=1 "init"]': 1}),
    "deadlock.aut": ("mdp", {'Pmin=? [F "deadlock"]': 1}),
}

KINDS = {".pm": "dtmc", ".sm": "ctmc", ".nm": "mdp"}
ENGINE = "-explicit"
TOLERANCE = 1e-6
CASE_FOLDER = Path(__file__).resolve().parent.parent / "tests" / "FunctorGen.Tests" / "Cases"


class Fault(Exception):
    pass


def run(*command):
    # Short runs end sooner without Java's optimizing compiler.
    environment = {"PRISM_JAVA_PARAMS": "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC", **os.environ}
    done = subprocess.run(list(map(str, command)), stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True, env=environment)
    errors = re.findall(r"^Error.*", done.stdout, re.MULTILINE)
    if done.returncode or errors:
        raise Fault(f"{' '.join(map(str, command))}: {errors[0] if errors else done.stdout[-500:]}")
    return done.stdout


def check(folder, model, properties, options=(), engine=ENGINE):
    """The number of states, and the greatest value of each property in an initial state."""
    listed = folder / "properties.props"
    listed.write_text("".join(f'filter(max, {text}, "init");\n' for text in properties))
    log = run(PRISM, *model, listed, engine, "-epsilon", "1e-9", "-maxiters", "1000000", *options)
    values = [float(value) for value in re.findall(r"^Result: (\S+)", log, re.MULTILINE)]
    if len(values) != len(properties):
        raise Fault(f"PRISM gave {len(values)} results for {len(properties)} properties")
    return int(re.search(r"^States: +(\d+)", log, re.MULTILINE)[1]), dict(zip(properties, values))


def expect(quotient, kind, expected, engine=ENGINE):
    """Has PRISM import a quotient, and returns its number of states."""
    model = [quotient] if quotient.suffix == ".umb" else [quotient.with_suffix(".all"), f"-{kind}"]
    states, found = check(quotient.parent, ["-importmodel", *model], expected, engine=engine)
    for text, value in expected.items():
        if not math.isclose(found[text], value, rel_tol=TOLERANCE):
            raise Fault(f"{quotient.name}: {text} is {found[text]}, expected {value}")
    return states


def properties_of(example, source, kind):
    structures = [f'{{"{name}"}}' if name else "" for name in re.findall(r'^rewards[ \t]*(?:"(\w+)")?', source, re.MULTILINE)]
    labels = ["goal", *re.findall(r'^label "(\w+)"', source, re.MULTILINE)]
    for aim in ["min", "max"] if kind == "mdp" else [""]:
        for label in labels:
            yield f'P{aim}=? [F "{label}"]'
            yield f'P{aim}=? [F<={example.bound} "{label}"]'
        for structure in structures:
            yield f'R{structure}{aim}=? [F "goal"]'
            yield f"R{structure}{aim}=? [C<={example.bound}]"


def blocks(*model):
    return re.findall(r"^Block .*", run(TOOL, "refine", *model), re.MULTILINE)


def round_trip(example, folder):
    path = EXAMPLE_FOLDER / example.path
    kind = KINDS[path.suffix]
    source = path.read_text(errors="replace")
    properties = list(properties_of(example, source, kind))
    exports = [word for name in ["model.all", "model.umb"] for word in ["-exportmodel", folder / name]]
    options = [*exports, *(["-const", example.constants] if example.constants else [])]
    # A UMB export has only the labels of the model itself.
    labelled = folder / f"labelled{path.suffix}"
    labelled.write_text(f'{source}\nlabel "goal" = {example.goal};\n')
    states, expected = check(folder, [labelled], properties, options)

    machine = [] if kind == "mdp" else ["--machine", kind]
    model = [folder / "model.tra", *machine]
    run(TOOL, "minimize", *model, "-o", folder / "direct.tra")
    # Storm's chains have no actions, and without them more states merge.
    run(TOOL, "minimize", *model, "--ignore-actions", "-o", folder / "between.drn")
    run(TOOL, "minimize", folder / "between.drn", "--to", "prism", "-o", folder / "drn.tra")
    run(TOOL, "minimize", *model, "--ignore-actions", "--to", "storm", "-o", folder / "between.tra")
    run(TOOL, "minimize", folder / "between.tra", "--to", "prism", "-o", folder / "storm.tra")
    run(TOOL, "minimize", folder / "model.umb", "-o", folder / "binary.umb")
    if blocks(*model) != blocks(folder / "model.umb"):
        raise Fault("model.umb and model.tra fall into different blocks")
    quotients = ["direct.tra", "drn.tra", "storm.tra", "binary.umb"]
    sizes = [f"{expect(folder / name, kind, expected)} ({name})" for name in quotients]
    return f"{len(properties)} properties agree on {states} states and on {', '.join(sizes)}"


def case(name, folder):
    kind, expected = CASES[name]
    run(TOOL, "minimize", CASE_FOLDER / name, "--to", "prism", "-o", folder / "quotient.tra")
    expect(folder / "quotient.tra", kind, expected)
    # PRISM passes over the rewards on an MDP's branches, which a .tra has as their mean.
    source = folder / "quotient.tra" if name == "edgereward.tra" else CASE_FOLDER / name
    run(TOOL, "minimize", source, "-o", folder / "quotient.umb")
    # Its explicit engine misreads the deadlocks of a UMB file.
    expect(folder / "quotient.umb", kind, expected, engine="-hybrid")
    return "PRISM finds " + ", ".join(f"{value:.4g} for {text}" for text, value in expected.items())


def passes(name, judge, subject):
    with tempfile.TemporaryDirectory() as folder:
        try:
            print(f"ok   {name}: {judge(subject, Path(folder))}", flush=True)
            return True
        except Fault as fault:
            print(f"FAIL {name}: {fault}", flush=True)
            return False


def find_examples():
    for folder in PRISM.parents:
        if (folder / "prism-examples").is_dir():
            return folder / "prism-examples"
    sys.exit(f"No folder above {PRISM} has prism-examples.")


if __name__ == "__main__":
    if len(sys.argv) < 3:
        sys.exit(__doc__)
    TOOL, PRISM = (Path(path).resolve() for path in sys.argv[1:3])
    EXAMPLE_FOLDER = find_examples()
    checks = {Path(example.path).name: (round_trip, example) for example in EXAMPLES} | {name: (case, name) for name in CASES}
    names = sys.argv[3:] or list(checks)
    if unknown := set(names) - set(checks):
        sys.exit(f"There is no check {min(unknown)}; the checks are {', '.join(checks)}.")
    with ThreadPoolExecutor(min(4, os.cpu_count())) as pool:
        results = list(pool.map(lambda name: passes(name, *checks[name]), names))
    sys.exit(0 if all(results) else 1)
