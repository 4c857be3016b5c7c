"""What a background job can be asked to do."""

import threading
from typing import Literal

from aggregator.home import Home
from aggregator.store.runs import Run

Task = Literal["harvest", "full", "remap", "answers"]


def perform(home: Home, name: str, task: Task, stop: threading.Event, index: bool = True) -> Run:
    from aggregator.ingest.harvest import harvest_source
    from aggregator.ingest.remap import apply_answers, remap_source

    if task == "answers":
        return apply_answers(home, name, stop, index=index)
    if task == "remap":
        return remap_source(home, name, stop, index=index)
    return harvest_source(home, name, task == "full", stop, index=index)
