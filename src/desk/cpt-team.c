#include "desk/cpt-team.h"

#include <glib/gi18n.h>

#include "core/cpt-error.h"
#include "core/cpt-task.h"
#include "db/cpt-server-listener.h"
#include "desk/cpt-catch-up.h"
#include "desk/cpt-kept-endings.h"
#include "store/cpt-team-schema.h"
#include "store/shared/cpt-journal-news.h"

#define USUAL_TIMEOUT_SECONDS 30

struct _CptTeam
{
  GObject parent_instance;
  CptDesk *desk; /* kept by each task, and by whoever calls */
  CptServer *server;
  CptDb *db;
  char *process;

  CptTeamState state;
  GError *error;     /* (nullable) */
  CptMember *member; /* (nullable) */
  gboolean has_joined;
  gboolean awaits_login; /* from the keyring */

  gboolean is_watched;
  CptServerListener *listener;  /* (nullable) */
  CptJournalNews *journal_news; /* (nullable) */
};

static const char *const topics[] = { "approvals", "books",    "callbacks", "cases",
                                      "decisions", "erasures", "library",   "links",
                                      "marks",     "members",  "notes",     "followed",
                                      "policy",    "presence", "missed",    NULL };

static guint changed_signal, news_signal, notice_signal;

G_DEFINE_FINAL_TYPE (CptTeam, cpt_team, G_TYPE_OBJECT)

static gboolean
is_closing (CptTeam *self)
{
  return g_cancellable_is_cancelled (cpt_desk_get_cancellable (self->desk));
}

/* @error: (nullable) */
static CptTeamState
judge (const GError *error)
{
  if (error == NULL)
    return CPT_TEAM_ONLINE;
  if (cpt_error_needs_sign_in (error))
    return CPT_TEAM_SIGNED_OUT;
  return g_error_matches (error, CPT_ERROR, CPT_ERROR_UNREACHABLE) ? CPT_TEAM_AWAY : CPT_TEAM_REFUSED;
}

/* @error, @member: (nullable) */
static void
set_state (CptTeam *self, const GError *error, CptMember *member)
{
  CptTeamState state = judge (error);
  gboolean is_same = state == self->state && cpt_record_equal (member, self->member) &&
                     (error == NULL || g_str_equal (error->message, self->error->message));

  if (is_same || is_closing (self))
    return;
  self->state = state;
  g_clear_error (&self->error);
  self->error = error != NULL ? g_error_copy (error) : NULL;
  g_set_object (&self->member, member);
  g_signal_emit (self, changed_signal, 0);
}

static void
set_failure (CptTeam *self, const GError *error)
{
  set_state (self, error, judge (error) == CPT_TEAM_AWAY ? self->member : NULL);
}

static void
tell_news (CptTeam *self, const char *const *told)
{
  g_autoptr (CptDesk) desk = g_object_ref (self->desk);

  if (self->journal_news != NULL)
    cpt_journal_news_look (self->journal_news, cpt_team_check_right (self, CPT_TEAM_RIGHT_CHANGE, NULL),
                           cpt_desk_get_cancellable (desk));
  for (const char *const *topic = topics; *topic != NULL && !is_closing (self); topic++)
    if (g_strv_contains (told, *topic))
      g_signal_emit (self, news_signal, g_quark_from_static_string (*topic));
}

static gpointer
read_member (CptTxn *txn, gpointer data, GError **error)
{
  return cpt_member_table_get_self (txn, error);
}

static const CptDbJob reading_member = { CPT_DB_READ, read_member, NULL, g_object_unref };

static gboolean
may_write (CptMember *member)
{
  return cpt_member_get_role (member) == CPT_ROLE_AGENT ||
         cpt_member_get_role (member) == CPT_ROLE_SUPERVISOR;
}

/* @task, @error: (transfer full). @member, @error: (nullable) */
static void
end_joining (GTask *task, CptMember *member, GError *error)
{
  CptTeam *self = g_task_get_source_object (task);
  gboolean is_back = error == NULL && self->state != CPT_TEAM_ONLINE;

  if (error == NULL)
    self->has_joined = may_write (member);
  if (error != NULL)
    set_failure (self, error);
  else
    set_state (self, NULL, member);
  if (is_back && self->is_watched)
    tell_news (self, topics);
  cpt_task_end (task, error);
}

