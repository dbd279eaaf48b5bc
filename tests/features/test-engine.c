/* The rules of reconciliation, case by case. cpt-item-fixture.h says how items are written. */

#include "features/cpt-item-fixture.h"
#include "record/cpt-record-json.h"

/* Goes on, to tell every case that is wrong. */
#define fail(...) (g_test_message (__VA_ARGS__), g_test_fail ())

typedef struct
{
  const char *items, *groups;
} Case;

static const Case one_to_one[] = {
  { "a 0 100 FA-001; A 0 100 VIR FA001", "A+a matched reference" },
  { "a 0 100 FA-001; A 5 100 VIR|FA 001", "A+a matched reference" },
  { "a 0 100 FA-001; A 6 100 FA-001; B -1 100 FA-001", "" },
  { "a 0 100 FA-001; A' 0 100 FA-001; B$ 0 100 FA-001", "" },
  { "a 0 100 FA-001; A 0 99 FA-001", "A+a proposed other-amount -1" },
  { "a 0 100 FA-001; A 0 -100 FA-001", "A+a proposed other-amount -200" },
  { "a 0 100 FA-001; A 0 99 FA-001; B 0 100", "A+a proposed other-amount -1" },
  { "a 0 100 FA-001; A 0 100 FA-001; B 0 100", "A+a matched reference" },
  { "a 0 100 FA-001; A 0 100 FA-001; B 1 100 FA-001", "A+B+a proposed paid-twice 100 rival" },
  { "a 0 100 FA-001; b 0 100 FA-001; A 0 100 FA-001", "A+a+b proposed reference -100 rival" },
  { "a 0 100 FA-001; b 0 100 FA-002; A 0 100 FA-001 FA-002", "A+a+b proposed reference -100 rival" },
  { "a 0 100 FA-001; b 0 100 FA-002; A 0 100 FA-002; B 0 100 FA-001",
    "A+b matched reference; B+a matched reference" },
  { "a 0 100 LOYER; b 30 100 LOYER; A 1 100 LOYER; B 31 100 LOYER",
    "A+a matched reference; B+b matched reference" },
  { "a 0 100 FA 001; b 0 100 FA 001 BIS; A 0 100 FA 001 BIS", "A+b matched reference" },
  { "a 0 100 03; A 0 100 CB SUPERMARCHE 05/03", "A+a proposed amount" },
  { "a 0 100; b 1 100; A 1 100", "A+a+b proposed amount -100 rival" },
  { "a 0 100 FA-001; A! 0 100 FA-001", "A! explained deleted 100" },
  { "a 0 100 FA-001; A? 0 100 FA-001", "A?+a proposed reference rival" },
  { NULL },
};

static const Case several[] = {
  { "a 0 40 #LOT-01; b 1 60 #LOT-01; A 2 100 REMISE LOT01", "A+a+b matched batch" },
  { "a 0 40 #LOT-01; b 0 60 #LOT-01; A 2 100 LOT-01; B 2 -3 FRAIS LOT-01", "A+a+b matched batch" },
  { "a 0 40 #LOT-01; b 0 60 #LOT-01; A 2 97 LOT-01", "A+a+b proposed other-amount -3" },
  { "a 0 40 #LOT-01; b 0 60 #LOT-01; A 2 60 LOT-01", "A+a+b proposed other-amount -40 rival" },
  { "a 0 40 #LOT-01; b 0 60 #LOT-01; A 2 100 LOT-01; B 3 100 LOT-01",
    "A+B+a+b proposed reference 100 rival" },
  { "a 0 40 FA-001#LOT-01; b 0 60 #LOT-01; A 2 100 LOT-01; B 2 40 FA-001",
    "A+B+a+b proposed reference 40 rival" },
  { "a 0 40 FA-001#LOT-01; b 0 60 #LOT-01; A 2 60 LOT-01; B 2 40 FA-001",
    "A+b matched batch; B+a matched reference" },
  { "a 0 40 #L1; b 0 60 #L1; A 2 100 L1", "A+a+b proposed batch-total" },
  { "a 0 40 FA-001; b 0 60 FA-002; A 1 100 #0.40=FA001,0.60=FA002", "A+a+b matched parts" },
  { "a 0 60 FA-001; b 0 40 FA-002; A 1 100 #0.40=FA001,0.60=FA002", "A+a+b proposed reference" },
  { "a 0 40 FA-001; A 1 100 #0.40=FA001,0.60=FA002", "A+a proposed other-amount 60" },
  { "a 0 40 FA-001; b 0 60 FA-002; A 1 100 |FA001\nFA002#0.40=,0.60=", "A+a+b matched references" },
  { "a 0 50 FA-001; b 0 50 FA-002; A 1 100 |FA001\nFA002#0.40=,0.60=", "A+a+b proposed reference" },
  { "a 0 40; b 0 60; A 1 100 #0.40=,0.60=", "A+a+b proposed part-amounts" },
  { "a 0 100 FA-001; A 0 50 FA-001; B 5 50 FA-001", "A+B+a matched instalments" },
  { "a 0 100 FA-001; A 0 50 FA-001; B 6 50 FA-001", "A+a proposed other-amount -50" },
  { "a 0 100 FA-001; A 0 100 FA-001; B 1 40 FA-001; C 2 60 FA-001", "A+B+C+a proposed reference 100 rival" },
  { "a 0 40 FA-001; b 0 60 FA-002; A 0 100 FA-001 FA-002", "A+a+b matched references" },
  { "a 0 40; b 0 60; c 0 7; A 0 100", "A+a+b proposed sum" },
  { "a 0 100; A 0 20; B 0 30; C 0 50", "A+B+C+a proposed sum" },
  { "a 0 40; b 0 60; c 0 30; d 0 70; A 0 100", "A+a+b+c+d proposed sum -100 rival" },
  { NULL },
};

