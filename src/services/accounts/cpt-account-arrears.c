#include "services/accounts/cpt-account-arrears.h"

#include <glib/gi18n.h>

gboolean
cpt_account_is_arrears_status (const char *text)
{
  const CptChoice *status =
      cpt_choice_find (cpt_record_type_find_field (CPT_TYPE_PARTY_ACCOUNT, "payment-status")->choices, text);

  return status != NULL && g_str_equal (status->word, "in-arrears");
}

static gboolean
is_owed (CptRecord *balance)
{
  g_autoptr (GDateTime) now = g_date_time_new_now_utc ();
  GDateTime *start = cpt_record_get_instant (balance, "valid-from"),
            *end = cpt_record_get_instant (balance, "valid-to");
  const CptMoney *amount = cpt_record_get_money (balance, "amount");

  return cpt_record_is (balance, "type", "receivable") && (amount == NULL || amount->minor != 0) &&
         (start == NULL || g_date_time_compare (start, now) <= 0) &&
         (end == NULL || g_date_time_compare (end, now) > 0);
}

/* @sums: of CptMoney, one for each currency. @amount: (nullable) */
static gboolean
add (GArray *sums, const CptMoney *amount)
{
  for (guint i = 0; amount != NULL && i < sums->len; i++)
    if (g_str_equal (g_array_index (sums, CptMoney, i).currency, amount->currency))
      return cpt_money_add (&g_array_index (sums, CptMoney, i), amount, NULL);
  if (amount != NULL)
    g_array_append_vals (sums, amount, 1);
  return amount != NULL;
}

/* @since: (out) (optional) (transfer none). Returns: whether all that @account owes is known. */
static gboolean
add_account (GArray *sums, gpointer account, GDateTime **since)
{
  g_autoptr (GPtrArray) balances = cpt_record_list_to_array (cpt_record_get_list (account, "balances"));
  gboolean has_any = FALSE, is_known = TRUE;

  for (guint i = 0; i < balances->len; i++)
    {
      GDateTime *start = cpt_record_get_instant (balances->pdata[i], "valid-from");

      if (!is_owed (balances->pdata[i]))
        continue;
      has_any = TRUE;
      is_known &= add (sums, cpt_record_get_money (balances->pdata[i], "amount"));
      if (since != NULL && start != NULL && (*since == NULL || g_date_time_compare (start, *since) < 0))
        *since = start;
    }
  return has_any && is_known;
}

void
cpt_account_find_arrears (CptPartyAccount *self)
{
  g_autoptr (GArray) sums = g_array_new (FALSE, FALSE, sizeof (CptMoney));
  GDateTime *since = NULL;

  if (!cpt_record_is (self, "payment-status", "in-arrears"))
    return;
  if (add_account (sums, self, &since) && sums->len == 1)
    cpt_record_set_money (self, "overdue-amount", &g_array_index (sums, CptMoney, 0));
  if (since != NULL)
    cpt_record_set_date (self, "overdue-since", cpt_instant_get_date (since, NULL));
}

char *
cpt_accounts_describe_arrears (GListModel *accounts, gboolean is_whole)
{
  g_autoptr (GArray) sums = g_array_new (FALSE, FALSE, sizeof (CptMoney));
  g_autoptr (GPtrArray) rows = cpt_record_list_to_array (accounts);
  g_autoptr (GString) figures = g_string_new (NULL);
  GString *text = g_string_new (NULL);
  guint n_unknown = 0;

  for (guint i = 0; i < rows->len; i++)
    n_unknown += !add_account (sums, rows->pdata[i], NULL);
  for (guint i = 0; i < sums->len; i++)
    {
      g_autofree char *figure = cpt_format_money (&g_array_index (sums, CptMoney, i));

      g_string_append_printf (figures, "%s%s", i > 0 ? " + " : "", figure);
    }
  if (sums->len > 0)
    g_string_printf (text, is_whole ? _ ("Total overdue: %s") : _ ("Overdue in the rows read so far: %s"),
                     figures->str);
  if (n_unknown > 0)
    g_string_append_printf (
        g_string_append (text, text->len > 0 ? " · " : ""),
        ngettext ("%u account has no known amount", "%u accounts have no known amount", n_unknown),
        n_unknown);
  return g_string_free (text, text->len == 0);
}
