#include "cli/reconciliation/cpt-cli-board.h"

#include <stdio.h>

#include "cli/cpt-cli-samples.h"
#include "cli/statements/cpt-cli-team-library.h"
#include "features/reconciliation/cpt-board-records.h"
#include "features/reconciliation/cpt-board-rows.h"
#include "services/cpt-services.h"

#define OUTPUT_SIZE (1 << 16)

CptBoard *
cpt_cli_load_board (CptCli *cli, gboolean changes, GError **error)
{
  cpt_cli_load_samples (cli, CPT_SERVICE_PAYMENTS);
  if (!changes)
    cpt_cli_catch_up_to_read (cli);
  else if (!cpt_cli_catch_up_to_change (cli, error))
    return NULL;
  cpt_board_load_async (cli->desk, NULL, NULL, cpt_wait_cb, &cli->wait);
  return cpt_board_load_finish (cpt_wait (&cli->wait), error);
}

gboolean
cpt_cli_get_accounts (CptCli *cli, CptBoard *board, GArray **accounts, GError **error)
{
  const char *number = cpt_cli_get_option (cli, "account");

  *accounts = number != NULL ? cpt_board_find_accounts (board, number, error) : NULL;
  return number == NULL || *accounts != NULL;
}

static void
drain (GString *out, gsize least)
{
  if (out->len < least)
    return;
  fwrite (out->str, 1, out->len, stdout);
  g_string_truncate (out, 0);
}

/* @text: (nullable) */
static void
append_member (GString *out, const char *start, const char *text)
{
  g_string_append (out, start);
  if (text != NULL)
    cpt_json_append_string (out, text);
  else
    g_string_append (out, "null");
}

static void
append_ids (GString *out, const char *start, const CptItems *items, const guint32 *members, guint n_members)
{
  g_string_append (out, start);
  for (guint i = 0; i < n_members; i++)
    {
      g_autofree char *id = cpt_items_dup_id (items, members[i]);

      append_member (out, i > 0 ? "," : "", id);
      drain (out, OUTPUT_SIZE);
    }
  g_string_append_c (out, ']');
}

/* Written by hand, since a tree for each of a million groups would take most of the time. */
static void
append_group (GString *out, CptBoard *board, guint32 item)
{
  const CptItems *items = cpt_board_get_items (board);
  const CptGroup group = cpt_groups_get (cpt_board_get_groups (board), item);
  g_autoptr (GArray) listed = cpt_board_list_members (board, &group);
  const guint32 *members = (const guint32 *) (gpointer) listed->data;
  guint32 account = cpt_items_get (items, members[0])->account;
  const CptMoney money = cpt_items_make_money (items, account, group.difference);
  g_autofree char *id = cpt_board_dup_group_id (board, &group);
  g_autofree char *difference = cpt_money_to_decimal (&money);
  g_autofree char *reason = cpt_group_dup_reason (&group);

  append_member (out, "{\"id\":", id);
  append_member (out, ",\"state\":", cpt_group_states[group.state].word);
  append_member (out, ",\"rule\":", cpt_group_rules[group.rule].word);
  append_ids (out, ",\"movements\":[", items, members, group.n_movements);
  append_ids (out, ",\"entries\":[", items, members + group.n_movements, group.n_entries);
  append_member (out, ",\"difference\":", difference);
  append_member (out, ",\"currency\":", money.currency);
  append_member (out, ",\"account\":", cpt_items_get_account (items, account)->number);
  append_member (out, ",\"category\":", cpt_group_get_category (&group));
  append_member (out, ",\"reason\":", reason);
  append_member (out, ",\"decided-by\":", group.decision != NULL ? group.decision->agent : NULL);
  g_string_append (out, group.has_rival ? ",\"has-rival\":true}" : ",\"has-rival\":false}");
}

static void
print_json (CptBoard *board, const GArray *items, gboolean is_list)
{
  g_autoptr (GString) out = g_string_new (is_list ? "[" : "");

  for (guint i = 0; i < items->len; i++)
    {
      if (i > 0)
        g_string_append_c (out, ',');
      append_group (out, board, g_array_index (items, guint32, i));
    }
  drain (g_string_append (out, is_list ? "]\n" : "\n"), 0);
}

static void
print_members (CptCli *cli, CptBoard *board, guint32 item)
{
  static const char *const columns[] = {
    "source", "id", "date", "label", "reference", "amount", "note", NULL
  };
  const CptGroup group = cpt_groups_get (cpt_board_get_groups (board), item);
  g_autoptr (GArray) members = cpt_board_list_members (board, &group);
  g_autoptr (GListModel) records = cpt_board_rows_new (board, members, CPT_TYPE_ITEM_RECORD);

  puts ("");
  cpt_cli_print_list (cli, records, columns);
}

void
cpt_cli_print_groups (CptCli *cli, CptBoard *board, GArray *items, gboolean is_list)
{
  static const char *const columns[] = { "id",          "date",       "label",
                                         "amount",      "standing",   "movement-count",
                                         "entry-count", "difference", NULL };

  if (cli->json)
    {
      print_json (board, items, is_list);
      return;
    }

  g_autoptr (GListModel) records = cpt_board_rows_new (board, items, CPT_TYPE_GROUP_RECORD);
  if (is_list)
    cpt_cli_print_list (cli, records, columns);
  else
    {
      cpt_cli_deliver_record (cli, g_list_model_get_item (records, 0));
      print_members (cli, board, g_array_index (items, guint32, 0));
    }
}
