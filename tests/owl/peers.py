"""Checks alc against independent tools.

    peers.py exports                      rdflib, fastobo, Konclude and KGCL's parser read each export
    peers.py hierarchy FILE [AS_OWL_XML]  each is-a that alc infers from FILE, Konclude infers too

Konclude reads only OWL/XML and functional syntax, and follows no imports: give it any other
original merged and converted by another tool. The binary is $ALC.
"""

from __future__ import annotations

import csv
import json
import os
import re
import subprocess
import sys
import tempfile
from pathlib import Path
from xml.etree import ElementTree

ROOT = Path(__file__).resolve().parents[2]
OWL = "http://www.w3.org/2002/07/owl#"
NOTHING = OWL + "Nothing"
DECLARATION = re.compile(r"^concept (?:'(.*)'|(\S+)) <(\S+)>$", re.MULTILINE)
AWKWARD = """\
'heart valve' ⊑ ∃'part of'.'<heart> & "co" {x} !' ⊓ ¬細胞
細胞 ≐ Living ⊓ 細胞‾
∃'part of'.Living ⊓ ∀r.⊥ ⊑ Living ⊔ '1.5'
disjoint A, B, ∃r.C
r ⊑ A × (B ⊔ C)
⊤ ⊑ ∀s.C
"""

# By IRI, the classes that are directly above or equivalent.
Hierarchy = dict[str, set[str]]


def alc(*arguments: str | Path) -> str:
    command = [os.environ.get("ALC", "alc"), *map(str, arguments)]
    run = subprocess.run(command, capture_output=True, encoding="utf-8", check=False)
    if run.returncode != 0:
        sys.exit(f"{' '.join(command)} ended with {run.returncode}:\n{run.stderr}")
    return run.stdout


def our_hierarchy(file: Path) -> Hierarchy:
    declared = DECLARATION.findall(alc("import", file))
    iris = {bare or re.sub(r"\\(.)", r"\1", quoted): iri for quoted, bare, iri in declared}
    found = json.loads(alc("classify", file, "--format", "json", "--timeout", "120"))
    above = {iris[name]: {NOTHING} for name in found["unsatisfiable"]}
    for name, links in found["concepts"].items():
        above.setdefault(iris[name], set()).update(iris[other] for other in links["parents"] + links["equivalents"])
    return above


def konclude_hierarchy(file: Path, folder: Path) -> Hierarchy:
    result = folder / "konclude.owx"
    command = ["Konclude", "classification", "-w", "2", "-i", str(file), "-o", str(result)]
    log = subprocess.run(command, capture_output=True, text=True, timeout=300, check=True).stdout
    # It has no use for the declaration of an annotation property, and says so as an error.
    errors = [line for line in log.splitlines() if "{error}" in line and "'Declaration'" not in line]
    assert not errors, errors[:10]
    above: Hierarchy = {}
    for axiom in ElementTree.parse(result).getroot():
        classes = [element.get("IRI", "") for element in axiom]
        if axiom.tag.endswith("SubClassOf"):
            above.setdefault(classes[0], set()).add(classes[1])
        elif axiom.tag.endswith("EquivalentClasses"):
            for member in classes:
                above.setdefault(member, set()).update(classes)
    return above


def ancestors(hierarchy: Hierarchy, start: str) -> set[str]:
    seen, waiting = {start}, [start]
    while waiting:
        new = hierarchy.get(waiting.pop(), set()) - seen
        seen |= new
        waiting += new
    return seen


def compare(file: Path, for_konclude: Path, folder: Path) -> None:
    ours, theirs = our_hierarchy(file), konclude_hierarchy(for_konclude, folder)
    report = json.loads(alc("import", file, "-o", folder / "imported.alc", "--format", "json"))
    inferred, invented, lacking = 0, [], []
    for concept in ours:
        mine, peer = ancestors(ours, concept), ancestors(theirs, concept)
        inferred += len(mine) - 1
        if NOTHING in peer:
            lacking += [] if NOTHING in mine else [(concept, NOTHING)]
        else:
            invented += [(concept, other) for other in mine - peer]
            lacking += [(concept, other) for other in peer - mine if other in ours]
    unread = report["total"] - report["kept"]
    print(f"{file.name}: {inferred} is-a, {len(invented)} invented, {len(lacking)} lacking, {unread} axioms not kept")
    assert inferred and not invented, invented[:10]
    assert unread or not lacking, lacking[:10]


