import pytest

from ringspell.errors import InputError

OLD = """<?xml version="1.0"?><!DOCTYPE martif SYSTEM "TBXBasiccoreStructV02.dtd">
<martif type="TBX-Basic" xml:lang="en"><text><body>
<termEntry id="c1">
  <descrip type="subjectField">botany</descrip>
  <descrip type="broaderConceptGeneric" target="c2">tree</descrip>
  <langSet xml:lang="en-GB">
    <descripGrp><descrip type="definition">bears <hi>acorns</hi></descrip></descripGrp>
    <tig><term>Quercus</term></tig>
    <ntig><termGrp><term>oak</term><termNote type="partOfSpeech">noun</termNote>
      <termNote type="administrativeStatus">preferredTerm-admn-sts</termNote></termGrp></ntig>
    <tig><term>oke</term><termNote type="administrativeStatus">deprecatedTerm-admn-sts</termNote></tig>
  </langSet>
  <langSet xml:lang="uk"><tig><term>дуб</term></tig></langSet>
</termEntry>
<termEntry id="c2"><langSet xml:lang="en"><tig><term>tree</term></tig></langSet></termEntry>
</body></text></martif>"""
NEW = """<tbx xmlns="urn:iso:std:iso:30042:ed-2" xmlns:basic="urn:b" xmlns:min="urn:m" style="dct">
<text><body>
<conceptEntry id="c1">
  <min:subjectField>botany</min:subjectField>
  <descrip type="superordinateConceptGeneric">tree</descrip>
  <basic:definition>bears acorns</basic:definition>
  <langSec xml:lang="en">
    <termSec><term>oak</term><min:partOfSpeech>noun</min:partOfSpeech></termSec>
    <termSec><term>Quercus</term></termSec>
    <termSec><term>oke</term><min:administrativeStatus>supersededTerm-admn-sts</min:administrativeStatus></termSec>
  </langSec>
  <langSec xml:lang="uk"><termSec><term>дуб</term></termSec></langSec>
</conceptEntry>
<conceptEntry id="c2"><langSec xml:lang="en"><termSec><term>tree</term></termSec></langSec></conceptEntry>
</body></text></tbx>"""


@pytest.mark.parametrize("text", [OLD, NEW], ids=["2008", "2019"])
def test_an_entry_is_a_concept(read, text):
    found = read(text)
    assert found.links == {"oak SYNONYM quercus", "oak BROADER tree"}
    assert found.senses[0] == ("oak", "bears acorns", "noun", ("quercus",), ("tree",))
    assert found.skipped == {
        "notes, examples and other annotations": 1,
        "deprecated terms": 1,
        "labels in other languages": 1,
    }
    assert read(text, "uk").terms == {"дуб"}


@pytest.mark.parametrize(
    ("inside", "message"),
    [("<hi>" * 100, "limit of 100"), ("<note/>" * 100_000, "limit of 100,000")],
    ids=["deep", "wide"],
)
def test_limits(read, inside, message):
    with pytest.raises(InputError, match=message):
        read(f"<martif><termEntry>{inside}")
