"""MBTiles files for tests."""

import contextlib
import sqlite3


def write_mbtiles(path, pictures, **metadata):
    """`pictures` is by zoom, column and row from the south, as the format counts."""
    with contextlib.closing(sqlite3.connect(path)) as database, database:
        database.execute("CREATE TABLE metadata (name, value)")
        database.execute("CREATE TABLE tiles (zoom_level, tile_column, tile_row, tile_data)")
        database.executemany("INSERT INTO metadata VALUES (?, ?)", metadata.items())
        database.executemany(
            "INSERT INTO tiles VALUES (?, ?, ?, ?)", [(*key, data) for key, data in pictures.items()]
        )
    return str(path)
