"""Where the cases come from. checks/supply.py names each kind, and fits it to the candidate."""
