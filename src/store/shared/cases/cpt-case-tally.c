#include "store/shared/cases/cpt-case-tally.h"

#include "db/cpt-sql.h"

static guint
get_number (JsonNode *row, const char *name)
{
  return cpt_json_get_int (row, name, 0);
}

GArray *
cpt_case_tally_read (CptTxn *txn, CptDate from, CptDate to, GError **error)
{
  g_autofree char *first = from != 0 ? cpt_date_to_iso (from) : g_strdup ("0");
  g_autofree char *last = to != 0 ? cpt_date_to_iso (to) : g_strdup ("9999-99");
  g_autofree char *today = cpt_date_to_iso (cpt_date_today ());
  g_autoptr (JsonNode) rows = cpt_sql_query (
      txn, error,
      "SELECT CASE WHEN closed_on > received THEN CAST (julianday (closed_on) - julianday (received) AS INTEGER) "
      "ELSE 0 END AS days, kind, outcome, extended, CASE WHEN due IS NULL THEN 0 ELSE 1 END AS timed, "
      "CASE WHEN coalesce (closed_on, $3) > due THEN 1 ELSE 0 END AS late, count (*) AS n "
      "FROM cases WHERE received BETWEEN $1 AND $2 GROUP BY 1, 2, 3, 4, 5, 6 ORDER BY 1",
      "sss", first, last, today);
  GArray *tallies = rows != NULL ? g_array_new (FALSE, FALSE, sizeof (CptCaseTally)) : NULL;

  for (guint i = 0; i < cpt_json_get_length (rows); i++)
    {
      JsonNode *row = cpt_json_get_item (rows, i);
      const char *word = cpt_json_get_string (row, "outcome");
      const CptChoice *outcome = cpt_choice_find (cpt_case_outcomes, word);
      /* A case that someone closed by hand, with a word of their own, is closed all the same. */
      const CptCaseTally tally = {
        get_number (row, "n"),
        cpt_choice_find (cpt_case_kinds, cpt_json_get_string (row, "kind")),
        word != NULL && outcome == NULL ? cpt_choice_find (cpt_case_outcomes, "resolved") : outcome,
        get_number (row, "days"),
        get_number (row, "timed"),
        get_number (row, "late"),
        get_number (row, "extended"),
      };

      g_array_append_val (tallies, tally);
    }
  return tallies;
}
