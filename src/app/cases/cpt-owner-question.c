#include <glib/gi18n.h>

#include "app/cases/cpt-search-list.h"
#include "app/cases/cpt-work-questions.h"
#include "core/cpt-error.h"
#include "core/cpt-text.h"
#include "desk/cpt-team-admin.h"

#define CPT_TYPE_COLLEAGUE (cpt_colleague_get_type ())
CPT_DECLARE_RECORD (CptColleague, cpt_colleague, COLLEAGUE)

static const CptField fields[] = {
  { .name = "login" },
  { .name = "name", .label = N_ ("Name") },
  { .name = "role", .kind = CPT_FIELD_CHOICE, .label = N_ ("Role"), .choices = cpt_roles },
};

CPT_DEFINE_RECORD (CptColleague, cpt_colleague, fields)

typedef struct
{
  GTask *task;
  CptDesk *desk;
  CptSearchList *search;
  GListModel *members; /* (nullable): until they are read, and on a lone desk */
  GCancellable *reading;
  CptColleague *picked; /* (nullable) */
} Question;

/* @login: (nullable): for nobody. @role: (nullable) */
static void
offer (GListStore *rows, const char *text, const char *login, const char *role)
{
  const char *name = login != NULL ? login : C_ ("owner", "Nobody");
  g_autoptr (CptColleague) row =
      g_object_new (CPT_TYPE_COLLEAGUE, "login", login, "name", name, "role", role, NULL);

  /* Enter picks the first row, and "ana" must not pick "adriana". */
  if (g_ascii_strcasecmp (name, text) == 0)
    g_list_store_insert (rows, 0, row);
  else if (*text == '\0' || cpt_text_matches (name, text))
    g_list_store_append (rows, row);
}

static void
members_read_cb (GObject *source, GAsyncResult *result, gpointer user_data)
{
  Question *question = user_data;
  g_autoptr (GError) error = NULL;
  g_autoptr (GListModel) members = cpt_team_list_members_finish (result, &error);

  if (cpt_error_is_cancelled (error))
    return;
  if (g_set_object (&question->members, members))
    cpt_search_list_search (question->search);
  else
    cpt_record_list_show_error (cpt_search_list_get_list (question->search), error);
}

static void
search_cb (Question *question, const char *text)
{
  g_autoptr (GListStore) rows = g_list_store_new (CPT_TYPE_COLLEAGUE);
  g_autoptr (GPtrArray) members = cpt_record_list_to_array (question->members);
  gboolean is_alone = cpt_desk_get_team (question->desk) == NULL;

  if (!is_alone && question->members == NULL)
    {
      cpt_team_list_members_async (question->desk, cpt_cancellable_renew (&question->reading),
                                   members_read_cb, question);
      return;
    }
  if (is_alone && *text != '\0')
    offer (rows, text, text, NULL);
  else if (is_alone)
    offer (rows, text, g_get_user_name (), NULL);
  for (guint i = 0; i < members->len; i++)
    if (cpt_member_get_role (members->pdata[i]) <= CPT_ROLE_SUPERVISOR)
      offer (rows, text, cpt_record_get_text (members->pdata[i], "login"),
             cpt_record_get_text (members->pdata[i], "role"));
  offer (rows, text, NULL, NULL);
  cpt_search_list_set_rows (question->search, G_LIST_MODEL (rows));
}

static void
picked_cb (Question *question, CptColleague *picked)
{
  g_set_object (&question->picked, picked);
}

static void
closed_cb (Question *question, GtkWidget *picker)
{
  g_signal_handlers_disconnect_by_data (picker, question);
  g_signal_handlers_disconnect_by_data (question->search, question);
  cpt_cancellable_clear (&question->reading);
  g_task_return_pointer (question->task, question->picked, g_object_unref);
  g_clear_object (&question->members);
  g_object_unref (question->desk);
  g_object_unref (question->task);
  g_free (question);
}

void
cpt_ask_owner_async (gpointer widget, GAsyncReadyCallback callback, gpointer user_data)
{
  CptDesk *desk = cpt_widget_get_desk (widget);
  gboolean is_alone = cpt_desk_get_team (desk) == NULL;
  CptSearchList *search =
      cpt_search_list_new (is_alone ? _ ("Type a colleague’s name") : _ ("Find a colleague"));
  CptRecordList *list = cpt_search_list_get_list (search);
  Question *question = g_new (Question, 1);

  *question = (Question){ g_task_new (widget, NULL, callback, user_data), g_object_ref (desk), search };
  g_task_set_source_tag (question->task, cpt_ask_owner_async);
  g_object_set (list, "title", _ ("Colleagues"), NULL);
  cpt_record_list_add_column (list, CPT_TYPE_COLLEAGUE, "name", NULL, CPT_COLUMN_EXPAND);
  if (!is_alone)
    cpt_record_list_add_column (list, CPT_TYPE_COLLEAGUE, "role", NULL, CPT_COLUMN_PLAIN);
  g_signal_connect_swapped (search, "search", G_CALLBACK (search_cb), question);
  cpt_search_list_search (search);

  CptRecordPicker *picker = cpt_record_picker_present (widget, _ ("Hand over to"), GTK_WIDGET (search));
  g_signal_connect_swapped (picker, "picked", G_CALLBACK (picked_cb), question);
  g_signal_connect_swapped (picker, "unrealize", G_CALLBACK (closed_cb), question);
}

gboolean
cpt_ask_owner_finish (GAsyncResult *result, char **login)
{
  g_return_val_if_fail (g_async_result_is_tagged (result, cpt_ask_owner_async), FALSE);

  g_autoptr (CptColleague) picked = g_task_propagate_pointer (G_TASK (result), NULL);
  *login = picked != NULL ? g_strdup (cpt_record_get_text (picked, "login")) : NULL;
  return picked != NULL;
}
