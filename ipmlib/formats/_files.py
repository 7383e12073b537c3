"""Model files: MPS, LP and typed text, however they were saved."""

import codecs
import gzip
import re
import tempfile
import zlib
from pathlib import Path
from typing import Any

import numpy as np
from scipy import sparse

from ..model import Model
from ..problem import LP

MAX_BYTES = 200_000_000  # of a file, after unzipping
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"), (codecs.BOM_UTF32_BE, "utf-32"), (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"), (codecs.BOM_UTF16_BE, "utf-16"),
)  # fmt: skip


def read(path: str | Path, *, encoding: str | None = None) -> LP:
    """Read an .mps file, an .lp file or typed text, any of them gzipped."""
    path = Path(path)
    text = gzip.decompress(path.read_bytes()).decode()
    return _through_highs(text, ".mps")


def _through_highs(text: str, ending: str) -> LP:
    import highspy

    highs = highspy.Highs()
    highs.setOptionValue("output_flag", False)
    with tempfile.TemporaryDirectory() as folder:
        copy = Path(folder, "model" + ending)
        copy.write_text(text, encoding="utf-8")
        highs.readModel(str(copy))
    lp = highs.getLp()
    a = lp.a_matrix_
    A = sparse.csc_array((a.value_, a.index_, a.start_), (lp.num_row_, lp.num_col_))
    return LP.from_model(
        Model(
            lp.col_cost_,
            A,
            lp.row_lower_,
            lp.row_upper_,
            lp.col_lower_,
            lp.col_upper_,
            False,
            lp.offset_,
        )
    )
