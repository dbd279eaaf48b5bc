#include "app/cardholders/cpt-scope-changes.h"

#include <glib/gi18n.h>

#include "app/search/cpt-form-owner.h"
#include "core/cpt-error.h"
#include "features/freeze/cpt-card-loss.h"

/* It keeps the scope that it began in, whatever the page has moved on to. */
typedef struct
{
  CptScopePage *page;
  CptHolderScope *scope;
  CptRecord *record; /* (nullable) */
  char *done;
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
  /* A profile and a saved card are the signed-on user's, whose id as a cardholder is the context. */
  g_autoptr (CptCardholder) signed_on =
      g_object_new (CPT_TYPE_CARDHOLDER, "id", cpt_record_get_text (change->scope, "context-id"), NULL);

  gtk_window_set_title (GTK_WINDOW (form), title);
  g_object_set_data_full (G_OBJECT (form), "change", change, (GDestroyNotify) change_free);
  g_signal_connect (form, "submit", G_CALLBACK (submit_cb), change);
  cpt_form_present (form, self, draft);
  cpt_form_keep_input_about (form, key, CPT_IS_ASSOCIATION (record) ? (gpointer) record : signed_on);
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
blocked_cb (GObject *desk, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (CptForm) form = user_data;
  const Change *change = g_object_get_data (G_OBJECT (form), "change");
  g_autoptr (GError) error = NULL;
  g_autoptr (CptPrepaidCard) card = cpt_card_change_finish (result, &error);

  cpt_form_finish (form, error);
  if (card == NULL || cpt_widget_is_dropped (change->page))
    return;
  cpt_widget_pass_focus (change->page, GTK_DIR_TAB_BACKWARD);
  cpt_toast (change->page, change->done);
  cpt_scope_page_reload (change->page);
}

static void
block_cb (CptForm *form, const Change *change)
{
  cpt_card_block_async (cpt_form_get_desk (form), change->scope, CPT_PREPAID_CARD (change->record),
                        cpt_form_get_record (form), blocked_cb, g_object_ref (form));
}

void
cpt_scope_page_deactivate_card (gpointer self, CptPrepaidCard *card)
{
  g_autoptr (GtkBuilder) builder =
      gtk_builder_new_from_resource (CPT_RESOURCE ("cardholders/card-blocking-form.ui"));
  CptForm *form = CPT_FORM (gtk_builder_get_object (builder, "form"));
  g_autoptr (CptDraft) draft = cpt_draft_new (CPT_TYPE_CARD_BLOCKING);
  gboolean is_active = cpt_prepaid_card_get_status (card) == CPT_ACTIVITY_ACTIVE;
  Change *change =
      change_new (self, card, is_active ? _ ("The card is blocked") : _ ("The declaration is recorded"));
  g_autofree char *name = cpt_record_format (card, "name");
  /* Translators: %s is the end of a card number, such as •••• 1234 */
  g_autofree char *title = g_strdup_printf (_ ("Card %s"), name);
  g_autofree char *key = g_strconcat ("card-blocking/", cpt_record_get_text (card, "id"), NULL);

  gtk_window_set_title (GTK_WINDOW (form), title);
  if (!is_active)
    {
      g_object_set (form, "submit-label", C_ ("a lost card", "_Declare"), NULL);
      gtk_label_set_text (
          GTK_LABEL (gtk_builder_get_object (builder, "effect")),
          _ ("The card is already inactive. Once it is declared lost or stolen, unfreezing leaves it so, and activating it asks first."));
    }
  cpt_detail_set_record (CPT_DETAIL (gtk_builder_get_object (builder, "profile")),
                         cpt_desk_get_profile (cpt_scope_page_get_desk (self)));
  g_object_set_data_full (G_OBJECT (form), "change", change, (GDestroyNotify) change_free);
  g_signal_connect (form, "submit", G_CALLBACK (block_cb), change);
  cpt_form_present (form, self, draft);
  cpt_form_claim (form, key);
}

static void revive (Change *change, gboolean is_confirmed);

static void
revival_answered_cb (GObject *page, GAsyncResult *result, gpointer change)
{
  if (cpt_ask_finish (result) == CPT_ANSWER_ACCEPT)
    revive (change, TRUE);
  else
    change_free (change);
}

static void
revived_cb (GObject *desk, GAsyncResult *result, gpointer user_data)
{
  Change *change = user_data;
  g_autoptr (GError) error = NULL;
  G_GNUC_UNUSED g_autoptr (CptPrepaidCard) card = cpt_card_change_finish (result, &error);

  if (!g_error_matches (error, CPT_ERROR, CPT_ERROR_UNCONFIRMED) || cpt_widget_is_dropped (change->page))
    {
      cpt_scope_page_end_change (change, error);
      return;
    }

  g_autofree char *name = cpt_record_format (change->record, "name");
  /* Translators: %s is the end of a card number, such as •••• 1234 */
  g_autofree char *heading = g_strdup_printf (_ ("Activate the card %s again?"), name);
  const CptQuestion question = { .heading = heading,
                                 .body = error->message,
                                 .accept = _ ("_Activate anyway"),
                                 .destructive = TRUE,
                                 .profile = cpt_desk_get_profile (CPT_DESK (desk)) };
  gtk_widget_set_sensitive (GTK_WIDGET (change->page), TRUE);
  cpt_ask_async (change->page, &question, revival_answered_cb, change);
}

static void
revive (Change *change, gboolean is_confirmed)
{
  set_busy (change->page);
  cpt_card_revive_async (cpt_scope_page_get_desk (change->page), change->scope,
                         CPT_PREPAID_CARD (change->record), NULL, is_confirmed, revived_cb, change);
}

void
cpt_scope_page_activate_card (gpointer self, CptPrepaidCard *card)
{
  revive (change_new (self, card, _ ("The card is active")), FALSE);
}
