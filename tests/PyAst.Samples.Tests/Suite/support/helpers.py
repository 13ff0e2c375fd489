import contextlib
import functools

import zoo

from . import names


def build(stem, *, suffix=names.SUFFIX, **options):
    return zoo.load_model(name=stem + suffix, **options)


def load_all(first, *rest):
    build(first)
    if rest:
        load_all(*rest)


@contextlib.contextmanager
def loaded(name):
    yield zoo.load_model(name)


def with_model(name):
    def decorate(test):
        @functools.wraps(test)
        def wrapper(*args, **kwargs):
            zoo.load_model(name)
            return test(*args, **kwargs)
        return wrapper
    return decorate


class Runner:
    def __init__(self, stem):
        self.stem = stem

    @property
    def file(self):
        return "%s-%03d.pt" % (self.stem, 7)

    def run(self):
        return zoo.load_model(self.file)


class Contract:
    MODEL = "base.pt"

    def test_contract(self):
        zoo.load_model(self.MODEL)