static const Case mirrors[] = {
  { "A 0 -100 PRLV E2E-77; B 5 100 REJET E2E77", "A+B matched reversal" },
  { "A 0 100 VIR|ABCDEF; B 1 -100 ANNULATION|abcdef", "A+B matched reversal" },
  { "A 0 -100 PRLV E2E-77; B 6 100 REJET E2E-77", "" },
  { "A 0 -100 PRLV E2E-77; B 1 99 REJET E2E-77", "" },
  { "A 0 -100 CB SUPERMARCHE 05/03/25; B 1 100 CB SUPERMARCHE 05/03/25", "" },
  { "A 0 -100 C12345 FA-001; B 1 100 C12345 FA-002", "" },
  { "A 0 -100 FA-001|CLIENTS; B 1 100 FA-002|CLIENTS", "" },
  { "A 0 -100 X4974; B 1 100 X4974; C 9 -1 X4974; D 9 -2 X4974; E 20 -3 X4974", "" },
  { "A 0 -100 E2E-77; B 1 100 E2E-77; C 2 -100 E2E-77", "A+B+C proposed reversal -100 rival" },
  { "a 0 -100 E2E-77; A 0 -100 E2E-77; B 1 100 E2E-77", "A+a matched reference" },
  { "A 0 -100 VIR TR-0001; B' 1 100 VIR TR0001", "A+B' matched transfer" },
  { "A 0 -100 VERS " SECOND_IBAN "; B' 1 100 DE " FIRST_IBAN, "A+B' matched transfer" },
  { "A 0 -100 CHEQUE|0012345; B 1 100 IMPAYE|0012345", "A+B matched reversal" },
  { "A 0 -100 VIR|0012345; B' 1 100 VIR|0012345", "" },
  { "A 0 -100 VIR|0000042; B 1 100 VIR|0000042", "" },
  { "A 0 -100 REF:TR-25-001; B' 1 100 VIR TR 25 001", "A+B' matched transfer" },
  { "A 0 -100 VIREMENT INTERNE; B' 1 100 VIREMENT INTERNE", "" },
  { "A 0 -100 TR-0001; B$ 1 100 TR-0001", "" },
  { "A 0 -100 TR-0001; B' 1 100 TR-0001; C' 1 100 TR-0001", "A+B'+C' proposed transfer 100 rival" },
  { NULL },
};

static void
test_cases (gconstpointer cases)
{
  g_autoptr (CptTerms) terms = cpt_terms_new ();

  for (const Case *each = cases; each->items != NULL; each++)
    {
      g_autofree char *groups = describe_run (each->items, terms);

      if (!g_str_equal (groups, each->groups))
        fail ("%s: “%s” instead of “%s”", each->items, groups, each->groups);
    }
}

