#include "features/reconciliation/cpt-board-records.h"

#include <glib/gi18n.h>
#include <string.h>

#define MONEY(key)                                                                                           \
  .name = (key), .kind = CPT_FIELD_MONEY, .currency_field = "currency", .flags = CPT_FIELD_SIGNED

/* clang-format off */
#define STATES \
  [CPT_GROUP_OPEN] = { "open", NULL, CPT_NC_ ("match", "Open"), CPT_TONE_WARNING }, \
  [CPT_GROUP_PROPOSED] = { "proposed", NULL, CPT_NC_ ("match", "Proposed"), CPT_TONE_PROGRESS }, \
  [CPT_GROUP_MATCHED] = { "matched", NULL, CPT_NC_ ("match", "Matched"), CPT_TONE_SUCCESS }, \
  [CPT_GROUP_EXPLAINED] = { "explained", NULL, CPT_NC_ ("match", "Explained"), CPT_TONE_SUCCESS }
/* clang-format on */

const CptChoice cpt_group_states[] = { STATES, { NULL } };

/* The states, and what is open for a reason. */
static const CptChoice standings[] = {
  STATES,
  { "set-aside", NULL, CPT_NC_ ("match", "Set aside"), CPT_TONE_NEUTRAL },
  { NULL },
};

const CptChoice cpt_group_rules[] = {
  [CPT_BY_NOTHING] = { "none", NULL, N_ ("Nothing on the other side fits it.") },
  [CPT_BY_DECISION] = { "decision", NULL, N_ ("An agent decided this.") },
  [CPT_BY_SETTING_ASIDE] = { "set-aside", NULL, N_ ("An agent set this aside.") },
  [CPT_BY_TAKING_APART] = { "taken-apart", NULL,
                            N_ ("An agent undid what the rules made of this, so they leave it alone.") },
  [CPT_BY_REFERENCE] = { "reference", NULL, N_ ("The bank quotes the reference that the books have.") },
  [CPT_BY_BATCH] = { "batch", NULL, N_ ("The movement carries the key of a batch, and is its total.") },
  [CPT_BY_PARTS] = { "parts", NULL,
                     N_ ("Each payment of the bank’s batch has the reference and the amount of one entry.") },
  [CPT_BY_INSTALMENTS] = { "instalments", NULL,
                           N_ ("Several movements carry the entry’s reference, and add up to it.") },
  [CPT_BY_REFERENCES] = { "references", NULL,
                          N_ ("The movement carries the references of several entries, and is their total.") },
  [CPT_BY_REVERSAL] = { "reversal", NULL, N_ ("One movement reverses the other, with the same reference.") },
  [CPT_BY_TRANSFER] = { "transfer", NULL, N_ ("These are the two ends of a transfer between own accounts.") },
  [CPT_BY_POSTING] = { "posting", NULL,
                       N_ ("The books now have the accounting entry that was exported for it.") },
  [CPT_BY_CLOSING] = { "closed", NULL,
                       N_ ("It was matched when its period was closed. Its entry has since been erased.") },
  [CPT_BY_PAYING_TWICE] = { "paid-twice", NULL,
                            N_ ("It seems to have been paid twice: several movements have this entry’s reference and amount.") },
  [CPT_BY_OTHER_AMOUNT] = { "other-amount", NULL, N_ ("The reference is the same, but the amounts differ.") },
  [CPT_BY_AMOUNT] = { "amount", NULL,
                      N_ ("The amount is the same and the dates fit, but no reference proves it.") },
  [CPT_BY_BATCH_TOTAL] = { "batch-total", NULL,
                           N_ ("The movement is the total of a batch, but does not carry its key.") },
  [CPT_BY_PART_AMOUNTS] = { "part-amounts", NULL,
                            N_ ("The payments of the bank’s batch have the amounts of these entries, but no reference proves it.") },
  [CPT_BY_SUM] = { "sum", NULL, N_ ("These items add up, but no reference proves it.") },
  [CPT_BY_SITE_RULE] = { "site-rule", NULL, N_ ("One of your rules applies.") },
  [CPT_BY_DELETION] = { "deleted", NULL, N_ ("The bank deleted this movement.") },
  [CPT_BY_START] = { "before-start", NULL,
                     N_ ("It is earlier than the day from which this account is reconciled.") },
  { NULL },
};

static const CptChoice sources[] = {
  [CPT_SOURCE_MOVEMENT] = { "movement", NULL, CPT_NC_ ("source of an item", "Bank") },
  [CPT_SOURCE_BOOKS] = { "books", NULL, CPT_NC_ ("source of an item", "Books") },
  [CPT_SOURCE_PAYMENT] = { "payment", NULL, CPT_NC_ ("source of an item", "Payment") },
  [CPT_SOURCE_FUNDING] = { "funding", NULL, CPT_NC_ ("source of an item", "Funding") },
  { NULL },
};

