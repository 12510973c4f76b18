"""One module a command, named after it, each with a function `command`.

All are imported at start-up, so each imports heavy packages inside its function.
"""
