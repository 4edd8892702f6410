"""Compares the public headers, as clang reads them, with record.txt."""
import argparse
import bisect
import itertools
import json
import re
import subprocess
import sys
from pathlib import Path
from typing import Any, Iterator, NamedTuple

ROOT = Path(__file__).resolve().parents[2]
RECORD = Path(__file__).with_name("record.txt")
HEADERS = ["include/**/*.h", "port/sim/bqg_*.h", "port/hdq/*.h", "port/linux/*.h",
           "port/template/bqg_*.h", "port/bridge/bqg_*.h", "port/replay/*.h"]
PREAMBLE = "# The public API, by header. `test/api/run --update` adds to it. A name takes its\n" \
           "# group's prefix, if the group has one.\n"


class Fact(NamedTuple):
    header: str
    group: str
    item: str


class Line(NamedTuple):
    header: str  # empty for a system header
    private: bool  # between @cond and @endcond
    text: str


def clang(source: str, *options: str) -> str:
    command = ["clang", "-std=c99", "-ffreestanding", "-Iinclude", "-x", "c", *options, "-"]
    return subprocess.run(command, input=source, cwd=ROOT, text=True, check=True,
                          stdout=subprocess.PIPE).stdout


def preprocessed_lines() -> Iterator[Line]:
    paths = sorted(path for pattern in HEADERS for path in ROOT.glob(pattern))
    folders = {f"-I{path.parent}" for path in paths if path.is_relative_to(ROOT / "port")}
    source = "".join(f'#include "{path}"\n' for path in paths if "_storage" not in path.name)
    header, private = "", False
    for text in clang(source, "-E", "-dD", "-C", *folders).splitlines():
        if marker := re.match(r'# \d+ "(.*)"', text):
            path = (ROOT / marker[1]).resolve()
            header = re.sub(r".*/(include|port/\w+)/", "", str(path)) if path in paths else ""
            continue
        private = "@cond" in text or (private and "@endcond" not in text)
        yield Line(header, private, text)


def named(header: str, kind: str, name: str, value: str = "") -> Fact:
    """Moves a chip's prefix from the name to the group, which halves the record."""
    chip = re.escape(Path(header).stem)
    match = re.match(f"bqg_{chip}_", name, re.IGNORECASE) if "/chips/" in header else None
    group = f"{kind} {match[0]}*" if match else kind
    return Fact(header, group, name[match.end() if match else 0:] + (value and f"={value}"))


def macro_facts(line: Line) -> Iterator[Fact]:
    macro = re.match(r"#define (BQG_\w+(?:\(.*?\))?) (\S.*)", line.text)
    if macro and not line.private:
        # The version moves, and a table's rows are recorded as objects.
        free = re.match(r"BQG_VERSION_|\w+\(X,", macro[1])
        yield named(line.header, "macro", macro[1], "" if free else macro[2].strip())


def declaration_facts(node: dict[str, Any], line_of: Any) -> Iterator[Fact]:
    line = line_of(node)
    name, kind, children = node.get("name", ""), node["kind"], node.get("inner", [])
    if kind == "VarDecl":
        yield named(line.header, f"object {node['type']['qualType']}", name)
    elif line.private:
        return
    elif kind == "FunctionDecl":
        yield named(line.header, f"function {node['type']['qualType']}", name)
    elif kind == "TypedefDecl":
        spelling = node["type"]["qualType"]
        yield named(line.header, "typedef", name, spelling.removesuffix(f" {name}"))
    elif kind == "RecordDecl":
        fields = [child for child in children if child["kind"] == "FieldDecl"]
        for index, field in enumerate(fields):
            if not line_of(field).private:
                yield Fact(line.header, f"{node['tagUsed']} {name}",
                           f"{index:02} {field['name']}: {field['type']['qualType']}")
    elif kind == "EnumDecl":
        value = -1
        for constant in (child for child in children if child["kind"] == "EnumConstantDecl"):
            value = given_value(constant, default=value + 1)
            yield named(line.header, f"enum {name}".strip(), constant["name"], str(value))


def given_value(node: dict[str, Any], default: int) -> int:
    if node["kind"] == "ConstantExpr":
        return int(node["value"])
    return given_value(node["inner"][0], default) if "inner" in node else default


def present_facts() -> set[Fact]:
    lines = list(preprocessed_lines())
    facts = {fact for line in lines if line.header for fact in macro_facts(line)}

    code = [("" if line.text.startswith("#") else line.text) + "\n" for line in lines]
    ends = list(itertools.accumulate(len(text.encode()) for text in code))

    def line_of(node: dict[str, Any]) -> Line:
        return lines[bisect.bisect_right(ends, node["loc"]["offset"])]

    tree = json.loads(clang("".join(code), "-fsyntax-only", "-Xclang", "-ast-dump=json"))
    for node in tree["inner"]:
        if node["loc"] and line_of(node).header:
            facts.update(declaration_facts(node, line_of))
    return facts


def read_record() -> set[Fact]:
    facts: set[Fact] = set()
    header = group = ""
    for text in RECORD.read_text(encoding="utf-8").splitlines():
        if text.startswith("["):
            header = text[1:-1]
        elif text.startswith(" "):
            facts.update(Fact(header, group, item) for item in text.strip().split("; "))
        else:
            group = text
    return facts


def write_record(facts: set[Fact]) -> None:
    lines: list[str] = []
    last = Fact("", "", "")
    for fact in sorted(facts):
        if fact.header != last.header:
            lines += ["", f"[{fact.header}]"]
        if fact[:2] != last[:2]:
            lines += [fact.group, f"  {fact.item}"]
        elif len(lines[-1]) + len(fact.item) > 98:
            lines.append(f"  {fact.item}")
        else:
            lines[-1] += f"; {fact.item}"
        last = fact
    RECORD.write_text(PREAMBLE + "\n".join(lines) + "\n", encoding="utf-8")


def has_grown(fact: Fact, present: set[Fact]) -> bool:
    """A size constant may grow."""
    size = re.fullmatch(r"(\w+_(?:BYTES|SIZE)=)(\d+)", fact.item)
    return size is not None and any(
        other[:2] == fact[:2] and other.item.startswith(size[1])
        and int(other.item.removeprefix(size[1])) > int(size[2]) for other in present)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--update", action="store_true", help="record additions")
    update = parser.parse_args().update

    present = present_facts()
    recorded = set() if update and not RECORD.exists() else read_record()
    if lost := sorted(fact for fact in recorded - present if not has_grown(fact, present)):
        for fact in lost:
            print(f"Removed or changed in {fact.header}: {fact.group}: {fact.item}")
        return 1
    if update:
        write_record(present)
    elif added := present - recorded:
        print(f"{len(added)} additions are not recorded yet: run test/api/run --update")
    print(f"All {len(recorded)} recorded names hold")
    return 0


if __name__ == "__main__":
    sys.exit(main())
