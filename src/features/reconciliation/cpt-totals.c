#include "features/reconciliation/cpt-totals.h"

#include "core/cpt-locale.h"

GArray *
cpt_totals_new (void)
{
  return g_array_new (FALSE, FALSE, sizeof (CptMoney));
}

void
cpt_totals_add (GArray *totals, const CptItems *items, guint32 account, gint64 amount)
{
  const CptMoney *zero = &cpt_items_get_account (items, account)->zero;
  guint i = 0;

  while (i < totals->len && !g_str_equal (g_array_index (totals, CptMoney, i).currency, zero->currency))
    i++;
  if (i == totals->len)
    g_array_append_vals (totals, zero, 1);
  g_array_index (totals, CptMoney, i).minor += amount;
}

char *
cpt_totals_format (const GArray *totals)
{
  GString *text = g_string_new (NULL);

  for (guint i = 0; i < totals->len; i++)
    {
      CptMoney total = g_array_index (totals, CptMoney, i);

      cpt_money_normalize (&total);

      g_autofree char *amount = cpt_format_signed_money (&total);
      g_string_append_printf (text, "%s%s", i > 0 ? " · " : "", amount);
    }
  return g_string_free (text, FALSE);
}