static void
tell_catching_up (CptDesk *desk, const CptCatchUpNews *news)
{
  CptTeam *self = cpt_desk_get_team (desk);

  for (guint i = 0; i < news->notices->len && !is_closing (self); i++)
    g_signal_emit (self, notice_signal, 0, news->notices->pdata[i]);
  if (news->has_erased && self->is_watched)
    tell_news (self, (const char *const[]){ "erasures", NULL });
}

static void
caught_up_cb (GObject *desk, GAsyncResult *result, gpointer task)
{
  g_autoptr (CptMember) member = g_object_steal_data (task, "member");
  GError *error = NULL;

  cpt_catch_up_finish (result, &error);
  end_joining (task, member, error);
}

static void
member_cb (GObject *db, GAsyncResult *result, gpointer task)
{
  GError *error = NULL;
  g_autoptr (CptMember) member = cpt_db_finish_job (&reading_member, result, &error);

  if (member == NULL)
    {
      end_joining (task, NULL, error);
      return;
    }
  g_object_set_data (task, "member", g_object_ref (member));
  cpt_catch_up_async (g_task_get_task_data (task), may_write (member), tell_catching_up, caught_up_cb, task);
}

static void
kept_endings_cb (GObject *desk, GAsyncResult *result, gpointer task)
{
  CptTeam *self = g_task_get_source_object (task);

  cpt_kept_endings_write_finish (result);
  cpt_db_run_async (self->db, &reading_member, NULL, cpt_desk_get_cancellable (self->desk), member_cb, task);
}

void
cpt_team_join_async (CptTeam *self, GAsyncReadyCallback callback, gpointer user_data)
{
  GTask *task = g_task_new (self, NULL, callback, user_data);

  g_task_set_source_tag (task, cpt_team_join_async);
  g_task_set_task_data (task, g_object_ref (self->desk), g_object_unref);
  cpt_kept_endings_write_async (self->desk, kept_endings_cb, task);
}

gboolean
cpt_team_join_finish (GAsyncResult *result, GError **error)
{
  g_return_val_if_fail (g_async_result_is_tagged (result, cpt_team_join_async), FALSE);
  return g_task_propagate_boolean (G_TASK (result), error);
}

static void
link_changed_cb (gpointer self, const GError *error)
{
  if (error != NULL)
    set_failure (self, error);
  else
    cpt_team_join_async (self, NULL, NULL);
}

/* Whatever kept the desk out may have been mended, which is not always notified. */
static void
notified_cb (gpointer owner, const char *const *payloads)
{
  CptTeam *self = owner;

  if (self->state != CPT_TEAM_ONLINE || g_strv_contains (payloads, "members") ||
      g_strv_contains (payloads, "erasures") || g_strv_contains (payloads, "policy"))
    cpt_team_join_async (self, NULL, NULL);
  if (self->state == CPT_TEAM_ONLINE)
    tell_news (self, payloads);
}

static void
stop_listening (CptTeam *self)
{
  g_clear_pointer (&self->listener, cpt_server_listener_stop);
}

static void
use_login (CptTeam *self)
{
  static const CptServerListenerFuncs funcs = { link_changed_cb, notified_cb };
  CptSecrets *secrets = cpt_desk_get_secrets (self->desk);

  self->awaits_login = FALSE;
  cpt_server_set_login (self->server, cpt_secrets_peek (secrets, CPT_SECRET_TEAM_LOGIN),
                        cpt_secrets_peek (secrets, CPT_SECRET_TEAM_PASSWORD));
  cpt_db_resume (self->db);
  stop_listening (self);
  if (self->is_watched && !is_closing (self))
    self->listener = cpt_server_listener_start (self->server, &funcs, self);
}

static void
password_cb (GObject *secrets, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (CptDesk) desk = user_data;

  if (cpt_desk_get_team (desk)->awaits_login)
    use_login (cpt_desk_get_team (desk));
}

