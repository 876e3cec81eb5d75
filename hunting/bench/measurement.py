"""What `measure` found."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from ...arrays.graph_kinds import GraphKind
from ...core.errors import InputError
from ...files.disk import PathLike, atomic
from ...files.folders import held_folder
from ...files.witness import Witness
from . import saving
from .growth import Growth
from .measured import Measured
from .results import Row
from .table import Table, table_of


class NotSaved(InputError):
    """A full disk must not cost the figures too, so they come with the error."""

    def __init__(self, cause: InputError, measurement: "Measurement") -> None:
        super().__init__(str(cause))
        self.measurement = measurement


@dataclass(frozen=True, repr=False)
class Measurement:
    """It prints as a table, and a notebook shows its plot.

    >>> from thetacheck import measure
    >>> measure("a", family="fan", max_points=8, alone=True, jobs=1).loses_messages
    False
    """

    _kind: GraphKind
    _measured: Sequence[Measured]

    @property
    def rows(self) -> list[Row]:
        """One for each family, router and size, with the fields of `measure.json`."""
        return [row for each in self._measured for row in each.series.rows]

    @property
    def growth(self) -> list[Growth]:
        """One for each family and router."""
        return [each.growth for each in self._measured if each.growth is not None]

    @property
    def witnesses(self) -> list[Witness]:
        """The worst walk and the first lost message, of each family and router."""
        return [witness for each in self._measured for witness in each.witnesses.values()]

    @property
    def loses_messages(self) -> bool:
        return any(row.lost for row in self.rows)

    @property
    def is_complete(self) -> bool:
        """No walk and no worker was cut off."""
        is_whole = all(each.series.is_complete for each in self._measured)
        return is_whole and not any(row.cut_off for row in self.rows)

    def draw(self, path: PathLike) -> None:
        """Write the plot as .svg, .pdf or .png."""
        file_format = Path(path).suffix[1:].lower()
        if file_format not in ("svg", "pdf", "png"):
            raise InputError(f"{path}: the extension must be one of .svg, .pdf, .png")
        picture = saving.plot_of(self._kind, self._measured, file_format)
        with atomic(path) as file:
            file.write(picture)

    def save(self, folder: PathLike) -> None:
        """Write the plots, `measure.json` and the witnesses, in place of any earlier run's."""
        with held_folder(folder):
            self._save_in_held(Path(folder))

    def _save_in_held(self, folder: Path) -> None:
        try:
            saving.save(folder, self._kind, self._measured)
        except InputError as error:
            raise NotSaved(error, self) from None

    def _as_json(self) -> dict[str, object]:
        return saving.as_json(self._kind, self._measured)

    def _as_table(self) -> Table:
        return table_of(self._measured)

    def __repr__(self) -> str:
        table = self._as_table()
        return "\n".join([*table.lines, *table.notes])

    def _repr_svg_(self) -> str:
        return saving.plot_of(self._kind, self._measured, "svg").decode()
