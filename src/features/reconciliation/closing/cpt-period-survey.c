#include "features/reconciliation/closing/cpt-period-survey.h"

#include <glib/gi18n.h>

#include "core/cpt-error.h"
#include "features/reconciliation/cpt-board-records.h"

typedef struct
{
  CptSurvey *survey;
  CptBoard *board;
  const CptItems *items;
  const CptGroups *groups;
  guint32 account;
  CptDate since, day;
} Walk;

static void
add_amount (GHashTable *amounts, CptDate day, gint64 amount)
{
  gint64 *sum = g_hash_table_lookup (amounts, GUINT_TO_POINTER (day));

  if (sum == NULL)
    g_hash_table_insert (amounts, GUINT_TO_POINTER (day), sum = g_new0 (gint64, 1));
  *sum += amount;
}

gint64
cpt_survey_sum (GHashTable *amounts, CptDate day)
{
  GHashTableIter iter;
  gpointer its_day, amount;
  gint64 sum = 0;

  for (g_hash_table_iter_init (&iter, amounts); g_hash_table_iter_next (&iter, &its_day, &amount);)
    if (GPOINTER_TO_UINT (its_day) <= day)
      sum += *(const gint64 *) amount;
  return sum;
}

static const char *
get_standing (const CptGroup *group)
{
  if (group->state == CPT_GROUP_MATCHED)
    return "matched-later";
  return group->rule == CPT_BY_SETTING_ASIDE || group->rule == CPT_BY_DELETION
             ? cpt_group_rules[group->rule].word
             : cpt_group_states[group->state].word;
}

/* @line: with its figures and its standing. A payment's parties are left out: a closed statement outlives
 * their erasure. */
static void
add_line (const Walk *self, CptPeriodLine line, guint32 position, const CptGroup *group)
{
  const CptItem *item = cpt_items_get (self->items, position);
  const CptItemNote *note = cpt_board_get_note (self->board, position);
  gboolean is_in_transit = g_str_equal (line.texts[CPT_LINE_STANDING], "matched-later");
  const char *category = is_in_transit ? NULL : cpt_group_get_category (group);
  CptCategory *named = cpt_terms_find_category (cpt_board_get_terms (self->board), category);
  g_autofree char *id = cpt_items_dup_id (self->items, position), *reference = cpt_item_dup_reference (item),
                  *reason = cpt_group_dup_reason (group);

  line.texts[CPT_LINE_SOURCE] = cpt_item_source_get_word (item->source);
  line.texts[CPT_LINE_ID] = id;
  line.texts[CPT_LINE_LABEL] =
      cpt_item_is_movement (item) || item->source == CPT_SOURCE_BOOKS ? cpt_item_get_title (item) : NULL;
  line.texts[CPT_LINE_REFERENCE] = reference;
  line.texts[CPT_LINE_CATEGORY] = category;
  line.texts[CPT_LINE_CATEGORY_TITLE] = named != NULL ? cpt_record_get_text (named, "title") : NULL;
  line.texts[CPT_LINE_REASON] = reason;
  line.texts[CPT_LINE_NOTE] = note != NULL ? note->text : NULL;
  cpt_period_lines_add (self->survey->lines, &line);
}

/* @counted: the day from which its group counts, or 0. */
static void
take_item (const Walk *self, guint32 position, const CptGroup *group, CptDate counted)
{
  const CptItem *item = cpt_items_get (self->items, position);

  if (!cpt_item_is_movement (item))
    add_amount (self->survey->entered, item->day, item->amount);
  if (item->source == CPT_SOURCE_BOOKS)
    add_amount (self->survey->imported, item->day, item->amount);
  if (item->day > self->day)
    return;
  if (counted == 0)
    g_array_append_val (self->survey->carried, position);
  if (group->rule != CPT_BY_START && (counted == 0 || counted > MAX (self->since, item->day)))
    add_line (self,
              (CptPeriodLine){ cpt_item_is_movement (item) ? CPT_SIDE_BANK : CPT_SIDE_BOOKS,
                               item->day,
                               counted,
                               cpt_items_make_money (self->items, self->account, item->amount),
                               { get_standing (group) } },
              position, group);
}

/* @shown: the item that names it. */
static void
take_adjustment (const Walk *self, const CptGroup *group, guint32 shown, CptDate counted)
{
  gint64 share = cpt_groups_get_share (self->groups, group, self->account);

  if (group->erased != 0 && cpt_items_get (self->items, group->first)->account == self->account)
    add_amount (self->survey->entered, counted, group->erased);
  if (share != 0)
    add_line (self,
              (CptPeriodLine){ CPT_SIDE_BANK,
                               counted,
                               0,
                               cpt_items_make_money (self->items, self->account, share),
                               { "adjustment" } },
              shown, group);
}

