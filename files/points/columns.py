"""What the names of columns say about them."""

import re
from collections.abc import Sequence

from ..messages.spelling import suggestion_for_missing
from ..numerals import clip

Pair = tuple[int, int]  # the columns of x and y, from 0

_X_Y = {"x"}, {"y"}
_LON_LAT = (
    {"lon", "long", "lng", "longitude", "longtitude", "longitud", "longitudine", "längengrad"}
    | {"lons", "longitudes", "laengengrad"},
    {"lat", "latitude", "lattitude", "latitud", "latitudine", "breitengrad"}
    | {"lats", "latitudes"},
)
_EAST_NORTH = {"easting", "east", "rechtswert"}, {"northing", "north", "hochwert"}
_AXES = _X_Y, _LON_LAT, _EAST_NORTH
_PADDING = r"coord(?:inate)?s?|pos(?:ition)?|point|deg(?:rees)?"
_BRACKETED = r"[(\[][^(\[]*[)\]]"
_UNIT_SUFFIX = re.compile(
    r"[ _./-](?:in[ _])?(?:[kcmnuµμ]?m|(?:kilo)?met(?:er|re)s?|ft|feet|in|mi|miles|px|pixels?|pt)$",
    re.I,
)
_LONGEST_NAME = 200
_NAMES_LISTED = 20
_INDEX = re.compile(
    r"|unnamed[0-9]*|(?:node|vertex|point|row|cust|customer)?(?:id|index|idx|no|nr|num|number)?"
    r"|fid|objectid"
)
_EDGE_ENDS = re.compile(
    r"(?:source,target|src,(?:dst|dest|tgt)|from,to|tail,head|origin,destination"
    r"|node1,node2|vertex1,vertex2|id1,id2)"
)


def _squashed(name: str) -> str:
    return re.sub(r"[\W_]", "", re.sub(_BRACKETED, "", name[:_LONGEST_NAME].casefold()))


def _bare(name: str) -> str:
    """`X_coord (m)` is x."""
    return re.sub(_PADDING, "", _squashed(name))


def _words(name: str) -> set[str]:
    """`stopLat_deg` has stop, lat and deg."""
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", name[:_LONGEST_NAME])
    return set(re.findall(r"[^\W\d_]+", spaced.casefold()))


def named_columns(names: Sequence[str], wanted: Sequence[str] | None) -> Pair | None:
    """The columns called `wanted`, or else x and y, or longitude and latitude.

    Raises ValueError where the names offer two choices.
    """
    if wanted:
        exact = [name.strip() for name in names]
        folded = [name.casefold() for name in exact]
        x, y = wanted
        return _only_pair(names, exact, {x}, {y}) or _only_pair(
            names, folded, {x.casefold()}, {y.casefold()}
        )
    if not re.search(r"[^\W\d_eE]", "".join(names)):  # a row of numbers, which may be very long
        return None
    return (
        _axis_columns(names, names)
        or _affixed_lon_lat(names)
        or _axis_columns(names, [_UNIT_SUFFIX.sub("", name.strip()) for name in names])
    )


def _axis_columns(names: Sequence[str], spellings: Sequence[str]) -> Pair | None:
    bare = [_bare(spelling) for spelling in spellings]
    for x_names, y_names in _AXES:
        pair = _only_pair(names, bare, x_names, y_names)
        if pair:
            return pair
    return None


def _only_pair(
    names: Sequence[str], spellings: list[str], x_names: set[str], y_names: set[str]
) -> Pair | None:
    xs = [column for column, name in enumerate(spellings) if name in x_names]
    ys = [column for column, name in enumerate(spellings) if name in y_names]
    if not xs or not ys:
        return None
    for same in xs, ys:
        if len(same) > 1:
            listed = " and ".join(f"{column + 1} ({clip(names[column])})" for column in same[:2])
            raise ValueError(
                f"columns {listed} name one coordinate. Pass --columns {xs[0] + 1},{ys[0] + 1}."
            )
    return xs[0], ys[0]


