"""Compares the tool and the samples under Wine and under QEMU for ARM64 with their native runs: platform_checks.py FUNCTORGEN.

A platform whose programs are not installed is left out. The samples must have been built.
"""
import gzip
import json
import os
import random
import shutil
import subprocess
import sys
import tempfile
import time
from pathlib import Path

TOOL = Path(sys.argv[1]).resolve()
ROOT = Path(__file__).resolve().parent.parent
SAMPLES = ["dotnet", ROOT / "samples/bin/Debug/net10.0/Samples.dll"]
ARM_LIBRARIES = Path("/usr/aarch64-linux-gnu")
THREADS = 4

# Each input spans dozens of the chunks that threads share, in parsing and in refining.
KINDS, COPIES = 10_000, 6
CASES = [
    ("system.aut", [], "strong.aut"),
    ("system.aut.gz", ["-e", "branching"], "branching.aut"),
    ("weights.copar", [], "lumped.copar"),
]


def platforms():
    """Each one's runtime identifier, emulator and suffix of programs, or else what it lacks."""
    if shutil.which("wine"):
        yield "win-x64", ["wine"], ".exe"
    else:
        print("Windows is left out: it needs the package wine.")
    if shutil.which("qemu-aarch64") and (ARM_LIBRARIES / "lib/libstdc++.so.6").exists():
        yield "linux-arm64", ["qemu-aarch64", "-L", ARM_LIBRARIES], ""
    else:
        print("ARM64 is left out: it needs the packages qemu-user and libstdc++6-arm64-cross.")


def write_inputs(folder):
    """Random systems in which each kind of state has several copies, so that the quotients are neither trivial nor the inputs."""
    rng = random.Random(1)
    moves = [[(rng.choice(["a", "b", "tau"]), rng.randrange(KINDS), rng.randint(1, 9)) for _ in range(3)] for _ in range(KINDS)]
    states = [[(label, kind + KINDS * rng.randrange(COPIES), weight) for label, kind, weight in own] for own in moves * COPIES]
    edges = [f'({state},"{label}",{target})\n' for state, own in enumerate(states) for label, target, _ in own]
    text = f"des (0,{len(edges)},{len(states)})\n{''.join(edges)}".encode()
    (folder / "system.aut").write_bytes(text)
    (folder / "system.aut.gz").write_bytes(gzip.compress(text, 1))
    rows = (", ".join(f"s{target}: 0.{weight}" for _, target, weight in own) for own in states)
    (folder / "weights.copar").write_text("R^(X)\n" + "".join(f"s{state}: {{{row}}}\n" for state, row in enumerate(rows)))


def run(command, work, check=True):
    # The samples take one thread for each processor. Wine gets a prefix of its own, and no add-ons to download.
    settings = {"DOTNET_PROCESSOR_COUNT": str(THREADS), "WINEPREFIX": str(work / "wine"), "WINEDEBUG": "-all", "WINEDLLOVERRIDES": "mshtml="}
    with tempfile.TemporaryFile() as output, tempfile.TemporaryFile() as error:
        # Wine's server would hold a pipe open after the program has ended.
        done = subprocess.run(command, cwd=work, env=os.environ | settings, stdin=subprocess.DEVNULL, stdout=output, stderr=error, timeout=600)
        output.seek(0)
        error.seek(0)
        texts = [file.read().decode(errors="replace").replace("\r\n", "\n") for file in (output, error)]
    if check and done.returncode:
        sys.exit(f"FAILED {' '.join(map(str, command))} with status {done.returncode}:\n{''.join(texts)}")
    return texts


def results_of(tool, samples, names, work):
    results = {}
    for source, options, quotient in CASES:
        _, said = run([*tool, "minimize", source, *options, "--threads", str(THREADS), "--stats-json", "-o", quotient], work)
        figures = json.loads(said.splitlines()[-1])
        if figures["threads"] != THREADS or not 1 < figures["blocks"] <= KINDS:
            sys.exit(f"FAILED {quotient} by {tool[-1]}: {figures}")
        results[quotient] = (work / quotient).read_bytes()
        (work / quotient).unlink()
    results["the samples' output"], _ = run([*samples, *names], work)
    return results


def publish(project, platform, folder):
    options = ["-c", "Release", "-r", platform, "--self-contained", "-p:PublishAot=false", "-p:RunAnalyzers=false", "-v", "quiet"]
    subprocess.run(["dotnet", "publish", ROOT / project, *options, "-o", folder], check=True)
    return folder


def differences(platform, emulator, suffix, names, native, work):
    tool = publish("cli", platform, work / platform / "tool") / f"functorgen{suffix}"
    samples = publish("samples", platform, work / platform / "samples") / f"Samples{suffix}"
    started = time.monotonic()
    try:
        found = results_of([*emulator, tool], [*emulator, samples], names, work)
    finally:
        if emulator == ["wine"]:
            run(["wineserver", "--wait"], work, check=False)
    different = [what for what in native if found[what] != native[what]]
    print(f"{platform}: {len(native) - len(different)} passed, {len(different)} failed, in {time.monotonic() - started:.0f} s", flush=True)
    return [f"{platform}: {what} differs from the native run's" for what in different]


def check(installed, work):
    write_inputs(work)
    _, usage = run([*SAMPLES, "?"], work, check=False)
    names = usage.removeprefix("The samples are ").removesuffix(".\n").split(", ")
    native = results_of([TOOL], SAMPLES, names, work)
    return [what for platform in installed for what in differences(*platform, names, native, work)]


available = list(platforms())
with tempfile.TemporaryDirectory() as temporary:
    failed = check(available, Path(temporary)) if available else []
for what in failed:
    print(f"FAILED {what}")
sys.exit(1 if failed else 0)
