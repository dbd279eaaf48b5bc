#include "app/cardholders/cpt-scope-changes.h"

#include <glib/gi18n.h>

#include "core/cpt-error.h"

/* It keeps the scope that it began in, whatever the page has moved on to. */
typedef struct
{
  CptScopePage *page;
  CptHolderScope *scope;
  CptRecord *record; /* (nullable) */
  char *done;
  char *reason_subject; /* (nullable): see cpt_keep_reason() */
} Change;

static Change *
change_new (gpointer page, gpointer record, const char *done)
{
  Change *change = g_new0 (Change, 1);

  change->page = g_object_ref (page);
  change->scope = g_object_ref (cpt_scope_page_get_scope (page));
  change->done = g_strdup (done);
  g_set_object (&change->record, record);
  return change;
}

static void
change_free (Change *change)
{
  g_object_unref (change->page);
  g_object_unref (change->scope);
  g_clear_object (&change->record);
  g_free (change->done);
  g_free (change->reason_subject);
  g_free (change);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC (Change, change_free)

/* The focus moves to the widget before the page, so that one Tab comes back to it. */
static void
set_busy (gpointer self)
{
  cpt_widget_pass_focus (self, GTK_DIR_TAB_BACKWARD);
  gtk_widget_set_sensitive (self, FALSE);
}

gpointer
cpt_scope_page_begin_change (gpointer self, const char *done)
{
  set_busy (self);
  return change_new (self, NULL, done);
}

void
cpt_scope_page_end_change (gpointer data, const GError *error)
{
  g_autoptr (Change) change = data;

  if (cpt_widget_is_dropped (change->page))
    return;
  gtk_widget_set_sensitive (GTK_WIDGET (change->page), TRUE);
  if (error == NULL && change->reason_subject != NULL)
    cpt_keep_reason (change->page, change->reason_subject, NULL);
  if (error == NULL)
    cpt_toast (change->page, change->done);
  else
    cpt_show_error (change->page,
                    g_error_matches (error, CPT_ERROR, CPT_ERROR_OUTCOME_UNKNOWN)
                        ? _ ("The outcome is unknown")
                        : _ ("Nothing was changed"),
                    error);
  cpt_scope_page_reload (change->page);
}

void
cpt_scope_page_card_set_cb (GObject *service, GAsyncResult *result, gpointer change)
{
  g_autoptr (GError) error = NULL;
  G_GNUC_UNUSED g_autoptr (CptPrepaidCard) changed = cpt_cardholders_set_card_active_finish (result, &error);

  cpt_scope_page_end_change (change, error);
}

static void
saved_cb (GObject *service, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (CptForm) form = user_data;
  const Change *change = g_object_get_data (G_OBJECT (form), "change");
  g_autoptr (GError) error = NULL;
  g_autoptr (CptRecord) saved = cpt_cardholders_save_finish (result, &error);
  gboolean is_whole = cpt_form_finish (form, error);

  if (error != NULL || cpt_widget_is_dropped (change->page))
    return;
  if (is_whole)
    cpt_toast (change->page, change->done);
  cpt_scope_page_reload (change->page);
}

static void
submit_cb (CptForm *form, const Change *change)
{
  CptDraft *draft = cpt_form_get_draft (form);

  /* After a conflict the agent may have kept a colleague's values, which the page has yet to load. */
  if (cpt_draft_get_original (draft) != NULL && !cpt_draft_is_modified (draft))
    {
      cpt_scope_page_reload (change->page);
      cpt_form_finish (form, NULL);
    }
  else
    cpt_cardholders_save_async (cpt_scope_page_get_service (change->page), change->scope, draft, saved_cb,
                                g_object_ref (form));
}

void
cpt_scope_page_edit (gpointer self, const char *resource, CptDraft *draft, const char *title)
{
  CptForm *form = cpt_form_new_from_resource (resource);
  CptRecord *record = cpt_draft_get_record (draft);
  Change *change = change_new (self, NULL, _ ("Saved"));
  const char *id = cpt_record_type_find_field (G_OBJECT_TYPE (record), "id") != NULL
                       ? cpt_record_get_text (record, "id")
                       : NULL;
  g_autofree char *key = g_strjoin ("/", G_OBJECT_TYPE_NAME (record),
                                    cpt_record_get_text (change->scope, "context-id"), id, NULL);

  gtk_window_set_title (GTK_WINDOW (form), title);
  g_object_set_data_full (G_OBJECT (form), "change", change, (GDestroyNotify) change_free);
  g_signal_connect (form, "submit", G_CALLBACK (submit_cb), change);
  cpt_form_present (form, self, draft);
  cpt_form_keep_input (form, key, NULL);
  g_object_unref (draft);
}

static void
deleted_cb (GObject *service, GAsyncResult *result, gpointer change)
{
  g_autoptr (GError) error = NULL;

  cpt_cardholders_delete_finish (result, &error);
  cpt_scope_page_end_change (change, error);
}

static void
delete_answered_cb (GObject *page, GAsyncResult *result, gpointer user_data)
{
  Change *change = user_data;

  if (cpt_ask_finish (result) != CPT_ANSWER_ACCEPT)
    {
      change_free (change);
      return;
    }
  set_busy (page);
  cpt_cardholders_delete_async (cpt_scope_page_get_service (page), change->scope, change->record, deleted_cb,
                                change);
}

void
cpt_scope_page_delete (gpointer self, gpointer record, const char *heading, const char *body,
                       const char *accept, const char *done)
{
  const CptQuestion question = { .heading = heading,
                                 .body = body,
                                 .accept = accept,
                                 .destructive = TRUE,
                                 .profile = cpt_desk_get_profile (cpt_scope_page_get_desk (self)) };

  cpt_ask_async (self, &question, delete_answered_cb, change_new (self, record, done));
}

static void
deactivation_answered_cb (GObject *page, GAsyncResult *result, gpointer user_data)
{
  Change *change = user_data;
  g_autofree char *reason = cpt_ask_dup_reason (result);

  if (cpt_ask_finish (result) != CPT_ANSWER_ACCEPT)
    {
      change_free (change);
      return;
    }
  cpt_keep_reason (page, change->reason_subject, reason);
  set_busy (page);
  cpt_cardholders_set_card_active_async (cpt_scope_page_get_service (page), change->scope,
                                         CPT_PREPAID_CARD (change->record), FALSE, reason,
                                         cpt_scope_page_card_set_cb, change);
}

void
cpt_scope_page_deactivate_card (gpointer self, CptPrepaidCard *card)
{
  Change *change = change_new (self, card, _ ("The card is inactive"));
  g_autofree char *name = cpt_record_format (card, "name");
  /* Translators: %s is the end of a card number, such as •••• 1234 */
  g_autofree char *heading = g_strdup_printf (_ ("Deactivate the card %s?"), name);

  change->reason_subject = g_strjoin ("/", cpt_record_get_text (change->scope, "holder-id"), name, NULL);

  const CptQuestion question = {
    .heading = heading,
    .body = _ ("The card cannot be used until someone activates it again."),
    .accept = _ ("_Deactivate the card"),
    .destructive = TRUE,
    .profile = cpt_desk_get_profile (cpt_scope_page_get_desk (self)),
    .reason_label = _ ("Reason"),
    .reason = cpt_get_kept_reason (self, change->reason_subject),
  };
  cpt_ask_async (self, &question, deactivation_answered_cb, change);
}
