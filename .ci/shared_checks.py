"""The checks that need the shared data: shared_checks.py SHARED WORK [CHECK ...], where WORK holds packages/ and tool/.

If the variable LTSCOMPARE gives the path of mCRL2's ltscompare, that judges the quotients under the other equivalences.
"""
import csv
import json
import lzma
import os
import re
import shutil
import subprocess
import sys
import tarfile
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

SHARED, WORK = (Path(argument).resolve() for argument in sys.argv[1:3])
TOOL = WORK / "tool" / "functorgen"
ALGORITHMS = ["auto", "signatures", "interfaces"]
LIBRARY_CASES = ["Conformance.cs", "DomainModels.cs", "Equivalences.cs", "OrdinaryClasses.cs"]
PUBLISHED_SIZES = {"fms4": 35910, "wlan0": 107865, "vasy_18_73": 4087}

PROJECT = """<Project Sdk="Microsoft.NET.Sdk">
  <PropertyGroup>
    <OutputType>Exe</OutputType>
    <TargetFramework>{framework}</TargetFramework>
    <Nullable>enable</Nullable>
    <ImplicitUsings>enable</ImplicitUsings>
    <TreatWarningsAsErrors>true</TreatWarningsAsErrors>
  </PropertyGroup>
  <ItemGroup>
    <PackageReference Include="FunctorGen" Version="*" />
  </ItemGroup>
</Project>
"""


def statistics(*arguments):
    done = subprocess.run([TOOL, "refine", *arguments, "--stats-json"], stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, text=True)
    return json.loads(done.stderr.splitlines()[-1]) if done.returncode == 0 else {"error": done.stderr}


def has_blocks(expected, *arguments):
    for algorithm in ALGORITHMS:
        found = statistics(*arguments, "--algorithm", algorithm)
        yield f"{' '.join(map(str, arguments))} under {algorithm}: {found}, expected {expected} blocks", found.get("blocks") == expected


def runs(source, framework, restore_options, properties):
    """Whether a user's program builds against the packed package and exits with 0."""
    folder = WORK / "acceptance" / f"{source.stem}-{framework}"
    folder.mkdir(parents=True)
    shutil.copy(source, folder / "Program.cs")
    (folder / "User.csproj").write_text(PROJECT.format(framework=framework))
    isolated = {**os.environ, "NUGET_PACKAGES": str(WORK / f"cache-{framework}")}
    commands = [["dotnet", "restore", *restore_options, *properties], ["dotnet", "run", "--no-restore", *properties]]
    return all(subprocess.run(command, cwd=folder, env=isolated).returncode == 0 for command in commands)


def acceptance():
    """For .NET 10 the package is the only source, which shows that it needs no other. For .NET 8 a program brings its runtime."""
    packages = WORK / "packages"
    self_contained = ["-p:SelfContained=true", "-p:UseCurrentRuntimeIdentifier=true"]
    for source in [*sorted((SHARED / "acceptance").glob("*.cs")), *(SHARED / "cases" / "library" / name for name in LIBRARY_CASES)]:
        yield f"{source.name} on .NET 10", runs(source, "net10.0", ["--source", packages], [])
        yield f"{source.name} on .NET 8", runs(source, "net8.0", [f"-p:RestoreAdditionalProjectSources={packages}"], self_contained)


def conformance():
    yield "conformance.py", subprocess.run([sys.executable, SHARED / "tools" / "conformance.py", TOOL]).returncode == 0


def equivalences():
    yield "equivalences.py", subprocess.run([sys.executable, SHARED / "tools" / "equivalences.py", TOOL]).returncode == 0
    with (SHARED / "data" / "silent" / "sizes.tsv").open() as table:
        rows = list(csv.DictReader(table, delimiter="\t"))
    for row in rows:
        path, options = SHARED / "data" / row["file"], row["options"].split()
        quotient = Path(tempfile.mkdtemp(dir=WORK)) / path.name.removesuffix(".xz")
        subprocess.run([TOOL, "minimize", path, *options, "-o", quotient], stderr=subprocess.DEVNULL)
        states, transitions = statistics(quotient).get("states"), len(quotient.read_text().splitlines()) - 1
        # A weak quotient keeps no step that others imply, and mCRL2's keeps some.
        fits = transitions <= int(row["transitions"]) if "weak" in options else transitions == int(row["transitions"])
        yield f"{path} {row['options']}: {states} states and {transitions} transitions", states == int(row["blocks"]) and fits
        if os.environ.get("LTSCOMPARE") and quotient.suffix == ".aut":
            yield f"{path} {row['options']}: mCRL2 finds the quotient equivalent", is_equivalent_for_mcrl2(path, quotient, options)


