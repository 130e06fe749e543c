"""A clerk who asks for Slovak meets no English, but for another program's words in quotes."""

import json
import re
import sqlite3
from contextlib import closing
from functools import cache

import pytest
from fluent.syntax import parse
from fluent.syntax.visitor import Visitor
from kapacita import InputError, Ledger
from stories import METSA, ROOT, fleet, write_history

# What is typed or stored as it is: commands, options, keys, codes, names and quoted values.
VERBATIM = re.compile(
    r"`.*?`|'.*?'|\".*?\"|\[[^]]*\d[^]]*\]|kapacita [a-z -]+|FOUNDRY|prevádzkovateľa default|príkaz reading|\S*[a-z0-9][-_./|]\w\S*|--\S+"
    r"|[0-9a-f]{64}"
)


@cache
def words_of(lang):
    class Texts(Visitor):
        def visit_TextElement(self, node):
            found.update(re.findall(r"\w{2,}", VERBATIM.sub("", node.value).lower()))

    found = set()
    for path in (ROOT / "src/locales" / lang).glob("*.ftl"):
        Texts().visit(parse(path.read_text()))
    return found


def english_in(text):
    """The words that only our English sentences use, and the commonest whoever uses them."""
    english = (words_of("en") - words_of("sk")) | {"the", "is", "not", "of", "and", "error", "must"}
    words = re.findall(r"[^\W\d]{2,}", VERBATIM.sub("", text).lower())
    return sorted(english.intersection(words))


