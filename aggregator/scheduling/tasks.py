"""What a background job can be asked to do."""

import threading
from typing import Literal

from aggregator.home import Home
from aggregator.store.runs import Run

Task = Literal["harvest", "full", "remap", "answers"]


def perform(home: Home, name: str, task: Task, stop: threading.Event, index: bool = True) -> Run:
    from aggregator.ingest.harvest import harvest_source
    from aggregator.ingest.remap import remap_source

    if task in ("remap", "answers"):
        return remap_source(home, name, stop, index=index, only_answers=task == "answers")
    return harvest_source(home, name, task == "full", stop, index=index)