def preorders():
    yield "preorders.py", subprocess.run([sys.executable, SHARED / "tools" / "preorders.py", TOOL]).returncode == 0
    subprocess.run([sys.executable, SHARED / "tools" / "conform_pairs.py", WORK / "conform"], check=True)
    with (SHARED / "data" / "conform" / "pairs.tsv").open() as table:
        for row in csv.DictReader(table, delimiter="\t"):
            yield has_verdict(WORK / "conform" / row["left"], WORK / "conform" / row["right"], row["preorder"], row["holds"])
    problems = sorted((SHARED / "data" / "inclusion").glob("*-lhs.att.xz"))
    yield "there are problems of inclusion", bool(problems)
    for left in problems:
        yield has_verdict(left, left.with_name(left.name.replace("-lhs", "-rhs")), "language", left.name.split("-")[0])


def has_verdict(left, right, preorder, holds):
    done = subprocess.run([TOOL, "compare", left, right, "--preorder", preorder], capture_output=True, text=True)
    return f"{left.name} within {right.name} under {preorder}: exit {done.returncode}, expected {holds}", done.returncode == (holds == "false")


def is_equivalent_for_mcrl2(path, quotient, options):
    """mCRL2 takes only tau as silent, so it is told of CADP's i where the tool takes that."""
    text = lzma.decompress(path.read_bytes()) if path.suffix == ".xz" else path.read_bytes()
    source = quotient.with_name("source.aut")
    source.write_bytes(text)
    hidden = options[3:] or ([] if b"tau" in text else ["i"])
    name = {"branching": "branching-bisim", "divergence": "dpbranching-bisim", "weak": "weak-bisim"}[options[1]]
    done = subprocess.run([os.environ["LTSCOMPARE"], f"-e{name}", *(f"--tau={names}" for names in hidden), source, quotient], capture_output=True, text=True)
    source.unlink()
    return done.stdout.strip() == "true"


def expected_sizes():
    with (SHARED / "data" / "expected.tsv").open() as table:
        for row in csv.DictReader(table, delimiter="\t"):
            path, options = SHARED / "data" / row["file"], row["options"].split()
            yield from has_blocks(int(row["blocks"]), path, *options)
            yield from quotient_is_minimal(path, options, int(row["blocks"]), re.search(r"with (\d+) transition", row["source"]))


def quotient_is_minimal(path, options, blocks, transitions):
    """The quotient has one state a block and nothing left to merge, starts as the input does, and has the published number of transitions."""
    quotient = Path(tempfile.mkdtemp(dir=WORK)) / path.name.removesuffix(".xz")
    subprocess.run([TOOL, "minimize", path, *options, "-o", quotient], stderr=subprocess.DEVNULL)
    found = statistics(quotient, *options)
    if "--forward" not in options:
        yield f"{path} minimized: {found}, expected {blocks} states", found.get("states") == found.get("blocks") == blocks
        yield f"{path} compared with its quotient", subprocess.run([TOOL, "compare", path, quotient, *options], capture_output=True).returncode == 0
    else:
        # Merging changes the contexts of the other states, so a second pass may merge more.
        yield f"{path} minimized: {found}, expected {blocks} states", found.get("states") == blocks
    if transitions:
        lines = quotient.read_text().splitlines()
        yield f"{path} minimized has {len(lines) - 1} transitions", len(lines) - 1 == int(lines[0].split(",")[1]) == int(transitions[1])


def published_sizes():
    subprocess.run([sys.executable, SHARED / "tools" / "workloads.py", WORK / "workloads", *PUBLISHED_SIZES], check=True)
    for name, blocks in PUBLISHED_SIZES.items():
        yield from has_blocks(blocks, WORK / "workloads" / f"{name}.copar")


def umb():
    """Each file has the states of its index, and its quotient is minimal and equivalent. The interval model is refused."""
    paths = sorted((SHARED / "data" / "umb").glob("*.umb"))
    yield "there are UMB files", bool(paths)
    for path in paths:
        found = statistics(path)
        if path.name == "robot.umb":
            yield f"{path}: {found}, expected a refusal", "interval models are not supported" in found.get("error", "")
            continue
        with tarfile.open(path) as archive:
            states = json.load(archive.extractfile("index.json"))["transition-system"]["#states"]
        yield f"{path}: {found}, expected {states} states", found.get("states") == states
        yield from has_blocks(found.get("blocks", -1), path)
        yield from quotient_is_minimal(path, [], found.get("blocks", -1), None)


CHECKS = [acceptance, conformance, equivalences, preorders, expected_sizes, published_sizes, umb]
chosen = [check for check in CHECKS if check.__name__ in (sys.argv[3:] or [check.__name__])]
with ThreadPoolExecutor(os.cpu_count()) as pool:
    results = [result for found in pool.map(lambda check: list(check()), chosen) for result in found]
failed = [what for what, passed in results if not passed]
for what in failed:
    print(f"FAILED {what}")
print(f"{len(results) - len(failed)} passed, {len(failed)} failed")
sys.exit(1 if failed else 0)
