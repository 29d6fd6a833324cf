"""Runs `analyze` over many repositories, or the shards of one, on a Dask cluster.

The command is `python -m analyze_fleet`. Its modules are not an interface for other programs.
"""