static void
assert_finds (const char *reference, const char *const *texts, gboolean is_found)
{
  g_autoptr (CptTerms) terms = cpt_terms_new ();

  for (; *texts != NULL; texts++)
    {
      g_autofree char *items = g_strdup_printf ("a 0 100 %s; A 0 100 %s", reference, *texts);
      g_autofree char *groups = describe_run (items, terms);

      if (!g_str_equal (groups, is_found ? "A+a matched reference" : "A+a proposed amount"))
        fail ("%s: %s", items, groups);
    }
}

#define TEXTS(...) ((const char *const[]){ __VA_ARGS__, NULL })

static void
test_references (void)
{
  assert_finds ("FA-2025-001",
                TEXTS ("FA2025001", "fa 2025 001 DUPONT", "FA/2025/001", "FA.2025.001.", "FA_2025_001",
                       "REF:FA-2025-001", "PAYE/FA-2025-001", "(FA-2025-001)", "N°FA–2025–001",
                       "FA - 2025 - 001", "05/03 FA 2025 001 06/03", "12,50 FA 2025 001 12,50 EUR",
                       "FA-2025-001, MERCI"),
                TRUE);
  assert_finds ("FA-2025-001",
                TEXTS ("FA-2025-0012", "XFA-2025-001", "ÉFA-2025-001", "FA-2025-001-B", "AV-FA-2025-001",
                       "FA2025001/2", "FA 2025 001 B", "FA-2025-00", "FA-2025|001"),
                FALSE);
  assert_finds ("Été-Nº7-Muñoz", TEXTS ("ETE N 7 MUNOZ"), TRUE);
  assert_finds ("12345", TEXTS ("CHEQUE 12345", "12 345", "123-45"), TRUE);
  assert_finds ("12345", TEXTS ("123,45 EUR", "123.45", "12345,00", "012345"), FALSE);
  assert_finds ("50325", TEXTS ("CB 5/03/25"), FALSE);
  for (const char *const *idle =
           TEXTS ("1234", "A-1-2-3", "05/03/25", "5.3.2025", "2025-03-05", "20250305", "05032025", "050325",
                  "03/2025", "mars 2025", "5 de marzo de 2025", "05MAR25", "2025-03-05 10:30",
                  "2025-03-05T10:30:00Z", "5 mars", "NOTPROVIDED", "0000000");
       *idle != NULL; idle++)
    assert_finds (*idle, TEXTS (*idle), FALSE);
  for (const char *const *good =
           TEXTS ("ABCDE", "2025-001", "120599", "20251345", "MARCHE-25", "F20250305", "20250305-0012");
       *good != NULL; good++)
    assert_finds (*good, TEXTS (*good), TRUE);
}

/* Decides about @n_items of those in @written, from @first on. */
static void
decide (CptTerms *terms, CptDecided kind, const char *category, const char *written, guint first,
        guint n_items)
{
  g_autoptr (CptItems) items = read_items (written);
  CptStoredDecision *decision = cpt_stored_decision_new (kind, category, NULL);

  for (guint32 i = first; i < first + n_items; i++)
    {
      const CptItemRef ref = cpt_items_make_ref (items, i);

      g_array_append_val (decision->items, ref);
    }
  g_ptr_array_add (terms->decisions, decision);
}

static void
test_decisions (void)
{
  g_autoptr (CptTerms) terms = cpt_terms_new ();

  decide (terms, CPT_DECIDED_MATCHED, "fees", "A 0 97; a 0 100", 0, 2);
  cpt_assert_text (describe_run ("A 0 97; a 0 100 FA-001; B 0 100 FA-001", terms), "A+a matched decision -3");
  /* A new twin takes its rank. */
  cpt_assert_text (describe_run ("B 0 97; A 0 97; a 0 100", terms), "A+a matched decision -3");
  /* It lapses without one of its items, or when the id is another entry's. */
  cpt_assert_text (describe_run ("a 0 100 FA-001; B 0 100 FA-001", terms), "B+a matched reference");
  cpt_assert_text (describe_run ("A! 0 97; a 0 100", terms), "A! explained deleted 97");
  cpt_assert_text (describe_run ("A 0 97; a 0 101", terms), "");

  decide (terms, CPT_DECIDED_MATCHED, NULL, "P 0 55; p 0 55", 0, 2);
  cpt_assert_text (describe_run ("P 0 55; b 0 55", terms), "P matched decision");
}

