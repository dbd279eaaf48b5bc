#include "store/shared/cpt-member-table.h"

#include <glib/gi18n.h>

#include "core/cpt-card-mask.h"
#include "core/cpt-error.h"
#include "record/cpt-record-json.h"
#include "store/shared/cpt-shared-rows.h"

#define LONGEST_LOGIN 63

const CptChoice cpt_roles[] = {
  [CPT_ROLE_AGENT] = { "agent", NULL, CPT_NC_ ("role", "Agent") },
  [CPT_ROLE_SUPERVISOR] = { "supervisor", NULL, CPT_NC_ ("role", "Supervisor") },
  [CPT_ROLE_AUDITOR] = { "auditor", NULL, CPT_NC_ ("role", "Auditor") },
  [CPT_ROLE_NONE] = { NULL },
};

static const CptField fields[] = {
  { .name = "login",
    .path = "login",
    .label = N_ ("Login"),
    .hint = N_ ("A login that exists in PostgreSQL"),
    .flags = CPT_FIELD_CREATE | CPT_FIELD_REQUIRED,
    .max_length = 63 },
  { .name = "role",
    .path = "role",
    .kind = CPT_FIELD_CHOICE,
    .label = N_ ("Role"),
    .flags = CPT_FIELD_WRITABLE | CPT_FIELD_REQUIRED,
    .choices = cpt_roles },
  { .name = "added-at", .path = "added_at", .kind = CPT_FIELD_INSTANT, .label = N_ ("Member since") },
  { .name = "is-owner", .path = "is_owner", .kind = CPT_FIELD_BOOLEAN },
};

CPT_DEFINE_RECORD (CptMember, cpt_member, fields)

CptRole
cpt_member_get_role (CptMember *self)
{
  return self != NULL ? MIN (cpt_record_get_choice (self, "role"), CPT_ROLE_NONE) : CPT_ROLE_NONE;
}

CptMember *
cpt_member_table_get_self (CptTxn *txn, GError **error)
{
  g_autoptr (JsonNode) row = cpt_sql_query_row (
      txn, error,
      "SELECT login, role, added_at, is_owner () FROM (SELECT CAST (session_user AS TEXT) AS login) "
      "AS signed_in LEFT JOIN members USING (login)",
      "");

  return row != NULL ? cpt_record_from_json (CPT_TYPE_MEMBER, row, error) : NULL;
}

GListModel *
cpt_member_table_list (CptTxn *txn, GError **error)
{
  g_autoptr (JsonNode) rows =
      cpt_sql_query (txn, error,
                     "SELECT *, login = (SELECT pg_get_userbyid (datdba) FROM pg_database "
                     "WHERE datname = current_database ()) AS is_owner FROM members ORDER BY login",
                     "");

  return rows != NULL ? cpt_record_list_from_json (CPT_TYPE_MEMBER, rows) : NULL;
}

gboolean
cpt_member_table_set (CptTxn *txn, const char *login, CptRole role, GError **error)
{
  return cpt_sql_run (txn, error, "SELECT set_member ($1, $2)", "ss", login, cpt_roles[role].word);
}

gboolean
cpt_member_table_check_owner (CptTxn *txn, const char *login, GError **error)
{
  g_autofree char *masked = cpt_card_mask_text (login);

  if (*login == '\0' || g_utf8_strlen (login, -1) > LONGEST_LOGIN || !g_str_equal (masked, login))
    return cpt_fail (error, CPT_ERROR_INVALID, _ ("Give the login of a colleague."));
  if (cpt_txn_is_on_server (txn) &&
      !cpt_sql_rows_take_any (cpt_sql_query (
          txn, error, "SELECT 1 FROM members WHERE login = $1 AND role <> 'auditor'", "s", login)))
    return cpt_fail (error, CPT_ERROR_INVALID, _ ("%s is not an agent or a supervisor of the team."), login);
  return *error == NULL;
}
