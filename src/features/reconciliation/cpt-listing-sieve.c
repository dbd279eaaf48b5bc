#include "features/reconciliation/cpt-listing-sieve.h"

#include "core/cpt-text.h"
#include "features/reconciliation/cpt-board-records.h"

#define NO_AMOUNT (-1)

/* Without their sign, and with the decimals of one account. */
typedef struct
{
  gint64 exact, least, most;
} Amounts;

struct _CptSieve
{
  CptBoard *board;
  const CptListingFilter *filter;
  Amounts *amounts; /* by account */
  GString *text;
};

void
cpt_listing_filter_clear (CptListingFilter *self)
{
  g_clear_pointer (&self->words, g_free);
  g_clear_pointer (&self->least, g_free);
  g_clear_pointer (&self->most, g_free);
}

static gint64
read_amount (const char *text, const CptMoney *zero, gint64 otherwise)
{
  CptMoney money;

  return !cpt_text_is_empty (text) && cpt_money_parse (text, zero->currency, &money, NULL) &&
                 cpt_money_rescale (&money, zero->decimals)
             ? ABS (money.minor)
             : otherwise;
}

CptSieve *
cpt_sieve_new (CptBoard *board, const CptListingFilter *filter)
{
  const CptItems *items = cpt_board_get_items (board);
  CptSieve *self = g_new (CptSieve, 1);

  *self = (CptSieve){ board, filter, g_new (Amounts, cpt_items_get_n_accounts (items)), g_string_new (NULL) };
  for (guint32 i = 0; i < cpt_items_get_n_accounts (items); i++)
    {
      const CptMoney *zero = &cpt_items_get_account (items, i)->zero;

      self->amounts[i] =
          (Amounts){ read_amount (filter->words, zero, NO_AMOUNT), read_amount (filter->least, zero, 0),
                     read_amount (filter->most, zero, G_MAXINT64) };
    }
  return self;
}

void
cpt_sieve_free (CptSieve *self)
{
  g_free (self->amounts);
  g_string_free (self->text, TRUE);
  g_free (self);
}

/* Spaces do not count in a search, so a bar keeps a word from running from one text into the next. */
static void
add_text (GString *all, const char *text)
{
  if (!cpt_text_is_empty (text))
    g_string_append_c (g_string_append (all, text), '|');
}

static gboolean
has_words (CptSieve *self, guint32 item, const CptItem *it)
{
  const CptGroup group = cpt_groups_get (cpt_board_get_groups (self->board), item);
  const CptItemNote *note = cpt_board_get_note (self->board, item);
  g_autofree char *reason = cpt_group_dup_reason (&group);

  g_string_truncate (self->text, 0);
  for (CptItemText which = cpt_item_is_movement (it) ? CPT_ITEM_LABEL : CPT_ITEM_ID; which < CPT_N_ITEM_TEXTS;
       which++)
    add_text (self->text, cpt_item_get_text (it, which));
  add_text (self->text, note != NULL ? note->text : NULL);
  add_text (self->text, reason);
  return cpt_text_matches (self->text->str, self->filter->words);
}

gboolean
cpt_sieve_passes (CptSieve *self, guint32 item)
{
  const CptItem *it = cpt_items_get (cpt_board_get_items (self->board), item);
  const CptListingFilter *filter = self->filter;
  const Amounts *amounts = &self->amounts[it->account];
  gint64 size = ABS (it->amount);

  if (it->day < filter->from || (filter->to != 0 && it->day > filter->to) || size < amounts->least ||
      size > amounts->most || (filter->sign != 0 && it->amount * filter->sign <= 0))
    return FALSE;
  return cpt_text_is_empty (filter->words) || size == amounts->exact || has_words (self, item, it);
}