/* clang-format off */
#define GROUP_FIELDS \
  { .name = "position", .kind = CPT_FIELD_INTEGER }, \
  { .name = "account", .kind = CPT_FIELD_IBAN, .label = N_ ("Account"), .flags = CPT_FIELD_PERSONAL }, \
  { .name = "currency", .label = N_ ("Currency") }, \
  { .name = "date", .kind = CPT_FIELD_DATE, .label = N_ ("Date") }, \
  { .name = "label", .label = CPT_NC_ ("movement", "Label"), .flags = CPT_FIELD_PERSONAL }, \
  { MONEY ("amount"), .label = N_ ("Amount") }, \
  { .name = "state", .kind = CPT_FIELD_CHOICE, .choices = cpt_group_states }, \
  { .name = "standing", .kind = CPT_FIELD_CHOICE, .label = N_ ("Status"), .choices = standings }, \
  { .name = "rule", .kind = CPT_FIELD_CHOICE, .label = N_ ("Why"), .flags = CPT_FIELD_NAMED, .choices = cpt_group_rules }, \
  { .name = "has-rival", .kind = CPT_FIELD_BOOLEAN }, \
  { .name = "category" }, \
  { .name = "category-name", .label = N_ ("Category") }, \
  { .name = "reason", .label = N_ ("Reason"), .flags = CPT_FIELD_PERSONAL }, \
  { .name = "decided-by", .label = N_ ("Decided by") }, \
  { .name = "decided-at", .kind = CPT_FIELD_INSTANT, .label = N_ ("Decided on") }
/* clang-format on */

static const CptField item_fields[] = {
  { .name = "id", .label = N_ ("Id"), .flags = CPT_FIELD_IDENTIFIER },
  { .name = "source", .kind = CPT_FIELD_CHOICE, .label = N_ ("Source"), .choices = sources },
  GROUP_FIELDS,
  { .name = "counterparty", .label = N_ ("Counterparty"), .flags = CPT_FIELD_PERSONAL },
  { .name = "reference", .label = N_ ("Reference") },
  { .name = "batch", .label = N_ ("Batch") },
  { .name = "age", .kind = CPT_FIELD_INTEGER, .label = N_ ("Age in days") },
  { .name = "note", .label = N_ ("Note"), .flags = CPT_FIELD_PERSONAL },
  { .name = "has-lapsed", .kind = CPT_FIELD_BOOLEAN },
};

CPT_DEFINE_RECORD (CptItemRecord, cpt_item_record, item_fields)

static const CptField group_fields[] = {
  { .name = "id", .label = N_ ("Id"), .flags = CPT_FIELD_IDENTIFIER },
  GROUP_FIELDS,
  { .name = "movement-count", .kind = CPT_FIELD_INTEGER, .label = N_ ("Movements") },
  { .name = "entry-count", .kind = CPT_FIELD_INTEGER, .label = CPT_NC_ ("books", "Entries") },
  { MONEY ("difference"), .label = N_ ("Difference") },
};

CPT_DEFINE_RECORD (CptGroupRecord, cpt_group_record, group_fields)

char *
cpt_bank_account_dup_title (const CptBankAccount *account)
{
  g_autoptr (CptLibraryAccount) record = g_object_new (CPT_TYPE_LIBRARY_ACCOUNT, NULL);

  cpt_record_set_text (record, "account", account->number);
  cpt_record_set_text (record, "nickname", account->name);

  g_autofree char *title = cpt_compute_account_title (CPT_RECORD (record));
  return g_str_equal (account->zero.currency, "EUR")
             ? g_steal_pointer (&title)
             : g_strdup_printf ("%s (%s)", title, account->zero.currency);
}

char *
cpt_item_dup_reference (const CptItem *item)
{
  const char *references = cpt_item_get_text (item, CPT_ITEM_REFERENCES);

  return g_strndup (references, strcspn (references, "\n"));
}

const char *
cpt_item_get_title (const CptItem *item)
{
  static const CptItemText texts[] = { CPT_ITEM_LABEL, CPT_ITEM_COUNTERPARTY };

  if (item->source == CPT_SOURCE_FUNDING)
    return _ ("Funding of a prepaid account");
  for (guint i = 0; i < G_N_ELEMENTS (texts); i++)
    if (*cpt_item_get_text (item, texts[i]) != '\0')
      return cpt_item_get_text (item, texts[i]);
  return item->source == CPT_SOURCE_BOOKS ? cpt_item_get_text (item, CPT_ITEM_REFERENCES) : "";
}

char *
cpt_group_dup_reason (const CptGroup *group)
{
  return g_strdup (group->decision != NULL    ? group->decision->reason
                   : group->site_rule != NULL ? cpt_record_get_text (group->site_rule, "name")
                                              : NULL);
}

