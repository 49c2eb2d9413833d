"""Writing a compact formula to a file for another program."""

import os
import re
from pathlib import Path
from typing import Any

from ...errors import InputError
from ...results import check_text_may_replace, replacing
from ._compact_notations import MARK


def export_compact(compact: dict[str, Any], path: str | os.PathLike[str], force: bool) -> None:
    """`compact` is that of a calibration's summary. The suffix chooses the notation."""
    check_export_path(path, force)
    remarks = compact["text"].partition("\n)\n")[2].splitlines()
    texts = {
        ".txt": f"{MARK}\n\n{compact['text']}\n",
        ".tex": "".join(f"% {line}\n" for line in (MARK, *remarks)) + f"\\[\n{compact['latex']}\n\\]\n",
        ".py": compact["python"],
    }
    suffix = Path(path).suffix.lower()
    with replacing(path) as partial:
        if suffix == ".xlsx":
            _write_workbook(compact, remarks, partial)
        else:
            partial.write_text(texts[suffix], encoding="utf-8")


def check_export_path(path: str | os.PathLike[str], force: bool) -> None:
    """Raise InputError for an unknown suffix, or for a file that may hold the user's own work."""
    suffix = Path(path).suffix.lower()
    if suffix not in (".txt", ".tex", ".py", ".xlsx"):
        raise InputError(f"{path}: a formula is written as .txt, .tex, .py or .xlsx. End the name in one of those.")
    if force:
        return
    if suffix == ".xlsx" and Path(path).exists():  # even an earlier export is likely to have been worked in
        raise InputError(f"{path}: exists. Give another name, or add --force (in Python, force=True) to replace it.")
    check_text_may_replace(path, "a formula", re.escape(MARK))


def _write_workbook(compact: dict[str, Any], remarks: list[str], path: Path) -> None:
    """The second row has the formula, for the inputs of one of the study's cases."""
    from openpyxl import Workbook

    book = Workbook()
    sheet = book.active
    sheet.append([*compact["arguments"], "result"])
    for heading in sheet[1]:
        heading.data_type = "s"  # a user's name is never a formula
        sheet.column_dimensions[heading.column_letter].width = 19
    sheet.append([*compact["example"], compact["spreadsheet"]])
    notes = book.create_sheet("Notes")
    for line in (MARK, "The first sheet takes the study's units: mm, MPa, minutes, degrees and fractions.", *remarks):
        notes.append([line])
    with path.open("wb") as file:
        book.save(file)
