"""Runs the tool under ever higher limits on memory. It must stay within each, and either answer or say that memory is short.

    memory_check.py TOOL

The limit is given to the runtime as a container's would be, but nothing enforces it, so the peak shows whether a kill would have come.
"""
import os
import random
import subprocess
import sys
import tempfile

STATES = 2_000_000
MEGABYTE = 1 << 20


def write_model(path):
    """A deep system in which few states merge, so that the engine needs far more than the file's words."""
    draw = random.Random(1)
    with open(path, "w") as file:
        file.write(f"des (0,{STATES},{STATES})\n")
        for state in range(STATES):
            file.write(f"({state},{'b' if draw.random() < 0.02 else 'a'},{(state + 1) % STATES})\n")


def run(command, megabytes):
    environment = dict(os.environ, DOTNET_GCTotalPhysicalMemory=f"{megabytes * MEGABYTE:x}")
    process = subprocess.Popen(command, env=environment, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, text=True)
    error = process.stderr.read()
    _, status, usage = os.wait4(process.pid, 0)
    return os.waitstatus_to_exitcode(status), error, usage.ru_maxrss / 1024


def main(tool):
    with tempfile.TemporaryDirectory() as folder:
        model = os.path.join(folder, "model.aut")
        write_model(model)
        for options in [[], ["--algorithm", "interfaces"], ["-e", "branching"]]:
            outcomes = set()
            for limit in [60, 90, 130, 180, 240, 320, 1000]:
                status, error, peak = run([tool, "refine", model, *options], limit)
                print(f"{' '.join(options) or 'strong'}: limit {limit} MB, peak {peak:.0f} MB, status {status}")
                assert peak <= limit, "the limit was passed"
                assert status == 0 or (status > 0 and "not enough memory" in error), error
                outcomes.add(status == 0)
            assert outcomes == {False, True}, "the limits must lie on both sides of the need"


if __name__ == "__main__":
    main(*sys.argv[1:])
