"""Letters, read back with pdftotext. Today is 15 December 2026."""

import struct
import tempfile
import unittest
import zlib
from pathlib import Path
from urllib.parse import parse_qsl, unquote, urlsplit

from cases import lone_desk, open_case
from cli import Cli
from letters import copies, link_payment, pdf_text
from payments import EXPIRED, FAILED, SETTLED, sample_order
from sandbox import Sandbox

INSTITUTION = {"name": "Caisse Lumière", "address": "3 rue Haute\\n69001 Lyon", "mediator": "Le médiateur des essais\\nBP 1, Lyon"}


def millimetres(left, top, right, bottom):
    """The options with which pdftotext reads only that part of the first page."""
    return ["-l", "1", "-r", "254", *(f"{word}" for pair in zip(("-x", "-y", "-W", "-H"), (left, top, right - left, bottom - top))
                                      for word in (pair[0], pair[1] * 10))]


def png(width, height):
    def chunk(kind, data):
        return struct.pack(">I", len(data)) + kind + data + struct.pack(">I", zlib.crc32(kind + data))

    return (b"\x89PNG\r\n\x1a\n" + chunk(b"IHDR", struct.pack(">IIBBBBB", width, height, 8, 0, 0, 0, 0))
            + chunk(b"IDAT", zlib.compress(bytes((width + 1) * height))) + chunk(b"IEND", b""))


class Letters(unittest.TestCase):
    def setUp(self):
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))
        self.pdf = self.folder / "letter.pdf"

    def start(self, kind="payment-complaint", **institution):
        self.desk = lone_desk(self, **{**INSTITUTION, "country": "FR", **institution})
        self.case = open_case(self.desk, kind, customer_name="Hélène Durand")

    def write(self, kind, *options, **more):
        self.result = self.desk("cases", "letter", self.case["id"], kind, "--output", self.pdf, *options, **more)
        return pdf_text(self.pdf)

    def refused(self, kind, *options, status=1):
        before = copies(self.desk, self.case)
        result = self.desk("cases", "letter", self.case["id"], kind, "--output", self.folder / "none.pdf", *options, status=status)
        self.assertEqual((copies(self.desk, self.case), (self.folder / "none.pdf").exists()), (before, False))
        return result.stderr

    def assertSays(self, text, *parts):
        for part in parts:
            self.assertIn(part, text)