@pytest.fixture
def office(cli, tmp_path, monkeypatch):
    """A store with one point and a closed month, in the folder where the clerk works."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("KAPACITA_DB", "k.db")
    assert cli("import", write_history(tmp_path / "h.jsonl", fleet(1))).status == 0
    assert cli("close-month", "2018-01").status == 0
    assert cli("export", "zaloha.jsonl").status == 0
    heading = "Odberné miesto;Mesiac;Spotreba (kWh);Nameraný výkon (kW)"
    for name, text in {
        "odpocty.csv": f"{heading}\nP0;2/2018;9000;500\n",
        "zle.csv": f"{heading}\nP0;2/18;veľa;500\n",
        "profil.csv": "Čas;Odber\n1.2.2018 0:00;5\n1.2.2018 0:15;6\n1.2.2018 0:30;4\n",
    }.items():
        (tmp_path / name).write_text(text)
    monkeypatch.setenv("KAPACITA_LANG", "sk")
    return cli


def alter(statement):
    with closing(sqlite3.connect("k.db")) as store, store:
        for (name,) in store.execute("SELECT name FROM sqlite_master WHERE type = 'trigger'"):
            store.execute(f"DROP TRIGGER {name}")
        store.execute(statement)


SUCCEEDING = """
bill
explain P0 1/2018
history P0
timeline P0
options P0 --on 10.2.2018
agenda --on 5.3.2018
year-tests 2018
documents --limit 1
diff 3
report -o sprava.html
verify
export druha.jsonl
--db nova.db restore zaloha.jsonl
rebuild
rulebook new nas.toml
rulebook check 0101/2017/E
rulebook check 0224/2012/E
demo
meter profil.csv --point P0 --unit kW --stamps start
replay h.jsonl
import h.jsonl
import odpocty.csv
template zosit.xlsx
reading P0 --month 3/2018 --kwh 9000 --max-kw 500
mend-point P0 --mrk-kw 1100 --reason preklep --dry-run
close-month 2/2018 --dry-run
close-month 2/2018
settle-year 2018
"""
FAILING = """
bil
xyz
--wait 3
bill --fromat json
bill --zzz
bill --format pdf
bill --point
bill --fresh=1
bill navyse
explain
report
year-tests vlani
--workers 0 bill
--workers 999 bill
--wait dlho bill
--lang de bill
bill --known-at vcera
bill --known-at 999
bill --known-at 1.1.1800
agenda --on 1.1.1800
agenda --format pdf
events --after 999
bill -o ucet.pdf
bill --format xlsx
bill -o nikde/ucet.csv
bill -o .
--db= bill
--db ina.db bill
--db h.jsonl bill
--db nikde/k.db restore zaloha.jsonl
--db mysql://server/databaza bill
--db sqlite+iny:///k.db bill
--db sqlite:///k.db?timeout=dlho bill
--db sqlite:// --workers 2 bill
--prefix Zly bill
export .
export nikde/zaloha.jsonl
restore zaloha.jsonl
--db nova.db restore h.jsonl
rulebook check nikde.toml
rulebook new h.jsonl
rulebook check h.jsonl
bill --month vlani
bill --months 3/2018..1/2018
bill --known-at 5/1/2026
bill --point P9
bill -o k.db
explain P0 1/2017
verify --hash 123
diff 3 1
reading P0 --month 13/2018 --kwh vela --kwhh 1
reading P0 --kwh
connect P1 --effective 1.1.2018 --voltage XN --metering A --mrk-kw -1
import nikde.csv
import zle.csv
meter zle.csv
template h.jsonl
"""


def test_a_days_work_and_its_slips_leave_no_english(office):
    left = {}
    for status, lines in ((0, SUCCEEDING), (2, FAILING)):
        for line in lines.strip().splitlines():
            run = office(*line.replace("nova.db", f"nova{status}.db").split())
            assert (run.status, bool(run.out + run.err)) == (status, True), (line, run.err)
            if words := english_in(run.out + run.err):
                left[line] = " ".join(words)
    assert left == {}, json.dumps(left, indent=1)


def test_the_search_for_english_finds_it(office):
    for line in ("verify", "bil", "bill -o .", "--db h.jsonl bill", "rulebook check 0101/2017/E"):
        run = office(*line.split(), "--lang", "en")
        assert english_in(run.out + run.err), line


@pytest.mark.parametrize(
    "arguments", [("--lang", "sk", "bill", "-h"), ("bill", "-h", "--lang=sk"), ("-h", "--lang=sk")]
)
def test_the_language_may_stand_anywhere_on_the_line(cli, arguments):
    shown = cli(*arguments).out
    assert shown.startswith("Usage: kapacita")
    assert all(part in shown for part in ("[VOĽBY]", "Zobrazí tohto pomocníka.", "vyúčtovania"))


def test_the_option_goes_before_the_variable_and_python_keeps_english(office):
    assert office("bill", "--known-at", "999").err.startswith("chyba: pozícia 999 neexistuje")
    with Ledger.open("k.db") as ledger, pytest.raises(InputError, match="there is no position"):
        ledger.head(known_at=999)
    assert office("bill", "--known-at", "999", "--lang", "en").err.startswith("error: there is no")


def test_counts_take_their_plural_forms(office):
    assert office("verify").out.startswith("V poriadku: 7 udalostí, 1 doklad.\n")
    assert "obsahuje 3 udalosti," in office("export", "x.jsonl", "--known-at", "3").out


def test_a_worker_finds_an_altered_event_in_slovak(office):
    alter("UPDATE kapacita_events SET state = replace(state, '600', '500') WHERE position = 3")
    run = office("verify", "--workers", "2")
    assert run.status == 1
    assert run.out.startswith("CHYBA: udalosť 3 nezodpovedá svojmu odtlačku")
    assert office("export", "x.jsonl").err.startswith("chyba: záloha sa nevytvorila: udalosť 3")


def test_a_closing_stores_why_a_point_failed_in_english_and_a_slovak_sentence_quotes_it(office):
    alter("UPDATE kapacita_events SET state = '{\"rk\":[]}' WHERE position = 3")
    run = office("close-month", "2018-02")
    assert 'miesto P0 sa nepodarilo spracovať: "StoreError: event 3 cannot be read' in run.err
    closed = json.loads(office("events", "--after", "7").out.splitlines()[-1])
    assert closed["data"]["failed"]["P0"].startswith("StoreError: event 3 cannot be read")


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("valid_until = 31. 12. 2026", "riadok 5: neplatný zápis TOML: deň píšte v tvare"),
        ("without = [1, 2", 'zápis sa nedá prečítať, "Unclosed array"'),
        ("valid_untill = 2026-12-31", "mysleli ste valid_until?"),
        ("valid_until = 2020-12-31", "je skôr než valid_from"),
        ('[levels.VN.energy]\nprice = "9"', 'jednotkou: "1.25 EUR/kWh" alebo "1.25 EUR/MWh"'),
        ('[levies.fond]\nclause = "1"', "uveďte per_energy alebo per_month"),
        ('[rk.deadline]\nday = "prvý"', "; alebo musí byť 'last' alebo"),
    ],
)
def test_a_slip_in_a_rulebook(cli, tmp_path, text, cause):
    start = f'extends = "{METSA}"\nnumber = "1/2026/E"\ntitle = "My"\nvalid_from = 2021-01-01\n'
    (tmp_path / "nas.toml").write_text(start + text)
    run = cli("rulebook", "check", tmp_path / "nas.toml", "--lang", "sk")
    assert (run.status, english_in(run.err)) == (2, [])
    assert cause in run.err
