#!/usr/bin/env python3
"""Tells Meson, which can neither glob nor match patterns, what the checkout holds.

query.py version      the version in version.h
query.py PATTERN...   the matching paths, from the checkout's root
"""
import re
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]

if sys.argv[1:] == ["version"]:
    header = (ROOT / "include/bqgauge/version.h").read_text(encoding="utf-8")
    print(".".join(re.findall(r"#define BQG_VERSION_[A-Z]+ (\d+)", header)))
else:
    for pattern in sys.argv[1:]:
        for path in sorted(ROOT.glob(pattern)):
            print(path.relative_to(ROOT).as_posix())
