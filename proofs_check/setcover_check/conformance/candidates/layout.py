"""A message as a line: in the usual layout, or in any other that the protocol allows."""

import json
from random import Random

from ...claims import Json

# Each is added to an order of lists, so that a replay token keeps it.
_KEYS, _SPACING, _UNKNOWN = 2**33, 2**34, 2**35
LAYOUTS = {"another order of keys": _KEYS, "other spacing": _SPACING, "unknown keys": _UNKNOWN}
_KNOWN = "type", "algorithm", "seed", "s", "t", "sample", "set", "id", "elements", "ids", "heads"
_STRANGE_KEYS = ["", "clé", 'a "b', *(f"{key}_2" for key in _KNOWN), *(f"x_{k}" for k in _KNOWN)]
_STRANGE_VALUES: list[Json] = [None, False, 1, -1.5e-30, [], [[0], {}], dict.fromkeys(_KNOWN, 1)]
_STRANGE_VALUES += ["é\0\U0001f600", "]}\\", '"seed": 1, "s": 1,']


def line(message: Json, order: int) -> str:
    if order < _KEYS:
        return json.dumps(message)
    rng = Random(f"{order} {message}")
    gaps = rng.choice([[""], [" "], ["", " ", "   ", "\t"]]) if order & _SPACING else [""]
    comma, colon = (",", ":") if order & _SPACING else (", ", ": ")

    def written(value: Json, *, ours: bool) -> str:
        if isinstance(value, dict):
            pairs = [(key, written(value[key], ours=ours)) for key in value]
            for key in rng.sample(_STRANGE_KEYS, 3) if ours and order & _UNKNOWN else ():
                stranger = written(rng.choice(_STRANGE_VALUES), ours=False)
                pairs.insert(rng.randint(0, len(pairs)), (key, stranger))
            if order & _KEYS:
                rng.shuffle(pairs)
            text = "{" + comma.join(written(k, ours=ours) + colon + v for k, v in pairs) + "}"
        elif isinstance(value, list):
            text = f"[{comma.join(written(x, ours=ours) for x in value) or rng.choice(gaps)}]"
        else:
            text = json.dumps(value, ensure_ascii=rng.random() < 0.5)
        return rng.choice(gaps) + text + rng.choice(gaps)

    return written(message, ours=True)
