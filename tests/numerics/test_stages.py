"""Pieces of work that go through their stages together."""

from fesolver.numerics import stages


def piece(name, count, done):
    for stage in range(count):
        if stage:
            yield
        done.append(f"{name}{stage}")
    return name


def test_one_piece_gives_its_result():
    done = []
    assert stages.finished(piece("a", 3, done)) == "a" and done == ["a0", "a1", "a2"]


def test_only_so_many_are_unfinished_at_once(monkeypatch):
    monkeypatch.setattr(stages, "_TOGETHER", 2)
    monkeypatch.setattr(stages, "_LONG_STAGE", float("inf"))
    done = []
    stages.finish_together([piece("a", 3, done), piece("b", 2, done), piece("c", 1, done)])
    assert done == ["a0", "b0", "a1", "b1", "a2", "c0"]


def test_large_work_does_not_wait_with_its_memory(monkeypatch):
    monkeypatch.setattr(stages, "_LONG_STAGE", -1.0)
    done = []
    stages.finish_together([piece("a", 3, done), piece("b", 2, done)])
    assert done == ["a0", "a1", "a2", "b0", "b1"]
