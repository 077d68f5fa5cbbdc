"""Runs MPI jobs across two network namespaces, as if on two machines: network_checks.py FUNCTORGEN.

The namespaces are its own, are joined by a veth pair, and have no other network.
"""
import json
import os
import random
import signal
import subprocess
import sys
import tempfile
import time
from pathlib import Path

TOOL = Path(sys.argv[1]).resolve()
NEAR, FAR = "10.0.0.1", "10.0.0.2"
UNSHARE = ["unshare", "--map-root-user", "--net", "--uts", "--mount"]
# UCX looks for devices in /sys, which shows those of the namespace that has mounted it.
SYSFS = "mount -t sysfs sysfs /sys"
VETH = "ip link add name near type veth peer name far"
PATIENCE = 120


def shell(script):
    subprocess.run(["sh", "-ec", script], check=True)


def wait_until(condition, what):
    deadline = time.monotonic() + PATIENCE
    while not condition():
        if time.monotonic() > deadline:
            sys.exit(f"FAILED waiting for {what}")
        time.sleep(0.02)


def connect(far, work):
    """Joins this namespace to that of the process far, and returns a program that stands in for ssh."""
    enter = f"nsenter --target {far.pid} --net --uts --mount"
    shell(f"""
        {VETH} netns {far.pid}
        ip address add {NEAR}/24 dev near; ip link set dev near up; ip link set dev lo up
        {enter} sh -ec 'ip address add {FAR}/24 dev far; ip link set dev far up; ip link set dev lo up; hostname far; {SYSFS}'
        hostname near; {SYSFS}""")
    # A link takes up to a second to come up, and UCX passes over one that has not.
    states = f"cat /sys/class/net/near/operstate; {enter} cat /sys/class/net/far/operstate"
    wait_until(lambda: subprocess.check_output(["sh", "-c", states]).split() == [b"up", b"up"], "the veth pair")
    remote = work / "remote"
    remote.write_text(f'#!/bin/sh\nwhile [ "$1" != {FAR} ]; do shift; done\nshift\nexec {enter} sh -c "$*"\n')
    remote.chmod(0o755)
    return remote


def launchers(remote):
    """UCX is held to TCP, since it would find that both ends share their memory."""
    hosts = f"{NEAR},{FAR}"
    yield "MPICH", f"mpiexec.hydra -launcher rsh -launcher-exec {remote} -iface near -genv UCX_TLS tcp,self -hosts {hosts} -n 2".split()
    yield "Open MPI", f"mpiexec.openmpi --allow-run-as-root --bind-to none --mca plm_rsh_agent {remote} --host {hosts} -n 2".split()


def traffic():
    """The bytes that have crossed the veth pair."""
    [link] = json.loads(subprocess.check_output("ip -json -statistics link show dev near".split()))
    return link["stats64"]["rx"]["bytes"] + link["stats64"]["tx"]["bytes"]


def start(launcher, source, folder):
    """Starts a job whose output and temporary files go to a new folder. Each rank leaves its process id beside it."""
    folder.mkdir()
    rank = f'echo $$ > {folder}.$(hostname); exec env TMPDIR={folder} DOTNET_EnableDiagnostics=0 "$@"'
    command = [TOOL, "minimize", source, "--distributed", "--stats-json", "-o", folder / "quotient.aut"]
    job = ["timeout", "--kill-after=5", str(PATIENCE), *launcher, "sh", "-c", rank, "sh", *command]
    return subprocess.Popen(job, stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True)


def is_running(pid):
    try:
        return Path(f"/proc/{pid}/stat").read_text().rpartition(")")[2].split()[0] != "Z"
    except (FileNotFoundError, ProcessLookupError):
        return False


def whole_job(launcher, work, folder):
    before = traffic()
    job = start(launcher, work / "wide.aut", folder)
    said = job.communicate()[0]
    yield f"the job succeeds: {said}", job.returncode == 0
    if job.returncode == 0:
        [statistics] = [json.loads(line) for line in said.splitlines() if line.startswith("{")]
        yield "its messages cross the veth pair", traffic() - before > statistics["bytes_sent"] > 0
        yield "its quotient is that of one process", (folder / "quotient.aut").read_bytes() == (work / "alone.aut").read_bytes()
        yield "it leaves nothing else", os.listdir(folder) == ["quotient.aut"]


def killed_job(launcher, work, folder):
    # Starting a job takes far less traffic than this, so the ranks are then at work.
    enough = traffic() + 500_000
    job = start(launcher, work / "deep.aut", folder)
    wait_until(lambda: traffic() > enough or job.poll() is not None, "the job's first rounds")
    if job.poll() is not None:
        yield f"the job lasts until a rank is killed: {job.communicate()[0]}", False
        return
    near, far = (int(Path(f"{folder}.{host}").read_text()) for host in ("near", "far"))
    os.kill(far, signal.SIGKILL)
    killed = time.monotonic()
    job.communicate()
    yield "a killed rank ends the job with an error", job.returncode != 0 and time.monotonic() - killed < PATIENCE / 4
    wait_until(lambda: not is_running(near), "the end of the other rank")
    yield f"a killed rank leaves no file: {os.listdir(folder)}", not os.listdir(folder)


def write_aut(path, states, edges):
    path.write_text(f"des (0,{len(edges)},{states})\n" + "".join(f'({source},"{label}",{target})\n' for source, label, target in edges))


def checks(far, work):
    rng, wide, deep = random.Random(1), 50_000, 500_000
    write_aut(work / "wide.aut", wide, [(rng.randrange(wide), rng.choice("ab"), rng.randrange(wide)) for _ in range(2 * wide)])
    write_aut(work / "deep.aut", deep, [(state, "a", state + 1) for state in range(deep - 1)])
    subprocess.run([TOOL, "minimize", work / "wide.aut", "-o", work / "alone.aut"], check=True)
    for number, (name, launcher) in enumerate(launchers(connect(far, work))):
        for check in (whole_job, killed_job):
            yield from ((f"{name}: {what}", passed) for what, passed in check(launcher, work, work / f"{check.__name__}{number}"))


if sys.argv[2:] != ["--inside"]:
    trial = subprocess.run([*UNSHARE, "sh", "-c", f"{VETH} && {SYSFS}"], capture_output=True, text=True)
    if trial.returncode:
        print(f"This check cannot run here, where network namespaces are refused: {trial.stderr.strip()}")
        sys.exit(0)
    os.execvp(UNSHARE[0], [*UNSHARE, sys.executable, __file__, TOOL, "--inside"])

# The far namespace lasts as long as this cat's input is open.
holder = ["unshare", "--net", "--uts", "--mount", "sh", "-c", "echo; exec cat"]
with tempfile.TemporaryDirectory() as temporary, subprocess.Popen(holder, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as far_end:
    far_end.stdout.readline()
    results = list(checks(far_end, Path(temporary)))
failed = [what for what, passed in results if not passed]
for what in failed:
    print(f"FAILED {what}")
print(f"{len(results) - len(failed)} passed, {len(failed)} failed")
sys.exit(1 if failed else 0)
