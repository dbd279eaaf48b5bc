/* The accounting entries as records: their lines, and their totals. */

#include <glib/gi18n.h>

#include "features/reconciliation/cpt-board-records.h"
#include "features/reconciliation/cpt-postings-private.h"
#include "record/cpt-lazy-list.h"

#define MONEY(key) .name = (key), .kind = CPT_FIELD_MONEY, .currency_field = "currency"

static const CptField fields[] = {
  { .name = "date", .kind = CPT_FIELD_DATE, .label = N_ ("Date") },
  { .name = "reference", .label = N_ ("Reference") },
  { .name = "ledger-account", .label = N_ ("Ledger account") },
  { .name = "label", .label = CPT_NC_ ("movement", "Label"), .flags = CPT_FIELD_PERSONAL },
  { .name = "currency", .label = N_ ("Currency") },
  { MONEY ("debit"), .label = CPT_NC_ ("ledger", "Debit") },
  { MONEY ("credit"), .label = CPT_NC_ ("ledger", "Credit") },
};

CPT_DEFINE_RECORD (CptPostingLine, cpt_posting_line, fields)

static const CptField total_fields[] = {
  { .name = "ledger-account", .label = N_ ("Ledger account") },
  { .name = "currency", .label = N_ ("Currency") },
  { MONEY ("debit"), .label = CPT_NC_ ("ledger", "Debit") },
  { MONEY ("credit"), .label = CPT_NC_ ("ledger", "Credit") },
};

CPT_DEFINE_RECORD (CptPostingTotal, cpt_posting_total, total_fields)

/* Returns: (nullable): the ledger account of the line at @position. */
static const char *
get_number (const CptPostings *self, guint position)
{
  const Posting *posting = &g_array_index (self->postings, Posting, position / 2);

  if (position % 2 == 0)
    return cpt_record_get_text (self->settings, "ledger-account");
  return posting->category != NULL ? cpt_category_get_ledger_account (posting->category, posting->amount > 0)
                                   : NULL;
}

/* Returns: positive for a debit. Money in is a debit of the bank's ledger account. */
static gint64
get_amount (const CptPostings *self, guint position)
{
  gint64 amount = g_array_index (self->postings, Posting, position / 2).amount;

  return position % 2 == 0 ? amount : -amount;
}

static CptMoney
make_money (const CptPostings *self, gint64 amount)
{
  CptMoney money = cpt_items_make_money (cpt_board_get_items (self->board), self->account, amount);

  cpt_money_normalize (&money);
  return money;
}

static gpointer
make_line (gpointer data, guint position)
{
  const CptPostings *self = data;
  const Posting *posting = &g_array_index (self->postings, Posting, position / 2);
  const CptItems *items = cpt_board_get_items (self->board);
  const CptGroup group = cpt_groups_get (cpt_board_get_groups (self->board), posting->item);
  const CptMoney amount = make_money (self, ABS (posting->amount));
  g_autofree char *reference =
      cpt_engine_dup_posting_reference (items, cpt_board_get_groups (self->board), &group);
  g_autofree char *label =
      g_strdup_printf (_ ("%s: %s"),
                       posting->category != NULL ? cpt_record_get_text (posting->category, "name")
                                                 : cpt_group_get_category (&group),
                       cpt_item_get_title (cpt_items_get (items, posting->item)));
  CptPostingLine *line =
      g_object_new (CPT_TYPE_POSTING_LINE, "date", MAX (posting->day, self->first_open), "reference",
                    reference, "label", label, "currency", amount.currency, NULL);

  cpt_record_set_text (line, "ledger-account", get_number (self, position));
  cpt_record_set_money (line, get_amount (self, position) > 0 ? "debit" : "credit", &amount);
  return line;
}

GListModel *
cpt_postings_list_lines (CptPostings *self)
{
  return cpt_lazy_list_new (CPT_TYPE_POSTING_LINE, 2 * self->postings->len, make_line, g_object_ref (self),
                            g_object_unref);
}

typedef struct
{
  const char *number; /* (nullable) */
  gint64 debit, credit;
} Sum;

/* Sealed items cannot overflow. */
static void
add_amount (Sum *sum, gint64 amount)
{
  *(amount > 0 ? &sum->debit : &sum->credit) += ABS (amount);
}

static int
compare_sums (gconstpointer a, gconstpointer b)
{
  return g_strcmp0 (((const Sum *) a)->number, ((const Sum *) b)->number);
}

static void
append_total (const CptPostings *self, const Sum *sum)
{
  const CptMoney debit = make_money (self, sum->debit), credit = make_money (self, sum->credit);
  g_autoptr (CptPostingTotal) total =
      g_object_new (CPT_TYPE_POSTING_TOTAL, "ledger-account", sum->number, "currency", debit.currency, NULL);

  cpt_record_set_money (total, "debit", &debit);
  cpt_record_set_money (total, "credit", &credit);
  g_list_store_append (self->totals, total);
}

void
cpt_postings_add_up (CptPostings *self)
{
  g_autoptr (GArray) sums = g_array_new (FALSE, FALSE, sizeof (Sum));
  Sum whole = { _ ("Total") };

  for (guint position = 0; position < 2 * self->postings->len; position++)
    {
      const Sum empty = { get_number (self, position) };
      guint index;

      if (!g_array_binary_search (sums, &empty, compare_sums, &index))
        {
          g_array_sort (g_array_append_val (sums, empty), compare_sums);
          g_array_binary_search (sums, &empty, compare_sums, &index);
        }
      add_amount (&g_array_index (sums, Sum, index), get_amount (self, position));
      add_amount (&whole, get_amount (self, position));
    }
  for (guint i = 0; i < sums->len; i++)
    append_total (self, &g_array_index (sums, Sum, i));
  append_total (self, &whole);
}

GListModel *
cpt_postings_get_totals (CptPostings *self)
{
  return G_LIST_MODEL (self->totals);
}

char *
cpt_postings_describe_totals (CptPostings *self)
{
  if (self->postings->len == 0)
    return NULL;

  GListModel *totals = cpt_postings_get_totals (self);
  g_autoptr (CptPostingTotal) whole = g_list_model_get_item (totals, g_list_model_get_n_items (totals) - 1);
  g_autofree char *debit = cpt_record_format (whole, "debit"), *credit = cpt_record_format (whole, "credit");

  /* Translators: the two columns of a ledger */
  return g_strdup_printf (_ ("Total debit %s · Total credit %s"), debit, credit);
}
