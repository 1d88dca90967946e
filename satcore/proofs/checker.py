"""A forward checker for DRAT proofs in text form. It shares no code with the kernel.

Invariant: the clauses held have a model if the formula has one, and `_true` holds exactly what they
imply by unit propagation. As in other checkers, a clause that implies a unit is never deleted.
"""

from collections import defaultdict
from collections.abc import Iterable
from typing import NamedTuple


class Verdict(NamedTuple):
    verified: bool
    reason: str = ""


def check_proof(clauses: Iterable[Iterable[int]], proof: Iterable[str]) -> Verdict:
    """`proof` gives the lines of the file, with one step on each."""
    database = _Database()
    for clause in clauses:
        database.add(list(dict.fromkeys(clause)))
    for number, line in enumerate(proof, 1):
        words = line.split()
        if database.refuted:
            break
        if not words or words[0] == "c":
            continue
        deletion = words[0] == "d"
        lits = _literals(words[deletion:])
        if lits is None:
            return Verdict(False, f"line {number}: a step is literals ended by 0, in plain text")
        if deletion:
            database.delete(lits)
        elif database.is_redundant(lits):
            database.add(lits)
        else:
            return Verdict(False, f"line {number}: the lemma does not follow from what precedes it")
    return Verdict(True) if database.refuted else Verdict(False, "it ends before any contradiction")


def _literals(words: list[str]) -> list[int] | None:
    try:
        *lits, end = map(int, words)
    except ValueError:
        return None
    return list(dict.fromkeys(lits)) if end == 0 and 0 not in lits else None


class _Database:
    def __init__(self) -> None:
        self.refuted = False
        self._true: set[int] = set()
        self._copies: dict[frozenset[int], list[list[int]]] = defaultdict(list)
        self._watching: dict[int, list[list[int]]] = defaultdict(list)

    def add(self, clause: list[int]) -> None:
        if self.refuted:
            return
        self._copies[frozenset(clause)].append(clause)
        clause.sort(key=lambda lit: -lit in self._true)
        possible = [lit for lit in clause[:2] if -lit not in self._true]
        if len(possible) == 2:
            for lit in possible:
                self._watching[lit].append(clause)
        elif not possible or not self._propagate(possible, []):
            self.refuted = True

    def delete(self, lits: list[int]) -> None:
        key = frozenset(lits)
        if key in self._copies and sum(-lit not in self._true for lit in lits) > 1:
            self._copies[key].pop().clear()  # the watch lists drop it when they next meet it
            if not self._copies[key]:
                del self._copies[key]

    def is_redundant(self, lemma: list[int]) -> bool:
        """By unit propagation (RUP), or else by resolution on its first literal (RAT)."""
        if self._is_implied(lemma):
            return True
        return bool(lemma) and all(
            self._is_implied([*lemma, *(clause - {-lemma[0]})])
            for clause in self._copies
            if -lemma[0] in clause
        )

    def _is_implied(self, clause: list[int]) -> bool:
        trail: list[int] = []
        consistent = self._propagate([-lit for lit in clause], trail)
        self._true.difference_update(trail)
        return not consistent

    def _propagate(self, lits: list[int], trail: list[int]) -> bool:
        """Makes the literals true and notes all that follows in `trail`. False on a conflict."""
        true, watching = self._true, self._watching
        for lit in lits:
            if -lit in true:
                return False
            if lit not in true:
                true.add(lit)
                trail.append(lit)
        for assigned in trail:
            visiting, kept = iter(watching[-assigned]), list[list[int]]()
            watching[-assigned] = kept
            for clause in filter(None, visiting):
                other = clause[0] + clause[1] + assigned
                if other in true:
                    kept.append(clause)
                    continue
                for index in range(2, len(clause)):
                    if -(lit := clause[index]) not in true:
                        clause[0], clause[1], clause[index] = other, lit, -assigned
                        watching[lit].append(clause)
                        break
                else:
                    kept.append(clause)
                    if -other in true:
                        kept += visiting
                        return False
                    true.add(other)
                    trail.append(other)
        return True
