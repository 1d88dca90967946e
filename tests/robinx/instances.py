"""Small RobinX instances, and the public ones with their referee where those are at hand."""

import csv
import importlib
import sys
from pathlib import Path

import pytest

SHARED = Path(__file__).parents[3] / "shared"
BEST_KNOWN = {}
"""By path within the folder: the cost of each published solution."""
for _folder, _column in (("", "best_known"), ("objectives/", "solution_cost")):
    if (_table := SHARED / "robinx" / f"{_folder}best-known.csv").exists():
        for _row in csv.DictReader(_table.read_text().splitlines()):
            if _row[_column]:
                BEST_KNOWN[_folder + _row["instance"]] = int(_row[_column])

needs_shared = pytest.mark.skipif(not BEST_KNOWN, reason="needs ../shared/robinx and its referee")


def instance_text(
    constraints="", *, teams=4, slots=6, legs=2, mode="NULL", objective="SC", data=""
):
    """Team group 0 holds the first two teams, and slot group 0 the first two slots."""
    listed = "".join(
        f'<team id="{id}" league="0" name="{"ABCDEF"[id]}" teamGroups="{"0" * (id < 2)}"/>'
        for id in range(teams)
    )
    rounds = "".join(f'<slot id="{id}" slotGroup="{"0" * (id < 2)}"/>' for id in range(slots))
    return f"""<?xml version="1.0" encoding="UTF-8"?>
<Instance>
<MetaData><InstanceName>Small</InstanceName></MetaData>
<Structure><Format><numberRoundRobin>{legs}</numberRoundRobin><gameMode>{mode}</gameMode></Format>
<AdditionalGames/></Structure>
<ObjectiveFunction><Objective>{objective}</Objective></ObjectiveFunction><Data>{data}</Data>
<Resources><TeamGroups><teamGroup id="0" name="Top"/></TeamGroups><Teams>{listed}</Teams>
<SlotGroups><slotGroup id="0"/></SlotGroups><Slots>{rounds}</Slots></Resources>
<Constraints><CapacityConstraints>
{constraints}
</CapacityConstraints></Constraints>
</Instance>
"""


def saved(folder, text, name="instance.xml"):
    (folder / name).write_text(text, encoding="utf-8")
    return folder / name


def referee():
    sys.path.append(tools := str(SHARED / "tools"))
    try:
        return importlib.import_module("referee_robinx")
    finally:
        sys.path.remove(tools)