/* @amount: with the decimals of @shown's account. */
static gpointer
make_record (GType type, CptBoard *board, guint32 item, const CptGroup *group, const CptItem *shown,
             gint64 amount)
{
  const CptItems *items = cpt_board_get_items (board);
  const CptMoney money = cpt_items_make_money (items, shown->account, amount);
  CptCategory *category =
      cpt_terms_find_category (cpt_board_get_terms (board), cpt_group_get_category (group));
  g_autofree char *reason = cpt_group_dup_reason (group);
  gpointer self = g_object_new (type, NULL);

  cpt_record_set_int (self, "position", item);
  cpt_record_set_text (self, "account", cpt_items_get_account (items, shown->account)->number);
  cpt_record_set_text (self, "currency", money.currency);
  cpt_record_set_date (self, "date", shown->day);
  cpt_record_set_text (self, "label", cpt_item_get_title (shown));
  cpt_record_set_money (self, "amount", &money);
  cpt_record_set_text (self, "state", cpt_group_states[group->state].word);
  cpt_record_set_text (self, "standing",
                       group->rule == CPT_BY_SETTING_ASIDE ? "set-aside"
                                                           : cpt_group_states[group->state].word);
  cpt_record_set_text (self, "rule", cpt_group_rules[group->rule].word);
  cpt_record_set_boolean (self, "has-rival", group->has_rival);
  cpt_record_set_text (self, "category", cpt_group_get_category (group));
  cpt_record_set_text (self, "category-name",
                       category != NULL ? cpt_record_get_text (category, "name")
                                        : cpt_group_get_category (group));
  cpt_record_set_text (self, "reason", reason);
  if (group->decision != NULL)
    {
      cpt_record_set_text (self, "decided-by", group->decision->agent);
      cpt_record_set_instant (self, "decided-at", group->decision->decided_at);
    }
  return self;
}

CptItemRecord *
cpt_item_record_new (CptBoard *board, guint32 item, CptDate today)
{
  const CptItem *it = cpt_items_get (cpt_board_get_items (board), item);
  const CptGroup group = cpt_groups_get (cpt_board_get_groups (board), item);
  const CptItemNote *note = cpt_board_get_note (board, item);
  CptItemRecord *self = make_record (CPT_TYPE_ITEM_RECORD, board, item, &group, it, it->amount);
  g_autofree char *id = cpt_items_dup_id (cpt_board_get_items (board), item);
  g_autofree char *reference = cpt_item_dup_reference (it);

  cpt_record_set_text (self, "id", id);
  cpt_record_set_text (self, "source", sources[it->source].word);
  cpt_record_set_text (self, "counterparty", cpt_item_get_text (it, CPT_ITEM_COUNTERPARTY));
  cpt_record_set_text (self, "reference", reference);
  cpt_record_set_text (self, "batch",
                       cpt_item_is_movement (it) ? NULL : cpt_item_get_text (it, CPT_ITEM_BATCH));
  cpt_record_set_int (self, "age", MAX (cpt_date_days_between (it->day, today), 0));
  cpt_record_set_text (self, "note", note != NULL ? note->text : NULL);
  cpt_record_set_boolean (self, "has-lapsed",
                          cpt_groups_get_lapsed (cpt_board_get_groups (board), item) != NULL);
  return self;
}

const CptItem *
cpt_group_get_face (CptBoard *board, const CptGroup *group, gint64 *amount)
{
  const CptItems *items = cpt_board_get_items (board);
  const CptItem *shown = cpt_items_get (items, group->first);
  gint64 total = 0;

  CPT_FOR_EACH_MEMBER (member, cpt_board_get_groups (board), group)
    {
      const CptItem *it = cpt_items_get (items, member);

      if (cpt_item_is_movement (it) != (group->n_movements > 0))
        continue;
      total += it->amount;
      if (cpt_item_is_movement (it) != cpt_item_is_movement (shown) || it->day < shown->day)
        shown = it;
    }
  *amount = group->n_entries == 0 && total == 0 ? shown->amount : total;
  return shown;
}

CptGroupRecord *
cpt_group_record_new (CptBoard *board, guint32 item)
{
  const CptItems *items = cpt_board_get_items (board);
  const CptGroup group = cpt_groups_get (cpt_board_get_groups (board), item);
  gint64 amount;
  const CptItem *shown = cpt_group_get_face (board, &group, &amount);
  CptGroupRecord *self = make_record (CPT_TYPE_GROUP_RECORD, board, group.first, &group, shown, amount);
  const CptMoney difference = cpt_items_make_money (items, shown->account, group.difference);
  g_autofree char *id = cpt_board_dup_group_id (board, &group);
  cpt_record_set_text (self, "id", id);
  cpt_record_set_int (self, "movement-count", group.n_movements);
  cpt_record_set_int (self, "entry-count", group.n_entries);
  cpt_record_set_money (self, "difference", &difference);
  return self;
}