class Complaints(Letters):
    def test_the_language_is_the_letters_whatever_the_agents_and_the_locales(self):
        self.start()
        for language, agent, words in (("fr", "es", ("Objet : Accusé de réception", "Madame, Monsieur,", "le 15 décembre 2026", "le 7 janvier 2027")),
                                       ("es", "en", ("Asunto: Acuse de recibo", "15 de diciembre de 2026, 12:", "el 7 de enero de 2027")),
                                       ("en", "fr", ("Subject: We have received", "Dear customer,", "by 7 January 2027"))):
            text = self.write("acknowledgement", "--language", language, language=agent, env={"LOCPATH": "/usr/lib/locale"})
            self.assertSays(text, self.case["id"], "Virement non reçu", "Caisse Lumière 3 rue Haute 69001 Lyon", *words)
        self.assertIn("--language", self.refused("acknowledgement", "--language", "de", status=2))

    def test_one_copy_stays_and_acknowledges(self):
        self.start("complaint")
        self.desk("cases", "letter", self.case["id"], "acknowledgement", "--preview")
        self.assertEqual(self.desk("cases", "show", self.case["id"]).json, self.case)
        text = self.write("acknowledgement")
        self.assertIn("15 février 2027", self.desk("cases", "letter", self.case["id"], "acknowledgement", as_json=False).stdout)
        case = self.desk("cases", "show", self.case["id"]).json
        self.assertEqual((case["acknowledge-by"], [file["kind"] for file in case["files"]]), (None, ["letter"]))
        self.assertEqual([view["subject"] for view in self.desk("journal", "views").json if view["action"] == "export"], ["letter"] * 2)
        self.desk("cases", "save", case["files"][0]["id"], "--output", self.folder / "copy.pdf")
        self.assertEqual(pdf_text(self.folder / "copy.pdf"), text)
        self.assertNotIn("4970101234567893", self.write("acknowledgement", "--set", "text=Carte 4970101234567893, avant le 15/02/2027"))
        self.assertEqual(len(copies(self.desk, self.case)), 2)

    def test_a_holding_reply_gives_only_the_day_that_the_case_has(self):
        self.start()
        self.assertIn("Extend the case first", self.refused("holding-reply"))
        self.desk("cases", "extend", self.case["id"], "--reason", "La banque du bénéficiaire tarde.")
        self.assertSays(self.write("holding-reply"), "La banque du bénéficiaire tarde.", "au plus tard le 4 février 2027")
        self.assertIn("4 février 2027", self.refused("holding-reply", "--set", "text=Réponse le 24 février 2027."))
        self.start("complaint")
        self.assertIn("no extension", self.refused("holding-reply"))

    def test_a_final_reply_follows_the_outcome_and_the_law_of_the_case(self):
        self.start()
        self.assertIn("--outcome", self.refused("final-reply"))
        self.assertIn("[Indiquez ici les motifs]", self.refused("final-reply", "--outcome", "rejected"))
        self.assertIn("Le médiateur des essais", self.refused("final-reply", "--outcome", "rejected", "--set", "text=Non."))
        text = self.write("final-reply", "--outcome", "rejected", "--reason", "Usted lo autorizó.", "--language", "es")
        self.assertSays(text, "desestimamos su reclamación", "Usted lo autorizó.", "Le médiateur des essais BP 1, Lyon")
        self.assertNotIn("Banco de España", text)

        self.start(country="ES", mediator="")
        self.desk = lone_desk(self, self.desk.home, **INSTITUTION, country="FR")
        self.desk("cases", "close", self.case["id"], "--reason", "Importe devuelto.", "--outcome", "upheld")
        text = self.write("final-reply")
        self.assertSays(text, " estimamos su reclamación", "Importe devuelto.", "ante el Banco de España")
        self.assertNotIn("médiateur", text)
        self.assertIn("outcome of its case", self.refused("final-reply", "--outcome", "rejected"))
        self.assertIn("closed", self.refused("acknowledgement"))

    def test_no_letter_has_a_hole(self):
        self.start(name="")
        self.assertIn("the key name of the group [institution]", self.refused("acknowledgement"))
        self.start(mediator="")
        self.assertIn("the key mediator", self.refused("final-reply", "--outcome", "upheld", "--reason", "Oui"))
        self.case = open_case(self.desk)
        self.assertIn("recipient", self.refused("acknowledgement"))
        self.case = open_case(self.desk, "fraud", customer_name="X")
        self.assertIn("only for a complaint", self.refused("acknowledgement"))

    def test_the_mailto_link_holds_the_text_and_nothing_else(self):
        self.start()
        self.write("acknowledgement", "--set", "subject=50% & plus?bcc=x@example.org#", "--set", "email=a+b@example.org",
                   "--set", "text=é + &cc=y\nle 7 janvier 2027")
        link = urlsplit(self.result.json["mailto"])
        self.assertEqual((unquote(link.path), parse_qsl(link.query)), ("a+b@example.org", [
            ("subject", "50% & plus?bcc=x@example.org#"), ("body", "é + &cc=y\r\nle 7 janvier 2027\r\n3 rue Haute\r\n69001 Lyon")]))

    def test_a_logo_and_a_long_text(self):
        logo = self.folder / "logo.png"
        self.start(logo=logo)
        for wrong in b"GIF89a" * 9, png(40, 10)[:45], png(4001, 1):
            logo.write_bytes(wrong)
            self.assertIn("institution/logo", self.refused("acknowledgement"))
        logo.write_bytes(png(40, 10))
        self.assertSays(self.write("acknowledgement", "--set", "text=" + "<b>Ligne</b>\n" * 60 + "7 janvier 2027"), "7 janvier 2027")
        self.assertEqual((pdf_text(self.pdf).count("<b>Ligne</b>"), "7 janvier" in pdf_text(self.pdf, "-l", "1")), (60, False))
        self.assertIn(b"/Image", self.pdf.read_bytes())


