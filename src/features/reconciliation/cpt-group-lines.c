#include "features/reconciliation/cpt-group-lines.h"

#include <glib/gi18n.h>

#include "features/reconciliation/cpt-board-records.h"
#include "record/cpt-lazy-list.h"

#define AMOUNT(key, title)                                                                                   \
  {                                                                                                          \
    .name = (key), .kind = CPT_FIELD_MONEY, .label = (title), .currency_field = "currency",                  \
    .flags = CPT_FIELD_SIGNED                                                                                \
  }

static const CptField fields[] = {
  { .name = "group", .label = CPT_NC_ ("match", "Group"), .flags = CPT_FIELD_IDENTIFIER },
  { .name = "state", .kind = CPT_FIELD_CHOICE, .label = N_ ("Status"), .choices = cpt_group_states },
  { .name = "account", .kind = CPT_FIELD_IBAN, .label = N_ ("Account"), .flags = CPT_FIELD_PERSONAL },
  { .name = "currency", .label = N_ ("Currency") },
  { .name = "movement", .label = N_ ("Movement’s key"), .flags = CPT_FIELD_IDENTIFIER },
  { .name = "movement-date", .kind = CPT_FIELD_DATE, .label = N_ ("Movement’s date") },
  { .name = "movement-label", .label = N_ ("Movement’s label"), .flags = CPT_FIELD_PERSONAL },
  { .name = "movement-reference", .label = N_ ("Movement’s reference") },
  AMOUNT ("movement-amount", N_ ("Movement’s amount")),
  { .name = "movement-note", .label = N_ ("Movement’s note"), .flags = CPT_FIELD_PERSONAL },
  { .name = "entry", .label = N_ ("Entry’s id"), .flags = CPT_FIELD_IDENTIFIER },
  { .name = "entry-date", .kind = CPT_FIELD_DATE, .label = N_ ("Entry’s date") },
  { .name = "entry-label", .label = N_ ("Entry’s label"), .flags = CPT_FIELD_PERSONAL },
  { .name = "entry-reference", .label = N_ ("Entry’s reference") },
  AMOUNT ("entry-amount", N_ ("Entry’s amount")),
  { .name = "entry-note", .label = N_ ("Entry’s note"), .flags = CPT_FIELD_PERSONAL },
  AMOUNT ("difference", N_ ("Difference")),
  { .name = "rule", .kind = CPT_FIELD_CHOICE, .label = N_ ("Why"), .choices = cpt_group_rules },
  { .name = "category-name", .label = N_ ("Category") },
  { .name = "reason", .label = N_ ("Reason"), .flags = CPT_FIELD_PERSONAL },
  { .name = "decided-by", .label = N_ ("Decided by") },
  { .name = "decided-at", .kind = CPT_FIELD_INSTANT, .label = N_ ("Decided on") },
};

CPT_DEFINE_RECORD (CptGroupLine, cpt_group_line, fields)

typedef struct
{
  guint32 item;
  guint32 shared; /* the one item of the other side, or CPT_NO_ITEM */
  gboolean is_first;
} Line;

typedef struct
{
  CptBoard *board;
  GArray *lines;
  CptGroupRecord *group; /* (nullable): the last one, as it takes as long to make as it has lines */
} Lines;

static void
lines_free (gpointer data)
{
  Lines *self = data;

  g_clear_object (&self->group);
  g_array_unref (self->lines);
  g_object_unref (self->board);
  g_free (self);
}

static void
set_item (CptGroupLine *line, CptBoard *board, guint32 item, gboolean has_amount)
{
  static const char *const names[][6] = {
    { "entry", "entry-date", "entry-label", "entry-reference", "entry-amount", "entry-note" },
    { "movement", "movement-date", "movement-label", "movement-reference", "movement-amount",
      "movement-note" },
  };
  const CptItems *items = cpt_board_get_items (board);
  const CptItem *it = cpt_items_get (items, item);
  const char *const *name = names[cpt_item_is_movement (it)];
  const CptMoney amount = cpt_items_make_money (items, it->account, it->amount);
  const CptItemNote *note = cpt_board_get_note (board, item);
  g_autofree char *id = cpt_items_dup_id (items, item);
  g_autofree char *reference = cpt_item_dup_reference (it);

  cpt_record_set_text (line, "account", cpt_items_get_account (items, it->account)->number);
  cpt_record_set_text (line, name[0], id);
  cpt_record_set_date (line, name[1], it->day);
  cpt_record_set_text (line, name[2], cpt_item_get_title (it));
  cpt_record_set_text (line, name[3], reference);
  cpt_record_set_money (line, name[4], has_amount ? &amount : NULL);
  cpt_record_set_text (line, name[5], note != NULL ? note->text : NULL);
}

static gpointer
make_line (gpointer data, guint position)
{
  static const char *const texts[] = { "state", "currency", "rule", "category-name", "reason", "decided-by" };
  Lines *self = data;
  const Line *line = &g_array_index (self->lines, Line, position);
  guint32 first = cpt_groups_get (cpt_board_get_groups (self->board), line->item).first;
  CptGroupLine *record = g_object_new (CPT_TYPE_GROUP_LINE, NULL);

  if (self->group == NULL || cpt_record_get_int (self->group, "position") != first)
    {
      g_clear_object (&self->group);
      self->group = cpt_group_record_new (self->board, first);
    }
  cpt_record_set_text (record, "group", cpt_record_get_text (self->group, "id"));
  for (guint i = 0; i < G_N_ELEMENTS (texts); i++)
    cpt_record_set_text (record, texts[i], cpt_record_get_text (self->group, texts[i]));
  cpt_record_set_instant (record, "decided-at", cpt_record_get_instant (self->group, "decided-at"));
  if (line->is_first)
    cpt_record_set_money (record, "difference", cpt_record_get_money (self->group, "difference"));
  if (line->shared != CPT_NO_ITEM)
    set_item (record, self->board, line->shared, line->is_first);
  set_item (record, self->board, line->item, TRUE);
  return record;
}

static void
add_group (Lines *self, guint32 item)
{
  const CptGroup group = cpt_groups_get (cpt_board_get_groups (self->board), item);
  g_autoptr (GArray) members = cpt_board_list_members (self->board, &group);
  guint32 shared = CPT_NO_ITEM;
  guint start = self->lines->len;

  if (group.n_movements == 1 && group.n_entries > 0)
    shared = g_array_index (members, guint32, 0);
  else if (group.n_entries == 1 && group.n_movements > 0)
    shared = g_array_index (members, guint32, group.n_movements);
  for (guint i = 0; i < members->len; i++)
    {
      const Line line = { g_array_index (members, guint32, i), shared, self->lines->len == start };

      if (line.item != shared)
        g_array_append_val (self->lines, line);
    }
}

GListModel *
cpt_group_lines_new (CptBoard *board, const GArray *groups)
{
  Lines *self = g_new (Lines, 1);

  *self = (Lines){ g_object_ref (board), g_array_new (FALSE, FALSE, sizeof (Line)) };
  for (guint i = 0; i < groups->len; i++)
    add_group (self, g_array_index (groups, guint32, i));
  return cpt_lazy_list_new (CPT_TYPE_GROUP_LINE, self->lines->len, make_line, self, lines_free);
}
