"""Check that two runs wrote the same tables: python packaging/same_tables.py FOLDER FOLDER"""

import sys
from pathlib import Path

import numpy as np
import pandas as pd

TOLERANCE = 1e-4  # Of a column's largest value. Iterations stop at slightly different places on each system.


def numbers(table: pd.DataFrame) -> pd.DataFrame:
    values = table.apply(pd.to_numeric, errors="coerce").astype(float)
    if "phase" in values:  # The phase of an amplitude of zero is noise.
        values["phase"] = values["amplitude"] * np.exp(1j * np.radians(values["phase"]))
    return values


def main(first: Path, second: Path) -> None:
    names = sorted(path.name for path in first.glob("*.csv"))
    if not names or names != sorted(path.name for path in second.glob("*.csv")):
        sys.exit("The folders hold different tables.")
    largest = 0.0
    for name in names:
        ours, theirs = (numbers(pd.read_csv(folder / name)) for folder in (first, second))
        if not ours.isna().equals(theirs.isna()):
            sys.exit(f"{name} differs in shape or in its empty cells.")
        size = ours.abs() if name == "summary.csv" else ours.abs().max()
        difference = np.nan_to_num(((ours - theirs).abs() / np.maximum(size, 1e-3)).to_numpy(float)).max(
            initial=0
        )
        if difference > TOLERANCE:
            sys.exit(f"{name} differs by {difference:.2g}.")
        largest = max(largest, difference)
    print(f"{len(names)} tables agree, to {largest:.1g}.")


if __name__ == "__main__":
    main(Path(sys.argv[1]), Path(sys.argv[2]))
