"""The code that runs in child processes: one module for each, with a `serve(link)` function."""