def check_whole(source: Path, folder: Path) -> None:
    import fastobo
    import rdflib
    from rdflib.compare import isomorphic

    files = {to: folder / f"{source.stem}.{to}" for to in ("ofn", "owl", "ttl", "obo")}
    for to, file in files.items():
        alc("export", source, "--to", to, "-o", file)
    compare(files["ofn"], files["ofn"], folder)
    expected = alc("import", files["ofn"])

    graphs = [rdflib.Graph().parse(files[to], format=name) for to, name in (("owl", "xml"), ("ttl", "turtle"))]
    assert isomorphic(*graphs), f"RDF/XML and Turtle of {source} differ"
    graphs[0].serialize(folder / "rdflib.nt", format="nt", encoding="utf-8")
    assert alc("import", folder / "rdflib.nt") == expected, f"rdflib reads other axioms in {source}"

    (folder / "fastobo.obo").write_text(str(fastobo.load(str(files["obo"]))), encoding="utf-8")
    assert alc("import", folder / "fastobo.obo") == alc("import", files["obo"]), f"fastobo reads other axioms in {source}"


def check_changes(folder: Path) -> None:
    from kgcl_schema.grammar.parser import parse_statement

    old, new, obo = ROOT / "tests/owl/formats/garden.obo", folder / "new.obo", "http://purl.obolibrary.org/obo/"
    edits = "is_a: GRD:5\nrelationship: part_of GRD:3\nis_a: http://example.org/x#y"
    new.write_text(old.read_text(encoding="utf-8").replace("is_a: GRD:8", edits), encoding="utf-8")
    patch, template, kgcl = (alc("export", new, "--since", old, "--to", to) for to in ("patch", "template", "kgcl"))

    commands = map(parse_statement, kgcl.splitlines())
    assert [(type(it).__name__, it.subject, it.predicate, it.object) for it in commands] == [
        ("RemoveUnder", "GRD:6", "rdfs:subClassOf", "GRD:8"),
        ("PlaceUnder", "GRD:6", "rdfs:subClassOf", "GRD:5"),
        # The parser takes any IRI, but keeps only those whose prefix it knows.
        ("PlaceUnder", "GRD:6", "rdfs:subClassOf", None),
        ("EdgeCreation", "GRD:6", "BFO:0000050", "GRD:3"),
    ], kgcl
    rows = [row[:2] for row in csv.reader(template.splitlines(), delimiter="\t")]
    assert rows[1:3] == [["ID", "SC %"], [obo + "GRD_6", obo + "GRD_5"]], template
    (folder / "patch.ofn").write_text(patch, encoding="utf-8")
    assert obo + "GRD_5" in konclude_hierarchy(folder / "patch.ofn", folder)[obo + "GRD_6"], patch
    print("the patch, the template and the KGCL say what changed")


def main(arguments: list[str], folder: Path) -> None:
    match arguments:
        case ["exports"]:
            (folder / "awkward.alc").write_text(AWKWARD, encoding="utf-8")
            sources = ["examples/pizza.alc", "tests/owl/formats/garden.alc", "tests/cases/reported/role-chain.alc"]
            for source in [*(ROOT / source for source in sources), folder / "awkward.alc"]:
                check_whole(source, folder)
            check_changes(folder)
            compare(ROOT / "tests/owl/formats/garden.obo", ROOT / "tests/owl/formats/garden.ofn", folder)
        case ["hierarchy", file, *converted]:
            compare(Path(file), Path([file, *converted][-1]), folder)
        case _:
            sys.exit(__doc__)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        main(sys.argv[1:], Path(scratch))
