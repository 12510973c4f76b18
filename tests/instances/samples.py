"""One small instance in every text format, and a way to compare instances."""

SETS = {1: [1, 2], 2: [1, 3], 3: [1, 2, 3], 4: [2, 3]}
PAIRS = "".join(f"{S},{e}\n" for S in SETS for e in SETS[S])
FILES = {
    "orlib": ("a.txt", "3 4\n1 1 1 1\n3\n1 2 3\n3\n1 3 4\n3\n2 3 4\n"),
    "rail": ("a.txt", "3 4\n1 2 1 2\n1 2 1 3\n1 3 1 2 3\n1 2 2 3\n"),
    "steiner": ("a.txt", "4 3\n1 2 3\n1 3 4\n2 3 4\n"),
    "pace": ("a.hgr", "c Genève, 2025\np hs 4 3\n1 2 3\n1 3 4\n2 3 4\n"),
    "fimi": ("a.dat", "2 1\n1 3\n1 2 3\n2 3\n"),
    "json": ("a.json", '{"1": [1, 2],\n"2": [1, 3],\n"3": [1, 2, 3],\n"4": [2, 3]}\n'),
    "csv": ("a.csv", "set,element\n" + PAIRS),
}
DEPOTS = {"Basel": ["Bern", "Olten"], "Zürich depot": ["Bern", "Genève"]}
DEPOT_PAIRS = "Zürich depot,Bern\nZürich depot,Genève\nBasel,Olten\nBasel,Bern\n"


def contents(instance):
    """Each set's label, with its elements' labels in the order of their ids."""
    system = instance.system
    return {
        instance.set_labels.label(S): list(map(instance.element_labels.label, system.elements(S)))
        for S in system.set_ids
    }


def save(folder, name, content):
    path = folder / name
    path.write_bytes(content.encode() if isinstance(content, str) else content)
    return path