/* The same on every desk, whatever the order of import. */
static gboolean
names_better (const Walk *self, guint32 item, guint32 other)
{
  gboolean is_movement = cpt_item_is_movement (cpt_items_get (self->items, item));

  if (is_movement != cpt_item_is_movement (cpt_items_get (self->items, other)))
    return is_movement;
  return cpt_items_hash (self->items, item) < cpt_items_hash (self->items, other);
}

static void
take_group (const Walk *self, const CptGroup *group)
{
  CptDate last = cpt_groups_get_last_day (self->groups, group);
  CptDate counted = group->state == CPT_GROUP_MATCHED && last <= self->day ? last : 0;
  guint32 shown = CPT_NO_ITEM;

  CPT_FOR_EACH_MEMBER (item, self->groups, group)
    if (cpt_items_get (self->items, item)->account == self->account)
      {
        take_item (self, item, group, counted);
        if (shown == CPT_NO_ITEM || names_better (self, item, shown))
          shown = item;
      }
  if (shown != CPT_NO_ITEM && counted != 0)
    take_adjustment (self, group, shown, counted);
  if (shown != CPT_NO_ITEM && group->site_rule != NULL && group->decision == NULL)
    g_array_append_val (self->survey->by_site_rule, shown);
}

static int
compare_files (gconstpointer a, gconstpointer b)
{
  return cpt_record_compare (*(gpointer const *) a, *(gpointer const *) b, "from");
}

GPtrArray *
cpt_survey_list_openings (CptBoard *board, guint32 account)
{
  const GPtrArray *files = cpt_board_get_book_files (board);
  GPtrArray *found = g_ptr_array_new ();

  for (guint i = 0; i < files->len; i++)
    {
      g_autofree char *key = cpt_account_key_make (cpt_record_get_text (files->pdata[i], "account"),
                                                   cpt_record_get_text (files->pdata[i], "currency"));

      if (cpt_record_has (files->pdata[i], "opening-balance") &&
          cpt_items_find_account (cpt_board_get_items (board), key) == account)
        g_ptr_array_add (found, files->pdata[i]);
    }
  g_ptr_array_sort (found, compare_files);
  return found;
}

static gboolean
find_opening (const Walk *self, GError **error)
{
  g_autoptr (GPtrArray) files = cpt_survey_list_openings (self->board, self->account);

  if (files->len == 0)
    return TRUE;

  CptMoney stated = *cpt_record_get_money (files->pdata[0], "opening-balance");
  CptDate eve = cpt_date_add_days (cpt_record_get_date (files->pdata[0], "from"), -1);
  if (!cpt_money_rescale (&stated, cpt_items_get_account (self->items, self->account)->zero.decimals) ||
      stated.minor > G_MAXINT64 / 4 || stated.minor < G_MININT64 / 4)
    return cpt_fail (error, CPT_ERROR_TOO_LARGE, _ ("The opening balance of “%s” is too large."),
                     cpt_record_get_text (files->pdata[0], "name"));
  self->survey->opening_file = files->pdata[0];
  self->survey->opening = stated.minor - cpt_survey_sum (self->survey->imported, eve);
  return TRUE;
}

CptSurvey *
cpt_survey_new (CptBoard *board, guint32 account, CptDate since, CptDate day, GError **error)
{
  g_autoptr (CptSurvey) self = g_new (CptSurvey, 1);
  const Walk walk = { self,  board, cpt_board_get_items (board), cpt_board_get_groups (board), account,
                      since, day };

  *self = (CptSurvey){ .lines = cpt_period_lines_new (),
                       .entered = g_hash_table_new_full (NULL, NULL, NULL, g_free),
                       .imported = g_hash_table_new_full (NULL, NULL, NULL, g_free),
                       .carried = g_array_new (FALSE, FALSE, sizeof (guint32)),
                       .by_site_rule = g_array_new (FALSE, FALSE, sizeof (guint32)) };
  for (guint32 i = 0; i < cpt_items_get_length (walk.items); i++)
    {
      const CptGroup group = cpt_groups_get (walk.groups, i);

      if (group.first == i)
        take_group (&walk, &group);
    }
  cpt_period_lines_sort (self->lines);
  return find_opening (&walk, error) ? g_steal_pointer (&self) : NULL;
}

void
cpt_survey_free (CptSurvey *self)
{
  g_clear_pointer (&self->lines, cpt_period_lines_free);
  g_hash_table_unref (self->entered);
  g_hash_table_unref (self->imported);
  g_array_unref (self->carried);
  g_array_unref (self->by_site_rule);
  g_free (self);
}