static void
login_cb (GObject *secrets, GAsyncResult *result, gpointer desk)
{
  cpt_secrets_load_async (CPT_SECRETS (secrets), CPT_SECRET_TEAM_PASSWORD, CPT_SECRET_QUIET, NULL,
                          password_cb, desk);
}

/* What is missing shows when the server is called: a certificate or Kerberos needs no password. */
static void
load_login (CptTeam *self)
{
  self->awaits_login = TRUE;
  cpt_secrets_load_async (cpt_desk_get_secrets (self->desk), CPT_SECRET_TEAM_LOGIN, CPT_SECRET_QUIET, NULL,
                          login_cb, g_object_ref (self->desk));
}

void
cpt_team_sign_in_async (CptTeam *self, const char *login, const char *password, GAsyncReadyCallback callback,
                        gpointer user_data)
{
  cpt_secrets_provide (cpt_desk_get_secrets (self->desk), CPT_SECRET_TEAM_LOGIN, login);
  cpt_secrets_provide (cpt_desk_get_secrets (self->desk), CPT_SECRET_TEAM_PASSWORD, password);
  self->has_joined = FALSE;
  use_login (self);
  cpt_team_join_async (self, callback, user_data);
}

void
cpt_team_watch (CptTeam *self)
{
  if (self->is_watched)
    return;
  self->is_watched = TRUE;
  self->journal_news = cpt_journal_news_new (cpt_desk_get_journal (self->desk));
  cpt_journal_news_look (self->journal_news, FALSE, cpt_desk_get_cancellable (self->desk));
  load_login (self);
}

static void
joined_for_change_cb (GObject *self, GAsyncResult *result, gpointer task)
{
  GError *error = NULL;

  if (!cpt_team_join_finish (result, &error))
    cpt_error_say_nothing_was_sent (error);
  else
    cpt_team_check_right (CPT_TEAM (self), CPT_TEAM_RIGHT_CHANGE, &error);
  cpt_task_end (task, error);
}

/* Until the desk has joined with a role that brings it along, what it sent alone does not guard against a
 * repeat. */
static void
guard_call (gpointer owner, CptClient *client, const CptRequest *request, GCancellable *cancellable,
            GAsyncReadyCallback callback, gpointer user_data)
{
  CptTeam *self = owner;
  GTask *task = g_task_new (self, cancellable, callback, user_data);

  if (request->intent == NULL || self->has_joined)
    cpt_task_end (task, NULL);
  else
    cpt_team_join_async (self, joined_for_change_cb, task);
}

void
cpt_team_guard (CptTeam *self, CptClient *client)
{
  cpt_client_add_guard (client, guard_call, self);
}

gboolean
cpt_team_check_right (CptTeam *self, CptTeamRight right, GError **error)
{
  CptMember *member = self != NULL ? self->member : NULL;
  CptRole role = cpt_member_get_role (member);

  if (right == CPT_TEAM_RIGHT_MANAGE)
    return (member != NULL && cpt_record_get_boolean (member, "is-owner")) ||
           cpt_fail (error, CPT_ERROR_FORBIDDEN, "%s", _ (CPT_ONLY_THE_OWNER));
  if (role == CPT_ROLE_AUDITOR)
    return cpt_fail (error, CPT_ERROR_FORBIDDEN, "%s", _ (CPT_ONLY_READS));
  if (self != NULL && g_error_matches (self->error, CPT_ERROR, CPT_ERROR_FORBIDDEN))
    return cpt_fail (error, CPT_ERROR_FORBIDDEN, "%s", self->error->message);
  if (member != NULL && role == CPT_ROLE_NONE)
    return cpt_fail (error, CPT_ERROR_FORBIDDEN, "%s", _ (CPT_NOT_A_MEMBER));
  return right == CPT_TEAM_RIGHT_CHANGE || role == CPT_ROLE_SUPERVISOR ||
         cpt_fail (error, CPT_ERROR_FORBIDDEN, "%s", _ (CPT_ONLY_A_SUPERVISOR));
}

gboolean
cpt_team_can_write (CptTeam *self)
{
  return self == NULL ||
         (self->state == CPT_TEAM_ONLINE && cpt_team_check_right (self, CPT_TEAM_RIGHT_CHANGE, NULL));
}

