"""Checks the units of deploy/ with systemd's own tools, and against how the program really ends."""

import signal
import subprocess

from conftest import ROOT, build

SHORTEST_NIGHT_TO_NIGHT = "22h 30min"  # a day, less the timer's random delay and the hour lost to summer time


def settings(unit, key):
    lines = (ROOT / "deploy" / unit).read_text().splitlines()
    return [line.removeprefix(f"{key}=") for line in lines if line.startswith(f"{key}=")]


def service(key):
    (value,) = settings("tradeurn.service", key)
    return value


def microseconds(span):
    lines = subprocess.check_output(["systemd-analyze", "timespan", span], text=True).splitlines()
    return int(lines[1].split()[-1])


def test_systemd_accepts_every_line(program, tmp_path):
    for unit in (ROOT / "deploy").glob("tradeurn*"):
        (tmp_path / unit.name).write_text(unit.read_text().replace("/usr/local/bin/tradeurn", str(program)))
    verified = subprocess.run(["systemd-analyze", "verify", *tmp_path.iterdir()], capture_output=True, text=True)
    assert verified.returncode == 0, verified.stderr
    assert "tradeurn" not in verified.stderr  # an unknown key is only a warning


def test_the_restarts_reach_their_limit_and_the_next_night_is_free():
    waits = int(service("StartLimitBurst")) * microseconds(service("RestartSec"))
    assert waits < microseconds(service("StartLimitIntervalSec")) < microseconds(SHORTEST_NIGHT_TO_NIGHT)

    (starter,) = settings("tradeurn.timer", "Unit")
    assert [command.split()[1] for command in settings(starter, "ExecStart")] == ["reset-failed", "start"]


def test_a_crash_is_restarted_and_a_mistake_is_not(program, tmp_path):
    environment = dict([service("Environment").split("=")])
    not_restarted = [int(code) for code in service("RestartPreventExitStatus").split()]
    crash = build("./crosscheck/crash", tmp_path)

    def ending(*command):
        without_core = ["prlimit", f"--core={service('LimitCORE')}", *command]
        return subprocess.run(without_core, env=environment, cwd=tmp_path, capture_output=True).returncode

    assert service("Restart") == "on-failure"
    assert ending(program, "--set", "sead=1") in not_restarted
    assert ending(crash, "panic") == -signal.SIGABRT
    assert ending(crash, "overflow") == -signal.SIGABRT
