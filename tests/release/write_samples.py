"""Have a release write a small sample of all that it stores, and record what it answers from them.

    RELEASE/.venv/bin/python tests/release/write_samples.py FOLDER

NEO4J_URI and NEO4J_PASSWORD name an empty server. The language, "xx", is made up.
"""

import json
import os
import subprocess
import sys
import tarfile
import tempfile
from pathlib import Path

import neo4j
from surface import surface

INPUTS = {
    "xx.aff": "SET UTF-8\nCOMPOUNDFLAG C\nSFX S Y 1\nSFX S 0 s .\n",
    "xx.dic": "7\nthe\ncaptain/S\nsteered\nboat/SC\nbeat/S\ndrummer/S\nhouse/C\n",
    "corpus.txt": "The captain steered the boat. The drummer.\n" * 40 + "The house. The beat.\n" * 400,
    "ships.tsv": "word\trelation\trelated\tweight\ncaptain\trelated\tzorbat\t0.5\n"
    "zorbat\tbroader\tsailing boat\t\ndrummer\trelated\tzorbit\t2\nGraphQL\t\t\t\n",
    "ringspell.toml": 'format = 1\nlang = "xx"\nwindow = 2\nwords = ["quimbulate"]\nexclude = ["vendor/"]\n\n'
    "[relation_weights]\nantonym = 0\n",
    "forms.tsv": "form\tlemma\ttags\nбела\tбелый\tADJS,Qual masc,sing,gent\n",
    "said.jsonl": "".join(
        json.dumps(
            {"id": word, "text": word, "hypotheses": [{"phones": [{"phone": p} for p in heard.split()]}]}
        )
        + "\n"
        for word, heard in [("sun", "TH AH N"), ("sit", "TH IH T"), ("bus", "B AH TH")] * 20
    ),
}
WRITES = [
    "pack build xx --hunspell xx.dic --corpus corpus.txt",
    "load ships.tsv",
    "words add Kyivrada --lang xx",
    "words add everyword --config empty.toml",
]
QUESTIONS = ["export --to tsv", "graph stats --format json", "words list", "check - --format json"]
TEXT = "The captain steered the zorbmt. The drummer zorbmt. Boathouse GraphQL Kyivrada everyword quimbulate."


def ringspell(arguments, folder, environment):
    command = [Path(sys.executable).with_name("ringspell"), *arguments.split()]
    done = subprocess.run(command, input=TEXT, stdout=subprocess.PIPE, text=True, cwd=folder, env=environment)
    assert done.returncode < 2, arguments
    return done.stdout


def dump_neo4j():
    login = "neo4j", os.environ["NEO4J_PASSWORD"]
    queries = {
        "schema": "SHOW CONSTRAINTS YIELD createStatement",
        "indexes": "SHOW RANGE INDEXES YIELD createStatement, owningConstraint "
        "WHERE owningConstraint IS NULL RETURN createStatement",
        "nodes": "MATCH (n) RETURN id(n), labels(n), n {.*, written: null}",
        "links": "MATCH (a)-[r]->(b) RETURN id(a), type(r), id(b), properties(r)",
    }
    with neo4j.GraphDatabase.driver(
        os.environ["NEO4J_URI"], auth=login, notifications_min_severity="OFF"
    ) as d:
        return {
            name: [row.values() for row in d.execute_query(query).records] for name, query in queries.items()
        }


def anonymous(member):
    member.uid, member.gid, member.uname, member.gname = 0, 0, "", ""
    return None if member.name.endswith(".lock") else member


def main(out):
    out.mkdir(parents=True, exist_ok=True)
    work = Path(tempfile.mkdtemp(prefix="sample"))
    for name, text in (INPUTS | {"empty.toml": ""}).items():
        (work / name).write_text(text, "utf-8")
    on_neo4j = os.environ | {"RINGSPELL_HOME": str(work / "second")}
    embedded = {key: value for key, value in os.environ.items() if not key.startswith("NEO4J")}
    at_home = embedded | {"RINGSPELL_HOME": str(work / "home")}
    answers = []
    for environment in (at_home, on_neo4j):
        for arguments in WRITES:
            ringspell(arguments, work, environment)
        answers.append({arguments: ringspell(arguments, work, environment) for arguments in QUESTIONS})
    assert answers[0] == answers[1]
    ringspell("morphology audit forms.tsv --plan plan.toml --lang ru", work, embedded)
    ringspell("speech train said.jsonl --lang en --out speech-model.json", work, embedded)

    with tarfile.open(out / "home.tar.xz", "w:xz") as archive:
        for folder in ("packs", "graph"):
            archive.add(work / "home" / folder, folder, filter=anonymous)
    for name in ("ringspell.toml", "forms.tsv", "plan.toml", "speech-model.json"):
        (out / name).write_bytes((work / name).read_bytes())
    (out / "neo4j.json").write_text(json.dumps(dump_neo4j()) + "\n", "utf-8")
    (out / "answers.json").write_text(json.dumps({"text": TEXT} | answers[0], indent=1) + "\n", "utf-8")
    (out / "surface.txt").write_text("\n".join(surface()) + "\n", "utf-8")


if __name__ == "__main__":
    main(Path(sys.argv[1]))
