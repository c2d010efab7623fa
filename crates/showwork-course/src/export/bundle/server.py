import json
import os
import random


def generate(data: dict) -> None:
    path = os.path.join(data["options"]["question_path"], "statements.json")
    with open(path, encoding="utf-8") as file:
        statements: list[str] = json.load(file)
    # PrairieLearn has seeded `random` for this student's variant.
    variant = random.randrange(len(statements)) + 1
    data["params"]["variant"] = variant
    data["params"]["statement"] = statements[variant - 1]
