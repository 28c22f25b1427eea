#!/usr/bin/env python3
"""Time `mubasis implicitize` beside the peers that are installed, and print a Markdown table.

    pip install python-flint; cargo build --release; python3 benches/compare.py

Our time is the whole command on one thread, from reading the input to printing the answer, less
that of `--version`. A peer's time is its computation alone. Each is the least of several runs,
and every answer must agree with ours.
"""

import argparse
import json
import multiprocessing
import os
import signal
import subprocess
import sys
import time
from multiprocessing.connection import Connection
from statistics import geometric_mean

from flint import fmpz_mpoly
from inputs import Input, all_inputs
from peers import PEERS, Declined, read_polynomial

# Allowed beyond the limit for a peer to start, which is not counted in its time.
START_UP = 3.0


def timed(command: list[str]) -> tuple[float, bytes]:
    start = time.perf_counter()
    output = subprocess.run(command, capture_output=True, check=True).stdout
    return time.perf_counter() - start, output


def time_ours(binary: str, case: Input) -> tuple[float, bytes]:
    """The least time beyond start-up. The two take turns, so that both meet the same noise."""
    command = [binary, "implicitize", "-e", case.text(), "--json", "--threads", "1"]
    starts: list[float] = []
    runs: list[tuple[float, bytes]] = []
    while len(runs) < 60 and sum(seconds for seconds, _ in runs) < 2:
        starts.append(timed([binary, "--version"])[0])
        runs.append(timed(command))
    seconds, output = min(runs)
    return seconds - min(starts), output


def serve(peer: str, case: Input, ours: fmpz_mpoly, pipe: Connection) -> None:
    """Sends each time of a few runs; nothing if the peer declines, and None if it disagrees."""
    os.setpgrp()
    try:
        for _ in range(3):
            seconds, theirs = PEERS[peer](case)
            agrees = theirs * ours.leading_coefficient() == ours * theirs.leading_coefficient()
            pipe.send(seconds if agrees and not theirs.is_zero() else None)
            if seconds > 1:
                break
    except Declined:
        pass


def time_peer(peer: str, case: Input, ours: fmpz_mpoly, limit: float) -> float | None:
    """The peer's least time, infinite past the limit, or None if it declines."""
    context = multiprocessing.get_context("fork")
    receiver, sender = context.Pipe(duplex=False)
    worker = context.Process(target=serve, args=(peer, case, ours, sender))
    worker.start()
    sender.close()
    times: list[float] = []
    try:
        while receiver.poll(limit + START_UP):
            if (seconds := receiver.recv()) is None:
                sys.exit(f"{peer} disagrees on {case.name}")
            times.append(seconds)
        os.killpg(worker.pid or 0, signal.SIGKILL)
        times.append(float("inf"))
    except EOFError:
        pass
    worker.join()
    if not times and worker.exitcode:
        sys.exit(f"{peer} failed on {case.name}")
    return min(times, default=None)


def cell(seconds: float | None, limit: float) -> str:
    if seconds is None:
        return "–"
    if seconds > limit:
        return f"> {limit * 1000:,.0f}"
    return f"{seconds * 1000:,.{1 if seconds < 0.1 else 0}f}"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("--binary", default="target/release/mubasis")
    parser.add_argument("--limit", type=float, default=10, help="seconds that a peer may take")
    parser.add_argument("--only", default="", help="run the inputs whose name holds this text")
    args = parser.parse_args()
    ratios = []
    print("| input | degree | mubasis (ms) |", " | ".join(PEERS), "| lead over the best |")
    print("| --- |" + " ---: |" * (len(PEERS) + 3))
    for case in (case for case in all_inputs() if args.only in case.name):
        ours, output = time_ours(args.binary, case)
        answer = json.loads(output)
        times = [time_peer(peer, case, read_polynomial(answer["equation"]), args.limit) for peer in PEERS]
        best = min(t for t in times if t is not None)
        ratios.append(min(best, args.limit) / ours)
        cells = [case.name, answer["degree"], *(cell(t, args.limit) for t in (ours, *times))]
        print("|", " | ".join(map(str, cells)), f"| {'> ' * (best > args.limit)}{ratios[-1]:,.1f} |", flush=True)
    print(f"\nThe geometric mean of the lead is {geometric_mean(ratios):.0f}.")


if __name__ == "__main__":
    main()
