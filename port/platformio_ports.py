"""Run by PlatformIO through library.json: adds the framework's port."""

import os
from typing import Any

import SCons.Script  # type: ignore

PORTS = {"arduino": "arduino", "espidf": "esp-idf", "stm32cube": "stm32"}


def add_ports(env: Any) -> None:
    """Builds the library, the HDQ link layers and the ports that fit."""
    frameworks = env.get("PIOFRAMEWORK", [])
    folders = ["hdq"] + [PORTS[name] for name in frameworks if name in PORTS]
    env.Append(CPPPATH=[os.path.realpath(name) for name in folders])
    sources = [f"+<port/{name}/*.c*>" for name in folders]
    env.Replace(SRC_FILTER=["-<*>", "+<src/>"] + sources)


SCons.Script.Import("env")
add_ports(globals()["env"])
