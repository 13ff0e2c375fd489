import enum
from dataclasses import dataclass
from pathlib import Path

SUFFIX = ".pt"
DETECTORS = [f"yolo{size}{SUFFIX}" for size in "ns"]
BY_TASK = {"detect": DETECTORS[0], "classify": "ResNet50.pt"}
WEIGHTS = Path("weights")


class Arch(enum.Enum):
    VIT = "vit.pt"
    SWIN = "swin.pt"


@dataclass
class Case:
    model: str
    batch: int = 1
