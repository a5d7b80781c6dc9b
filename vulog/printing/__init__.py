from pathlib import Path

ASSETS = Path(__file__).resolve().parent / "assets"
