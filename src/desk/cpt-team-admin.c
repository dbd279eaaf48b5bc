#include "desk/cpt-team-admin.h"

#include <glib/gi18n.h>

#include "core/cpt-error.h"
#include "store/cpt-team-schema.h"

CptTeam *
cpt_desk_require_team (CptDesk *desk, GError **error)
{
  if (cpt_desk_get_team (desk) == NULL)
    cpt_fail (error, CPT_ERROR_NOT_SET_UP, _ ("This profile works alone: it has no [team] with a url."));
  return cpt_desk_get_team (desk);
}

static gpointer
set_up (CptTxn *txn, gpointer environment, GError **error)
{
  cpt_team_schema_set_up (txn, environment, error);
  return NULL;
}

static gpointer
list_members (CptTxn *txn, gpointer data, GError **error)
{
  return cpt_member_table_list (txn, error);
}

static gpointer
set_member (CptTxn *txn, gpointer member, GError **error)
{
  return cpt_member_table_set (txn, cpt_record_get_text (member, "login"), cpt_member_get_role (member),
                               error)
             ? cpt_member_table_list (txn, error)
             : NULL;
}

static gpointer
load_policy (CptTxn *txn, gpointer data, GError **error)
{
  return cpt_policy_table_load (txn, error);
}

/* @data: the policy before and after. */
static gpointer
save_policy (CptTxn *txn, gpointer data, GError **error)
{
  const GPtrArray *policies = data;

  return cpt_policy_table_save (txn, policies->pdata[0], policies->pdata[1], error)
             ? cpt_policy_table_load (txn, error)
             : NULL;
}

static const CptDbJob setting_up = { CPT_DB_SET_UP, set_up, g_free };
static const CptDbJob listing_members = { CPT_DB_READ, list_members, NULL, g_object_unref };
static const CptDbJob setting_member = { CPT_DB_WRITE, set_member, g_object_unref, g_object_unref };
static const CptDbJob loading_policy = { CPT_DB_READ, load_policy, NULL, g_object_unref };
static const CptDbJob saving_policy = { CPT_DB_WRITE, save_policy, (GDestroyNotify) g_ptr_array_unref,
                                        g_object_unref };

void
cpt_team_set_up_async (CptDesk *desk, GAsyncReadyCallback callback, gpointer user_data)
{
  cpt_db_run_async (cpt_desk_get_shared_db (desk), &setting_up,
                    g_strdup (cpt_record_get_text (cpt_desk_get_profile (desk), "environment")), NULL,
                    callback, user_data);
}

gboolean
cpt_team_set_up_finish (GAsyncResult *result, GError **error)
{
  return cpt_db_finish_empty_job (&setting_up, result, error);
}

void
cpt_team_list_members_async (CptDesk *desk, GCancellable *cancellable, GAsyncReadyCallback callback,
                             gpointer user_data)
{
  cpt_db_run_async (cpt_desk_get_shared_db (desk), &listing_members, NULL, cancellable, callback, user_data);
}

GListModel *
cpt_team_list_members_finish (GAsyncResult *result, GError **error)
{
  return cpt_db_finish_job (&listing_members, result, error);
}

void
cpt_team_set_member_async (CptDesk *desk, const char *login, CptRole role, GAsyncReadyCallback callback,
                           gpointer user_data)
{
  cpt_db_run_async (cpt_desk_get_shared_db (desk), &setting_member,
                    g_object_new (CPT_TYPE_MEMBER, "login", login, "role", cpt_roles[role].word, NULL), NULL,
                    callback, user_data);
}

GListModel *
cpt_team_set_member_finish (GAsyncResult *result, GError **error)
{
  return cpt_db_finish_job (&setting_member, result, error);
}

void
cpt_team_load_policy_async (CptDesk *desk, GCancellable *cancellable, GAsyncReadyCallback callback,
                            gpointer user_data)
{
  cpt_db_run_async (cpt_desk_get_shared_db (desk), &loading_policy, NULL, cancellable, callback, user_data);
}

CptPolicy *
cpt_team_load_policy_finish (GAsyncResult *result, GError **error)
{
  return cpt_db_finish_job (&loading_policy, result, error);
}

void
cpt_team_save_policy_async (CptDesk *desk, CptDraft *draft, GAsyncReadyCallback callback, gpointer user_data)
{
  GPtrArray *policies = g_ptr_array_new_with_free_func (g_object_unref);

  g_ptr_array_add (policies, cpt_record_copy (cpt_draft_get_original (draft)));
  g_ptr_array_add (policies, cpt_record_copy (cpt_draft_get_record (draft)));
  cpt_db_run_async (cpt_desk_get_shared_db (desk), &saving_policy, policies, NULL, callback, user_data);
}

CptPolicy *
cpt_team_save_policy_finish (GAsyncResult *result, GError **error)
{
  return cpt_db_finish_job (&saving_policy, result, error);
}
