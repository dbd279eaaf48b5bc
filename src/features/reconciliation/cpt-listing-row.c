#include "features/reconciliation/cpt-listing-row.h"

#include <glib/gi18n.h>

#include "core/cpt-text.h"
#include "features/reconciliation/cpt-board-records.h"

static const CptChoice marks[] = {
  { "open", NULL, CPT_NC_ ("match", "Open"), CPT_TONE_WARNING },
  { "set-aside", NULL, CPT_NC_ ("match", "Set aside"), CPT_TONE_NEUTRAL },
  { "proposed", NULL, CPT_NC_ ("match", "Proposed"), CPT_TONE_PROGRESS },
  { "rivals", NULL, CPT_NC_ ("match", "To pick"), CPT_TONE_WARNING },
  { "differs", NULL, N_ ("Difference"), CPT_TONE_WARNING },
  { "explained", NULL, CPT_NC_ ("match", "Explained"), CPT_TONE_SUCCESS },
  { "matched", NULL, CPT_NC_ ("match", "Matched"), CPT_TONE_SUCCESS },
  { NULL },
};

static const CptField fields[] = {
  { .name = "position", .kind = CPT_FIELD_INTEGER },
  { .name = "date", .kind = CPT_FIELD_DATE, .label = N_ ("Date") },
  { .name = "age" },
  { .name = "label", .label = CPT_NC_ ("movement", "Label"), .flags = CPT_FIELD_PERSONAL },
  { .name = "about", .flags = CPT_FIELD_PERSONAL },
  { .name = "amount", .kind = CPT_FIELD_MONEY, .label = N_ ("Amount"), .flags = CPT_FIELD_SIGNED },
  { .name = "mark", .kind = CPT_FIELD_CHOICE, .choices = marks },
  { .name = "account", .flags = CPT_FIELD_PERSONAL | CPT_FIELD_TELLING_END },
  { .name = "side" },
};

CPT_DEFINE_RECORD (CptListingRow, cpt_listing_row, fields)

/* @text: (nullable) */
static void
add_part (GString *about, const char *text)
{
  if (!cpt_text_is_empty (text))
    g_string_append_printf (about, "%s%s", about->len > 0 ? " · " : "", text);
}

static void
describe_item (GString *about, CptItemRecord *item)
{
  add_part (about,
            cpt_record_is (item, "standing", "set-aside") ? cpt_record_get_text (item, "reason") : NULL);
  add_part (about, cpt_record_get_text (item, "note"));
  if (!cpt_record_is (item, "reference", cpt_record_get_text (item, "label")))
    add_part (about, cpt_record_get_text (item, "reference"));
  add_part (about, cpt_record_get_text (item, "batch"));
}

static void
describe_group (GString *about, CptGroupRecord *group)
{
  g_autofree char *why = cpt_record_format (group, "rule");

  add_part (about, cpt_record_get_text (group, "category-name"));
  add_part (about, cpt_record_get_text (group, "reason"));
  add_part (about, cpt_record_get_text (group, "decided-by"));
  add_part (about, about->len == 0 ? why : NULL);
}

static const char *
choose_mark (const CptListing *listing, const CptGroup *group, gpointer record)
{
  if (listing->scope.kind == CPT_LISTING_PROPOSALS && (group->has_rival || group->difference != 0))
    return group->has_rival ? "rivals" : "differs";
  return cpt_record_get_text (record, "standing");
}

CptListingRow *
cpt_listing_row_new (const CptListing *listing, guint32 row, CptDate today)
{
  const CptItems *items = cpt_board_get_items (listing->board);
  guint32 item = cpt_listing_get_item (listing, row);
  const CptGroup group = cpt_groups_get (cpt_board_get_groups (listing->board), item);
  gboolean is_group = cpt_listing_kind_has_groups (listing->scope.kind);
  g_autoptr (CptRecord) record = is_group ? CPT_RECORD (cpt_group_record_new (listing->board, item))
                                          : CPT_RECORD (cpt_item_record_new (listing->board, item, today));
  guint days = MAX (cpt_date_days_between (cpt_record_get_date (record, "date"), today), 0);
  g_autofree char *age = g_strdup_printf (ngettext ("%u day", "%u days", days), days);
  g_autofree char *side = is_group ? NULL : cpt_record_format (record, "source");
  g_autofree char *account =
      listing->scope.account == CPT_NO_ACCOUNT && cpt_items_get_n_accounts (items) > 1
          ? cpt_bank_account_dup_title (cpt_items_get_account (items, cpt_items_get (items, item)->account))
          : NULL;
  g_autoptr (GString) about = g_string_new (NULL);
  CptListingRow *self = g_object_new (CPT_TYPE_LISTING_ROW, NULL);

  if (is_group)
    describe_group (about, CPT_GROUP_RECORD (record));
  else
    describe_item (about, CPT_ITEM_RECORD (record));
  cpt_record_set_int (self, "position", item);
  cpt_record_set_date (self, "date", cpt_record_get_date (record, "date"));
  cpt_record_set_text (self, "age", age);
  cpt_record_set_text (self, "label", cpt_record_get_text (record, "label"));
  cpt_record_set_text (self, "about", about->str);
  cpt_record_set_text (self, "account", account);
  cpt_record_set_money (self, "amount", cpt_record_get_money (record, "amount"));
  cpt_record_set_text (self, "mark", choose_mark (listing, &group, record));
  cpt_record_set_text (self, "side", side);
  return self;
}
