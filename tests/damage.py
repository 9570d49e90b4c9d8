"""Ways to damage a file, for property tests."""

import random
from dataclasses import dataclass

from hypothesis import strategies as st


@dataclass(frozen=True)
class Damage:
    """Cuts the content short, or changes, drops or adds a few bytes. The seed decides which and where."""

    seed: int

    def __call__(self, content):
        chance, damaged = random.Random(self.seed), bytearray(content)
        if chance.random() < 0.25:
            return content[: chance.randrange(len(content))]
        for _ in range(chance.choice([1, 1, 2, 8])):
            place = chance.randrange(min(len(damaged), chance.choice([300, 5000, 10**9, 10**9])))
            byte = chance.choice([chance.randrange(256), *chance.sample(b'0199eE-.,; \n"\0', 2)])
            damaged[place : place + 1] = chance.choice([[byte]] * 6 + [[], [byte, byte]])
        return bytes(damaged)


damages = st.builds(Damage, st.integers(0, 2**32 - 1))
