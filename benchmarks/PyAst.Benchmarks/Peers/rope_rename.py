"""FOLDER NAME: has rope plan the rename of sympy's `sympify`, and print the diff."""

import importlib
import sys

if __name__ == "__main__":
    folder, name = sys.argv[1:]
    project = importlib.import_module("rope.base.project").Project(folder, ropefolder=None)
    module = project.get_file("sympy/core/sympify.py")
    offset = module.read().rindex("def sympify(") + len("def ")
    rename = importlib.import_module("rope.refactor.rename").Rename(project, module, offset)
    print(rename.get_changes(name).get_description())