class Templates(Letters):
    TEXT = "Reçu {reference}\n\nChère {customer}, l’objet « {subject} » (5 €) {{à}} suivre.\nAvant le {due}.\n"

    def setUp(self):
        super().setUp()
        self.start(letter_templates=self.folder)
        self.template = self.folder / "acknowledgement.fr.txt"

    def test_they_read_the_same_however_they_were_saved(self):
        self.case = open_case(self.desk, title="{due} {oops} %s", customer_name="Hélène")
        for encoding, line_end in ("utf-8", "\n"), ("utf-8-sig", "\r\n"), ("cp1252", "\r\n"), ("utf-16", "\r\n"), ("utf-8", "\r"):
            self.template.write_bytes(self.TEXT.replace("\n", line_end).encode(encoding))
            letter = self.desk("cases", "letter", self.case["id"], "acknowledgement", "--preview").json
            self.assertEqual((letter["subject"], letter["text"]), (
                f"Reçu {self.case['id']}", "Chère Hélène, l’objet « {due} {oops} %s » (5 €) {à} suivre.\nAvant le 7 janvier 2027."), encoding)

    def test_a_wrong_one_is_named(self):
        for content, cause in ((b"A\n\n{due} {nom}", "acknowledgement.fr.txt, line 3: {nom}"), (b"A\n{amount}", "line 2: {amount}"),
                               (b"A\n{due", "line 2: {"), (b"{due}", "a text below"), (b"", "cannot be read"),
                               (b"A\n\xe9 \xc3\xa9", "cannot be read"), (b"A\n{description}", "needs {description}")):
            self.template.write_bytes(content)
            self.assertIn(cause, self.refused("acknowledgement"))
        (self.folder / "accuse.txt").write_text("A\nB")
        self.assertIn("Acuse de recibo", self.write("acknowledgement", "--language", "es"))
        self.assertIn("accuse.txt is not used", self.result.stderr)
        self.start(letter_templates=self.folder / "gone")
        self.assertIn("institution/letter-templates", self.refused("acknowledgement"))

    def test_the_built_in_ones_are_a_start_and_replace_nothing(self):
        self.template.write_text(self.TEXT, "utf-8")
        Cli(self)("cases", "templates", self.folder)
        self.assertEqual((len(list(self.folder.glob("*.txt"))), self.template.read_text("utf-8")), (15, self.TEXT))
        (self.folder / "final-reply-upheld.fr.txt").write_text("Oui\nAccordé. {redress}", "utf-8")
        self.assertIn("Accordé.", self.write("final-reply", "--outcome", "upheld"))
        self.assertIn("partiellement favorable", self.write("final-reply", "--outcome", "partly-upheld", "--reason", "La moitié."))


class WithServices(Letters):
    def setUp(self):
        super().setUp()
        self.sandbox = self.enterContext(Sandbox("--users", 20, "--pace", -1))
        self.desk = Cli(self, self.sandbox)

    def test_the_customer_gives_the_language_and_shows_in_the_envelope(self):
        self.case, user = open_case(self.desk, user_id="imun00113"), self.desk("users", "show", "imun00113").json
        self.assertSays(self.write("acknowledgement"), "Estimado Sr. Muñoz:")
        self.assertEqual(pdf_text(self.pdf, *millimetres(110, 50, 190, 90)),
                         f"Iñaki Muñoz {user['street']} {user['zip-code']} {user['city']} Espagne")

    def look_up(self, payment):
        for person in self.sandbox.people():
            result = self.desk("payments", "show", payment, "--user-id", person["originator"], status=None)
            if result.status == 0 and result.json["direction"] == "sent":
                return person, result.json
        return self.fail("nobody sent it")

    def test_only_a_settled_payment_is_confirmed(self):
        waiting = self.desk(*sample_order(self.sandbox, "12.50")).json["id"]
        self.case = open_case(self.desk, "follow-up", user_id=self.sandbox.people()[0]["user_id"])
        link_payment(self.desk, self.case, waiting)
        self.assertIn("settled or has failed", self.desk("payments", "letter", waiting, status=1).stderr)
        self.assertIn("is settled", self.refused("payment-confirmation", "--payment", waiting))
        self.assertIn("has not failed", self.refused("payment-failure", "--payment", waiting))

        payer, payment = self.look_up(SETTLED)
        self.assertIsNone(self.desk("payments", "letter", SETTLED).json["case"])
        self.case = open_case(self.desk, "complaint", user_id=payer["user_id"])
        link_payment(self.desk, self.case, SETTLED)
        self.assertEqual(self.desk("payments", "letter", SETTLED, "--language", "fr").json["case"], self.case["id"])
        self.assertSays(self.write("payment-confirmation", "--language", "fr"), "exécuté et réglé", SETTLED,
                        f"Bénéficiaire : {payment['counterparty-name']}")
        self.assertEqual(len(copies(self.desk, self.case)), 1)
        self.assertIsNotNone(self.desk("cases", "show", self.case["id"]).json["acknowledge-by"])

    def test_a_failure_is_explained_in_the_customers_language(self):
        for payment, cause in (FAILED, "La cuenta del beneficiario está cancelada"), (EXPIRED, "No se aprobó dentro del plazo"):
            self.look_up(payment)
            text = self.desk("payments", "letter", payment, "--language", "es", language="fr").json["text"]
            self.assertSays(text, "no se ha ejecutado", cause)
