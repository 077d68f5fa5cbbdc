"""OpenFst, HFST and foma judge the quotients of seeded random automata in AT&T text: att_checks.py FUNCTORGEN."""
import math
import random
import subprocess
import sys
import tempfile
from collections import defaultdict
from pathlib import Path

TOOL = sys.argv[1]
IDENTITY = "@_IDENTITY_SYMBOL_@"
WORDS = ["", *(first + second for first in "abcz" for second in ["", *"abcz"]), "aab", "aba", "bab", "ca b", "a a"]


def run(*command, text=None):
    return subprocess.run(list(map(str, command)), input=text, capture_output=True, text=True, check=True, timeout=60)


def text_of(lines):
    return "".join("\t".join(map(str, line)) + "\n" for line in lines)


def random_acceptor(rng):
    size, letters = rng.randint(1, 25), rng.randint(1, 3)
    arcs = [(state, rng.randrange(size), letter) for state in range(size) for letter in range(1, letters + 1) if rng.random() < 0.7]
    finals = [(state,) for state in range(size) if rng.random() < 0.2]
    rng.shuffle(arcs)
    return text_of(arcs + finals)


def random_acyclic(rng, labels, is_deterministic=False):
    """Few labels and states without arcs make states merge. Any line may come first."""
    size = rng.randint(3, 7)
    lines = [(size - 1,), *((state,) for state in range(size - 1) if rng.random() < 0.5)]
    for state in range(size - 1):
        count = rng.randint(0 if state else 1, 3)
        chosen = rng.sample(labels, count) if is_deterministic else rng.choices(labels, k=count)
        lines += [(state, rng.randrange(state + 1, size), *label) for label in chosen]
    rng.shuffle(lines)
    if rng.random() < 0.6:
        lines.sort(key=lambda line: line[0] != 0)
    return text_of(lines)


def paths(text, start, add):
    """The weight of each pair of words, in an acyclic transducer as a tool has printed it."""
    lines = [line.split("\t") for line in text.splitlines()]
    found = defaultdict(list)

    def follow(state, inputs, outputs, weight):
        for line in (line for line in lines if line[0] == state):
            total = weight + (float(line[-1]) if len(line) in (2, 5) else 0)
            if len(line) > 2:
                follow(line[1], (*inputs, line[2]), (*outputs, line[3]), total)
            elif total < math.inf:
                found[inputs, outputs].append(total)

    if lines:
        follow(start or lines[0][0], (), (), 0)
    return {words: round(add(weights), 3) for words, weights in found.items()}


def log_sum(weights):
    return -math.log(sum(math.exp(-weight) for weight in weights))


def by_openfst(path, add):
    run("fstcompile", path, path.with_suffix(".fst"))
    return paths(run("fstprint", path.with_suffix(".fst")).stdout, None, add)


def by_hfst(path):
    run("hfst-txt2fst", path, "-o", path.with_suffix(".hfst"))
    return paths(run("hfst-fst2txt", path.with_suffix(".hfst")).stdout, "0", min)


def by_foma(path):
    printed = run("foma", "-q", "-e", f"read att {path}", "-e", "write att", "-s").stdout
    return paths("".join(line for line in printed.splitlines(True) if line[0].isdigit()), "0", min)


def looked_up_by_hfst(path):
    run("hfst-txt2fst", path, "-o", path.with_suffix(".hfst"))
    return set(run("hfst-lookup", "-q", path.with_suffix(".hfst"), text="\n".join(WORDS) + "\n").stdout.splitlines())


def looked_up_by_foma(path):
    run("foma", "-q", "-e", f"read att {path}", "-e", f"save stack {path}.foma", "-s")
    return set(run("flookup", "-i", f"{path}.foma", text="\n".join(WORDS) + "\n").stdout.splitlines())


def minimize(source, ours, *options):
    """Returns the warnings."""
    return run(TOOL, "minimize", source, "-o", ours, *options).stderr


def as_fstminimize(rng, source, ours):
    source.write_text(random_acceptor(rng))
    minimize(source, ours, "-e", "language", "--reachable")
    theirs = source.with_name("theirs.fst")
    for path in (source, ours):
        run("fstcompile", "--acceptor", path, path.with_suffix(".fst"))
    run("fstminimize", source.with_suffix(".fst"), theirs)
    return run("fstisomorphic", ours.with_suffix(".fst"), theirs).returncode == 0


def weights_in_openfst(rng, source, ours):
    """Tropical weights stay. Those of the log semiring do unless a warning says so, and always with the option."""
    source.write_text(random_acyclic(rng, [(1, 1, "0.5"), (1, 1, "0.50"), (1, 2, "5e-1"), (0, 1), (2, 2, "Infinity")]))
    log_weights = by_openfst(source, log_sum)
    is_warned = "--keep-repeated-arcs" in minimize(source, ours)
    if by_openfst(ours, min) != by_openfst(source, min) or not (is_warned or by_openfst(ours, log_sum) == log_weights):
        return False
    minimize(source, ours, "--keep-repeated-arcs")
    return by_openfst(ours, log_sum) == log_weights


def spellings_in_hfst_and_foma(rng, source, ours):
    epsilons = [("a", spelling) for spelling in ("@0@", "<eps>", "ε", "@_EPSILON_SYMBOL_@")]
    numbers = [("a", "0.5"), ("a", "0.50"), ("a", "1")]
    source.write_text(random_acyclic(rng, rng.choice([epsilons, epsilons + [("@_SPACE_@", "b", "1.5")], numbers])))
    minimize(source, ours)
    return by_hfst(ours) == by_hfst(source) and by_foma(ours) == by_foma(source)


def wildcards_in_hfst_and_foma(rng, source, ours):
    labels = [(symbol, symbol) for symbol in ("a", "b", IDENTITY, "@P.f.x@")] + [("@_UNKNOWN_SYMBOL_@", "b")]
    lines = random_acyclic(rng, labels, is_deterministic=True)
    source.write_text(text_of([(0, 9, "c", "c")]) + lines)
    minimize(source, ours, "-e", "language", "--reachable")
    if "_SYMBOL_@" not in ours.read_text():
        return by_hfst(ours) == by_hfst(source) if ours.read_text() else not by_hfst(source)
    return looked_up_by_hfst(ours) == looked_up_by_hfst(source) and looked_up_by_foma(ours) == looked_up_by_foma(source)


def failure_of(check, seed, work):
    source, ours = work / "source.att", work / "ours.att"
    try:
        return None if check(random.Random(seed), source, ours) else f"\n{source.read_text()}became\n{ours.read_text()}"
    except subprocess.CalledProcessError as error:
        return f"{error}\n{error.stderr}"


SEEDS = {as_fstminimize: 100, weights_in_openfst: 30, spellings_in_hfst_and_foma: 40, wildcards_in_hfst_and_foma: 30}
with tempfile.TemporaryDirectory() as name:
    results = [(check, seed, failure_of(check, seed, Path(name))) for check, count in SEEDS.items() for seed in range(count)]
failed = [result for result in results if result[2]]
for check, seed, failure in failed:
    print(f"FAILED {check.__name__} with seed {seed}: {failure}")
print(f"{len(results) - len(failed)} passed, {len(failed)} failed")
sys.exit(1 if failed else 0)
