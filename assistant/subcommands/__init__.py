"""One module for each form of the `chartsay` command. Each has `run(options)`, giving the exit status."""
