"""One module for each command: its docstring is the help, and it has `add_arguments` and `run`."""