static void
test_decisions_change_no_reading (void)
{
  const char *card = "C 9 -1 X4974; A 0 -100 X4974; B 1 100 X4974; D 9 -2 X4974; E 20 -3 X4974";
  const char *longer = "b 0 100 FA 001 BIS; a 0 100 FA 001; A 0 100 FA 001 BIS";
  g_autoptr (CptTerms) terms = cpt_terms_new ();

  decide (terms, CPT_DECIDED_EXPLAINED, "fees", card, 0, 1);
  decide (terms, CPT_DECIDED_SET_ASIDE, NULL, longer, 0, 1);
  cpt_assert_text (describe_run (card, terms), "C explained decision -1");
  cpt_assert_text (describe_run (longer, terms), "A+a proposed amount; b open set-aside -100");
}

static void
test_twins_keep_their_decisions (void)
{
  const char *twins = "A 0 5; B 0 5; C 0 5; D 0 5";
  g_autoptr (CptTerms) terms = cpt_terms_new ();

  decide (terms, CPT_DECIDED_EXPLAINED, "fees", twins, 0, 1);
  decide (terms, CPT_DECIDED_SET_ASIDE, NULL, twins, 1, 1);
  decide (terms, CPT_DECIDED_TAKEN_APART, NULL, twins, 3, 1);
  cpt_assert_text (describe_run ("E 0 5; C 0 5; B 0 5; A 0 5", terms),
                   "A explained decision 5; B open set-aside 5");
}

/* @json: as for cpt_test_json(). */
static void
add_record (GPtrArray *records, GType type, const char *json)
{
  g_autoptr (JsonNode) row = cpt_test_json (json);

  g_ptr_array_add (records, cpt_test_finish (cpt_record_from_json, type, row));
}

static void
test_site_rules (void)
{
  g_autoptr (CptTerms) terms = cpt_terms_new ();

  add_record (
      terms->site_rules, CPT_TYPE_SITE_RULE,
      "{'words': 'frais', 'direction': 'out', 'currency': 'EUR', 'max_amount': '1.00', 'category': 'fees'}");
  add_record (terms->site_rules, CPT_TYPE_SITE_RULE,
              "{'words': 'remise', 'currency': 'EUR', 'max_difference': '0.03', 'category': 'fees'}");
  cpt_assert_text (
      describe_run ("A 0 -100 FRAIS; B 0 -101 FRAIS; C 0 9 FRAIS; D 0 -8 FRAISES; E$ 0 -7 FRAIS", terms),
      "A explained site-rule -100");
  cpt_assert_text (describe_run ("A 0 -100 FRAIS; a 0 -100", terms), "A+a proposed amount");
  cpt_assert_text (describe_run ("A 0 97 REMISE FA-001; a 0 100 FA-001", terms), "A+a matched site-rule -3");
  cpt_assert_text (describe_run ("A 0 96 REMISE FA-001; a 0 100 FA-001", terms),
                   "A+a proposed other-amount -4");
  cpt_assert_text (describe_run ("A 0 97 VIR FA-001; a 0 100 FA-001", terms), "A+a proposed other-amount -3");
  cpt_assert_text (describe_run ("A 0 97 REMISE FA-001; B 0 98 REMISE FA-001; a 0 100 FA-001", terms),
                   "A+B+a proposed other-amount 95 rival");
}

static void
test_settings (void)
{
  g_autoptr (CptTerms) terms = cpt_terms_new ();
  CptAccountSettings *settings = cpt_account_settings_new (FIRST_IBAN, "EUR");

  g_ptr_array_add (terms->settings, settings);
  cpt_record_set_int (settings, "days-before", 2);
  cpt_record_set_int (settings, "days-after", 1);
  cpt_record_set_date (settings, "start", DAY (1));
  cpt_assert_text (describe_run ("a 5 9 FA-001; A 2 9 FA-001; B 3 9 FA-001; C 7 9 FA-001; D 0 1", terms),
                   "B+a matched reference; D explained before-start 1");
}