void
cpt_desk_follow_news (CptDesk *desk, const char *topic, GCallback callback, gpointer object)
{
  g_return_if_fail (g_strv_contains (topics, topic));

  g_autofree char *name = g_strconcat ("news::", topic, NULL);
  g_signal_connect_object (desk, name, callback, object, G_CONNECT_SWAPPED);
  if (cpt_desk_get_team (desk) != NULL)
    g_signal_connect_object (cpt_desk_get_team (desk), name, callback, object, G_CONNECT_SWAPPED);
}

gboolean
cpt_desk_is_own_entry (CptDesk *desk, CptJournalEntry *entry)
{
  CptTeam *self = cpt_desk_get_team (desk);
  const char *login =
      self != NULL && self->member != NULL ? cpt_record_get_text (self->member, "login") : NULL;

  return self == NULL || (login != NULL && (cpt_record_is (entry, "agent", login) ||
                                            cpt_record_is (entry, "approved-by", login)));
}

CptDb *
cpt_team_get_db (CptTeam *self)
{
  return self->db;
}

CptTeamState
cpt_team_get_state (CptTeam *self)
{
  return self->state;
}

const GError *
cpt_team_get_error (CptTeam *self)
{
  return self->error;
}

CptMember *
cpt_team_get_member (CptTeam *self)
{
  return self->member;
}

const char *
cpt_team_get_process (CptTeam *self)
{
  return self->process;
}

CptTeam *
cpt_team_new (CptDesk *desk)
{
  CptTeam *self = g_object_new (CPT_TYPE_TEAM, NULL);
  CptProfile *profile = cpt_desk_get_profile (desk);
  const char *timeout = cpt_record_get_text (profile, "team-timeout");
  guint64 seconds = USUAL_TIMEOUT_SECONDS;

  if (timeout != NULL)
    g_ascii_string_to_unsigned (timeout, 10, 1, 3600, &seconds, NULL);

  CptServerOptions options = {
    .url = cpt_record_get_text (profile, "team-url"),
    .ca_file = cpt_record_get_text (profile, "team-ca-file"),
    .client_certificate = cpt_record_get_text (profile, "team-client-certificate"),
    .timeout_seconds = (guint) seconds,
    .environment = cpt_record_get_text (profile, "environment"),
    .folder = cpt_desk_get_folder (desk),
  };
  cpt_team_schema_describe (&options);
  self->desk = desk;
  self->server = cpt_server_new (&options);
  self->db = cpt_db_new_for_server (self->server);
  g_signal_connect_object (self->db, "wanted", G_CALLBACK (load_login), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (desk, "closing", G_CALLBACK (stop_listening), self, G_CONNECT_SWAPPED);
  return self;
}

static void
cpt_team_dispose (GObject *object)
{
  stop_listening (CPT_TEAM (object));
  G_OBJECT_CLASS (cpt_team_parent_class)->dispose (object);
}

static void
cpt_team_finalize (GObject *object)
{
  CptTeam *self = CPT_TEAM (object);

  g_clear_object (&self->journal_news);
  g_clear_object (&self->member);
  g_clear_error (&self->error);
  g_object_unref (self->db);
  g_object_unref (self->server);
  g_free (self->process);
  G_OBJECT_CLASS (cpt_team_parent_class)->finalize (object);
}

static void
cpt_team_class_init (CptTeamClass *klass)
{
  G_OBJECT_CLASS (klass)->dispose = cpt_team_dispose;
  G_OBJECT_CLASS (klass)->finalize = cpt_team_finalize;
  changed_signal =
      g_signal_new ("changed", CPT_TYPE_TEAM, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
  news_signal = g_signal_new ("news", CPT_TYPE_TEAM, G_SIGNAL_RUN_LAST | G_SIGNAL_DETAILED, 0, NULL, NULL,
                              NULL, G_TYPE_NONE, 0);
  notice_signal = g_signal_new ("notice", CPT_TYPE_TEAM, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE,
                                1, G_TYPE_STRING);
}

static void
cpt_team_init (CptTeam *self)
{
  self->process = g_uuid_string_random ();
}