def _affixed_lon_lat(names: Sequence[str]) -> Pair | None:
    """Two names that differ only in saying longitude or latitude, as stop_lon and stop_lat do."""
    longitudes = _by_affixes(names, _LON_LAT[0])
    latitudes = _by_affixes(names, _LON_LAT[1])
    pairs = sorted({(longitudes[key], latitudes[key]) for key in longitudes if key in latitudes})
    if len(pairs) > 1:
        choices = " or ".join(columns_option(names, pair) for pair in pairs[:3])
        raise ValueError(f"several pairs of columns hold a place. Pass {choices}.")
    return pairs[0] if pairs else None


def _by_affixes(names: Sequence[str], words: set[str]) -> dict[tuple[str, str], int]:
    """The columns whose names hold one of the words, by what stands before and after it."""
    found: dict[tuple[str, str], int] = {}
    for column, name in enumerate(map(_squashed, names)):
        for word in words:
            for before, middle, after in name.partition(word), name.rpartition(word):
                if middle:
                    found[before, after] = column
    return found


def hinted_columns(names: Sequence[str]) -> Pair | None:
    """The first columns with x and y, or the like, as a word in their names: weak evidence."""
    words = [_words(name) for name in names]
    for x_names, y_names in _AXES:
        xs = [i for i, found in enumerate(words) if found & x_names and not found & y_names]
        ys = [i for i, found in enumerate(words) if found & y_names and not found & x_names]
        if xs and ys:
            return xs[0], ys[0]
    return None


def numbered_columns(wanted: Sequence[str] | None, width: int) -> Pair | None:
    """The columns that `wanted` gives by number, from 1. Raises ValueError on a missing one."""
    if not wanted or not are_numbers(wanted):
        return None
    x, y = (int(number) - 1 for number in wanted)
    if min(x, y) < 0 or max(x, y) >= width:
        raise ValueError(f"--columns {','.join(wanted)}: the columns are numbered 1 to {width}")
    return x, y


def are_numbers(wanted: Sequence[str]) -> bool:
    return all(re.fullmatch("[0-9]{1,9}", column) for column in wanted)


def column_label(names: Sequence[str], column: int) -> str:
    """The column's name, or else its number from 1."""
    name = names[column].strip() if column < len(names) else ""
    return name[:40] or str(column + 1)


def listed(names: Sequence[str], columns: Sequence[int]) -> str:
    return ", ".join(column_label(names, column) for column in columns[:_NAMES_LISTED])


def columns_option(names: Sequence[str], pair: Pair) -> str:
    """The option that picks these columns, by name where a shell and the reader allow it."""
    columns = dict.fromkeys(pair)  # one, if it holds whole points
    chosen = [names[column].strip() for column in columns] if names else []
    is_plain = all(re.fullmatch(r"[\w.]{1,40}", name) for name in chosen)
    if chosen and is_plain and all(list(names).count(name) == 1 for name in chosen):
        return f"--columns {','.join(chosen)}"
    return f"--columns {','.join(str(column + 1) for column in columns)}"


def no_coordinates_among(names: Sequence[str], wanted: Sequence[str] | None) -> str:
    """The refusal where neither the names nor `--columns` pick two of some fields."""
    among = ", ".join(names[:_NAMES_LISTED]) or "none"
    if wanted:
        missing = ",".join(dict.fromkeys(wanted))
        return f"no columns {missing} among {among}.{suggestion_for_missing(wanted, names)}"
    advice = " Name two with --columns." if len(names) > 1 else ""
    return f"cannot tell which of these fields are coordinates: {among}.{advice}"


def is_geographic(name: str) -> bool:
    spelt = _squashed(name)
    return any(word in spelt for word in _LON_LAT[0] | _LON_LAT[1])


def is_index_name(name: str) -> bool:
    """Whether such a column would label the rows. pandas and R leave its name empty."""
    return _INDEX.fullmatch(_squashed(name)) is not None


def are_edge_ends(first: str, second: str) -> bool:
    return _EDGE_ENDS.fullmatch(f"{_squashed(first)},{_squashed(second)}") is not None