static void
test_postings (void)
{
  g_autoptr (CptTerms) terms = cpt_terms_new ();
  g_autoptr (CptItems) items = read_items ("A 0 97; a 0 100");

  decide (terms, CPT_DECIDED_MATCHED, "fees", "A 0 97; a 0 100", 0, 2);

  g_autoptr (CptGroups) groups = cpt_engine_run (items, terms);
  const CptGroup group = cpt_groups_get (groups, 0);
  g_autofree char *reference = cpt_engine_dup_posting_reference (items, groups, &group);
  g_autofree char *once = g_strconcat ("A 0 97; a 0 100; B 40 -3; b 40 -3 ", reference, NULL);
  g_autofree char *twice = g_strconcat (once, "; c 41 -3 ", reference, NULL);
  g_autofree char *other = g_strconcat ("A 0 97; a 0 100; b 40 -4 ", reference, NULL);
  cpt_assert_text (describe_run (once, terms), "A+a+b matched posting");
  cpt_assert_text (describe_run (twice, terms), "A+a matched decision -3");
  cpt_assert_text (describe_run (other, terms), "A+a matched decision -3");
}

static void
test_closed_periods (void)
{
  g_autoptr (CptTerms) terms = cpt_terms_new ();
  g_autoptr (CptItems) items = read_items ("b 30 70 FA-002; C 30 9");
  g_autoptr (GArray) carried = cpt_item_refs_new (), still_carried = cpt_item_refs_new ();
  g_autofree char *key = cpt_account_key_make (FIRST_IBAN, "EUR");
  const CptItemRef refs[] = { cpt_items_make_ref (items, 0), cpt_items_make_ref (items, 1),
                              cpt_items_make_ref (items, 1) };
  CptClosedPeriod march = { key, DAY (0), DAY (30), 0, 5, g_array_append_vals (carried, refs, 2) };
  CptClosedPeriod april = { key, DAY (0), DAY (60), 0, 5, g_array_append_vals (still_carried, refs + 2, 1) };
  /* A later twin unsettles nothing, what was carried meets later items, and an erasure opens no movement. */
  const char *written = "a 29 100 FA-001; A 30 100 FA-001; Z 31 100 FA-001; b 30 70 FA-002; B 32 70 FA-002; "
                        "C 30 9; P 3 55; Y' 3 55";

  g_ptr_array_add (terms->periods, &march);
  cpt_assert_text (describe_run (written, terms),
                   "A+a matched reference; B+b matched reference; P matched closed");
  g_ptr_array_add (terms->periods, &april);
  cpt_assert_text (describe_run (written, terms),
                   "A+a matched reference; B+b matched reference; P matched closed; Z matched closed");
}

static void
test_totals_cannot_overflow (void)
{
  g_autoptr (CptItems) items = cpt_items_new ();
  g_autoptr (GError) error = NULL;
  const CptItem huge = { G_MAXINT64 / 10, .day = DAY (0), .decimals = 2,
                         .account = cpt_items_add_account (items, FIRST_IBAN, "EUR", 0, NULL) };

  for (guint i = 0; i < 11; i++)
    cpt_items_add (items, &huge, (const char *const[CPT_N_ITEM_TEXTS]){ NULL });
  g_assert_false (cpt_items_seal (items, &error));
  g_assert_error (error, CPT_ERROR, CPT_ERROR_TOO_LARGE);
}

int
main (int argc, char **argv)
{
  cpt_test_init (&argc, &argv);
  g_test_add_func ("/engine/references", test_references);
  g_test_add_data_func ("/engine/one-to-one", one_to_one, test_cases);
  g_test_add_data_func ("/engine/several", several, test_cases);
  g_test_add_data_func ("/engine/mirrors", mirrors, test_cases);
  g_test_add_func ("/engine/decisions", test_decisions);
  g_test_add_func ("/engine/decisions-change-no-reading", test_decisions_change_no_reading);
  g_test_add_func ("/engine/twins-keep-their-decisions", test_twins_keep_their_decisions);
  g_test_add_func ("/engine/site-rules", test_site_rules);
  g_test_add_func ("/engine/settings", test_settings);
  g_test_add_func ("/engine/postings", test_postings);
  g_test_add_func ("/engine/closed-periods", test_closed_periods);
  g_test_add_func ("/engine/totals-cannot-overflow", test_totals_cannot_overflow);
  return g_test_run ();
}
