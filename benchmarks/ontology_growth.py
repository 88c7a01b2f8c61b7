"""Show that each reader's time grows in line with its input, and that it refuses quickly past its limits.

    python benchmarks/ontology_growth.py

Each kind of file is generated at 1 MB and 10 MB, and read with no store. Times are CPU time.
"""

import io
import time
import zipfile
from itertools import count
from pathlib import Path
from tempfile import TemporaryDirectory

from ontology_load import DiscardingStore
from openpyxl import Workbook

from ringspell.errors import InputError
from ringspell_loaders.ontology.loading import load_ontology

OWL, RDFS = "http://www.w3.org/2002/07/owl#", "http://www.w3.org/2000/01/rdf-schema#"
TURTLE = f"@prefix : <urn:x:> . @prefix owl: <{OWL}> . @prefix rdfs: <{RDFS}> .\n"
RDF_XML = (
    f'<!DOCTYPE r [<!ENTITY x "urn:x:">]><rdf:RDF xmlns:owl="{OWL}" xmlns:rdfs="{RDFS}" '
    'xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">'
)
SHEET = '<worksheet xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"><sheetData>'
ROW = '<row><c t="inlineStr"><is><t>{}</t></is></c><c t="inlineStr"><is><t>{}</t></is></c></row>'
KINDS = {
    "OWL in Turtle": (
        TURTLE,
        ':c{n} a owl:Class; rdfs:label "term {n}"; rdfs:comment "what {n} means"; '
        "rdfs:subClassOf :c{half}, [ owl:onProperty :partOf; owl:someValuesFrom :c{third} ] .\n",
        "",
    ),
    "OWL in RDF/XML": (
        RDF_XML,
        '<owl:Class rdf:about="&x;c{n}"><rdfs:label>term {n}</rdfs:label>'
        '<rdfs:subClassOf rdf:resource="&x;c{half}"/></owl:Class>\n',
        "</rdf:RDF>",
    ),
    "TBX": (
        "<martif>",
        '<termEntry id="c{n}"><descrip type="definition">what {n} means</descrip>'
        '<langSet xml:lang="en"><tig><term>term {n}</term></tig></langSet></termEntry>\n',
        "</martif>",
    ),
    "list": ("", "product number {n}\n", ""),
    "glossary": ("term,definition,synonyms\n", "term {n},what {n} means,name {n}\n", ""),
    "XLSX": (
        SHEET + ROW.format("term", "definition"),
        ROW.format("term {n}", "what {n} means"),
        "</sheetData></worksheet>",
    ),
}
PAST_LIMITS = {
    "OWL in Turtle": TURTLE
    + ":a rdfs:subClassOf "
    + "[ owl:intersectionOf (" * 20_000
    + ") ]" * 20_000
    + " .",
    "OWL in RDF/XML": RDF_XML.replace("urn:x:", "x" * 1000) + "&x;" * 300_000,
    "TBX": "<martif><termEntry>" + "<note>" * 200_000,
    "list": "oak\n" * 200 + "x" * (17 << 20),
    "glossary": 'term,definition\noak,"' + "x\n" * 500_000,
    "XLSX": SHEET + "<row>" * 200_000,
}


def generated(kind, size):
    start, item, end = KINDS[kind]
    text, numbers = io.StringIO(), count()
    text.write(start)
    while text.tell() < size:
        n = next(numbers)
        text.write(item.format(n=n, half=n // 2, third=n // 3))
    return text.getvalue() + end


def save(path, kind, text):
    """A workbook is measured by the XML of its sheet."""
    if kind != "XLSX":
        path.write_text(text, "utf-8")
        return
    Workbook().save(blank := io.BytesIO())
    with zipfile.ZipFile(blank) as old, zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as new:
        for name in old.namelist():
            new.writestr(name, text if name.endswith("sheet1.xml") else old.read(name))


def timed(path, kind, text):
    save(path, kind, text)
    started = time.process_time()
    try:
        outcome = f"{load_ontology(DiscardingStore(), 'en', path).terms:,} terms"
    except InputError as error:
        outcome = str(error).removeprefix(str(path))
    return time.process_time() - started, outcome


def main():
    with TemporaryDirectory() as folder:
        path = Path(folder, "terms")
        for kind in KINDS:
            _, (small, _), (large, terms) = (
                timed(path, kind, generated(kind, size)) for size in (1000, 10**6, 10**7)
            )
            refusal, message = timed(path, kind, PAST_LIMITS[kind])
            print(
                f"{kind:15} 1 MB {small:5.2f} s, 10 MB {large:5.2f} s ({large / small:4.1f} times; {terms})"
            )
            print(f"{'':15} past a limit {refusal:5.2f} s{message[:110]}")


if __name__ == "__main__":
    main()
