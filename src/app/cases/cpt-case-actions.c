#include "app/cases/cpt-case-actions.h"

#include <glib/gi18n.h>

#include "app/cases/cpt-case-form.h"
#include "app/cases/cpt-case-reason-form.h"
#include "app/cases/cpt-work-questions.h"
#include "app/letters/cpt-letter-form.h"
#include "app/widgets/cpt-change-lock.h"
#include "core/cpt-error.h"
#include "features/cases/cpt-cases.h"
#include "features/letters/cpt-letter-rules.h"

/* The page may show another case by the time that a question is answered, so this keeps its own. */
typedef struct
{
  CptCasePage *page;
  CptFullCase *seen;
  char *value; /* (nullable) */
  char *done;  /* (nullable): the toast */
} Request;

static CptFullCase *
get_case (gpointer page)
{
  return cpt_detail_get_record (page);
}

static Request *
request_new (gpointer page)
{
  const Request request = { g_object_ref (page), cpt_record_copy (get_case (page)) };

  return g_memdup2 (&request, sizeof request);
}

static void
request_free (Request *request)
{
  g_object_unref (request->page);
  g_object_unref (request->seen);
  g_free (request->value);
  g_free (request->done);
  g_free (request);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC (Request, request_free)

static void
changed_cb (GObject *desk, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (Request) request = user_data;
  g_autoptr (GError) error = NULL;
  g_autoptr (CptFullCase) changed = cpt_cases_change_finish (result, &error);

  if (changed == NULL)
    {
      /* What is on screen may be out of date, or have a step ticked that is not. */
      if (get_case (request->page) != NULL)
        cpt_case_page_update (request->page, request->seen);
      cpt_case_page_refresh (request->page);
      cpt_show_error (request->page,
                      g_error_matches (error, CPT_ERROR, CPT_ERROR_OUTCOME_UNKNOWN)
                          ? _ ("The case may not have been changed")
                          : _ ("The case was not changed"),
                      error);
      return;
    }
  cpt_case_page_update (request->page, changed);
  if (request->done != NULL)
    cpt_toast (request->page, request->done);
}

/* @request: (transfer full) */
static void
send_change (Request *request, const CptCaseChange *change)
{
  if (cpt_widget_is_dropped (request->page))
    request_free (request);
  else
    cpt_cases_change_async (cpt_widget_get_desk (request->page), cpt_record_get_text (request->seen, "id"),
                            change, changed_cb, request);
}

static void
take (GtkWidget *page, const char *name, GVariant *parameter)
{
  Request *request = request_new (page);

  request->done = g_strdup (_ ("The case is yours"));
  send_change (request, &(CptCaseChange){ CPT_CASE_TAKE });
}

static void
owner_chosen_cb (GObject *page, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (Request) request = user_data;
  g_autofree char *login = NULL;

  if (!cpt_ask_owner_finish (result, &login))
    return;

  /* Of what happened while the question was open, only another owner stands in the way. */
  CptFullCase *shown = get_case (page);
  gboolean has_same_owner = shown != NULL && cpt_record_field_equal (shown, request->seen, "id") &&
                            cpt_record_field_equal (shown, request->seen, "owner");
  const CptCaseChange change = { CPT_CASE_ASSIGN,
                                 cpt_record_get_int (has_same_owner ? shown : request->seen, "version"),
                                 login };
  request->done = login != NULL ? g_strdup_printf (_ ("Case handed to %s"), login)
                                : g_strdup (_ ("The case is now nobody’s"));
  send_change (g_steal_pointer (&request), &change);
}

static void
hand_over (GtkWidget *page, const char *name, GVariant *parameter)
{
  cpt_ask_owner_async (page, owner_chosen_cb, request_new (page));
}

static void
day_chosen_cb (GObject *page, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (Request) request = user_data;
  const CptCaseChange change = { CPT_CASE_PUT_OFF, .day = cpt_ask_day_finish (result) };

  if (change.day == 0)
    return;

  g_autofree char *day = cpt_format_date (change.day);
  request->done = g_strdup_printf (_ ("Case put off until %s"), day);
  send_change (g_steal_pointer (&request), &change);
}

static void
put_off (GtkWidget *page, const char *name, GVariant *parameter)
{
  CptDate latest = cpt_record_get_date (get_case (page), "next-day");

  if (latest != 0 && latest <= cpt_date_today ())
    cpt_toast (page, _ ("This case is due, so it cannot be put off"));
  else
    cpt_ask_day_async (page, latest, day_chosen_cb, request_new (page));
}

static void
set_state (GtkWidget *page, const char *name, GVariant *parameter)
{
  send_change (request_new (page),
               &(CptCaseChange){ g_str_equal (name, "case.wait") ? CPT_CASE_WAIT : CPT_CASE_RESUME });
}

static void
explain (GtkWidget *page, const char *name, GVariant *parameter)
{
  cpt_case_reason_form_present (page, get_case (page),
                                g_str_equal (name, "case.extend")  ? CPT_CASE_EXTEND
                                : g_str_equal (name, "case.close") ? CPT_CASE_CLOSE
                                                                   : CPT_CASE_REOPEN);
}

static void
edit (GtkWidget *page, const char *name, GVariant *parameter)
{
  cpt_case_form_present_edit (page, get_case (page));
}

static void
write_letter (GtkWidget *page, const char *name, GVariant *parameter)
{
  cpt_letter_form_present (page, cpt_record_get_text (get_case (page), "id"), NULL);
}

static void
tick (GtkWidget *page, const char *name, GVariant *parameter)
{
  const char *step;
  gboolean is_done;

  g_variant_get (parameter, "(&sb)", &step, &is_done);
  send_change (request_new (page),
               &(CptCaseChange){ is_done ? CPT_CASE_CHECK : CPT_CASE_UNCHECK, .value = step });
}

/* @request: (transfer full) */
static void
remove_if_accepted (GAsyncResult *result, Request *request, CptCaseAction action)
{
  if (cpt_ask_finish (result) == CPT_ANSWER_ACCEPT)
    send_change (request, &(CptCaseChange){ action, .value = request->value });
  else
    request_free (request);
}

static void
unlink_cb (GObject *page, GAsyncResult *result, gpointer request)
{
  remove_if_accepted (result, request, CPT_CASE_REMOVE_LINK);
}

static void
detach_cb (GObject *page, GAsyncResult *result, gpointer request)
{
  remove_if_accepted (result, request, CPT_CASE_DETACH);
}

/* @parameter: what to remove, then its name. */
static void
remove_part (GtkWidget *page, const char *name, GVariant *parameter)
{
  gboolean is_link = g_str_equal (name, "case.unlink");
  Request *request = request_new (page);
  const char *label;

  g_variant_get (parameter, "(s&s)", &request->value, &label);

  g_autofree char *heading = g_strdup_printf (_ ("Remove “%s” from the case?"), label);
  const CptQuestion question = {
    .heading = heading,
    .body = is_link ? _ ("Only the link goes. The record itself does not change.")
                    : _ ("The file is deleted for good. The history keeps its name."),
    .accept = _ ("_Remove"),
    .destructive = TRUE,
  };
  cpt_ask_async (page, &question, is_link ? unlink_cb : detach_cb, request);
}

/* The page installs those that have no function here. */
static const struct
{
  const char *name;
  CptCaseAction action;
  GtkWidgetActionActivateFunc activate; /* (nullable) */
  const char *parameter;                /* (nullable) */
} actions[] = {
  { "case.take", CPT_CASE_TAKE, take },
  { "case.hand-over", CPT_CASE_ASSIGN, hand_over },
  { "case.put-off", CPT_CASE_PUT_OFF, put_off },
  { "case.wait", CPT_CASE_WAIT, set_state },
  { "case.resume", CPT_CASE_RESUME, set_state },
  { "case.extend", CPT_CASE_EXTEND, explain },
  { "case.close", CPT_CASE_CLOSE, explain },
  { "case.reopen", CPT_CASE_REOPEN, explain },
  { "case.edit", CPT_CASE_EDIT, edit },
  { "case.tick", CPT_CASE_CHECK, tick, "(sb)" },
  { "case.unlink", CPT_CASE_REMOVE_LINK, remove_part, "(ss)" },
  { "case.detach", CPT_CASE_DETACH, remove_part, "(ss)" },
  { "case.letter", CPT_CASE_LETTER, write_letter },
  { "case.attach", CPT_CASE_ATTACH },
  { "case.note", CPT_CASE_NOTE },
};

void
cpt_case_actions_install (GtkWidgetClass *page_class)
{
  for (guint i = 0; i < G_N_ELEMENTS (actions); i++)
    {
      if (actions[i].activate != NULL)
        gtk_widget_class_install_action (page_class, actions[i].name, actions[i].parameter,
                                         actions[i].activate);
      cpt_class_mark_changes (page_class, actions[i].name, NULL);
    }
}

void
cpt_case_actions_update (CptCasePage *page)
{
  CptFullCase *shown = get_case (page);

  for (guint i = 0; i < G_N_ELEMENTS (actions); i++)
    cpt_change_set_enabled (
        GTK_WIDGET (page), actions[i].name,
        shown != NULL && cpt_case_check_action (shown, actions[i].action, NULL) &&
            (actions[i].action != CPT_CASE_LETTER || cpt_case_may_have_letter (shown)) &&
            (actions[i].action != CPT_CASE_WAIT || cpt_record_is (shown, "state", "open")));
}
